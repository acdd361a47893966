#include "device/draw/submit.h"

#include "device/draw/backdrop.h"

static void allocate_buffers(const fp_renderer *renderer)
{
    const GladGLContext *gl = &renderer->host->gl;
    gl->BufferData(GL_ARRAY_BUFFER, sizeof renderer->stream.vectors, NULL, GL_STREAM_DRAW);
    gl->BufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof renderer->stream.indices, NULL, GL_STREAM_DRAW);
}

static void use_stream(const fp_host_stream *stream, fp_host_state *state)
{
    state->vertex_array = (GLint)stream->vertex_array;
    state->array_buffer = (GLint)stream->vertex_buffer;
}

bool fp_stream_open(fp_renderer *renderer)
{
    fp_host_stream *stream = &renderer->stream;
    const GladGLContext *gl = &renderer->host->gl;
    gl->GenVertexArrays(1, &stream->vertex_array);
    gl->GenBuffers(1, &stream->vertex_buffer);
    gl->GenBuffers(1, &stream->index_buffer);
    fp_host_state state = fp_host_begin(renderer->host);
    use_stream(stream, &state);
    fp_host_apply(renderer->host, &state);
    gl->BindBuffer(GL_ELEMENT_ARRAY_BUFFER, stream->index_buffer);
    allocate_buffers(renderer);
    return fp_host_allocated(renderer->host, "the vertex stream");
}

void fp_stream_close(fp_renderer *renderer)
{
    const GladGLContext *gl = &renderer->host->gl;
    gl->DeleteVertexArrays(1, &renderer->stream.vertex_array);
    gl->DeleteBuffers(1, &renderer->stream.vertex_buffer);
    gl->DeleteBuffers(1, &renderer->stream.index_buffer);
}

static void apply_state(fp_renderer *renderer, const fp_program *program)
{
    const fp_variant *variant = program->variant;
    fp_host_state state = renderer->draw_state.host;
    state.program = (GLint)program->name;
    use_stream(&renderer->stream, &state);
    state.enables |= variant->enables | (variant->mode == GL_POINTS ? FP_HOST_PROGRAM_POINT_SIZE : 0);
    if (!variant->is_polygon)
        state.enables &= ~FP_HOST_POLYGON_OFFSET;
    if (variant->in_window) {
        state.viewport[0] = state.viewport[1] = 0;
        state.viewport[2] = state.viewport[3] = fp_window_viewport_size(renderer->host);
        state.depth_range[0] = 0;
        state.depth_range[1] = 1;
        state.clip_control[1] = GL_NEGATIVE_ONE_TO_ONE;
    }
    fp_host_apply(renderer->host, &state);
}

static void locate_uniforms(fp_renderer *renderer, fp_program *program)
{
    const GladGLContext *gl = &renderer->host->gl;
    program->values_location = gl->GetUniformLocation(program->name, "values");
    program->parameters_location = gl->GetUniformLocation(program->name, "parameters");
    gl->Uniform1i(gl->GetUniformLocation(program->name, "image"), FP_VARIANT_UNIT);
    gl->Uniform1i(gl->GetUniformLocation(program->name, "backdrop"), FP_BACKDROP_UNIT);
    fp_texturing_locate(renderer->host, program->name, &program->key.texturing, &program->texturing);
    program->is_located = true;
}

/* `known` is what the host has: zeros at first. */
static void set_vectors(const fp_renderer *renderer, GLint location, void *known, const void *wanted,
                        size_t size)
{
    if (location < 0 || memcmp(known, wanted, size) == 0)
        return;
    memcpy(known, wanted, size);
    renderer->host->gl.Uniform4fv(location, (GLsizei)(size / sizeof(fp_vec4)), wanted);
}

static void apply_uniforms(fp_renderer *renderer, fp_program *program)
{
    const fp_variant_values *values = &renderer->stream.values;
    if (!program->is_located)
        locate_uniforms(renderer, program);
    set_vectors(renderer, program->values_location, &program->values, &renderer->draw_state.values,
                sizeof program->values);
    set_vectors(renderer, program->parameters_location, program->parameters, values->parameters,
                sizeof program->parameters);
    if (values->image)
        fp_host_bind_texture(renderer->host, FP_VARIANT_UNIT, GL_TEXTURE_2D, values->image);
    fp_texturing_apply(renderer->host, &renderer->draw_state.texturing, &program->texturing);
}

