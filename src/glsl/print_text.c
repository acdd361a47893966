/* The printer's text, and numbers in it. */
#include "glsl/printer.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void append_integer(fp_text *text, int number)
{
    char digits[12];
    size_t start = sizeof digits;
    unsigned rest = number < 0 ? 0U - (unsigned)number : (unsigned)number;
    do
        digits[--start] = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        digits[--start] = '-';
    fp_text_append(text, digits + start, sizeof digits - start);
}

void fp_glsl_put(glsl_printer *p, const char *format, ...)
{
    enum { DEEPEST_INDENT = 8 };
    fp_text *text = &p->part->text;
    if (text->length && text->characters[text->length - 1] == '\n')
        for (int i = 0; i < p->indent && i < DEEPEST_INDENT; i++)
            fp_text_append(text, "    ", 4);
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark; (mark = strchr(format, '%')); format = mark + 2) {
        fp_text_append(text, format, (size_t)(mark - format));
        if (mark[1] == 's') {
            const char *string = va_arg(arguments, const char *);
            fp_text_append(text, string, strlen(string));
        } else {
            append_integer(text, va_arg(arguments, int));
        }
    }
    va_end(arguments);
    fp_text_append(text, format, strlen(format));
}

void fp_glsl_begin_part(glsl_printer *p, glsl_part *part)
{
    *part = (glsl_part){.outer = p->part, .outer_indent = p->indent};
    p->part = part;
    p->indent = 0;
}

void fp_glsl_end_part(glsl_printer *p)
{
    glsl_part *part = p->part;
    p->out->failed |= part->text.failed;
    fp_text_append(p->out, part->text.characters, part->text.length);
    free(part->text.characters);
    p->part = part->outer;
    p->indent = part->outer_indent;
}

/* Prints few digits where they read back the same, and a point whatever the locale has for one. */
static void put_float(glsl_printer *p, float value)
{
    if (!isfinite(value)) {
        fp_glsl_put(p, "(%d.0 / 0.0)", (value > 0) - (value < 0));
        return;
    }
    char digits[32];
    snprintf(digits, sizeof digits, "%.6g", value);
    if (strtof(digits, NULL) != value)
        snprintf(digits, sizeof digits, "%.9g", value);
    const size_t whole = strspn(digits, "-0123456789");
    const char *rest = digits + whole + strcspn(digits + whole, "e0123456789");
    fp_text_append(&p->part->text, digits, whole);
    fp_glsl_put(p, *rest && *rest != 'e' ? ".%s" : ".0%s", rest);
}

static void put_scalar(glsl_printer *p, int base, fp_glsl_value value)
{
    if (base == FP_GLSL_FLOAT)
        put_float(p, value.f);
    else if (base == FP_GLSL_BOOL)
        fp_glsl_put(p, "%s", value.i ? "true" : "false");
    else if (value.i == INT32_MIN)
        fp_glsl_put(p, "(%d - 1)", INT32_MIN + 1);
    else
        fp_glsl_put(p, "%d", value.i);
}

void fp_glsl_put_constant(glsl_printer *p, glsl_type type, const fp_glsl_value *value)
{
    if (is_scalar(type)) {
        put_scalar(p, type.base, *value);
        return;
    }
    int count = fp_glsl_components(type);
    if (!is_matrix(type) && !memcmp(value, value + 1, (size_t)(count - 1) * sizeof *value))
        count = 1;
    fp_glsl_put(p, "%s(", fp_glsl_basic_of(type)->name);
    for (int i = 0; i < count; i++) {
        put_scalar(p, type.base, value[i]);
        fp_glsl_put(p, "%s", i + 1 < count ? ", " : ")");
    }
}
