/* The indexed stream that takes vertices to the host. Primitives gather in a batch while the draw state, the
 * variant and its values stay the same, and the batch becomes one draw. */
#ifndef FP_DEVICE_DRAW_STREAM_H
#define FP_DEVICE_DRAW_STREAM_H

#include "device/draw/renderer.h"

/* Chooses how the finished primitives that follow are drawn, until the next fp_renderer_update. A vertex is
 * then its position, the carried outputs in the order of their numbers, and the extras. `values` is copied,
 * and may be NULL for zeros. A choice that changes nothing does not end the batch. */
void fp_stream_select(fp_renderer *renderer, const fp_variant *variant, const fp_variant_values *values);

/* The same for any source, whose vertices have `stride` vec4s. */
void fp_stream_select_source(fp_renderer *renderer, const fp_variant *variant,
                             const fp_variant_values *values, fp_vertex_source source, uint32_t stride);

/* Adds up to FP_STREAM_REQUEST indices of the primitives as they are, with the vertices that are new to the
 * batch, after fp_stream_reserve. The variant is in clip coordinates and has no extras. Under
 * FP_VERTICES_LIT, `entry` is their entry in the palette. */
void fp_stream_slots(fp_renderer *renderer, const fp_primitive_list *primitives, size_t first, uint32_t count,
                     uint32_t entry);

/* The most indices for one call: a multiple of 2 and 3, so that no primitive is cut. */
enum { FP_STREAM_SLOTS = FP_STREAM_REQUEST / 6 * 6 };

/* fp_stream_reserve and fp_stream_slots, for any number of finished primitives. */
void fp_stream_primitives(fp_renderer *renderer, const fp_primitive_list *primitives);

typedef struct fp_room {
    fp_vec4 *vertices;
    uint16_t *indices;
    uint16_t first; /* the index of the first of these vertices */
} fp_room;

/* Makes room, which lasts through the end of the batch. It may end the batch itself, and cannot fail. */
void fp_stream_reserve(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count);

/* Takes room that was reserved, for the caller to fill in before its next call. */
static inline fp_room fp_stream_take(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count)
{
    fp_host_stream *stream = &renderer->stream;
    const fp_room room = {
        renderer->queue.vectors + (stream->next_vertex * stream->stride - stream->vector_origin),
        renderer->queue.indices + (stream->next_index - stream->index_origin), (uint16_t)stream->next_vertex};
    stream->next_vertex += vertex_count;
    stream->next_index += index_count;
    return room;
}

/* Reserves room, and takes it. */
fp_room fp_stream_room(fp_renderer *renderer, uint32_t vertex_count, uint32_t index_count);

/* Adds the triangles (0, 1, 2) and (0, 2, 3), and returns their four vertices to be filled in. */
fp_vec4 *fp_stream_quad(fp_renderer *renderer);

/* Writes the outputs of a slot that a vertex carries after its position, and returns where they end. */
static inline fp_vec4 *fp_write_outputs(fp_vec4 *to, unsigned carried, fp_vec4 *const *outputs, uint32_t slot)
{
    FP_EACH_BIT (output, carried)
        *to++ = outputs[output][slot];
    return to;
}

/* Queues the batch's draw. The queue may be submitted. */
void fp_stream_end_batch(fp_renderer *renderer);

/* Ends the batch, and submits the queue. */
void fp_stream_flush(fp_renderer *renderer);

#endif
