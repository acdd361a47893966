/* Hands a batch to the host: state, program, buffers, and the draw. */
#include "device/device.h"

static void allocate_buffers(const fp_gpu *gpu)
{
    const GladGLContext *gl = &gpu->host.gl;
    gl->BufferData(GL_ARRAY_BUFFER, sizeof gpu->stream.vectors, NULL, GL_STREAM_DRAW);
    gl->BufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof gpu->stream.indices, NULL, GL_STREAM_DRAW);
}

bool fp_stream_open(fp_gpu *gpu)
{
    fp_host_stream *stream = &gpu->stream;
    const GladGLContext *gl = &gpu->host.gl;
    gl->GenVertexArrays(1, &stream->vertex_array);
    gl->GenBuffers(1, &stream->vertex_buffer);
    gl->GenBuffers(1, &stream->index_buffer);
    fp_host_state state = fp_gpu_begin(gpu);
    fp_host_apply(&gpu->host, &state);
    gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, stream->index_buffer);
    allocate_buffers(gpu);
    return fp_host_allocated(&gpu->host, "the vertex stream");
}

void fp_stream_close(fp_gpu *gpu)
{
    const GladGLContext *gl = &gpu->host.gl;
    gl->DeleteVertexArrays(1, &gpu->stream.vertex_array);
    gl->DeleteBuffers(1, &gpu->stream.vertex_buffer);
    gl->DeleteBuffers(1, &gpu->stream.index_buffer);
}

static void apply_state(fp_gpu *gpu, const fp_program *program)
{
    const fp_variant *variant = program->variant;
    fp_host_state state = gpu->draw_state.host;
    state.program = (GLint)program->name;
    state.enables |= variant->enables | (variant->mode == GL_POINTS ? FP_HOST_PROGRAM_POINT_SIZE : 0);
    if (!variant->is_polygon)
        state.enables &= ~FP_HOST_POLYGON_OFFSET;
    if (variant->in_window) {
        state.viewport[0] = state.viewport[1] = 0;
        state.viewport[2] = state.viewport[3] = fp_window_viewport_size(&gpu->host);
        state.depth_range[0] = 0;
        state.depth_range[1] = 1;
        state.clip_control[1] = GL_NEGATIVE_ONE_TO_ONE;
    }
    fp_host_apply(&gpu->host, &state);
}

static void locate_uniforms(fp_gpu *gpu, fp_program *program)
{
    const GladGLContext *gl = &gpu->host.gl;
    program->values_location = gl->GetUniformLocation(program->name, "values");
    program->parameters_location = gl->GetUniformLocation(program->name, "parameters");
    gl->Uniform1i(gl->GetUniformLocation(program->name, "image"), FP_VARIANT_UNIT);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "backdrop"), FP_BACKDROP_UNIT);
    fp_texturing_locate(gpu, program->name, &program->key.texturing, &program->texturing);
    program->is_located = true;
}

/* `known` is what the host has: zeros at first. */
static void set_vectors(const fp_gpu *gpu, GLint location, void *known, const void *wanted, size_t size)
{
    if (location < 0 || memcmp(known, wanted, size) == 0)
        return;
    memcpy(known, wanted, size);
    gpu->host.gl.Uniform4fv(location, (GLsizei)(size / sizeof(fp_vec4)), wanted);
}

static void apply_uniforms(fp_gpu *gpu, fp_program *program)
{
    const fp_variant_values *values = &gpu->stream.values;
    if (!program->is_located)
        locate_uniforms(gpu, program);
    set_vectors(gpu, program->values_location, &program->values, &gpu->draw_state.values,
                sizeof program->values);
    set_vectors(gpu, program->parameters_location, program->parameters, values->parameters,
                sizeof program->parameters);
    if (values->image)
        fp_host_bind_texture(&gpu->host, FP_VARIANT_UNIT, GL_TEXTURE_2D, values->image);
    fp_texturing_apply(gpu, &gpu->draw_state.texturing, &program->texturing);
}

