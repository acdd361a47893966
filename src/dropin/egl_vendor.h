/* Finds the real EGL driver as libglvnd would have. */
#ifndef FP_DROPIN_EGL_VENDOR_H
#define FP_DROPIN_EGL_VENDOR_H

#include <stdbool.h>

/* Calls `start` with the __egl_Main of each vendor in turn, until it returns true. The vendors are those of
 * the files in FIXPIPE_EGL_VENDOR, or else in libglvnd's directories. */
bool fp_start_egl_vendor(bool (*start)(void *entry, void *user), void *user);

#endif
