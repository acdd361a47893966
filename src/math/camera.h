/* The viewing transform of a camera. */
#ifndef FP_MATH_CAMERA_H
#define FP_MATH_CAMERA_H

#include <stdbool.h>

/* Sets `out` to gluLookAt's matrix. False when the arguments fix no orientation: the axes that they
 * leave open are then zero, so `out` is singular but has no NaN. */
bool fp_mat4_look_at(double out[16], const double eye[3], const double target[3], const double up[3]);

#endif
