#include "gl/vertex/streams.h"

#include "gl/context/context.h"

fp_attribute_mask fp_needed_arrays(const fixpipe_context *ctx, GLenum mode)
{
    const fp_tnl *tnl = &ctx->pipeline.tnl;
    fp_attribute_mask needed = tnl->inputs;
    if (!tnl->shader.run && !ctx->state.raster.fog.enabled &&
        !fp_stage_in_force(&ctx->state.program, FP_FRAGMENT_STAGE)->executable)
        needed &= ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_FOG);
    if (mode != GL_TRIANGLES && mode != GL_QUADS && mode != GL_POLYGON)
        needed &= ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_EDGE_FLAG);
    if (ctx->pipeline.sink->ignores_color) {
        needed &= ~(FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_COLOR) | FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_NORMAL));
        FP_EACH_BIT (unit, tnl->outputs >> FP_OUTPUT_TEXTURE0)
            needed |= (fp_attribute_mask)tnl->units[unit].needs_normal << FP_ATTRIBUTE_NORMAL;
    }
    return needed;
}

/* A range of elements, with both ends. It is empty if `lowest` is above `highest`. */
typedef struct extent {
    int64_t lowest, highest;
} extent;

/* Addresses wrap, since programs pair a negative offset with large indices. They do so in 64 bits
 * everywhere, or an element 4 GiB on would seem to be inside. */
static bool holds_range(const fp_array *array, size_t stride, const uint32_t range[2])
{
    const uint64_t start = (uint64_t)(intptr_t)array->pointer + (uint64_t)range[0] * stride;
    const uint64_t length =
        (uint64_t)(range[1] - range[0]) * stride + array->size * fp_type_size(array->type);
    return start <= (uint64_t)array->buffer->size && length <= array->buffer->size - start;
}

static void keep_to_buffer(extent *existing, const fp_array *array, int64_t stride)
{
    const int64_t far = INT64_MAX / 4, given = (intptr_t)array->pointer;
    const int64_t offset = given < -far ? -far : given;
    const int64_t room = array->buffer->size - array->size * (int64_t)fp_type_size(array->type) -
                         (offset < far ? offset : far);
    const extent own = {offset < 0 ? (stride - 1 - offset) / stride : 0, room < 0 ? -1 : room / stride};
    existing->lowest = own.lowest > existing->lowest ? own.lowest : existing->lowest;
    existing->highest = own.highest < existing->highest ? own.highest : existing->highest;
}

/* Whether texgen replaces every coordinate that the array gives, so that it need not be read. */
static bool is_generated(const fixpipe_context *ctx, int attribute, const fp_array *array)
{
    return attribute >= FP_ATTRIBUTE_TEXTURE0 && attribute < FP_ATTRIBUTE_GENERIC0 &&
           !ctx->pipeline.tnl.shader.run &&
           array->size <=
               fp_generated_coordinates(&ctx->state.geometry.texgen[attribute - FP_ATTRIBUTE_TEXTURE0]);
}

static void open_constant(fp_array_draw *draw, int attribute, const void *floats, int size)
{
    draw->attributes |= FP_ATTRIBUTE_BIT(attribute);
    draw->streams[attribute] = (fp_stream){(uintptr_t)floats, 0, GL_FLOAT, size, false};
    draw->buffers[attribute] = NULL;
}

void fp_open_current_position(const fixpipe_context *ctx, fp_array_draw *draw)
{
    open_constant(draw, FP_ATTRIBUTE_POSITION, &ctx->state.current[FP_ATTRIBUTE_GENERIC0], 4);
}

static void open_array(fp_array_draw *draw, int attribute, const fp_array *array, extent *existing)
{
    fp_buffer *buffer = array->buffer;
    const size_t stride = array->stride ? (size_t)array->stride : array->size * fp_type_size(array->type);
    if (buffer && !holds_range(array, stride, draw->range))
        keep_to_buffer(existing, array, (int64_t)stride);
    draw->attributes |= FP_ATTRIBUTE_BIT(attribute);
    draw->streams[attribute] =
        (fp_stream){(uintptr_t)array->pointer + (buffer ? (uintptr_t)buffer->data : 0), stride,
                    array->is_bgra ? GL_BGRA : array->type, array->size, array->is_normalized};
    draw->buffers[attribute] = buffer;
}

