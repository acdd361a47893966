/* The framebuffer as a whole: clearing it, and what it is like (GL 1.5, section 4.2). */
#include "gl/context/host.h"
#include "gl/handlers.h"
#include "svg/figure.h"

/* Without a host, the window is the one that most programs ask for. */
const fp_surface *fp_window_of(const fixpipe_context *ctx)
{
    static const fp_surface usual = {
        .color_bits = {8, 8, 8, 8}, .depth_bits = 24, .stencil_bits = 8, .is_double_buffered = true};
    return ctx->device ? fp_device_window(ctx->device) : &usual;
}

void fp_clear(fixpipe_context *ctx, GLbitfield mask)
{
    const GLbitfield host_buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    if (mask & ~(host_buffers | GL_ACCUM_BUFFER_BIT)) {
        fp_error(ctx, GL_INVALID_VALUE, "mask is 0x%X, which has bits that name no buffer", mask);
        return;
    }
    if (!fp_can_draw(ctx) || ctx->state.render_mode != GL_RENDER)
        return;
    fp_follow_viewport(ctx);
    FP_NOTIFY(ctx, FP_EVENT_CLEAR, &(GLbitfield){mask});
    if (ctx->figure && !ctx->framebuffers.drawn)
        fp_figure_clear(ctx->figure, mask);
    if (!ctx->device)
        return;
    if (mask & host_buffers)
        fp_device_clear(ctx->device, mask & host_buffers);
    if (!(mask & GL_ACCUM_BUFFER_BIT) || ctx->framebuffers.drawn)
        return;
    /* The accumulation buffer takes its size from what the device reads, and a flush makes that the window.
     */
    if (ctx->framebuffers.read)
        fp_release_host(ctx);
    fp_device_clear_accumulation(ctx->device, ctx->state.pixel.accum_clear);
}

void fp_get_window(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_surface *window = fp_window_of(ctx);
    if (name == GL_SUBPIXEL_BITS)
        fp_answer_int(result, ctx->device ? fp_device_limits_of(ctx->device)->subpixel_bits : 8);
    else
        fp_answer_int(result, !ctx->framebuffers.drawn &&
                                  (name == GL_STEREO ? window->is_stereo : window->is_double_buffered));
}

void fp_get_surface(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_surface surface = fp_surface_of(ctx, true);
    switch (name) {
    case GL_DEPTH_BITS: fp_answer_int(result, surface.depth_bits); break;
    case GL_STENCIL_BITS: fp_answer_int(result, surface.stencil_bits); break;
    case GL_SAMPLES: fp_answer_int(result, surface.samples); break;
    case GL_SAMPLE_BUFFERS: fp_answer_int(result, surface.samples > 0); break;
    default: fp_answer_int(result, surface.color_bits[name - GL_RED_BITS]); break;
    }
}

void fp_get_viewport_limit(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    GLint size[2] = {FP_MAX_VIEWPORT, FP_MAX_VIEWPORT};
    for (int i = 0; ctx->device && i < 2; i++)
        if (fp_device_limits_of(ctx->device)->viewport_size[i] < size[i])
            size[i] = fp_device_limits_of(ctx->device)->viewport_size[i];
    fp_answer(result, FP_KIND_INT, size, 2);
}
