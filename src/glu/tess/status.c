#include "glu/tess/status.h"

static void attach(fp_tess_active *edges, uint32_t parent, int side, uint32_t child)
{
    edges[parent].child[side] = child;
    edges[child].parent = parent;
}

static int side_of(const fp_tess_active *edges, uint32_t id)
{
    return edges[edges[id].parent].child[1] == id;
}

static void replace(fp_tess_active *edges, uint32_t id, uint32_t by)
{
    attach(edges, edges[id].parent, side_of(edges, id), by);
}

/* Lifts a child over its parent, and returns it. */
static uint32_t rotate(fp_tess_active *edges, uint32_t parent, int side)
{
    const uint32_t child = edges[parent].child[side];
    replace(edges, parent, child);
    attach(edges, parent, side, edges[child].child[!side]);
    attach(edges, child, !side, parent);
    const int sign = side ? 1 : -1, child_balance = sign * edges[child].balance;
    const int parent_balance = sign * edges[parent].balance - 1 - (child_balance > 0 ? child_balance : 0);
    edges[parent].balance = (int8_t)(sign * parent_balance);
    edges[child].balance = (int8_t)(sign * (child_balance - 1 + (parent_balance < 0 ? parent_balance : 0)));
    return child;
}

/* The subtree on one side of `id` has grown or shrunk by a level. */
static void rebalance(fp_tess_active *edges, uint32_t id, int side, bool has_grown)
{
    for (; id; side = side_of(edges, id), id = edges[id].parent) {
        edges[id].balance += side == has_grown ? 1 : -1;
        if (edges[id].balance == 2 || edges[id].balance == -2) {
            const int heavy = edges[id].balance > 0;
            if (edges[edges[id].child[heavy]].balance * edges[id].balance < 0)
                rotate(edges, edges[id].child[heavy], !heavy);
            id = rotate(edges, id, heavy);
        }
        if ((edges[id].balance == 0) == has_grown)
            return;
    }
}

static bool is_under(const fp_tess_active *edge, fp_tess_xy site)
{
    return fp_tess_side(edge->from, edge->to, site) >= 0;
}

uint32_t fp_tess_find_edge_near(const fp_tess_status *status, fp_tess_xy site, uint32_t id)
{
    const fp_tess_active *edges = status->edges.items;
    const bool goes_up = id == 0 || is_under(&edges[id], site);
    for (int steps = 0; steps < 3; steps++) {
        const uint32_t next = goes_up ? edges[id].above : edges[id].below;
        if (next == 0 || is_under(&edges[next], site) != goes_up)
            return goes_up ? id : next;
        id = next;
    }
    return FP_TESS_NONE;
}

uint32_t fp_tess_find_edge(const fp_tess_status *status, fp_tess_xy site)
{
    const fp_tess_active *edges = status->edges.items;
    uint32_t found = 0;
    for (uint32_t id = edges[0].child[0]; id;) {
        const bool is_below = is_under(&edges[id], site);
        found = is_below ? id : found;
        id = edges[id].child[is_below];
    }
    return found;
}

uint32_t fp_tess_insert_edge(fp_tess_status *status, uint32_t below)
{
    fp_tess_active *edges = status->edges.items;
    const uint32_t id = status->unused ? status->unused : (uint32_t)status->edges.count++;
    const uint32_t above = edges[below].above;
    if (status->unused)
        status->unused = edges[id].above;
    edges[id] = (fp_tess_active){.below = below, .above = above};
    edges[below].above = edges[above].below = id;
    const int side = below && !edges[below].child[1];
    attach(edges, side ? below : above, side, id);
    rebalance(edges, edges[id].parent, side, true);
    return status->recent = id;
}

void fp_tess_remove_edge(fp_tess_status *status, uint32_t id)
{
    fp_tess_active *edges = status->edges.items, *edge = &edges[id];
    /* With two children, its neighbour has at most one, and moves into its place. */
    const uint32_t moved = edge->child[0] && edge->child[1] ? edge->above : id;
    const int side = side_of(edges, moved);
    const uint32_t parent = edges[moved].parent;
    attach(edges, parent, side, edges[moved].child[!edges[moved].child[0]]);
    if (moved != id) {
        replace(edges, id, moved);
        attach(edges, moved, 0, edge->child[0]);
        attach(edges, moved, 1, edge->child[1]);
        edges[moved].balance = edge->balance;
    }
    rebalance(edges, parent == id ? moved : parent, side, false);

    edges[edge->below].above = edge->above;
    edges[edge->above].below = status->recent = edge->below;
    edge->line.to = FP_TESS_NONE;
    edge->above = status->unused;
    status->unused = id;
}
