/* The NURBS object. */
#ifndef FP_GLU_NURBS_OBJECT_H
#define FP_GLU_NURBS_OBJECT_H

#include "glu/nurbs/trim.h"

/* A curve or surface between its begin and its end. */
typedef struct fp_nurbs_shape {
    bool is_open;
    bool is_invalid; /* some of its data was refused, so it is not drawn */
    bool has_data;
    fp_spline_set splines;
    fp_trim_curve *trims, *last_trim;
    bool in_loop, loop_has_curve;
} fp_nurbs_shape;

struct GLUnurbs {
    fp_nurbs_settings settings;
    void(GLAPIENTRY *on_error)(GLenum);
    fp_nurbs_shape curve, surface;
};

bool fp_nurbs_exists(const GLUnurbs *nurbs, const char *call);

/* Tells the debug callback, and the object's own. Ignores 0. */
void fp_nurbs_report(const GLUnurbs *nurbs, const char *call, GLenum error);

void fp_nurbs_shape_clear(fp_nurbs_shape *shape);

#endif
