/* A vertex's position in double, and how far float arithmetic may honestly stray from it. */
#ifndef FP_CLI_ROUNDING_H
#define FP_CLI_ROUNDING_H

#include <GL/fixpipe_math.h>

typedef struct fp_estimate {
    double eye[4], eye_magnitude[4]; /* a magnitude is the sum of the terms' absolute values */
    double clip[4], clip_error[4];   /* the errors are infinite beyond the range of a float */
    double window[3], window_error[3];
    /* What matrices built in float add: a zero of an exact rotation is about 1e-7 there. */
    double clip_drift[4], window_drift[3];
    double near_z; /* in NDC */
} fp_estimate;

fp_estimate fp_estimate_vertex(const fixpipe_view *view, const float object[4]);

/* The distance inside frustum plane 0 to 5, in clip units. The plane's axis is plane / 2, and the
 * odd ones are on its negative side. */
double fp_plane_distance(const fp_estimate *estimate, int plane);

#endif
