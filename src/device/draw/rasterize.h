/* Turns GL's points, lines and polygons into what every host can draw, by the rules of Mesa's llvmpipe. */
#ifndef FP_DEVICE_DRAW_RASTERIZE_H
#define FP_DEVICE_DRAW_RASTERIZE_H

#include "device/draw/renderer.h"

#include <math.h>

/* The steps into which a pixel is divided. */
enum { FP_SUBPIXEL_BITS = 8, FP_SUBPIXELS = 1 << FP_SUBPIXEL_BITS };

/* The device is prepared. Points read FP_OUTPUT_SCALARS while their size is attenuated. */
void fp_draw_points(fp_renderer *renderer, const fp_primitive_list *points);
void fp_draw_lines(fp_renderer *renderer, const fp_primitive_list *lines);
void fp_draw_triangles(fp_renderer *renderer, const fp_primitive_list *triangles);

/* For vertices that the host transforms: whether it can draw points, and lines, under the current state; and
 * the variants, with their values, which start zeroed. */
bool fp_host_draws_points(const fp_renderer *renderer);
bool fp_host_draws_lines(fp_renderer *renderer);
const fp_variant *fp_point_variant(const fp_renderer *renderer, fp_variant_values *values);
const fp_variant *fp_line_variant(void);
const fp_variant *fp_triangle_variant(fp_renderer *renderer, fp_variant_values *values);

bool fp_is_multisampling(const fp_renderer *renderer);

static inline int32_t fp_to_subpixels(float pixels)
{
    /* A viewport may lie anywhere, and what is far off the window must not wrap round into it. */
    const float limit = 1 << 22;
    const float above = pixels > -limit ? pixels : -limit;
    return (int32_t)lrintf((above < limit ? above : limit) * FP_SUBPIXELS);
}

/* A corner that lies on the host's own grid stays where it is through the host's rounding errors. */
static inline float fp_snap(float pixels)
{
    return (float)fp_to_subpixels(pixels) / FP_SUBPIXELS;
}

#endif
