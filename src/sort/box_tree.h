/* A hierarchy of screen boxes over the pieces that are still to be drawn. Node 0 is the root. */
#ifndef FP_SORT_BOX_TREE_H
#define FP_SORT_BOX_TREE_H

#include "sort/viewpoint.h"

typedef struct fp_box_node {
    fp_screen_box box;
    float farthest;    /* of what is left under it; -INFINITY once that is nothing */
    uint32_t children; /* the first of two neighbours; 0 in a leaf */
    uint32_t parent;
    uint32_t piece; /* of a leaf */
} fp_box_node;

typedef FP_ARRAY(fp_box_node) fp_box_tree;

/* Over all pieces but those that ignore depth. Fills in `leaves`, by piece. False when memory runs out. */
bool fp_build_box_tree(fp_box_tree *tree, const fp_viewpoint *view, const fp_polygon_mesh *mesh,
                       uint32_t *leaves);

/* Puts the mesh's last two pieces under a leaf. False when memory runs out. */
bool fp_divide_leaf(fp_box_tree *tree, uint32_t leaf, const fp_viewpoint *view, const fp_polygon_mesh *mesh);

void fp_remove_leaf(fp_box_tree *tree, uint32_t leaf);

#endif
