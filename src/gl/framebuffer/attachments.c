/* Attaching images to a framebuffer object (ARB_framebuffer_object, sections 4.4.2.2 and 4.4.2.3), and
 * asking what is attached (section 6.1.3). */
#include "gl/context/host.h"

/* A range of attachment points, since GL_DEPTH_STENCIL_ATTACHMENT names two. */
typedef struct points {
    fp_framebuffer *framebuffer;
    int first, last;
} points;

static bool find_points(fixpipe_context *ctx, GLenum attachment, points *found)
{
    const GLenum color = attachment - GL_COLOR_ATTACHMENT0;
    if (color < FP_COLOR_POINTS) {
        found->first = found->last = (int)color;
    } else if (attachment == GL_DEPTH_ATTACHMENT || attachment == GL_STENCIL_ATTACHMENT ||
               attachment == GL_DEPTH_STENCIL_ATTACHMENT) {
        found->first = attachment == GL_STENCIL_ATTACHMENT ? FP_STENCIL_POINT : FP_DEPTH_POINT;
        found->last = attachment == GL_DEPTH_ATTACHMENT ? FP_DEPTH_POINT : FP_STENCIL_POINT;
    } else if (color < FP_ATTACHMENT_NAMES) {
        fp_error(ctx, GL_INVALID_OPERATION, "there are only %d colour attachments", FP_COLOR_POINTS);
        return false;
    } else {
        fp_enum_error(ctx, "attachment", attachment);
        return false;
    }
    return true;
}

static bool find_changed(fixpipe_context *ctx, GLenum target, GLenum attachment, points *found)
{
    bool is_drawn = false;
    if (!fp_check_framebuffer_target(ctx, target, &is_drawn))
        return false;
    found->framebuffer = fp_bound_framebuffer(ctx, is_drawn);
    if (!found->framebuffer)
        fp_error(ctx, GL_INVALID_OPERATION,
                 "no framebuffer object is bound, and a window's buffers are fixed");
    return found->framebuffer && find_points(ctx, attachment, found);
}

static void attach(fixpipe_context *ctx, const points *where, const fp_attachment_point *image)
{
    for (int point = where->first; point <= where->last; point++) {
        fp_lock_textures(ctx);
        fp_renderbuffer *detached = fp_framebuffer_attach(where->framebuffer, point, image);
        fp_unlock_textures(ctx);
        fp_release((fp_object *)detached);
    }
    ctx->dirty |= FP_DIRTY_RASTER;
}

void fp_framebuffer_renderbuffer(fixpipe_context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint renderbuffer)
{
    points where;
    if (renderbuffertarget != GL_RENDERBUFFER) {
        FP_CHOICE_ERROR(ctx, "renderbuffertarget", renderbuffertarget, GL_RENDERBUFFER);
        return;
    }
    if (!find_changed(ctx, target, attachment, &where))
        return;
    fp_object *object = fp_names_acquire(&ctx->shared->renderbuffers, renderbuffer);
    if (renderbuffer && !object)
        fp_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a renderbuffer that has been bound",
                 renderbuffer);
    else
        attach(ctx, &where, &(fp_attachment_point){.renderbuffer = (fp_renderbuffer *)object});
    fp_release(object);
}

/* The kind of texture that `textarget` names in a command of these dimensions, or -1. */
static int kind_of(int dimensions, GLenum textarget, int *face)
{
    const GLenum side = textarget - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    *face = side < FP_CUBE_FACES ? (int)side : 0;
    if (dimensions != 2)
        return dimensions == 1 ? (textarget == GL_TEXTURE_1D ? FP_TEXTURE_1D : -1)
                               : (textarget == GL_TEXTURE_3D ? FP_TEXTURE_3D : -1);
    if (side < FP_CUBE_FACES)
        return FP_TEXTURE_CUBE;
    return textarget == GL_TEXTURE_2D              ? FP_TEXTURE_2D
           : textarget == GL_TEXTURE_RECTANGLE_ARB ? FP_TEXTURE_RECTANGLE
                                                   : -1;
}

static bool check_image(fixpipe_context *ctx, GLuint name, int kind, const fp_attachment_point *image)
{
    if (!image->texture) {
        fp_error(ctx, GL_INVALID_OPERATION, "%u is not the name of a texture that has been bound", name);
        return false;
    }
    if (image->texture->kind != kind) {
        fp_error(ctx, GL_INVALID_OPERATION, "the command or its textarget does not suit texture %u", name);
        return false;
    }
    const int size = fp_texture_size_limit(ctx, kind);
    const int top = kind == FP_TEXTURE_RECTANGLE ? 0 : 31 - __builtin_clz((unsigned)size);
    if (image->level < 0 || image->level > top)
        fp_error(ctx, GL_INVALID_VALUE, "level is %d, but must be from 0 to %d", image->level, top);
    else if (image->layer < 0 || image->layer >= size)
        fp_error(ctx, GL_INVALID_VALUE, "the layer is %d, but must be from 0 to %d", image->layer, size - 1);
    else
        return true;
    return false;
}

void fp_framebuffer_texture(fixpipe_context *ctx, int dimensions, GLenum target, GLenum attachment,
                            GLenum textarget, GLuint texture, GLint level, GLint layer)
{
    points where;
    if (!find_changed(ctx, target, attachment, &where))
        return;
    if (!texture) {
        attach(ctx, &where, &(fp_attachment_point){0});
        return;
    }
    fp_attachment_point image = {.texture = fp_acquire_texture(ctx, texture), .level = level, .layer = layer};
    if (check_image(ctx, texture, kind_of(dimensions, textarget, &image.face), &image))
        attach(ctx, &where, &image);
    fp_lock_textures(ctx);
    fp_texture_release(image.texture);
    fp_unlock_textures(ctx);
}

