/* GLU_NURBS_RENDERER. GL's evaluators do the work, so GL_AUTO_NORMAL and the program's own maps apply, and a
 * display list holds only maps and coordinates. */
#include "glu/nurbs/output.h"

static GLenum polygon_mode(const fp_nurbs_output *output)
{
    return output->settings->display_mode == GLU_FILL ? GL_FILL : GL_LINE;
}

static void start(fp_nurbs_output *output)
{
    glPushAttrib(GL_EVAL_BIT | (output->is_surface ? GL_POLYGON_BIT : 0));
    if (output->is_surface)
        glPolygonMode(GL_FRONT_AND_BACK, polygon_mode(output));
    /* If the program has left it enabled, it would win over a map of three coordinates. */
    glDisable(output->is_surface ? GL_MAP2_VERTEX_4 : GL_MAP1_VERTEX_4);
    for (int role = 0; role < FP_SPLINE_ROLES; role++) {
        if (output->splines->of[role])
            glEnable(output->splines->of[role]->type);
    }
}

static void finish(fp_nurbs_output *output)
{
    (void)output;
    glPopAttrib();
}

static void load(fp_nurbs_output *output)
{
    const fp_interval u = output->domain[0], v = output->domain[1];
    for (int role = 0; role < FP_SPLINE_ROLES; role++) {
        const fp_spline *spline = output->splines->of[role];
        const fp_bezier *piece = &output->pieces[role];
        if (spline && output->is_surface) {
            glMap2f(spline->type, u.low, u.high, piece->order[1] * piece->size, piece->order[0], v.low,
                    v.high, piece->size, piece->order[1], piece->points);
        } else if (spline) {
            glMap1f(spline->type, u.low, u.high, piece->size, piece->order[0], piece->points);
        }
    }
    /* With v reversed, glEvalMesh2's triangles run counter-clockwise. */
    if (output->is_surface)
        glMapGrid2f(output->grid[0], u.low, u.high, output->grid[1], v.high, v.low);
    else
        glMapGrid1f(output->grid[0], u.low, u.high);
}

static void begin(fp_nurbs_output *output, GLenum mode)
{
    (void)output;
    glBegin(mode);
}

static void end(fp_nurbs_output *output)
{
    (void)output;
    glEnd();
}

static float within(fp_interval interval, double share)
{
    return (float)((1 - share) * interval.low + share * interval.high);
}

static void point(fp_nurbs_output *output, double s, double t)
{
    glEvalCoord2f(within(output->domain[0], s), within(output->domain[1], t));
}

static void grid_point(fp_nurbs_output *output, int i, int j)
{
    glEvalPoint2(i, output->grid[1] - j);
}

static void mesh(fp_nurbs_output *output, int margin)
{
    if (output->is_surface)
        glEvalMesh2(polygon_mode(output), margin, output->grid[0] - margin, margin, output->grid[1] - margin);
    else
        glEvalMesh1(GL_LINE, margin, output->grid[0] - margin);
}

const fp_nurbs_sink fp_nurbs_evaluator_sink = {start, finish, load, begin, end, point, grid_point, mesh};
