/* The edges that the sweep line meets, from bottom to top: a ring for neighbours, an AVL tree for searches.
 * Entry 0 is no edge. It closes the ring, and is the tree's null and the parent of its root. */
#ifndef FP_GLU_TESS_STATUS_H
#define FP_GLU_TESS_STATUS_H

#include "glu/tess/polygon.h"

typedef struct fp_tess_active {
    fp_tess_xy from, to; /* of `line` */
    uint32_t child[2], parent;
    uint32_t below, above;
    fp_tess_line line;
    int32_t winding;  /* above it */
    int32_t lasting;  /* the weight of those of its overlapping edges that reach `to` */
    uint32_t event;   /* where its crossing with the edge above is in the queue, or 0 */
    uint32_t mesh[2]; /* the mesh's notes on what lies below and above it */
    int8_t balance;   /* the height of child[1], less that of child[0] */
    bool is_inside;   /* above it */
} fp_tess_active;

typedef struct fp_tess_status {
    FP_ARRAY(fp_tess_active) edges;
    uint32_t unused;
    uint32_t recent; /* the last that was inserted, or below the last that was removed */
} fp_tess_status;

/* The highest edge that is not above the site, or 0. */
uint32_t fp_tess_find_edge(const fp_tess_status *status, fp_tess_xy site);

/* The same if it is a few steps from the entry `id`, and otherwise FP_TESS_NONE. */
uint32_t fp_tess_find_edge_near(const fp_tess_status *status, fp_tess_xy site, uint32_t id);

/* A new entry just above `below`. The caller has reserved room for it. */
uint32_t fp_tess_insert_edge(fp_tess_status *status, uint32_t below);

void fp_tess_remove_edge(fp_tess_status *status, uint32_t id);

#endif
