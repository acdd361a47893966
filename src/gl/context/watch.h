/* What a context tells the watcher that `fixpipe run --explain` gives it. */
#ifndef FP_GL_CONTEXT_WATCH_H
#define FP_GL_CONTEXT_WATCH_H

#include "device/device.h"

/* Each comment says what `detail` points to. The first three come only while the context traces. */
typedef enum fp_event {
    FP_EVENT_BEGIN,        /* the mode */
    FP_EVENT_VERTEX,       /* its position, or a raster position's */
    FP_EVENT_END,          /* nothing; the primitives have been delivered */
    FP_EVENT_STRAY_VERTEX, /* nothing; it is outside glBegin and glEnd */
    FP_EVENT_NO_POSITIONS, /* nothing; an array draw lacks them */
    FP_EVENT_LIST,         /* the name of a list that is about to run, or 0 for glCallLists */
    FP_EVENT_PIXELS,       /* an fp_pixel_event, before the draw; NULL if the raster position is invalid */
    FP_EVENT_CLEAR,        /* the mask */
    FP_EVENT_READ,         /* nothing; a command reads the framebuffer */
    FP_EVENT_PUSH,         /* the fp_matrix_stack or fp_attrib_stack that has grown */
    FP_EVENT_UNENDED,      /* nothing; a frame would end, but glEnd is missing. The watcher may supply it */
    FP_EVENT_SINK          /* nothing; the pipeline has a new sink, which the watcher may wrap */
} fp_event;

typedef struct fp_pixel_event {
    const fp_vec4 *raster;
    const fp_image *image;     /* NULL for a copy */
    const fp_pixel_draw *draw; /* NULL for a bitmap */
    float x, y;                /* of a bitmap */
} fp_pixel_event;

typedef void fp_watcher(fixpipe_context *ctx, fp_event event, const void *detail);

#define FP_NOTIFY(ctx, event, detail) \
    (FP_UNLIKELY((ctx)->tracing.watcher) ? (ctx)->tracing.watcher(ctx, event, detail) : (void)0)

#endif
