/* Sampling rates, from bounds on derivatives that differences of control points give. */
#include "glu/nurbs/sampling.h"

#include "util/macros.h"

#include <math.h>

/* Control points in the space where the tolerance is measured. */
typedef struct net {
    int order[2];
    float points[FP_NURBS_MAX_ORDER][FP_NURBS_MAX_ORDER][4]; /* divided by the fourth, which is kept */
} net;

/* The control points from first to last along u and v: a whole net, or an edge. */
typedef struct part {
    const net *net;
    int first[2], last[2];
} part;

void fp_set_sampling_matrices(fp_nurbs_settings *settings, const GLfloat model[16],
                              const GLfloat projection[16], const GLint viewport[4])
{
    for (int i = 0; i < 16; i++) {
        settings->to_clip[i] = 0;
        for (int k = 0; k < 4; k++)
            settings->to_clip[i] += (double)projection[4 * k + i % 4] * model[i / 4 * 4 + k];
    }
    for (int axis = 0; axis < 2; axis++)
        settings->half_viewport[axis] = viewport[2 + axis] / 2.0;
}

static bool measures_pixels(const fp_nurbs_settings *settings)
{
    return settings->sampling_method == GLU_PATH_LENGTH || settings->sampling_method == GLU_PARAMETRIC_ERROR;
}

void fp_update_sampling_matrices(fp_nurbs_settings *settings)
{
    if (!settings->loads_matrices || !(settings->culls || measures_pixels(settings)))
        return;
    /* These stay if GL refuses, as it does between glBegin and glEnd. */
    GLfloat model[16] = {1, [5] = 1, [10] = 1, [15] = 1}, projection[16] = {1, [5] = 1, [10] = 1, [15] = 1};
    GLint viewport[4] = {0, 0, 2, 2};
    glGetFloatv(GL_MODELVIEW_MATRIX, model);
    glGetFloatv(GL_PROJECTION_MATRIX, projection);
    glGetIntegerv(GL_VIEWPORT, viewport);
    fp_set_sampling_matrices(settings, model, projection, viewport);
}

/* Returns whether one plane of the frustum has all the points outside it. */
static bool project(const fp_nurbs_settings *settings, const fp_bezier *positions, net *result)
{
    const double *m = settings->to_clip, *half = settings->half_viewport;
    unsigned outside = ~0U;
    const float *p = positions->points;
    for (int k = 0; k < positions->order[0] * positions->order[1]; k++, p += positions->size) {
        const double object[4] = {p[0], p[1], p[2], positions->size == 4 ? p[3] : 1};
        double clip[4];
        for (int c = 0; c < 4; c++)
            clip[c] = m[c] * object[0] + m[4 + c] * object[1] + m[8 + c] * object[2] + m[12 + c] * object[3];
        unsigned planes = 0;
        for (int c = 0; c < 3; c++)
            planes |= (clip[c] < -clip[3] ? FP_BIT(c) : 0) | (clip[c] > clip[3] ? FP_BIT(3 + c) : 0);
        outside &= planes;

        const double window[4] = {clip[0] * half[0], clip[1] * half[1], 0, clip[3]};
        const double *from = measures_pixels(settings) ? window : object;
        float *to = result->points[k / positions->order[1]][k % positions->order[1]];
        for (int c = 0; c < 4; c++)
            to[c] = (float)(c < 3 && from[3] != 0 ? from[c] / from[3] : from[c]);
    }
    return outside != 0;
}

/* Whether w reaches 0, as at the eye's plane. Such a piece has no size to measure, and takes GLU_U_STEP and
 * GLU_V_STEP steps.
 */
static bool reaches_infinity(const part *points)
{
    bool ahead = false, behind = false;
    for (int i = points->first[0]; i <= points->last[0]; i++) {
        for (int j = points->first[1]; j <= points->last[1]; j++) {
            ahead |= points->net->points[i][j][3] >= 0;
            behind |= points->net->points[i][j][3] <= 0;
        }
    }
    return ahead && behind;
}

