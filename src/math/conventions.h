/* What the FIXPIPE_* convention bits mean in numbers. */
#ifndef FP_MATH_CONVENTIONS_H
#define FP_MATH_CONVENTIONS_H

#include <GL/fixpipe_math.h>
#include <stdbool.h>

static inline bool fp_are_conventions(unsigned conventions)
{
    return (conventions & ~(unsigned)FIXPIPE_DIRECT3D) == 0;
}

static inline bool fp_is_view(const fixpipe_view *view)
{
    return view && fp_are_conventions(view->conventions);
}

/* NDC z of the near plane. */
static inline double fp_near_z(unsigned conventions)
{
    return conventions & FIXPIPE_ZERO_TO_ONE ? 0 : -1;
}

/* Eye z one unit in front of the eye. */
static inline double fp_forward_z(unsigned conventions)
{
    return conventions & FIXPIPE_LEFT_HANDED ? 1 : -1;
}

/* The same for a view. A perspective shows it, since w grows in front of the eye. */
static inline double fp_view_forward_z(const fixpipe_view *view)
{
    if (view->projection[11] == 0)
        return fp_forward_z(view->conventions);
    return view->projection[11] > 0 ? 1 : -1;
}

/* Window coordinates are NDC times `scale` plus `offset`. */
typedef struct fp_window_box {
    double scale[3];
    double offset[3];
} fp_window_box;

static inline fp_window_box fp_box_of(const fixpipe_view *view)
{
    const double *viewport = view->viewport;
    const double *range = view->depth_range;
    fp_window_box box = {
        {viewport[2] / 2, viewport[3] / 2, (range[1] - range[0]) / 2},
        {viewport[0] + viewport[2] / 2, viewport[1] + viewport[3] / 2, (range[1] + range[0]) / 2}};
    if (view->conventions & FIXPIPE_UPPER_LEFT)
        box.scale[1] = -box.scale[1];
    if (view->conventions & FIXPIPE_ZERO_TO_ONE) {
        box.scale[2] = range[1] - range[0];
        box.offset[2] = range[0];
    }
    return box;
}

#endif
