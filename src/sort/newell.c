/* Newell's algorithm. Pieces are taken from the farthest on. Before one is drawn, every piece behind it is,
 * and so on down a chain. A piece that pierces another, or closes the chain to a cycle, is split. The tests
 * on x, y and depth intervals run on a box tree, so a piece meets only its neighbours on the screen. */
#include "sort/box_tree.h"
#include "sort/order.h"
#include "sort/overlap.h"

#include <stdlib.h>

enum { DEEPEST_SEARCH = 64, SLICE = 16384 };

/* Work is counted in visits to nodes. */
enum { WORK_OF_A_PAIR = 8, WORK_FOR_EACH_PIECE = 1000, WORK_FOR_ANY_MESH = 100000000 };

/* A piece that waits for those behind it. */
typedef struct waiter {
    uint32_t leaf;
    uint32_t base; /* the nodes that it has yet to look at lie above this in `unvisited` */
    fp_extent extent;
} waiter;

typedef struct sorting {
    fp_polygon_mesh *mesh;
    const fp_viewpoint *view;
    fp_id_array *order;
    fp_box_tree tree;
    FP_ARRAY(waiter) chain; /* each is behind the one before */
    fp_id_array places;     /* by node: its place in the chain plus 1, or 0 */
    fp_id_array unvisited;
    size_t given_nodes;  /* before any split */
    uint32_t last_hider; /* a piece that is likely to hide the next one too */
    uint32_t phase;
    fp_screen_box marked; /* holds what ignores depth, between phases that do not */
    int64_t work_left;
    uint64_t most_pieces;
} sorting;

static const fp_piece *piece_at(const sorting *self, uint32_t leaf)
{
    return &self->mesh->pieces.items[self->tree.items[leaf].piece];
}

static uint32_t last_leaf(const sorting *self)
{
    return self->chain.items[self->chain.count - 1].leaf;
}

static bool cover_new_nodes(sorting *self)
{
    if (!FP_RESERVE(self->places, self->tree.count - self->places.count))
        return false;
    while (self->places.count < self->tree.count)
        self->places.items[self->places.count++] = 0;
    return true;
}

static bool is_hidden_by(sorting *self, const fp_piece *piece, uint32_t id)
{
    const fp_piece *hider = &self->mesh->pieces.items[id];
    if (!hider->traits.is_opaque || !fp_hides(self->view, self->mesh, hider, piece))
        return false;
    self->last_hider = id;
    return true;
}

/* Where many polygons pierce each other, nearly all the splits would be out of sight. */
static bool is_hidden_part(sorting *self, uint32_t leaf)
{
    const fp_piece *piece = piece_at(self, leaf);
    if (!piece->traits.is_opaque)
        return false;
    if (is_hidden_by(self, piece, self->last_hider))
        return true;
    uint32_t waiting[DEEPEST_SEARCH] = {0};
    for (int count = 1; count > 0; self->work_left--) {
        const fp_box_node *node = &self->tree.items[waiting[--count]];
        if (!fp_box_holds(&node->box, &self->tree.items[leaf].box))
            continue;
        if (node->children == 0 || node->children >= self->given_nodes) {
            if (is_hidden_by(self, piece, node->piece))
                return true;
        } else if (count + 2 <= DEEPEST_SEARCH) {
            waiting[count++] = node->children;
            waiting[count++] = node->children + 1;
        }
    }
    return false;
}

/* The leaf is put back first, so that its parts are visited if it is split. */
static bool extend_chain(sorting *self, uint32_t leaf)
{
    if (!FP_APPEND(self->unvisited, leaf))
        return false;
    const waiter next = {leaf, (uint32_t)self->unvisited.count,
                         fp_extent_of(self->view, self->mesh, piece_at(self, leaf))};
    self->places.items[leaf] = (uint32_t)self->chain.count + 1;
    return FP_APPEND(self->chain, next) && FP_APPEND(self->unvisited, 0);
}

static void shorten_chain(sorting *self)
{
    const waiter *last = &self->chain.items[--self->chain.count];
    self->places.items[last->leaf] = 0;
    self->unvisited.count = last->base;
}

