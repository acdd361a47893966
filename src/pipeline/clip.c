/* Cuts lines and polygons at the frustum and the user's planes. A cut does not depend on the direction
 * of the edge, so neighbours share the point. */
#include "pipeline/queue.h"

#include <float.h>
#include <math.h>

enum { FIRST_USER_PLANE = 8 };
_Static_assert(FIXPIPE_CLIP_USER0 == FP_BIT(FIRST_USER_PLANE), "planes are numbered by their bits");

/* A frustum plane is where clip[axis] = edge * w. */
static float frustum_edge(const fp_tnl *tnl, unsigned plane)
{
    const float edges[6] = {1, -1, 1, -1, tnl->near_z, 1};
    return edges[plane];
}

/* Negative outside. */
static double distance_to(const fp_pipeline *pipeline, unsigned plane, uint32_t slot)
{
    if (plane >= FIRST_USER_PLANE) {
        /* In float, so that the sign is the one in the clip code. */
        const float *p = pipeline->tnl.planes[plane - FIRST_USER_PLANE];
        const fp_vec4 eye = pipeline->out[FP_OUTPUT_EYE][slot];
        return eye[0] * p[0] + eye[1] * p[1] + eye[2] * p[2] + eye[3] * p[3];
    }
    const fp_vec4 clip = pipeline->out[FP_OUTPUT_CLIP][slot];
    const double edge = frustum_edge(&pipeline->tnl, plane);
    const double beyond = clip[plane / 2] - edge * clip[3];
    return edge > 0 ? -beyond : beyond;
}

/* The point on `plane` between two slots, given their distances from it. */
static uint32_t cut(fp_pipeline *pipeline, unsigned plane, uint32_t outside, uint32_t inside,
                    double outside_by, double inside_by)
{
    typedef double doubles __attribute__((vector_size(32)));
    const uint32_t slot = fp_take_scratch(pipeline);
    /* Measured from the nearer end, a very distant one costs no precision. */
    const bool from_inside = inside_by < -outside_by;
    const uint32_t start = from_inside ? inside : outside;
    const uint32_t end = from_inside ? outside : inside;
    const double t = (from_inside ? inside_by : -outside_by) / (inside_by - outside_by);
    FP_EACH_BIT (output, pipeline->tnl.outputs & ~FP_BIT(FP_OUTPUT_WINDOW)) {
        fp_vec4 *values = pipeline->out[output];
        const doubles a = __builtin_convertvector(values[start], doubles);
        const doubles b = __builtin_convertvector(values[end], doubles);
        values[slot] = __builtin_convertvector(a + (b - a) * t, fp_vec4);
    }
    fp_vec4 *clip = &pipeline->out[FP_OUTPUT_CLIP][slot];
    if (plane < FIRST_USER_PLANE)
        (*clip)[plane / 2] = frustum_edge(&pipeline->tnl, plane) * (*clip)[3];
    return slot;
}

/* Gives a new vertex its window position. False if it has none. */
static bool project(fp_pipeline *pipeline, uint32_t slot)
{
    const fp_tnl *tnl = &pipeline->tnl;
    fp_vec4 *clip = &pipeline->out[FP_OUTPUT_CLIP][slot];
    const float w = (*clip)[3];
    if (!(w >= FLT_MIN && w <= FLT_MAX))
        return false;
    const float inverse_w = 1 / w;
    fp_vec4 window = {0};
    for (int i = 0; i < 3; i++) {
        /* Rounding may have left it just outside another plane. */
        const float low = i == 2 ? tnl->near_z * w : -w;
        const float above = (*clip)[i] > low ? (*clip)[i] : low;
        if (i < 2 || tnl->depth_codes)
            (*clip)[i] = above < w ? above : w;
        window[i] = (*clip)[i] * inverse_w * tnl->scale[i] + tnl->offset[i];
    }
    pipeline->out[FP_OUTPUT_WINDOW][slot] = window;
    return true;
}

bool fp_clip_line(fp_pipeline *pipeline, uint32_t ends[2], uint32_t codes)
{
    const uint32_t first_cut = pipeline->scratch_next;
    FP_EACH_BIT (plane, codes) {
        const double by[2] = {distance_to(pipeline, plane, ends[0]), distance_to(pipeline, plane, ends[1])};
        if (by[0] >= 0 && by[1] >= 0)
            continue;
        const int outside = by[0] >= 0;
        if (!(by[!outside] > 0) || !isfinite(by[0] - by[1]))
            return false;
        ends[outside] = cut(pipeline, plane, ends[outside], ends[!outside], by[outside], by[!outside]);
    }
    return (ends[0] < first_cut || project(pipeline, ends[0])) &&
           (ends[1] < first_cut || project(pipeline, ends[1]));
}

static bool cut_polygon(fp_pipeline *pipeline, unsigned plane, fp_polygon *polygon, uint32_t slot_limit)
{
    const fp_polygon whole = *polygon;
    /* As in Mesa, the outline of a polygon is closed along a user's plane, and open along the frustum. */
    const uint32_t new_edge = plane < FIRST_USER_PLANE ? FP_INDEX_HIDDEN : 0;
    double from_by = distance_to(pipeline, plane, whole.indices[0] & FP_INDEX_VERTEX);
    polygon->count = 0;
    for (int i = 0; i < whole.count; i++) {
        const uint32_t from = whole.indices[i] & FP_INDEX_VERTEX;
        const uint32_t to = whole.indices[i + 1 < whole.count ? i + 1 : 0] & FP_INDEX_VERTEX;
        const double to_by = distance_to(pipeline, plane, to);
        if (!isfinite(to_by) || polygon->count + 2 > FP_POLYGON_VERTICES ||
            pipeline->scratch_next == slot_limit)
            return false;
        if (from_by >= 0)
            polygon->indices[polygon->count++] = whole.indices[i];
        if (from_by >= 0 && to_by < 0)
            polygon->indices[polygon->count++] = cut(pipeline, plane, to, from, to_by, from_by) | new_edge;
        else if (from_by < 0 && to_by >= 0)
            polygon->indices[polygon->count++] =
                cut(pipeline, plane, from, to, from_by, to_by) | (whole.indices[i] & FP_INDEX_HIDDEN);
        from_by = to_by;
    }
    return polygon->count >= 3;
}

bool fp_clip_polygon(fp_pipeline *pipeline, fp_polygon *polygon, uint32_t codes)
{
    const uint32_t first_cut = pipeline->scratch_next;
    FP_EACH_BIT (plane, codes)
        if (!cut_polygon(pipeline, plane, polygon, first_cut + FP_PRIMITIVE_CUTS))
            return false;
    for (int i = 0; i < polygon->count; i++) {
        const uint32_t slot = polygon->indices[i] & FP_INDEX_VERTEX;
        if (slot >= first_cut && !project(pipeline, slot))
            return false;
    }
    return true;
}
