/* Where polygons are seen from, and how they then lie on the screen. */
#ifndef FP_SORT_VIEWPOINT_H
#define FP_SORT_VIEWPOINT_H

#include "sort/mesh.h"

typedef struct fp_viewpoint {
    double eye[4];           /* w is 1, or 0 for a unit direction towards the viewer */
    double x[4], y[4], w[4]; /* rows of the matrix */
    double depth[4];         /* a plane whose distance grows away from the viewer */
} fp_viewpoint;

typedef struct fp_screen_box {
    float low[2], high[2];
} fp_screen_box;

typedef struct fp_extent {
    fp_screen_box box;
    float nearest, farthest;
} fp_extent;

/* False if the matrix is not finite, or projects from no single point. */
bool fp_find_viewpoint(fp_viewpoint *view, const float mvp[16]);

/* Positive if the eye is above the plane. */
static inline double fp_facing(const fp_viewpoint *view, const double plane[4])
{
    return fp_vec3_dot(plane, view->eye) + plane[3] * view->eye[3];
}

/* Never too small. The box of a piece that reaches behind the eye is endless, and that of one wholly behind
 * it meets no other. */
fp_extent fp_extent_of(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece);

extern const fp_screen_box fp_empty_box;

static inline bool fp_boxes_meet(const fp_screen_box *a, const fp_screen_box *b)
{
    return (a->low[0] <= b->high[0]) & (b->low[0] <= a->high[0]) & (a->low[1] <= b->high[1]) &
           (b->low[1] <= a->high[1]);
}

static inline bool fp_box_holds(const fp_screen_box *box, const fp_screen_box *other)
{
    return (box->low[0] <= other->low[0]) & (other->high[0] <= box->high[0]) &
           (box->low[1] <= other->low[1]) & (other->high[1] <= box->high[1]);
}

static inline void fp_widen_box(fp_screen_box *box, const fp_screen_box *other)
{
    for (int k = 0; k < 2; k++) {
        box->low[k] = box->low[k] < other->low[k] ? box->low[k] : other->low[k];
        box->high[k] = box->high[k] > other->high[k] ? box->high[k] : other->high[k];
    }
}

#endif
