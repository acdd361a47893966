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

static void refuse_as_uncompressed(fixpipe_context *ctx)
{
    fp_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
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
    case GL_TEXTURE_INTERNAL_FORMAT: value = shape.format ? shape.internal_format : GL_RGBA; break;
    case GL_TEXTURE_COMPRESSED: value = GL_FALSE; break;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE: refuse_as_uncompressed(ctx); return;
    default: value = fp_texture_format_bits(shape.format, pname); break;
    }
    if (value < 0)
        fp_enum_error(ctx, "pname", pname);
    else
        fp_answer_int(result, value);
}

/* Table 6.1: channels that the format lacks read as 0, or as 1 for alpha. Nothing else looks at them. */
static void fill_missing_channels(fp_texture_image *image)
{
    const GLenum format = image->shape.format;
    if (format == GL_RGBA || format == GL_DEPTH_COMPONENT)
        return;
    const uint8_t red = format == GL_ALPHA ? 0 : 255, others = format == GL_RGB ? 255 : 0;
    const uint8_t alpha = fp_texture_format_bits(format, GL_TEXTURE_ALPHA_SIZE) ? 0 : 255;
    uint32_t kept, opaque;
    memcpy(&kept, (uint8_t[4]){red, others, others, 255}, sizeof kept);
    memcpy(&opaque, (uint8_t[4]){0, 0, 0, alpha}, sizeof opaque);
    for (uint32_t *texel = image->texels, *end = fp_texel(image, 0, 0, image->shape.size[2]); texel < end;
         texel++)
        *texel = (*texel & kept) | opaque;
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
        fp_check_depth_match(ctx, image->shape.format, format) && pixels && fp_open_texels(ctx, &found)) {
        fill_missing_channels(image);
        const fp_image texels = fp_texels_as_pixels(image, &box);
        fp_convert_image(&packed, &texels, NULL, FP_LUMINANCE_IS_RED);
    }
    fp_unlock_textures(ctx);
}

void fp_get_compressed_tex_image(fixpipe_context *ctx, GLenum target, GLint level)
{
    fp_image_target found;
    if (fp_find_image_target(ctx, 0, target, level, false, &found))
        refuse_as_uncompressed(ctx);
}
