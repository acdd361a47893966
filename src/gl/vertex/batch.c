#include "gl/context/host.h"
#include "glsl/glsl.h"
#include "svg/figure.h"

static void discard(fp_sink *sink, const fp_primitive_list *primitives)
{
    (void)sink;
    (void)primitives;
}

static fp_sink *choose_sink(fixpipe_context *ctx)
{
    static fp_sink nowhere = {.draw = discard};
    fp_validate_assembly(ctx);
    ctx->batch.reaches_host = false;
    if (ctx->framebuffers.drawn && !fp_follow_drawn_object(ctx))
        return &nowhere;
    /* A figure shows the window. */
    fp_figure *figure = ctx->framebuffers.drawn ? NULL : ctx->figure;
    if (ctx->state.render_mode == GL_SELECT)
        return &ctx->state.select.sink;
    if (ctx->state.render_mode == GL_FEEDBACK)
        return &ctx->state.feedback.sink;
    if (!ctx->device)
        return figure ? fp_figure_prepare(figure, NULL, true) : &nowhere;
    fp_follow_viewport(ctx);
    fp_sink *sink = fp_device_update(ctx->device, ctx->dirty);
    ctx->batch.reaches_host = sink->clips_triangles && !figure;
    return figure ? fp_figure_prepare(figure, sink, fp_device_surface(ctx->device)->depth_bits > 0) : sink;
}

static void prepare(fixpipe_context *ctx, unsigned wanted)
{
    if (ctx->dirty & ~FP_DIRTY_SINK || wanted != ctx->pipeline.wanted)
        fp_pipeline_prepare(&ctx->pipeline, ctx->dirty, wanted);
    ctx->dirty &= FP_DIRTY_SINK;
}

void fp_validate(fixpipe_context *ctx)
{
    if (ctx->dirty & FP_DIRTY_SINK) {
        ctx->pipeline.sink = choose_sink(ctx);
        if (FP_UNLIKELY(ctx->pipeline.tnl.shader.run || (ctx->dirty & FP_DIRTY_PROGRAM)))
            fp_follow_vertex_shader(ctx, ctx->pipeline.sink->draw == discard ? NULL : ctx->device);
        ctx->dirty &= ~FP_DIRTY_SINK;
        FP_NOTIFY(ctx, FP_EVENT_SINK, NULL);
    }
    prepare(ctx, ctx->pipeline.sink->outputs);
}

void fp_batch_init(fp_batch *batch)
{
    for (int i = 0; i < FP_PER_VERTEX_COUNT; i++)
        batch->arrays[i] = batch->attributes[i];
}

void fp_transform_batch(fixpipe_context *ctx, fp_attribute_mask per_vertex)
{
    fp_batch *batch = &ctx->batch;
    const fp_vertices vertices = {batch->arrays, ctx->state.current, per_vertex, batch->transformed,
                                  batch->count - batch->transformed};
    FP_TIME_PIPELINE(ctx, 1);
    fp_validate(ctx);
    if (vertices.count)
        fp_transform_vertices(&ctx->pipeline, &vertices, batch->transformed);
    FP_TIME_PIPELINE(ctx, -1);
    batch->transformed = batch->count;
    batch->rare = 0;
}

unsigned fp_modes_on_host(fixpipe_context *ctx, fp_attribute_mask per_vertex)
{
    return ctx->batch.reaches_host && !ctx->tracing.is_on
               ? fp_device_host_modes(ctx->device, per_vertex, ctx->state.current)
               : 0;
}

bool fp_can_draw_early(const fixpipe_context *ctx)
{
    return !(ctx->gate & FP_GATE_PRIMITIVE) && ctx->device &&
           fp_device_route(ctx->device) == FIXPIPE_HOST_ROUTE;
}

static FP_NOINLINE bool reads_materials(const fp_executable *executable, int stage)
{
    const uint32_t *state = executable->program->usage[stage].state;
    return state[FP_GLSL_FRONT_MATERIAL] | state[FP_GLSL_BACK_MATERIAL] | state[FP_GLSL_FRONT_LIGHT_PRODUCT] |
           state[FP_GLSL_BACK_LIGHT_PRODUCT] | state[FP_GLSL_FRONT_LIGHT_MODEL_PRODUCT] |
           state[FP_GLSL_BACK_LIGHT_MODEL_PRODUCT];
}

bool fp_shaders_read_materials(const fixpipe_context *ctx)
{
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_executable *executable = fp_stage_in_force(&ctx->state.program, stage)->executable;
        if (FP_UNLIKELY(executable) && reads_materials(executable, stage))
            return true;
    }
    return false;
}

