/* Evaluates Bézier pieces, for callbacks and trims, which cannot use GL's evaluators. */
#include "glu/nurbs/spline.h"

#include <math.h>

/* The Bernstein polynomials at one place, and their derivatives. */
typedef struct basis {
    double value[FP_NURBS_MAX_ORDER], slope[FP_NURBS_MAX_ORDER];
} basis;

static void find_basis(int order, double t, basis *result)
{
    result->value[0] = 1;
    result->slope[0] = 0;
    for (int degree = 1; degree < order; degree++) {
        double before = 0;
        for (int i = 0; i <= degree; i++) {
            const double here = i < degree ? result->value[i] : 0;
            result->value[i] = t * before + (1 - t) * here;
            result->slope[i] = degree * (before - here);
            before = here;
        }
    }
}

static void blend(const fp_bezier *piece, const double *along_u, const double *along_v, double sum[4])
{
    sum[0] = sum[1] = sum[2] = sum[3] = 0;
    const float *point = piece->points;
    for (int i = 0; i < piece->order[0]; i++) {
        for (int j = 0; j < piece->order[1]; j++, point += piece->size) {
            const double weight = along_u[i] * along_v[j];
            for (int c = 0; c < piece->size; c++)
                sum[c] += weight * point[c];
        }
    }
}

void fp_bezier_value(const fp_bezier *piece, double s, double t, double value[4])
{
    basis u, v;
    find_basis(piece->order[0], s, &u);
    find_basis(piece->order[1], t, &v);
    blend(piece, u.value, v.value, value);
    if (piece->size < 4)
        value[3] = 1;
}

static double length_of(const double v[3])
{
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/* False if the result is no larger than what rounding the control points to floats could cause. */
static bool cross_tangents(const fp_bezier *piece, double s, double t, double normal[3])
{
    basis u, v;
    double point[4], du[4], dv[4];
    find_basis(piece->order[0], s, &u);
    find_basis(piece->order[1], t, &v);
    blend(piece, u.value, v.value, point);
    blend(piece, u.slope, v.value, du);
    blend(piece, u.value, v.slope, dv);
    for (int c = 0; c < 3 && piece->size == 4; c++) {
        du[c] -= du[3] * point[c] / point[3];
        dv[c] -= dv[3] * point[c] / point[3];
    }
    for (int c = 0; c < 3; c++)
        normal[c] = du[(c + 1) % 3] * dv[(c + 2) % 3] - du[(c + 2) % 3] * dv[(c + 1) % 3];
    const double tangents = length_of(du) + length_of(dv);
    return length_of(normal) > 4e-6 * tangents * (tangents + length_of(point));
}

void fp_bezier_normal(const fp_bezier *piece, double s, double t, double normal[3])
{
    static const double towards_middle[] = {0, 1e-3, 1e-2};
    for (int i = 0; i < 3; i++) {
        const double share = towards_middle[i];
        if (cross_tangents(piece, s + share * (0.5 - s), t + share * (0.5 - t), normal))
            break;
    }
    const double length = length_of(normal);
    for (int c = 0; c < 3; c++)
        normal[c] = length > 0 ? normal[c] / length : 0;
}
