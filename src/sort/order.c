#include "sort/order.h"

#include "sort/bsp.h"

#include <stdlib.h>

/* Keeps the order within each phase, unless that phase ignores depth. */
static void group_by_phase(const fp_polygon_mesh *mesh, fp_id_array *order, fp_keyed *keys)
{
    bool has_phases = false;
    for (uint32_t i = 0; i < order->count; i++) {
        const fp_traits *traits = &mesh->pieces.items[order->items[i]].traits;
        keys[i] = (fp_keyed){traits->phase, traits->ignores_depth ? traits->rank : i, order->items[i]};
        has_phases |= traits->ignores_depth || keys[i].key != keys[0].key;
    }
    if (!has_phases)
        return;
    fp_sort_keyed(keys, order->count);
    for (size_t i = 0; i < order->count; i++)
        order->items[i] = keys[i].id;
}

bool fp_order_by_center(const fp_polygon_mesh *mesh, const fp_viewpoint *view, fp_id_array *order)
{
    const size_t count = mesh->pieces.count;
    order->count = 0;
    fp_keyed *keys = FP_RESERVE(*order, count) ? calloc(count + 1, sizeof *keys) : NULL;
    if (!keys)
        return false;
    for (uint32_t id = 0; id < count; id++) {
        const fp_piece *piece = &mesh->pieces.items[id];
        double center[3];
        fp_piece_center(mesh, piece, center);
        keys[id] = (fp_keyed){-fp_plane_distance(view->depth, center), piece->traits.rank, id};
    }
    fp_sort_keyed(keys, count);
    for (size_t i = 0; i < count; i++)
        order->items[order->count++] = keys[i].id;
    group_by_phase(mesh, order, keys);
    free(keys);
    return true;
}

static fp_outcome order_by_tree(fp_polygon_mesh *mesh, const fp_viewpoint *view, fp_id_array *order)
{
    fp_bsp tree = {0};
    const bool is_ordered = fp_build_bsp(&tree, mesh) && fp_walk_bsp(&tree, mesh, view, order);
    const bool is_rough = tree.is_rough;
    fp_free_bsp(&tree);
    fp_keyed *keys = is_ordered ? calloc(order->count + 1, sizeof *keys) : NULL;
    if (!keys)
        return FP_ORDER_NO_MEMORY;
    group_by_phase(mesh, order, keys);
    free(keys);
    return is_rough ? FP_ORDER_ROUGH : FP_ORDER_EXACT;
}

fp_outcome fp_order_mesh(fp_polygon_mesh *mesh, const fp_viewpoint *view, fixpipe_sort_method method,
                         fp_id_array *order)
{
    if (method == FIXPIPE_SORT_BARYCENTER)
        return fp_order_by_center(mesh, view, order) ? FP_ORDER_ROUGH : FP_ORDER_NO_MEMORY;
    if (method == FIXPIPE_SORT_NEWELL) {
        const size_t given = mesh->pieces.count;
        const fp_outcome outcome = fp_order_by_newell(mesh, view, order);
        if (outcome != FP_ORDER_ROUGH)
            return outcome;
        /* A tree never compares pairs, so deep piles do not slow it. */
        fp_mesh_truncate(mesh, given);
    }
    return order_by_tree(mesh, view, order);
}
