/* Three-component vectors of doubles. */
#ifndef FP_MATH_VECTOR_H
#define FP_MATH_VECTOR_H

#include <math.h>
#include <stdbool.h>

static inline double fp_vec3_dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline bool fp_are_finite(const double *numbers, int count)
{
    bool finite = true;
    for (int i = 0; i < count; i++)
        finite &= isfinite(numbers[i]) != 0;
    return finite;
}

/* `out` must be neither a nor b. */
static inline void fp_vec3_cross(double out[3], const double a[3], const double b[3])
{
    out[0] = a[1] * b[2] - a[2] * b[1];
    out[1] = a[2] * b[0] - a[0] * b[2];
    out[2] = a[0] * b[1] - a[1] * b[0];
}

/* False, with v untouched, when its length is 0. Squares that leave double's range do no harm. */
static inline bool fp_vec3_normalize(double v[3])
{
    const double square = fp_vec3_dot(v, v);
    const double length = isnormal(square) ? sqrt(square) : hypot(hypot(v[0], v[1]), v[2]);
    if (length == 0)
        return false;
    v[0] /= length;
    v[1] /= length;
    v[2] /= length;
    return true;
}

#endif
