/* Takes primitives from their corners to the queue. */
#include "pipeline/queue.h"

enum { SPLIT_PRIMITIVES = 256 };

static fixpipe_fate draw_point(fp_pipeline *pipeline, uint32_t slot)
{
    if (fp_window_points(pipeline->out)[slot].code)
        return FIXPIPE_FATE_CLIPPED;
    fp_make_room(pipeline);
    fp_queue_kind(pipeline, 1);
    fp_queue_index(pipeline, slot);
    return FIXPIPE_FATE_DRAWN;
}

static fixpipe_fate draw_line(fp_pipeline *pipeline, const uint32_t corners[2])
{
    const fp_window_point *window = fp_window_points(pipeline->out);
    uint32_t ends[2] = {corners[0] & FP_CORNER_VERTEX, corners[1]};
    const uint32_t any_outside = window[ends[0]].code | window[ends[1]].code;
    pipeline->resets_stipple |= (corners[0] & FP_CORNER_FIRST) != 0;
    if ((window[ends[0]].code & window[ends[1]].code) || (any_outside & FIXPIPE_CLIP_NOT_FINITE))
        return FIXPIPE_FATE_CLIPPED;

    fp_make_room(pipeline);
    if (pipeline->shading.state->shade_model == GL_FLAT &&
        (pipeline->shading.outputs & FP_BIT(FP_OUTPUT_COLOR)))
        ends[0] = fp_recolor(pipeline, ends[0], ends[1], FP_FRONT);
    if (any_outside && !fp_clip_line(pipeline, ends, any_outside))
        return FIXPIPE_FATE_CLIPPED;
    fp_queue_kind(pipeline, 2);
    fp_queue_line(pipeline, ends[0], ends[1]);
    return FIXPIPE_FATE_DRAWN;
}

static void observe(const fp_pipeline *pipeline, const uint32_t *corners, int count, fixpipe_fate fate)
{
    uint32_t slots[3];
    for (int i = 0; i < count; i++)
        slots[i] = corners[i] & FP_CORNER_VERTEX;
    pipeline->observer(pipeline->observer_user, slots, count, fate);
}

void fp_draw_primitives(fp_pipeline *pipeline, int corners, const uint32_t *list, size_t count)
{
    pipeline->counts.primitives += count;
    if (corners == 3 && !pipeline->unfilled_faces && !pipeline->observer) {
        pipeline->cull(pipeline, list, count);
        return;
    }
    for (size_t i = 0; i < count; i++, list += corners) {
        fixpipe_fate fate;
        if (corners == 1)
            fate = draw_point(pipeline, list[0]);
        else
            fate = corners == 2 ? draw_line(pipeline, list) : fp_draw_triangle(pipeline, list);
        pipeline->counts.culled += fate != FIXPIPE_FATE_DRAWN;
        if (FP_UNLIKELY(pipeline->observer))
            observe(pipeline, list, corners, fate);
    }
}

/* llvmpipe splits a direct, smooth and unclipped quad from its first corner to its third, which shows in a
 * gradient. This follows it only where depth cannot tell, so that every path still passes GL_EQUAL. */
static void turn_quads(const fp_pipeline *pipeline, const fp_run *run, uint32_t from, uint32_t count,
                       uint32_t *corners)
{
    if (!pipeline->sink->turns_quads || pipeline->unfilled_faces ||
        pipeline->shading.state->shade_model == GL_FLAT)
        return;
    for (uint32_t i = from; i < from + count; i++, corners += 3) {
        const uint32_t quad = run->first + i / 2 * 4;
        const fp_window_point *at = fp_window_points(pipeline->out) + quad;
        if (pipeline->sink->tests_depth && (at[0].z != at[1].z || at[0].z != at[2].z || at[0].z != at[3].z))
            continue;
        if (at[0].code | at[1].code | at[2].code | at[3].code)
            continue;
        corners[0] = quad;
        corners[1] = quad + 1 + i % 2;
        corners[2] = quad + 2 + i % 2;
    }
}

void fp_draw_split(fp_pipeline *pipeline, int corners, uint32_t *list, size_t count)
{
    memset(list + count * corners, 0, FP_CORNER_PADDING * sizeof *list);
    fp_draw_primitives(pipeline, corners, list, count);
}

void fp_draw_runs(fp_pipeline *pipeline, const fp_run *runs, size_t run_count)
{
    uint32_t list[3 * SPLIT_PRIMITIVES + FP_CORNER_PADDING];
    uint32_t listed = 0;
    int corners = 0;
    for (const fp_run *run = runs; run < runs + run_count; run++) {
        const uint32_t size = fp_run_size(run);
        for (uint32_t done = 0; done < size;) {
            if (listed && (listed == SPLIT_PRIMITIVES || corners != fp_corners_of(run->mode))) {
                fp_draw_split(pipeline, corners, list, listed);
                listed = 0;
            }
            const uint32_t count =
                size - done < SPLIT_PRIMITIVES - listed ? size - done : SPLIT_PRIMITIVES - listed;
            corners = fp_corners_of(run->mode);
            fp_split_run(run, done, count, list + (size_t)listed * corners);
            if (run->mode == GL_QUADS && run->is_direct)
                turn_quads(pipeline, run, done, count, list + (size_t)listed * corners);
            listed += count;
            done += count;
        }
    }
    if (listed)
        fp_draw_split(pipeline, corners, list, listed);
}
