/* Choosing the colour buffers to draw into and to read (GL 1.5, sections 4.2.1 and 4.3.2). fixpipe's state
 * names the window's. A framebuffer object remembers its own, so a choice among those goes to the host. */
#include "gl/host.h"

enum { ATTACHMENT_NAMES = 32, GLES_DRAW_BUFFERS = 4 };

bool fp_has_color_buffer(const fixpipe_context *ctx, GLenum buffer)
{
    const fp_host_surface *window = fp_window_of(ctx);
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

static bool check_attachment(fixpipe_context *ctx, bool is_drawn, GLint index)
{
    const fp_host *host = &ctx->gpu->host;
    GLint count = 0;
    host->gl.GetIntegerv(is_drawn ? GL_DRAW_FRAMEBUFFER_BINDING : GL_READ_FRAMEBUFFER_BINDING, &count);
    if (count && is_drawn && host->limits.is_gles)
        count = GLES_DRAW_BUFFERS;
    else if (count)
        host->gl.GetIntegerv(GL_MAX_COLOR_ATTACHMENTS, &count);
    if (index >= count)
        fp_error(ctx, GL_INVALID_OPERATION, "the framebuffer has no colour attachment %d", index);
    return index < count;
}

static void choose_on_host(const fp_host *host, bool is_drawn, GLenum buffer)
{
    /* GLES takes attachment i only in place i. */
    const GLuint place = host->limits.is_gles && buffer != GL_NONE ? buffer - GL_COLOR_ATTACHMENT0 : 0;
    GLenum places[ATTACHMENT_NAMES] = {GL_NONE};
    places[place] = buffer;
    if (is_drawn)
        host->gl.DrawBuffers((GLsizei)place + 1, places);
    else
        host->gl.ReadBuffer(buffer);
}

/* As for a shadow map, whose set-up says GL_NONE once and does not mean the window. */
static bool is_object_without_colors(fixpipe_context *ctx)
{
    fp_host *host = &ctx->gpu->host;
    return !fp_host_current_surface(host)->color_bits[0] && host->found.draw_framebuffer;
}

static void choose(fixpipe_context *ctx, GLenum name, GLenum current, GLenum buffer)
{
    const bool is_drawn = name == GL_DRAW_BUFFER;
    const GLenum index = buffer - GL_COLOR_ATTACHMENT0;
    if (ctx->gpu && (index < ATTACHMENT_NAMES || (buffer == GL_NONE && is_object_without_colors(ctx)))) {
        fp_flush_host(ctx);
        if (buffer != GL_NONE && !check_attachment(ctx, is_drawn, (GLint)index))
            return;
        choose_on_host(&ctx->gpu->host, is_drawn, buffer);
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
