/* Draws a surface of revolution about the z axis: a grid of rings and spokes. Vertices come in
 * libGLU's order, since that decides flat colours, stipple and blending. */
#ifndef FP_GLU_LATHE_H
#define FP_GLU_LATHE_H

#include "glu/quadric.h"

/* libGLU's limit on slices, and on a sphere's stacks. Larger numbers are lowered to it. */
enum { FP_MAX_SLICES = 239 };

/* A direction in the plane of the outline that is being turned. */
typedef struct fp_slope {
    float outward, z;
} fp_slope;

typedef struct fp_ring {
    float radius, z;
    float t;         /* texture coordinate; on a disk, the radius in the texture */
    fp_slope normal; /* on the ring */
    fp_slope facet;  /* of the band between the ring before and this one */
} fp_ring;

typedef struct fp_spoke {
    float x, y;
    float facet_x, facet_y; /* half a slice back */
    float s;
} fp_spoke;

typedef struct fp_lathe fp_lathe;
struct fp_lathe {
    const GLUquadric *quadric;
    GLenum normals; /* GLU_NONE where one normal serves the whole surface */
    bool is_disk;
    int slices, bands;
    fp_ring (*ring)(const fp_lathe *lathe, int index); /* 0 to bands */
    double radii[2], height;                           /* for `ring` */
    fp_spoke spokes[FP_MAX_SLICES + 1];
};

/* Sets `slices` and `spokes`. Angles are in degrees, clockwise from +y. */
void fp_lathe_divide(fp_lathe *lathe, int slices, double start, double sweep);

/* A quad strip whose pairs of vertices go from `first` to `second`. With GLU_FLAT, `facet` is given
 * before each pair or, if `facet_comes_late`, between its vertices. */
void fp_lathe_band(const fp_lathe *lathe, const fp_ring *first, const fp_ring *second, fp_slope facet,
                   bool facet_comes_late);

/* A triangle fan from a ring of no radius. */
void fp_lathe_cap(const fp_lathe *lathe, const fp_ring *centre, const fp_ring *rim, fp_slope facet,
                  bool backwards);

void fp_lathe_circle(const fp_lathe *lathe, int ring);

/* A line strip along one spoke through every ring. `normal_of` gives the slope at each. */
void fp_lathe_outline(const fp_lathe *lathe, int spoke,
                      fp_slope (*normal_of)(const fp_lathe *, const fp_ring *));

/* A point at each crossing of a ring and one of the first `spokes` spokes. */
void fp_lathe_points(const fp_lathe *lathe, int spokes, bool ring_by_ring);

#endif
