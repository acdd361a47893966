/* Renderbuffer objects (ARB_framebuffer_object, sections 4.4.2.1 and 6.1.3). */
#include "gl/context/context.h"

static bool check_target(fixpipe_context *ctx, GLenum target)
{
    if (target != GL_RENDERBUFFER)
        FP_CHOICE_ERROR(ctx, "target", target, GL_RENDERBUFFER);
    return target == GL_RENDERBUFFER;
}

/* NULL after an error. */
static fp_renderbuffer *find_bound(fixpipe_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return NULL;
    if (!ctx->framebuffers.renderbuffer)
        fp_error(ctx, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->framebuffers.renderbuffer;
}

void fp_bind_renderbuffer(fixpipe_context *ctx, GLenum target, GLuint renderbuffer)
{
    if (!check_target(ctx, target))
        return;
    fp_object *object = renderbuffer ? fp_acquire_or_create(ctx, false, renderbuffer) : NULL;
    if (renderbuffer && !object)
        return;
    fp_release((fp_object *)ctx->framebuffers.renderbuffer);
    ctx->framebuffers.renderbuffer = (fp_renderbuffer *)object;
}

void fp_gen_renderbuffers(fixpipe_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    fp_generate_names(ctx, &ctx->shared->renderbuffers, n, renderbuffers);
}

void fp_delete_renderbuffers(fixpipe_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    if (!fp_check_name_array(ctx, n, renderbuffers))
        return;
    for (GLsizei i = 0; i < n; i++) {
        fp_object *object = fp_names_acquire(&ctx->shared->renderbuffers, renderbuffers[i]);
        fp_names_remove(&ctx->shared->renderbuffers, renderbuffers[i], 1);
        if (!object)
            continue;
        if (object == (fp_object *)ctx->framebuffers.renderbuffer)
            fp_bind_renderbuffer(ctx, GL_RENDERBUFFER, 0);
        fp_detach_deleted(ctx, object);
        fp_release(object);
    }
}

GLboolean fp_is_renderbuffer(fixpipe_context *ctx, GLuint renderbuffer)
{
    return fp_names_has_object(&ctx->shared->renderbuffers, renderbuffer);
}

static bool check_number(fixpipe_context *ctx, const char *what, GLsizei value, GLenum limit)
{
    const GLint most = fp_framebuffer_limit(ctx, limit);
    if (value < 0 || value > most)
        fp_error(ctx, GL_INVALID_VALUE, "%s is %d, but must be from 0 to %d", what, value, most);
    return value >= 0 && value <= most;
}

/* Every host has four samples, and the powers of two above that up to its limit. */
static int supported_samples(GLsizei wanted)
{
    int samples = wanted ? 4 : 0;
    while (samples < wanted)
        samples *= 2;
    return samples;
}

void fp_renderbuffer_storage(fixpipe_context *ctx, GLenum target, GLsizei samples, GLenum internalformat,
                             GLsizei width, GLsizei height)
{
    fp_renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer)
        return;
    const fp_format *format = internalformat > 4 ? fp_find_format(internalformat) : NULL;
    if (!format || format->storage->compression || (format->flags & FP_FORMAT_IS_GENERIC)) {
        fp_enum_error(ctx, "internalformat", internalformat);
        return;
    }
    if (!check_number(ctx, "width", width, GL_MAX_RENDERBUFFER_SIZE) ||
        !check_number(ctx, "height", height, GL_MAX_RENDERBUFFER_SIZE) ||
        !check_number(ctx, "samples", samples, GL_MAX_SAMPLES))
        return;
    fp_lock_textures(ctx);
    const bool is_defined = fp_renderbuffer_define(renderbuffer, format, (const int[]){width, height},
                                                   supported_samples(samples));
    fp_unlock_textures(ctx);
    ctx->dirty |= FP_DIRTY_RASTER;
    if (!is_defined)
        fp_memory_error(ctx, "the renderbuffer");
}

void fp_get_renderbuffer_parameter(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    const fp_renderbuffer *renderbuffer = find_bound(ctx, target);
    if (!renderbuffer)
        return;
    fp_lock_textures(ctx);
    const fp_image_shape shape = renderbuffer->texture->images[0].shape;
    const int samples = renderbuffer->samples;
    fp_unlock_textures(ctx);
    const GLenum channel = pname - GL_RENDERBUFFER_RED_SIZE;
    if (channel < FP_SIZE_QUERIES)
        fp_answer_int(result, fp_attachment_bits(&shape, channel));
    else if (pname == GL_RENDERBUFFER_WIDTH || pname == GL_RENDERBUFFER_HEIGHT)
        fp_answer_int(result, shape.size[pname == GL_RENDERBUFFER_HEIGHT]);
    else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT)
        fp_answer_int(result, (GLint)shape.internal_format);
    else if (pname == GL_RENDERBUFFER_SAMPLES)
        fp_answer_int(result, samples);
    else
        fp_enum_error(ctx, "pname", pname);
}
