/* What a NURBS object's properties and callbacks say. */
#ifndef FP_GLU_NURBS_SETTINGS_H
#define FP_GLU_NURBS_SETTINGS_H

#include <GL/glu.h>

#include <stdbool.h>

/* Each has a second form that takes the program's data. */
enum { FP_NURBS_CALLBACKS = GLU_NURBS_BEGIN_DATA - GLU_NURBS_BEGIN };

typedef struct fp_nurbs_settings {
    GLenum mode, display_mode, sampling_method;
    bool loads_matrices, culls;
    float sampling_tolerance, parametric_tolerance, steps[2];
    double to_clip[16];
    double half_viewport[2];
    _GLUfuncptr callbacks[2 * FP_NURBS_CALLBACKS]; /* from GLU_NURBS_BEGIN on */
    void *data;
} fp_nurbs_settings;

#endif
