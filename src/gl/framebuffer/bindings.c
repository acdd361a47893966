/* What the commands of GL 1.5 need to know of the bound framebuffer objects. */
#include "gl/context/host.h"

void fp_free_framebuffers_of(fixpipe_context *ctx)
{
    fp_release((fp_object *)ctx->framebuffers.drawn);
    fp_release((fp_object *)ctx->framebuffers.read);
    fp_release((fp_object *)ctx->framebuffers.renderbuffer);
}

fp_framebuffer *fp_bound_framebuffer(const fixpipe_context *ctx, bool is_drawn)
{
    return is_drawn ? ctx->framebuffers.drawn : ctx->framebuffers.read;
}

unsigned fp_format_features(const fixpipe_context *ctx)
{
    return ctx->device ? fp_device_limits_of(ctx->device)->format_features : ~0U;
}

GLint fp_framebuffer_limit(const fixpipe_context *ctx, GLenum name)
{
    static const fp_device_limits usual = {.draw_buffers = FP_DRAW_BUFFERS,
                                           .samples = 4,
                                           .texture_size = FP_MAX_VIEWPORT,
                                           .renderbuffer_size = FP_MAX_VIEWPORT};
    const fp_device_limits *limits = ctx->device ? fp_device_limits_of(ctx->device) : &usual;
    if (name != GL_MAX_RENDERBUFFER_SIZE)
        return name == GL_MAX_SAMPLES ? limits->samples : limits->draw_buffers;
    const GLint size =
        limits->texture_size < limits->renderbuffer_size ? limits->texture_size : limits->renderbuffer_size;
    return size < FP_MAX_VIEWPORT ? size : FP_MAX_VIEWPORT;
}

void fp_get_framebuffer_state(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_context_framebuffers *bound = &ctx->framebuffers;
    const fp_object *object = NULL;
    switch (name) {
    case GL_FRAMEBUFFER_BINDING: object = (const fp_object *)bound->drawn; break;
    case GL_READ_FRAMEBUFFER_BINDING: object = (const fp_object *)bound->read; break;
    case GL_RENDERBUFFER_BINDING: object = (const fp_object *)bound->renderbuffer; break;
    case GL_MAX_COLOR_ATTACHMENTS: fp_answer_int(result, FP_COLOR_POINTS); return;
    default: fp_answer_int(result, fp_framebuffer_limit(ctx, name)); return;
    }
    fp_answer(result, FP_KIND_UINT, &(GLuint){object ? object->name : 0}, 1);
}

static int bits_of(fp_attached_image image, fp_channel channel)
{
    return fp_channel_bits(fp_attached_shape(image)->format, fp_attached_shape(image)->storage, channel);
}

static fp_surface describe(const fp_framebuffer *framebuffer, bool is_drawn)
{
    const fp_render_target target = fp_framebuffer_target(framebuffer, is_drawn);
    fp_surface surface = {.is_object = true, .samples = target.samples};
    if (target.outputs) {
        const fp_attached_image color = target.images[__builtin_ctz(target.outputs)];
        for (int i = 0; i < 4; i++)
            surface.color_bits[i] = bits_of(color, (fp_channel)i);
        surface.draw_buffers = __builtin_popcount(target.outputs);
    }
    surface.depth_bits = target.has_depth ? bits_of(target.images[FP_DEPTH_IMAGE], FP_DEPTH_CHANNEL) : 0;
    surface.stencil_bits =
        target.has_stencil ? bits_of(target.images[FP_DEPTH_IMAGE], FP_STENCIL_CHANNEL) : 0;
    return surface;
}