/* The greatest length of the derivative that is taken `du` times along u and `dv` times along v. */
static double derivative_bound(const part *points, int du, int dv)
{
    static const double differences[3][3] = {{1}, {-1, 1}, {1, -2, 1}};
    double longest = 0;
    for (int i = points->first[0]; i + du <= points->last[0]; i++) {
        for (int j = points->first[1]; j + dv <= points->last[1]; j++) {
            double sum[3] = {0};
            for (int k = 0; k < (du + 1) * (dv + 1); k++) {
                const int a = k % (du + 1), b = k / (du + 1);
                for (int c = 0; c < 3; c++)
                    sum[c] += differences[du][a] * differences[dv][b] * points->net->points[i + a][j + b][c];
            }
            longest = fmax(longest, sum[0] * sum[0] + sum[1] * sum[1] + sum[2] * sum[2]);
        }
    }
    double bound = sqrt(longest);
    for (int k = 1; k <= du; k++)
        bound *= points->net->order[0] - k;
    for (int k = 1; k <= dv; k++)
        bound *= points->net->order[1] - k;
    return bound;
}

static bool limits_length(const fp_nurbs_settings *settings)
{
    return settings->sampling_method == GLU_PATH_LENGTH ||
           settings->sampling_method == GLU_OBJECT_PATH_LENGTH;
}

/* The same bound, in tolerances. A tolerance that is not above 0 asks for nothing. */
static double relative_bound(const fp_nurbs_settings *settings, const part *points, int du, int dv)
{
    const double tolerance =
        limits_length(settings) ? settings->sampling_tolerance : settings->parametric_tolerance;
    return tolerance > 0 ? derivative_bound(points, du, dv) / tolerance : 0;
}

static double edge_rate(const fp_nurbs_settings *settings, const part *edge, int axis)
{
    if (reaches_infinity(edge))
        return settings->steps[axis];
    if (limits_length(settings))
        return relative_bound(settings, edge, !axis, axis);
    return sqrt(relative_bound(settings, edge, 2 * !axis, 2 * axis) / 2);
}

/* With m by n cells, triangles stray at most (uu / m² + 2 uv / mn + vv / n²) / 8 from the surface. */
static double rate_for_error(double along, double mixed, double across)
{
    if (along > 0 && across > 0) {
        const double ratio = fmin(fmax(sqrt(across / along), 1 / 16.0), 16);
        return sqrt((along + mixed * ratio) / 4);
    }
    /* A ruled surface takes one step along its lines. */
    if (along > 0)
        return (sqrt(mixed * mixed + 8 * along) + mixed) / 8;
    return across > 0 ? 1 : sqrt(mixed / 4);
}

static double inside_rate(const fp_nurbs_settings *settings, const part *all, int axis)
{
    if (reaches_infinity(all))
        return settings->steps[axis];
    /* Twice an edge's, since a cell's diagonal takes a step along both axes. */
    if (limits_length(settings))
        return 2 * relative_bound(settings, all, !axis, axis);
    return rate_for_error(relative_bound(settings, all, 2 * !axis, 2 * axis),
                          relative_bound(settings, all, 1, 1),
                          relative_bound(settings, all, 2 * axis, 2 * !axis));
}

fp_sampling_rates fp_find_sampling_rates(const fp_nurbs_settings *settings, const fp_bezier *positions,
                                         const fp_interval domain[2])
{
    net points = {.order = {positions->order[0], positions->order[1]}};
    fp_sampling_rates rates = {.culled = project(settings, positions, &points) && settings->culls};
    const part all = {&points, {0, 0}, {points.order[0] - 1, points.order[1] - 1}};
    for (int axis = 0; axis < 2 && !rates.culled; axis++) {
        if (settings->sampling_method == GLU_DOMAIN_DISTANCE) {
            rates.inside[axis] = settings->steps[axis] * (domain[axis].high - domain[axis].low);
            rates.edges[axis][0] = rates.edges[axis][1] = rates.inside[axis];
            continue;
        }
        rates.inside[axis] = (float)inside_rate(settings, &all, axis);
        for (int end = 0; end < 2; end++) {
            part edge = all;
            edge.first[!axis] = edge.last[!axis] = end * all.last[!axis];
            rates.edges[axis][end] = (float)edge_rate(settings, &edge, axis);
            /* Long triangles on a straight edge would miss a twist beside it. libGLU lets them. */
            if (!limits_length(settings))
                rates.edges[axis][end] = fmaxf(rates.edges[axis][end], rates.inside[axis]);
        }
    }
    return rates;
}
