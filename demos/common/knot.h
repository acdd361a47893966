/* A trefoil knot as indexed triangles, about 2.5 units across. No GL. */
#ifndef DEMO_KNOT_H
#define DEMO_KNOT_H

enum { KNOT_RINGS = 180, KNOT_SIDES = 20 };
enum { KNOT_VERTICES = KNOT_RINGS * KNOT_SIDES, KNOT_INDICES = KNOT_VERTICES * 6 };

/* Laid out as GL_N3F_V3F. */
typedef struct knot_vertex {
    float normal[3], position[3];
} knot_vertex;

typedef struct knot_mesh {
    knot_vertex vertices[KNOT_VERTICES];
    unsigned short indices[KNOT_INDICES];
} knot_mesh;

const knot_mesh *knot_build(void);

#endif
