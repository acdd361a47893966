/* What draws GL's primitives under its fragment state. To draw: fp_renderer_update, fp_stream_select, then
 * add to the stream. */
#ifndef FP_DEVICE_DRAW_RENDERER_H
#define FP_DEVICE_DRAW_RENDERER_H

#include "device/draw/draw_state.h"
#include "device/draw/occlusion.h"
#include "device/draw/queue.h"
#include "device/host/transform_feedback.h"

enum {
    FP_STREAM_SENT = 1 << 13,
    FP_STREAM_REQUEST = 1024 /* the most vertices, and the most indices, for one fp_stream_room */
};

struct fp_renderer;

/* Vertices and indices that lie on the host already. */
typedef struct fp_geometry {
    fp_draw_call call;
    fp_vertex_layout layout;
} fp_geometry;

/* The batch that is being gathered. */
typedef struct fp_host_stream {
    const fp_variant *variant;
    fp_variant_values values;
    fp_vertex_source source;
    uint32_t stride; /* in vec4s */
    unsigned marks;  /* FP_MARK_* bits */

    /* Its places in the rings. An index counts strides from the start of the ring. */
    uint32_t first_vertex, next_vertex;
    uint32_t first_index, next_index;
    uint32_t vector_origin, index_origin; /* the places at which the queue's arrays start */
    uint32_t unfilled_indices;            /* queued since a software host last started filling */
    fp_geometry instanced;                /* the batch, if it has instances */

    /* Slots of the pipeline that were sent lately. A serial number is `batch` plus the vertex's index. */
    struct fp_sent_slot {
        uint32_t slot, serial;
    } sent[FP_STREAM_SENT];
    uint32_t batch;
    uint32_t generation_serial; /* the first of this generation */
    uint64_t generation;
} fp_host_stream;

/* What the host does with polygons that it has transformed. */
typedef struct fp_face_state {
    GLint enables, cull_face, front_face, polygon_mode;
    float polygon_offset[2]; /* under FP_HOST_POLYGON_OFFSET_LINE */
} fp_face_state;

/* The vertex stage of a batch that the host transforms. */
typedef struct fp_transform {
    /* What it was derived for. The revision is the pipeline's, or 0 after a change to other state. */
    uint64_t revision;
    fp_attribute_mask per_vertex;
    int arity;

    fp_vertex_key key;
    fp_face_state faces;
    fp_uniform_list entry, state;
    fp_vec4 values[FP_LARGEST_STATE]; /* of `state` */

    /* Where the blocks lie in the uniform ring, until the next submission. */
    bool has_state;
    uint32_t state_offset, palette_offset;
    uint32_t entries; /* in the palette; 0 if none is open */
} fp_transform;

/* Which primitives the host can transform under the current state. */
typedef struct fp_host_reach {
    uint64_t revision;
    unsigned modes; /* a bit for each of GL_POINTS to GL_POLYGON */
    fp_attribute_mask inputs;
} fp_host_reach;

/* What the device keeps between draws. */
typedef struct fp_rasterizer {
    uint32_t line_stipple_position;
    fp_scratch_texture stipple_scratch;
    GLubyte stipple[FP_STIPPLE_BYTES]; /* as that scratch texture has it */
} fp_rasterizer;

/* A program's own shaders, as the batch has them. */
typedef struct fp_stages {
    fp_stage_key key;           /* it holds a reference to each executable */
    const fp_stage_key *active; /* that key, or NULL if both stages are fixed function */
    /* NULL unless some built-in uniform is not in the palette. */
    void (*fetch_state)(struct fp_renderer *renderer);
    bool is_broken;  /* nothing can be drawn with them */
    uint64_t serial; /* grows with each change to the stores */
    struct fp_value_store {
        fp_glsl_value *values; /* of fp_owned_code, as fp_count_values lays them out */
        size_t capacity;
        uint64_t serial; /* of GL's values */
    } stores[FP_STAGES];
    int sampler_count;
    struct fp_unit_values textures[FP_SAMPLER_SLOTS];
} fp_stages;

typedef struct fp_renderer {
    fp_sink sink;
    fp_host *host;
    fp_read_source *source;
    fp_mirrors *mirrors;
    fp_device_sources sources;
    fp_draw_state draw_state;
    unsigned carried; /* fp_finished_outputs of the draw state's vertex key */
    uint32_t carried_count;
    fp_program_cache programs;
    fp_occlusion occlusion;
    fp_rasterizer rasterizer;
    fp_scratch_texture backdrop;
    /* Called before a batch ends, to add what its user has deferred. May be NULL. */
    void (*complete_batch)(void *user);
    void *complete_user;
    bool transforms_on_host;
    fp_host_reach reach;
    fp_transform transform;
    fp_stages stages;
    struct {
        GLuint arrays;
        fp_transform_feedback feedback;
        bool has_warned;
    } capture;
    fp_host_stream stream;
    fp_queue queue;
} fp_renderer;

/* The uniform blocks have to be written again afterwards. */
static inline void fp_submit_queue(fp_renderer *renderer)
{
    fp_queue_submit(&renderer->queue);
    renderer->transform.has_state = false;
    renderer->transform.entries = 0;
}

/* Due before anything is added to the batch, since the device hears of no change to matrices or lights. */
static inline void fp_follow_state(fp_renderer *renderer)
{
    if (FP_UNLIKELY(renderer->stages.fetch_state))
        renderer->stages.fetch_state(renderer);
}

#endif
