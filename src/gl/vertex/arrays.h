/* Vertex arrays, and the buffer objects that may hold them. */
#ifndef FP_GL_VERTEX_ARRAYS_H
#define FP_GL_VERTEX_ARRAYS_H

#include "gl/context/shared.h"
#include "pipeline/fetch.h"
#include "resource/buffer.h"

/* The widest range of indices whose vertices are each transformed once. A wider one is transformed by the
 * index. */
enum { FP_INDEXED_VERTICES = 1 << 21 };

typedef struct fp_array {
    GLboolean enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    const void *pointer;
    fp_buffer *buffer;
} fp_array;

/* Holds a reference to each buffer. */
typedef struct fp_array_state {
    fp_array attributes[FP_ATTRIBUTE_COUNT];
    fp_buffer *array_buffer, *element_buffer;
    unsigned active_texture;
    GLint locked_first, locked_count;
} fp_array_state;

/* Calls fp_retain or fp_release for each of the state's buffers. */
void fp_each_bound_buffer(const fp_array_state *arrays, void (*action)(fp_object *));

/* Unbinds the buffers that have been deleted since they were bound. */
void fp_unbind_deleted_buffers(fixpipe_context *ctx);

/* Moves a reference from one buffer to another. */
void fp_set_buffer(fp_buffer **binding, fp_buffer *buffer);

/* The array that has this enum as its name, its pointer's or its binding's; or NULL. */
typedef enum fp_array_name { FP_ARRAY_ITSELF, FP_ARRAY_POINTER, FP_ARRAY_BINDING } fp_array_name;
fp_array *fp_find_array(fixpipe_context *ctx, GLenum name, fp_array_name kind);

#endif
