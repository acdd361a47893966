/* Moves the vertices of a draw from their arrays into the pipeline. */
#include "gl/context/context.h"
#include "gl/vertex/draw.h"

enum { CHUNK = 256 };

/* Addresses wrap, since programs pair a negative offset with large indices. */
static bool holds_range(const fp_buffer *buffer, const fp_array *array, size_t stride,
                        const uint32_t range[2])
{
    const uintptr_t start = (uintptr_t)array->pointer + range[0] * stride;
    const uint64_t length =
        (uint64_t)(range[1] - range[0]) * stride + array->size * fp_type_size(array->type);
    return start <= (uintptr_t)buffer->size && length <= buffer->size - start;
}

bool fp_open_streams(fixpipe_context *ctx, fp_reporter *report, fp_draw *draw, fp_attribute_mask wanted)
{
    draw->attributes = 0;
    for (int i = 0; i < FP_ATTRIBUTE_COUNT; i++) {
        const fp_array *array = &ctx->state.arrays.attributes[i];
        const fp_buffer *buffer = array->buffer;
        if (!array->enabled)
            continue;
        if (buffer && buffer->is_mapped) {
            report(ctx, GL_INVALID_OPERATION, "the buffer of an enabled array is mapped");
            return false;
        }
        if (!(wanted & FP_ATTRIBUTE_BIT(i)))
            continue;
        if (!buffer && !array->pointer && i != FP_ATTRIBUTE_POSITION) {
            fp_warn(ctx->call, "an enabled array has no pointer, so the current value stands in for it");
            continue;
        }
        const size_t stride = array->stride ? (size_t)array->stride : array->size * fp_type_size(array->type);
        if (buffer ? !holds_range(buffer, array, stride, draw->range) : !array->pointer) {
            fp_warn(ctx->call, "elements %u to %u lie outside an enabled array, so nothing is drawn",
                    draw->range[0], draw->range[1]);
            return false;
        }
        draw->streams[i] =
            (fp_stream){(uintptr_t)array->pointer + (buffer ? (uintptr_t)buffer->data : 0), stride,
                        array->type, array->size, i >= FP_ATTRIBUTE_NORMAL && i <= FP_ATTRIBUTE_SECONDARY};
        draw->attributes |= FP_ATTRIBUTE_BIT(i);
    }
    return true;
}

void fp_pass_element(fixpipe_context *ctx, const fp_draw *draw, size_t i,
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
static void draw_streamed(fixpipe_context *ctx, const fp_draw *draw)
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
static bool draw_shared(fixpipe_context *ctx, const fp_draw *draw)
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
        if (draw->mode == GL_TRIANGLES && !pipeline->unfilled_faces) {
            pipeline->index_kernels.widen(draw->indices, (size_t)3 * done, 3 * count, draw->range[0], list);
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
static void draw_traced(fixpipe_context *ctx, const fp_draw *draw)
{
    fp_vec4 current[FP_ATTRIBUTE_COUNT];
    memcpy(current, ctx->state.current, sizeof current);
    fp_begin(ctx, draw->mode);
    for (size_t i = 0; i < draw->count; i++)
        fp_pass_element(ctx, draw, i, fp_set_attribute);
    fp_end(ctx);
    memcpy(ctx->state.current, current, sizeof current);
}

void fp_execute_draw(fixpipe_context *ctx, fp_draw *draw)
{
    fp_transform_pending(ctx);
    fp_validate(ctx);
    /* Programs leave arrays enabled that point nowhere, so only those that matter are read. */
    if (!fp_open_streams(ctx, fp_error, draw, ctx->pipeline.tnl.inputs))
        return;
    FP_TIME_PIPELINE(ctx, 1);
    if (ctx->tracing.is_on)
        draw_traced(ctx, draw);
    else if (!draw_shared(ctx, draw))
        draw_streamed(ctx, draw);
    FP_TIME_PIPELINE(ctx, -1);
}
