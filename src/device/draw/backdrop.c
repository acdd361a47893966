#include "device/draw/backdrop.h"

enum { MOST_PRIMITIVES = 64, BACKDROP_STEP = 256 };

static bool touches_any(const fp_area *box, const fp_area *others, int count)
{
    for (const fp_area *other = others; other < others + count; other++)
        if (box->low[0] < other->high[0] && other->low[0] < box->high[0] && box->low[1] < other->high[1] &&
            other->low[1] < box->high[1])
            return true;
    return false;
}

/* Whether the second of two triangles lies beyond an edge of the first, as in a convex quad. Such a pair
 * needs only one backdrop, and then leaves no seam where it shares the samples of a pixel. */
static bool lie_side_by_side(const fp_footprint *batch, uint32_t first)
{
    fp_vec4 at[6];
    for (uint32_t i = 0; i < 6; i++)
        at[i] = fp_batch_position(batch, first + i);
    for (int edge = 0; edge < 3; edge++) {
        const fp_vec4 from = at[edge];
        const fp_vec4 to = at[(edge + 1) % 3];
        float sides[6];
        for (int i = 0; i < 6; i++)
            sides[i] = (to[0] - from[0]) * (at[i][1] - from[1]) - (to[1] - from[1]) * (at[i][0] - from[0]);
        const float inside = sides[(edge + 2) % 3];
        if (inside != 0 && sides[3] * inside <= 0 && sides[4] * inside <= 0 && sides[5] * inside <= 0)
            return true;
    }
    return false;
}

/* Its pixels lie where the framebuffer's do, as resolving samples requires, so it only ever grows. */
static bool copy_to_backdrop(fp_host *host, fp_scratch_texture *backdrop, fp_area box)
{
    const fp_host_state drawing = host->state;
    int size[2];
    for (int axis = 0; axis < 2; axis++)
        size[axis] = ((box.high[axis] - 1) / BACKDROP_STEP + 1) * BACKDROP_STEP;
    if (!fp_reserve_scratch(host, backdrop, host->surface.color_bits[3] ? GL_RGBA8 : GL_RGB8, size))
        return false;
    fp_host_state copying = drawing;
    copying.read_framebuffer = drawing.draw_framebuffer;
    fp_target_scratch(host, backdrop, &copying);
    fp_blit_area(host, box, GL_COLOR_BUFFER_BIT);
    fp_host_apply(host, &drawing);
    fp_host_bind_texture(host, FP_BACKDROP_UNIT, GL_TEXTURE_2D, backdrop->texture);
    return true;
}

uint32_t fp_renew_backdrop(fp_host *host, fp_scratch_texture *backdrop, const fp_footprint *batch,
                           uint32_t first)
{
    const uint32_t arity = fp_batch_arity(batch);
    fp_area boxes[MOST_PRIMITIVES];
    uint32_t end = first;
    for (int count = 0; count < MOST_PRIMITIVES && end < batch->index_count; count++) {
        const fp_area box = fp_batch_bounds(batch, end, end + arity);
        const bool clears_previous = count && arity == 3 && lie_side_by_side(batch, end - 3);
        if (touches_any(&box, boxes, count - clears_previous))
            break;
        boxes[count] = box;
        end += arity;
    }
    return copy_to_backdrop(host, backdrop, fp_batch_bounds(batch, first, end)) ? end : 0;
}
