/* Texture images from the program's memory (GL 1.5, sections 3.8.1 to 3.8.3). */
#include "gl/context/context.h"

#include <stdlib.h>

bool fp_define_image(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape,
                     bool allocates)
{
    if (fp_texture_define(target->texture, target->index, shape, allocates))
        return true;
    fp_memory_error(ctx, "the texels");
    return false;
}

bool fp_open_texels(fixpipe_context *ctx, const fp_image_target *target)
{
    fp_texture_image *image = &target->texture->images[target->index];
    /* Later draws into the texture have to claim it for the host again. */
    if (image->on_host)
        ctx->dirty |= FP_DIRTY_RASTER;
    if ((!image->on_host || !ctx->device || fp_device_fetch_texture(ctx->device, target->texture)) &&
        fp_texture_allocate(image))
        return true;
    fp_memory_error(ctx, "the texels");
    return false;
}

void fp_commit_texels(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box)
{
    /* A linked GL 1.5 program may count on textures that outlive a host which it has not detached. */
    target->texture->keeps_texels |= !fp_has(ctx, FP_GL21) && !ctx->textures.host_group;
    if (!fp_texture_commit(target->texture, target->index, box))
        fp_memory_error(ctx, "the mipmaps");
    ctx->dirty |= FP_DIRTY_RASTER;
}

void fp_generate_mipmaps(fixpipe_context *ctx, fp_texture *texture)
{
    const int base = texture->parameters.base_level, faces = fp_face_count(texture->kind);
    bool is_on_host = false;
    for (int face = 0; face < faces; face++)
        is_on_host |= texture->images[fp_image_index(face, base)].on_host;
    ctx->dirty |= FP_DIRTY_RASTER;
    if (is_on_host && fp_host_keeps_texels(ctx) && fp_device_generate_mipmaps(ctx->device, texture))
        return;
    bool succeeded = !is_on_host || !ctx->device || fp_device_fetch_texture(ctx->device, texture);
    for (int face = 0; face < faces && succeeded; face++)
        succeeded = fp_texture_generate_mipmaps(texture, face);
    if (!succeeded)
        fp_memory_error(ctx, "the mipmaps");
}

static void unpack(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box,
                   const fp_image *source)
{
    fp_write_texels(&target->texture->images[target->index], box, source, &ctx->state.pixel.transfer);
}

static void replace_image(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape,
                          const fp_image *source)
{
    const fp_texel_box box = fp_whole_box(shape);
    const bool has_texels = source->pixels && !fp_box_is_empty(&box);
    if (!fp_define_image(ctx, target, shape, has_texels))
        return;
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
        !fp_check_shape(ctx, &found, &shape) || !fp_locate_texels(ctx, &empty, &source))
        return;
    if (!fp_choose_texture_format(ctx, found.kind, (GLenum)internalformat, &shape)) {
        fp_error(ctx, GL_INVALID_VALUE, "%s is not an internal format", FP_NAME((GLenum)internalformat));
        return;
    }
    if (fp_check_depth_match(ctx, &shape, image->format) && fp_check_format_suits(ctx, &found, &shape) &&
        fp_admit_shape(ctx, &found, &shape) && fp_locate_texels(ctx, image, &source)) {
        fp_lock_textures(ctx);
        replace_image(ctx, &found, &shape, &source);
        fp_unlock_textures(ctx);
    }
}

void fp_compile_tex_image(fixpipe_context *ctx, GLenum target, GLint level, GLint internalformat,
                          GLint border, const fp_client_image *image)
{
    if (!fp_is_proxy(ctx, target))
        fp_record_tex_image(ctx, target, level, internalformat, border, image);
    else if (fp_runs_while_compiling(ctx))
        fp_tex_image(ctx, target, level, internalformat, border, image);
}

/* Changes an image that only the host has, without reading it back. False if that cannot be done. */
static bool write_on_host(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box,
                          const fp_image *source)
{
    const fp_texture_image *image = &target->texture->images[target->index];
    if (!image->on_host || image->is_dropped || !fp_host_keeps_texels(ctx))
        return false;
    fp_texture_image part = {.shape = image->shape};
    memcpy(part.shape.size, box->size, sizeof box->size);
    if (!fp_texture_allocate(&part))
        return false;
    const fp_texel_box whole = fp_whole_box(&part.shape);
    fp_write_texels(&part, &whole, source, &ctx->state.pixel.transfer);
    const bool succeeded = fp_device_write_texture(ctx->device, target->texture, target->index, box, &part);
    free(part.texels);
    ctx->dirty |= FP_DIRTY_RASTER;
    return succeeded;
}

static void replace_box(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box,
                        const fp_image *source)
{
    fp_texture_image *image = &target->texture->images[target->index];
    const fp_texel_box whole = fp_whole_box(&image->shape);
    const bool leaves_stencil = image->shape.storage->stencil_bits && source->format != GL_DEPTH_STENCIL;
    if (!leaves_stencil && write_on_host(ctx, target, box, source))
        return;
    /* What is overwritten need not be read back. */
    if ((!leaves_stencil && fp_same_box(box, &whole) && fp_texture_allocate(image)) ||
        fp_open_texels(ctx, target)) {
        unpack(ctx, target, box, source);
        fp_commit_texels(ctx, target, box);
    }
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
        fp_check_depth_match(ctx, &found.texture->images[found.index].shape, image->format) &&
        source.pixels && !fp_box_is_empty(&box))
        replace_box(ctx, &found, &box, &source);
    fp_unlock_textures(ctx);
}
