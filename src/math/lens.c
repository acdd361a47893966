/* The projections that GL has no call for. */
#include "math/conventions.h"
#include "math/matrix.h"

#include <math.h>

int fixpipe_matrix_lens(double m[16], double zoom_x, double zoom_y, double z_near, double z_far,
                        unsigned conventions)
{
    if (!fp_are_conventions(conventions) || zoom_x == 0 || zoom_y == 0 || z_near <= 0 || z_far <= 0 ||
        z_near == z_far)
        return 0;
    /* NDC z is at_infinity + slope / distance. Reciprocals let either plane be infinite. */
    const double near_z = fp_near_z(conventions);
    const double slope = (near_z - 1) / (1 / z_near - 1 / z_far);
    const double at_infinity = z_near < z_far ? 1 - slope / z_far : near_z - slope / z_near;
    const double ahead = fp_forward_z(conventions);
    const double lens[16] = {
        [0] = zoom_x, [5] = zoom_y, [10] = ahead * at_infinity, [11] = ahead, [14] = slope};
    return fp_mat4_append_finite(m, lens);
}

int fixpipe_matrix_pinhole(double m[16], double d)
{
    if (d == 0 || isinf(d))
        return 0;
    const double pinhole[16] = {[0] = 1, [5] = 1, [10] = 1 / d, [11] = 1 / d, [14] = -1 / d};
    return fp_mat4_append_finite(m, pinhole);
}

int fixpipe_matrix_clip_rectangle(double m[16], double left, double top, double width, double height)
{
    if (width == 0 || height == 0)
        return 0;
    double rectangle[16];
    fp_mat4_identity(rectangle);
    fp_mat4_scale(rectangle, 2 / width, 2 / height, 1);
    fp_mat4_translate(rectangle, -left - width / 2, height / 2 - top, 0);
    return fp_mat4_append_finite(m, rectangle);
}
