#include "device/draw/vertex_array.h"

static void bind_indices(fp_vertex_array *array, GLuint buffer)
{
    if (array->layout.index_buffer != buffer)
        array->host->gl.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    array->layout.index_buffer = buffer;
}

static void bind(fp_host *host, GLenum target, GLint *binding, GLuint buffer)
{
    if (*binding != (GLint)buffer)
        host->gl.BindBuffer(target, buffer);
    *binding = (GLint)buffer;
}

void fp_apply_layout(fp_vertex_array *array, const fp_vertex_layout *layout)
{
    fp_host *host = array->host;
    fp_vertex_layout *known = &array->layout;
    if (layout->index_buffer)
        bind_indices(array, layout->index_buffer);
    for (uint32_t i = 0; i < layout->count; i++) {
        const fp_host_array *wanted = &layout->arrays[i];
        if (memcmp(&known->arrays[i], wanted, sizeof *wanted) == 0)
            continue;
        bind(host, GL_ARRAY_BUFFER, &host->state.array_buffer, wanted->buffer);
        host->gl.VertexAttribPointer(i, wanted->size, wanted->type, wanted->is_normalized,
                                     (GLsizei)wanted->stride, (const void *)(uintptr_t)wanted->offset);
        known->arrays[i] = *wanted;
    }
    for (; known->count < layout->count; known->count++)
        host->gl.EnableVertexAttribArray(known->count);
    while (known->count > layout->count)
        host->gl.DisableVertexAttribArray(--known->count);
}

static void bind_array(fp_vertex_array *array)
{
    fp_host *host = array->host;
    if (host->state.vertex_array != (GLint)array->name)
        host->gl.BindVertexArray(array->name);
    host->state.vertex_array = (GLint)array->name;
}

void fp_edit_buffer(fp_vertex_array *array, GLenum target, GLuint buffer)
{
    fp_host *host = array->host;
    if (target == GL_ELEMENT_ARRAY_BUFFER) {
        bind_array(array);
        bind_indices(array, buffer);
    } else {
        bind(host, target,
             target == GL_ARRAY_BUFFER ? &host->state.array_buffer : &host->state.uniform_buffer, buffer);
    }
}

void fp_delete_buffer(fp_vertex_array *array, GLuint buffer)
{
    /* A vertex array that is not bound would keep the buffer's memory. */
    bind_array(array);
    fp_host_delete_buffer(array->host, buffer);
    if (array->layout.index_buffer == buffer)
        array->layout.index_buffer = 0;
    for (int i = 0; i < FP_HOST_ARRAYS; i++)
        if (array->layout.arrays[i].buffer == buffer)
            array->layout.arrays[i] = (fp_host_array){0};
}
