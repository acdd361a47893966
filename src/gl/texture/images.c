/* Texture images from the program's memory (GL 1.5, sections 3.8.1 to 3.8.3). */
#include "gl/context/context.h"

#include <stdlib.h>

fp_image fp_texels_as_pixels(const fp_texture_image *image, const fp_texel_box *box)
{
    const bool is_depth = image->shape.format == GL_DEPTH_COMPONENT;
    const int *size = image->shape.size;
    const fp_image whole = fp_tight_image(image->texels, size[0], size[1], size[2], fp_texel_format(is_depth),
                                          fp_texel_type(is_depth));
    return fp_crop_image(&whole, box->at[0], box->at[1], box->at[2], box->size[0], box->size[1],
                         box->size[2]);
}

bool fp_open_texels(fixpipe_context *ctx, const fp_image_target *target)
{
    fp_texture_image *image = &target->texture->images[target->index];
    if ((!image->on_host || !ctx->device || fp_device_fetch_texture(ctx->device, target->texture)) &&
        fp_texture_allocate(image))
        return true;
    fp_memory_error(ctx, "the texels");
    return false;
}

void fp_commit_texels(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box)
{
    if (!fp_texture_commit(target->texture, target->index, box))
        fp_memory_error(ctx, "the mipmaps");
    ctx->dirty |= FP_DIRTY_RASTER;
}

static void unpack(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box,
                   const fp_image *source)
{
    const fp_image texels = fp_texels_as_pixels(&target->texture->images[target->index], box);
    fp_convert_image(&texels, source, &ctx->state.pixel.transfer, FP_LUMINANCE_IS_RED);
}

static void replace_image(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape,
                          const fp_image *source)
{
    const fp_texel_box box = fp_whole_box(shape);
    const bool has_texels = source->pixels && !fp_box_is_empty(&box);
    if (!fp_texture_define(target->texture, target->index, shape, has_texels)) {
        fp_memory_error(ctx, "the texels");
        return;
    }
    if (has_texels)
        unpack(ctx, target, &box, source);
    fp_commit_texels(ctx, target, &box);
}

void fp_tex_image(fixpipe_context *ctx, GLenum target, GLint level, GLint internalformat, GLint border,
                  const fp_client_image *image)
{
    fp_image_shape shape = {.size = {image->width, image->height, image->depth}, .border = border};
    /* The format is checked alone first: an absurd size is GL_INVALID_VALUE, not GL_OUT_OF_MEMORY. */
    fp_client_image empty = *image;
    empty.width = empty.height = empty.depth = 0;
    fp_image_target found;
    fp_image source;
    if (!fp_find_image_target(ctx, image->dimensions, target, level, true, &found) ||
        !fp_check_shape(ctx, &shape) || !fp_locate_texels(ctx, &empty, &source))
        return;
    if (!fp_choose_texture_format((GLenum)internalformat, &shape)) {
        fp_error(ctx, GL_INVALID_VALUE, "%s is not an internal format", FP_NAME((GLenum)internalformat));
        return;
    }
    if (!fp_check_depth_match(ctx, shape.format, image->format) || !fp_check_depth_kind(ctx, &found, &shape))
        return;
    const bool has_room = fp_check_room(ctx, &found, &shape);
    if (!found.texture) {
        ctx->textures.proxies[found.kind][level] = has_room ? shape : (fp_image_shape){0};
    } else if (has_room && fp_locate_texels(ctx, image, &source)) {
        fp_lock_textures(ctx);
        replace_image(ctx, &found, &shape, &source);
        fp_unlock_textures(ctx);
    }
}

/* A command on a proxy runs at once, and only once, whatever the list's mode. */
static bool runs_while_compiling(fixpipe_context *ctx)
{
    return ctx->state.list.mode == GL_COMPILE && fp_admit(ctx, FP_GATE_PRIMITIVE);
}

void fp_compile_tex_image(fixpipe_context *ctx, GLenum target, GLint level, GLint internalformat,
                          GLint border, const fp_client_image *image)
{
    if (!fp_is_proxy(target))
        fp_record_tex_image(ctx, target, level, internalformat, border, image);
    else if (runs_while_compiling(ctx))
        fp_tex_image(ctx, target, level, internalformat, border, image);
}

/* Changes an image that only the host has, without reading it back. False if that cannot be done. */
static bool write_on_host(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box,
                          const fp_image *source)
{
    const fp_texture_image *image = &target->texture->images[target->index];
    if (!image->on_host || !fp_host_keeps_texels(ctx))
        return false;
    fp_texture_image part = {.shape = image->shape};
    memcpy(part.shape.size, box->size, sizeof box->size);
    if (!fp_texture_allocate(&part))
        return false;
    const fp_texel_box whole = fp_whole_box(&part.shape);
    const fp_image texels = fp_texels_as_pixels(&part, &whole);
    fp_convert_image(&texels, source, &ctx->state.pixel.transfer, FP_LUMINANCE_IS_RED);
    const bool succeeded = fp_device_write_texture(ctx->device, target->texture, target->index, box, part.texels);
    free(part.texels);
    ctx->dirty |= FP_DIRTY_RASTER;
    return succeeded;
}

void fp_tex_sub_image(fixpipe_context *ctx, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                      GLint zoffset, const fp_client_image *image)
{
    fp_texel_box box = {{xoffset, yoffset, zoffset}, {image->width, image->height, image->depth}};
    fp_image_target found;
    fp_image source;
    if (!fp_find_image_target(ctx, image->dimensions, target, level, false, &found) ||
        !fp_locate_texels(ctx, image, &source))
        return;
    fp_lock_textures(ctx);
    if (fp_check_box(ctx, &found, &box) &&
        fp_check_depth_match(ctx, found.texture->images[found.index].shape.format, image->format) &&
        source.pixels && !fp_box_is_empty(&box) && !write_on_host(ctx, &found, &box, &source) && fp_open_texels(ctx, &found)) {
        unpack(ctx, &found, &box, &source);
        fp_commit_texels(ctx, &found, &box);
    }
    fp_unlock_textures(ctx);
}

/* These commands take only specific formats, and GL_NUM_COMPRESSED_TEXTURE_FORMATS is 0. */
void fp_compressed_tex_image(fixpipe_context *ctx, GLenum target, GLenum format)
{
    fp_error(ctx, GL_INVALID_ENUM, "%s is not a specific compressed format of %s: fixpipe has none",
             FP_NAME(format), FP_NAME(target));
}

void fp_compile_compressed_tex_image(fixpipe_context *ctx, GLenum target, GLenum format)
{
    if (!fp_is_proxy(target))
        fp_record_compressed_tex_image(ctx, target, format);
    else if (runs_while_compiling(ctx))
        fp_compressed_tex_image(ctx, target, format);
}
