/* The environment variables through which a user steers the library. */
#ifndef FP_UTIL_SETTINGS_H
#define FP_UTIL_SETTINGS_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* NULL if it is not set, or empty. */
static inline const char *fp_setting(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

/* Whether it is set to anything but 0. */
static inline bool fp_setting_is_on(const char *name)
{
    const char *value = fp_setting(name);
    return value && strcmp(value, "0") != 0;
}

#endif
