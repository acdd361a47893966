#include "resource/format.h"

#include "util/macros.h"

/* clang-format off */
#define HALF .is_float = true, .needs_to_draw = FP_HAS_HALF_TARGETS
#define FLOAT .is_float = true, .needs_to_draw = FP_HAS_FLOAT_TARGETS, .needs_to_filter = FP_HAS_FLOAT_FILTERS
#define NORM16(floats) .needs = FP_HAS_NORM16, .wider = &(floats)

static const fp_storage
    r8       = {GL_R8,           GL_RED,  GL_UNSIGNED_BYTE,               1,  .color_bits = {8}},
    rg8      = {GL_RG8,          GL_RG,   GL_UNSIGNED_BYTE,               2,  .color_bits = {8, 8}},
    rgba8    = {GL_RGBA8,        GL_RGBA, GL_UNSIGNED_BYTE,               4,  .color_bits = {8, 8, 8, 8}},
    srgba8   = {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE,               4,  {8, 8, 8, 8}, .is_srgb = true},
    rgb565   = {GL_RGB565,       GL_RGB,  GL_UNSIGNED_SHORT_5_6_5,        2,  {5, 6, 5}, .needs = FP_HAS_RGB565, .wider = &rgba8},
    rgba4    = {GL_RGBA4,        GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4,      2,  .color_bits = {4, 4, 4, 4}},
    rgb5_a1  = {GL_RGB5_A1,      GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1,      2,  .color_bits = {5, 5, 5, 1}},
    rgb10_a2 = {GL_RGB10_A2,     GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 4,  .color_bits = {10, 10, 10, 2}},
    r16f     = {GL_R16F,         GL_RED,  GL_HALF_FLOAT,                  2,  {16}, HALF},
    rg16f    = {GL_RG16F,        GL_RG,   GL_HALF_FLOAT,                  4,  {16, 16}, HALF},
    rgba16f  = {GL_RGBA16F,      GL_RGBA, GL_HALF_FLOAT,                  8,  {16, 16, 16, 16}, HALF},
    r32f     = {GL_R32F,         GL_RED,  GL_FLOAT,                       4,  {32}, FLOAT},
    rg32f    = {GL_RG32F,        GL_RG,   GL_FLOAT,                       8,  {32, 32}, FLOAT},
    rgba32f  = {GL_RGBA32F,      GL_RGBA, GL_FLOAT,                       16, {32, 32, 32, 32}, FLOAT},
    r16      = {GL_R16,          GL_RED,  GL_UNSIGNED_SHORT,              2,  {16}, NORM16(r32f)},
    rg16     = {GL_RG16,         GL_RG,   GL_UNSIGNED_SHORT,              4,  {16, 16}, NORM16(rg32f)},
    rgba16   = {GL_RGBA16,       GL_RGBA, GL_UNSIGNED_SHORT,              8,  {16, 16, 16, 16}, NORM16(rgba32f)};

static const fp_storage
    depth16  = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT,    2, .depth_bits = 16},
    depth24  = {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,      4, .depth_bits = 24},
    packed   = {GL_DEPTH24_STENCIL8,  GL_DEPTH_STENCIL,   GL_UNSIGNED_INT_24_8, 4, .depth_bits = 24, .stencil_bits = 8},
    stencil8 = {GL_STENCIL_INDEX8,    GL_STENCIL_INDEX,   GL_UNSIGNED_BYTE,     1, .stencil_bits = 8};

#define S3TC(kind, bytes, alpha) GL_RGBA, GL_UNSIGNED_BYTE, bytes, {4, 4, 4, alpha}, .compression = kind
#define LINEAR .needs = FP_HAS_S3TC, .wider = &rgba8
#define SRGB .is_srgb = true, .needs = FP_HAS_S3TC_SRGB, .wider = &srgba8

static const fp_storage
    dxt1       = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,        S3TC(FP_DXT1_RGB, 8, 0),  LINEAR},
    dxt1a      = {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,       S3TC(FP_DXT1_RGBA, 8, 1), LINEAR},
    dxt3       = {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,       S3TC(FP_DXT3, 16, 4),     LINEAR},
    dxt5       = {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,       S3TC(FP_DXT5, 16, 4),     LINEAR},
    srgb_dxt1  = {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,       S3TC(FP_DXT1_RGB, 8, 0),  SRGB},
    srgb_dxt1a = {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, S3TC(FP_DXT1_RGBA, 8, 1), SRGB},
    srgb_dxt3  = {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, S3TC(FP_DXT3, 16, 4),     SRGB},
    srgb_dxt5  = {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, S3TC(FP_DXT5, 16, 4),     SRGB};

