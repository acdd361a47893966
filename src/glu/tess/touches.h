/* A vertex that is meant to lie on an edge, such as (0.1, 0.3) on that from (0, 0) to (1, 3), may be rounded
 * to its far side. A program with no combine callback expects no crossing there, so the edge is led through
 * the vertex. */
#ifndef FP_GLU_TESS_TOUCHES_H
#define FP_GLU_TESS_TOUCHES_H

#include "glu/tess/graph.h"

/* A distance that rounding can explain, over the size of the coordinates. */
#define FP_TESS_ROUNDING 0x1p-48

/* A site through which both of the crossing's edges pass but for rounding, or FP_TESS_NONE. */
uint32_t fp_tess_find_touch(const fp_tess_graph *graph, const fp_tess_point *crossing);

/* Adds a vertex to the polygon's edges for each crossing, all of which are touches. False when memory runs
 * out. */
bool fp_tess_mend_touches(fp_tess_polygon *polygon, const fp_tess_graph *graph,
                          const fp_tess_point *crossings, size_t crossing_count);

#endif
