#include "dropin/say.h"

#include <stdarg.h>
#include <stdio.h>

void fp_say(const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "fixpipe: %s\n", text);
}
