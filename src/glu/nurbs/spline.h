/* B-splines as GLU gets them, and their Bézier pieces. A curve is a surface of order 1 along v. */
#ifndef FP_GLU_NURBS_SPLINE_H
#define FP_GLU_NURBS_SPLINE_H

#include <GL/glu.h>

#include <stdbool.h>
#include <stddef.h>

enum { FP_NURBS_MAX_ORDER = 24 };

typedef enum fp_spline_role {
    FP_SPLINE_POSITION,
    FP_SPLINE_NORMAL,
    FP_SPLINE_COLOR,
    FP_SPLINE_INDEX,
    FP_SPLINE_TEXTURE,
    FP_SPLINE_ROLES
} fp_spline_role;

typedef struct fp_knot_vector {
    const float *knots;
    int count, order;
} fp_knot_vector;

typedef struct fp_spline {
    GLenum type;
    int size; /* numbers in a point */
    fp_knot_vector axes[2];
    size_t strides[2];
    const float *points;
} fp_spline;

/* The splines of one curve or surface. Any may be NULL. */
typedef struct fp_spline_set {
    fp_spline *of[FP_SPLINE_ROLES];
} fp_spline_set;

typedef struct fp_interval {
    float low, high;
} fp_interval;

/* The distinct knots of a set along one axis, where all its splines are defined. */
typedef struct fp_breakpoints {
    float *values; /* one more than `spans` */
    int spans;
} fp_breakpoints;

typedef struct fp_bezier {
    int order[2], size;
    float points[FP_NURBS_MAX_ORDER * FP_NURBS_MAX_ORDER * 4]; /* packed, with v running fastest */
} fp_bezier;

/* GLU's error for the knots, or 0. */
GLenum fp_knot_vector_error(const fp_knot_vector *axis);

/* One block with the knots and points, for free(); NULL when memory runs out. */
fp_spline *fp_spline_copy(const fp_spline *spline);

void fp_spline_set_clear(fp_spline_set *set);

/* False when memory runs out. The caller frees `values`. */
bool fp_find_breakpoints(const fp_spline_set *set, int axis, fp_breakpoints *breakpoints);

static inline fp_interval fp_span(const fp_breakpoints *breakpoints, int index)
{
    return (fp_interval){breakpoints->values[index], breakpoints->values[index + 1]};
}

/* The piece over a rectangle that has no knot inside it. */
void fp_spline_piece(const fp_spline *spline, const fp_interval domain[2], fp_bezier *piece);

/* The value at (s, t), each from 0 to 1, filled up with (0, 0, 0, 1). */
void fp_bezier_value(const fp_bezier *piece, double s, double t, double value[4]);

/* The unit normal, or its limit where an edge has shrunk to a point; 0 if there is neither. */
void fp_bezier_normal(const fp_bezier *piece, double s, double t, double normal[3]);

#endif
