/* Window depth as a buffer stores it, and as a distance from the eye. */
#include "math/conventions.h"

#include <math.h>

/* The value that stands for 1; 0 if there is no such format. */
static double scale_of(int bits)
{
    if (bits == FIXPIPE_DEPTH_0_32)
        return 0x1p32 - 0x1p8;
    return bits >= 1 && bits <= 32 ? ldexp(1, bits) - 1 : 0;
}

int fixpipe_depth_encode(unsigned long *stored, double window_z, int bits)
{
    const double scale = scale_of(bits);
    if (scale == 0 || isnan(window_z))
        return 0;
    *stored = (unsigned long)round(fmin(fmax(window_z, 0), 1) * scale);
    return 1;
}

int fixpipe_depth_decode(double *window_z, unsigned long stored, int bits)
{
    const double scale = scale_of(bits);
    if (scale == 0 || (double)stored > scale)
        return 0;
    *window_z = (double)stored / scale;
    return 1;
}

/* On the eye's axis, NDC z is (a d + b) / (c d + e) at distance d. */
typedef struct depth_curve {
    double a, b, c, e;
    double scale, offset; /* from NDC z to window z */
    double slope;         /* of window z, times w squared */
} depth_curve;

static bool find_curve(depth_curve *curve, const fixpipe_view *view)
{
    if (!fp_is_view(view))
        return false;
    const double *p = view->projection;
    const double ahead = fp_view_forward_z(view);
    const fp_window_box box = fp_box_of(view);
    *curve = (depth_curve){ahead * p[10], p[14], ahead * p[11], p[15], box.scale[2], box.offset[2], 0};
    curve->slope = (curve->a * curve->e - curve->b * curve->c) * curve->scale;
    return curve->slope != 0 && isfinite(curve->slope);
}

int fixpipe_depth_distance(double *distance, const fixpipe_view *view, double window_z)
{
    depth_curve curve;
    if (!find_curve(&curve, view))
        return 0;
    const double ndc = (window_z - curve.offset) / curve.scale;
    const double divisor = curve.a - ndc * curve.c;
    const double result = divisor == 0 ? INFINITY : (ndc * curve.e - curve.b) / divisor;
    if (isnan(result))
        return 0;
    *distance = result;
    return 1;
}

int fixpipe_depth_step(double *step, const fixpipe_view *view, double distance, int bits)
{
    const double scale = scale_of(bits);
    depth_curve curve;
    if (scale == 0 || isnan(distance) || !find_curve(&curve, view))
        return 0;
    const double w = curve.c == 0 ? curve.e : curve.c * distance + curve.e;
    *step = w * w / (fabs(curve.slope) * scale);
    return 1;
}
