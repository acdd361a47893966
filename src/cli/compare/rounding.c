#include "cli/compare/rounding.h"

#include "math/conventions.h"
#include "math/matrix.h"

#include <float.h>
#include <math.h>

/* Two rounded matrices, their product and a dot product: the error relative to the terms' magnitude. */
#define RELATIVE_ERROR (4 * FLT_EPSILON)
/* A few rotations in float: the error of any element relative to the largest. */
#define RELATIVE_DRIFT (64 * FLT_EPSILON)

/* Returns false if float loses an element altogether. */
static bool magnitude_through(double out[4], const double m[16], const double magnitude[4])
{
    double absolute[16];
    bool fits = true;
    for (int i = 0; i < 16; i++) {
        absolute[i] = fabs(m[i]);
        fits &= absolute[i] <= FLT_MAX;
        /* Below FLT_MIN an element may be flushed to zero. */
        if (absolute[i] > 0 && absolute[i] < FLT_MIN)
            absolute[i] /= RELATIVE_ERROR;
    }
    fp_mat4_transform(out, absolute, magnitude);
    for (int i = 0; i < 4; i++)
        fits &= out[i] <= FLT_MAX / 4;
    return fits;
}

fp_estimate fp_estimate_vertex(const fixpipe_view *view, const float object[4])
{
    fp_estimate e = {.near_z = fp_near_z(view->conventions)};
    double point[4];
    double magnitude[4];
    for (int i = 0; i < 4; i++) {
        point[i] = object[i];
        magnitude[i] = fabs(point[i]);
    }
    fp_mat4_transform(e.eye, view->modelview, point);
    fp_mat4_transform(e.clip, view->projection, e.eye);
    bool fits = magnitude_through(e.eye_magnitude, view->modelview, magnitude);
    fits &= magnitude_through(magnitude, view->projection, e.eye_magnitude);
    float product[16];
    fp_mat4_float_product(product, view->projection, view->modelview);
    for (int i = 0; i < 16; i++)
        fits &= isfinite(product[i]) != 0;
    for (int i = 0; i < 4; i++)
        e.clip_error[i] = fits ? RELATIVE_ERROR * magnitude[i] + 4 * FLT_MIN : INFINITY;
    const double drift =
        RELATIVE_DRIFT * fmax(e.eye_magnitude[0], fmax(e.eye_magnitude[1], e.eye_magnitude[2]));
    magnitude_through(e.clip_drift, view->projection, (double[]){drift, drift, drift, 0});

    const double *range = view->depth_range;
    const double origin[3] = {view->viewport[0], view->viewport[1], range[0]};
    const fp_window_box box = fp_box_of(view);
    const double smallest_w = fabs(e.clip[3]) - e.clip_error[3];
    for (int i = 0; i < 3; i++) {
        const double ndc = e.clip[i] / e.clip[3];
        e.window[i] = ndc * box.scale[i] + box.offset[i];
        const double ndc_error = (e.clip_error[i] + fabs(ndc) * e.clip_error[3]) / smallest_w;
        e.window_error[i] =
            ndc_error * fabs(box.scale[i]) + FLT_EPSILON * (fabs(e.window[i]) + fabs(origin[i]));
        e.window_drift[i] = (e.clip_drift[i] + fabs(ndc) * e.clip_drift[3]) / smallest_w * fabs(box.scale[i]);
        if (!(smallest_w > 0 && fabs(ndc) < FLT_MAX && fabs(e.window[i]) < FLT_MAX))
            e.window_error[i] = INFINITY;
    }
    return e;
}

double fp_plane_distance(const fp_estimate *estimate, int plane)
{
    if (plane == 5)
        return estimate->clip[2] - estimate->near_z * estimate->clip[3];
    return estimate->clip[3] + (plane % 2 ? 1 : -1) * estimate->clip[plane / 2];
}
