/* Draws the meshes of display lists on the host route. */
#ifndef FP_DEVICE_DRAW_MESHES_H
#define FP_DEVICE_DRAW_MESHES_H

#include "device/draw/buffers.h"

/* fp_device_draw_mesh. */
bool fp_draw_host_mesh(fp_host_buffers *buffers, fp_mesh *mesh, const fp_vec4 *current);

#endif
