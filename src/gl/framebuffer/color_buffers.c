/* Choosing the colour buffers to draw into and to read (GL 1.5, sections 4.2.1 and 4.3.2). fixpipe's state
 * names the window's. A framebuffer object remembers its own, so a choice among those goes to the host. */
#include "gl/context/host.h"

bool fp_has_color_buffer(const fixpipe_context *ctx, GLenum buffer)
{
    const fp_surface *window = fp_window_of(ctx);
    switch (buffer) {
    case GL_FRONT:
    case GL_LEFT:
    case GL_FRONT_LEFT:
    case GL_FRONT_AND_BACK: return true;
    case GL_BACK:
    case GL_BACK_LEFT: return window->is_double_buffered;
    case GL_RIGHT:
    case GL_FRONT_RIGHT: return window->is_stereo;
    case GL_BACK_RIGHT: return window->is_stereo && window->is_double_buffered;
    default: return false;
    }
}

GLenum fp_initial_color_buffer(const fixpipe_context *ctx)
{
    return fp_window_of(ctx)->is_double_buffered ? GL_BACK : GL_FRONT;
}

void fp_prepare_read(fixpipe_context *ctx, GLenum format)
{
    const bool is_color = format != GL_DEPTH_COMPONENT && format != GL_STENCIL_INDEX;
    if (ctx->device && fp_device_prepare_read(ctx->device, is_color ? ctx->state.pixel.read_buffer : GL_NONE))
        ctx->dirty |= FP_DIRTY_RASTER;
}

static bool check_attachment(fixpipe_context *ctx, bool is_drawn, GLint index)
{
    const GLint count = fp_device_count_attachments(ctx->device, is_drawn);
    if (index >= count)
        fp_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no colour attachment %d", index);
    return index < count;
}

/* As for a shadow map, whose set-up says GL_NONE once and does not mean the window. */
static bool is_object_without_colors(fixpipe_context *ctx)
{
    const fp_surface *surface = fp_device_surface(ctx->device);
    return surface->is_object && !surface->color_bits[0];
}

static void choose(fixpipe_context *ctx, GLenum name, GLenum current, GLenum buffer)
{
    const bool is_drawn = name == GL_DRAW_BUFFER;
    const GLenum index = buffer - FP_COLOR_ATTACHMENT0;
    if (ctx->device &&
        (index < FP_ATTACHMENT_NAMES || (buffer == GL_NONE && is_object_without_colors(ctx)))) {
        fp_flush_host(ctx);
        if (buffer != GL_NONE && !check_attachment(ctx, is_drawn, (GLint)index))
            return;
        fp_device_choose_attachment(ctx->device, is_drawn, buffer);
        if (buffer != GL_NONE && current == GL_NONE)
            fp_set_enum(ctx, name, fp_initial_color_buffer(ctx));
    } else if (buffer == GL_NONE || fp_has_color_buffer(ctx, buffer)) {
        fp_set_enum(ctx, name, buffer);
    } else if (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) {
        fp_error(ctx, GL_INVALID_OPERATION, "the window has no %s buffer", FP_NAME(buffer));
    } else {
        fp_enum_error(ctx, is_drawn ? "buf" : "src", buffer);
    }
}

void fp_draw_buffer(fixpipe_context *ctx, GLenum buffer)
{
    choose(ctx, GL_DRAW_BUFFER, ctx->state.framebuffer.draw_buffer, buffer);
}

void fp_read_buffer(fixpipe_context *ctx, GLenum src)
{
    choose(ctx, GL_READ_BUFFER, ctx->state.pixel.read_buffer, src);
}
