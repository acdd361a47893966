/* The checks that the commands on texture images share. */
#include "gl/context/context.h"

enum { MAX_SIZE = 1 << (FP_TEXTURE_LEVELS - 1), MAX_3D_SIZE = 2048, MAX_TEXELS = 1 << 28 };

static const struct {
    GLenum target, proxy;
} kinds[FP_TEXTURE_KINDS] = {{GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D},
                             {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D},
                             {GL_TEXTURE_RECTANGLE_ARB, GL_PROXY_TEXTURE_RECTANGLE_ARB},
                             {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D},
                             {GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_PROXY_TEXTURE_CUBE_MAP}};

int fp_texture_size_limit(const fixpipe_context *ctx, int kind)
{
    const int own = kind == FP_TEXTURE_3D ? MAX_3D_SIZE : MAX_SIZE;
    if (!ctx->device)
        return own;
    const fp_device_limits *limits = fp_device_limits_of(ctx->device);
    const int host = kind == FP_TEXTURE_3D     ? limits->texture_3d_size
                     : kind == FP_TEXTURE_CUBE ? limits->cube_map_size
                                               : limits->texture_size;
    return host < own ? host : own;
}

void fp_get_texture_limit(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const int kind = name == GL_MAX_3D_TEXTURE_SIZE         ? FP_TEXTURE_3D
                     : name == GL_MAX_CUBE_MAP_TEXTURE_SIZE ? FP_TEXTURE_CUBE
                                                            : FP_TEXTURE_2D;
    fp_answer_int(result, fp_texture_size_limit(ctx, kind));
}

void fp_get_anisotropy_limit(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    fp_answer(result, FP_KIND_FLOAT, &fp_device_limits_of(ctx->device)->anisotropy, 1);
}

bool fp_runs_while_compiling(fixpipe_context *ctx)
{
    return ctx->state.list.mode == GL_COMPILE && fp_admit(ctx, FP_GATE_PRIMITIVE);
}

bool fp_is_proxy(const fixpipe_context *ctx, GLenum target)
{
    for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++)
        if (kinds[kind].proxy == target)
            return fp_has_enum(ctx, target);
    return false;
}

bool fp_find_image_target(fixpipe_context *ctx, int dimensions, GLenum target, GLint level, bool allows_proxy,
                          fp_image_target *found)
{
    for (int kind = 0; kind < FP_TEXTURE_KINDS; kind++) {
        const GLenum face = target - kinds[kind].target;
        const bool is_real = face < (GLenum)fp_face_count(kind);
        if ((dimensions && dimensions != fp_axis_count(kind)) ||
            !(is_real || (allows_proxy && target == kinds[kind].proxy)))
            continue;
        if (kind == FP_TEXTURE_RECTANGLE && !fp_has_enum(ctx, target))
            break;
        if (kind == FP_TEXTURE_RECTANGLE && level) {
            fp_error(ctx, GL_INVALID_VALUE, "level is %d, but a rectangle texture has only level 0", level);
            return false;
        }
        if (level < 0 || level >= FP_TEXTURE_LEVELS || !(fp_texture_size_limit(ctx, kind) >> level)) {
            fp_error(ctx, GL_INVALID_VALUE, "level is %d, but must be from 0 to the logarithm of %d", level,
                     fp_texture_size_limit(ctx, kind));
            return false;
        }
        *found = (fp_image_target){kind, level, is_real ? fp_bound_texture(ctx, kind) : NULL,
                                   fp_image_index(is_real ? (int)face : 0, level)};
        return true;
    }
    fp_enum_error(ctx, "target", target);
    return false;
}

static bool check_signs(fixpipe_context *ctx, const int size[3])
{
    if (size[0] >= 0 && size[1] >= 0 && size[2] >= 0)
        return true;
    fp_error(ctx, GL_INVALID_VALUE, "the size is %d x %d x %d, but must not be negative", size[0], size[1],
             size[2]);
    return false;
}

bool fp_check_shape(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape)
{
    const bool can_have_one = target->kind != FP_TEXTURE_RECTANGLE;
    if (shape->border == 0 || (shape->border == 1 && can_have_one))
        return check_signs(ctx, shape->size);
    fp_error(ctx, GL_INVALID_VALUE, "border is %d, but must be 0%s", shape->border,
             can_have_one ? " or 1" : "");
    return false;
}

static void stay_quiet(fixpipe_context *ctx, GLenum error, const char *format, ...)
{
    (void)ctx, (void)error, (void)format;
}

