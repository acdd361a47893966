/* Which formats a host can keep, filter and draw into. */
#include "device/host/host.h"

#include "device/host/webgl_watch.h"

static bool can_use(const fp_host *host, const char *extension)
{
    return fp_host_has_extension(host, extension) &&
           (!host->limits.is_webgl || fp_webgl_enable_extension(extension + strlen("GL_")));
}

void fp_host_find_formats(fp_host *host)
{
    /* An extension gives `features` to a host that has `given` from the rows above it. */
    static const struct {
        const char *extension;
        unsigned given, features;
    } rows[] = {
        {"GL_EXT_texture_norm16", 0, FP_HAS_NORM16},
        {"GL_EXT_color_buffer_half_float", 0, FP_HAS_HALF_TARGETS},
        {"GL_EXT_color_buffer_float", 0, FP_HAS_HALF_TARGETS | FP_HAS_FLOAT_TARGETS},
        {"GL_OES_texture_float_linear", 0, FP_HAS_FLOAT_FILTERS},
        {"GL_EXT_float_blend", FP_HAS_FLOAT_TARGETS, FP_HAS_FLOAT_BLENDING},
        {"GL_ARB_ES2_compatibility", 0, FP_HAS_RGB565},
        {"GL_EXT_texture_compression_s3tc", 0, FP_HAS_S3TC},
        {"GL_WEBGL_compressed_texture_s3tc", 0, FP_HAS_S3TC},
        {"GL_EXT_texture_sRGB", FP_HAS_S3TC, FP_HAS_S3TC_SRGB},
        {"GL_EXT_texture_compression_s3tc_srgb", 0, FP_HAS_S3TC_SRGB},
        {"GL_WEBGL_compressed_texture_s3tc_srgb", 0, FP_HAS_S3TC_SRGB},
    };
    fp_device_limits *limits = &host->limits;
    unsigned features = limits->is_gles ? FP_HAS_RGB565 : 2 * FP_HAS_FLOAT_BLENDING - 1;
    for (size_t i = 0; i < FP_COUNT_OF(rows); i++)
        if (rows[i].features & ~features && !(rows[i].given & ~features) && can_use(host, rows[i].extension))
            features |= rows[i].features;
    limits->format_features = features;
    if (can_use(host, "GL_EXT_texture_filter_anisotropic") ||
        can_use(host, "GL_ARB_texture_filter_anisotropic"))
        host->gl.GetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &limits->anisotropy);
}
