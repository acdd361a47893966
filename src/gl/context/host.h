/* A context's side of its host. ctx->device is NULL while it has none. */
#ifndef FP_GL_CONTEXT_HOST_H
#define FP_GL_CONTEXT_HOST_H

#include "gl/context/context.h"

/* The device, prepared to draw under the current state; NULL without a host, and in GL_SELECT and
 * GL_FEEDBACK. */
fp_device *fp_ready_device(fixpipe_context *ctx);

/* Takes the host's viewport, unless the program has set one. */
void fp_follow_viewport(fixpipe_context *ctx);

/* Draws everything that is pending, and releases any host. Not for use between glBegin and glEnd. */
void fp_flush_host(fixpipe_context *ctx);

/* Releases the host, and leaves the batch as it is. */
void fp_release_host(fixpipe_context *ctx);

/* Frees the device without a call to the host. */
void fp_abandon_host(fixpipe_context *ctx);

/* framebuffer.c */
const fp_surface *fp_window_of(const fixpipe_context *ctx);

/* color_buffers.c: whether the window has one of the colour buffers that `buffer` names. */
bool fp_has_color_buffer(const fixpipe_context *ctx, GLenum buffer);
GLenum fp_initial_color_buffer(const fixpipe_context *ctx);

/* color_buffers.c: call it before the device reads pixels of this format. */
void fp_prepare_read(fixpipe_context *ctx, GLenum format);

#endif
