/* Runs a GLU tessellator, records what it calls back, and judges that by winding numbers. Allocates nothing.
 */
#ifndef FP_SUPPORT_TESSELLATION_H
#define FP_SUPPORT_TESSELLATION_H

#include "support/random.h"

#include <GL/glu.h>

#include <stdbool.h>
#include <stddef.h>

// clang-format off
#define FP_EACH_TESS_FUNCTION(X) \
    X(gluNewTess) X(gluDeleteTess) X(gluTessCallback) X(gluTessProperty) X(gluGetTessProperty) \
    X(gluTessNormal) X(gluTessBeginPolygon) X(gluTessBeginContour) X(gluTessVertex) X(gluTessEndContour) \
    X(gluTessEndPolygon) X(gluBeginPolygon) X(gluNextContour) X(gluEndPolygon)
// clang-format on

typedef struct fp_tess_library {
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MEMBER(name) __typeof__(name) *name;
    FP_EACH_TESS_FUNCTION(MEMBER)
#undef MEMBER
} fp_tess_library;

extern const fp_tess_library fp_linked_tess;

enum { FP_TEST_VERTICES = 256, FP_TEST_POINTS = 1 << 15, FP_TEST_CORNERS = 6 * FP_TEST_POINTS };

typedef struct fp_test_polygon {
    double vertices[FP_TEST_VERTICES][3];
    bool starts_contour[FP_TEST_VERTICES];
    size_t count;
    double normal[3];
    GLenum rule;
    bool is_boundary_only, has_edge_flags, lacks_combine;
} fp_test_polygon;

/* A side of a triangle or of a loop. */
typedef struct fp_test_side {
    uint32_t from, to;
    bool is_boundary;
} fp_test_side;

typedef struct fp_test_tessellation {
    double points[FP_TEST_POINTS][3];    /* the polygon's vertices, and then those that were combined */
    fp_test_side sides[FP_TEST_CORNERS]; /* fans and strips are taken apart */
    size_t point_count, side_count, primitives;
    double worst_weights; /* how far a combined point was from its weighted sum, over the largest term */
    GLenum error;         /* the last */
} fp_test_tessellation;

/* Appends a contour of x, y pairs. */
void fp_test_add_contour(fp_test_polygon *polygon, const double *xy, size_t count);
#define FP_ADD_CONTOUR(polygon, ...)                            \
    fp_test_add_contour(polygon, (const double[]){__VA_ARGS__}, \
                        sizeof((double[]){__VA_ARGS__}) / sizeof(double) / 2)

/* Up to four contours in z = 0, within 0 to 1. Vertices lie on a grid of `steps`, or anywhere for 0. */
void fp_test_random_contours(fp_test_polygon *polygon, fp_test_random *random, int steps);

/* False if the library has no memory for a tessellator. */
bool fp_test_tessellate(const fp_tess_library *glu, const fp_test_polygon *polygon,
                        fp_test_tessellation *result);

/* Seen from +z: the signed area, and the length of the boundary. */
double fp_test_area(const fp_test_tessellation *result);
double fp_test_perimeter(const fp_test_tessellation *result);

/* For a polygon whose normal is +z: NULL, or what is wrong with the result. */
const char *fp_test_judge(const fp_test_polygon *polygon, const fp_test_tessellation *result);

#endif
