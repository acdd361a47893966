/* The three ways to order a mesh. Each fills `order` with pieces from back to front. */
#ifndef FP_SORT_ORDER_H
#define FP_SORT_ORDER_H

#include "sort/viewpoint.h"

#include <GL/fixpipe_sort.h>

typedef enum fp_outcome { FP_ORDER_NO_MEMORY, FP_ORDER_ROUGH, FP_ORDER_EXACT } fp_outcome;

/* Splitting adds to the mesh. Only Newell's algorithm lets a phase hide parts of a later one. */
fp_outcome fp_order_mesh(fp_polygon_mesh *mesh, const fp_viewpoint *view, fixpipe_sort_method method,
                         fp_id_array *order);

/* By phase, and then by the depth of the barycentre. False when memory runs out. */
bool fp_order_by_center(const fp_polygon_mesh *mesh, const fp_viewpoint *view, fp_id_array *order);

/* FP_ORDER_ROUGH means that it gave up, with `order` unfinished, because too many pieces overlap. */
fp_outcome fp_order_by_newell(fp_polygon_mesh *mesh, const fp_viewpoint *view, fp_id_array *order);

#endif
