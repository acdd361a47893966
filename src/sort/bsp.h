/* A binary space partition: the splitting is done once, and serves any viewpoint. */
#ifndef FP_SORT_BSP_H
#define FP_SORT_BSP_H

#include "sort/viewpoint.h"

typedef struct fp_bsp_node {
    double plane[4];
    uint32_t children[2];  /* above and below; 0 for none */
    uint32_t first, count; /* the members that lie in the plane, by rank */
    bool is_hull;          /* the members lie on a convex body instead, and `plane` is a point inside it */
} fp_bsp_node;

typedef struct fp_bsp {
    FP_ARRAY(fp_bsp_node) nodes;
    fp_id_array members;
    bool is_rough; /* it reached the limit on pieces, and stopped splitting */
} fp_bsp;

/* `tree` is zeroed, and is to be freed even after a failure. These two are false when memory runs out. */
bool fp_build_bsp(fp_bsp *tree, fp_polygon_mesh *mesh);
bool fp_walk_bsp(const fp_bsp *tree, const fp_polygon_mesh *mesh, const fp_viewpoint *view,
                 fp_id_array *order);
void fp_free_bsp(fp_bsp *tree);

typedef struct fp_divider {
    double plane[4]; /* zeros if none of the pieces has one */
    double tolerance;
    uint32_t piece;   /* whose plane it is; UINT32_MAX for a plane across an axis */
    bool may_be_hull; /* the set is large, and a sample of it is convex */
} fp_divider;

/* bsp_plane.c: a plane that leaves fewer than `count` pieces on each side. */
fp_divider fp_choose_divider(const fp_polygon_mesh *mesh, const uint32_t *ids, size_t count);

/* hull.c: finds a point inside the pieces, and whether they lie on a convex body. It shuffles `ids`. False
 * when memory runs out. */
bool fp_find_hull(const fp_polygon_mesh *mesh, uint32_t *ids, size_t count, double inside[3], bool *is_hull);

#endif
