/* Seeded random matrix stacks, viewports and depth ranges, with their exact matrices. */
#ifndef FP_MESA_SCENE_H
#define FP_MESA_SCENE_H

#include "mesa/exact.h"
#include "mesa/sides.h"
#include "support/random.h"

typedef struct scene {
    exact_matrix modelview, projection;
    GLint viewport[4];
    double depth_range[2];
} scene;

/* Replaces the transform on both sides by a random one. */
scene set_random_scene(fp_test_random *random);

/* A vertex inside the scene's view volume. */
void random_visible_vertex(const scene *view, fp_test_random *random, float object[3]);

/* Window coordinates in long double; returns the condition number, as exact_project does. */
double exact_window(const scene *view, const float object[3], double window[3]);

/* Window coordinates from libGLU's gluProject, then mapped to the depth range, which it ignores. */
void libglu_window(const scene *view, const float object[3], double window[3]);

#endif
