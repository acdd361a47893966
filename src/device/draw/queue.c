#include "device/draw/queue.h"

#include "device/program/program.h"

typedef enum operation {
    SET_STATE,
    SET_LAYOUT,
    SET_UNIFORM,
    SET_TYPED_UNIFORM,
    BIND_TEXTURE,
    BIND_BLOCK,
    DRAW
} operation;

/* Its data follows it. */
typedef struct call {
    uint16_t operation, size; /* with the data */
    GLint slot;               /* a location, a unit or a block */
} call;

enum { LONGEST_DRAW = 4096, PALETTE_BYTES = FP_PALETTE_SIZE * sizeof(fp_vec4) };
_Static_assert(FP_QUEUE_BYTES / sizeof(fp_host_state) < FP_PROGRAM_LIMIT,
               "the cache keeps a waiting draw's program");

static const struct {
    GLenum target;
    uint32_t size, slack;
    size_t place;
} kinds[FP_RINGS] = {
    {GL_ARRAY_BUFFER, FP_RING_VECTORS * sizeof(fp_vec4), 0, offsetof(fp_queue, vectors)},
    {GL_ELEMENT_ARRAY_BUFFER, FP_RING_INDICES * sizeof(uint16_t), 0, offsetof(fp_queue, indices)},
    {GL_UNIFORM_BUFFER, FP_RING_UNIFORMS * sizeof(fp_vec4), PALETTE_BYTES, offsetof(fp_queue, uniforms)},
};

static void give_storage(const fp_queue *queue, int kind, uint32_t size, const void *bytes)
{
    queue->array.host->gl.BufferData(kinds[kind].target, size + kinds[kind].slack, bytes, GL_STREAM_DRAW);
}

static void open_ring(fp_queue *queue, int kind)
{
    if (!queue->rings[kind].name)
        queue->array.host->gl.GenBuffers(1, &queue->rings[kind].name);
    fp_edit_buffer(&queue->array, kinds[kind].target, queue->rings[kind].name);
    give_storage(queue, kind, kinds[kind].size, NULL);
}

bool fp_queue_open(fp_queue *queue, fp_host *host, bool has_uniforms)
{
    queue->array.host = host;
    host->gl.GenVertexArrays(1, &queue->array.name);
    for (int kind = 0; kind < (has_uniforms ? FP_RINGS : FP_UNIFORM_RING); kind++)
        open_ring(queue, kind);
    return fp_host_allocated(host, "the vertex stream");
}

bool fp_queue_open_uniforms(fp_queue *queue)
{
    open_ring(queue, FP_UNIFORM_RING);
    return fp_host_allocated(queue->array.host, "the matrices of a vertex shader");
}

void fp_queue_close(fp_queue *queue)
{
    fp_host *host = queue->array.host;
    host->gl.DeleteVertexArrays(1, &queue->array.name);
    for (int kind = 0; kind < FP_RINGS; kind++)
        fp_host_delete_buffer(host, queue->rings[kind].name);
}

bool fp_queue_is_full(const fp_queue *queue)
{
    return queue->size > FP_QUEUE_BYTES - LONGEST_DRAW;
}

/* `size` is a multiple of 4. Returns the copy. */
static FP_INLINE const void *add(fp_queue *queue, operation what, GLint slot, const void *data, size_t size)
{
    call *added = (call *)(queue->calls + queue->size);
    *added = (call){(uint16_t)what, (uint16_t)(sizeof *added + size), slot};
    queue->size += added->size;
    return memcpy(added + 1, data, size);
}

void fp_queue_state(fp_queue *queue, fp_host_state *state)
{
    state->vertex_array = (GLint)queue->array.name;
    if (!queue->state || memcmp(queue->state, state, sizeof *state) != 0)
        queue->state = add(queue, SET_STATE, 0, state, sizeof *state);
}

void fp_queue_layout(fp_queue *queue, const fp_vertex_layout *layout)
{
    const size_t size = fp_layout_size(layout);
    if (!queue->layout || memcmp(queue->layout, layout, size) != 0)
        queue->layout = add(queue, SET_LAYOUT, 0, layout, size);
}

void fp_queue_uniform(fp_queue *queue, GLint location, const void *vectors, size_t size)
{
    add(queue, SET_UNIFORM, location, vectors, size);
}

bool fp_queue_has_room(const fp_queue *queue, size_t size)
{
    return queue->size + sizeof(call) + sizeof(fp_uniform_shape) + size <= FP_QUEUE_BYTES - LONGEST_DRAW;
}

void fp_queue_typed_uniform(fp_queue *queue, GLint location, fp_uniform_shape shape, const void *values,
                            size_t size)
{
    call *added = (call *)(queue->calls + queue->size);
    add(queue, SET_TYPED_UNIFORM, location, &shape, sizeof shape);
    memcpy(queue->calls + queue->size, values, size);
    added->size += size;
    queue->size += size;
}

void fp_queue_texture(fp_queue *queue, int unit, GLenum target, GLuint name)
{
    add(queue, BIND_TEXTURE, unit, (const GLuint[]){target, name}, 2 * sizeof(GLuint));
}

void fp_queue_block(fp_queue *queue, int block, uint32_t offset, uint32_t size)
{
    const fp_host_block range = {(GLint)queue->rings[FP_UNIFORM_RING].name, (GLint)offset, (GLint)size};
    add(queue, BIND_BLOCK, block, &range, sizeof range);
}

