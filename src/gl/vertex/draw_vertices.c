/* Moves the vertices of a draw from their arrays into the pipeline. */
#include "gl/context/context.h"
#include "gl/vertex/draw.h"

enum { CHUNK = 256 };

void fp_pass_element(fixpipe_context *ctx, const fp_array_draw *draw, size_t i,
                     void (*set)(fixpipe_context *ctx, int attribute, fp_vec4 value))
{
    const size_t element = draw->indices.data ? fp_index_at(draw->indices, i) : draw->range[0] + i;
    for (fp_attribute_mask left = draw->attributes; left;) {
        const int attribute = 63 - __builtin_clzll(left);
        fp_vec4 value;
        fp_fetch(&draw->streams[attribute], element, NULL, 1, &value);
        set(ctx, attribute, value);
        left -= FP_ATTRIBUTE_BIT(attribute);
    }
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Joins the batch, as if each vertex had been given in turn. */
static void draw_streamed(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_batch *batch = &ctx->batch;
    uint32_t indices[FP_BATCH_SLOTS];
    fp_begin(ctx, draw->mode);
    batch->primitives[batch->primitive_count].is_direct &= !draw->indices.data;
    for (size_t done = 0; done < draw->count;) {
        const size_t count = smaller(draw->count - done, FP_BATCH_SLOTS - batch->count);
        if (draw->indices.data)
            ctx->pipeline.index_kernels.widen(draw->indices, done, count, 0, indices);
        FP_EACH_ATTRIBUTE (a, draw->attributes)
            fp_fetch(&draw->streams[a], draw->range[0] + done, draw->indices.data ? indices : NULL, count,
                     &batch->attributes[a][batch->count]);
        batch->count += (uint32_t)count;
        done += count;
        fp_transform_batch(ctx, draw->attributes);
        if (batch->count == FP_BATCH_SLOTS)
            fp_wrap_batch(ctx);
    }
    fp_end(ctx);
}

/* Transforms every vertex in the range once. False if that would be more work, or memory runs out. */
static bool draw_shared(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_pipeline *pipeline = &ctx->pipeline;
    const size_t last = draw->range[1] - draw->range[0];
    if (!draw->indices.data || last + 1 >= draw->count || last >= FP_INDEXED_VERTICES ||
        draw->count > FP_INDEX_VERTEX)
        return false;
    fp_flush_vertices(ctx);
    if (!fp_reserve_slots(pipeline, last + 1))
        return false;
    for (size_t done = 0; done <= last; done += CHUNK) {
        const fp_vertices vertices = {ctx->batch.arrays, ctx->state.current, draw->attributes, 0,
                                      smaller(last + 1 - done, CHUNK)};
        FP_EACH_ATTRIBUTE (a, draw->attributes)
            fp_fetch(&draw->streams[a], draw->range[0] + done, NULL, vertices.count,
                     ctx->batch.attributes[a]);
        fp_transform_vertices(pipeline, &vertices, done);
    }

    const fp_primitive primitive = {.mode = draw->mode, .count = (uint32_t)draw->count};
    const uint32_t size = fp_primitive_size(&primitive);
    const int arity = fp_arity_of(draw->mode);
    for (uint32_t done = 0; done < size; done += CHUNK) {
        uint32_t list[3 * CHUNK + FP_INDEX_PADDING];
        const size_t count = smaller(size - done, CHUNK);
        if (!pipeline->unfilled_faces && arity != 2) {
            fp_split_draw(&pipeline->index_kernels, draw, done, (uint32_t)count, list);
        } else {
            fp_split_primitive(&primitive, done, (uint32_t)count, list);
            fp_look_up_indices(draw->indices, draw->range[0], list, count * arity);
        }
        fp_draw_split(pipeline, arity, list, count);
    }
    fp_deliver(pipeline);
    fp_release_slots(pipeline);
    return true;
}

/* A tracer sees each vertex as glVertex gives it. */
static void draw_traced(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_vec4 current[FP_ATTRIBUTE_COUNT];
    memcpy(current, ctx->state.current, sizeof current);
    fp_begin(ctx, draw->mode);
    for (size_t i = 0; i < draw->count; i++)
        fp_pass_element(ctx, draw, i, fp_set_attribute);
    fp_end(ctx);
    memcpy(ctx->state.current, current, sizeof current);
}

static bool draw_on_host(fixpipe_context *ctx, const fp_array_draw *draw)
{
    if (!(fp_modes_on_host(ctx, draw->attributes) & FP_BIT(draw->mode)))
        return false;
    fp_flush_vertices(ctx);
    if (!fp_device_draw_arrays(ctx->device, draw, ctx->state.current))
        return false;
    const size_t last = draw->range[1] - draw->range[0];
    ctx->pipeline.counts.vertices += last < draw->count ? last + 1 : draw->count;
    ctx->pipeline.counts.primitives +=
        fp_primitive_size(&(fp_primitive){.mode = draw->mode, .count = (uint32_t)draw->count});
    return true;
}

static void draw_opened(fixpipe_context *ctx, const fp_array_draw *draw)
{
    FP_TIME_PIPELINE(ctx, 1);
    if (ctx->tracing.is_on)
        draw_traced(ctx, draw);
    else if (!draw_on_host(ctx, draw) && !draw_shared(ctx, draw))
        draw_streamed(ctx, draw);
    FP_TIME_PIPELINE(ctx, -1);
}

bool fp_execute_draw(fixpipe_context *ctx, fp_array_draw *draw)
{
    fp_transform_pending(ctx);
    if (!fp_can_render(ctx))
        return false;
    fp_validate(ctx);
    fp_open_draw(ctx, fp_error, draw, fp_needed_arrays(ctx, draw->mode), draw_opened);
    return true;
}
