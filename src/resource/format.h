/* The internal formats of textures and renderbuffers, and how each is stored on the CPU and on a host. */
#ifndef FP_RESOURCE_FORMAT_H
#define FP_RESOURCE_FORMAT_H

#include "image/image.h"
#include "image/s3tc.h"

/* What a host may have beyond GLES 3.0 and WebGL2. GL 3.3 has all up to FP_HAS_FLOAT_BLENDING. */
enum {
    FP_HAS_NORM16 = 1 << 0,
    FP_HAS_HALF_TARGETS = 1 << 1,
    FP_HAS_FLOAT_TARGETS = 1 << 2,
    FP_HAS_FLOAT_FILTERS = 1 << 3,
    FP_HAS_FLOAT_BLENDING = 1 << 4, /* into 32-bit floats */
    FP_HAS_RGB565 = 1 << 5,         /* GL 3.3 itself lacks this one */
    FP_HAS_S3TC = 1 << 6,
    FP_HAS_S3TC_SRGB = 1 << 7
};

/* A way to keep texels. Luminance and intensity are in red, and alpha is always in alpha, so no host needs
 * a swizzle. Channels that the base format lacks hold anything. */
typedef struct fp_storage {
    GLenum name;         /* as a host's sized internal format */
    GLenum format, type; /* of its pixels; for compressed blocks, of those that they decode to */
    uint8_t size;        /* the bytes of a texel, or of a block */
    uint8_t color_bits[4], depth_bits, stencil_bits;
    bool is_float, is_srgb;
    fp_compression compression;
    unsigned needs, needs_to_filter, needs_to_draw; /* FP_HAS_* */
    const struct fp_storage *wider;                 /* takes its place on a host without `needs` */
} fp_storage;

enum {
    FP_FORMAT_IS_LATER = 1,   /* a GL 1.5 context refuses it */
    FP_FORMAT_IS_GENERIC = 2, /* it asks for any compression, or none */
};

typedef struct fp_format {
    GLenum name;
    GLenum base; /* GL_STENCIL_INDEX is only for renderbuffers */
    const fp_storage *storage;
    unsigned flags;
} fp_format;

/* NULL for an unknown name. Every base format is a name, and so are GL 1.0's 1 to 4. */
const fp_format *fp_find_format(GLenum name);

/* What a host with these FP_HAS_* bits keeps in place of `storage`. It holds every value of that exactly. */
const fp_storage *fp_storage_on_host(const fp_storage *storage, unsigned features);

/* Of what fp_storage_on_host gave. GLES filters depths only after a comparison. */
static inline bool fp_can_filter(const fp_storage *storage, unsigned features)
{
    return !(storage->needs_to_filter & ~features);
}

static inline bool fp_can_draw_into(const fp_storage *storage, unsigned features)
{
    return !storage->compression && !(storage->needs_to_draw & ~features);
}

static inline const fp_storage *fp_uncompressed(const fp_storage *storage)
{
    return storage->compression ? storage->wider : storage;
}

typedef enum fp_channel {
    FP_RED_CHANNEL,
    FP_GREEN_CHANNEL,
    FP_BLUE_CHANNEL,
    FP_ALPHA_CHANNEL,
    FP_LUMINANCE_CHANNEL,
    FP_INTENSITY_CHANNEL,
    FP_DEPTH_CHANNEL,
    FP_STENCIL_CHANNEL
} fp_channel;

/* A bit for each fp_channel of a base format; none for 0. */
unsigned fp_base_channels(GLenum base);

/* 0 if the base format lacks the channel. */
int fp_channel_bits(GLenum base, const fp_storage *storage, fp_channel channel);

/* Which of red to alpha read as 0, 0, 0 and 1 (GL 1.5, table 6.1), as in fp_image.absent. */
unsigned fp_absent_channels(GLenum base);

#endif
