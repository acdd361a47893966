#include "gl/context/host.h"
#include "svg/figure.h"

static void discard(fp_sink *sink, const fp_primitive_list *primitives)
{
    (void)sink;
    (void)primitives;
}

static fp_sink *choose_sink(fixpipe_context *ctx)
{
    static fp_sink nowhere = {.draw = discard};
    if (ctx->state.render_mode == GL_SELECT)
        return &ctx->state.select.sink;
    if (ctx->state.render_mode == GL_FEEDBACK)
        return &ctx->state.feedback.sink;
    if (!ctx->device)
        return ctx->figure ? fp_figure_prepare(ctx->figure, NULL, true) : &nowhere;
    fp_follow_viewport(ctx);
    fp_sink *sink = fp_device_update(ctx->device);
    return ctx->figure ? fp_figure_prepare(ctx->figure, sink, fp_device_surface(ctx->device)->depth_bits > 0)
                       : sink;
}

static void prepare(fixpipe_context *ctx, unsigned wanted)
{
    if (ctx->dirty & ~FP_DIRTY_RASTER || wanted != ctx->pipeline.wanted)
        fp_pipeline_prepare(&ctx->pipeline, ctx->dirty, wanted);
    ctx->dirty &= FP_DIRTY_RASTER;
}

void fp_validate(fixpipe_context *ctx)
{
    if (ctx->dirty & FP_DIRTY_RASTER) {
        ctx->pipeline.sink = choose_sink(ctx);
        ctx->dirty &= ~FP_DIRTY_RASTER;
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

void fp_transform_pending(fixpipe_context *ctx)
{
    if (ctx->batch.count > ctx->batch.transformed)
        fp_transform_batch(ctx, FP_COMMON_ATTRIBUTES | ctx->batch.rare);
}

void fp_transform_alone(fixpipe_context *ctx, fp_vec4 position, unsigned wanted,
                        fp_vec4 result[FP_OUTPUT_COUNT])
{
    ctx->state.current[FP_ATTRIBUTE_POSITION] = position;
    fp_follow_viewport(ctx);
    prepare(ctx, wanted);
    fp_transform_one(&ctx->pipeline, ctx->state.current, result);
}

static void draw_batch(fixpipe_context *ctx, size_t count)
{
    fp_batch *batch = &ctx->batch;
    FP_TIME_PIPELINE(ctx, 1);
    fp_transform_batch(ctx, FP_COMMON_ATTRIBUTES | batch->rare);
    fp_draw_primitives(&ctx->pipeline, batch->primitives, count);
    fp_deliver(&ctx->pipeline);
    FP_TIME_PIPELINE(ctx, -1);
    batch->count = batch->transformed = batch->primitive_count = 0;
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
    draw_batch(ctx, batch->primitive_count + 1);
    for (uint32_t i = 0; i < next.count; i++) {
        fp_copy_slot(&ctx->pipeline, i, kept[i]);
        ctx->tracing.serials[i] = ctx->tracing.serials[kept[i]];
    }
    ctx->pipeline.generation++;
    batch->primitives[0] = next;
    batch->count = batch->transformed = next.count;
}