/* False if there is nothing to draw. */
static bool open_streams(fixpipe_context *ctx, fp_reporter *report, fp_array_draw *draw,
                         fp_attribute_mask wanted, extent *existing)
{
    static const float zero;
    const fp_array *arrays = ctx->state.arrays.attributes;
    const int count = FP_ATTRIBUTE_GENERIC0 + ctx->vertex_arrays.generic_count;
    draw->attributes = 0;
    for (int number = 0; number < count; number++) {
        const fp_array *array = &arrays[number];
        const int i = number == FP_ATTRIBUTE_GENERIC0 ? FP_ATTRIBUTE_POSITION : number;
        const fp_buffer *buffer = array->buffer;
        if (!array->enabled)
            continue;
        if (buffer && buffer->is_mapped) {
            report(ctx, GL_INVALID_OPERATION, "the buffer of an enabled array is mapped");
            return false;
        }
        if (!(wanted & FP_ATTRIBUTE_BIT(i)) ||
            (number == FP_ATTRIBUTE_POSITION && arrays[FP_ATTRIBUTE_GENERIC0].enabled))
            continue;
        if (!buffer && !array->pointer) {
            fp_warn(ctx->call, "an enabled array has no pointer, so %s",
                    i == FP_ATTRIBUTE_POSITION ? "nothing is drawn" : "the current value stands in for it");
            if (i == FP_ATTRIBUTE_POSITION)
                return false;
            continue;
        }
        if (wanted != FP_ALL_ATTRIBUTES && is_generated(ctx, i, array))
            open_constant(draw, i, &zero, 1);
        else
            open_array(draw, i, array, existing);
    }
    return true;
}

/* Separate primitives keep their mode, and so their edge flags. Connected ones are split. */
static void draw_existing_indices(fixpipe_context *ctx, const fp_array_draw *draw, extent existing,
                                  fp_draw_action *action)
{
    enum { CHUNK = 256 };
    static const GLenum split_modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES, GL_QUADS};
    const fp_index_kernels *kernels = &ctx->pipeline.index_kernels;
    const uint32_t arity = draw->mode == GL_QUADS ? 4 : (uint32_t)fp_arity_of(draw->mode);
    const uint32_t size =
        arity == 4 ? (uint32_t)draw->count / 4
                   : fp_primitive_size(&(fp_primitive){.mode = draw->mode, .count = (uint32_t)draw->count});
    uint32_t indices[4 * CHUNK];
    fp_array_draw piece = *draw;
    piece.mode = split_modes[arity - 1];
    piece.indices = (fp_index_array){indices, GL_UNSIGNED_INT};
    piece.index_buffer = NULL;
    for (uint32_t done = 0; done < size; done += CHUNK) {
        const uint32_t count = size - done < CHUNK ? size - done : CHUNK;
        if (arity == 4)
            kernels->widen(draw->indices, (size_t)4 * done, (size_t)4 * count, draw->range[0], indices);
        else
            fp_split_draw(kernels, draw, done, count, indices);
        piece.count = 0;
        for (size_t first = 0; first < (size_t)count * arity; first += arity) {
            bool exists = true;
            for (size_t i = 0; i < arity; i++) {
                const uint32_t element = indices[piece.count + i] = indices[first + i] + draw->range[0];
                exists &= element >= existing.lowest && element <= existing.highest;
            }
            piece.count += exists ? arity : 0;
        }
        if (piece.count) {
            fp_find_range(kernels, &piece);
            action(ctx, &piece);
        }
    }
}

void fp_open_draw(fixpipe_context *ctx, fp_reporter *report, fp_array_draw *draw, fp_attribute_mask wanted,
                  fp_draw_action *action)
{
    extent existing = {draw->range[0], draw->range[1]};
    if (!open_streams(ctx, report, draw, wanted, &existing))
        return;
    /* As in Mesa, a vertex shader draws without an array of positions. */
    if (!(draw->attributes & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION)) && wanted != FP_ALL_ATTRIBUTES)
        fp_open_current_position(ctx, draw);
    if (existing.lowest == draw->range[0] && existing.highest == draw->range[1]) {
        action(ctx, draw);
        return;
    }
    fp_warn(ctx->call,
            "elements %u to %u reach outside an enabled array's buffer, so only those inside are drawn",
            draw->range[0], draw->range[1]);
    if (existing.lowest > existing.highest)
        return;
    if (draw->indices.data) {
        draw_existing_indices(ctx, draw, existing, action);
    } else if (existing.lowest == draw->range[0]) {
        draw->range[1] = (uint32_t)existing.highest;
        draw->count = (size_t)(existing.highest - existing.lowest) + 1;
        action(ctx, draw);
    }
}
