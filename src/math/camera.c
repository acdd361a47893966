/* The viewing transform of a camera. */
#include "math/camera.h"

#include "math/conventions.h"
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

/* Closer to the view than this, an up vector would give axes that are not square. */
static const double USABLE_SINE = 1e-7;

static bool can_be_up(const double candidate[3], const double z_axis[3])
{
    double up[3] = {candidate[0], candidate[1], candidate[2]};
    double side[3];
    fp_vec3_normalize(up);
    fp_vec3_cross(side, up, z_axis);
    return fp_vec3_dot(side, side) > USABLE_SINE * USABLE_SINE;
}

int fixpipe_matrix_uvn(double m[16], const double position[3], const double direction[3], const double up[3],
                       double roll, unsigned conventions)
{
    const double ahead = fp_forward_z(conventions);
    double z_axis[3] = {ahead * direction[0], ahead * direction[1], ahead * direction[2]};
    if (!fp_are_conventions(conventions) || !fp_are_finite(up, 3) || !fp_vec3_normalize(z_axis))
        return 0;
    /* The last is what a camera has after pitching from level to straight up or down. */
    const double *ups[] = {up, (const double[]){0, 1, 0}, (const double[]){0, 0, -z_axis[1]}};
    int chosen = 0;
    while (chosen < 2 && !can_be_up(ups[chosen], z_axis))
        chosen++;

    double axes[16];
    double view[16];
    fp_mat4_look_at(axes, z_axis, (const double[]){0, 0, 0}, ups[chosen]);
    axes[12] = axes[13] = axes[14] = 0;
    fp_mat4_identity(view);
    fp_mat4_rotate(view, roll, 0, 0, 1);
    fp_mat4_multiply(view, view, axes);
    fp_mat4_translate(view, -position[0], -position[1], -position[2]);
    return fp_mat4_append_finite(m, view);
}

/* Multiplies onto m the rotation whose rows are the camera's axes. */
static void turn(double m[16], const fixpipe_camera *camera)
{
    const double ahead = fp_forward_z(camera->conventions);
    fp_mat4_rotate(m, camera->roll, 0, 0, 1);
    fp_mat4_rotate(m, ahead * camera->pitch, 1, 0, 0);
    fp_mat4_rotate(m, -ahead * camera->yaw, 0, 1, 0);
}

int fixpipe_matrix_camera(double m[16], const fixpipe_camera *camera)
{
    double view[16];
    fp_mat4_identity(view);
    fp_mat4_translate(view, 0, 0, fp_forward_z(camera->conventions) * camera->radius);
    turn(view, camera);
    fp_mat4_translate(view, -camera->pivot[0], -camera->pivot[1], -camera->pivot[2]);
    return fp_are_conventions(camera->conventions) && fp_mat4_append_finite(m, view);
}

int fixpipe_camera_move(fixpipe_camera *camera, double forward, double right, double up)
{
    const double step[3] = {right, up, fp_forward_z(camera->conventions) * forward};
    double axes[16];
    double pivot[3];
    fp_mat4_identity(axes);
    turn(axes, camera);
    for (size_t i = 0; i < 3; i++)
        pivot[i] = camera->pivot[i] + fp_vec3_dot(axes + 4 * i, step);
    if (!fp_are_conventions(camera->conventions) || !fp_are_finite(pivot, 3))
        return 0;
    memcpy(camera->pivot, pivot, sizeof pivot);
    return 1;
}
