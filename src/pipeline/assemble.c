/* Primitive assembly. */
#include "pipeline/queue.h"

enum { SPLIT_PRIMITIVES = 256 };

static fixpipe_fate draw_point(fp_pipeline *pipeline, uint32_t slot)
{
    if (fp_window_points(pipeline->out)[slot].code)
        return FIXPIPE_FATE_CLIPPED;
    fp_make_room(pipeline);
    fp_queue_marked(pipeline, 1, FP_FRONT, &slot, 1, 0);
    fp_queue_index(pipeline, slot);
    return FIXPIPE_FATE_DRAWN;
}

static fixpipe_fate draw_line(fp_pipeline *pipeline, const uint32_t indices[2])
{
    const fp_window_point *window = fp_window_points(pipeline->out);
    uint32_t ends[2] = {indices[0] & FP_INDEX_VERTEX, indices[1]};
    const uint32_t any_outside = window[ends[0]].code | window[ends[1]].code;
    pipeline->resets_stipple |= (indices[0] & FP_INDEX_FIRST) != 0;
    if ((window[ends[0]].code & window[ends[1]].code) || (any_outside & FIXPIPE_CLIP_NOT_FINITE))
        return FIXPIPE_FATE_CLIPPED;

    fp_make_room(pipeline);
    if (pipeline->tnl.state->shade_model == GL_FLAT && (pipeline->tnl.outputs & FP_BIT(FP_OUTPUT_COLOR)))
        ends[0] = fp_recolor(pipeline, ends[0], ends[1], FP_FRONT);
    if (any_outside && !fp_clip_line(pipeline, ends, any_outside))
        return FIXPIPE_FATE_CLIPPED;
    fp_queue_marked(pipeline, 2, FP_FRONT, ends, 2, 0);
    fp_queue_line(pipeline, ends[0], ends[1]);
    return FIXPIPE_FATE_DRAWN;
}

static void observe(const fp_pipeline *pipeline, const uint32_t *indices, int count, fixpipe_fate fate)
{
    uint32_t slots[3];
    for (int i = 0; i < count; i++)
        slots[i] = indices[i] & FP_INDEX_VERTEX;
    pipeline->observer(pipeline->observer_user, slots, count, fate);
}

void fp_draw_indexed(fp_pipeline *pipeline, int arity, const uint32_t *list, size_t count)
{
    pipeline->counts.primitives += count;
    if (arity == 3 && !pipeline->unfilled_faces && !pipeline->observer && !pipeline->sink->fill_marks) {
        pipeline->cull(pipeline, list, count);
        return;
    }
    for (size_t i = 0; i < count; i++, list += arity) {
        fixpipe_fate fate;
        if (arity == 1)
            fate = draw_point(pipeline, list[0]);
        else
            fate = arity == 2 ? draw_line(pipeline, list) : fp_draw_triangle(pipeline, list);
        pipeline->counts.culled += fate != FIXPIPE_FATE_DRAWN;
        if (FP_UNLIKELY(pipeline->observer))
            observe(pipeline, list, arity, fate);
    }
}

/* llvmpipe splits a direct, smooth and unclipped quad from its first vertex to its third, which shows in a
 * gradient. This follows it only where depth cannot tell, so that every path still passes GL_EQUAL. */
static void turn_quads(const fp_pipeline *pipeline, const fp_primitive *primitive, uint32_t from,
                       uint32_t count, uint32_t *indices)
{
    if (!pipeline->sink->turns_quads || pipeline->unfilled_faces ||
        pipeline->tnl.state->shade_model == GL_FLAT)
        return;
    for (uint32_t i = from; i < from + count; i++, indices += 3) {
        const uint32_t quad = primitive->first + i / 2 * 4;
        const fp_window_point *at = fp_window_points(pipeline->out) + quad;
        if (pipeline->sink->tests_depth && (at[0].z != at[1].z || at[0].z != at[2].z || at[0].z != at[3].z))
            continue;
        if (at[0].code | at[1].code | at[2].code | at[3].code)
            continue;
        indices[0] = quad;
        indices[1] = quad + 1 + i % 2;
        indices[2] = quad + 2 + i % 2;
    }
}

void fp_draw_split(fp_pipeline *pipeline, int arity, uint32_t *list, size_t count)
{
    memset(list + count * arity, 0, FP_INDEX_PADDING * sizeof *list);
    fp_draw_indexed(pipeline, arity, list, count);
}

void fp_draw_primitives(fp_pipeline *pipeline, const fp_primitive *primitives, size_t primitive_count)
{
    uint32_t list[3 * SPLIT_PRIMITIVES + FP_INDEX_PADDING];
    uint32_t listed = 0;
    int arity = 0;
    for (const fp_primitive *primitive = primitives; primitive < primitives + primitive_count; primitive++) {
        const uint32_t size = fp_primitive_size(primitive);
        for (uint32_t done = 0; done < size;) {
            if (listed && (listed == SPLIT_PRIMITIVES || arity != fp_arity_of(primitive->mode))) {
                fp_draw_split(pipeline, arity, list, listed);
                listed = 0;
            }
            const uint32_t count =
                size - done < SPLIT_PRIMITIVES - listed ? size - done : SPLIT_PRIMITIVES - listed;
            arity = fp_arity_of(primitive->mode);
            fp_split_primitive(primitive, done, count, list + (size_t)listed * arity);
            if (primitive->mode == GL_QUADS && primitive->is_direct)
                turn_quads(pipeline, primitive, done, count, list + (size_t)listed * arity);
            listed += count;
            done += count;
        }
    }
    if (listed)
        fp_draw_split(pipeline, arity, list, listed);
}
