/* The size of an image in the scene's memory, under the GL's pixel-store state (OpenGL 1.5, 3.6.4). */
#include "cli/scene/player.h"

#include "image/image.h"

#include <math.h>

enum { STIPPLE_SIDE = 32 };

typedef struct image {
    double width, height, depth;
    bool is_volume;
} image;

size_t fp_packed_pixel_size(GLenum type)
{
    switch (type) {
    case GL_UNSIGNED_BYTE_3_3_2:
    case GL_UNSIGNED_BYTE_2_3_3_REV: return 1;
    case GL_UNSIGNED_SHORT_5_6_5:
    case GL_UNSIGNED_SHORT_5_6_5_REV:
    case GL_UNSIGNED_SHORT_4_4_4_4:
    case GL_UNSIGNED_SHORT_4_4_4_4_REV:
    case GL_UNSIGNED_SHORT_5_5_5_1:
    case GL_UNSIGNED_SHORT_1_5_5_5_REV: return 2;
    case GL_UNSIGNED_INT_8_8_8_8:
    case GL_UNSIGNED_INT_8_8_8_8_REV:
    case GL_UNSIGNED_INT_10_10_10_2:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_24_8_EXT: return 4;
    case GL_FLOAT_32_UNSIGNED_INT_24_8_REV: return 8;
    default: return 0;
    }
}

/* Any other format counts as the widest, in case the GL knows it. */
static int components_of(GLenum format)
{
    switch (format) {
    case GL_COLOR_INDEX:
    case GL_STENCIL_INDEX:
    case GL_DEPTH_COMPONENT:
    case GL_RED:
    case GL_GREEN:
    case GL_BLUE:
    case GL_ALPHA:
    case GL_LUMINANCE: return 1;
    case GL_RG:
    case GL_LUMINANCE_ALPHA: return 2;
    case GL_RGB:
    case GL_BGR: return 3;
    default: return 4;
    }
}

static double bytes_per_pixel(GLenum format, GLenum type)
{
    if (type == GL_BITMAP)
        return 1.0 / 8;
    if (fp_packed_pixel_size(type) > 0)
        return (double)fp_packed_pixel_size(type);
    return components_of(format) *
           (type == GL_HALF_FLOAT_ARB ? 2 : (double)fp_scene_type_size(fp_type_of_enum(type)));
}

static double texture_fact(const fp_player *player, const fp_scene_call *call, GLenum name)
{
    void (*get)(GLenum, GLint, GLenum, GLint *) = NULL;
    GLint value = 0;
    if (FP_FIND(player, get, "glGetTexLevelParameteriv"))
        get((GLenum)fp_argument(call, "target", 0), (GLint)fp_argument(call, "level", 0), name, &value);
    return value;
}

static image image_of(const fp_player *player, const fp_scene_call *call, fp_scene_extent extent)
{
    if (extent == FP_EXTENT_TEXTURE)
        return (image){texture_fact(player, call, GL_TEXTURE_WIDTH),
                       fmax(1, texture_fact(player, call, GL_TEXTURE_HEIGHT)),
                       fmax(1, texture_fact(player, call, GL_TEXTURE_DEPTH)),
                       fp_argument(call, "target", 0) == GL_TEXTURE_3D};
    if (fp_parameter_index(call, "width") < 0)
        return (image){STIPPLE_SIDE, STIPPLE_SIDE, 1, false};
    return (image){fp_argument(call, "width", 0), fp_argument(call, "height", 1),
                   fp_argument(call, "depth", 1), fp_parameter_index(call, "depth") >= 0};
}

double fp_image_bytes(fp_player *player, const fp_scene_call *call, const fp_scene_parameter *parameter)
{
    if (fp_call_is(call, "glGetCompressedTexImage"))
        return texture_fact(player, call, GL_TEXTURE_COMPRESSED_IMAGE_SIZE);
    const image size = image_of(player, call, parameter->extent);
    if (size.width <= 0 || size.height <= 0 || size.depth <= 0)
        return 0;

#define STORE(name, initial) \
    (double)fp_query(player, parameter->is_output ? GL_PACK_##name : GL_UNPACK_##name, initial)
    const double alignment = STORE(ALIGNMENT, 4);
    const double row_length = STORE(ROW_LENGTH, 0);
    const double image_height = STORE(IMAGE_HEIGHT, 0);
    const double last_image = size.is_volume ? STORE(SKIP_IMAGES, 0) + size.depth - 1 : 0;
    const double last_row = STORE(SKIP_ROWS, 0) + size.height - 1;
    const double row_end = STORE(SKIP_PIXELS, 0) + size.width;
#undef STORE

    const double pixel = bytes_per_pixel((GLenum)fp_argument(call, "format", GL_COLOR_INDEX),
                                         (GLenum)fp_argument(call, "type", GL_BITMAP));
    const double row = ceil((row_length > 0 ? row_length : size.width) * pixel / alignment) * alignment;
    return (last_image * (image_height > 0 ? image_height : size.height) + last_row) * row +
           ceil(row_end * pixel);
}
