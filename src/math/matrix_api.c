/* The public maths on plain matrices: checks the arguments, then uses what the matrix stacks use. */
#include "math/angle.h"
#include "math/camera.h"
#include "math/matrix.h"

#include <GL/fixpipe_math.h>

void fixpipe_matrix_identity(double m[16])
{
    fp_mat4_identity(m);
}

void fixpipe_matrix_multiply(double out[16], const double a[16], const double b[16])
{
    fp_mat4_multiply(out, a, b);
}

void fixpipe_matrix_concatenate(double out[16], const double first[16], const double second[16])
{
    fp_mat4_multiply(out, second, first);
}

void fixpipe_matrix_transpose(double out[16], const double m[16])
{
    fp_mat4_transpose(out, m);
}

int fixpipe_matrix_invert(double out[16], const double m[16])
{
    return fp_mat4_invert(out, m);
}

int fixpipe_matrix_normal(double out[9], const double m[16])
{
    double normal[9];
    if (!fp_mat4_normal_matrix(normal, m))
        return 0;
    memcpy(out, normal, sizeof normal);
    return 1;
}

void fixpipe_matrix_transform(double out[4], const double m[16], const double v[4])
{
    fp_mat4_transform(out, m, v);
}

void fixpipe_matrix_to_float(float out[16], const double m[16])
{
    fp_mat4_to_float(out, m);
}

void fixpipe_matrix_from_float(double out[16], const float m[16])
{
    for (int i = 0; i < 16; i++)
        out[i] = m[i];
}

void fixpipe_matrix_translate(double m[16], double x, double y, double z)
{
    fp_mat4_translate(m, x, y, z);
}

void fixpipe_matrix_scale(double m[16], double x, double y, double z)
{
    fp_mat4_scale(m, x, y, z);
}

void fixpipe_matrix_rotate(double m[16], double degrees, double x, double y, double z)
{
    fp_mat4_rotate(m, degrees, x, y, z);
}

int fixpipe_matrix_frustum(double m[16], double left, double right, double bottom, double top, double z_near,
                           double z_far)
{
    if (z_near <= 0 || z_far <= 0 || left == right || bottom == top || z_near == z_far)
        return 0;
    fp_mat4_frustum(m, left, right, bottom, top, z_near, z_far);
    return 1;
}

int fixpipe_matrix_ortho(double m[16], double left, double right, double bottom, double top, double z_near,
                         double z_far)
{
    if (left == right || bottom == top || z_near == z_far)
        return 0;
    fp_mat4_ortho(m, left, right, bottom, top, z_near, z_far);
    return 1;
}

int fixpipe_matrix_perspective(double m[16], double fovy_degrees, double aspect, double z_near, double z_far)
{
    const fp_pair half_angle = fp_sincos_degrees(fovy_degrees / 2);
    if (z_near == z_far || aspect == 0 || half_angle[0] == 0)
        return 0;
    const double cotangent = half_angle[1] / half_angle[0];
    const double perspective[16] = {
        [0] = cotangent / aspect,
        [5] = cotangent,
        [10] = (z_far + z_near) / (z_near - z_far),
        [11] = -1,
        [14] = 2 * z_near * z_far / (z_near - z_far),
    };
    fp_mat4_multiply(m, m, perspective);
    return 1;
}

int fixpipe_matrix_look_at(double m[16], const double eye[3], const double target[3], const double up[3])
{
    double view[16];
    if (!fp_mat4_look_at(view, eye, target, up))
        return 0;
    fp_mat4_multiply(m, m, view);
    return 1;
}

int fixpipe_matrix_pick(double m[16], double x, double y, double width, double height,
                        const double viewport[4])
{
    if (width <= 0 || height <= 0)
        return 0;
    fp_mat4_translate(m, (viewport[2] - 2 * (x - viewport[0])) / width,
                      (viewport[3] - 2 * (y - viewport[1])) / height, 0);
    fp_mat4_scale(m, viewport[2] / width, viewport[3] / height, 1);
    return 1;
}
