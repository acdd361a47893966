/* Where in the window the primitives of a batch lie. */
#ifndef FP_DEVICE_DRAW_FOOTPRINT_H
#define FP_DEVICE_DRAW_FOOTPRINT_H

#include "device/host/area.h"
#include "device/program/program.h"

typedef struct fp_footprint {
    const fp_variant *variant;
    const fp_vec4 *vertices; /* from the one whose index is `first_vertex` */
    const uint16_t *indices;
    uint32_t stride, first_vertex, index_count;
    const GLint *viewport;
    bool flips_y;
    float point_size;
    GLint limit; /* on the coordinates of a pixel */
} fp_footprint;

/* Of each primitive: 1, 2 or 3. */
uint32_t fp_batch_arity(const fp_footprint *batch);

/* Window x and y of the batch's index `i`. */
fp_vec4 fp_batch_position(const fp_footprint *batch, uint32_t i);

/* The pixels that the primitives from index `first` up to `end` may touch. */
fp_area fp_batch_bounds(const fp_footprint *batch, uint32_t first, uint32_t end);

/* How many pixels all the primitives cover, by their areas and lengths. */
double fp_batch_pixels(const fp_footprint *batch);

#endif
