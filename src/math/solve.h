/* One vector through the inverse of a matrix, at a third of the cost of inverting it. */
#ifndef FP_MATH_SOLVE_H
#define FP_MATH_SOLVE_H

#include "math/matrix.h"

static inline fp_pair fp_pair_swap(fp_pair pair)
{
    return (fp_pair){pair[1], pair[0]};
}

/* Cramer's rule without its division: replaces v by adjugate(m) v, which is the same homogeneous
 * point as inverse(m) v, and returns the determinant. Each pair works on both halves of m at once. */
static inline __attribute__((always_inline)) double fp_mat4_solve(const double m[16], double v[4])
{
    const fp_pair even[4] = {{m[0], m[8]}, {m[1], m[9]}, {m[2], m[10]}, {m[3], m[11]}};
    const fp_pair odd[4] = {{m[4], m[12]}, {m[5], m[13]}, {m[6], m[14]}, {m[7], m[15]}};

    /* The 2 x 2 minors of columns 0 and 1, and of columns 2 and 3, named by their rows. */
    const fp_pair m01 = even[0] * odd[1] - even[1] * odd[0];
    const fp_pair m02 = even[0] * odd[2] - even[2] * odd[0];
    const fp_pair m03 = even[0] * odd[3] - even[3] * odd[0];
    const fp_pair m12 = even[1] * odd[2] - even[2] * odd[1];
    const fp_pair m13 = even[1] * odd[3] - even[3] * odd[1];
    const fp_pair m23 = even[2] * odd[3] - even[3] * odd[2];

    /* The 3 x 3 minors of v and the other half's columns. */
    const fp_pair m123 = fp_pair_swap(m23 * v[1] - m13 * v[2] + m12 * v[3]);
    const fp_pair m023 = fp_pair_swap(m23 * v[0] - m03 * v[2] + m02 * v[3]);
    const fp_pair m013 = fp_pair_swap(m13 * v[0] - m03 * v[1] + m01 * v[3]);
    const fp_pair m012 = fp_pair_swap(m12 * v[0] - m02 * v[1] + m01 * v[2]);

    const fp_pair xz = (odd[1] * m023 - odd[0] * m123) + (odd[3] * m012 - odd[2] * m013);
    const fp_pair yw = (even[0] * m123 - even[1] * m023) + (even[2] * m013 - even[3] * m012);
    v[0] = xz[0];
    v[1] = yw[0];
    v[2] = xz[1];
    v[3] = yw[1];

    const fp_pair halves = m01 * fp_pair_swap(m23) - m02 * fp_pair_swap(m13) + m03 * fp_pair_swap(m12);
    return halves[0] + halves[1];
}

#endif
