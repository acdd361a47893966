#include "glu/tess/sweep.h"

#include "glu/tess/events.h"
#include "glu/tess/merge_sort.h"
#include "glu/tess/touches.h"

#include <stdlib.h>

/* With fewer in the status, all that the sweep touches is in the cache. */
enum { MANY_EDGES = 1024, PREFETCHED_SITES = 16 };

/* An edge that leaves the current point. */
typedef struct ray {
    fp_tess_line line;
    int32_t weight;
    int32_t lasting; /* the part of `weight` that reaches the line's end */
} ray;

/* Edges that overlap go on as the longest, with the sum of their weights. Where a shorter one ends, a
 * correction takes its weight out again. Corrections follow the polygon's own edges in the graph. */
typedef struct sweep {
    fp_tess_graph *graph;
    fp_tess_mesh *mesh;
    GLenum winding_rule;
    uint32_t most_crossings;
    size_t first_correction;
    fp_tess_status status;
    fp_tess_events events;
    uint32_t *arriving; /* for each site, an entry of `status` that may end or pass near there, or 0 */
    FP_ARRAY(ray) rays;
} sweep;

static bool passes_through(const sweep *s, uint32_t id, const fp_tess_point *point)
{
    const fp_tess_active *edge = &s->status.edges.items[id];
    if (id == 0)
        return false;
    if (fp_tess_is_site(point))
        return edge->line.to == point->lines[0].to || fp_tess_side(edge->from, edge->to, point->near) == 0;
    const fp_tess_point from = fp_tess_site_point(s->graph->sites, edge->line.from);
    const fp_tess_point to = fp_tess_site_point(s->graph->sites, edge->line.to);
    return fp_tess_point_side(s->graph->sites, &from, &to, point) == 0;
}

static int turn_between(const fp_tess_xy *sites, const ray *a, const ray *b)
{
    if (a->line.to == b->line.to)
        return 0;
    return fp_tess_turn(sites[a->line.from], sites[a->line.to], sites[b->line.from], sites[b->line.to]);
}

/* From bottom to top, and the longest first of those that overlap. */
static inline bool is_lower(const void *first, const void *second, const void *sites)
{
    const ray *a = first, *b = second;
    const int turn = turn_between(sites, a, b);
    return turn ? turn > 0 : a->line.to > b->line.to;
}

static bool absorb(sweep *s, ray *longest, const ray *other)
{
    longest->weight += other->weight;
    if (other->lasting == 0 || other->line.to == longest->line.to) {
        longest->lasting += other->lasting;
        return true;
    }
    uint32_t *first = &s->graph->first_edge[other->line.to];
    if (!FP_APPEND(s->graph->edges, (fp_tess_edge){longest->line.to, *first, -other->lasting}))
        return false;
    *first = (uint32_t)s->graph->edges.count - 1;
    return true;
}

static bool order_rays(sweep *s)
{
    const size_t count = s->rays.count;
    if (count < 2)
        return true;
    if (!FP_RESERVE(s->rays, count))
        return false;
    ray *rays = s->rays.items;
    fp_tess_merge_sort(rays, rays + count, count, sizeof *rays, is_lower, s->graph->sites);
    s->rays.count = 1;
    for (size_t i = 1; i < count; i++) {
        ray *last = &rays[s->rays.count - 1];
        if (turn_between(s->graph->sites, last, &rays[i]) != 0)
            rays[s->rays.count++] = rays[i];
        else if (!absorb(s, last, &rays[i]))
            return false;
    }
    return true;
}

static bool gather_rays(sweep *s, const fp_tess_stop *stop)
{
    const fp_tess_active *edges = s->status.edges.items;
    s->rays.count = 0;
    for (uint32_t id = edges[stop->above].below; id != stop->below; id = edges[id].below) {
        const ray onward = {edges[id].line, edges[id].winding - edges[edges[id].below].winding,
                            edges[id].lasting};
        if (onward.line.to != stop->point && !FP_APPEND(s->rays, onward))
            return false;
    }
    uint32_t id = stop->point < s->graph->site_count ? s->graph->first_edge[stop->point] : FP_TESS_NONE;
    for (; id != FP_TESS_NONE; id = s->graph->edges.items[id].next) {
        const fp_tess_edge *edge = &s->graph->edges.items[id];
        const int32_t lasting = id < s->first_correction ? edge->weight : 0;
        if (!FP_APPEND(s->rays, (ray){{stop->point, edge->to}, edge->weight, lasting}))
            return false;
    }
    return order_rays(s) && FP_RESERVE(s->status.edges, s->rays.count);
}

