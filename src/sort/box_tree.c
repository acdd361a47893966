#include "sort/box_tree.h"

#include <stdlib.h>

typedef struct item {
    float center[2];
    uint32_t piece;
} item;

typedef struct span {
    uint32_t node, first, count;
} span;

static fp_box_node make_leaf(const fp_viewpoint *view, const fp_polygon_mesh *mesh, uint32_t piece,
                             uint32_t parent)
{
    const fp_extent extent = fp_extent_of(view, mesh, &mesh->pieces.items[piece]);
    return (fp_box_node){extent.box, extent.farthest, 0, parent, piece};
}

/* Parts the items at the middle of their longer side, and returns how many come first. */
static uint32_t partition(item *items, uint32_t count)
{
    fp_screen_box box = fp_empty_box;
    for (const item *at = items; at < items + count; at++)
        fp_widen_box(&box, &(fp_screen_box){{at->center[0], at->center[1]}, {at->center[0], at->center[1]}});
    const int axis = box.high[1] - box.low[1] > box.high[0] - box.low[0];
    const float middle = box.low[axis] / 2 + box.high[axis] / 2;
    uint32_t before = 0;
    for (uint32_t i = 0; i < count; i++) {
        const item moved = items[i];
        items[i] = items[before];
        items[before] = moved;
        before += moved.center[axis] < middle;
    }
    return before > 0 && before < count ? before : count / 2;
}

static float farther_child(const fp_box_node *nodes, const fp_box_node *node)
{
    return (float)fp_greater(nodes[node->children].farthest, nodes[node->children + 1].farthest);
}

static void link_nodes(fp_box_tree *tree, item *items, uint32_t count)
{
    /* The smaller half goes first, so each waiting span is at least twice the next. */
    span waiting[32] = {{0, 0, count}};
    tree->items[tree->count++] = (fp_box_node){0};
    for (int depth = 1; depth > 0;) {
        const span all = waiting[--depth];
        if (all.count == 1) {
            tree->items[all.node].piece = items[all.first].piece;
            continue;
        }
        const uint32_t before = partition(items + all.first, all.count);
        const uint32_t children = tree->items[all.node].children = (uint32_t)tree->count;
        tree->items[children] = tree->items[children + 1] = (fp_box_node){.parent = all.node};
        tree->count += 2;
        const span halves[2] = {{children, all.first, before},
                                {children + 1, all.first + before, all.count - before}};
        const int larger = halves[1].count > halves[0].count;
        waiting[depth++] = halves[larger];
        waiting[depth++] = halves[!larger];
    }
}

bool fp_build_box_tree(fp_box_tree *tree, const fp_viewpoint *view, const fp_polygon_mesh *mesh,
                       uint32_t *leaves)
{
    item *items = calloc(mesh->pieces.count + 1, sizeof *items);
    if (!items || !FP_RESERVE(*tree, 2 * mesh->pieces.count)) {
        free(items);
        return false;
    }
    uint32_t count = 0;
    for (uint32_t id = 0; id < mesh->pieces.count; id++) {
        if (mesh->pieces.items[id].traits.ignores_depth)
            continue;
        const fp_screen_box box = fp_extent_of(view, mesh, &mesh->pieces.items[id]).box;
        items[count].piece = id;
        for (int k = 0; k < 2 && box.low[k] <= box.high[k]; k++)
            items[count].center[k] = box.low[k] / 2 + box.high[k] / 2;
        count++;
    }
    if (count > 0)
        link_nodes(tree, items, count);
    free(items);

    for (size_t i = tree->count; i-- > 0;) {
        fp_box_node *node = &tree->items[i];
        if (node->children) {
            node->box = tree->items[node->children].box;
            fp_widen_box(&node->box, &tree->items[node->children + 1].box);
            node->farthest = farther_child(tree->items, node);
        } else {
            *node = make_leaf(view, mesh, node->piece, node->parent);
            leaves[node->piece] = (uint32_t)i;
        }
    }
    return true;
}

bool fp_divide_leaf(fp_box_tree *tree, uint32_t leaf, const fp_viewpoint *view, const fp_polygon_mesh *mesh)
{
    if (!FP_RESERVE(*tree, 2))
        return false;
    tree->items[leaf].children = (uint32_t)tree->count;
    for (size_t piece = mesh->pieces.count - 2; piece < mesh->pieces.count; piece++)
        tree->items[tree->count++] = make_leaf(view, mesh, (uint32_t)piece, leaf);
    return true;
}

void fp_remove_leaf(fp_box_tree *tree, uint32_t leaf)
{
    fp_box_node *nodes = tree->items;
    nodes[leaf].farthest = -INFINITY;
    for (uint32_t id = leaf; id != 0;) {
        id = nodes[id].parent;
        const float farthest = farther_child(nodes, &nodes[id]);
        if (farthest == nodes[id].farthest)
            return;
        nodes[id].farthest = farthest;
    }
}
