/* The names, bindings and status of framebuffer objects (ARB_framebuffer_object, sections 4.4.1 and 4.4.4).
 * As EXT_framebuffer_object says and Mesa does for both, contexts share them, and any name can be bound. */
#include "gl/context/host.h"

bool fp_check_framebuffer_target(fixpipe_context *ctx, GLenum target, bool *is_drawn)
{
    *is_drawn = target != GL_READ_FRAMEBUFFER;
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER)
        return true;
    FP_CHOICE_ERROR(ctx, "target", target, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER);
    return false;
}

/* The lock makes two threads that bind a new name get one object. */
fp_object *fp_acquire_or_create(fixpipe_context *ctx, bool is_framebuffer, GLuint name)
{
    fp_names *names = is_framebuffer ? &ctx->shared->framebuffers : &ctx->shared->renderbuffers;
    fp_texture_store *store = &ctx->shared->texture_store;
    fp_lock_textures(ctx);
    fp_object *object = fp_names_acquire(names, name);
    bool is_named = object != NULL;
    if (!object) {
        object = is_framebuffer ? (fp_object *)fp_framebuffer_create(store, name)
                                : (fp_object *)fp_renderbuffer_create(store, name);
        is_named = object && fp_names_put(names, object);
    }
    fp_unlock_textures(ctx);
    if (is_named)
        return object;
    fp_release(object);
    fp_memory_error(ctx, is_framebuffer ? "a framebuffer" : "a renderbuffer");
    return NULL;
}

/* WebGL wants images of one size, and a multisampled one cannot be cropped through a proxy. */
static bool has_unequal_sample_buffers(const fp_framebuffer *framebuffer)
{
    const int *size = NULL;
    for (int point = 0; point < FP_ATTACHMENT_POINTS; point++) {
        const fp_renderbuffer *renderbuffer = framebuffer->points[point].renderbuffer;
        if (!renderbuffer || !renderbuffer->samples)
            continue;
        if (size && memcmp(size, renderbuffer->texture->images[0].shape.size, 2 * sizeof *size) != 0)
            return true;
        size = renderbuffer->texture->images[0].shape.size;
    }
    return false;
}

static fp_completeness completeness_of(const fixpipe_context *ctx, const fp_framebuffer *framebuffer)
{
    const fp_completeness completeness = fp_framebuffer_completeness(framebuffer, fp_format_features(ctx));
    const bool is_webgl = ctx->device && fp_device_limits_of(ctx->device)->is_webgl;
    return completeness == FP_COMPLETE && is_webgl && has_unequal_sample_buffers(framebuffer) ? FP_UNSUPPORTED
                                                                                              : completeness;
}

static bool bind_target(fixpipe_context *ctx, bool is_drawn, fp_completeness *completeness)
{
    const fp_framebuffer *framebuffer = fp_bound_framebuffer(ctx, is_drawn);
    fp_lock_textures(ctx);
    *completeness = completeness_of(ctx, framebuffer);
    bool is_bound = *completeness == FP_COMPLETE;
    if (is_bound && ctx->device) {
        const fp_render_target target = fp_framebuffer_target(framebuffer, is_drawn);
        is_bound = fp_device_bind_target(ctx->device, is_drawn, &target);
    }
    fp_unlock_textures(ctx);
    return is_bound;
}

static void rebind(fixpipe_context *ctx, bool is_drawn, fp_framebuffer *framebuffer)
{
    fp_framebuffer **binding = is_drawn ? &ctx->framebuffers.drawn : &ctx->framebuffers.read;
    ctx->dirty |= FP_DIRTY_RASTER;
    if (*binding == framebuffer)
        return;
    if (ctx->device) {
        fp_lock_textures(ctx);
        fp_device_bind_target(ctx->device, is_drawn, NULL);
        fp_unlock_textures(ctx);
    }
    fp_retain((fp_object *)framebuffer);
    fp_release((fp_object *)*binding);
    *binding = framebuffer;
    ctx->framebuffers.bind_target = bind_target;
}

void fp_bind_framebuffer(fixpipe_context *ctx, GLenum target, GLuint framebuffer)
{
    bool is_drawn = false;
    if (!fp_check_framebuffer_target(ctx, target, &is_drawn))
        return;
    fp_object *object = framebuffer ? fp_acquire_or_create(ctx, true, framebuffer) : NULL;
    if (framebuffer && !object)
        return;
    rebind(ctx, is_drawn, (fp_framebuffer *)object);
    if (target == GL_FRAMEBUFFER)
        rebind(ctx, false, (fp_framebuffer *)object);
    fp_release(object);
}

void fp_gen_framebuffers(fixpipe_context *ctx, GLsizei n, GLuint *framebuffers)
{
    fp_generate_names(ctx, &ctx->shared->framebuffers, n, framebuffers);
}

void fp_delete_framebuffers(fixpipe_context *ctx, GLsizei n, const GLuint *framebuffers)
{
    if (!fp_check_name_array(ctx, n, framebuffers))
        return;
    for (GLsizei i = 0; i < n; i++) {
        fp_object *object = fp_names_acquire(&ctx->shared->framebuffers, framebuffers[i]);
        fp_names_remove(&ctx->shared->framebuffers, framebuffers[i], 1);
        if (object && object == (fp_object *)ctx->framebuffers.drawn)
            rebind(ctx, true, NULL);
        if (object && object == (fp_object *)ctx->framebuffers.read)
            rebind(ctx, false, NULL);
        fp_release(object);
    }
}

GLboolean fp_is_framebuffer(fixpipe_context *ctx, GLuint framebuffer)
{
    return fp_names_has_object(&ctx->shared->framebuffers, framebuffer);
}

GLenum fp_check_framebuffer_status(fixpipe_context *ctx, GLenum target)
{
    static const GLenum statuses[] = {[FP_COMPLETE] = GL_FRAMEBUFFER_COMPLETE,
                                      [FP_BAD_ATTACHMENT] = GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
                                      [FP_NO_ATTACHMENT] = GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
                                      [FP_UNEQUAL_SAMPLES] = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
                                      [FP_NO_DRAWN_IMAGE] = GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
                                      [FP_NO_READ_IMAGE] = GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER,
                                      [FP_UNSUPPORTED] = GL_FRAMEBUFFER_UNSUPPORTED};
    bool is_drawn = false;
    if (!fp_check_framebuffer_target(ctx, target, &is_drawn))
        return 0;
    const fp_framebuffer *framebuffer = fp_bound_framebuffer(ctx, is_drawn);
    if (!framebuffer) {
        /* A context that is current with no surface. */
        const fp_surface window = fp_surface_of(ctx, is_drawn);
        return window.color_bits[0] || window.is_object ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
    }
    fp_lock_textures(ctx);
    const fp_completeness completeness = completeness_of(ctx, framebuffer);
    fp_unlock_textures(ctx);
    return statuses[completeness];
}
