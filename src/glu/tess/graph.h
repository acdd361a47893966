/* The polygon in the plane: its sites in the order of the sweep, and the edges that leave each. */
#ifndef FP_GLU_TESS_GRAPH_H
#define FP_GLU_TESS_GRAPH_H

#include "glu/tess/polygon.h"

typedef struct fp_tess_edge {
    uint32_t to;    /* a later site */
    uint32_t next;  /* from the same site */
    int32_t weight; /* the winding number above it, less that below */
} fp_tess_edge;

/* A further vertex at a site. */
typedef struct fp_tess_duplicate {
    uint32_t site, vertex;
} fp_tess_duplicate;

typedef struct fp_tess_graph {
    uint32_t site_count, vertex_count;
    fp_tess_xy *sites;
    uint32_t *vertex_of;  /* each site: the first there */
    uint32_t *first_edge; /* of each site */
    uint32_t *site_of;    /* each vertex */
    FP_ARRAY(fp_tess_edge) edges;
    FP_ARRAY(fp_tess_duplicate) duplicates;
} fp_tess_graph;

/* The polygon has a vertex. False when memory runs out. Free the graph either way. */
bool fp_tess_build_graph(fp_tess_graph *graph, const fp_tess_polygon *polygon,
                         const fp_tess_projection *projection);
void fp_tess_free_graph(fp_tess_graph *graph);

#endif
