/* A constrained Delaunay triangulation of points with integer coordinates, whose orientation tests are exact.
 */
#ifndef FP_GLU_NURBS_DELAUNAY_H
#define FP_GLU_NURBS_DELAUNAY_H

#include <stdbool.h>
#include <stdint.h>

/* Coordinates run from 0 to this. */
enum { FP_LATTICE_SIZE = 1 << 28 };

typedef struct fp_lattice_point {
    int32_t at[2];
} fp_lattice_point;

/* Its twin has the index ^ 1, and its triangle is on its left. */
typedef struct fp_delaunay_edge {
    int origin, next;
    int weight;  /* by how much the winding number on its left exceeds that on its right */
    int winding; /* of its triangle */
    bool fixed, seen;
} fp_delaunay_edge;

typedef struct fp_delaunay {
    fp_lattice_point *points; /* those given, then the corners of a square around the lattice */
    int *leaving;             /* an edge from each point */
    int *merged;              /* for each point, the one that stands for all at its place */
    fp_delaunay_edge *edges;
    int edge_count;
    int *pending; /* room for each edge once */
    double aspect;
    int64_t work_left;
} fp_delaunay;

typedef enum fp_delaunay_result {
    FP_DELAUNAY_DONE,
    FP_DELAUNAY_CROSSING,
    FP_DELAUNAY_TOO_LARGE /* for memory, or for the time that so many points may take */
} fp_delaunay_result;

/* Circles are round once y is multiplied by `aspect`. It is fastest when points that follow each other are
 * close. Whatever the result, fp_delaunay_free follows. */
fp_delaunay_result fp_delaunay_create(fp_delaunay *mesh, const fp_lattice_point *points, int count,
                                      double aspect);
void fp_delaunay_free(fp_delaunay *mesh);

/* Makes fixed edges run from one point to another, and adds to their weight. */
fp_delaunay_result fp_delaunay_constrain(fp_delaunay *mesh, int from, int to, int weight);

/* Sets each edge's winding number. The weights must form closed loops. */
void fp_delaunay_find_windings(fp_delaunay *mesh);

#endif
