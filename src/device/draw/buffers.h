/* The host's copies of buffer objects and meshes, and its buffers for what is uploaded for one draw. */
#ifndef FP_DEVICE_DRAW_BUFFERS_H
#define FP_DEVICE_DRAW_BUFFERS_H

#include "device/draw/renderer.h"

/* What a mirror holds of its buffer. It has no padding. */
typedef struct fp_buffer_view {
    GLenum target;
    /* Zeros for the bytes as they are. Otherwise `count` elements from `offset` on: vertices as vec4s, or the
     * indices of `mode` split into points, lines or triangles. */
    uint32_t offset, count, stride;
    GLenum type, mode;
    uint16_t size, is_normalized;
} fp_buffer_view;

typedef struct fp_host_buffer {
    fp_buffer_mirror base;
    struct fp_host_buffer *next_own, **own_link;
    fp_buffer_view view;
    GLuint name;
    size_t size;     /* on the host; 0 until it holds something */
    uint64_t frame;  /* the latest that drew from it */
    size_t streamed; /* bytes that were streamed instead in that frame */
} fp_host_buffer;

/* A buffer that gets fresh storage for each use. It starts zeroed. */
typedef struct fp_loose_buffer {
    GLuint name;
    size_t largest;
} fp_loose_buffer;

/* It starts zeroed but for the first two. */
typedef struct fp_host_buffers {
    fp_renderer *renderer;
    fp_buffer_store *store;
    fp_host_buffer *own;
    uint64_t frame;
    uint32_t flushes; /* in this frame */
    fp_loose_buffer arrays[FP_HOST_ARRAYS], indices;
    /* The indices that split consecutive vertices into triangles, for GL_QUADS, GL_QUAD_STRIP and GL_POLYGON.
     */
    fp_loose_buffer patterns[3];
    void *memory; /* for conversions */
    size_t memory_size;
} fp_host_buffers;

/* Nothing waits in the queue. A flush alone does not end a frame, since a program that mixes in modern GL
 * has many in each. A swap does, where fixpipe sees it, and so does a clear that follows a flush. */
void fp_start_buffer_frame(fp_host_buffers *buffers);
void fp_flush_host_buffers(fp_host_buffers *buffers);
void fp_free_host_buffers(fp_host_buffers *buffers);

/* Memory whose earlier contents are lost, or NULL. */
void *fp_conversion_memory(fp_host_buffers *buffers, size_t size);

/* Gives the buffer new storage with these bytes. No draw that waits reads it. False if the host has no room.
 */
bool fp_fill_loose_buffer(fp_host_buffers *buffers, fp_loose_buffer *buffer, GLenum target, const void *bytes,
                          size_t size);

/* The store's lock is held for the rest. None reports a failure: the software pipeline can do without them.
 */

/* Finds or makes the device's mirror with that view. NULL if memory runs out, or the list has too many. */
fp_host_buffer *fp_find_mirror(fp_host_buffers *buffers, fp_mirror_list *list, const fp_buffer_view *view);

/* Gives the mirror new storage with these bytes, after any draws that wait. */
bool fp_fill_mirror(fp_host_buffers *buffers, fp_host_buffer *mirror, const void *bytes, size_t size);

/* Whether a range of the buffer has changed since the mirror was filled. */
bool fp_is_stale(const fp_host_buffer *mirror, fp_byte_range range);

/* The mirror of the buffer's own bytes, up to date in `range`; or 0 if that range is better streamed. */
GLuint fp_mirror_bytes(fp_host_buffers *buffers, fp_buffer *buffer, GLenum target, fp_byte_range range);

#endif
