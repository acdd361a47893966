#include "resource/framebuffer.h"

#include "util/macros.h"

#include <limits.h>
#include <stdlib.h>

fp_texture *fp_create_drawn_texture(fp_texture_store *store, const fp_image_shape *shape)
{
    static const fp_texture_parameters plain = {.min_filter = GL_NEAREST, .mag_filter = GL_NEAREST};
    fp_texture *texture = fp_texture_create(store, FP_TEXTURE_2D, 0, &plain);
    if (texture)
        texture->images[0].shape = *shape;
    return texture;
}

static void destroy_renderbuffer(fp_object *object)
{
    fp_texture_lock_and_release(((fp_renderbuffer *)object)->texture);
    free(object);
}

fp_renderbuffer *fp_renderbuffer_create(fp_texture_store *store, GLuint name)
{
    fp_renderbuffer *renderbuffer = malloc(sizeof *renderbuffer);
    if (!renderbuffer)
        return NULL;
    *renderbuffer = (fp_renderbuffer){
        .object = {.references = 1, .name = name, .destroy = destroy_renderbuffer},
        .texture = fp_create_drawn_texture(store, &(fp_image_shape){.internal_format = GL_RGBA})};
    if (renderbuffer->texture)
        return renderbuffer;
    free(renderbuffer);
    return NULL;
}

bool fp_renderbuffer_define(fp_renderbuffer *renderbuffer, const fp_format *format, const int size[2],
                            int samples)
{
    /* No host has textures of stencil indices alone. A renderbuffer is never sampled, so sRGB is kept as
     * plain RGBA.
     */
    const GLenum kept_as = format->base == GL_STENCIL_INDEX ? GL_DEPTH24_STENCIL8
                           : format->storage->is_srgb       ? GL_RGBA8
                                                            : format->name;
    const fp_image_shape shape = {.size = {size[0], size[1], 1},
                                  .internal_format = format->name,
                                  .format = format->base,
                                  .storage = fp_find_format(kept_as)->storage};
    if (samples == renderbuffer->samples && fp_same_shape(&shape, &renderbuffer->texture->images[0].shape))
        return true;
    fp_texture *texture = fp_create_drawn_texture(renderbuffer->texture->store, &shape);
    if (!texture)
        return false;
    fp_texture_release(renderbuffer->texture);
    renderbuffer->texture = texture;
    renderbuffer->samples = samples;
    return true;
}

static void destroy_framebuffer(fp_object *object)
{
    fp_framebuffer *framebuffer = (fp_framebuffer *)object;
    for (int point = 0; point < FP_ATTACHMENT_POINTS; point++) {
        fp_lock(&framebuffer->store->lock);
        fp_renderbuffer *detached = fp_framebuffer_attach(framebuffer, point, &(fp_attachment_point){0});
        fp_unlock(&framebuffer->store->lock);
        fp_release((fp_object *)detached);
    }
    free(framebuffer);
}

fp_framebuffer *fp_framebuffer_create(fp_texture_store *store, GLuint name)
{
    fp_framebuffer *framebuffer = malloc(sizeof *framebuffer);
    if (framebuffer)
        *framebuffer =
            (fp_framebuffer){.object = {.references = 1, .name = name, .destroy = destroy_framebuffer},
                             .store = store,
                             .buffers = {{GL_COLOR_ATTACHMENT0}, GL_COLOR_ATTACHMENT0}};
    return framebuffer;
}

fp_renderbuffer *fp_framebuffer_attach(fp_framebuffer *framebuffer, int point, const fp_attachment_point *to)
{
    const fp_attachment_point old = framebuffer->points[point];
    fp_retain((fp_object *)to->renderbuffer);
    if (to->texture)
        to->texture->references++;
    framebuffer->points[point] = *to;
    fp_texture_release(old.texture);
    return old.renderbuffer;
}

fp_attached_image fp_image_at(const fp_attachment_point *point)
{
    if (point->renderbuffer)
        return (fp_attached_image){.texture = point->renderbuffer->texture};
    return (fp_attached_image){point->texture, fp_image_index(point->face, point->level), point->layer};
}

static int samples_at(const fp_attachment_point *point)
{
    return point->renderbuffer ? point->renderbuffer->samples : 0;
}

