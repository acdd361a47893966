/* libglvnd keeps one table of GL functions for a vendor, whatever the context. So each entry is a
 * forwarder, which asks whether the thread's context is a legacy one or a real one. */
#ifndef FP_DROPIN_DISPATCH_H
#define FP_DROPIN_DISPATCH_H

#include "util/thread.h"

#include "dropin/say.h"

#include <GL/fixpipe.h>
#include <stdbool.h>
#include <stdint.h>

enum { FP_MAX_FORWARDERS = 4096 };

typedef struct fp_forwarder {
    const char *name;
    fixpipe_proc proc;
} fp_forwarder;

/* Sorted by name. */
extern const fp_forwarder fp_forwarders[];
extern const size_t fp_forwarder_count;
/* NULL if there is none of that name. */
const fp_forwarder *fp_find_forwarder(const char *name);

/* The real driver's functions, in the same order; NULL while a legacy context is current. */
extern FP_THREAD_LOCAL const fixpipe_proc *fp_real_procs_of_thread;
#define fp_real_procs FP_PER_THREAD(fp_real_procs_of_thread)

/* What libGL.so.1 calls in a thread that has never had a context of the drop-in's. */
extern fixpipe_proc fp_idle_procs[FP_MAX_FORWARDERS];

/* One of the vendor's own functions that the drop-in calls, and may stand in for. */
typedef struct fp_hook {
    const char *name;
    void *real;               /* the function pointer to fill in */
    fixpipe_proc replacement; /* may be NULL */
} fp_hook;

/* The GLX or the EGL side of the real driver. */
typedef struct fp_vendor {
    fixpipe_loader load;
    const fp_hook *hooks; /* ends with a NULL name */
    fixpipe_proc real_procs[FP_MAX_FORWARDERS];
} fp_vendor;

/* Fills in the hooks. */
void fp_load_vendor(fp_vendor *vendor);

/* What libglvnd gets when it asks for a function. */
void *fp_vendor_proc(fp_vendor *vendor, const char *name);

/* Stands in for what the real driver lacks, as libglvnd's own empty function would. */
intptr_t fp_do_nothing(void);

/* False where FIXPIPE_GL keeps legacy contexts to GL 1.5. */
bool fp_shows_gl21(void);

/* A legacy context has been asked for a function that it lacks. */
void fp_refuse(size_t index);

/* frames.c: glFlush and glFinish show the front buffer, and end a frame where there is no swap. */
void fp_end_unswapped_frame(void);

#endif
