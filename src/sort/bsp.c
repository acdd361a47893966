#include "sort/bsp.h"

#include <stdlib.h>
#include <string.h>

#define MEMBERS_OF 0x80000000U

/* A node that is still to be divided. Its pieces lie in `waiting`, from `first` up to the next task's. */
typedef struct task {
    uint32_t node, first;
} task;

typedef struct builder {
    fp_bsp *tree;
    fp_polygon_mesh *mesh;
    FP_ARRAY(task) tasks;
    fp_id_array waiting;
    fp_id_array sides[2];
    FP_ARRAY(fp_keyed) coplanar;
    uint64_t most_pieces;
} builder;

static bool place(builder *self, uint32_t id, const fp_divider *divider)
{
    fp_polygon_mesh *mesh = self->mesh;
    const fp_piece *piece = &mesh->pieces.items[id];
    const unsigned sides =
        id == divider->piece ? 0 : fp_piece_sides(mesh, piece, divider->plane, divider->tolerance);
    if (sides == 0)
        return FP_APPEND(self->coplanar, (fp_keyed){.tie = piece->traits.rank, .id = id});
    if (sides != FP_ACROSS)
        return FP_APPEND(self->sides[sides == FP_BELOW], id);
    if (mesh->pieces.count >= self->most_pieces) {
        double center[3];
        fp_piece_center(mesh, piece, center);
        self->tree->is_rough = true;
        return FP_APPEND(self->sides[fp_plane_distance(divider->plane, center) < 0], id);
    }
    const uint32_t above = (uint32_t)mesh->pieces.count;
    return fp_mesh_split(mesh, id, divider->plane, divider->tolerance) && FP_APPEND(self->sides[0], above) &&
           FP_APPEND(self->sides[1], above + 1);
}

static bool add_task(builder *self, const fp_id_array *ids)
{
    const task next = {(uint32_t)self->tree->nodes.count, (uint32_t)self->waiting.count};
    if (!FP_APPEND(self->tasks, next) || !FP_APPEND(self->tree->nodes, (fp_bsp_node){.count = 0}) ||
        !FP_RESERVE(self->waiting, ids->count))
        return false;
    memcpy(self->waiting.items + next.first, ids->items, ids->count * sizeof *ids->items);
    self->waiting.count += ids->count;
    return true;
}

static bool divide(builder *self, task job)
{
    fp_bsp *tree = self->tree;
    uint32_t *ids = self->waiting.items + job.first;
    const size_t count = self->waiting.count - job.first;
    fp_divider divider = fp_choose_divider(self->mesh, ids, count);
    fp_bsp_node node = {.first = (uint32_t)tree->members.count};
    if (divider.may_be_hull && !fp_find_hull(self->mesh, ids, count, node.plane, &node.is_hull))
        return false;
    /* Every piece lies in a plane of zeros. */
    if (node.is_hull)
        memset(divider.plane, 0, sizeof divider.plane);
    else
        memcpy(node.plane, divider.plane, sizeof node.plane);
    self->sides[0].count = self->sides[1].count = self->coplanar.count = 0;
    for (size_t i = 0; i < count; i++)
        if (!place(self, ids[i], &divider))
            return false;
    self->waiting.count = job.first;

    node.count = (uint32_t)self->coplanar.count;
    fp_sort_keyed(self->coplanar.items, self->coplanar.count);
    for (size_t i = 0; i < self->coplanar.count; i++)
        if (!FP_APPEND(tree->members, self->coplanar.items[i].id))
            return false;
    for (int side = 0; side < 2; side++) {
        if (self->sides[side].count == 0)
            continue;
        node.children[side] = (uint32_t)tree->nodes.count;
        if (!add_task(self, &self->sides[side]))
            return false;
    }
    tree->nodes.items[job.node] = node;
    return true;
}

bool fp_build_bsp(fp_bsp *tree, fp_polygon_mesh *mesh)
{
    builder self = {.tree = tree, .mesh = mesh, .most_pieces = fp_most_pieces(mesh->pieces.count)};
    bool is_built = true;
    for (uint32_t id = 0; id < mesh->pieces.count && is_built; id++)
        is_built = FP_APPEND(self.sides[0], id);
    if (is_built && self.sides[0].count > 0)
        is_built = add_task(&self, &self.sides[0]);
    while (is_built && self.tasks.count > 0)
        is_built = divide(&self, self.tasks.items[--self.tasks.count]);
    free(self.tasks.items);
    free(self.waiting.items);
    free(self.sides[0].items);
    free(self.sides[1].items);
    free(self.coplanar.items);
    return is_built;
}

/* The far side, then the points and lines, which lie within, and then the near side. */
static void walk_hull(const fp_bsp *tree, const fp_bsp_node *node, const fp_polygon_mesh *mesh,
                      const fp_viewpoint *view, fp_id_array *order)
{
    const uint32_t *members = tree->members.items + node->first;
    for (int turn = 0; turn < 3; turn++) {
        for (uint32_t i = 0; i < node->count; i++) {
            const fp_piece *piece = &mesh->pieces.items[members[i]];
            const bool is_near =
                fp_facing(view, piece->plane) * fp_plane_distance(piece->plane, node->plane) < 0;
            if ((piece->size == 0 ? 1 : 2 * is_near) == turn)
                order->items[order->count++] = members[i];
        }
    }
}

bool fp_walk_bsp(const fp_bsp *tree, const fp_polygon_mesh *mesh, const fp_viewpoint *view,
                 fp_id_array *order)
{
    fp_id_array steps = {0}; /* nodes to enter, or with MEMBERS_OF to draw */
    order->count = 0;
    bool has_room = FP_RESERVE(*order, tree->members.count) && (!tree->nodes.count || FP_APPEND(steps, 0));
    while (has_room && steps.count > 0) {
        const uint32_t step = steps.items[--steps.count];
        const fp_bsp_node *node = &tree->nodes.items[step & ~MEMBERS_OF];
        if (node->is_hull) {
            walk_hull(tree, node, mesh, view, order);
            continue;
        }
        if (step & MEMBERS_OF) {
            for (uint32_t i = 0; i < node->count; i++)
                order->items[order->count++] = tree->members.items[node->first + i];
            continue;
        }
        const int near = fp_facing(view, node->plane) < 0;
        has_room = (!node->children[near] || FP_APPEND(steps, node->children[near])) &&
                   FP_APPEND(steps, step | MEMBERS_OF) &&
                   (!node->children[!near] || FP_APPEND(steps, node->children[!near]));
    }
    free(steps.items);
    return has_room;
}

void fp_free_bsp(fp_bsp *tree)
{
    free(tree->nodes.items);
    free(tree->members.items);
}