/* ---- Queries ---- */

typedef struct description {
    GLenum type;
    GLuint name;
    GLint level, layer, bits[FP_SIZE_QUERIES];
    GLenum face;
    bool is_float, is_srgb;
} description;

int fp_attachment_bits(const fp_image_shape *shape, unsigned query)
{
    static const fp_channel channels[FP_SIZE_QUERIES] = {FP_RED_CHANNEL,   FP_GREEN_CHANNEL,
                                                         FP_BLUE_CHANNEL,  FP_ALPHA_CHANNEL,
                                                         FP_DEPTH_CHANNEL, FP_STENCIL_CHANNEL};
    return fp_channel_bits(shape->format, shape->storage, channels[query]);
}

static description describe_point(const fp_attachment_point *point)
{
    const fp_attached_image image = fp_image_at(point);
    if (!image.texture)
        return (description){.type = GL_NONE};
    const fp_image_shape *shape = fp_attached_shape(image);
    description found = {.type = point->texture ? GL_TEXTURE : GL_RENDERBUFFER,
                         .name = point->texture ? point->texture->name : point->renderbuffer->object.name,
                         .level = point->level,
                         .layer = point->layer};
    if (image.texture->kind == FP_TEXTURE_CUBE)
        found.face = GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)point->face;
    if (shape->storage) {
        found.is_float = shape->storage->is_float;
        found.is_srgb = fp_find_format(shape->internal_format)->storage->is_srgb;
    }
    for (unsigned i = 0; i < FP_SIZE_QUERIES; i++)
        found.bits[i] = fp_attachment_bits(shape, i);
    return found;
}

static bool describe_object(fixpipe_context *ctx, fp_framebuffer *framebuffer, GLenum attachment,
                            description *found)
{
    points where = {.framebuffer = framebuffer};
    if (!find_points(ctx, attachment, &where))
        return false;
    const fp_attachment_point *first = &framebuffer->points[where.first];
    fp_lock_textures(ctx);
    const bool is_one = fp_same_image(fp_image_at(first), fp_image_at(&framebuffer->points[where.last]));
    *found = describe_point(first);
    fp_unlock_textures(ctx);
    if (!is_one)
        fp_error(ctx, GL_INVALID_OPERATION, "the depth and stencil attachments differ");
    return is_one;
}

static bool describe_window(fixpipe_context *ctx, GLenum attachment, description *found)
{
    const fp_surface *window = fp_window_of(ctx);
    bool exists = false;
    *found = (description){0};
    if (attachment == GL_DEPTH || attachment == GL_STENCIL) {
        found->bits[4] = window->depth_bits;
        found->bits[5] = window->stencil_bits;
        found->is_float = attachment == GL_DEPTH && window->has_float_depth;
        exists = attachment == GL_DEPTH ? window->depth_bits : window->stencil_bits;
    } else if ((attachment >= GL_FRONT_LEFT && attachment <= GL_BACK_RIGHT) ||
               (attachment >= GL_AUX0 && attachment <= GL_AUX3)) {
        memcpy(found->bits, window->color_bits, sizeof window->color_bits);
        found->is_float = window->has_float_color;
        exists = fp_has_color_buffer(ctx, attachment);
    } else {
        fp_enum_error(ctx, "a window's attachment", attachment);
        return false;
    }
    found->type = exists ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
    return true;
}

/* False for a name that such an attachment lacks. */
static bool find_value(const description *found, GLenum attachment, GLenum pname, GLint *value)
{
    const GLenum channel = pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE;
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: *value = (GLint)found->type; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        *value = (GLint)found->name;
        return found->type != GL_FRAMEBUFFER_DEFAULT;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: *value = found->level; break;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE: *value = (GLint)found->face; break;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: *value = found->layer; break;
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: *value = found->is_srgb ? GL_SRGB : GL_LINEAR; return true;
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        *value = attachment == GL_STENCIL_ATTACHMENT || attachment == GL_STENCIL ? GL_INDEX
                 : found->is_float                                               ? GL_FLOAT
                                                                                 : GL_UNSIGNED_NORMALIZED;
        return true;
    default:
        *value = channel < FP_COUNT_OF(found->bits) ? found->bits[channel] : 0;
        return channel < FP_COUNT_OF(found->bits);
    }
    return found->type == GL_TEXTURE || found->type == GL_NONE;
}

void fp_get_framebuffer_attachment_parameter(fixpipe_context *ctx, GLenum target, GLenum attachment,
                                             GLenum pname, fp_result result)
{
    bool is_drawn = false;
    if (!fp_check_framebuffer_target(ctx, target, &is_drawn))
        return;
    fp_framebuffer *framebuffer = fp_bound_framebuffer(ctx, is_drawn);
    description found;
    GLint value = 0;
    if (!(framebuffer ? describe_object(ctx, framebuffer, attachment, &found)
                      : describe_window(ctx, attachment, &found)))
        return;
    if (!find_value(&found, attachment, pname, &value))
        fp_enum_error(ctx, "pname", pname);
    else if (found.type == GL_NONE && pname != GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE &&
             pname != GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        fp_error(ctx, GL_INVALID_OPERATION, "nothing is attached to %s", FP_NAME(attachment));
    else if (attachment == GL_DEPTH_STENCIL_ATTACHMENT && pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        fp_error(ctx, GL_INVALID_OPERATION, "depth and stencil have two types of component");
    else
        fp_answer_int(result, value);
}
