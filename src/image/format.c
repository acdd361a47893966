#include "image/format.h"

#include "util/macros.h"

/* The common ones come first. */
static const fp_pixel_format formats[] = {
    {GL_RGBA, 4, {0, 1, 2, 3}},
    {GL_COLOR_INDEX, 1, {0}},
    {GL_RGB, 3, {0, 1, 2}},
    {GL_BGRA, 4, {2, 1, 0, 3}},
    {GL_BGR, 3, {2, 1, 0}},
    {GL_ABGR_EXT, 4, {3, 2, 1, 0}},
    {GL_LUMINANCE, 1, {FP_CHANNEL_LUMINANCE}},
    {GL_LUMINANCE_ALPHA, 2, {FP_CHANNEL_LUMINANCE, 3}},
    {GL_RED, 1, {0}},
    {GL_RG, 2, {0, 1}},
    {GL_GREEN, 1, {1}},
    {GL_BLUE, 1, {2}},
    {GL_ALPHA, 1, {3}},
    {GL_DEPTH_COMPONENT, 1, {0}},
    {GL_STENCIL_INDEX, 1, {0}},
    {GL_DEPTH_STENCIL, 2, {0, 1}},
};

static const fp_pixel_type types[] = {
    {.name = GL_UNSIGNED_BYTE, .size = 1},
    {.name = GL_BITMAP},
    {.name = GL_FLOAT, .size = 4},
    {.name = GL_BYTE, .size = 1},
    {.name = GL_UNSIGNED_SHORT, .size = 2},
    {.name = GL_SHORT, .size = 2},
    {.name = GL_UNSIGNED_INT, .size = 4},
    {.name = GL_INT, .size = 4},
    {.name = GL_HALF_FLOAT, .size = 2},
    {GL_UNSIGNED_BYTE_3_3_2, 1, 3, {3, 3, 2}, {5, 2, 0}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, 3, {3, 3, 2}, {0, 3, 6}},
    {GL_UNSIGNED_SHORT_5_6_5, 2, 3, {5, 6, 5}, {11, 5, 0}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, 3, {5, 6, 5}, {0, 5, 11}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, 4, {4, 4, 4, 4}, {12, 8, 4, 0}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, 4, {4, 4, 4, 4}, {0, 4, 8, 12}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, 4, {5, 5, 5, 1}, {11, 6, 1, 0}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, 4, {5, 5, 5, 1}, {0, 5, 10, 15}},
    {GL_UNSIGNED_INT_8_8_8_8, 4, 4, {8, 8, 8, 8}, {24, 16, 8, 0}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, 4, {8, 8, 8, 8}, {0, 8, 16, 24}},
    {GL_UNSIGNED_INT_10_10_10_2, 4, 4, {10, 10, 10, 2}, {22, 12, 2, 0}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, 4, {10, 10, 10, 2}, {0, 10, 20, 30}},
    {GL_UNSIGNED_INT_24_8, 4, 2, {24, 8}, {8, 0}},
    {.name = GL_FLOAT_32_UNSIGNED_INT_24_8_REV, .size = 4},
};

const fp_pixel_format *fp_find_pixel_format(GLenum name)
{
    for (size_t i = 0; i < FP_COUNT_OF(formats); i++)
        if (formats[i].name == name)
            return &formats[i];
    return NULL;
}

const fp_pixel_type *fp_find_pixel_type(GLenum name)
{
    for (size_t i = 0; i < FP_COUNT_OF(types); i++)
        if (types[i].name == name)
            return &types[i];
    return NULL;
}

int fp_format_components(GLenum format)
{
    const fp_pixel_format *found = fp_find_pixel_format(format);
    return found ? found->components : 0;
}

bool fp_is_later_pixel_format(GLenum format, GLenum type)
{
    return format == GL_RG || format == GL_DEPTH_STENCIL || type == GL_HALF_FLOAT || fp_packs_depth(type);
}

GLenum fp_check_pixel_format(GLenum format, GLenum type)
{
    const fp_pixel_type *found = fp_find_pixel_type(type);
    const int components = fp_format_components(format);
    if (!found || (format == GL_DEPTH_STENCIL && !fp_packs_depth(type)))
        return GL_INVALID_ENUM;
    if (fp_packs_depth(type))
        return format == GL_DEPTH_STENCIL ? GL_NO_ERROR : GL_INVALID_OPERATION;
    if (found->fields && (found->fields != components || format == GL_BGR))
        return GL_INVALID_OPERATION;
    if (!components || (type == GL_BITMAP && format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX))
        return GL_INVALID_ENUM;
    return GL_NO_ERROR;
}
