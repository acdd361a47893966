/* The viewing transform of a camera. */
#include "math/camera.h"

#include "math/matrix.h"
#include "math/vector.h"

/* The cross product of parallel unit vectors is rounding noise, well below this length. */
static const double PARALLEL_SINE = 1e-14;

bool fp_mat4_look_at(double out[16], const double eye[3], const double target[3], const double up[3])
{
    double back[3] = {eye[0] - target[0], eye[1] - target[1], eye[2] - target[2]};
    double upward[3] = {up[0], up[1], up[2]};
    double side[3];
    fp_vec3_normalize(back);
    fp_vec3_normalize(upward);
    fp_vec3_cross(side, upward, back);
    const bool degenerate = fp_vec3_dot(side, side) < PARALLEL_SINE * PARALLEL_SINE;
    if (degenerate)
        memset(side, 0, sizeof side);
    fp_vec3_normalize(side);
    fp_vec3_cross(upward, back, side);

    fp_mat4_identity(out);
    for (size_t i = 0; i < 3; i++) {
        out[4 * i] = side[i];
        out[4 * i + 1] = upward[i];
        out[4 * i + 2] = back[i];
    }
    fp_mat4_translate(out, -eye[0], -eye[1], -eye[2]);
    return !degenerate;
}
