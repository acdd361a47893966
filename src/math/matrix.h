/* 4 x 4 matrices of doubles, column-major. An output may be the same array as an input. Results are
 * the same bits on every instruction set. */
#ifndef FP_MATH_MATRIX_H
#define FP_MATH_MATRIX_H

#include <stdbool.h>
#include <string.h>

/* Half a column: the one vector width that every target has. */
typedef double fp_pair __attribute__((vector_size(16)));

static inline fp_pair fp_pair_load(const double *source)
{
    fp_pair pair;
    memcpy(&pair, source, sizeof pair);
    return pair;
}

static inline void fp_pair_store(double *target, fp_pair pair)
{
    memcpy(target, &pair, sizeof pair);
}

/* Two neighbouring rows of a matrix, given by their first element, times (x, y, z, 0). */
static inline fp_pair fp_rows_times(const double *rows, double x, double y, double z)
{
    return fp_pair_load(rows) * x + fp_pair_load(rows + 4) * y + fp_pair_load(rows + 8) * z;
}

void fp_mat4_identity(double m[16]);
void fp_mat4_multiply(double out[16], const double a[16], const double b[16]);
void fp_mat4_transpose(double out[16], const double m[16]);

/* m = m factor. False, with m untouched, when that is not finite. */
bool fp_mat4_append_finite(double m[16], const double factor[16]);

/* False, with `out` untouched, when the determinant is 0. */
bool fp_mat4_invert(double out[16], const double m[16]);

/* The inverse transpose of the upper 3 x 3; the identity, and false, when there is none. */
bool fp_mat4_normal_matrix(double out[9], const double m[16]);

/* a times b, each first rounded to float: the matrix of the vertex path. */
void fp_mat4_float_product(float out[16], const double a[16], const double b[16]);

static inline void fp_mat4_transform(double out[4], const double m[16], const double v[4])
{
    const fp_pair xy = fp_rows_times(m, v[0], v[1], v[2]) + fp_pair_load(m + 12) * v[3];
    const fp_pair zw = fp_rows_times(m + 2, v[0], v[1], v[2]) + fp_pair_load(m + 14) * v[3];
    fp_pair_store(out, xy);
    fp_pair_store(out + 2, zw);
}

static inline void fp_mat4_to_float(float out[16], const double m[16])
{
    typedef double doubles __attribute__((vector_size(32)));
    typedef float floats __attribute__((vector_size(16)));
#pragma GCC unroll 4
    for (int i = 0; i < 16; i += 4) {
        const doubles column = {m[i], m[i + 1], m[i + 2], m[i + 3]};
        const floats rounded = __builtin_convertvector(column, floats);
        memcpy(out + i, &rounded, sizeof rounded);
    }
}

/* The rest multiply onto m, as their gl* namesakes do. The caller has checked the arguments. */

static inline void fp_mat4_translate(double m[16], double x, double y, double z)
{
    fp_pair_store(m + 12, fp_rows_times(m, x, y, z) + fp_pair_load(m + 12));
    fp_pair_store(m + 14, fp_rows_times(m + 2, x, y, z) + fp_pair_load(m + 14));
}

static inline void fp_mat4_scale(double m[16], double x, double y, double z)
{
    const double factors[3] = {x, y, z};
#pragma GCC unroll 6
    for (int i = 0; i < 12; i += 2)
        fp_pair_store(m + i, fp_pair_load(m + i) * factors[i / 4]);
}

/* Exact for multiples of 90 degrees about x, y or z. A zero axis changes nothing, nor does one no
 * longer than 1e-4 unless it lies along x, y or z. */
void fp_mat4_rotate(double m[16], double degrees, double x, double y, double z);

void fp_mat4_frustum(double m[16], double left, double right, double bottom, double top, double z_near,
                     double z_far);
void fp_mat4_ortho(double m[16], double left, double right, double bottom, double top, double z_near,
                   double z_far);

#endif
