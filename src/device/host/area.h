/* Boxes of pixels. */
#ifndef FP_DEVICE_HOST_AREA_H
#define FP_DEVICE_HOST_AREA_H

#include "device/host/glad.h"

#include <stdbool.h>

/* Window pixels. The high edges lie outside. */
typedef struct fp_area {
    int low[2], high[2];
} fp_area;

static inline int fp_area_side(fp_area box, int axis)
{
    return box.high[axis] - box.low[axis];
}

static inline bool fp_area_is_empty(fp_area box)
{
    return fp_area_side(box, 0) <= 0 || fp_area_side(box, 1) <= 0;
}

/* The part of a rectangle that lies within `bounds`. */
fp_area fp_clip_area(fp_area bounds, GLint x, GLint y, GLsizei width, GLsizei height);

#endif
