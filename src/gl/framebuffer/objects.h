/* A context's framebuffer and renderbuffer objects (ARB_framebuffer_object, section 4.4). */
#ifndef FP_GL_FRAMEBUFFER_OBJECTS_H
#define FP_GL_FRAMEBUFFER_OBJECTS_H

#include "device/device.h"

/* Each object has a reference. */
typedef struct fp_context_framebuffers {
    fp_framebuffer *drawn, *read; /* NULL for the window */
    fp_renderbuffer *renderbuffer;
    /* The status of `drawn` when the device last got it; valid until FP_DIRTY_RASTER is set. */
    fp_completeness completeness;
    bool is_drawable;
    /* Set by the first binding, so that a program without one does not link it. It gives the device the
     * object, if that is complete. False if it is not, or after a report. */
    bool (*bind_target)(fixpipe_context *ctx, bool is_drawn, fp_completeness *completeness);
} fp_context_framebuffers;

/* What GL_COLOR_BUFFER_BIT and GL_PIXEL_MODE_BIT keep of the bound objects. */
typedef struct fp_saved_buffers {
    bool has_drawn, has_read;
    fp_buffer_choice choice;
} fp_saved_buffers;

/* bindings.c */

void fp_free_framebuffers_of(fixpipe_context *ctx);

/* The object that is bound for drawing, or else for reading; NULL for the window. */
fp_framebuffer *fp_bound_framebuffer(const fixpipe_context *ctx, bool is_drawn);
/* The host's FP_HAS_* bits, or all without a host. */
unsigned fp_format_features(const fixpipe_context *ctx);

/* GL_MAX_DRAW_BUFFERS, GL_MAX_RENDERBUFFER_SIZE or GL_MAX_SAMPLES. */
GLint fp_framebuffer_limit(const fixpipe_context *ctx, GLenum name);

/* What GL draws into, or reads, with the bits that queries give. An incomplete object has none. */
fp_surface fp_surface_of(fixpipe_context *ctx, bool is_drawn);

/* For fp_validate, with an object bound for drawing. Returns whether draws can reach it. */
bool fp_follow_drawn_object(fixpipe_context *ctx);

/* A command that draws or reads pixels calls fp_can_draw or fp_can_read before it locks the textures. One
 * that does both calls fp_can_read first. False after an error. */
bool fp_check_drawn_object(fixpipe_context *ctx);
#define fp_can_draw(ctx) (!FP_UNLIKELY((ctx)->framebuffers.drawn) || fp_check_drawn_object(ctx))
bool fp_can_read(fixpipe_context *ctx, bool takes_samples);

/* Takes a deleted texture or renderbuffer off the bound framebuffers. The caller has a reference to it. */
void fp_detach_deleted(fixpipe_context *ctx, const void *object);

/* attachments.c: the size of red, green, blue, alpha, depth or stencil, which is the order of their enums. */
enum { FP_SIZE_QUERIES = 6 };
int fp_attachment_bits(const fp_image_shape *shape, unsigned query);

/* color_buffers.c */
void fp_save_buffers(fixpipe_context *ctx, fp_saved_buffers *saved);
void fp_restore_buffers(fixpipe_context *ctx, const fp_saved_buffers *saved, GLbitfield mask);

/* objects.c */

/* Whether a target is the binding for drawing, or else for reading. False after an error. */
bool fp_check_framebuffer_target(fixpipe_context *ctx, GLenum target, bool *is_drawn);

/* A new reference to the object of that name, which is made if need be. NULL after an error. */
fp_object *fp_acquire_or_create(fixpipe_context *ctx, bool is_framebuffer, GLuint name);

#endif
