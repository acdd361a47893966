/* What stands behind the generated exports of libGL.so.1 and libEGL.so.1. */
#ifndef FP_DROPIN_LIBGL_EXPORTS_H
#define FP_DROPIN_LIBGL_EXPORTS_H

#include "dropin/dispatch.h"

/* Each glX* function jumps through its entry of fp_glx_procs. */
extern const fp_forwarder fp_glx_exports[];
extern const size_t fp_glx_export_count;
extern fixpipe_proc fp_glx_procs[];

/* egl_front.c: the drop-in's eglGetProcAddress, which knows all of EGL too. */
__attribute__((visibility("default"))) fixpipe_proc fixpipe_dropin_egl_proc(const char *name);

#endif
