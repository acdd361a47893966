/* GLU_NURBS_TESSELLATOR: evaluates the samples for the program's callbacks, with no GL call. */
#include "glu/nurbs/output.h"

static _GLUfuncptr plain(const fp_nurbs_output *output, GLenum which)
{
    return output->settings->callbacks[which - GLU_NURBS_BEGIN];
}

static _GLUfuncptr with_data(const fp_nurbs_output *output, GLenum which)
{
    return plain(output, which + FP_NURBS_CALLBACKS);
}

static bool wants(const fp_nurbs_output *output, GLenum which)
{
    return plain(output, which) || with_data(output, which);
}

static void nothing(fp_nurbs_output *output)
{
    (void)output;
}

static void begin(fp_nurbs_output *output, GLenum mode)
{
    if (with_data(output, GLU_NURBS_BEGIN))
        ((void(GLAPIENTRY *)(GLenum, void *))with_data(output, GLU_NURBS_BEGIN))(mode,
                                                                                 output->settings->data);
    else if (plain(output, GLU_NURBS_BEGIN))
        ((void(GLAPIENTRY *)(GLenum))plain(output, GLU_NURBS_BEGIN))(mode);
}

static void end(fp_nurbs_output *output)
{
    if (with_data(output, GLU_NURBS_END))
        ((void(GLAPIENTRY *)(void *))with_data(output, GLU_NURBS_END))(output->settings->data);
    else if (plain(output, GLU_NURBS_END))
        plain(output, GLU_NURBS_END)();
}

static void send(const fp_nurbs_output *output, GLenum which, const double value[4])
{
    GLfloat numbers[4] = {(float)value[0], (float)value[1], (float)value[2], (float)value[3]};
    if (with_data(output, which))
        ((void(GLAPIENTRY *)(GLfloat *, void *))with_data(output, which))(numbers, output->settings->data);
    else if (plain(output, which))
        ((void(GLAPIENTRY *)(GLfloat *))plain(output, which))(numbers);
}

static void send_attribute(const fp_nurbs_output *output, GLenum which, fp_spline_role role, double s,
                           double t)
{
    if (!output->splines->of[role] || !wants(output, which))
        return;
    double value[4];
    fp_bezier_value(&output->pieces[role], s, t, value);
    send(output, which, value);
}

static void point(fp_nurbs_output *output, double s, double t)
{
    const fp_bezier *positions = &output->pieces[FP_SPLINE_POSITION];
    double value[4] = {0};
    send_attribute(output, GLU_NURBS_TEXTURE_COORD, FP_SPLINE_TEXTURE, s, t);
    send_attribute(output, GLU_NURBS_COLOR, FP_SPLINE_COLOR, s, t);
    send_attribute(output, GLU_NURBS_NORMAL, FP_SPLINE_NORMAL, s, t);
    if (output->is_surface && !output->splines->of[FP_SPLINE_NORMAL] && wants(output, GLU_NURBS_NORMAL)) {
        fp_bezier_normal(positions, s, t, value);
        send(output, GLU_NURBS_NORMAL, value);
    }
    fp_bezier_value(positions, s, t, value);
    for (int c = 0; c < 4; c++)
        value[c] /= value[3];
    send(output, GLU_NURBS_VERTEX, value);
}

static void grid_point(fp_nurbs_output *output, int i, int j)
{
    point(output, (double)i / output->grid[0], (double)j / output->grid[1]);
}

static void mesh(fp_nurbs_output *output, int margin)
{
    if (!output->is_surface) {
        begin(output, GL_LINE_STRIP);
        for (int i = margin; i <= output->grid[0] - margin; i++)
            grid_point(output, i, 0);
        end(output);
        return;
    }
    /* Which way the strips run decides the quads' diagonals, so it is libGLU's. */
    const bool in_rows = output->grid[0] < output->grid[1];
    const int last_u = output->grid[0] - margin, last_v = output->grid[1] - margin;
    if (last_u == margin || last_v == margin)
        return;
    for (int strip = margin; strip < (in_rows ? last_v : last_u); strip++) {
        begin(output, GL_QUAD_STRIP);
        for (int k = margin; k <= (in_rows ? last_u : last_v); k++) {
            const int i = in_rows ? output->grid[0] - k : strip, j = in_rows ? strip : k;
            grid_point(output, i, j);
            grid_point(output, i + !in_rows, j + in_rows);
        }
        end(output);
    }
}

const fp_nurbs_sink fp_nurbs_callback_sink = {nothing, nothing, nothing, begin, end, point, grid_point, mesh};
