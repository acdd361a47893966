/* A polygon as the program gave it, and the plane in which it is tessellated. */
#ifndef FP_GLU_TESS_POLYGON_H
#define FP_GLU_TESS_POLYGON_H

#include "glu/tess/predicates.h"
#include "sort/array.h"

#include <GL/glu.h>

#define FP_TESS_NONE UINT32_MAX

typedef struct fp_tess_vertex {
    double coords[3];
    void *data;
} fp_tess_vertex;

typedef struct fp_tess_polygon {
    FP_ARRAY(fp_tess_vertex) vertices;
    fp_id_array ends; /* of each contour, in `vertices`; none is empty */
} fp_tess_polygon;

typedef struct fp_tess_options {
    double normal[3];
    GLenum winding_rule;
    bool is_boundary_only;
    uint32_t most_crossings; /* any more count as running out of memory */
} fp_tess_options;

static inline bool fp_tess_is_inside(GLenum winding_rule, int32_t winding)
{
    switch (winding_rule) {
    case GLU_TESS_WINDING_ODD: return winding % 2 != 0;
    case GLU_TESS_WINDING_NONZERO: return winding != 0;
    case GLU_TESS_WINDING_POSITIVE: return winding > 0;
    case GLU_TESS_WINDING_NEGATIVE: return winding < 0;
    default: return winding >= 2 || winding <= -2;
    }
}

/* x and y are two of the coordinates, each times a power of two, so projection does not round. What is
 * anticlockwise about the normal stays so. */
typedef struct fp_tess_projection {
    int axes[3]; /* of x, of y, and the one left out */
    double scale[2];
} fp_tess_projection;

/* The polygon has a vertex. A normal of 0 is computed. */
fp_tess_projection fp_tess_choose_projection(const fp_tess_polygon *polygon, const double normal[3]);

static inline fp_tess_xy fp_tess_project(const fp_tess_projection *projection, const fp_tess_vertex *vertex)
{
    /* No difference is then subnormal, which some programs have the processor treat as 0. */
    const double least = 0x1p-960;
    const double x = vertex->coords[projection->axes[0]] * projection->scale[0];
    const double y = vertex->coords[projection->axes[1]] * projection->scale[1];
    return (fp_tess_xy){fabs(x) < least ? 0 : x, fabs(y) < least ? 0 : y};
}

#endif
