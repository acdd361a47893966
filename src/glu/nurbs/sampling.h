/* How finely to sample a Bézier piece. A rate is a number of steps before rounding; it may be infinite or
 * NaN. Inside surfaces the rates are those that libGLU is seen to use. */
#ifndef FP_GLU_NURBS_SAMPLING_H
#define FP_GLU_NURBS_SAMPLING_H

#include "glu/nurbs/settings.h"
#include "glu/nurbs/spline.h"

/* Bounds on the work for a curve or surface, whatever the tolerance: the steps along one piece, and the
 * segments or grid cells in all. */
enum { FP_NURBS_MAX_STEPS = 1 << 16, FP_NURBS_MAX_SAMPLES = 1 << 20 };

typedef struct fp_sampling_rates {
    float inside[2];   /* along u and v */
    float edges[2][2]; /* along that axis, at the low and the high end of the other; a curve's is [0][0] */
    bool culled;
} fp_sampling_rates;

void fp_set_sampling_matrices(fp_nurbs_settings *settings, const GLfloat model[16],
                              const GLfloat projection[16], const GLint viewport[4]);

/* Takes the matrices from GL, if the settings say so and will use them. */
void fp_update_sampling_matrices(fp_nurbs_settings *settings);

fp_sampling_rates fp_find_sampling_rates(const fp_nurbs_settings *settings, const fp_bezier *positions,
                                         const fp_interval domain[2]);

/* Rounds down, to between `least` and `most`. */
static inline int fp_whole_steps(double rate, int least, int most)
{
    return rate >= most ? most : rate > least ? (int)rate : least;
}

#endif
