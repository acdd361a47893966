/* The arithmetic of glPixelTransfer and glPixelMap (GL 1.5, section 3.6.5). */
#ifndef FP_IMAGE_TRANSFER_H
#define FP_IMAGE_TRANSFER_H

#include "image/image.h"

enum { FP_PIXEL_MAP_CAPACITY = 256 };

/* In the order of GL_PIXEL_MAP_I_TO_I and the nine names after it. */
enum { FP_MAP_I_TO_I, FP_MAP_S_TO_S, FP_MAP_I_TO_R, FP_MAP_R_TO_R = FP_MAP_I_TO_R + 4, FP_MAP_COUNT = 10 };

/* Zeroed memory is the initial map: one entry of 0. */
typedef struct fp_pixel_map {
    unsigned last; /* the size, less one */
    float values[FP_PIXEL_MAP_CAPACITY];
} fp_pixel_map;

typedef struct fp_pixel_transfer {
    GLboolean map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[4], bias[4];
    float depth_scale, depth_bias;
    fp_pixel_map maps[FP_MAP_COUNT];
} fp_pixel_transfer;

/* Whether pixels of this format come out as they went in. */
bool fp_transfer_is_identity(const fp_pixel_transfer *transfer, GLenum format);

/* Colours and depths are not clamped afterwards. */
void fp_transfer_colors(const fp_pixel_transfer *transfer, float (*colors)[4], size_t count);
void fp_transfer_depths(const fp_pixel_transfer *transfer, double *depths, size_t count);

/* `format` is GL_COLOR_INDEX, or has stencil indices. */
void fp_transfer_indices(const fp_pixel_transfer *transfer, GLenum format, uint32_t *indices, size_t count);
void fp_look_up_colors(const fp_pixel_transfer *transfer, const uint32_t *indices, float (*colors)[4],
                       size_t count);

/* Clamps to [0, 1]. NaN gives 0. */
static inline double fp_saturate(double value)
{
    return value > 0 ? (value < 1 ? value : 1) : 0;
}

/* The low 32 bits of the whole part; 0 if that is too large to have any. */
static inline uint32_t fp_index_from_float(float value)
{
    return value > -0x1p62F && value < 0x1p62F ? (uint32_t)(int64_t)value : 0;
}

#endif
