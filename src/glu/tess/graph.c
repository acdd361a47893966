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

/* Deals the vertices into buckets by x first, which leaves little to merge. `tally` has count + 1 entries. */
static void sort_vertices(placed *order, placed *unsorted, uint32_t *tally, size_t count)
{
    double low = unsorted[0].at.x, high = low;
    for (size_t i = 1; i < count; i++) {
        low = unsorted[i].at.x < low ? unsorted[i].at.x : low;
        high = unsorted[i].at.x > high ? unsorted[i].at.x : high;
    }
    const size_t last = count / 4;
    const double scale = high - low > 0x1p-900 ? (double)last / (high - low) : 0;
    memset(tally, 0, (last + 2) * sizeof *tally);
    for (size_t i = 0; i < count; i++) {
        /* Stored, so that no wider register makes the two passes disagree. */
        unsorted[i].vertex = (uint32_t)((unsorted[i].at.x - low) * scale);
        tally[unsorted[i].vertex + 1]++;
    }
    for (size_t bucket = 1; bucket <= last; bucket++)
        tally[bucket] += tally[bucket - 1];
    for (size_t i = 0; i < count; i++)
        order[tally[unsorted[i].vertex]++] = (placed){unsorted[i].at, (uint32_t)i};
    for (size_t bucket = 0, start = 0; bucket <= last; start = tally[bucket++])
        fp_tess_merge_sort(order + start, unsorted, tally[bucket] - start, sizeof *order, is_earlier, NULL);
}

static bool find_sites(fp_tess_graph *graph, const placed *order, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !fp_tess_same_xy(order[i].at, order[i - 1].at)) {
            graph->sites[graph->site_count] = order[i].at;
            graph->vertex_of[graph->site_count] = order[i].vertex;
            graph->first_edge[graph->site_count++] = FP_TESS_NONE;
        } else if (!FP_APPEND(graph->duplicates,
                              (fp_tess_duplicate){graph->site_count - 1, order[i].vertex})) {
            return false;
        }
        graph->site_of[order[i].vertex] = graph->site_count - 1;
    }
    return true;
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
    placed *order = malloc(count * sizeof *order), *unsorted = malloc(count * sizeof *unsorted);
    uint32_t *numbers = malloc(3 * count * sizeof *numbers);
    *graph = (fp_tess_graph){.vertex_of = numbers, .sites = (fp_tess_xy *)unsorted};
    bool is_built = count > 0 && order && unsorted && numbers;
    if (is_built) {
        for (size_t i = 0; i < count; i++)
            unsorted[i].at = fp_tess_project(projection, &polygon->vertices.items[i]);
        sort_vertices(order, unsorted, numbers, count);
        graph->first_edge = numbers + count;
        graph->site_of = numbers + 2 * count;
        is_built = find_sites(graph, order, count);
    }
    free(order);
    if (!is_built || !FP_RESERVE(graph->edges, count))
        return false;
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
