/* Finds the real EGL drivers as libglvnd would have. */
#ifndef FP_DROPIN_EGL_VENDOR_H
#define FP_DROPIN_EGL_VENDOR_H

/* The __egl_Main of the next driver, or NULL after the last. The drivers are those of the files in
 * FIXPIPE_EGL_VENDOR, or else in libglvnd's directories. */
void *fp_next_egl_vendor(void);

#endif
