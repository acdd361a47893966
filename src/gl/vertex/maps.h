/* The polynomial maps of evaluators (GL 1.5, section 5.1). A curve is a surface of order 1 in v. */
#ifndef FP_GL_VERTEX_MAPS_H
#define FP_GL_VERTEX_MAPS_H

#include "state/vertex.h"

#include <GL/gl.h>

enum { FP_MAX_EVAL_ORDER = 30 };

/* In the order of GL_MAP1_COLOR_4 and the enums after it. */
enum {
    FP_MAP_COLOR_4,
    FP_MAP_INDEX,
    FP_MAP_NORMAL,
    FP_MAP_TEXTURE_1,
    FP_MAP_TEXTURE_2,
    FP_MAP_TEXTURE_3,
    FP_MAP_TEXTURE_4,
    FP_MAP_VERTEX_3,
    FP_MAP_VERTEX_4,
    FP_MAP_KINDS
};

typedef struct fp_map {
    int components;
    int orders[2];
    float domain[4]; /* u1, u2, v1, v2 */
    fp_vec4 *points; /* v varies fastest; missing components are those of (0, 0, 0, 1) */
    size_t capacity; /* 0 while `points` is `initial` */
    fp_vec4 initial;
} fp_map;

/* The maps belong to no attribute group. */
typedef struct fp_maps {
    fp_map of[2][FP_MAP_KINDS]; /* curves, then surfaces */
} fp_maps;

typedef struct fp_eval_grid {
    GLint segments[2];
    GLfloat domain[4];
} fp_eval_grid;

typedef struct fp_eval_state {
    GLboolean enabled[2][FP_MAP_KINDS];
    GLboolean auto_normal;
    fp_eval_grid grids[2];
} fp_eval_state;

void fp_init_maps(fp_maps *maps);
void fp_free_maps(fp_maps *maps);

#endif
