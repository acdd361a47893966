/* Buffer objects (GL 1.5, section 2.9). A draw has read its arrays by the time it returns, so nothing
 * here waits for one. */
#include "gl/context/context.h"

#include <stdlib.h>

void fp_set_buffer(fp_buffer **binding, fp_buffer *buffer)
{
    if (*binding == buffer)
        return;
    fp_retain((fp_object *)buffer);
    fp_release((fp_object *)*binding);
    *binding = buffer;
}

/* The places where a buffer can be bound: the arrays, and then these. */
enum { ARRAY_BINDING = FP_ATTRIBUTE_COUNT, ELEMENT_BINDING, UNPACK_BINDING, PACK_BINDING, BINDING_COUNT };

static fp_buffer **binding_at(const fp_state *of, int i)
{
    fp_state *state = (fp_state *)of;
    switch (i) {
    case ARRAY_BINDING: return &state->arrays.array_buffer;
    case ELEMENT_BINDING: return &state->arrays.element_buffer;
    case UNPACK_BINDING: return &state->pixel.buffers[FP_UNPACK];
    case PACK_BINDING: return &state->pixel.buffers[FP_PACK];
    default: return &state->arrays.attributes[i].buffer;
    }
}

static fp_object *bound_in_groups(const fp_state *state, int i, GLbitfield mask)
{
    const GLbitfield group = i < UNPACK_BINDING ? GL_CLIENT_VERTEX_ARRAY_BIT : GL_CLIENT_PIXEL_STORE_BIT;
    return mask & group ? (fp_object *)*binding_at(state, i) : NULL;
}

void fp_each_bound_buffer(const fp_state *state, GLbitfield mask, void (*action)(fp_object *))
{
    for (int i = 0; i < BINDING_COUNT; i++)
        action(bound_in_groups(state, i, mask));
}

/* An array's offset must not turn into an address when its buffer goes. */
static void unbind(fp_state *state, int i)
{
    fp_set_buffer(binding_at(state, i), NULL);
    if (i < FP_ATTRIBUTE_COUNT)
        state->arrays.attributes[i].pointer = NULL;
}

void fp_unbind_deleted_buffers(fixpipe_context *ctx, GLbitfield mask)
{
    for (int i = 0; i < BINDING_COUNT; i++) {
        const fp_object *bound = bound_in_groups(&ctx->state, i, mask);
        /* A vertex array object keeps a buffer that was deleted while another was bound. */
        if (!bound || (ctx->state.arrays.object_name && i <= ELEMENT_BINDING && i != ARRAY_BINDING))
            continue;
        fp_object *named = fp_names_acquire(&ctx->shared->buffers, bound->name);
        if (named != bound)
            unbind(&ctx->state, i);
        fp_release(named);
    }
}

static fp_buffer **binding_of(fixpipe_context *ctx, GLenum target)
{
    if (target == GL_ARRAY_BUFFER || target == GL_ELEMENT_ARRAY_BUFFER)
        return binding_at(&ctx->state, target == GL_ARRAY_BUFFER ? ARRAY_BINDING : ELEMENT_BINDING);
    if ((target == GL_PIXEL_PACK_BUFFER || target == GL_PIXEL_UNPACK_BUFFER) &&
        fp_has(ctx, FP_ARB_pixel_buffer_object))
        return binding_at(&ctx->state, target == GL_PIXEL_PACK_BUFFER ? PACK_BINDING : UNPACK_BINDING);
    fp_enum_error(ctx, "target", target);
    return NULL;
}

fp_buffer *fp_bound_buffer(fixpipe_context *ctx, GLenum target)
{
    fp_buffer **binding = binding_of(ctx, target);
    if (binding && !*binding)
        fp_error(ctx, GL_INVALID_OPERATION, "no buffer is bound to %s", FP_NAME(target));
    return binding ? *binding : NULL;
}

void fp_gen_buffers(fixpipe_context *ctx, GLsizei n, GLuint *buffers)
{
    fp_generate_names(ctx, &ctx->shared->buffers, n, buffers);
}