static bool split(sorting *self, uint32_t leaf, const double plane[4], double tolerance)
{
    if (!self->places.items[leaf] && !FP_APPEND(self->unvisited, leaf))
        return false;
    while (self->places.items[leaf])
        shorten_chain(self);
    if (self->mesh->pieces.count >= self->most_pieces)
        self->work_left = 0;
    if (!fp_mesh_split(self->mesh, self->tree.items[leaf].piece, plane, tolerance) ||
        !fp_divide_leaf(&self->tree, leaf, self->view, self->mesh))
        return false;
    for (uint32_t part = self->tree.items[leaf].children; part < self->tree.count; part++)
        if (is_hidden_part(self, part))
            fp_remove_leaf(&self->tree, part);
    return cover_new_nodes(self);
}

static bool is_cut_by(const sorting *self, uint32_t leaf, const fp_piece *knife)
{
    return fp_piece_sides(self->mesh, piece_at(self, leaf), knife->plane, knife->tolerance) == FP_ACROSS;
}

/* A cycle leaves each member's plane on the far side and comes back on the near side, so another member
 * crosses that plane. If none does, the cycle is within the tolerance, and is left open. */
static bool break_cycle(sorting *self, uint32_t leaf)
{
    const size_t start = self->places.items[leaf] - 1;
    for (size_t k = self->chain.count; k-- > start && self->work_left > 0;) {
        const fp_piece *knife = piece_at(self, self->chain.items[k].leaf);
        self->work_left -= (int64_t)(self->chain.count - start);
        for (size_t i = self->chain.count; i-- > start;)
            if (i != k && is_cut_by(self, self->chain.items[i].leaf, knife))
                return split(self, self->chain.items[i].leaf, knife->plane, knife->tolerance);
    }
    return true;
}

/* A piece of a later phase must cover what ignored depth, so only its hidden part may be drawn early. */
static bool follow(sorting *self, uint32_t leaf)
{
    const fp_piece *front = piece_at(self, last_leaf(self));
    const fp_piece *back = piece_at(self, leaf);
    if (back->traits.phase > self->phase && fp_boxes_meet(&self->tree.items[leaf].box, &self->marked)) {
        for (int edge = 0; edge < front->corners; edge++) {
            double wall[4];
            if (fp_edge_plane(self->view, self->mesh, front, edge, wall) &&
                fp_piece_sides(self->mesh, back, wall, front->tolerance) == FP_ACROSS)
                return split(self, leaf, wall, front->tolerance);
        }
    }
    return extend_chain(self, leaf);
}

static bool meet(sorting *self, uint32_t leaf)
{
    const uint32_t last = last_leaf(self);
    const fp_piece *piece = piece_at(self, last);
    const fp_piece *other = piece_at(self, leaf);
    if (leaf == last)
        return true;
    self->work_left -= WORK_OF_A_PAIR;
    const fp_relation relation = fp_relate(self->view, self->mesh, piece, other);
    if (relation == FP_BEHIND)
        return self->places.items[leaf] ? break_cycle(self, leaf) : follow(self, leaf);
    if (relation == FP_NOT_BEHIND)
        return true;
    const fp_piece *knife = fp_is_larger(piece, other) ? piece : other;
    const uint32_t smaller = knife == piece ? leaf : last;
    return !is_cut_by(self, smaller, knife) || split(self, smaller, knife->plane, knife->tolerance);
}

static bool may_be_behind(const fp_box_node *node, const fp_extent *extent)
{
    return (node->farthest >= extent->nearest) & fp_boxes_meet(&node->box, &extent->box);
}

