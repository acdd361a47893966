#ifndef FP_WINDOWS_FNMATCH_H
#define FP_WINDOWS_FNMATCH_H

/* Knows only * and ?. */
int fnmatch(const char *pattern, const char *text, int flags);

#endif
