#include "gl/state/features.h"

#include "gl/context/context.h"
#include "gl/enum_list.h"
#include "util/settings.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_bool is_gl21_enabled;

void fixpipe_enable_gl21(void)
{
    atomic_store(&is_gl21_enabled, true);
}

void fp_init_features(fp_feature_state *state)
{
    *state = (fp_feature_state){.is_gl21 = atomic_load(&is_gl21_enabled)};
}

fp_features fp_host_features(const fixpipe_context *ctx)
{
    return ctx->device ? FP_FEATURES_OF_HOST(fp_device_limits_of(ctx->device)) : FP_GL21;
}

bool fp_thread_has(fp_features wanted)
{
    return fp_thread_context && fp_has(fp_thread_context, wanted);
}

bool fp_check_feature(const char *call, fp_features wanted)
{
    if (fp_thread_has(wanted))
        return true;
    fixpipe_context *ctx = fp_enter(call);
    if (!ctx || fp_has(ctx, wanted))
        return ctx != NULL;
    fp_error(ctx, GL_INVALID_OPERATION,
             fp_has(ctx, FP_GL21) ? "it needs a host that supports its extension"
                                  : "it is beyond OpenGL 1.5, and the context was made without FIXPIPE_GL21");
    return false;
}

/* ---- Enums ---- */

typedef struct gl21_enum {
    GLenum value;
    const char *name;
    fp_features features;
} gl21_enum;

static int compare(const void *value, const void *row)
{
    const GLenum a = *(const GLenum *)value;
    const GLenum b = ((const gl21_enum *)row)->value;
    return (a > b) - (a < b);
}

static const gl21_enum *find_enum(GLenum value)
{
#define FP_ENUM_ROW(number, name, features) {number, name, features},
    static const gl21_enum enums[] = {FP_EACH_GL21_ENUM(FP_ENUM_ROW)};
    return bsearch(&value, enums, FP_COUNT_OF(enums), sizeof *enums, compare);
}

bool fp_has_enum(const fixpipe_context *ctx, GLenum value)
{
    const gl21_enum *row = find_enum(value);
    return !row || fp_has(ctx, row->features);
}

const char *fp_gl21_enum_name(GLenum value)
{
    const gl21_enum *row = find_enum(value);
    return row && fp_thread_has(row->features) ? row->name : NULL;
}

/* ---- GL_EXTENSIONS ---- */

typedef struct fp_extension_text {
    struct fp_extension_text *next;
    fp_features of_host;
    long last_year;
    char text[];
} extension_text;

void fp_free_features(fp_feature_state *state)
{
    while (state->texts) {
        extension_text *text = state->texts;
        state->texts = text->next;
        free(text);
    }
}

static long last_extension_year(const fixpipe_context *ctx)
{
    const char *text = fp_setting("MESA_EXTENSION_MAX_YEAR");
    if (!text)
        return LONG_MAX;
    char *end = NULL;
    const long year = strtol(text, &end, 10);
    if (end != text && year >= 0)
        return year;
    fp_warn(ctx->call, "MESA_EXTENSION_MAX_YEAR is \"%s\", which is no year", text);
    return LONG_MAX;
}

/* Old games copy this into a small buffer. As in Mesa, the oldest names come first for those that cut it off,
 * a year can be set for those that do not, and a space follows the last name too. */
const char *fp_extension_string(fixpipe_context *ctx)
{
#define FP_TEXT(name, year, feature) name " "
#define FP_ROW(name, year, feature) {name, year, feature},
    static const struct {
        const char *name;
        long year;
        fp_features feature;
    } rows[] = {FP_EACH_EXTENSION(FP_ROW)};
    const size_t room = sizeof(FP_EACH_EXTENSION(FP_TEXT));
    const fp_features of_host = fp_has(ctx, FP_GL21) ? fp_host_features(ctx) : 0;
    const long last_year = last_extension_year(ctx);
    if (!of_host && last_year == LONG_MAX)
        return FP_EACH_PLAIN_EXTENSION(FP_TEXT);
    for (const extension_text *known = ctx->state.features.texts; known; known = known->next)
        if (known->of_host == of_host && known->last_year == last_year)
            return known->text;
    extension_text *made = calloc(1, sizeof *made + room);
    if (!made) {
        fp_memory_error(ctx, "the list of extensions");
        return "";
    }
    made->next = ctx->state.features.texts;
    made->of_host = of_host;
    made->last_year = last_year;
    ctx->state.features.texts = made;
    for (size_t i = 0, length = 0; i < FP_COUNT_OF(rows) && rows[i].year <= last_year; i++)
        if (!rows[i].feature || fp_has(ctx, rows[i].feature))
            length += (size_t)snprintf(made->text + length, room - length, "%s ", rows[i].name);
    return made->text;
}
