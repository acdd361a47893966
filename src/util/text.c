#include "util/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { SPARE_CHARACTERS = 2048 };

static bool reserve(fp_text *text, size_t capacity)
{
    if (capacity <= text->capacity)
        return true;
    char *characters = realloc(text->characters, capacity + SPARE_CHARACTERS);
    if (!characters)
        return false;
    text->characters = characters;
    text->capacity = capacity + SPARE_CHARACTERS;
    return true;
}

void fp_text_add(fp_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    text->failed = text->failed || length < 0 || !reserve(text, text->length + (size_t)length + 1);
    if (text->failed)
        return;
    va_start(arguments, format);
    text->length += (size_t)vsnprintf(text->characters + text->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
}
