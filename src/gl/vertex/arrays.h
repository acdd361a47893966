/* Vertex arrays, and the buffer objects that may hold them. */
#ifndef FP_GL_VERTEX_ARRAYS_H
#define FP_GL_VERTEX_ARRAYS_H

#include "gl/context/shared.h"
#include "pipeline/fetch.h"
#include "resource/buffer.h"

/* The widest range of indices whose vertices are each transformed once. In a wider one, a vertex is
 * transformed once for each index. */
enum { FP_INDEXED_VERTICES = 1 << 21 };

typedef struct fp_array {
    GLboolean enabled;
    GLint size;
    GLenum type;
    GLsizei stride;
    const void *pointer;
    fp_buffer *buffer;
    GLboolean is_bgra; /* the size was given as GL_BGRA, and is 4 */
    GLboolean is_normalized;
} fp_array;

/* Holds a reference to each buffer. The arrays and the element buffer are those of the bound vertex array
 * object. */
typedef struct fp_array_state {
    fp_array attributes[FP_ATTRIBUTE_COUNT];
    fp_buffer *array_buffer, *element_buffer;
    GLuint object_name;
    unsigned active_texture;
    GLint locked_first, locked_count;
} fp_array_state;

/* While it is bound, its members are empty and fp_array_state has their values. */
typedef struct fp_vertex_array_object {
    fp_object object;
    fp_array attributes[FP_ATTRIBUTE_COUNT];
    fp_buffer *element_buffer;
} fp_vertex_array_object;

/* Contexts do not share these. */
typedef struct fp_vertex_array_objects {
    fp_names names;
    fp_vertex_array_object initial, *bound; /* `names` holds any other that is bound */
    int generic_count;                      /* no generic array from this number on has ever been enabled */
} fp_vertex_array_objects;

void fp_init_vertex_arrays(fp_vertex_array_objects *objects);
void fp_free_vertex_arrays(fp_vertex_array_objects *objects);

/* Queries of a buffer that got their names in GL 3.0. */
enum { FP_BUFFER_ACCESS_FLAGS = 0x911F, FP_BUFFER_MAP_LENGTH, FP_BUFFER_MAP_OFFSET };

/* Calls fp_retain or fp_release for each buffer in the client attribute groups of the mask. */
struct fp_state;
void fp_each_bound_buffer(const struct fp_state *state, GLbitfield mask, void (*action)(fp_object *));

/* In those groups, unbinds the buffers that have been deleted since they were bound. */
void fp_unbind_deleted_buffers(fixpipe_context *ctx, GLbitfield mask);

/* The buffer that is bound to a target; NULL after an error. */
fp_buffer *fp_bound_buffer(fixpipe_context *ctx, GLenum target);

/* Does nothing to a buffer that is not mapped. */
void fp_end_mapping(fp_buffer *buffer);

/* Moves a reference from one buffer to another. */
void fp_set_buffer(fp_buffer **binding, fp_buffer *buffer);

/* Checks and stores the arguments of a gl*Pointer command. */
void fp_describe_array(fixpipe_context *ctx, int attribute, GLint size, GLenum type, bool is_normalized,
                       GLsizei stride, const void *pointer);

/* The array that has this enum as its name, its pointer's or its binding's; or NULL. */
typedef enum fp_array_name { FP_ARRAY_ITSELF, FP_ARRAY_POINTER, FP_ARRAY_BINDING } fp_array_name;
fp_array *fp_find_array(fixpipe_context *ctx, GLenum name, fp_array_name kind);

#endif
