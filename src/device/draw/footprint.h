/* Where in the window the primitives of the stream's batch lie. */
#ifndef FP_DEVICE_DRAW_FOOTPRINT_H
#define FP_DEVICE_DRAW_FOOTPRINT_H

#include "device/host/area.h"
#include "pipeline/vertex.h"

struct fp_gpu;

/* Of each primitive: 1, 2 or 3. */
uint32_t fp_batch_arity(const struct fp_gpu *gpu);

/* Window x and y of the batch's index `i`. */
fp_vec4 fp_batch_position(const struct fp_gpu *gpu, uint32_t i);

/* The pixels that the primitives from index `first` up to `end` may touch. */
fp_area fp_batch_bounds(const struct fp_gpu *gpu, uint32_t first, uint32_t end);

#endif
