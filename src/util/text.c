#include "util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SPARE_CHARACTERS = 512 };

/* Room for `length` more characters and the terminator. */
static bool reserve(fp_text *text, size_t length)
{
    const size_t needed = text->length + length + 1;
    if (text->failed || needed <= text->capacity)
        return !text->failed;
    const size_t capacity = needed + text->capacity + SPARE_CHARACTERS;
    char *characters = realloc(text->characters, capacity);
    text->failed = !characters;
    if (!characters)
        return false;
    text->characters = characters;
    text->capacity = capacity;
    return true;
}

void fp_text_add(fp_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    text->failed |= length < 0;
    if (!reserve(text, (size_t)length))
        return;
    va_start(arguments, format);
    text->length += (size_t)vsnprintf(text->characters + text->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void fp_text_append(fp_text *text, const char *characters, size_t length)
{
    if (!length || !reserve(text, length))
        return;
    memcpy(text->characters + text->length, characters, length);
    text->length += length;
    text->characters[text->length] = 0;
}