/* ARB_framebuffer_object, section 4.4.4.1. */
static bool suits_point(fp_attached_image image, int point)
{
    const fp_image_shape *shape = fp_attached_shape(image);
    const int kind = image.texture->kind;
    const unsigned channels = fp_base_channels(shape->format);
    if (!fp_has_interior(kind, shape) || image.layer >= fp_inner_size(kind, shape, 2) ||
        fp_is_compressed(shape))
        return false;
    if (point < FP_COLOR_POINTS)
        return channels < FP_BIT(FP_DEPTH_CHANNEL);
    return channels & FP_BIT(point == FP_DEPTH_POINT ? FP_DEPTH_CHANNEL : FP_STENCIL_CHANNEL);
}

/* The initial choice may lack its image, as any may from GL 4.1 on: programs that attach only depth often
 * leave it as it is. */
static bool lacks_image(const fp_framebuffer *framebuffer, GLenum buffer)
{
    return buffer != GL_NONE && buffer != GL_COLOR_ATTACHMENT0 &&
           !fp_image_at(&framebuffer->points[buffer - GL_COLOR_ATTACHMENT0]).texture;
}

fp_completeness fp_framebuffer_completeness(const fp_framebuffer *framebuffer, unsigned features)
{
    const fp_attachment_point *points = framebuffer->points, *first = NULL;
    fp_completeness result = FP_COMPLETE;
    for (int point = 0; point < FP_ATTACHMENT_POINTS; point++) {
        const fp_attached_image image = fp_image_at(&points[point]);
        if (!image.texture)
            continue;
        if (!suits_point(image, point))
            return FP_BAD_ATTACHMENT;
        first = first ? first : &points[point];
        if (samples_at(&points[point]) != samples_at(first))
            result = FP_UNEQUAL_SAMPLES;
        else if (result == FP_COMPLETE &&
                 !fp_can_draw_into(fp_storage_on_host(fp_attached_shape(image)->storage, features), features))
            result = FP_UNSUPPORTED;
    }
    if (!first)
        return FP_NO_ATTACHMENT;
    for (int i = 0; i < FP_DRAW_BUFFERS; i++)
        if (lacks_image(framebuffer, framebuffer->buffers.drawn[i]))
            return FP_NO_DRAWN_IMAGE;
    if (lacks_image(framebuffer, framebuffer->buffers.read))
        return FP_NO_READ_IMAGE;
    /* GLES, like most desktop drivers, keeps the two in one image. */
    const fp_attached_image depth = fp_image_at(&points[FP_DEPTH_POINT]);
    const fp_attached_image stencil = fp_image_at(&points[FP_STENCIL_POINT]);
    const bool are_apart = depth.texture && stencil.texture && !fp_same_image(depth, stencil);
    return result == FP_COMPLETE && are_apart ? FP_UNSUPPORTED : result;
}

fp_render_target fp_framebuffer_target(const fp_framebuffer *framebuffer, bool is_drawn)
{
    fp_render_target target = {.size = {INT_MAX, INT_MAX}};
    fp_attached_image any = {0};
    for (int point = 0; point < FP_ATTACHMENT_POINTS; point++) {
        const fp_attached_image image = fp_image_at(&framebuffer->points[point]);
        if (!image.texture)
            continue;
        any = image;
        target.samples = samples_at(&framebuffer->points[point]);
        target.has_depth |= point == FP_DEPTH_POINT;
        target.has_stencil |= point == FP_STENCIL_POINT;
        if (point >= FP_COLOR_POINTS)
            target.images[FP_DEPTH_IMAGE] = image;
        for (int axis = 0; axis < 2; axis++) {
            const int size = fp_inner_size(image.texture->kind, fp_attached_shape(image), axis);
            target.size[axis] = size < target.size[axis] ? size : target.size[axis];
        }
    }
    const GLenum *buffers = is_drawn ? framebuffer->buffers.drawn : &framebuffer->buffers.read;
    for (int i = 0; i < (is_drawn ? FP_DRAW_BUFFERS : 1); i++) {
        if (buffers[i] != GL_NONE)
            target.images[i] = fp_image_at(&framebuffer->points[buffers[i] - GL_COLOR_ATTACHMENT0]);
        target.outputs |= target.images[i].texture ? FP_BIT(i) : 0;
    }
    if (!target.outputs && !target.images[FP_DEPTH_IMAGE].texture)
        target.images[0] = any;
    return target;
}
