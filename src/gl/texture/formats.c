/* Which internal formats a context takes for a texture (GL 1.5, section 3.8.1), and what it tells of them. */
#include "gl/context/context.h"

static const GLenum general_compressed_formats[] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};

bool fp_kind_takes_blocks(int kind)
{
    return kind == FP_TEXTURE_2D || kind == FP_TEXTURE_CUBE;
}

bool fp_choose_texture_format(const fixpipe_context *ctx, int kind, GLenum internal_format,
                              fp_image_shape *shape)
{
    const fp_format *format = fp_find_format(internal_format);
    const bool is_later = fp_has(ctx, FP_GL21);
    if (!format || format->base == GL_STENCIL_INDEX || (format->flags & FP_FORMAT_IS_LATER && !is_later))
        return false;
    *shape = (fp_image_shape){{shape->size[0], shape->size[1], shape->size[2]},
                              shape->border,
                              internal_format,
                              format->base,
                              format->storage};
    /* A GL 1.5 context keeps 8 bits a channel, or 24 of depth and no stencil index. */
    if (!is_later) {
        shape->format = format->base == GL_DEPTH_STENCIL ? GL_DEPTH_COMPONENT : format->base;
        shape->storage = fp_find_format(shape->format)->storage;
    }
    if (format->flags & FP_FORMAT_IS_GENERIC) {
        if (!fp_kind_takes_blocks(kind) || shape->border)
            shape->storage = fp_uncompressed(shape->storage);
        if (!shape->storage->compression)
            shape->internal_format = shape->format;
    }
    return true;
}

bool fp_has_generic_blocks(const fp_image_shape *shape)
{
    return fp_is_compressed(shape) && shape->internal_format != shape->storage->name;
}

void fp_get_compressed_formats(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const int count =
        fp_has(ctx, FP_EXT_texture_compression_s3tc) ? FP_COUNT_OF(general_compressed_formats) : 0;
    if (name == GL_NUM_COMPRESSED_TEXTURE_FORMATS)
        fp_answer_int(result, count);
    else
        fp_answer(result, FP_KIND_ENUM, general_compressed_formats, count);
}

int fp_describe_texture_format(const fixpipe_context *ctx, const fp_image_shape *shape, GLenum pname)
{
    /* By fp_channel. */
    static const GLenum sizes[] = {
        GL_TEXTURE_RED_SIZE,       GL_TEXTURE_GREEN_SIZE,     GL_TEXTURE_BLUE_SIZE,  GL_TEXTURE_ALPHA_SIZE,
        GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE};
    for (fp_channel channel = 0; channel < FP_COUNT_OF(sizes); channel++) {
        const int bits = fp_channel_bits(shape->format, shape->storage, channel);
        if (pname == sizes[channel])
            return bits;
        if (channel != FP_STENCIL_CHANNEL && pname == GL_TEXTURE_RED_TYPE + channel &&
            fp_has(ctx, FP_ARB_texture_float))
            return !bits ? GL_NONE : shape->storage->is_float ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
    }
    return -1;
}
