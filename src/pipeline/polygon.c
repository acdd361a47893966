/* A triangle that needs more than culling: clipping, other colours, or another polygon mode. */
#include "pipeline/queue.h"

#include <math.h>

uint32_t fp_recolor(fp_pipeline *pipeline, uint32_t slot, uint32_t source, int face)
{
    fp_vec4 *const *out = pipeline->out;
    const unsigned outputs = pipeline->tnl.outputs;
    const bool has_secondary = outputs & FP_BIT(FP_OUTPUT_SECONDARY);
    const bool is_back = face == FP_BACK && (outputs & FP_BIT(FP_OUTPUT_BACK_COLOR));
    const fp_vec4 color = out[is_back ? FP_OUTPUT_BACK_COLOR : FP_OUTPUT_COLOR][source];
    if (!has_secondary && fp_same_bits(color, out[FP_OUTPUT_COLOR][slot]))
        return slot;

    const uint32_t copy = fp_take_scratch(pipeline);
    fp_copy_slot(pipeline, copy, slot);
    out[FP_OUTPUT_COLOR][copy] = color;
    if (has_secondary)
        out[FP_OUTPUT_SECONDARY][copy] =
            out[is_back ? FP_OUTPUT_BACK_SECONDARY : FP_OUTPUT_SECONDARY][source];
    return copy;
}

static uint32_t back_twin(fp_pipeline *pipeline, uint32_t slot)
{
    uint16_t *known = &pipeline->twins[slot % FP_TWINS];
    if (pipeline->scratch_first + *known < pipeline->scratch_next && pipeline->twin_of[*known] == slot)
        return pipeline->scratch_first + *known;
    const uint32_t twin = fp_recolor(pipeline, slot, slot, FP_BACK);
    if (twin != slot) {
        *known = (uint16_t)(twin - pipeline->scratch_first);
        pipeline->twin_of[*known] = slot;
    }
    return twin;
}

void fp_queue_triangle(fp_pipeline *pipeline, const uint32_t indices[3], int face)
{
    const bool is_flat = pipeline->tnl.state->shade_model == GL_FLAT;
    fp_make_room(pipeline);
    for (int i = 0; i < 3; i++) {
        uint32_t slot = indices[i] & FP_INDEX_VERTEX;
        if (pipeline->recolored_faces & FP_BIT(face))
            slot = is_flat ? fp_recolor(pipeline, slot, indices[2] & FP_INDEX_VERTEX, face)
                           : back_twin(pipeline, slot);
        fp_queue_index(pipeline, slot);
    }
}

static uint32_t slot_at(const fp_polygon *polygon, int i)
{
    return polygon->indices[i < polygon->count ? i : 0] & FP_INDEX_VERTEX;
}

static void replace_slot(fp_polygon *polygon, int i, uint32_t slot)
{
    polygon->indices[i] = (polygon->indices[i] & FP_INDEX_HIDDEN) | slot;
}

static float polygon_area(const fp_pipeline *pipeline, const fp_polygon *polygon)
{
    const fp_window_point *window = fp_window_points(pipeline->out);
    float area = 0;
    for (int i = 1; i + 1 < polygon->count; i++)
        area += fp_triangle_area(&window[slot_at(polygon, i)], &window[slot_at(polygon, i + 1)],
                                 &window[slot_at(polygon, 0)]);
    return area;
}

/* The larger of the depth's slopes along x and y. */
static float depth_slope(const fp_pipeline *pipeline, const fp_polygon *polygon, float area)
{
    const fp_window_point *window = fp_window_points(pipeline->out);
    const fp_window_point *c = &window[slot_at(polygon, 0)];
    float along_x = 0;
    float along_y = 0;
    for (int i = 1; i + 1 < polygon->count; i++) {
        const fp_window_point *a = &window[slot_at(polygon, i)];
        const fp_window_point *b = &window[slot_at(polygon, i + 1)];
        along_x += (a->y - c->y) * (b->z - c->z) - (a->z - c->z) * (b->y - c->y);
        along_y += (a->z - c->z) * (b->x - c->x) - (a->x - c->x) * (b->z - c->z);
    }
    return area != 0 ? fmaxf(fabsf(along_x), fabsf(along_y)) / fabsf(area) : 0;
}

/* A sink offsets filled polygons itself, but never sees the polygon behind an outline. */
static void offset_outline(fp_pipeline *pipeline, fp_polygon *polygon, float area)
{
    const fp_tnl *tnl = &pipeline->tnl;
    const fp_polygon_state *state = &tnl->state->polygon;
    const float offset = depth_slope(pipeline, polygon, area) * state->offset_factor +
                         pipeline->sink->depth_step * state->offset_units;
    for (int i = 0; i < polygon->count; i++) {
        const uint32_t copy = fp_take_scratch(pipeline);
        fp_copy_slot(pipeline, copy, slot_at(polygon, i));
        replace_slot(polygon, i, copy);
        fp_vec4 *clip = &pipeline->out[FP_OUTPUT_CLIP][copy];
        fp_vec4 *window = &pipeline->out[FP_OUTPUT_WINDOW][copy];
        const float w = (*clip)[3];
        (*window)[2] += offset;
        if (tnl->scale[2] != 0)
            (*clip)[2] += offset / tnl->scale[2] * w;
        if (tnl->depth_codes) {
            (*window)[2] = fminf(fmaxf((*window)[2], 0), 1);
            (*clip)[2] = fminf(fmaxf((*clip)[2], tnl->near_z * w), w);
        }
    }
}

