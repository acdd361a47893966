/* Seeded NURBS shapes, and a record of what a library makes of them. */
#ifndef FP_UNIT_GLU_NURBS_HARNESS_H
#define FP_UNIT_GLU_NURBS_HARNESS_H

#include "support/random.h"
#include "support/test.h"

#include <GL/fixpipe.h>
#include <GL/glu.h>

// clang-format off
#define EACH_NURBS_FUNCTION(X) \
    X(NewNurbsRenderer) X(DeleteNurbsRenderer) X(NurbsCallback) X(NurbsProperty) X(GetNurbsProperty) \
    X(LoadSamplingMatrices) X(BeginCurve) X(NurbsCurve) X(EndCurve) X(BeginSurface) X(NurbsSurface) \
    X(EndSurface) X(BeginTrim) X(PwlCurve) X(EndTrim)
// clang-format on

typedef struct nurbs_library {
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MEMBER(name) __typeof__(glu##name) *name;
    EACH_NURBS_FUNCTION(MEMBER)
#undef MEMBER
} nurbs_library;

extern const nurbs_library our_nurbs;

/* Its knots run from 1 to 2 where it is defined. Its strides have room to spare. */
enum { MOST_POINTS = 28, POINT_STRIDE = 5, ROW_STRIDE = MOST_POINTS * POINT_STRIDE };
typedef struct spline {
    GLenum type; /* GL_MAP2_* */
    int order[2], count[2];
    GLfloat knots[2][2 * MOST_POINTS];
    GLfloat points[MOST_POINTS][MOST_POINTS][POINT_STRIDE];
} spline;

/* Uneven knots, some repeated. The point at (u, v) is (u, v, a random height), unless the type is
 * GL_MAP2_VERTEX_4, whose random weights move it sideways. */
void make_spline(fp_test_random *random, GLenum type, int least_order, int most_order, spline *result);

/* By the recurrence of Cox and de Boor. */
void spline_value(const spline *map, double u, double v, double value[4]);

void send_surface(const nurbs_library *glu, GLUnurbs *nurbs, spline *map);
/* The first row of points, along v. */
void send_curve(const nurbs_library *glu, GLUnurbs *nurbs, spline *map);

/* A closed loop: a star-shaped polygon, in two pieces, or a circle. A negative radius runs clockwise. */
typedef struct loop {
    double center[2], radius;
    int corners; /* 0 for a circle */
    uint64_t seed;
} loop;

typedef struct measure {
    double area, length;
} measure;

/* Returns its signed area and its length. */
measure send_loop(const nurbs_library *glu, GLUnurbs *nurbs, loop shape);

typedef struct sample {
    GLfloat position[3], normal[3], color[4], texture[2];
} sample;

enum { MOST_SAMPLES = 200000, MOST_ERRORS = 8 };
extern struct recording {
    sample samples[MOST_SAMPLES];
    int corners[3 * MOST_SAMPLES]; /* of triangles, or of segments */
    int corners_each, corner_count;
    long sample_count; /* also those that did not fit */
    GLenum errors[MOST_ERRORS];
    int error_count;
} recorded;

void clear_recording(void);
void GLAPIENTRY record_begin(GLenum mode);
void GLAPIENTRY record_vertex(const GLfloat *position);

/* Clears the recording, and gives an object whose callbacks add to it. One unit is 100 pixels. */
GLUnurbs *new_recorder(const nurbs_library *glu);

static inline const GLfloat *recorded_corner(int index)
{
    return recorded.samples[recorded.corners[index]].position;
}

/* In x and y: the triangles' signed area, and the length of the segments, or of the edges that no other
 * triangle has in reverse. So a crack adds to the length. */
measure measure_recording(void);

#endif
