#include "device/draw/submit.h"

#include "device/draw/backdrop.h"
#include "device/draw/stage_uniforms.h"

/* The host chooses the stencil face only for filled polygons without marks. Anything else gets its own face's
 * state on both sides. */
static void choose_stencil(const fp_renderer *renderer, fp_host_state *state)
{
    const fp_host_stream *stream = &renderer->stream;
    const int face = stream->marks & FP_MARK_BACK ? FP_BACK : FP_FRONT;
    if (fp_has_two_stencils(state) &&
        (!stream->variant->is_polygon || (renderer->sink.fill_marks & FP_MARK_BACK)))
        state->stencil[!face] = state->stencil[face];
}

static void queue_state(fp_renderer *renderer, const fp_draw_state *draw_state, const fp_program *program)
{
    const fp_variant *variant = program->variant;
    fp_host_state state = draw_state->host;
    state.program = (GLint)program->name;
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
    if (renderer->stream.source != FP_VERTICES_FINISHED) {
        const fp_face_state *faces = &renderer->transform.faces;
        state.enables |= faces->enables;
        state.cull_face = faces->cull_face;
        if (renderer->stream.source != FP_VERTICES_LIT)
            state.front_face = faces->front_face;
        state.polygon_mode[0] = state.polygon_mode[1] = faces->polygon_mode;
        state.provoking_vertex = GL_LAST_VERTEX_CONVENTION;
        if (faces->enables & FP_HOST_POLYGON_OFFSET_LINE)
            memcpy(state.polygon_offset, faces->polygon_offset, sizeof state.polygon_offset);
    }
    choose_stencil(renderer, &state);
    fp_queue_state(&renderer->queue, &state);
}

static void queue_uniforms(fp_renderer *renderer, const fp_draw_state *state, fp_program *program)
{
    fp_queue *queue = &renderer->queue;
    const fp_variant_values *values = &renderer->stream.values;
    fp_queue_vectors(queue, program->values_location, &program->values, &state->values,
                     sizeof program->values);
    fp_queue_vectors(queue, program->parameters_location, program->parameters, values->parameters,
                     sizeof program->parameters);
    if (values->image)
        fp_queue_texture(queue, FP_VARIANT_UNIT, GL_TEXTURE_2D, values->image);
    FP_EACH_BIT (unit, state->texturing.key.units) {
        const struct fp_unit_values *texture = &state->texturing.unit[unit];
        fp_queue_texture(queue, (int)unit, texture->target, texture->name);
        fp_queue_vectors(queue, program->texturing.locations[unit], program->texturing.values[unit],
                         texture->uniforms, sizeof texture->uniforms);
    }
    if (renderer->stream.source == FP_VERTICES_FINISHED)
        return;
    const fp_transform *transform = &renderer->transform;
    fp_queue_block(queue, FP_OBJECTS_BLOCK, transform->palette_offset, FP_PALETTE_SIZE * sizeof(fp_vec4));
    if (transform->state.size)
        fp_queue_block(queue, FP_STATE_BLOCK, transform->state_offset,
                       transform->state.size * sizeof(fp_vec4));
}

static void add_array(fp_renderer *renderer, fp_vertex_layout *layout, uint32_t first_float, uint8_t size)
{
    layout->arrays[layout->count++] =
        (fp_host_array){renderer->queue.rings[FP_VERTEX_RING].name,
                        first_float * sizeof(float),
                        renderer->stream.stride / fp_index_scale(&renderer->stream) * sizeof(fp_vec4),
                        GL_FLOAT,
                        size,
                        false};
}

/* A streamed vertex has its entry in the palette as the fourth value of its normal, which is always there. */
static void queue_stream_layout(fp_renderer *renderer)
{
    const fp_host_stream *stream = &renderer->stream;
    const bool is_streamed = stream->source == FP_VERTICES_STREAMED;
    fp_vertex_layout layout;
    layout.index_buffer = renderer->queue.rings[FP_INDEX_RING].name;
    layout.count = 0;
    const fp_vertex_key *key = &renderer->transform.key;
    for (uint32_t i = 0; i < stream->stride; i++)
        if (!is_streamed || i != 1 || (key->per_vertex & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_NORMAL)))
            add_array(renderer, &layout, 4 * i, 4);
    if (is_streamed && !key->has_one_entry)
        add_array(renderer, &layout, 7, 1);
    fp_queue_layout(&renderer->queue, &layout);
}

fp_footprint fp_footprint_of(const fp_renderer *renderer)
{
    const fp_host_stream *stream = &renderer->stream;
    return (fp_footprint){.variant = stream->variant,
                          .vertices = renderer->queue.vectors +
                                      (stream->first_vertex * stream->stride - stream->vector_origin),
                          .indices = renderer->queue.indices + (stream->first_index - stream->index_origin),
                          .stride = stream->stride,
                          .first_vertex = stream->first_vertex,
                          .index_count = stream->next_index - stream->first_index,
                          .viewport = renderer->draw_state.host.viewport,
                          .flips_y = renderer->draw_state.vertex_key.flips_y,
                          .point_size = renderer->sources.geometry->point.size,
                          .limit = renderer->host->limits.texture_size};
}