void fp_transform_pending(fixpipe_context *ctx)
{
    if (ctx->batch.count == ctx->batch.transformed)
        return;
    if (fp_can_draw_early(ctx))
        fp_flush_vertices(ctx);
    else
        fp_transform_batch(ctx, FP_COMMON_ATTRIBUTES | ctx->batch.rare);
}

void fp_transform_alone(fixpipe_context *ctx, fp_vec4 position, unsigned wanted,
                        fp_vec4 result[FP_OUTPUT_COUNT])
{
    ctx->state.current[FP_ATTRIBUTE_POSITION] = position;
    fp_validate_assembly(ctx);
    if (ctx->pipeline.tnl.shader.run || fp_has_vertex_shader(ctx))
        fp_validate(ctx);
    fp_follow_viewport(ctx);
    prepare(ctx, wanted);
    fp_transform_one(&ctx->pipeline, ctx->state.current, result);
}

static void draw_on_host(fixpipe_context *ctx, fp_attribute_mask per_vertex, const fp_primitive *primitives,
                         size_t count)
{
    const fp_vertices vertices = {ctx->batch.arrays, ctx->state.current, per_vertex, 0, ctx->batch.count};
    fp_device_draw_vertices(ctx->device, &vertices, primitives, count);
    for (size_t i = 0; i < count; i++) {
        ctx->pipeline.counts.vertices += primitives[i].count;
        ctx->pipeline.counts.primitives += fp_primitive_size(&primitives[i]);
    }
}

/* Returns whether the last primitive went to the host. Once a vertex has been transformed here, the rest
 * follow it. */
static bool draw_batch(fixpipe_context *ctx, size_t count)
{
    fp_batch *batch = &ctx->batch;
    const fp_attribute_mask per_vertex = FP_COMMON_ATTRIBUTES | batch->rare;
    const fp_primitive *primitives = batch->primitives;
    bool is_on_host = false;
    FP_TIME_PIPELINE(ctx, 1);
    fp_validate(ctx);
    const unsigned modes = batch->transformed ? 0 : fp_modes_on_host(ctx, per_vertex);
    for (size_t first = 0, end; first < count; first = end) {
        is_on_host = modes >> primitives[first].mode & 1;
        for (end = modes ? first + 1 : count;
             end < count && (modes >> primitives[end].mode & 1) == is_on_host;)
            end++;
        if (is_on_host) {
            draw_on_host(ctx, per_vertex, primitives + first, end - first);
        } else {
            fp_transform_batch(ctx, per_vertex);
            fp_draw_primitives(&ctx->pipeline, primitives + first, end - first);
            fp_deliver(&ctx->pipeline);
        }
    }
    FP_TIME_PIPELINE(ctx, -1);
    batch->count = batch->transformed = batch->primitive_count = 0;
    batch->rare = 0;
    return is_on_host;
}

void fp_flush_vertices(fixpipe_context *ctx)
{
    if (ctx->gate & FP_GATE_VERTICES) {
        ctx->gate &= ~FP_GATE_VERTICES;
        draw_batch(ctx, ctx->batch.primitive_count);
    }
}

void fp_drop_vertices(fixpipe_context *ctx)
{
    fp_batch *batch = &ctx->batch;
    ctx->gate &= ~FP_GATE_VERTICES;
    batch->count = batch->transformed = batch->primitive_count = batch->rare = 0;
}

void fp_wrap_batch(fixpipe_context *ctx)
{
    fp_batch *batch = &ctx->batch;
    fp_primitive *open = &batch->primitives[batch->primitive_count];
    uint32_t kept[3];
    open->count = batch->count - open->first;
    const fp_primitive next = fp_cut_primitive(open, kept);
    const fp_attribute_mask rare = batch->rare;
    if (draw_batch(ctx, batch->primitive_count + 1)) {
        batch->rare = rare;
        FP_EACH_ATTRIBUTE (attribute, FP_COMMON_ATTRIBUTES | rare)
            for (uint32_t i = 0; i < next.count; i++)
                batch->attributes[attribute][i] = batch->attributes[attribute][kept[i]];
    } else {
        for (uint32_t i = 0; i < next.count; i++) {
            fp_copy_slot(&ctx->pipeline, i, kept[i]);
            ctx->tracing.serials[i] = ctx->tracing.serials[kept[i]];
        }
        ctx->pipeline.generation++;
        batch->transformed = next.count;
    }
    batch->primitives[0] = next;
    batch->count = next.count;
}
