/* The glX* functions that libGL.so.1 exports. Each jumps through its entry of fp_glx_procs. */
#ifndef FP_DROPIN_LIBGL_EXPORTS_H
#define FP_DROPIN_LIBGL_EXPORTS_H

#include "dropin/dispatch.h"

extern const fp_forwarder fp_glx_exports[];
extern const size_t fp_glx_export_count;
extern fixpipe_proc fp_glx_procs[];

#endif