enum { LATER = FP_FORMAT_IS_LATER, GENERIC = FP_FORMAT_IS_GENERIC };

static const fp_format formats[] = {
    {GL_RGBA,                                GL_RGBA,            &rgba8,      0},
    {4,                                      GL_RGBA,            &rgba8,      0},
    {GL_RGBA2,                               GL_RGBA,            &rgba4,      0},
    {GL_RGBA4,                               GL_RGBA,            &rgba4,      0},
    {GL_RGB5_A1,                             GL_RGBA,            &rgb5_a1,    0},
    {GL_RGBA8,                               GL_RGBA,            &rgba8,      0},
    {GL_RGB10_A2,                            GL_RGBA,            &rgb10_a2,   0},
    {GL_RGBA12,                              GL_RGBA,            &rgba16,     0},
    {GL_RGBA16,                              GL_RGBA,            &rgba16,     0},
    {GL_RGBA16F,                             GL_RGBA,            &rgba16f,    LATER},
    {GL_RGBA32F,                             GL_RGBA,            &rgba32f,    LATER},
    {GL_SRGB_ALPHA,                          GL_RGBA,            &srgba8,     LATER},
    {GL_SRGB8_ALPHA8,                        GL_RGBA,            &srgba8,     LATER},
    {GL_COMPRESSED_RGBA,                     GL_RGBA,            &dxt5,       GENERIC},
    {GL_COMPRESSED_SRGB_ALPHA,               GL_RGBA,            &srgb_dxt5,  LATER | GENERIC},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,       GL_RGBA,            &dxt1a,      LATER},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,       GL_RGBA,            &dxt3,       LATER},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,       GL_RGBA,            &dxt5,       LATER},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA,            &srgb_dxt1a, LATER},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA,            &srgb_dxt3,  LATER},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA,            &srgb_dxt5,  LATER},

    {GL_RGB,                                 GL_RGB,             &rgba8,      0},
    {3,                                      GL_RGB,             &rgba8,      0},
    {GL_R3_G3_B2,                            GL_RGB,             &rgb565,     0},
    {GL_RGB4,                                GL_RGB,             &rgba4,      0},
    {GL_RGB5,                                GL_RGB,             &rgb5_a1,    0},
    {GL_RGB565,                              GL_RGB,             &rgb565,     LATER},
    {GL_RGB8,                                GL_RGB,             &rgba8,      0},
    {GL_RGB10,                               GL_RGB,             &rgb10_a2,   0},
    {GL_RGB12,                               GL_RGB,             &rgba16,     0},
    {GL_RGB16,                               GL_RGB,             &rgba16,     0},
    {GL_RGB16F,                              GL_RGB,             &rgba16f,    LATER},
    {GL_RGB32F,                              GL_RGB,             &rgba32f,    LATER},
    {GL_SRGB,                                GL_RGB,             &srgba8,     LATER},
    {GL_SRGB8,                               GL_RGB,             &srgba8,     LATER},
    {GL_COMPRESSED_RGB,                      GL_RGB,             &dxt1,       GENERIC},
    {GL_COMPRESSED_SRGB,                     GL_RGB,             &srgb_dxt1,  LATER | GENERIC},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT,        GL_RGB,             &dxt1,       LATER},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,       GL_RGB,             &srgb_dxt1,  LATER},

    {GL_RG,                                  GL_RG,              &rg8,        LATER},
    {GL_RG8,                                 GL_RG,              &rg8,        LATER},
    {GL_RG16,                                GL_RG,              &rg16,       LATER},
    {GL_RG16F,                               GL_RG,              &rg16f,      LATER},
    {GL_RG32F,                               GL_RG,              &rg32f,      LATER},
    {GL_COMPRESSED_RG,                       GL_RG,              &rg8,        LATER | GENERIC},

    {GL_RED,                                 GL_RED,             &r8,         LATER},
    {GL_R8,                                  GL_RED,             &r8,         LATER},
    {GL_R16,                                 GL_RED,             &r16,        LATER},
    {GL_R16F,                                GL_RED,             &r16f,       LATER},
    {GL_R32F,                                GL_RED,             &r32f,       LATER},
    {GL_COMPRESSED_RED,                      GL_RED,             &r8,         LATER | GENERIC},

    {GL_LUMINANCE_ALPHA,                     GL_LUMINANCE_ALPHA, &rgba8,      0},
    {2,                                      GL_LUMINANCE_ALPHA, &rgba8,      0},
    {GL_LUMINANCE4_ALPHA4,                   GL_LUMINANCE_ALPHA, &rgba4,      0},
    {GL_LUMINANCE6_ALPHA2,                   GL_LUMINANCE_ALPHA, &rgba8,      0},
    {GL_LUMINANCE8_ALPHA8,                   GL_LUMINANCE_ALPHA, &rgba8,      0},
    {GL_LUMINANCE12_ALPHA4,                  GL_LUMINANCE_ALPHA, &rgba16,     0},
    {GL_LUMINANCE12_ALPHA12,                 GL_LUMINANCE_ALPHA, &rgba16,     0},
    {GL_LUMINANCE16_ALPHA16,                 GL_LUMINANCE_ALPHA, &rgba16,     0},
    {GL_LUMINANCE_ALPHA16F_ARB,              GL_LUMINANCE_ALPHA, &rgba16f,    LATER},
    {GL_LUMINANCE_ALPHA32F_ARB,              GL_LUMINANCE_ALPHA, &rgba32f,    LATER},
    {GL_SLUMINANCE_ALPHA,                    GL_LUMINANCE_ALPHA, &srgba8,     LATER},
    {GL_SLUMINANCE8_ALPHA8,                  GL_LUMINANCE_ALPHA, &srgba8,     LATER},
    {GL_COMPRESSED_LUMINANCE_ALPHA,          GL_LUMINANCE_ALPHA, &rgba8,      GENERIC},
    {GL_COMPRESSED_SLUMINANCE_ALPHA,         GL_LUMINANCE_ALPHA, &srgba8,     LATER | GENERIC},

    {GL_LUMINANCE,                           GL_LUMINANCE,       &r8,         0},
    {1,                                      GL_LUMINANCE,       &r8,         0},
    {GL_LUMINANCE4,                          GL_LUMINANCE,       &r8,         0},
    {GL_LUMINANCE8,                          GL_LUMINANCE,       &r8,         0},
    {GL_LUMINANCE12,                         GL_LUMINANCE,       &r16,        0},
    {GL_LUMINANCE16,                         GL_LUMINANCE,       &r16,        0},
    {GL_LUMINANCE16F_ARB,                    GL_LUMINANCE,       &r16f,       LATER},
    {GL_LUMINANCE32F_ARB,                    GL_LUMINANCE,       &r32f,       LATER},
    {GL_SLUMINANCE,                          GL_LUMINANCE,       &srgba8,     LATER},
    {GL_SLUMINANCE8,                         GL_LUMINANCE,       &srgba8,     LATER},
    {GL_COMPRESSED_LUMINANCE,                GL_LUMINANCE,       &r8,         GENERIC},
    {GL_COMPRESSED_SLUMINANCE,               GL_LUMINANCE,       &srgba8,     LATER | GENERIC},

    {GL_ALPHA,                               GL_ALPHA,           &rgba8,      0},
    {GL_ALPHA4,                              GL_ALPHA,           &rgba8,      0},
    {GL_ALPHA8,                              GL_ALPHA,           &rgba8,      0},
    {GL_ALPHA12,                             GL_ALPHA,           &rgba16,     0},
    {GL_ALPHA16,                             GL_ALPHA,           &rgba16,     0},
    {GL_ALPHA16F_ARB,                        GL_ALPHA,           &rgba16f,    LATER},
    {GL_ALPHA32F_ARB,                        GL_ALPHA,           &rgba32f,    LATER},
    {GL_COMPRESSED_ALPHA,                    GL_ALPHA,           &rgba8,      GENERIC},

    {GL_INTENSITY,                           GL_INTENSITY,       &r8,         0},
    {GL_INTENSITY4,                          GL_INTENSITY,       &r8,         0},
    {GL_INTENSITY8,                          GL_INTENSITY,       &r8,         0},
    {GL_INTENSITY12,                         GL_INTENSITY,       &r16,        0},
    {GL_INTENSITY16,                         GL_INTENSITY,       &r16,        0},
    {GL_INTENSITY16F_ARB,                    GL_INTENSITY,       &r16f,       LATER},
    {GL_INTENSITY32F_ARB,                    GL_INTENSITY,       &r32f,       LATER},
    {GL_COMPRESSED_INTENSITY,                GL_INTENSITY,       &r8,         GENERIC},

    /* The last of each of these two is from GL 3.0. Programs use them without checking the version. */
    {GL_DEPTH_COMPONENT,                     GL_DEPTH_COMPONENT, &depth24,    0},
    {GL_DEPTH_COMPONENT16,                   GL_DEPTH_COMPONENT, &depth16,    0},
    {GL_DEPTH_COMPONENT24,                   GL_DEPTH_COMPONENT, &depth24,    0},
    {GL_DEPTH_COMPONENT32,                   GL_DEPTH_COMPONENT, &depth24,    0},
    {GL_DEPTH_COMPONENT32F,                  GL_DEPTH_COMPONENT, &depth24,    0},

    {GL_DEPTH_STENCIL,                       GL_DEPTH_STENCIL,   &packed,     0},
    {GL_DEPTH24_STENCIL8,                    GL_DEPTH_STENCIL,   &packed,     0},
    {GL_DEPTH32F_STENCIL8,                   GL_DEPTH_STENCIL,   &packed,     0},

    {GL_STENCIL_INDEX,                       GL_STENCIL_INDEX,   &stencil8,   LATER},
    {GL_STENCIL_INDEX1,                      GL_STENCIL_INDEX,   &stencil8,   LATER},
    {GL_STENCIL_INDEX4,                      GL_STENCIL_INDEX,   &stencil8,   LATER},
    {GL_STENCIL_INDEX8,                      GL_STENCIL_INDEX,   &stencil8,   LATER},
    {GL_STENCIL_INDEX16,                     GL_STENCIL_INDEX,   &stencil8,   LATER},
};
/* clang-format on */