static void point_at_vertices(fp_gpu *gpu)
{
    fp_host_stream *stream = &gpu->stream;
    const GladGLContext *gl = &gpu->host.gl;
    for (uint32_t i = 0; i < stream->stride; i++)
        gl->VertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, (GLsizei)(stream->stride * sizeof(fp_vec4)),
                                (const void *)(i * sizeof(fp_vec4)));
    for (uint32_t i = stream->host_stride; i < stream->stride; i++)
        gl->EnableVertexAttribArray(i);
    for (uint32_t i = stream->stride; i < stream->host_stride; i++)
        gl->DisableVertexAttribArray(i);
    stream->host_stride = stream->stride;
}

static void draw_batch(fp_gpu *gpu)
{
    fp_host_stream *stream = &gpu->stream;
    const GladGLContext *gl = &gpu->host.gl;
    /* Fresh storage spares a GPU from waiting for the draws that still read the old. */
    if (stream->is_begun_again && !gpu->host.limits.is_software)
        allocate_buffers(gpu);
    stream->is_begun_again = false;
    if (stream->host_stride != stream->stride)
        point_at_vertices(gpu);

    const size_t vertex_size = stream->stride * sizeof(fp_vec4);
    const size_t vertex_count = stream->next_vertex - stream->first_vertex;
    const size_t index_count = stream->next_index - stream->first_index;
    const size_t index_offset = stream->first_index * sizeof(uint16_t);
    gl->BufferSubData(GL_ARRAY_BUFFER, (GLintptr)(stream->first_vertex * vertex_size),
                      (GLsizeiptr)(vertex_count * vertex_size), stream->vectors);
    gl->BufferSubData(GL_ELEMENT_ARRAY_BUFFER, (GLintptr)index_offset,
                      (GLsizeiptr)(index_count * sizeof(uint16_t)), stream->indices);
    const bool reads_backdrop = fp_reads_backdrop(gpu->draw_state.key.logic_op);
    for (uint32_t first = 0, end; first < index_count; first = end) {
        end = reads_backdrop ? fp_renew_backdrop(gpu, first) : (uint32_t)index_count;
        if (!end)
            break;
        gl->DrawRangeElements(stream->variant->mode, stream->first_vertex, stream->next_vertex - 1,
                              (GLsizei)(end - first), GL_UNSIGNED_SHORT,
                              (const void *)(index_offset + first * sizeof(uint16_t)));
        gpu->counts.draws++;
    }
    gpu->counts.vertices += vertex_count;
    gpu->counts.bytes += vertex_count * vertex_size + index_count * sizeof(uint16_t);
}

/* llvmpipe sets triangles up in this thread, and its own threads start to fill them only at a flush. An early
 * one lets both work at once. A fence flushes, and unlike glFlush it shows no front buffer. */
static void start_filling(fp_gpu *gpu)
{
    enum { INDICES_LIKE_A_DRAW = 300 };
    fp_host_stream *stream = &gpu->stream;
    stream->unfilled_indices += stream->next_index - stream->first_index + INDICES_LIKE_A_DRAW;
    if (stream->unfilled_indices < FP_SOFTWARE_INDICES * 3 / 4)
        return;
    gpu->host.gl.DeleteSync(gpu->host.gl.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    stream->unfilled_indices = 0;
}

void fp_submit_batch(fp_gpu *gpu)
{
    const uint64_t start = fp_gpu_start_clock(gpu);
    const fp_host_stream *stream = &gpu->stream;
    fp_program *program =
        fp_find_program(&gpu->programs, &gpu->host, &gpu->draw_state.key, stream->variant,
                        stream->values.replaced_units & gpu->draw_state.key.texturing.units);
    if (program) {
        apply_state(gpu, program);
        apply_uniforms(gpu, program);
        fp_occlusion_resume(gpu);
        draw_batch(gpu);
        if (gpu->host.limits.is_software)
            start_filling(gpu);
    }
    fp_gpu_stop_clock(gpu, start);
}
