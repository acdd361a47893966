/* What draws GL's primitives under its fragment state. To draw: fp_renderer_update, fp_stream_select, then
 * add to the stream. */
#ifndef FP_DEVICE_DRAW_RENDERER_H
#define FP_DEVICE_DRAW_RENDERER_H

#include "device/draw/draw_state.h"
#include "device/draw/occlusion.h"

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

/* What the device keeps between draws. */
typedef struct fp_rasterizer {
    uint32_t line_stipple_position;
    fp_scratch_texture stipple_scratch;
    GLubyte stipple[FP_STIPPLE_BYTES]; /* as that scratch texture has it */
} fp_rasterizer;

typedef struct fp_renderer {
    fp_sink sink;
    fp_host *host;
    fp_read_source *source;
    fp_mirrors *mirrors;
    fp_device_sources sources;
    fp_draw_state draw_state;
    unsigned carried; /* fp_carried_outputs of the draw state */
    fp_program_cache programs;
    fp_occlusion occlusion;
    fp_rasterizer rasterizer;
    fp_scratch_texture backdrop;
    /* Unless it is NULL, it adds what it has held back to a batch that is about to end. */
    void (*complete_batch)(void *user);
    void *complete_user;
    fp_host_stream stream;
} fp_renderer;

#endif
