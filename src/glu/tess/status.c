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

static void rotate_up(fp_tess_active *edges, uint32_t id)
{
    const uint32_t parent = edges[id].parent;
    const int side = side_of(edges, id);
    attach(edges, edges[parent].parent, side_of(edges, parent), id);
    attach(edges, parent, side, edges[id].child[!side]);
    attach(edges, id, !side, parent);
}

static void splay(fp_tess_status *status, uint32_t id)
{
    fp_tess_active *edges = status->edges.items;
    for (uint32_t parent; (parent = edges[id].parent) != 0; rotate_up(edges, id)) {
        if (edges[parent].parent)
            rotate_up(edges, side_of(edges, id) == side_of(edges, parent) ? parent : id);
    }
    status->root = id;
}

uint32_t fp_tess_find_edge(fp_tess_status *status, fp_tess_xy site)
{
    const fp_tess_active *edges = status->edges.items;
    uint32_t found = 0, last = 0;
    for (uint32_t id = status->root; id;) {
        const bool is_below = fp_tess_side(edges[id].from, edges[id].to, site) >= 0;
        found = is_below ? id : found;
        last = id;
        id = edges[id].child[is_below];
    }
    if (last)
        splay(status, last);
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
    if (below && !edges[below].child[1])
        attach(edges, below, 1, id);
    else
        attach(edges, above, 0, id);
    splay(status, id);
    return id;
}

void fp_tess_remove_edge(fp_tess_status *status, uint32_t id)
{
    fp_tess_active *edges = status->edges.items;
    const uint32_t below = edges[id].below, above = edges[id].above;
    splay(status, id);
    const uint32_t lower = edges[id].child[0], upper = edges[id].child[1];
    if (lower) {
        edges[lower].parent = 0;
        splay(status, below);
        attach(edges, below, 1, upper);
    } else {
        edges[upper].parent = 0;
        status->root = upper;
    }
    edges[below].above = above;
    edges[above].below = below;
    edges[id].line.to = FP_TESS_NONE;
    edges[id].above = status->unused;
    status->unused = id;
}
