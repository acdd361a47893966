/* Internal formats (GL 1.5, tables 3.15 to 3.18). All are kept with 8 bits a channel, or 24 of depth. */
#include "gl/texture/textures.h"

/* From OpenGL 3.0. Programs use them without checking the version. No stencil index is kept. */
enum {
    TEXTURE_STENCIL_SIZE = 0x88F1,
    DEPTH24_STENCIL8 = 0x88F0,
    DEPTH_COMPONENT32F = 0x8CAC,
    DEPTH32F_STENCIL8 = 0x8CAD
};

static const struct {
    GLenum base;
    GLenum compressed; /* the generic format, which stands for the base format */
    GLenum components; /* GL 1.0's name for it */
    GLenum first_sized, last_sized;
} families[] = {
    {GL_RGBA, GL_COMPRESSED_RGBA, 4, GL_RGBA2, GL_RGBA16},
    {GL_RGB, GL_COMPRESSED_RGB, 3, GL_RGB4, GL_RGB16},
    {GL_RGB, 0, 0, GL_R3_G3_B2, GL_R3_G3_B2},
    {GL_LUMINANCE_ALPHA, GL_COMPRESSED_LUMINANCE_ALPHA, 2, GL_LUMINANCE4_ALPHA4, GL_LUMINANCE16_ALPHA16},
    {GL_LUMINANCE, GL_COMPRESSED_LUMINANCE, 1, GL_LUMINANCE4, GL_LUMINANCE16},
    {GL_ALPHA, GL_COMPRESSED_ALPHA, 0, GL_ALPHA4, GL_ALPHA16},
    {GL_INTENSITY, GL_COMPRESSED_INTENSITY, 0, GL_INTENSITY4, GL_INTENSITY16},
    {GL_DEPTH_COMPONENT, 0, 0, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32},
    {GL_DEPTH_COMPONENT, 0, 0, DEPTH_COMPONENT32F, DEPTH32F_STENCIL8},
    {GL_DEPTH_COMPONENT, 0, 0, DEPTH24_STENCIL8, DEPTH24_STENCIL8},
    {GL_DEPTH_COMPONENT, 0, 0, FP_DEPTH_STENCIL, FP_DEPTH_STENCIL},
};

bool fp_choose_texture_format(GLenum internal_format, fp_image_shape *shape)
{
    for (size_t i = 0; internal_format && i < FP_COUNT_OF(families); i++) {
        const bool is_compressed = internal_format == families[i].compressed;
        if (is_compressed || internal_format == families[i].base ||
            internal_format == families[i].components ||
            (internal_format >= families[i].first_sized && internal_format <= families[i].last_sized)) {
            shape->format = families[i].base;
            shape->internal_format = is_compressed ? shape->format : internal_format;
            return true;
        }
    }
    return false;
}

int fp_texture_format_bits(GLenum base_format, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_RED_SIZE:
    case GL_TEXTURE_GREEN_SIZE:
    case GL_TEXTURE_BLUE_SIZE: return 8 * (base_format == GL_RGB || base_format == GL_RGBA);
    case GL_TEXTURE_ALPHA_SIZE:
        return 8 * (base_format == GL_ALPHA || base_format == GL_LUMINANCE_ALPHA || base_format == GL_RGBA);
    case GL_TEXTURE_LUMINANCE_SIZE:
        return 8 * (base_format == GL_LUMINANCE || base_format == GL_LUMINANCE_ALPHA);
    case GL_TEXTURE_INTENSITY_SIZE: return 8 * (base_format == GL_INTENSITY);
    case GL_TEXTURE_DEPTH_SIZE: return 24 * (base_format == GL_DEPTH_COMPONENT);
    case TEXTURE_STENCIL_SIZE: return 0;
    default: return -1;
    }
}
