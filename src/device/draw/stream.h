/* The one indexed stream that takes every vertex to the host. Primitives gather in it while the draw state,
 * the variant and its values stay the same, and go out as one draw. */
#ifndef FP_DEVICE_DRAW_STREAM_H
#define FP_DEVICE_DRAW_STREAM_H

#include "device/draw/renderer.h"

/* Chooses how the primitives that follow are drawn, until the next fp_renderer_update. `values` is copied,
 * and may be NULL for zeros. A choice that changes nothing does not end the batch. */
void fp_stream_select(fp_renderer *renderer, const fp_variant *variant, const fp_variant_values *values);

/* Adds primitives as they are, for a variant in clip coordinates that has no extras. */
void fp_stream_primitives(fp_renderer *renderer, const fp_primitive_list *primitives);

typedef struct fp_room {
    fp_vec4 *vertices;
    uint16_t *indices;
    uint16_t first; /* the index of the first of these vertices */
} fp_room;

/* Adds vertices and indices, which the caller fills in before its next call. It cannot fail. */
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

/* Draws what has gathered. */
void fp_stream_flush(fp_renderer *renderer);

#endif
