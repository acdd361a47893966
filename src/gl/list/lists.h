/* Display lists: a sequence of nodes, each an operation and a copy of its arguments. */
#ifndef FP_GL_LIST_LISTS_H
#define FP_GL_LIST_LISTS_H

#include "gl/context/debug.h"
#include "gl/context/shared.h"
#include "gl/handlers.h"

enum { FP_LIST_NESTING = 64 };

typedef void (*fp_replay)(fixpipe_context *ctx, const void *arguments);
extern const fp_replay fp_replays[FP_OP_COUNT];

/* The arguments follow it, aligned for a double. */
typedef struct fp_node {
    _Alignas(8) fp_replay replay;
    uint32_t size; /* with the arguments */
} fp_node;

typedef struct fp_list {
    fp_object object;
    unsigned char *nodes;
    size_t size;
    struct fp_kept *kept;   /* what the arguments point to */
    struct fp_mesh *meshes; /* these lie in `kept` */
} fp_list;

/* The open list's latest array draw: its attributes, and the list's size before and after the node that
 * restores their current values. */
typedef struct fp_last_draw {
    fp_attribute_mask given;
    size_t before_restore, after_restore;
} fp_last_draw;

typedef struct fp_list_machine {
    fp_list *open; /* between glNewList and glEndList */
    size_t capacity;
    bool has_failed; /* memory ran out, so glEndList will drop the list */
    int nesting;
    fp_last_draw last_draw;
    fp_vec4 saved[FP_ATTRIBUTE_COUNT]; /* the current values, while a list runs an array draw */
} fp_list_machine;

/* These add to the open list. When memory runs out they raise the error, and return NULL. */

void fp_list_append_call(fixpipe_context *ctx, fp_replay replay, const void *arguments, size_t size);

/* Memory that lasts as long as the list. */
void *fp_list_allocate(fixpipe_context *ctx, size_t count, size_t size);

/* A lasting copy of an array; NULL for NULL. A negative count is taken as 0. */
void *fp_list_keep(fixpipe_context *ctx, const void *data, ptrdiff_t count, size_t size);

/* Records fp_set_attribute. */
void fp_record_any_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value);

/* Records the start of a draw from arrays, which goes on like a glBegin. */
void fp_record_array_begin(fixpipe_context *ctx, GLenum mode);

/* Wraps the open list's nodes from byte `start` on, so that they run only under a vertex shader. */
void fp_require_vertex_shader(fixpipe_context *ctx, size_t start);

/* Rewrites the open list, which is complete, so that it draws its primitives as meshes. */
void fp_compile_meshes(fixpipe_context *ctx);

/* An error that is raised each time the list runs. */
FP_PRINTF(3) fp_reporter fp_record_error;

#endif