/* Takes one step: draws the end of the chain, or visits a node for it. */
static bool advance(sorting *self)
{
    const waiter *last = self->chain.count ? &self->chain.items[self->chain.count - 1] : NULL;
    if (last && self->unvisited.count == last->base) {
        const uint32_t leaf = last->leaf;
        shorten_chain(self);
        fp_remove_leaf(&self->tree, leaf);
        return FP_APPEND(*self->order, self->tree.items[leaf].piece);
    }
    const uint32_t id = self->unvisited.items[--self->unvisited.count];
    const fp_box_node *node = &self->tree.items[id];
    if (last ? !may_be_behind(node, &last->extent) : node->farthest == -INFINITY)
        return true;
    if (!node->children)
        return last ? meet(self, id) : extend_chain(self, id);
    if (!FP_RESERVE(self->unvisited, 2))
        return false;
    for (uint32_t child = node->children; child < node->children + 2; child++) {
        self->unvisited.items[self->unvisited.count] = child;
        self->unvisited.count += !last || may_be_behind(&self->tree.items[child], &last->extent);
    }
    self->work_left -= 2;
    return true;
}

static void find_marks(sorting *self, const fp_id_array *queue)
{
    fp_screen_box marks = self->marked = fp_empty_box;
    bool has_begun = false;
    for (size_t i = 0; i < queue->count; i++) {
        const fp_piece *piece = &self->mesh->pieces.items[queue->items[i]];
        if (!piece->traits.ignores_depth) {
            has_begun = true;
            self->marked = marks;
        } else if (has_begun) {
            const fp_extent extent = fp_extent_of(self->view, self->mesh, piece);
            fp_widen_box(&marks, &extent.box);
        }
    }
}

/* Any queue gives an exact order. Strict depth would jump all over a large mesh's memory, so each slice of
 * depth is taken in the order in which it was given. */
static bool gather_slices(const fp_polygon_mesh *mesh, fp_id_array *queue)
{
    if (queue->count <= SLICE)
        return true;
    const size_t slices = queue->count / SLICE + 1;
    uint32_t *slice_of = calloc(queue->count + slices, sizeof *slice_of);
    if (!slice_of)
        return false;
    uint32_t *next = slice_of + queue->count;
    for (uint32_t slice = 0; slice < slices; slice++)
        next[slice] = slice * SLICE;
    for (uint32_t i = 0; i < queue->count; i++)
        slice_of[queue->items[i]] = i / SLICE;
    /* Phases rise with the order given, so they stay in sequence. */
    for (uint32_t id = 0; id < mesh->pieces.count; id++)
        queue->items[next[slice_of[id]]++] = id;
    free(slice_of);
    return true;
}

static fp_outcome draw_queue(sorting *self, const fp_id_array *queue, const uint32_t *leaves)
{
    find_marks(self, queue);
    self->given_nodes = self->tree.count;
    for (size_t i = 0; i < queue->count; i++) {
        const uint32_t id = queue->items[i];
        const fp_traits traits = self->mesh->pieces.items[id].traits;
        self->phase = traits.phase;
        if (!(traits.ignores_depth ? FP_APPEND(*self->order, id) : FP_APPEND(self->unvisited, leaves[id])))
            return FP_ORDER_NO_MEMORY;
        while (self->unvisited.count > 0) {
            if (!advance(self))
                return FP_ORDER_NO_MEMORY;
            if (self->work_left <= 0)
                return FP_ORDER_ROUGH;
        }
    }
    return FP_ORDER_EXACT;
}

fp_outcome fp_order_by_newell(fp_polygon_mesh *mesh, const fp_viewpoint *view, fp_id_array *order)
{
    const size_t count = mesh->pieces.count;
    sorting self = {.mesh = mesh,
                    .view = view,
                    .order = order,
                    .work_left = WORK_FOR_ANY_MESH + WORK_FOR_EACH_PIECE * (int64_t)count,
                    .most_pieces = fp_most_pieces(count)};
    fp_id_array queue = {0};
    uint32_t *leaves = calloc(count + 1, sizeof *leaves);
    fp_outcome outcome = FP_ORDER_NO_MEMORY;
    order->count = 0;
    if (leaves && fp_order_by_center(mesh, view, &queue) && gather_slices(mesh, &queue) &&
        fp_build_box_tree(&self.tree, view, mesh, leaves) && cover_new_nodes(&self))
        outcome = draw_queue(&self, &queue, leaves);
    free(leaves);
    free(queue.items);
    free(self.tree.items);
    free(self.chain.items);
    free(self.places.items);
    free(self.unvisited.items);
    return outcome;
}
