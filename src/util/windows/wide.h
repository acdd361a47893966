/* Between UTF-8 and the UTF-16 that Windows takes. The caller frees a result. NULL sets errno. */
#ifndef FP_UTIL_WINDOWS_WIDE_H
#define FP_UTIL_WINDOWS_WIDE_H

#include <stddef.h>

wchar_t *fp_widen(const char *text);
char *fp_narrow(const wchar_t *text);

#endif
