/* OpenGL 1.5, section 2.11.2, and GLU 1.3, section 4.1, in long double. */
#include "mesa/exact.h"

#include <math.h>
#include <stdbool.h>

#define RADIANS_PER_DEGREE (3.14159265358979323846264338327950288L / 180)

typedef long double real;

exact_matrix exact_identity(void)
{
    exact_matrix matrix = {0};
    for (int i = 0; i < 16; i += 5)
        matrix.value[i] = matrix.bound[i] = 1;
    return matrix;
}

/* An element of a rotation is a sum of terms of about 1, however small it comes out. */
static void multiply_as(exact_matrix *matrix, real rows[4][4], bool is_rotation)
{
    exact_matrix product = {0};
    for (int i = 0; i < 16; i++) {
        for (int k = 0; k < 4; k++) {
            product.value[i] += matrix->value[4 * k + i % 4] * rows[k][i / 4];
            real size = is_rotation && k < 3 && i < 12 ? 1 : fabsl(rows[k][i / 4]);
            product.bound[i] += matrix->bound[4 * k + i % 4] * size;
        }
    }
    *matrix = product;
}

static void multiply(exact_matrix *matrix, real rows[4][4])
{
    multiply_as(matrix, rows, false);
}

void exact_mult(exact_matrix *matrix, const double *factor)
{
    real rows[4][4];
    for (int i = 0; i < 16; i++)
        rows[i % 4][i / 4] = factor[i];
    multiply(matrix, rows);
}

void exact_translate(exact_matrix *matrix, const double *offset)
{
    multiply(matrix,
             (real[4][4]){{1, 0, 0, offset[0]}, {0, 1, 0, offset[1]}, {0, 0, 1, offset[2]}, {0, 0, 0, 1}});
}

void exact_scale(exact_matrix *matrix, const double *factors)
{
    multiply(matrix, (real[4][4]){{factors[0]}, {0, factors[1]}, {0, 0, factors[2]}, {0, 0, 0, 1}});
}

static void normalize(real *v)
{
    real length = sqrtl(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; i < 3; i++)
        v[i] /= length;
}

static void cross(real *product, const real *a, const real *b)
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

void exact_rotate(exact_matrix *matrix, const double *angle_and_axis)
{
    real u[3] = {angle_and_axis[1], angle_and_axis[2], angle_and_axis[3]};
    normalize(u);
    const real skew[3][3] = {{0, -u[2], u[1]}, {u[2], 0, -u[0]}, {-u[1], u[0], 0}};
    real angle = angle_and_axis[0] * RADIANS_PER_DEGREE;
    real rows[4][4] = {[3][3] = 1};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            rows[i][j] = u[i] * u[j] + cosl(angle) * ((i == j) - u[i] * u[j]) + sinl(angle) * skew[i][j];
    multiply_as(matrix, rows, true);
}

static void frustum(exact_matrix *matrix, real l, real r, real b, real t, real n, real f)
{
    multiply(matrix, (real[4][4]){{2 * n / (r - l), 0, (r + l) / (r - l), 0},
                                  {0, 2 * n / (t - b), (t + b) / (t - b), 0},
                                  {0, 0, -(f + n) / (f - n), -2 * f * n / (f - n)},
                                  {0, 0, -1, 0}});
}

void exact_frustum(exact_matrix *matrix, const double *planes)
{
    frustum(matrix, planes[0], planes[1], planes[2], planes[3], planes[4], planes[5]);
}

void exact_ortho(exact_matrix *matrix, const double *planes)
{
    real rows[4][4] = {[3][3] = 1};
    for (int axis = 0; axis < 3; axis++, planes += 2) {
        real low = planes[0];
        real high = planes[1];
        rows[axis][axis] = (axis == 2 ? -2 : 2) / (high - low);
        rows[axis][3] = -(high + low) / (high - low);
    }
    multiply(matrix, rows);
}

void exact_perspective(exact_matrix *matrix, const double *arguments)
{
    real top = arguments[2] * tanl(arguments[0] * RADIANS_PER_DEGREE / 2);
    frustum(matrix, -top * arguments[1], top * arguments[1], -top, top, arguments[2], arguments[3]);
}

void exact_look_at(exact_matrix *matrix, const double *eye_center_up)
{
    const double *eye = eye_center_up;
    real rows[4][4] = {[3][3] = 1};
    real up[3];
    for (int i = 0; i < 3; i++) {
        rows[2][i] = (real)eye[i] - eye_center_up[3 + i];
        up[i] = eye_center_up[6 + i];
    }
    normalize(rows[2]);
    cross(rows[0], up, rows[2]);
    normalize(rows[0]);
    cross(rows[1], rows[2], rows[0]);
    multiply(matrix, rows);
    exact_translate(matrix, (const double[]){-eye[0], -eye[1], -eye[2]});
}

static void transform(const real *matrix, real *vector)
{
    real result[4] = {0};
    for (int i = 0; i < 16; i++)
        result[i % 4] += matrix[i] * vector[i / 4];
    for (int i = 0; i < 4; i++)
        vector[i] = result[i];
}

double exact_project(const exact_matrix *modelview, const exact_matrix *projection, const float object[3],
                     long double ndc[3])
{
    real clip[4] = {object[0], object[1], object[2], 1};
    real bound[4] = {fabsl(clip[0]), fabsl(clip[1]), fabsl(clip[2]), 1};
    transform(modelview->value, clip);
    transform(projection->value, clip);
    transform(modelview->bound, bound);
    transform(projection->bound, bound);
    for (int i = 0; i < 3; i++)
        ndc[i] = clip[i] / clip[3];
    return (double)(fmaxl(fmaxl(bound[0], bound[1]), fmaxl(bound[2], bound[3])) / fabsl(clip[3]));
}
