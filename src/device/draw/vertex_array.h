/* The one vertex array through which GL's primitives are drawn. */
#ifndef FP_DEVICE_DRAW_VERTEX_ARRAY_H
#define FP_DEVICE_DRAW_VERTEX_ARRAY_H

#include "device/host/host.h"

enum { FP_HOST_ARRAYS = 16 };

typedef struct fp_host_array {
    GLuint buffer;
    uint32_t offset, stride;
    uint16_t type;
    uint8_t size, is_normalized;
} fp_host_array;

/* Arrays by location. Only the first `count` have a meaning. */
typedef struct fp_vertex_layout {
    GLuint index_buffer;
    uint32_t count;
    fp_host_array arrays[FP_HOST_ARRAYS];
} fp_vertex_layout;

static inline size_t fp_layout_size(const fp_vertex_layout *layout)
{
    return offsetof(fp_vertex_layout, arrays) + layout->count * sizeof *layout->arrays;
}

typedef struct fp_vertex_array {
    fp_host *host;
    GLuint name;
    fp_vertex_layout layout; /* as the host has it, past `count` too */
} fp_vertex_array;

/* The vertex array is bound. */
void fp_apply_layout(fp_vertex_array *array, const fp_vertex_layout *layout);

/* Binds to GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER or GL_UNIFORM_BUFFER, so that glBuffer* calls reach it.
 */
void fp_edit_buffer(fp_vertex_array *array, GLenum target, GLuint buffer);

/* The host is acquired, and no draw that waits reads the buffer. */
void fp_delete_buffer(fp_vertex_array *array, GLuint buffer);

#endif
