/* Images that come and go as compressed blocks (GL 1.5, sections 3.8.3 and 6.1.4). */
#include "gl/context/context.h"

/* Sets the shape's formats. These commands take only specific ones. */
static bool choose_format(fixpipe_context *ctx, const fp_image_target *target, GLenum format,
                          fp_image_shape *shape)
{
    if (fp_choose_texture_format(ctx, target->kind, format, shape) && fp_is_compressed(shape) &&
        !fp_has_generic_blocks(shape))
        return fp_check_format_suits(ctx, target, shape);
    fp_error(ctx, GL_INVALID_ENUM, "%s is not a specific compressed format that fixpipe has",
             FP_NAME(format));
    return false;
}

/* A context with no compressed format refuses the format before all else. */
static bool check_any_format(fixpipe_context *ctx, GLenum target, GLenum format)
{
    if (!fp_has(ctx, FP_EXT_texture_compression_s3tc))
        fp_error(ctx, GL_INVALID_ENUM,
                 "%s is not a specific compressed format of %s: a GL 1.5 context has none", FP_NAME(format),
                 FP_NAME(target));
    return fp_has(ctx, FP_EXT_texture_compression_s3tc);
}

static bool check_byte_count(fixpipe_context *ctx, const fp_image_shape *shape, GLsizei bytes)
{
    if (bytes >= 0 && (uint64_t)bytes == fp_shape_bytes(shape))
        return true;
    fp_error(ctx, GL_INVALID_VALUE, "imageSize is %d, but %d x %d texels of this format take %.0f bytes",
             bytes, shape->size[0], shape->size[1], (double)fp_shape_bytes(shape));
    return false;
}

/* A list's own copy is no offset, whatever buffer is bound when the list runs. */
static bool locate_blocks(fixpipe_context *ctx, fp_reporter *report, bool is_offset, GLsizei bytes,
                          const void **data)
{
    return !is_offset || fp_locate_bytes(ctx, report, FP_UNPACK, data, bytes > 0 ? (size_t)bytes : 0, 1);
}

void fp_compressed_tex_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level,
                             GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                             GLint border, GLsizei imageSize, const void *data, bool is_offset)
{
    fp_image_shape shape = {.size = {width, height, depth}, .border = border};
    fp_image_target found;
    if (!check_any_format(ctx, target, internalformat) ||
        !fp_find_image_target(ctx, dimensions, target, level, true, &found) ||
        !choose_format(ctx, &found, internalformat, &shape) || !fp_check_shape(ctx, &found, &shape) ||
        !check_byte_count(ctx, &shape, imageSize) || !fp_admit_shape(ctx, &found, &shape) ||
        !locate_blocks(ctx, fp_error, is_offset, imageSize, &data))
        return;
    const fp_texel_box box = fp_whole_box(&shape);
    const bool has_blocks = data && imageSize;
    fp_lock_textures(ctx);
    if (fp_define_image(ctx, &found, &shape, has_blocks)) {
        if (has_blocks)
            memcpy(found.texture->images[found.index].texels, data, (size_t)imageSize);
        fp_commit_texels(ctx, &found, &box);
    }
    fp_unlock_textures(ctx);
}

void fp_compile_compressed_tex_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level,
                                     GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                                     GLint border, GLsizei imageSize, const void *data, bool is_offset)
{
    /* Where the command can only fail, `data` need not be readable. */
    if (fp_is_proxy(ctx, target)) {
        if (fp_runs_while_compiling(ctx))
            fp_compressed_tex_image(ctx, dimensions, target, level, internalformat, width, height, depth,
                                    border, imageSize, data, is_offset);
    } else if (locate_blocks(ctx, fp_record_error, is_offset, imageSize, &data)) {
        fp_record_compressed_tex_image(ctx, dimensions, target, level, internalformat, width, height, depth,
                                       border, imageSize,
                                       fp_has(ctx, FP_EXT_texture_compression_s3tc) ? data : NULL, false);
    }
}

static void replace_blocks(fixpipe_context *ctx, const fp_image_target *target, fp_texel_box box,
                           const fp_texture_image *part, GLsizei bytes)
{
    const fp_texture_image *image = &target->texture->images[target->index];
    if (!fp_check_box(ctx, target, &box))
        return;
    if (image->shape.storage != part->shape.storage) {
        fp_error(ctx, GL_INVALID_OPERATION, "format is %s, but the image is %s",
                 FP_NAME(part->shape.internal_format), FP_NAME(image->shape.storage->name));
        return;
    }
    if (!fp_check_whole_blocks(ctx, &image->shape, &box) || !check_byte_count(ctx, &part->shape, bytes) ||
        !part->texels || !bytes || !fp_open_texels(ctx, target))
        return;
    const size_t row_size = (size_t)(fp_block(part, 0, FP_BLOCK_SIDE) - part->texels);
    for (int y = 0; y < box.size[1]; y += FP_BLOCK_SIDE)
        memcpy(fp_block(image, box.at[0], box.at[1] + y), fp_block(part, 0, y), row_size);
    fp_commit_texels(ctx, target, &box);
}

void fp_compressed_tex_sub_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level,
                                 GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                 GLsizei depth, GLenum format, GLsizei imageSize, const void *data,
                                 bool is_offset)
{
    fp_texture_image part = {.shape.size = {width, height, depth}};
    fp_image_target found;
    if (!check_any_format(ctx, target, format) ||
        !fp_find_image_target(ctx, dimensions, target, level, false, &found) ||
        !choose_format(ctx, &found, format, &part.shape) ||
        !locate_blocks(ctx, fp_error, is_offset, imageSize, &data))
        return;
    part.texels = (uint8_t *)data;
    fp_lock_textures(ctx);
    replace_blocks(ctx, &found, (fp_texel_box){{xoffset, yoffset, zoffset}, {width, height, depth}}, &part,
                   imageSize);
    fp_unlock_textures(ctx);
}

void fp_compile_compressed_tex_sub_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level,
                                         GLint xoffset, GLint yoffset, GLint zoffset, GLsizei width,
                                         GLsizei height, GLsizei depth, GLenum format, GLsizei imageSize,
                                         const void *data, bool is_offset)
{
    if (locate_blocks(ctx, fp_record_error, is_offset, imageSize, &data))
        fp_record_compressed_tex_sub_image(ctx, dimensions, target, level, xoffset, yoffset, zoffset, width,
                                           height, depth, format, imageSize,
                                           fp_has(ctx, FP_EXT_texture_compression_s3tc) ? data : NULL, false);
}

void fp_get_compressed_tex_image(fixpipe_context *ctx, GLenum target, GLint level, void *img)
{
    fp_image_target found;
    if (!fp_find_image_target(ctx, 0, target, level, false, &found))
        return;
    fp_lock_textures(ctx);
    const fp_texture_image *image = &found.texture->images[found.index];
    const size_t bytes = (size_t)fp_shape_bytes(&image->shape);
    const void *place = img;
    if (fp_check_compressed(ctx, &image->shape) &&
        fp_locate_bytes(ctx, fp_error, FP_PACK, &place, bytes, 1) && place && bytes &&
        fp_open_texels(ctx, &found))
        memcpy((void *)place, image->texels, bytes);
    fp_unlock_textures(ctx);
}
