/* The vertex pipeline: prepare it for the state, transform vertices into numbered slots, draw primitives
 * between the slots, and deliver them to the sink. */
#ifndef FP_PIPELINE_PIPELINE_H
#define FP_PIPELINE_PIPELINE_H

#include "pipeline/fetch.h"
#include "pipeline/sink.h"
#include "pipeline/tnl.h"
#include "pipeline/topology.h"

#include <GL/fixpipe.h>

enum {
    FP_BATCH_SLOTS = 512,   /* slots that are always there */
    FP_SCRATCH_SLOTS = 500, /* after them: vertices that clipping and recolouring make */
    FP_PENDING_INDICES = 3072,
    FP_INDEX_PADDING = 3 * FP_PADDING,
    FP_TWINS = 512
};

/* Learns the fate of each primitive, by its slots. */
typedef void (*fp_observer)(void *user, const uint32_t *slots, int count, fixpipe_fate fate);

/* Running totals. */
typedef struct fp_pipeline_counts {
    uint64_t vertices;
    uint64_t primitives; /* points, lines and triangles */
    uint64_t culled;     /* those that faced away, lay wholly outside or covered no pixel */
} fp_pipeline_counts;

typedef struct fp_pipeline fp_pipeline;

/* fp_draw_indexed for filled triangles. */
typedef void fp_cull_kernel(fp_pipeline *pipeline, const uint32_t *indices, size_t count);
fp_cull_kernel FP_EACH_ISA(fp_cull);

struct fp_pipeline {
    fp_tnl tnl;
    fp_matrix_kernel *derive_matrices;
    fp_tnl_kernel *transform; /* one of the next two */
    fp_tnl_kernel *fixed_kernel, *shader_kernel;
    fp_cull_kernel *cull;
    fp_index_kernels index_kernels;
    fp_sink *sink;
    fp_observer observer;
    void *observer_user;
    fp_pipeline_counts counts;

    unsigned wanted; /* the outputs that `tnl` was prepared for */
    bool normal_matrix_is_stale;
    uint64_t revision; /* grows when more than the two matrices is prepared again */

    /* Masks of FP_BIT(FP_FRONT) and FP_BIT(FP_BACK). */
    unsigned drawn_faces, recolored_faces, unfilled_faces;
    float front_sign; /* of a front face's area */

    fp_vec4 *out[FP_OUTPUT_COUNT];
    uint64_t generation;
    uint32_t scratch_first, scratch_next;
    /* The scratch slots that hold a slot with its back colours, and for each scratch slot the slot that it
     * is the twin of. They let back faces share their vertices too. */
    uint16_t twins[FP_TWINS];
    uint32_t twin_of[FP_SCRATCH_SLOTS];
    fp_vec4 *large; /* holds the slots while there are more than FP_BATCH_SLOTS */
    size_t large_size;

    /* Primitives that wait for delivery. */
    int arity;
    unsigned marks;
    bool resets_stipple;
    size_t index_count;
    uint32_t indices[FP_PENDING_INDICES];

    _Alignas(64) fp_vec4 slots[FP_OUTPUT_COUNT][FP_BATCH_SLOTS + FP_PADDING + FP_SCRATCH_SLOTS];
};

/* `pipeline` is zeroed memory. It keeps the pointer to `state`. */
void fp_pipeline_init(fp_pipeline *pipeline, const fp_geometry_state *state);
void fp_pipeline_free(fp_pipeline *pipeline);

/* Reads the state again where the FP_DIRTY_* bits say so, to produce the `wanted` outputs. */
void fp_pipeline_prepare(fp_pipeline *pipeline, unsigned dirty, unsigned wanted);

/* A zeroed shader is fixed function. Returns whether to set FP_DIRTY_GEOMETRY. */
bool fp_pipeline_use_shader(fp_pipeline *pipeline, const fp_vertex_shader *shader);

/* Makes room for `count` slots of the prepared outputs, until fp_release_slots. Both lose what the
 * slots hold. False when memory runs out. */
bool fp_reserve_slots(fp_pipeline *pipeline, size_t count);
void fp_release_slots(fp_pipeline *pipeline);

/* Also overwrites up to FP_PADDING slots after the last. */
static inline void fp_transform_vertices(fp_pipeline *pipeline, const fp_vertices *vertices, size_t slot)
{
    pipeline->transform(&pipeline->tnl, vertices, pipeline->out, slot);
    pipeline->counts.vertices += vertices->count;
    pipeline->generation++;
}

/* For points, lines or triangles that are known to lie outside. */
static inline void fp_count_culled(fp_pipeline *pipeline, uint32_t count)
{
    pipeline->counts.primitives += count;
    pipeline->counts.culled += count;
}

/* Transforms one vertex and leaves the slots alone. Fills in the prepared outputs of `result`. */
void fp_transform_one(fp_pipeline *pipeline, const fp_vec4 attributes[FP_ATTRIBUTE_COUNT],
                      fp_vec4 result[FP_OUTPUT_COUNT]);

void fp_copy_slot(fp_pipeline *pipeline, uint32_t to, uint32_t from);

/* Clips, culls and queues primitives of `arity` indices each, as fp_split_primitive writes them. The list
 * is followed by FP_INDEX_PADDING more indices, which are read but not drawn. */
void fp_draw_indexed(fp_pipeline *pipeline, int arity, const uint32_t *list, size_t count);

/* The same, but it writes that padding itself. */
void fp_draw_split(fp_pipeline *pipeline, int arity, uint32_t *list, size_t count);

/* The same for primitives of neighbouring slots. */
void fp_draw_primitives(fp_pipeline *pipeline, const fp_primitive *primitives, size_t primitive_count);

/* Hands the queued primitives to the sink. Call it before their slots or the state change. */
void fp_deliver(fp_pipeline *pipeline);

#endif
