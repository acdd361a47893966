/* Martin Newell's tea set (University of Utah, 1975), as the control points of cubic Bezier curves. z is up.
 */
#ifndef FP_GLUT_SHAPES_TEASET_POINTS_H
#define FP_GLUT_SHAPES_TEASET_POINTS_H

#include <stdbool.h>

/* A curve that is turned about the z axis. */
typedef struct fp_tea_outline {
    double points[4][2]; /* radius and z */
    bool runs_outward;   /* along the underside, so that it is turned the other way to face out */
} fp_tea_outline;

/* A length of a handle or spout, symmetric about y = 0. */
typedef struct fp_tea_tube {
    double sections[4][5]; /* x and z of one edge, x and z of the other, and how far the sides bulge in y */
} fp_tea_tube;

enum { FP_TEA_OUTLINES = 6 };

extern const fp_tea_outline fp_teapot_outlines[FP_TEA_OUTLINES], fp_teacup_outlines[FP_TEA_OUTLINES];
extern const fp_tea_tube fp_teapot_tubes[4], fp_teacup_tubes[1];

/* Rings of four curves each, from the end of the handle to the tip of the bowl. */
extern const float fp_teaspoon_rings[13][12][3];

#endif
