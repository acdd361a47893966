/* The host route: draws vertices that a generated shader transforms. The device and the pipeline are up to
 * date. */
#ifndef FP_DEVICE_DRAW_ROUTE_H
#define FP_DEVICE_DRAW_ROUTE_H

#include "device/draw/renderer.h"

/* Leaves the software route for good. False after a report. */
bool fp_take_host_route(fp_renderer *renderer);

/* fp_device_host_modes. */
unsigned fp_host_modes(fp_renderer *renderer, fp_attribute_mask per_vertex, const fp_vec4 *current);

/* Chooses the vertex stage and the variant for points, lines or triangles. */
void fp_select_route(fp_renderer *renderer, fp_vertex_source source, int arity, fp_attribute_mask per_vertex);

/* Starts a batch with one instance of the geometry, whose indices the caller writes to the result before its
 * next call. There are no more than FP_RING_INDICES. */
uint16_t *fp_add_indexed_instance(fp_renderer *renderer, const fp_geometry *geometry, const fp_vec4 *current);

/* Adds an instance of the geometry, under the current matrices, material and attributes. Its layout has an
 * array for each per-vertex attribute of the chosen key. */
void fp_add_instance(fp_renderer *renderer, const fp_geometry *geometry, const fp_vec4 *current);

#endif