void fp_delete_buffers(fixpipe_context *ctx, GLsizei n, const GLuint *buffers)
{
    if (!fp_check_name_array(ctx, n, buffers))
        return;
    for (GLsizei i = 0; i < n; i++) {
        fp_buffer *buffer = (fp_buffer *)fp_names_acquire(&ctx->shared->buffers, buffers[i]);
        fp_names_remove(&ctx->shared->buffers, buffers[i], 1);
        if (!buffer)
            continue;
        fp_end_mapping(buffer);
        for (int j = 0; j < BINDING_COUNT; j++)
            if (*binding_at(&ctx->state, j) == buffer)
                unbind(&ctx->state, j);
        fp_release(&buffer->object);
    }
}

GLboolean fp_is_buffer(fixpipe_context *ctx, GLuint name)
{
    return fp_names_has_object(&ctx->shared->buffers, name);
}

static fp_buffer *create(fixpipe_context *ctx, GLuint name)
{
    fp_buffer *buffer = malloc(sizeof *buffer);
    if (buffer) {
        *buffer = fp_initial_buffer;
        buffer->object = (fp_object){1, name, fp_buffer_destroy};
        buffer->mirrors.store = &ctx->shared->buffer_store;
        if (fp_names_put(&ctx->shared->buffers, &buffer->object))
            return buffer;
    }
    free(buffer);
    fp_memory_error(ctx, "a buffer object");
    return NULL;
}

void fp_bind_buffer(fixpipe_context *ctx, GLenum target, GLuint name)
{
    fp_buffer **binding = binding_of(ctx, target);
    if (!binding)
        return;
    fp_buffer *buffer = (fp_buffer *)fp_names_acquire(&ctx->shared->buffers, name);
    if (name && !buffer)
        buffer = create(ctx, name);
    if (name && !buffer)
        return;
    fp_release((fp_object *)*binding);
    *binding = buffer;
}

void fp_buffer_data(fixpipe_context *ctx, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (!buffer)
        return;
    if (size < 0) {
        fp_error(ctx, GL_INVALID_VALUE, "size is %lld, but must not be negative", (long long)size);
        return;
    }
    if (!fp_check_row(ctx, fp_find_buffer_row(GL_BUFFER_USAGE), &(double){usage}))
        return;
    unsigned char *bytes = buffer->data;
    if (size != buffer->size) {
        bytes = size < INT32_MAX ? calloc((size_t)size + 1, 1) : NULL;
        if (!bytes) {
            fp_memory_error(ctx, "the buffer's data");
            return;
        }
    }
    fp_end_mapping(buffer);
    if (data && size)
        memmove(bytes, data, (size_t)size);
    if (bytes != buffer->data)
        free(buffer->data);
    buffer->data = bytes;
    buffer->size = (GLint)size;
    buffer->usage = usage;
    fp_buffer_touch(buffer, 0, (uint32_t)size);
}

/* NULL after an error, and for an empty range. */
static unsigned char *range_of(fixpipe_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size)
{
    const fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (!buffer)
        return NULL;
    if (offset < 0 || size < 0 || offset > buffer->size - size)
        fp_error(ctx, GL_INVALID_VALUE, "%lld bytes at %lld do not lie inside the buffer's %d",
                 (long long)size, (long long)offset, buffer->size);
    else if (buffer->is_mapped)
        fp_error(ctx, GL_INVALID_OPERATION, "the buffer is mapped");
    else if (size)
        return buffer->data + offset;
    return NULL;
}

void fp_buffer_sub_data(fixpipe_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data)
{
    unsigned char *range = range_of(ctx, target, offset, size);
    if (!range || !data)
        return;
    memmove(range, data, (size_t)size);
    fp_buffer_touch(fp_bound_buffer(ctx, target), (uint32_t)offset, (uint32_t)size);
}

void fp_get_buffer_sub_data(fixpipe_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    const unsigned char *range = range_of(ctx, target, offset, size);
    if (range && data)
        memmove(data, range, (size_t)size);
}

void fp_get_buffer_parameter(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (buffer)
        fp_get_row(ctx, fp_find_buffer_row(pname), buffer, pname, result);
}
