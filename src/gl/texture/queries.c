/* Queries of texture images (GL 1.5, sections 6.1.3 and 6.1.4). */
#include "gl/context/context.h"

static fp_image_shape shape_of(fixpipe_context *ctx, const fp_image_target *target)
{
    if (!target->texture)
        return ctx->textures.proxies[target->kind][target->level];
    fp_lock_textures(ctx);
    const fp_image_shape shape = target->texture->images[target->index].shape;
    fp_unlock_textures(ctx);
    return shape;
}

static GLenum internal_format_of(const fp_image_shape *shape)
{
    return fp_is_compressed(shape) ? shape->storage->name : shape->format ? shape->internal_format : GL_RGBA;
}

/* A proxy has no blocks to count. */
static void answer_byte_count(fixpipe_context *ctx, const fp_image_target *target,
                              const fp_image_shape *shape, fp_result result)
{
    if (fp_check_compressed(ctx, target->texture ? shape : &(fp_image_shape){0}))
        fp_answer_int(result, (GLint)fp_shape_bytes(shape));
}

void fp_get_tex_level_parameter(fixpipe_context *ctx, GLenum target, GLint level, GLenum pname,
                                fp_result result)
{
    fp_image_target found;
    if (!fp_find_image_target(ctx, 0, target, level, true, &found))
        return;
    const fp_image_shape shape = shape_of(ctx, &found);
    int value;
    switch (pname) {
    case GL_TEXTURE_WIDTH: value = shape.size[0]; break;
    case GL_TEXTURE_HEIGHT: value = shape.size[1]; break;
    case GL_TEXTURE_DEPTH: value = shape.size[2]; break;
    case GL_TEXTURE_BORDER: value = shape.border; break;
    case GL_TEXTURE_INTERNAL_FORMAT: value = (int)internal_format_of(&shape); break;
    case GL_TEXTURE_COMPRESSED: value = fp_is_compressed(&shape); break;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE: answer_byte_count(ctx, &found, &shape, result); return;
    default: value = fp_describe_texture_format(ctx, &shape, pname); break;
    }
    if (value < 0)
        fp_enum_error(ctx, "pname", pname);
    else
        fp_answer_int(result, value);
}

static bool check_has_stencil(fixpipe_context *ctx, const fp_image_shape *shape)
{
    if (!shape->storage->stencil_bits)
        fp_error(ctx, GL_INVALID_OPERATION,
                 "format is GL_DEPTH_STENCIL, but the image has no stencil indices");
    return shape->storage->stencil_bits;
}

void fp_get_tex_image(fixpipe_context *ctx, GLenum target, GLint level, GLenum format, GLenum type,
                      void *pixels)
{
    fp_image_target found;
    if (!fp_find_image_target(ctx, 0, target, level, false, &found))
        return;
    if (format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX) {
        fp_enum_error(ctx, "format", format);
        return;
    }
    fp_lock_textures(ctx);
    fp_texture_image *image = &found.texture->images[found.index];
    const fp_texel_box box = fp_whole_box(&image->shape);
    const fp_client_image client = {
        fp_axis_count(found.kind), box.size[0], box.size[1], box.size[2], format, type, pixels, NULL};
    fp_image packed;
    if (fp_locate_packed(ctx, &client, &packed) && !fp_box_is_empty(&box) &&
        fp_check_depth_match(ctx, &image->shape, format) &&
        (format != GL_DEPTH_STENCIL || check_has_stencil(ctx, &image->shape)) && packed.pixels &&
        fp_open_texels(ctx, &found)) {
        packed.is_unclamped = image->shape.storage->is_float;
        fp_read_texels(image, &box, &packed);
    }
    fp_unlock_textures(ctx);
}
