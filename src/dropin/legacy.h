/* Legacy contexts, for GLX and EGL alike. Each is a fixpipe context on a core or GLES context of the real
 * driver, and the program holds the real one's handle. */
#ifndef FP_DROPIN_LEGACY_H
#define FP_DROPIN_LEGACY_H

#include "dropin/dispatch.h"

#include <stdbool.h>

/* What a program asks for when it creates a desktop GL context. */
typedef struct fp_context_request {
    int major, minor;
    bool is_core, is_forward_compatible;
} fp_context_request;

/* Says so if the version is more than the context will have. */
bool fp_wants_legacy(const fp_context_request *request);

typedef enum fp_host_kind { FP_HOST_CORE, FP_HOST_GLES } fp_host_kind;

/* How one window system makes and destroys a host. Hosts share nothing, so each takes its objects with it. */
typedef struct fp_host_maker {
    void *display, *config;
    void *(*create)(const struct fp_host_maker *maker, fp_host_kind kind);
    void (*destroy)(const struct fp_host_maker *maker, void *handle);
} fp_host_maker;

/* The handle of a new legacy context, on the host that FIXPIPE_HOST picks. NULL after a message. */
void *fp_create_legacy(const fp_host_maker *maker, void *share);

/* The fixpipe context behind a handle; NULL for a real context. */
fixpipe_context *fp_find_legacy(void *handle);

/* Forgets a context, or with a NULL handle all those of a display. One that is current lasts until it is not.
 */
void fp_destroy_legacy(void *display, void *handle);

/* Gives the driver what the current context has pending, if it is a legacy one. */
void fp_flush_legacy(void);

/* Follows the driver, which has made `handle` current, or nothing for NULL. Flush before it does. */
void fp_switch_context(fp_vendor *vendor, void *handle, bool has_surface);

/* Whether the thread's context is a legacy one. */
bool fp_is_legacy_current(void);

/* frames.c: a frame is about to be shown. */
void fp_end_frame(void);

#endif
