/* Pixel rectangles, bitmaps and the accumulation buffer on the host. Each function reports its failures. */
#ifndef FP_DEVICE_META_PIXELS_H
#define FP_DEVICE_META_PIXELS_H

#include "device/host/pass.h"
#include "device/host/read_source.h"
#include "device/host/staging.h"
#include "image/convert.h"

/* It starts zeroed, and holds nothing until it is used. */
typedef struct fp_gpu_pixels {
    fp_read_source source;
    fp_staging staging; /* on its way to or from the host */
    fp_staging copied;  /* between the two halves of glCopyPixels */
    fp_scratch_texture byte_colors, float_colors, depths, indices;
    fp_scratch_texture accumulation, spare_accumulation;
    fp_pass encode_depth, encode_stencil, write_depth, write_stencil, accumulate, return_accumulation;
    fp_scratch_texture atlas_scratch;
    struct fp_atlas *atlas;
} fp_gpu_pixels;

void fp_gpu_free_pixels(struct fp_gpu *gpu);

/* Due before a batch is drawn, once there is an atlas: bitmaps wait to be joined and uploaded. */
void fp_gpu_finish_bitmaps(struct fp_gpu *gpu);

/* The bit of glClear for the buffer that holds pixels of this format. */
static inline GLbitfield fp_buffer_of_format(GLenum format)
{
    return format == GL_DEPTH_COMPONENT ? GL_DEPTH_BUFFER_BIT
           : format == GL_STENCIL_INDEX ? GL_STENCIL_BUFFER_BIT
                                        : GL_COLOR_BUFFER_BIT;
}

typedef struct fp_pixel_read {
    GLenum read_buffer;
    GLint x, y;
    const fp_pixel_transfer *transfer; /* NULL for none */
    fp_luminance_rule luminance;
} fp_pixel_read;

/* `to` may be empty, or without memory, to check that the buffer exists. */
bool fp_gpu_read_pixels(struct fp_gpu *gpu, const fp_pixel_read *read, const fp_image *to);

typedef struct fp_pixel_draw {
    const fp_vec4 *raster; /* the raster position, by FP_OUTPUT_* */
    const float *zoom;
    const fp_pixel_transfer *transfer;
    bool bypasses_tests; /* depths are written as stencil indices are, and make no fragments */
} fp_pixel_draw;

/* These three need a prepared device. */
void fp_gpu_draw_pixels(struct fp_gpu *gpu, const fp_pixel_draw *draw, const fp_image *image);
void fp_gpu_copy_pixels(struct fp_gpu *gpu, const fp_pixel_draw *draw, GLenum read_buffer,
                        const GLint area[4], GLenum format);
/* (x, y) is the window position of the lower left corner, in whole pixels. */
void fp_gpu_draw_bitmap(struct fp_gpu *gpu, const fp_vec4 *raster, float x, float y, const fp_image *bitmap);

/* Adds a quad with the raster position's depth and data. `extras` is NULL, or has one for each corner,
 * counterclockwise from the lower left. */
void fp_stream_raster_quad(struct fp_gpu *gpu, const fp_vec4 *raster, fp_area box, const fp_vec4 *extras);

/* `operation` is one of glAccum's. */
void fp_gpu_accumulate(struct fp_gpu *gpu, GLenum read_buffer, GLenum operation, float value);
void fp_gpu_clear_accumulation(struct fp_gpu *gpu, const float color[4]);

#endif
