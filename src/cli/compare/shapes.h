/* Sums up a feedback buffer in a way that does not depend on how polygons were cut into triangles,
 * or in which order: both are the driver's choice. */
#ifndef FP_CLI_SHAPES_H
#define FP_CLI_SHAPES_H

#include <stdbool.h>

enum { FP_POINTS, FP_LINES, FP_POLYGONS, FP_SHAPE_KINDS };

typedef struct fp_shape {
    double size;       /* a count of points, a length or an area */
    double outline;    /* how fast the size changes when the vertices move */
    double moments[3]; /* the centre, times the size */
} fp_shape;

typedef struct fp_shapes {
    fp_shape kinds[FP_SHAPE_KINDS];
    double low[3], high[3];
    double smallest_w;
    bool overflowed;
} fp_shapes;

/* `count` is what glRenderMode returned for a GL_4D_COLOR_TEXTURE buffer. */
fp_shapes fp_measure_shapes(const float *feedback, int count);

/* The first kind that differs by more than moving each vertex this far could explain; -1 if none. */
int fp_differing_shape(const fp_shapes *a, const fp_shapes *b, double pixels, double depth);

#endif
