/* Between two neighbouring edges, what has no triangles yet is bounded by two chains, which run from the
 * start of each edge to the last point that the region met. Each is a stack that its edge keeps, and is
 * concave. The next point sees the top of both, and cuts off whatever corners it makes convex. */
#include "glu/tess/mesh.h"

#include <stdlib.h>

enum { BELOW, ABOVE };

static uint32_t new_link(fp_tess_mesh *mesh, uint32_t point, uint32_t next)
{
    const uint32_t id = mesh->unused_link, site = point & ~FP_TESS_BOUNDARY;
    const fp_tess_link link = {point, next, mesh->sites[site < mesh->site_count ? site : 0]};
    if (id != FP_TESS_NONE) {
        mesh->unused_link = mesh->links.items[id].next;
        mesh->links.items[id] = link;
        return id;
    }
    if (FP_APPEND(mesh->links, link))
        return (uint32_t)mesh->links.count - 1;
    mesh->is_out_of_memory = true;
    return FP_TESS_NONE;
}

static uint32_t pop(fp_tess_mesh *mesh, uint32_t top)
{
    const uint32_t next = mesh->links.items[top].next;
    mesh->links.items[top].next = mesh->unused_link;
    mesh->unused_link = top;
    return next;
}

static bool is_boundary(const fp_tess_active *edges, uint32_t id)
{
    return edges[id].is_inside != edges[edges[id].below].is_inside;
}

static int side_of(const fp_tess_mesh *mesh, const fp_tess_link *older, const fp_tess_link *newer, uint32_t c)
{
    const uint32_t a = older->point & ~FP_TESS_BOUNDARY, b = newer->point & ~FP_TESS_BOUNDARY;
    if (a < mesh->site_count && b < mesh->site_count && c < mesh->site_count)
        return fp_tess_side(older->at, newer->at, mesh->sites[c]);
    const fp_tess_point points[3] = {fp_tess_mesh_point(mesh, a), fp_tess_mesh_point(mesh, b),
                                     fp_tess_mesh_point(mesh, c)};
    return fp_tess_point_side(mesh->sites, &points[0], &points[1], &points[2]);
}

/* One of a region's chains, as a point is added to it. */
typedef struct chain {
    uint32_t *top;
    int convex;        /* the side to which a convex corner turns */
    bool closes;       /* its edge stops at the point */
    uint32_t boundary; /* FP_TESS_BOUNDARY if so, and the edge is on the boundary */
} chain;

/* Pushes a point onto a chain, and cuts off the corners that become convex. FP_TESS_BOUNDARY in a link marks
 * the side to the link below it; `flag` does so for the side from `point` to the top.
 */
static void extend(fp_tess_mesh *mesh, const chain *side, uint32_t point, uint32_t flag)
{
    const fp_tess_link *links = mesh->links.items;
    uint32_t top = *side->top;
    for (uint32_t next; (next = links[top].next) != FP_TESS_NONE; top = pop(mesh, top), flag = 0) {
        const uint32_t older = links[next].point & ~FP_TESS_BOUNDARY;
        const uint32_t newer = links[top].point & ~FP_TESS_BOUNDARY;
        if (!side->closes && side_of(mesh, &links[next], &links[top], point) != side->convex)
            break;
        if (!FP_RESERVE(mesh->indices, 3)) {
            mesh->is_out_of_memory = true;
            break;
        }
        const uint32_t along = links[top].point & FP_TESS_BOUNDARY;
        const uint32_t base = links[next].next == FP_TESS_NONE ? side->boundary : 0;
        uint32_t *triangle = mesh->indices.items + mesh->indices.count;
        mesh->indices.count += 3;
        triangle[0] = side->convex > 0 ? older | along : newer | along;
        triangle[1] = side->convex > 0 ? newer | flag : older | base;
        triangle[2] = side->convex > 0 ? point | base : point | flag;
    }
    *side->top = side->closes ? pop(mesh, top) : new_link(mesh, point | flag, top);
}

static void advance_region(fp_tess_mesh *mesh, fp_tess_active *edges, uint32_t lower,
                           const fp_tess_stop *stop)
{
    const uint32_t upper = edges[lower].above;
    chain sides[2] = {{&edges[lower].mesh[ABOVE], -1, lower != stop->below, 0},
                      {&edges[upper].mesh[BELOW], 1, upper != stop->above, 0}};
    uint32_t flag = 0;
    for (int i = 0; i < 2; i++) {
        if (!sides[i].closes || !is_boundary(edges, i ? upper : lower))
            continue;
        sides[i].boundary = FP_TESS_BOUNDARY;
        if (mesh->links.items[*sides[i].top].next == FP_TESS_NONE)
            flag = FP_TESS_BOUNDARY;
    }
    extend(mesh, &sides[0], stop->point, flag);
    extend(mesh, &sides[1], stop->point, flag);
}

/* The boundary's edges are met anticlockwise around the point, where they leave and arrive by turns. One that
 * arrives goes on as the one before it, so a loop keeps to one wedge of the inside. */
static void join(fp_tess_mesh *mesh, fp_tess_stop *stop, uint32_t link, bool leaves)
{
    if (link == FP_TESS_NONE)
        return;
    if (stop->first_link == FP_TESS_NONE) {
        stop->first_link = link;
        stop->does_first_leave = leaves;
    }
    if (leaves)
        mesh->links.items[link].point = stop->point;
    else
        mesh->links.items[link].next = stop->last_link;
    stop->last_link = link;
}

void fp_tess_mesh_arrive(fp_tess_mesh *mesh, fp_tess_active *edges, fp_tess_stop *stop)
{
    if (mesh->is_boundary_only) {
        stop->first_link = stop->last_link = FP_TESS_NONE;
        for (uint32_t id = edges[stop->above].below; id != stop->below; id = edges[id].below)
            join(mesh, stop, edges[id].mesh[0], !edges[id].is_inside);
        return;
    }
    uint32_t id = stop->below;
    do {
        if (edges[id].is_inside)
            advance_region(mesh, edges, id, stop);
        id = edges[id].above;
    } while (id != stop->above);
}

void fp_tess_mesh_leave(fp_tess_mesh *mesh, fp_tess_active *edges, fp_tess_stop *stop)
{
    for (uint32_t id = edges[stop->below].above; id != stop->above; id = edges[id].above) {
        fp_tess_active *edge = &edges[id];
        if (mesh->is_boundary_only) {
            edge->mesh[0] = is_boundary(edges, id) ? new_link(mesh, 0, FP_TESS_NONE) : FP_TESS_NONE;
            join(mesh, stop, edge->mesh[0], edge->is_inside);
            continue;
        }
        if (edges[edge->below].is_inside)
            edge->mesh[BELOW] = new_link(mesh, stop->point, FP_TESS_NONE);
        if (edge->is_inside)
            edge->mesh[ABOVE] = new_link(mesh, stop->point, FP_TESS_NONE);
    }
    if (mesh->is_boundary_only && stop->first_link != FP_TESS_NONE && !stop->does_first_leave)
        mesh->links.items[stop->first_link].next = stop->last_link;
}

void fp_tess_free_mesh(fp_tess_mesh *mesh)
{
    free(mesh->crossings.items);
    free(mesh->indices.items);
    free(mesh->links.items);
}
