#include "glu/tess/graph.h"

#include "glu/tess/merge_sort.h"

#include <stdlib.h>

typedef struct placed {
    fp_tess_xy at;
    uint32_t vertex;
} placed;

static inline bool is_earlier(const void *first, const void *second, const void *context)
{
    const placed *a = first, *b = second;
    (void)context;
    return a->at.x != b->at.x ? a->at.x < b->at.x : a->at.y < b->at.y;
}

/* Leaves the vertices in `sites` and `vertex_of`, in buckets by x, and each bucket's end in `ends`. */
static void fill_buckets(fp_tess_graph *graph, const fp_tess_polygon *polygon,
                         const fp_tess_projection *projection, uint32_t *ends, size_t last_bucket)
{
    const fp_tess_vertex *vertices = polygon->vertices.items;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < graph->vertex_count; i++) {
        const double x = graph->sites[i].x = fp_tess_project(projection, &vertices[i]).x;
        low = x < low ? x : low;
        high = x > high ? x : high;
    }
    const double scale = high - low > 0x1p-900 ? (double)last_bucket / (high - low) : 0;
    uint32_t *bucket_of = graph->site_of;
    memset(ends, 0, (last_bucket + 1) * sizeof *ends);
    for (size_t i = 0; i < graph->vertex_count; i++) {
        bucket_of[i] = (uint32_t)((graph->sites[i].x - low) * scale);
        ends[bucket_of[i]]++;
    }
    for (uint32_t bucket = 0, start = 0; bucket <= last_bucket; bucket++) {
        const uint32_t size = ends[bucket];
        ends[bucket] = start;
        start += size;
    }
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        const uint32_t place = ends[bucket_of[i]]++;
        graph->sites[place] = fp_tess_project(projection, &vertices[i]);
        graph->vertex_of[place] = i;
    }
}

static bool add_vertex(fp_tess_graph *graph, const placed *next)
{
    const bool is_new =
        graph->site_count == 0 || !fp_tess_same_xy(next->at, graph->sites[graph->site_count - 1]);
    if (is_new) {
        graph->sites[graph->site_count] = next->at;
        graph->vertex_of[graph->site_count++] = next->vertex;
    }
    graph->site_of[next->vertex] = graph->site_count - 1;
    return is_new || FP_APPEND(graph->duplicates, (fp_tess_duplicate){graph->site_count - 1, next->vertex});
}

/* Sorts each bucket, and appends its distinct positions to the sites. */
static bool find_sites(fp_tess_graph *graph, const uint32_t *ends, size_t last_bucket)
{
    FP_ARRAY(placed) scratch = {0};
    bool has_room = FP_RESERVE(scratch, 32);
    for (size_t bucket = 0, start = 0; has_room && bucket <= last_bucket; start = ends[bucket++]) {
        const size_t size = ends[bucket] - start;
        if (!FP_RESERVE(scratch, 2 * size)) {
            has_room = false;
            break;
        }
        for (size_t i = 0; i < size; i++)
            scratch.items[i] = (placed){graph->sites[start + i], graph->vertex_of[start + i]};
        fp_tess_merge_sort(scratch.items, scratch.items + size, size, sizeof(placed), is_earlier, NULL);
        for (size_t i = 0; has_room && i < size; i++)
            has_room = add_vertex(graph, &scratch.items[i]);
    }
    free(scratch.items);
    return has_room;
}

static void add_contour(fp_tess_graph *graph, const uint32_t *sites, size_t count)
{
    size_t sides = 0;
    for (size_t i = 0; i < count && sides < 3; i++)
        sides += sites[i] != sites[i ? i - 1 : count - 1];
    /* A point or a line encloses nothing, and should not cut other contours. */
    if (sides < 3)
        return;
    for (size_t i = 0; i < count; i++) {
        const uint32_t from = sites[i ? i - 1 : count - 1], to = sites[i];
        if (from == to)
            continue;
        uint32_t *first = &graph->first_edge[from < to ? from : to];
        graph->edges.items[graph->edges.count] =
            (fp_tess_edge){from < to ? to : from, *first, from < to ? 1 : -1};
        *first = (uint32_t)graph->edges.count++;
    }
}

bool fp_tess_build_graph(fp_tess_graph *graph, const fp_tess_polygon *polygon,
                         const fp_tess_projection *projection)
{
    /* No size overflows, since each is less than that of the polygon's vertices. */
    const size_t count = polygon->vertices.count;
    uint32_t *numbers = malloc(3 * count * sizeof *numbers);
    *graph = (fp_tess_graph){
        .vertex_count = (uint32_t)count, .vertex_of = numbers, .sites = malloc(count * sizeof(fp_tess_xy))};
    if (!numbers || !graph->sites)
        return false;
    graph->first_edge = numbers + count;
    graph->site_of = numbers + 2 * count;
    fill_buckets(graph, polygon, projection, graph->first_edge, count / 4);
    if (!find_sites(graph, graph->first_edge, count / 4) || !FP_RESERVE(graph->edges, count))
        return false;
    for (size_t site = 0; site < graph->site_count; site++)
        graph->first_edge[site] = FP_TESS_NONE;
    for (size_t contour = 0, start = 0; contour < polygon->ends.count; start = polygon->ends.items[contour++])
        add_contour(graph, graph->site_of + start, polygon->ends.items[contour] - start);
    return true;
}

void fp_tess_free_graph(fp_tess_graph *graph)
{
    free(graph->sites);
    free(graph->vertex_of);
    free(graph->edges.items);
    free(graph->duplicates.items);
}