static void queue_indices(fp_renderer *renderer, uint32_t first, uint32_t end)
{
    const fp_host_stream *stream = &renderer->stream;
    const uint32_t scale = fp_index_scale(stream);
    fp_queue_draw(&renderer->queue,
                  &(fp_draw_call){stream->variant->mode, GL_UNSIGNED_SHORT,
                                  (stream->first_index + first) * sizeof(uint16_t), end - first,
                                  stream->first_vertex * scale, (stream->next_vertex - 1) * scale, 1});
}

/* Each copy of the framebuffer has to wait for the draws before it. */
static void draw_over_backdrops(fp_renderer *renderer)
{
    const fp_footprint footprint = fp_footprint_of(renderer);
    for (uint32_t first = 0, end; first < footprint.index_count; first = end) {
        fp_submit_queue(renderer);
        end = fp_renew_backdrop(renderer->host, &renderer->backdrop, &footprint, first);
        if (!end)
            return;
        queue_indices(renderer, first, end);
    }
    fp_submit_queue(renderer);
}

static void resume_query(fp_renderer *renderer)
{
    const fp_vertex_source source = renderer->stream.source;
    if (source == FP_VERTICES_FINISHED || source == FP_VERTICES_LIT) {
        const fp_footprint footprint = fp_footprint_of(renderer);
        fp_occlusion_resume(&renderer->occlusion, &footprint);
    } else {
        fp_occlusion_resume(&renderer->occlusion, NULL);
    }
}

static fp_program *find_program(fp_renderer *renderer, const fp_draw_state *state)
{
    const fp_host_stream *stream = &renderer->stream;
    fp_program_key key = {
        stream->source == FP_VERTICES_FINISHED ? &state->vertex_key : &renderer->transform.key, &state->key,
        stream->variant, stream->values.replaced_units & renderer->carried >> FP_OUTPUT_TEXTURE0,
        renderer->stages.active};
    fp_vertex_key marked;
    if (stream->marks) {
        marked = *key.vertex;
        /* In the window, the host's own clamp would not know the depth range. */
        marked.clamps_depth = (stream->marks & FP_MARK_CLAMPED) &&
                              (renderer->host->limits.is_gles || stream->variant->in_window);
        marked.is_back = (stream->marks & FP_MARK_BACK) &&
                         fp_stage_reads(key.stages, FP_FRAGMENT_STAGE, FP_GLSL_IN_FRONT_FACING);
        key.vertex = &marked;
    }
    const uint64_t start = fp_host_start_clock(renderer->host);
    fp_program *program = fp_find_program(&renderer->programs, renderer->host, &key);
    fp_host_stop_clock(renderer->host, start);
    return program;
}

static void queue_draws(fp_renderer *renderer, const fp_draw_state *state)
{
    const fp_host_stream *stream = &renderer->stream;
    fp_device_counts *counts = &renderer->host->counts;
    if (renderer->occlusion.counting)
        resume_query(renderer);
    const uint32_t vertex_count = stream->next_vertex - stream->first_vertex,
                   index_count = stream->next_index - stream->first_index;
    counts->vertices += vertex_count;
    counts->bytes += sizeof(fp_vec4) * vertex_count * stream->stride + sizeof(uint16_t) * index_count;
    if (stream->source == FP_VERTICES_INSTANCED) {
        const fp_draw_call *call = &stream->instanced.call;
        fp_queue_layout(&renderer->queue, &stream->instanced.layout);
        fp_queue_draw(&renderer->queue, call);
        counts->vertices += (uint64_t)(call->highest - call->lowest + 1) * call->instances;
        return;
    }
    queue_stream_layout(renderer);
    if (fp_reads_backdrop(state->key.logic_op))
        draw_over_backdrops(renderer);
    else
        queue_indices(renderer, 0, index_count);
}

void fp_queue_batch(fp_renderer *renderer, const fp_draw_state *state)
{
    fp_program *program = renderer->stages.is_broken ? NULL : find_program(renderer, state);
    if (!program)
        return;
    queue_state(renderer, state, program);
    const bool is_urgent = program->stages && fp_queue_stages(renderer, program->stages);
    queue_uniforms(renderer, state, program);
    queue_draws(renderer, state);
    if (is_urgent)
        fp_submit_queue(renderer);
}

bool fp_queue_program(fp_renderer *renderer)
{
    const fp_draw_state state = {.host = fp_host_plain_state(renderer->host)};
    fp_program *program = find_program(renderer, &state);
    if (!program)
        return false;
    queue_state(renderer, &state, program);
    fp_queue_stages(renderer, program->stages);
    queue_uniforms(renderer, &state, program);
    return true;
}
