/* Texture images from the framebuffer (GL 1.5, section 3.8.2). */
#include "gl/context/context.h"

#include <stdlib.h>

/* Raises the error if the framebuffer lacks the buffer that such a texture is copied from. */
static bool check_source(fixpipe_context *ctx, const fp_image_shape *shape)
{
    const fp_storage *storage = shape->storage;
    const fp_image nothing = fp_tight_image(&(uint32_t){0}, 0, 0, 1, storage->format, storage->type);
    return fp_read_framebuffer(ctx, 0, 0, &nothing, FP_LUMINANCE_IS_RED);
}

/* False after GL_OUT_OF_MEMORY. */
static bool read_into_blocks(fixpipe_context *ctx, const fp_texture_image *image, const fp_texel_box *box,
                             GLint x, GLint y)
{
    void *memory = calloc((size_t)box->size[0] * box->size[1], 4);
    if (!memory) {
        fp_memory_error(ctx, "the texels");
        return false;
    }
    const fp_image pixels = fp_tight_image(memory, box->size[0], box->size[1], 1, GL_RGBA, GL_UNSIGNED_BYTE);
    fp_read_framebuffer(ctx, x, y, &pixels, FP_LUMINANCE_IS_RED);
    fp_write_texels(image, box, &pixels, NULL);
    free(memory);
    return true;
}

static void copy_box(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box, GLint x,
                     GLint y)
{
    const fp_texture_image *image = &target->texture->images[target->index];
    const GLenum format = image->shape.storage->format;
    ctx->dirty |= FP_DIRTY_RASTER;
    if (fp_box_is_empty(box))
        return;
    if (fp_host_keeps_texels(ctx) && fp_transfer_is_identity(&ctx->state.pixel.transfer, format) &&
        fp_device_copy_to_texture(
            ctx->device, target->texture, target->index, box,
            &(fp_pixel_read){.read_buffer = ctx->state.pixel.read_buffer, .x = x, .y = y}))
        return;
    if (!fp_open_texels(ctx, target))
        return;
    if (!fp_is_compressed(&image->shape)) {
        const fp_image texels = fp_texels_as_pixels(image, box);
        fp_read_framebuffer(ctx, x, y, &texels, FP_LUMINANCE_IS_RED);
    } else if (!read_into_blocks(ctx, image, box, x, y)) {
        return;
    }
    fp_commit_texels(ctx, target, box);
}

void fp_copy_tex_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level,
                       GLenum internalformat, GLint x, GLint y, GLsizei width, GLsizei height, GLint border)
{
    fp_image_shape shape = {.size = {width, height, 1}, .border = border};
    fp_image_target found;
    if (!fp_find_image_target(ctx, dimensions, target, level, false, &found) ||
        !fp_check_shape(ctx, &found, &shape))
        return;
    if (internalformat <= 4 || !fp_choose_texture_format(ctx, found.kind, internalformat, &shape)) {
        fp_enum_error(ctx, "internalformat", internalformat);
        return;
    }
    if (!fp_check_format_suits(ctx, &found, &shape) || !fp_admit_shape(ctx, &found, &shape) ||
        !fp_can_read(ctx, false) || !check_source(ctx, &shape))
        return;
    const fp_texel_box box = fp_whole_box(&shape);
    fp_lock_textures(ctx);
    if (!fp_same_shape(&shape, &found.texture->images[found.index].shape))
        fp_texture_define(found.texture, found.index, &shape, false);
    copy_box(ctx, &found, &box, x, y);
    fp_unlock_textures(ctx);
}

void fp_copy_tex_sub_image(fixpipe_context *ctx, int dimensions, GLenum target, GLint level, GLint xoffset,
                           GLint yoffset, GLint zoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    fp_texel_box box = {{xoffset, yoffset, zoffset}, {width, height, 1}};
    fp_image_target found;
    if (!fp_find_image_target(ctx, dimensions, target, level, false, &found) || !fp_can_read(ctx, false))
        return;
    fp_lock_textures(ctx);
    if (fp_check_box(ctx, &found, &box) && check_source(ctx, &found.texture->images[found.index].shape))
        copy_box(ctx, &found, &box, x, y);
    fp_unlock_textures(ctx);
}
