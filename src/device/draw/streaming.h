/* Vertices that go to the host afresh for each draw, in the stream. Each carries the number of its entry in
 * the palette, so that a batch spans many objects. */
#ifndef FP_DEVICE_DRAW_STREAMING_H
#define FP_DEVICE_DRAW_STREAMING_H

#include "device/draw/renderer.h"

/* Up to this many vertices of a list or a buffer cost less in a batch than in a draw of their own. */
enum { FP_FEW_VERTICES = 32 };

/* The most that one call may add. */
enum { FP_STREAMED_VERTICES = 2048, FP_STREAMED_INDICES = 6 * FP_STREAMED_VERTICES };

/* fp_device_draw_vertices. */
void fp_stream_vertices(fp_renderer *renderer, const fp_vertices *vertices, const fp_primitive *primitives,
                        size_t count);

void fp_stream_mesh(fp_renderer *renderer, const fp_mesh *mesh, const fp_vec4 *current);

/* How many vertices a draw would add. */
size_t fp_streamed_vertices(const fp_array_draw *draw);
void fp_stream_arrays(fp_renderer *renderer, const fp_array_draw *draw, const fp_vec4 *current);

#endif
