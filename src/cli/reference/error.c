#include "cli/reference/reference.h"

#include <stdarg.h>
#include <stdio.h>

bool fp_reference_fail(fp_reference_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}
