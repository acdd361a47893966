/* Pixel rectangles, bitmaps, blits and the accumulation buffer on the host. Each function reports its
 * failures. */
#ifndef FP_DEVICE_META_META_H
#define FP_DEVICE_META_META_H

#include "device/draw/stream.h"

/* It starts zeroed but for the first three, and holds nothing until it is used. */
typedef struct fp_meta {
    fp_host *host;
    fp_read_source *source;
    fp_renderer *renderer;
    fp_staging copied; /* between the two halves of glCopyPixels */
    fp_scratch_texture byte_colors, float_colors, depths, indices;
    fp_scratch_texture accumulation, spare_accumulation;
    fp_pass encode_depth, encode_stencil, write_depth, write_stencil, accumulate, return_accumulation, blit;
    fp_scratch_texture atlas_scratch;
    struct fp_atlas *atlas;
} fp_meta;

void fp_free_meta(fp_meta *meta);

/* The bit of glClear for the buffer that holds pixels of this format. */
static inline GLbitfield fp_buffer_of_format(GLenum format)
{
    return format == GL_DEPTH_COMPONENT ? GL_DEPTH_BUFFER_BIT
           : format == GL_STENCIL_INDEX ? GL_STENCIL_BUFFER_BIT
                                        : GL_COLOR_BUFFER_BIT;
}

/* These are the fp_device_ functions of the same names. */
bool fp_meta_read_pixels(fp_meta *meta, const fp_pixel_read *read, const fp_image *to);

void fp_meta_draw_pixels(fp_meta *meta, const fp_pixel_draw *draw, const fp_image *image);
void fp_meta_copy_pixels(fp_meta *meta, const fp_pixel_draw *draw, GLenum read_buffer, const GLint area[4],
                         GLenum format);
void fp_meta_draw_bitmap(fp_meta *meta, const fp_vec4 *raster, float x, float y, const fp_image *bitmap);

void fp_meta_blit(fp_meta *meta, const fp_blit *blit);

void fp_meta_accumulate(fp_meta *meta, GLenum read_buffer, GLenum operation, float value);
void fp_meta_clear_accumulation(fp_meta *meta, const float color[4]);

/* Adds a quad with the raster position's depth and data. `extras` is NULL, or has one for each corner,
 * counterclockwise from the lower left. */
void fp_stream_raster_quad(fp_renderer *renderer, const fp_vec4 *raster, fp_area box, const fp_vec4 *extras);

#endif