fp_surface fp_surface_of(fixpipe_context *ctx, bool is_drawn)
{
    const fp_framebuffer *framebuffer = fp_bound_framebuffer(ctx, is_drawn);
    if (!framebuffer)
        return ctx->device ? *fp_device_surface(ctx->device) : *fp_window_of(ctx);
    fp_surface surface = {.is_object = true};
    fp_lock_textures(ctx);
    if (fp_framebuffer_completeness(framebuffer, fp_format_features(ctx)) == FP_COMPLETE)
        surface = describe(framebuffer, is_drawn);
    fp_unlock_textures(ctx);
    return surface;
}

bool fp_follow_drawn_object(fixpipe_context *ctx)
{
    fp_context_framebuffers *bound = &ctx->framebuffers;
    /* The device may be drawing into a proxy of a texture that has just been bound. */
    if (!bound->is_drawable || (ctx->device && fp_device_draws_to_copies(ctx->device)))
        ctx->dirty |= FP_DIRTY_RASTER;
    if (ctx->dirty & FP_DIRTY_RASTER)
        bound->is_drawable = bound->bind_target(ctx, true, &bound->completeness);
    return bound->is_drawable;
}

static void report_incomplete(fixpipe_context *ctx, const fp_framebuffer *framebuffer,
                              fp_completeness completeness)
{
    static const char *const reasons[] = {
        [FP_BAD_ATTACHMENT] = "an attached image is empty, or has a format that does not suit its attachment",
        [FP_NO_ATTACHMENT] = "nothing is attached",
        [FP_UNEQUAL_SAMPLES] = "its images differ in their numbers of samples",
        [FP_NO_DRAWN_IMAGE] = "nothing is attached to one of its draw buffers",
        [FP_NO_READ_IMAGE] = "nothing is attached to its read buffer",
        [FP_UNSUPPORTED] = "depth and stencil are two images, or the host cannot draw into such images"};
    if (completeness != FP_COMPLETE)
        fp_error(ctx, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u is incomplete: %s",
                 framebuffer->object.name, reasons[completeness]);
}

bool fp_check_drawn_object(fixpipe_context *ctx)
{
    if (!ctx->framebuffers.is_drawable)
        ctx->dirty |= FP_DIRTY_RASTER;
    if (ctx->dirty & FP_DIRTY_SINK)
        fp_validate(ctx);
    report_incomplete(ctx, ctx->framebuffers.drawn, ctx->framebuffers.completeness);
    return ctx->framebuffers.is_drawable;
}

bool fp_can_read(fixpipe_context *ctx, bool takes_samples)
{
    const fp_framebuffer *framebuffer = ctx->framebuffers.read;
    FP_NOTIFY(ctx, FP_EVENT_READ, NULL);
    if (!framebuffer)
        return true;
    if (!takes_samples && fp_surface_of(ctx, false).samples) {
        fp_error(ctx, GL_INVALID_OPERATION,
                 "framebuffer %u is multisampled, so only glBlitFramebuffer can read it",
                 framebuffer->object.name);
        return false;
    }
    fp_completeness completeness = FP_COMPLETE;
    const bool is_readable = ctx->framebuffers.bind_target(ctx, false, &completeness);
    report_incomplete(ctx, framebuffer, completeness);
    ctx->dirty |= FP_DIRTY_RASTER;
    return is_readable;
}

void fp_detach_deleted(fixpipe_context *ctx, const void *object)
{
    fp_framebuffer *const framebuffers[] = {ctx->framebuffers.drawn, ctx->framebuffers.read};
    fp_lock_textures(ctx);
    for (size_t i = 0; i < FP_COUNT_OF(framebuffers); i++) {
        for (int point = 0; framebuffers[i] && point < FP_ATTACHMENT_POINTS; point++) {
            const fp_attachment_point *attached = &framebuffers[i]->points[point];
            if (attached->texture == object || attached->renderbuffer == object)
                fp_release(
                    (fp_object *)fp_framebuffer_attach(framebuffers[i], point, &(fp_attachment_point){0}));
        }
    }
    fp_unlock_textures(ctx);
    ctx->dirty |= FP_DIRTY_RASTER;
}
