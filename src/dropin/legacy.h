/* Legacy contexts, for GLX, EGL and WGL. Each is a fixpipe context on a core or GLES context of the real
 * driver, and the program holds the real one's handle. */
#ifndef FP_DROPIN_LEGACY_H
#define FP_DROPIN_LEGACY_H

#include "dropin/dispatch.h"
#include "dropin/drawables.h"

#include <stdbool.h>

/* Guards the records of contexts and drawables, across a fork too. */
void fp_lock_records(void);
void fp_unlock_records(void);

/* What a program asks for when it creates a desktop GL context. */
typedef struct fp_context_request {
    int major, minor;
    bool is_core, is_forward_compatible;
} fp_context_request;

/* Says so if the version is more than the context will have. One that does not exist is the driver's to
 * refuse. */
bool fp_wants_legacy(const fp_context_request *request);

typedef enum fp_host_kind { FP_HOST_CORE, FP_HOST_GLES } fp_host_kind;

/* How one window system makes and destroys a host. `share` is a host of the same kind, or NULL. */
typedef struct fp_host_maker {
    void *display, *config;
    void *(*create)(const struct fp_host_maker *maker, fp_host_kind kind, void *share);
    void (*destroy)(const struct fp_host_maker *maker, void *handle);
    int screen; /* for GLX without a config */
} fp_host_maker;

/* The handle of a new legacy context, on the host that FIXPIPE_HOST picks. That shares its objects with the
 * host of `share`, if the driver lets it. NULL after a message. */
void *fp_create_legacy(const fp_host_maker *maker, void *share);

/* Has the second of two legacy contexts share the first's objects from now on. False if it has some of its
 * own, or another thread has it current. `share_hosts` may refuse. */
bool fp_share_legacy(void *first, void *second, bool (*share_hosts)(void *first, void *second));

/* The fixpipe context behind a handle; NULL for a real context. */
fixpipe_context *fp_find_legacy(void *handle);

/* What a new real context may share with: not a legacy one, whose host's objects are fixpipe's. */
void *fp_real_share(void *share);

/* Forgets a context, or with a NULL handle all those of a display. One that is current lasts until it is not.
 */
void fp_destroy_legacy(void *display, void *handle);

/* Gives the driver what the current context has pending, if it is a legacy one, and shows its front buffer.
 */
void fp_flush_legacy(void);

/* Before the driver is asked to make a context current, or none. */
void fp_prepare_switch(const fp_binding *next);
/* After it has, and after it has refused. */
void fp_finish_switch(fp_vendor *vendor, const fp_binding *binding);
void fp_cancel_switch(void);

/* Whether the thread has a legacy context whose frames end at glFlush and glFinish. */
bool fp_is_unswapped(void);

/* Whether the thread has a legacy context with a device, outside glBegin and glEnd. */
bool fp_can_flush_legacy(void);

/* Whether the thread's context is a legacy one. */
bool fp_is_legacy_current(void);

/* frames.c: the driver is about to swap a drawable, or to copy a part of its back buffer to the front. */
void fp_prepare_swap(void *display, uintptr_t drawable);
void fp_prepare_partial_swap(void *display, uintptr_t drawable);

#endif