static void queue_polygon(fp_pipeline *pipeline, const fp_polygon *polygon, GLenum mode, int face)
{
    fp_queue_marked(pipeline, mode == GL_FILL ? 3 : 1 + (mode == GL_LINE), face, polygon->indices,
                    polygon->count, fp_leaves_clipping(pipeline) ? FP_MARK_CUT : 0);
    if (mode == GL_FILL) {
        for (int i = 1; i + 1 < polygon->count; i++) {
            fp_queue_index(pipeline, slot_at(polygon, i));
            fp_queue_index(pipeline, slot_at(polygon, i + 1));
            fp_queue_index(pipeline, slot_at(polygon, 0));
        }
    } else if (mode == GL_LINE) {
        for (int i = 0; i < polygon->count; i++)
            if (!(polygon->indices[i] & FP_INDEX_HIDDEN))
                fp_queue_line(pipeline, slot_at(polygon, i), slot_at(polygon, i + 1));
    } else {
        for (int i = 1; i <= polygon->count; i++)
            if (!(polygon->indices[i % polygon->count] & FP_INDEX_HIDDEN))
                fp_queue_index(pipeline, slot_at(polygon, i));
    }
}

static uint32_t with_edge_flag(const fp_pipeline *pipeline, uint32_t index)
{
    const uint32_t slot = index & FP_INDEX_VERTEX;
    const bool is_off = pipeline->unfilled_faces && !(index & FP_INDEX_SHOWN) &&
                        pipeline->out[FP_OUTPUT_SCALARS][slot][FP_SCALAR_EDGE_FLAG] == 0;
    return slot | (is_off ? FP_INDEX_HIDDEN : index & FP_INDEX_HIDDEN);
}

/* A sink that clamps depth itself has no near plane, and would cut imprecisely at the eye. */
static bool sink_clips(const fp_pipeline *pipeline, const uint32_t indices[3])
{
    for (int i = 0; i < 3 && (pipeline->sink->fill_marks & FP_MARK_CLAMPED); i++)
        if (pipeline->out[FP_OUTPUT_CLIP][indices[i] & FP_INDEX_VERTEX][3] <= 0)
            return false;
    return fp_leaves_clipping(pipeline);
}

fixpipe_fate fp_draw_triangle(fp_pipeline *pipeline, const uint32_t indices[3])
{
    const fp_geometry_state *state = pipeline->tnl.state;
    const fp_window_point *window = fp_window_points(pipeline->out);
    uint32_t any_outside = 0;
    uint32_t all_outside = ~0U;
    for (int i = 0; i < 3; i++) {
        any_outside |= window[indices[i] & FP_INDEX_VERTEX].code;
        all_outside &= window[indices[i] & FP_INDEX_VERTEX].code;
    }
    pipeline->resets_stipple |= (indices[0] & FP_INDEX_FIRST) != 0;
    if (all_outside || (any_outside & FIXPIPE_CLIP_NOT_FINITE))
        return FIXPIPE_FATE_CLIPPED;

    /* A polygon's fan starts at its second vertex, so an unclipped one is rotated to keep its order. */
    fp_polygon polygon;
    polygon.count = 3;
    for (int i = 0; i < 3; i++)
        polygon.indices[any_outside ? i : (i + 1) % 3] = with_edge_flag(pipeline, indices[i]);
    fp_make_room(pipeline);
    if (any_outside && !fp_clip_polygon(pipeline, &polygon, any_outside))
        return FIXPIPE_FATE_CLIPPED;

    const float area = polygon_area(pipeline, &polygon);
    const int face = area * pipeline->front_sign > 0 ? FP_FRONT : FP_BACK;
    if (!(pipeline->drawn_faces & FP_BIT(face)))
        return FIXPIPE_FATE_CULLED;
    const GLenum mode = state->polygon.modes[face];
    if (mode == GL_FILL && sink_clips(pipeline, indices)) {
        fp_queue_marked(pipeline, 3, face, indices, 3, 0);
        fp_queue_triangle(pipeline, indices, face);
        return FIXPIPE_FATE_DRAWN;
    }

    for (int i = 0; i < polygon.count && (pipeline->recolored_faces & FP_BIT(face)); i++) {
        const uint32_t slot = slot_at(&polygon, i);
        const uint32_t source = state->shade_model == GL_FLAT ? indices[2] & FP_INDEX_VERTEX : slot;
        replace_slot(&polygon, i, fp_recolor(pipeline, slot, source, face));
    }
    if (mode != GL_FILL && pipeline->sink->depth_step != 0 &&
        (mode == GL_LINE ? state->polygon.offset_line : state->polygon.offset_point))
        offset_outline(pipeline, &polygon, area);
    queue_polygon(pipeline, &polygon, mode, face);
    return FIXPIPE_FATE_DRAWN;
}
