/* Where the samples of a curve or surface go: to GL's evaluators, or to the program's callbacks. */
#ifndef FP_GLU_NURBS_OUTPUT_H
#define FP_GLU_NURBS_OUTPUT_H

#include "glu/nurbs/settings.h"
#include "glu/nurbs/spline.h"

typedef struct fp_nurbs_output fp_nurbs_output;

typedef struct fp_nurbs_sink {
    /* Around everything else. */
    void (*start)(fp_nurbs_output *output);
    void (*finish)(fp_nurbs_output *output);
    /* The output has a new piece and grid. */
    void (*load)(fp_nurbs_output *output);
    void (*begin)(fp_nurbs_output *output, GLenum mode);
    void (*end)(fp_nurbs_output *output);
    /* A place in the piece, from 0 to 1. */
    void (*point)(fp_nurbs_output *output, double s, double t);
    void (*grid_point)(fp_nurbs_output *output, int i, int j);
    /* Whole primitives for the grid, less `margin` cells all around. */
    void (*mesh)(fp_nurbs_output *output, int margin);
} fp_nurbs_sink;

extern const fp_nurbs_sink fp_nurbs_evaluator_sink, fp_nurbs_callback_sink;

struct fp_nurbs_output {
    const fp_nurbs_sink *sink;
    const fp_nurbs_settings *settings;
    const fp_spline_set *splines;
    bool is_surface;
    fp_interval domain[2];
    int grid[2];
    fp_bezier pieces[FP_SPLINE_ROLES];
};

#endif
