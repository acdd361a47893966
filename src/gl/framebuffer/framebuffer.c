/* The framebuffer as a whole: clearing it, and what it is like (GL 1.5, section 4.2). */
#include "gl/context/host.h"
#include "gl/handlers.h"
#include "svg/figure.h"

/* Without a host, the window is the one that most programs ask for. */
const fp_host_surface *fp_window_of(const fixpipe_context *ctx)
{
    static const fp_host_surface usual = {
        .color_bits = {8, 8, 8, 8}, .depth_bits = 24, .stencil_bits = 8, .is_double_buffered = true};
    return ctx->gpu ? &ctx->gpu->host.window : &usual;
}

void fp_clear(fixpipe_context *ctx, GLbitfield mask)
{
    const GLbitfield host_buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (mask & ~(host_buffers | GL_ACCUM_BUFFER_BIT)) {
        fp_error(ctx, GL_INVALID_VALUE, "mask is 0x%X, which has bits that name no buffer", mask);
        return;
    }
    if (ctx->state.render_mode != GL_RENDER)
        return;
    fp_follow_viewport(ctx);
    if (ctx->figure)
        fp_figure_clear(ctx->figure, mask);
    if (!ctx->gpu)
        return;
    if (mask & host_buffers)
        fp_gpu_clear(ctx->gpu, mask & host_buffers);
    if (mask & GL_ACCUM_BUFFER_BIT)
        fp_gpu_clear_accumulation(ctx->gpu, ctx->state.pixel.accum_clear);
}

void fp_get_window(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_host_surface *window = fp_window_of(ctx);
    if (name == GL_SUBPIXEL_BITS)
        fp_answer_int(result, ctx->gpu ? ctx->gpu->host.limits.subpixel_bits : 8);
    else
        fp_answer_int(result, name == GL_STEREO ? window->is_stereo : window->is_double_buffered);
}

void fp_get_surface(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_host_surface *surface = ctx->gpu ? fp_host_current_surface(&ctx->gpu->host) : fp_window_of(ctx);
    switch (name) {
    case GL_DEPTH_BITS: fp_answer_int(result, surface->depth_bits); break;
    case GL_STENCIL_BITS: fp_answer_int(result, surface->stencil_bits); break;
    case GL_SAMPLES: fp_answer_int(result, surface->samples); break;
    case GL_SAMPLE_BUFFERS: fp_answer_int(result, surface->samples > 0); break;
    default: fp_answer_int(result, surface->color_bits[name - GL_RED_BITS]); break;
    }
}

void fp_get_viewport_limit(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    GLint size[2] = {FP_MAX_VIEWPORT, FP_MAX_VIEWPORT};
    for (int i = 0; ctx->gpu && i < 2; i++)
        if (ctx->gpu->host.limits.viewport_size[i] < size[i])
            size[i] = ctx->gpu->host.limits.viewport_size[i];
    fp_answer(result, FP_KIND_INT, size, 2);
}
