/* Vertex array objects (ARB_vertex_array_object). The bound one's arrays move into the state, where draws and
 * the state table find them. */
#include "gl/context/context.h"

#include <stdlib.h>

static void release_buffers(fp_vertex_array_object *object)
{
    for (int i = 0; i < FP_ATTRIBUTE_COUNT; i++)
        fp_release((fp_object *)object->attributes[i].buffer);
    fp_release((fp_object *)object->element_buffer);
}

static void destroy(fp_object *object)
{
    release_buffers((fp_vertex_array_object *)object);
    free(object);
}

void fp_init_vertex_arrays(fp_vertex_array_objects *objects)
{
    fp_names_init(&objects->names);
    objects->bound = &objects->initial;
}

void fp_free_vertex_arrays(fp_vertex_array_objects *objects)
{
    release_buffers(&objects->initial);
    fp_names_free(&objects->names);
}

/* NULL for a name that has never been bound. */
static fp_vertex_array_object *find(fixpipe_context *ctx, GLuint name)
{
    fp_object *object = fp_names_acquire(&ctx->vertex_arrays.names, name);
    fp_release(object);
    return (fp_vertex_array_object *)object;
}

static fp_vertex_array_object *create(fixpipe_context *ctx, GLuint name)
{
    if (!fp_names_has(&ctx->vertex_arrays.names, name)) {
        fp_error(ctx, GL_INVALID_OPERATION, "%u is not a name from glGenVertexArrays", name);
        return NULL;
    }
    fp_vertex_array_object *made = malloc(sizeof *made);
    if (made) {
        *made = (fp_vertex_array_object){.object = {0, name, destroy}};
        memcpy(made->attributes, fp_initial_state.arrays.attributes, sizeof made->attributes);
        if (fp_names_put(&ctx->vertex_arrays.names, &made->object))
            return made;
    }
    free(made);
    fp_memory_error(ctx, "a vertex array object");
    return NULL;
}

void fp_gen_vertex_arrays(fixpipe_context *ctx, GLsizei n, GLuint *arrays)
{
    fp_generate_names(ctx, &ctx->vertex_arrays.names, n, arrays);
}

void fp_bind_vertex_array(fixpipe_context *ctx, GLuint name)
{
    fp_array_state *state = &ctx->state.arrays;
    if (name == state->object_name)
        return;
    fp_vertex_array_object *next = name ? find(ctx, name) : &ctx->vertex_arrays.initial;
    if (!next)
        next = create(ctx, name);
    if (!next)
        return;
    fp_vertex_array_object *last = ctx->vertex_arrays.bound;
    memcpy(last->attributes, state->attributes, sizeof last->attributes);
    last->element_buffer = state->element_buffer;
    memcpy(state->attributes, next->attributes, sizeof state->attributes);
    state->element_buffer = next->element_buffer;
    memset(next->attributes, 0, sizeof next->attributes);
    next->element_buffer = NULL;
    state->object_name = name;
    ctx->vertex_arrays.bound = next;
}

void fp_delete_vertex_arrays(fixpipe_context *ctx, GLsizei n, const GLuint *arrays)
{
    if (!fp_check_name_array(ctx, n, arrays))
        return;
    for (GLsizei i = 0; i < n; i++) {
        if (arrays[i] == ctx->state.arrays.object_name)
            fp_bind_vertex_array(ctx, 0);
        fp_names_remove(&ctx->vertex_arrays.names, arrays[i], 1);
    }
}

GLboolean fp_is_vertex_array(fixpipe_context *ctx, GLuint name)
{
    return find(ctx, name) != NULL;
}