void fp_queue_draw(fp_queue *queue, const fp_draw_call *wanted)
{
    add(queue, DRAW, 0, wanted, sizeof *wanted);
}

static void upload(fp_queue *queue, int kind)
{
    const fp_host *host = queue->array.host;
    const GladGLContext *gl = &host->gl;
    const GLenum target = kinds[kind].target;
    const void *bytes = (const char *)queue + kinds[kind].place;
    fp_ring *ring = &queue->rings[kind];
    const uint32_t size = ring->end - ring->start;
    fp_edit_buffer(&queue->array, target, ring->name);
    if (host->limits.is_webgl || !gl->MapBufferRange || !gl->UnmapBuffer) {
        give_storage(queue, kind, size, bytes);
        ring->end = 0;
        return;
    }
    if (ring->is_begun_again && !host->quirks.fills_after_flush)
        give_storage(queue, kind, kinds[kind].size, NULL);
    void *mapping =
        gl->MapBufferRange(target, ring->start, size,
                           GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT);
    if (mapping)
        memcpy(mapping, bytes, size);
    /* A driver may run out of addresses, or lose what was mapped. */
    if (!mapping || !gl->UnmapBuffer(target))
        gl->BufferSubData(target, ring->start, size, bytes);
    ring->start = ring->end;
    ring->is_begun_again = false;
}

static void draw(fp_host *host, const fp_draw_call *wanted)
{
    const GladGLContext *gl = &host->gl;
    const void *offset = (const void *)(uintptr_t)wanted->first;
    const GLsizei count = (GLsizei)wanted->count, instances = (GLsizei)wanted->instances;
    if (wanted->index_type && instances > 1)
        gl->DrawElementsInstanced(wanted->mode, count, wanted->index_type, offset, instances);
    else if (wanted->index_type)
        gl->DrawRangeElements(wanted->mode, wanted->lowest, wanted->highest, count, wanted->index_type,
                              offset);
    else if (instances > 1)
        gl->DrawArraysInstanced(wanted->mode, (GLint)wanted->first, count, instances);
    else
        gl->DrawArrays(wanted->mode, (GLint)wanted->first, count);
    host->counts.draws++;
}

static void set_typed_uniform(const GladGLContext *gl, const call *next)
{
    const fp_uniform_shape *shape = (const fp_uniform_shape *)(next + 1);
    const void *values = shape + 1;
    const GLsizei count = (GLsizei)((next->size - sizeof *next - sizeof *shape) / sizeof(float)) /
                          (shape->columns * shape->rows);
    if (shape->is_integer) {
        const PFNGLUNIFORM1IVPROC by_rows[] = {gl->Uniform1iv, gl->Uniform2iv, gl->Uniform3iv,
                                               gl->Uniform4iv};
        by_rows[shape->rows - 1](next->slot, count, values);
    } else if (shape->columns == 1) {
        const PFNGLUNIFORM1FVPROC by_rows[] = {gl->Uniform1fv, gl->Uniform2fv, gl->Uniform3fv,
                                               gl->Uniform4fv};
        by_rows[shape->rows - 1](next->slot, count, values);
    } else {
        const PFNGLUNIFORMMATRIX2FVPROC by_shape[3][3] = {
            {gl->UniformMatrix2fv, gl->UniformMatrix2x3fv, gl->UniformMatrix2x4fv},
            {gl->UniformMatrix3x2fv, gl->UniformMatrix3fv, gl->UniformMatrix3x4fv},
            {gl->UniformMatrix4x2fv, gl->UniformMatrix4x3fv, gl->UniformMatrix4fv}};
        by_shape[shape->columns - 2][shape->rows - 2](next->slot, count, GL_FALSE, values);
    }
}

static void make_call(fp_queue *queue, call *next)
{
    fp_host *host = queue->array.host;
    void *data = next + 1;
    switch ((operation)next->operation) {
    case SET_STATE:
        /* Layouts and blocks move these two. */
        ((fp_host_state *)data)->array_buffer = host->state.array_buffer;
        ((fp_host_state *)data)->uniform_buffer = host->state.uniform_buffer;
        fp_host_apply(host, data);
        break;
    case SET_LAYOUT: fp_apply_layout(&queue->array, data); break;
    case SET_UNIFORM:
        host->gl.Uniform4fv(next->slot, (GLsizei)((next->size - sizeof *next) / sizeof(fp_vec4)), data);
        break;
    case SET_TYPED_UNIFORM: set_typed_uniform(&host->gl, next); break;
    case BIND_TEXTURE:
        fp_host_bind_texture(host, next->slot, ((const GLuint *)data)[0], ((const GLuint *)data)[1]);
        break;
    case BIND_BLOCK: fp_host_bind_block(host, next->slot, *(const fp_host_block *)data); break;
    case DRAW: draw(host, data); break;
    }
}

void fp_queue_submit(fp_queue *queue)
{
    const uint64_t start = fp_host_start_clock(queue->array.host);
    for (int kind = 0; kind < FP_RINGS; kind++)
        if (queue->rings[kind].end != queue->rings[kind].start)
            upload(queue, kind);
    for (uint32_t at = 0; at < queue->size;) {
        call *next = (call *)(queue->calls + at);
        make_call(queue, next);
        at += next->size;
    }
    queue->size = 0;
    queue->state = NULL;
    queue->layout = NULL;
    fp_host_stop_clock(queue->array.host, start);
}