const fp_format *fp_find_format(GLenum name)
{
    for (size_t i = 0; i < FP_COUNT_OF(formats); i++)
        if (formats[i].name == name)
            return &formats[i];
    return NULL;
}

const fp_storage *fp_storage_on_host(const fp_storage *storage, unsigned features)
{
    return storage->needs & ~features ? storage->wider : storage;
}

unsigned fp_base_channels(GLenum base)
{
    switch (base) {
    case GL_RGBA:
        return FP_BIT(FP_RED_CHANNEL) | FP_BIT(FP_GREEN_CHANNEL) | FP_BIT(FP_BLUE_CHANNEL) |
               FP_BIT(FP_ALPHA_CHANNEL);
    case GL_RGB: return FP_BIT(FP_RED_CHANNEL) | FP_BIT(FP_GREEN_CHANNEL) | FP_BIT(FP_BLUE_CHANNEL);
    case GL_RG: return FP_BIT(FP_RED_CHANNEL) | FP_BIT(FP_GREEN_CHANNEL);
    case GL_RED: return FP_BIT(FP_RED_CHANNEL);
    case GL_LUMINANCE_ALPHA: return FP_BIT(FP_LUMINANCE_CHANNEL) | FP_BIT(FP_ALPHA_CHANNEL);
    case GL_LUMINANCE: return FP_BIT(FP_LUMINANCE_CHANNEL);
    case GL_ALPHA: return FP_BIT(FP_ALPHA_CHANNEL);
    case GL_INTENSITY: return FP_BIT(FP_INTENSITY_CHANNEL);
    case GL_DEPTH_COMPONENT: return FP_BIT(FP_DEPTH_CHANNEL);
    case GL_DEPTH_STENCIL: return FP_BIT(FP_DEPTH_CHANNEL) | FP_BIT(FP_STENCIL_CHANNEL);
    case GL_STENCIL_INDEX: return FP_BIT(FP_STENCIL_CHANNEL);
    default: return 0;
    }
}

int fp_channel_bits(GLenum base, const fp_storage *storage, fp_channel channel)
{
    if (!(fp_base_channels(base) & FP_BIT(channel)))
        return 0;
    if (channel >= FP_DEPTH_CHANNEL)
        return channel == FP_DEPTH_CHANNEL ? storage->depth_bits : storage->stencil_bits;
    return storage->color_bits[channel <= FP_ALPHA_CHANNEL ? channel : FP_RED_CHANNEL];
}

unsigned fp_absent_channels(GLenum base)
{
    const unsigned channels = fp_base_channels(base);
    const bool is_grey = channels & (FP_BIT(FP_LUMINANCE_CHANNEL) | FP_BIT(FP_INTENSITY_CHANNEL));
    return channels >= FP_BIT(FP_DEPTH_CHANNEL) ? 0 : ~(channels | is_grey) & 15;
}
