/* Draws that wait for the host, with their vertices, indices and uniforms. A submission uploads all that data
 * at once and then makes the calls. It never writes to storage that an earlier draw reads, which would make a
 * GPU wait or split its render pass: it goes on further along a buffer, through an unsynchronised mapping, or
 * gives the buffer fresh storage. */
#ifndef FP_DEVICE_DRAW_QUEUE_H
#define FP_DEVICE_DRAW_QUEUE_H

#include "device/draw/vertex_array.h"
#include "device/program/uniforms.h"

/* The sizes of the rings, in vec4s and indices. */
enum { FP_RING_VECTORS = 1 << 16, FP_RING_INDICES = 3 << 15, FP_RING_UNIFORMS = 1 << 14 };
enum { FP_VERTEX_RING, FP_INDEX_RING, FP_UNIFORM_RING, FP_RINGS };
enum { FP_QUEUE_BYTES = 1 << 17 };

/* A buffer of the host that is filled from start to end, and then begun again. */
typedef struct fp_ring {
    GLuint name;
    uint32_t start, end; /* the bytes that wait. Here they lie at the start of the ring's array */
    bool is_begun_again;
} fp_ring;

typedef struct fp_draw_call {
    GLenum mode, index_type; /* the second is 0 for a draw without indices */
    uint32_t first;          /* the first vertex, or the offset of the first index */
    uint32_t count, lowest, highest;
    uint32_t instances;
} fp_draw_call;

/* It starts zeroed. */
typedef struct fp_queue {
    fp_vertex_array array;
    fp_ring rings[FP_RINGS];
    uint32_t size;
    /* The latest of each in the queue, or NULL. */
    const fp_host_state *state;
    const fp_vertex_layout *layout;
    _Alignas(8) unsigned char calls[FP_QUEUE_BYTES];

    fp_vec4 vectors[FP_RING_VECTORS];
    uint16_t indices[FP_RING_INDICES];
    fp_vec4
        uniforms[FP_RING_UNIFORMS + FP_PALETTE_SIZE]; /* a whole palette is bound, however little is used */
} fp_queue;

/* The host is acquired. fp_queue_close is due whether or not it succeeds. */
bool fp_queue_open(fp_queue *queue, fp_host *host, bool has_uniforms);
/* For a queue that was opened without uniforms. */
bool fp_queue_open_uniforms(fp_queue *queue);
void fp_queue_close(fp_queue *queue);

/* Until it is full, it has room for the calls of one more draw. */
bool fp_queue_is_full(const fp_queue *queue);

/* The state's bindings of vertex arrays and buffers are replaced by the queue's own. */
void fp_queue_state(fp_queue *queue, fp_host_state *state);
void fp_queue_layout(fp_queue *queue, const fp_vertex_layout *layout);
void fp_queue_uniform(fp_queue *queue, GLint location, const void *vectors, size_t size);

/* The same, unless `known`, which is what the host has been told, has them already. It starts as zeros. */
static FP_INLINE void fp_queue_vectors(fp_queue *queue, GLint location, void *known, const void *wanted,
                                       size_t size)
{
    if (location < 0 || memcmp(known, wanted, size) == 0)
        return;
    memcpy(known, wanted, size);
    fp_queue_uniform(queue, location, wanted, size);
}

/* Of one element of a uniform. */
typedef struct fp_uniform_shape {
    uint8_t columns, rows;
    uint16_t is_integer;
} fp_uniform_shape;

/* Whether it would still not be full with such a uniform, of up to half its size. */
bool fp_queue_has_room(const fp_queue *queue, size_t size);
void fp_queue_typed_uniform(fp_queue *queue, GLint location, fp_uniform_shape shape, const void *values,
                            size_t size);
void fp_queue_texture(fp_queue *queue, int unit, GLenum target, GLuint name);
/* A range of the uniform ring, in bytes. */
void fp_queue_block(fp_queue *queue, int block, uint32_t offset, uint32_t size);
void fp_queue_draw(fp_queue *queue, const fp_draw_call *wanted);

/* Afterwards a ring may have been begun again, but the host's buffer holds what it was given until more is
 * added. */
void fp_queue_submit(fp_queue *queue);

/* Nothing waits in it. */
static inline void fp_begin_ring_again(fp_ring *ring)
{
    ring->start = ring->end = 0;
    ring->is_begun_again = true;
}

#endif
