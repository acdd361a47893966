/* What loading and asking a real driver has in common between GLX and EGL. */
#ifndef FP_DROPIN_DRIVER_H
#define FP_DROPIN_DRIVER_H

#include <stdbool.h>

/* Loads a vendor library, and returns its function `entry_name`. NULL if that fails, or is fixpipe's own. */
void *fp_open_driver(const char *file, const char *entry_name);

/* Whether the address is in this library. */
bool fp_is_own_address(const void *address);

/* Keeps the library that holds the address loaded. A toolkit may unload libglvnd and load it again, but the
 * real driver stays with us, and shakes hands only once. */
void fp_pin_library(const void *address);

/* Whether one of the GLX or EGL extensions in the list, which may be NULL, adds that context attribute. */
bool fp_shows_context_attribute(const char *extensions, int attribute);

#endif
