/* Trimming loops, and their way onto a lattice where every patch is a rectangle of one size. */
#ifndef FP_GLU_NURBS_TRIM_H
#define FP_GLU_NURBS_TRIM_H

#include "glu/nurbs/delaunay.h"
#include "glu/nurbs/patches.h"
#include "sort/array.h"

/* One curve of a loop. A piecewise linear one has points, but no knots and an order of 0. */
typedef struct fp_trim_curve {
    struct fp_trim_curve *next;
    fp_spline *spline;
    bool starts_loop;
} fp_trim_curve;

typedef struct fp_lattice_points {
    fp_lattice_point *all;
    int count, capacity;
} fp_lattice_points;

/* False when memory runs out, or there are too many. */
bool fp_lattice_points_add(fp_lattice_points *points, int32_t x, int32_t y);

static inline int32_t fp_lattice_span(const fp_patches *patches, int axis)
{
    return FP_LATTICE_SIZE / patches->breakpoints[axis].spans;
}

/* The steps of the finest patches, summed along an axis. */
double fp_steps_across(const fp_patches *patches, int axis);

/* Adds the points of the loop that starts at *curve, and moves *curve on to the next loop. No segment leaves
 * its patch, and what lies outside the domain is pressed onto its edge. Returns GLU's error, or 0. A gap is
 * bridged, and sets *has_gap. */
GLenum fp_trace_loop(const fp_patches *patches, const double steps_across[2], const fp_trim_curve **curve,
                     fp_lattice_points *points, bool *has_gap);

/* Replaces the loops with the boundary of what has a winding number above 0. `ends` has each loop's end in
 * `points`, and none is empty. False when memory runs out, or there are too many crossings. */
bool fp_remove_crossings(fp_lattice_points *points, fp_id_array *ends);

/* Sends what the loops enclose. Returns GLU's error, or 0. */
GLenum fp_patches_draw_trimmed(const fp_patches *patches, const fp_trim_curve *curves);

#endif
