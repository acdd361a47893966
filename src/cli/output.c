#include "cli/output.h"

#include "cli/command.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *fp_scene_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

void fp_print_message(const char *name, fp_scene_position position, const char *kind, const char *text)
{
    fflush(stdout);
    if (position.line > 0)
        fprintf(stderr, "%s:%d:%d: %s: %s\n", name, position.line, position.column, kind, text);
    else
        fprintf(stderr, "fixpipe: %s: %s\n", name, text);
}

void fp_json_position(fp_json *json, fp_scene_position position)
{
    fp_json_number(json, "line", position.line);
    fp_json_number(json, "column", position.column);
}

void fp_print_number(double number)
{
    /* The sign of a zero or a NaN would only distract. */
    printf(" %13.7g", isnan(number) ? NAN : number + 0.0);
}

void fp_print_window(const double window[3])
{
    for (int i = 0; i < 3; i++) {
        if (fabs(window[i]) < (i < 2 ? 1e7 : 1e4))
            printf(" %13.*f", i < 2 ? 4 : 7, window[i] + 0.0);
        else
            fp_print_number(window[i]);
    }
}

void fp_say(char sentence[FP_SENTENCE_SIZE], const char *format, ...)
{
    const size_t used = strlen(sentence);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence + used, FP_SENTENCE_SIZE - used, format, arguments);
    va_end(arguments);
}

static void *or_exit(void *allocation)
{
    if (!allocation) {
        fputs("fixpipe: out of memory\n", stderr);
        exit(FP_EXIT_TROUBLE);
    }
    return allocation;
}

void *fp_grown(void *items, size_t count, size_t item_size)
{
    const bool is_full = (count & (count - 1)) == 0;
    return is_full ? or_exit(realloc(items, (count ? 2 * count : 1) * item_size)) : items;
}

void *fp_zeroed(size_t count, size_t item_size)
{
    return or_exit(calloc(count ? count : 1, item_size));
}