/* The rays take over the entries of the edges that arrived, so most points leave the tree alone. */
static void replace_edges(sweep *s, const fp_tess_stop *stop)
{
    fp_tess_active *edges = s->status.edges.items;
    uint32_t last = stop->below;
    for (size_t i = 0; i < s->rays.count; i++) {
        const ray *next = &s->rays.items[i];
        const uint32_t id =
            edges[last].above != stop->above ? edges[last].above : fp_tess_insert_edge(&s->status, last);
        fp_tess_active *edge = &edges[id];
        edge->line = next->line;
        edge->from = s->graph->sites[next->line.from];
        edge->to = s->graph->sites[next->line.to];
        edge->winding = edges[last].winding + next->weight;
        edge->lasting = next->lasting;
        edge->is_inside = fp_tess_is_inside(s->winding_rule, edge->winding);
        s->arriving[next->line.to] = last = id;
    }
    while (edges[last].above != stop->above)
        fp_tess_remove_edge(&s->status, edges[last].above);
}

/* Neighbours cross if the first to end does so on the wrong side of the other. */
static bool look_ahead(sweep *s, uint32_t id)
{
    const fp_tess_active *lower = &s->status.edges.items[id], *upper = &s->status.edges.items[lower->above];
    if (id == 0 || lower->above == 0 || lower->line.to == upper->line.to)
        return true;
    if (lower->line.to < upper->line.to ? fp_tess_side(upper->from, upper->to, lower->to) <= 0
                                        : fp_tess_side(lower->from, lower->to, upper->to) >= 0)
        return true;
    const fp_tess_event event = {fp_tess_crossing(s->graph->sites, lower->line, upper->line), id};
    return fp_tess_schedule(&s->events, &event);
}

/* Moves the sweep past a point. All edges between stop.below and stop.above pass through it; those two may as
 * well. */
static bool pass(sweep *s, fp_tess_stop stop, const fp_tess_point *point)
{
    fp_tess_active *edges = s->status.edges.items;
    while (passes_through(s, stop.below, point))
        stop.below = edges[stop.below].below;
    while (passes_through(s, stop.above, point))
        stop.above = edges[stop.above].above;
    if (!gather_rays(s, &stop))
        return false;
    edges = s->status.edges.items;
    if (s->rays.count == 0 && edges[stop.below].above == stop.above)
        return true;

    uint32_t id = stop.below;
    do {
        if (edges[id].event)
            fp_tess_cancel(&s->events, id);
        id = edges[id].above;
    } while (id != stop.above);
    fp_tess_mesh_arrive(s->mesh, edges, &stop);
    replace_edges(s, &stop);
    fp_tess_mesh_leave(s->mesh, edges, &stop);
    return !s->mesh->is_out_of_memory && look_ahead(s, stop.below) &&
           (s->rays.count == 0 || look_ahead(s, edges[stop.above].below));
}

/* Looks near `guess`, and near the last edge that changed, before it pays the cache misses of a search from
 * the root. */
static uint32_t edge_under(const sweep *s, fp_tess_xy site, uint32_t guess)
{
    uint32_t found = FP_TESS_NONE;
    if (guess && s->status.edges.items[guess].line.to != FP_TESS_NONE)
        found = fp_tess_find_edge_near(&s->status, site, guess);
    if (found == FP_TESS_NONE)
        found = fp_tess_find_edge_near(&s->status, site, s->status.recent);
    return found != FP_TESS_NONE ? found : fp_tess_find_edge(&s->status, site);
}

static bool pass_site(sweep *s, const fp_tess_point *point)
{
    const fp_tess_active *edges = s->status.edges.items;
    const uint32_t site = point->lines[0].to, known = s->arriving[site];
    const bool ends_here = known && edges[known].line.to == site;
    const uint32_t id = ends_here ? known : edge_under(s, point->near, known);
    return pass(
        s, (fp_tess_stop){.point = site, .below = ends_here ? edges[id].below : id, .above = edges[id].above},
        point);
}

static bool pass_crossing(sweep *s, fp_tess_event event)
{
    const fp_tess_active *edges = s->status.edges.items, *lower = &edges[event.edge];
    const size_t point = s->graph->site_count + s->mesh->crossings.count;
    const fp_tess_stop stop = {
        .point = (uint32_t)point, .below = lower->below, .above = edges[lower->above].above};
    return s->mesh->crossings.count < s->most_crossings && point < FP_TESS_BOUNDARY &&
           FP_APPEND(s->mesh->crossings, event.point) && pass(s, stop, &event.point);
}

/* Neighbours in a contour are mostly neighbours in the plane. */
static uint32_t guess_edge(const sweep *s, uint32_t site)
{
    const fp_tess_graph *graph = s->graph;
    for (uint32_t i = 2; i < 32; i++) {
        const uint32_t vertex = i % 2 ? graph->vertex_of[site] + i / 2 : graph->vertex_of[site] - i / 2;
        const uint32_t other = vertex < graph->vertex_count ? graph->site_of[vertex] : 0;
        if (other > site && s->arriving[other])
            return s->arriving[other];
    }
    return 0;
}