static void point_at_vertices(fp_renderer *renderer)
{
    fp_host_stream *stream = &renderer->stream;
    const GladGLContext *gl = &renderer->host->gl;
    for (uint32_t i = 0; i < stream->stride; i++)
        gl->VertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, (GLsizei)(stream->stride * sizeof(fp_vec4)),
                                (const void *)(i * sizeof(fp_vec4)));
    for (uint32_t i = stream->host_stride; i < stream->stride; i++)
        gl->EnableVertexAttribArray(i);
    for (uint32_t i = stream->stride; i < stream->host_stride; i++)
        gl->DisableVertexAttribArray(i);
    stream->host_stride = stream->stride;
}

fp_footprint fp_footprint_of(const fp_renderer *renderer)
{
    const fp_host_stream *stream = &renderer->stream;
    return (fp_footprint){.variant = stream->variant,
                          .vertices = stream->vectors,
                          .indices = stream->indices,
                          .stride = stream->stride,
                          .first_vertex = stream->first_vertex,
                          .index_count = stream->next_index - stream->first_index,
                          .viewport = renderer->draw_state.host.viewport,
                          .flips_y = renderer->draw_state.key.flips_y,
                          .point_size = renderer->sources.geometry->point.size,
                          .limit = renderer->host->limits.texture_size};
}

static void draw_batch(fp_renderer *renderer, const fp_footprint *footprint)
{
    fp_host_stream *stream = &renderer->stream;
    const GladGLContext *gl = &renderer->host->gl;
    /* Fresh storage spares a GPU from waiting for the draws that still read the old. */
    if (stream->is_begun_again && !renderer->host->quirks.fills_after_flush)
        allocate_buffers(renderer);
    stream->is_begun_again = false;
    if (stream->host_stride != stream->stride)
        point_at_vertices(renderer);

    const size_t vertex_size = stream->stride * sizeof(fp_vec4);
    const size_t vertex_count = stream->next_vertex - stream->first_vertex;
    const size_t index_count = stream->next_index - stream->first_index;
    const size_t index_offset = stream->first_index * sizeof(uint16_t);
    gl->BufferSubData(GL_ARRAY_BUFFER, (GLintptr)(stream->first_vertex * vertex_size),
                      (GLsizeiptr)(vertex_count * vertex_size), stream->vectors);
    gl->BufferSubData(GL_ELEMENT_ARRAY_BUFFER, (GLintptr)index_offset,
                      (GLsizeiptr)(index_count * sizeof(uint16_t)), stream->indices);
    const bool reads_backdrop = fp_reads_backdrop(renderer->draw_state.key.logic_op);
    for (uint32_t first = 0, end; first < index_count; first = end) {
        end = reads_backdrop ? fp_renew_backdrop(renderer->host, &renderer->backdrop, footprint, first)
                             : (uint32_t)index_count;
        if (!end)
            break;
        gl->DrawRangeElements(stream->variant->mode, stream->first_vertex, stream->next_vertex - 1,
                              (GLsizei)(end - first), GL_UNSIGNED_SHORT,
                              (const void *)(index_offset + first * sizeof(uint16_t)));
        renderer->host->counts.draws++;
    }
    renderer->host->counts.vertices += vertex_count;
    renderer->host->counts.bytes += vertex_count * vertex_size + index_count * sizeof(uint16_t);
}

/* llvmpipe sets triangles up in this thread, and its own threads start to fill them only at a flush. An early
 * one lets both work at once. A fence flushes, and unlike glFlush it shows no front buffer. */
static void start_filling(fp_renderer *renderer)
{
    enum { INDICES_LIKE_A_DRAW = 300 };
    fp_host_stream *stream = &renderer->stream;
    stream->unfilled_indices += stream->next_index - stream->first_index + INDICES_LIKE_A_DRAW;
    if (stream->unfilled_indices < FP_SOFTWARE_INDICES * 3 / 4)
        return;
    renderer->host->gl.DeleteSync(renderer->host->gl.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    stream->unfilled_indices = 0;
}

void fp_submit_batch(fp_renderer *renderer)
{
    const uint64_t start = fp_host_start_clock(renderer->host);
    const fp_host_stream *stream = &renderer->stream;
    fp_program *program =
        fp_find_program(&renderer->programs, renderer->host, &renderer->draw_state.key, stream->variant,
                        stream->values.replaced_units & renderer->draw_state.key.texturing.units);
    if (program) {
        apply_state(renderer, program);
        apply_uniforms(renderer, program);
        const fp_footprint footprint = fp_footprint_of(renderer);
        fp_occlusion_resume(&renderer->occlusion, &footprint);
        draw_batch(renderer, &footprint);
        if (renderer->host->quirks.fills_after_flush)
            start_filling(renderer);
    }
    fp_host_stop_clock(renderer->host, start);
}
