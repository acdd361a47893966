/* Most polygons are small and convex, and need no sweep. Those that libGLU draws as one fan are drawn so here
 * too, because the diagonals show where colours vary or the polygon is not flat. */
#include "glu/tess/tessellate.h"

enum { LARGEST_FAN = 100 };

/* The winding number inside the fan, or 0 if its triangles turn both ways or are not known to be disjoint. */
static int winding_of(const fp_tess_xy *points, size_t count, bool may_overlap)
{
    int winding = 0;
    bool is_past_half = false;
    for (size_t i = 2; i < count; i++) {
        const int turn = fp_tess_side(points[0], points[i - 1], points[i]);
        if (turn * winding < 0 || (turn == 0 && !may_overlap))
            return 0;
        winding = turn ? turn : winding;
        const bool is_behind = i > 2 && fp_tess_side(points[0], points[1], points[i]) != winding;
        if (is_past_half && !may_overlap && fp_tess_side(points[0], points[1], points[i]) != -winding)
            return 0;
        is_past_half |= is_behind;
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
