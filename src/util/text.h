/* A string that grows. */
#ifndef FP_UTIL_TEXT_H
#define FP_UTIL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* Starts zeroed. Its owner frees `characters`. */
typedef struct fp_text {
    char *characters;
    size_t length, capacity;
    bool failed; /* memory ran out, and nothing has been added since */
} fp_text;

/* GLSL wants a point in a number whatever the locale, so the format takes no floating-point values. */
__attribute__((format(printf, 2, 3))) void fp_text_add(fp_text *text, const char *format, ...);

void fp_text_append(fp_text *text, const char *characters, size_t length);

#endif
