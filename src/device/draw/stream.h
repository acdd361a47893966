/* The one indexed stream that takes every vertex to the host. Primitives gather in it while the draw state,
 * the variant and its values stay the same, and go out as one draw. */
#ifndef FP_DEVICE_DRAW_STREAM_H
#define FP_DEVICE_DRAW_STREAM_H

#include "device/program/program.h"
#include "pipeline/sink.h"

enum {
    FP_STREAM_VECTORS = 1 << 16,
    FP_STREAM_INDICES = 3 << 15,
    FP_SOFTWARE_INDICES =
        3 << 12, /* a software host gets a batch once it has these, so that it starts early */
    FP_STREAM_SENT = 1 << 13,
    FP_STREAM_REQUEST = 1024 /* the most vertices, and the most indices, for one fp_stream_room */
};

typedef struct fp_host_stream {
    const fp_variant *variant;
    fp_variant_values values;
    /* A vertex is its position, the carried outputs in the order of their numbers, and the extras. */
    uint32_t stride; /* in vec4s */

    /* The host's two buffers are filled from start to end and then begun again. The batch lies between
     * `first` and `next` there, and at the start of the arrays here. */
    uint32_t first_vertex, next_vertex;
    uint32_t first_index, next_index;
    bool is_begun_again;
    uint32_t unfilled_indices; /* drawn since a software host last started filling */
    GLuint vertex_array, vertex_buffer, index_buffer;
    uint32_t host_stride; /* that of the vertex array */

    /* Slots of the pipeline that were sent lately. A serial number is `batch` plus the vertex's index. */
    struct fp_sent_slot {
        uint32_t slot, serial;
    } sent[FP_STREAM_SENT];
    uint32_t batch;
    uint32_t generation_serial; /* the first of this generation */
    uint64_t generation;

    fp_vec4 vectors[FP_STREAM_VECTORS];
    uint16_t indices[FP_STREAM_INDICES];
} fp_host_stream;

struct fp_gpu;

/* Chooses how the primitives that follow are drawn, until the next fp_gpu_prepare. `values` is copied, and
 * may be NULL for zeros. A choice that changes nothing does not end the batch. */
void fp_stream_select(struct fp_gpu *gpu, const fp_variant *variant, const fp_variant_values *values);

/* Adds primitives as they are, for a variant in clip coordinates that has no extras. */
void fp_stream_primitives(struct fp_gpu *gpu, const fp_primitive_list *primitives);

typedef struct fp_room {
    fp_vec4 *vertices;
    uint16_t *indices;
    uint16_t first; /* the index of the first of these vertices */
} fp_room;

/* Adds vertices and indices, which the caller fills in before its next call. It cannot fail. */
fp_room fp_stream_room(struct fp_gpu *gpu, uint32_t vertex_count, uint32_t index_count);

/* Adds the triangles (0, 1, 2) and (0, 2, 3), and returns their four vertices to be filled in. */
fp_vec4 *fp_stream_quad(struct fp_gpu *gpu);

/* Writes the outputs of a slot that a vertex carries after its position, and returns where they end. */
static inline fp_vec4 *fp_write_outputs(fp_vec4 *to, unsigned carried, fp_vec4 *const *outputs, uint32_t slot)
{
    FP_EACH_BIT (output, carried)
        *to++ = outputs[output][slot];
    return to;
}

/* Draws what has gathered. */
void fp_stream_flush(struct fp_gpu *gpu);

/* Has the host draw the batch. */
void fp_submit_batch(struct fp_gpu *gpu);

bool fp_stream_open(struct fp_gpu *gpu);
void fp_stream_close(struct fp_gpu *gpu);

#endif
