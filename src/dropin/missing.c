#include "dropin/missing.h"

#include "dropin/dispatch.h"
#include "gl/context/context.h"

#include <stdlib.h>

static _Thread_local const fp_missing_enum *latest;

const fp_missing_enum *fp_take_missing_enum(void)
{
    const fp_missing_enum *row = latest;
    latest = NULL;
    return row;
}

static int compare(const void *value, const void *row)
{
    const unsigned a = *(const GLenum *)value;
    const unsigned b = ((const fp_missing_enum *)row)->value;
    return (a > b) - (a < b);
}

/* A value that is no enum at all is the program's mistake, and is left to --debug. */
static void say_what_is_missing(GLenum value)
{
    static atomic_bool has_said[FP_MAX_MISSING_ENUMS];
    const fp_missing_enum *row =
        bsearch(&value, fp_missing_enums, fp_missing_enum_count, sizeof *row, compare);
    latest = row;
    if (row && fp_thread_context && !atomic_exchange(&has_said[row - fp_missing_enums], true))
        fp_say("%s: %s (0x%04X) is missing, so the call does nothing. It belongs to %s",
               fp_thread_context->call, row->name, value, row->origin);
}

__attribute__((constructor)) static void watch_enums(void)
{
    fp_on_unknown_enum = say_what_is_missing;
}