static bool check_room(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape)
{
    fp_reporter *report = target->texture ? fp_error : stay_quiet;
    const int kind = target->kind, limit = fp_texture_size_limit(ctx, kind) >> target->level;
    uint64_t texels = fp_face_count(kind);
    for (int axis = 0; axis < 3; axis++) {
        const int inner = fp_inner_size(kind, shape, axis);
        if (inner < 0 || (inner > limit && axis < fp_axis_count(kind))) {
            report(ctx, GL_INVALID_VALUE,
                   "a side has %d texels within its border, but level %d can have 0 to %d", inner,
                   target->level, limit);
            return false;
        }
        texels *= inner;
    }
    const int size = fp_uncompressed(shape->storage)->size;
    const uint64_t most = size > 4 ? MAX_TEXELS / (size / 4) : MAX_TEXELS;
    if (kind == FP_TEXTURE_CUBE && shape->size[0] != shape->size[1])
        report(ctx, GL_INVALID_VALUE, "the size is %d x %d, but a cube's face must be square", shape->size[0],
               shape->size[1]);
    else if (texels > most)
        report(ctx, GL_OUT_OF_MEMORY, "a level of this format can have at most %d texels", (int)most);
    else
        return true;
    return false;
}

bool fp_admit_shape(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape)
{
    const bool has_room = check_room(ctx, target, shape);
    if (!target->texture)
        ctx->textures.proxies[target->kind][target->level] = has_room ? *shape : (fp_image_shape){0};
    return has_room && target->texture;
}

bool fp_check_whole_blocks(fixpipe_context *ctx, const fp_image_shape *shape, const fp_texel_box *box)
{
    for (int axis = 0; axis < 2; axis++) {
        const int start = box->at[axis], end = start + box->size[axis];
        if (start % FP_BLOCK_SIDE || (end % FP_BLOCK_SIDE && end != shape->size[axis])) {
            fp_error(ctx, GL_INVALID_OPERATION, "the texels from %d to %d are not whole blocks of 4", start,
                     end);
            return false;
        }
    }
    return true;
}

bool fp_check_compressed(fixpipe_context *ctx, const fp_image_shape *shape)
{
    if (!fp_is_compressed(shape))
        fp_error(ctx, GL_INVALID_OPERATION, "the image is not compressed");
    return fp_is_compressed(shape);
}

bool fp_check_box(fixpipe_context *ctx, const fp_image_target *target, fp_texel_box *box)
{
    const fp_image_shape *shape = &target->texture->images[target->index].shape;
    if (!check_signs(ctx, box->size))
        return false;
    if (!shape->format) {
        fp_error(ctx, GL_INVALID_OPERATION, "level %d of the texture has no image yet", target->level);
        return false;
    }
    for (int axis = 0; axis < 3; axis++) {
        const int border = fp_border_along(target->kind, shape, axis), end = shape->size[axis] - border;
        if (box->at[axis] < -border || box->at[axis] > end - box->size[axis]) {
            fp_error(ctx, GL_INVALID_VALUE, "%d texels from %coffset %d do not fit between %d and %d",
                     box->size[axis], "xyz"[axis], box -> at[axis], -border, end);
            return false;
        }
        box->at[axis] += border;
    }
    /* A program that asked for a generic format does not know of blocks. */
    return !fp_is_compressed(shape) || fp_has_generic_blocks(shape) || fp_check_whole_blocks(ctx, shape, box);
}

bool fp_check_depth_match(fixpipe_context *ctx, const fp_image_shape *shape, GLenum format)
{
    if (fp_has_depths(shape) == (format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL))
        return true;
    fp_error(ctx, GL_INVALID_OPERATION, "%s pixels do not go with a %s texture", FP_NAME(format),
             FP_NAME(shape->format));
    return false;
}

/* Cube maps of depths came after GL 1.5, but programs use them without asking. */
bool fp_check_format_suits(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape)
{
    if (fp_has_depths(shape) && target->kind == FP_TEXTURE_3D)
        fp_error(ctx, GL_INVALID_OPERATION, "a 3D texture cannot hold depths");
    else if (fp_is_compressed(shape) && !fp_kind_takes_blocks(target->kind))
        fp_error(ctx, GL_INVALID_ENUM, "only 2D textures and cube maps can be %s",
                 FP_NAME(shape->internal_format));
    else if (fp_is_compressed(shape) && shape->border)
        fp_error(ctx, GL_INVALID_OPERATION, "a compressed image cannot have a border");
    else
        return true;
    return false;
}