static FP_INLINE void prefetch_edge(const fp_tess_active *edge)
{
    __builtin_prefetch(edge);
    __builtin_prefetch(&edge->is_inside);
}

static FP_INLINE const fp_tess_link *link_at(const fp_tess_mesh *mesh, uint32_t id)
{
    return &mesh->links.items[id < mesh->links.count ? id : 0];
}

/* Sites that follow each other in the sweep are far apart in their contours, and in memory. Each step here
 * follows the pointers that the one before it fetched a few sites ago. */
static FP_INLINE void prefetch(sweep *s, uint32_t site)
{
    const fp_tess_graph *graph = s->graph;
    const fp_tess_active *edges = s->status.edges.items;
    __builtin_prefetch(&graph->site_of[graph->vertex_of[site + PREFETCHED_SITES]]);
    if (graph->first_edge[site + PREFETCHED_SITES] != FP_TESS_NONE)
        __builtin_prefetch(&graph->edges.items[graph->first_edge[site + PREFETCHED_SITES]]);
    for (uint32_t id = graph->first_edge[site + 9]; id != FP_TESS_NONE; id = graph->edges.items[id].next) {
        __builtin_prefetch(&graph->sites[graph->edges.items[id].to]);
        __builtin_prefetch(&s->arriving[graph->edges.items[id].to]);
    }
    if (!s->arriving[site + 8])
        s->arriving[site + 8] = guess_edge(s, site + 8);
    prefetch_edge(&edges[s->arriving[site + 8]]);

    const fp_tess_active *edge = &edges[s->arriving[site + 6]];
    prefetch_edge(&edges[edge->below]);
    prefetch_edge(&edges[edge->above]);
    prefetch_edge(&edges[edge->parent]);

    edge = &edges[s->arriving[site + 4]];
    const fp_tess_active *ring[] = {&edges[edge->below], edge, &edges[edge->above]};
    prefetch_edge(&edges[ring[0]->below]);
    prefetch_edge(&edges[ring[2]->above]);
    for (int i = 0; i < 6; i++)
        __builtin_prefetch(link_at(s->mesh, ring[i / 2]->mesh[i % 2]));
}

static GLenum run(sweep *s, bool may_cross)
{
    const fp_tess_xy *sites = s->graph->sites;
    for (uint32_t site = 0; site < s->graph->site_count; site++) {
        const fp_tess_point point = fp_tess_site_point(sites, site);
        const fp_tess_event *event;
        if (s->status.edges.count >= MANY_EDGES && s->graph->site_count - site > PREFETCHED_SITES)
            prefetch(s, site);
        /* A crossing at the site itself is cancelled there. */
        while ((event = fp_tess_first_event(&s->events)) && fp_tess_precedes(sites, &event->point, &point)) {
            if (!may_cross && fp_tess_find_touch(s->graph, &event->point) == FP_TESS_NONE)
                return GLU_TESS_NEED_COMBINE_CALLBACK;
            if (!pass_crossing(s, *event))
                return GLU_OUT_OF_MEMORY;
        }
        if (!pass_site(s, &point))
            return GLU_OUT_OF_MEMORY;
    }
    return 0;
}

GLenum fp_tess_sweep(fp_tess_mesh *mesh, fp_tess_graph *graph, const fp_tess_options *options, bool may_cross)
{
    *mesh = (fp_tess_mesh){.sites = graph->sites,
                           .site_count = graph->site_count,
                           .is_boundary_only = options->is_boundary_only,
                           .unused_link = FP_TESS_NONE};
    sweep s = {.graph = graph,
               .mesh = mesh,
               .winding_rule = options->winding_rule,
               .most_crossings = options->most_crossings,
               .first_correction = graph->edges.count,
               .events = {.sites = graph->sites, .status = &s.status},
               .arriving = calloc(graph->site_count, sizeof *s.arriving)};
    /* Room for a simple polygon, so that a small one allocates each array once. */
    const bool is_ready =
        s.arriving && FP_RESERVE(s.status.edges, 10) && FP_RESERVE(s.rays, 8) &&
        FP_RESERVE(mesh->links, 64) &&
        (mesh->is_boundary_only || FP_RESERVE(mesh->indices, 3 * (size_t)graph->site_count));
    GLenum error = GLU_OUT_OF_MEMORY;
    if (is_ready) {
        s.status.edges.items[s.status.edges.count++] = (fp_tess_active){0};
        error = run(&s, may_cross);
    }
    free(s.arriving);
    free(s.status.edges.items);
    free(s.events.heap.items);
    free(s.rays.items);
    return error;
}
