/* Most polygons are small and convex, and need no sweep. Those that libGLU draws as one fan are drawn so here
 * too, because the diagonals show where colours vary or the polygon is not flat. */
#include "glu/tess/tessellate.h"
#include "glu/tess/touches.h"

enum { LARGEST_FAN = 100 };

/* A triangle that only rounding keeps from being flat. */
static bool is_sliver(fp_tess_xy a, fp_tess_xy b, fp_tess_xy c)
{
    const fp_tess_xy u = {b.x - a.x, b.y - a.y}, v = {c.x - a.x, c.y - a.y};
    const double length = fabs(u.x) + fabs(u.y) + fabs(v.x) + fabs(v.y);
    return fabs(u.x * v.y - u.y * v.x) <= FP_TESS_ROUNDING * (fabs(a.x) + fabs(a.y) + length) * length;
}

/* The winding number inside the fan, or 0 if its triangles turn both ways or are not known to be disjoint. */
static int winding_of(const fp_tess_xy *points, size_t count, bool may_overlap)
{
    int winding = 0;
    bool is_past_half = false;
    for (size_t i = 2; i < count; i++) {
        if (may_overlap && is_sliver(points[0], points[i - 1], points[i]))
            continue;
        const int turn = fp_tess_side(points[0], points[i - 1], points[i]);
        if (turn == 0 || turn == -winding)
            return 0;
        winding = turn;
        const int half = i == 2 || may_overlap ? winding : fp_tess_side(points[0], points[1], points[i]);
        if (is_past_half && half != -winding)
            return 0;
        is_past_half = half != winding;
    }
    return winding;
}

bool fp_tess_draw_fan(const fp_tess_job *job, bool may_overlap)
{
    const fp_tess_polygon *polygon = &job->polygon;
    if (polygon->ends.count != 1 || polygon->vertices.count > LARGEST_FAN ||
        fp_tess_has_callback(job->callbacks, GLU_TESS_EDGE_FLAG))
        return false;
    fp_tess_xy points[LARGEST_FAN];
    void *data[LARGEST_FAN];
    size_t count = 0;
    for (size_t i = 0; i < polygon->vertices.count; i++) {
        points[count] = fp_tess_project(&job->projection, &polygon->vertices.items[i]);
        data[count] = polygon->vertices.items[i].data;
        count += count == 0 || !fp_tess_same_xy(points[count], points[count - 1]);
    }
    count -= count > 1 && fp_tess_same_xy(points[0], points[count - 1]);

    const int winding = winding_of(points, count, may_overlap);
    if (winding == 0 || !fp_tess_is_inside(job->options.winding_rule, winding))
        return winding != 0;
    const GLenum filled = count > 3 ? GL_TRIANGLE_FAN : GL_TRIANGLES;
    fp_tess_call_begin(job->callbacks, job->options.is_boundary_only ? GL_LINE_LOOP : filled);
    for (size_t i = 0; i < count; i++)
        fp_tess_call_vertex(job->callbacks, data[winding > 0 || i == 0 ? i : count - i]);
    fp_tess_call_end(job->callbacks);
    return true;
}
