/* Draws from vertex arrays on the host route. */
#ifndef FP_DEVICE_DRAW_ARRAYS_H
#define FP_DEVICE_DRAW_ARRAYS_H

#include "device/draw/buffers.h"

/* fp_device_draw_arrays. */
bool fp_draw_host_arrays(fp_host_buffers *buffers, const fp_array_draw *draw, const fp_vec4 *current);

#endif
