#include "glu/tess/touches.h"

#include "glu/tess/merge_sort.h"

#include <stdlib.h>

typedef struct touch {
    fp_tess_line line;
    uint32_t site;
    double along; /* the line, from 0 to 1 */
} touch;

static double slack_of(const fp_tess_xy *sites, fp_tess_line line)
{
    const fp_tess_xy a = sites[line.from], b = sites[line.to];
    return FP_TESS_ROUNDING * fmax(fmax(fabs(a.x), fabs(a.y)), fmax(fabs(b.x), fabs(b.y)));
}

static double place_along(const fp_tess_xy *sites, fp_tess_line line, uint32_t site)
{
    const fp_tess_xy a = sites[line.from], b = sites[line.to], p = sites[site];
    return fabs(b.x - a.x) > fabs(b.y - a.y) ? (p.x - a.x) / (b.x - a.x) : (p.y - a.y) / (b.y - a.y);
}

/* Infinite, unless rounding can explain it. */
static double distance_to(const fp_tess_xy *sites, fp_tess_line line, uint32_t site)
{
    const fp_tess_xy a = sites[line.from], b = sites[line.to], p = sites[site];
    const fp_tess_xy u = {b.x - a.x, b.y - a.y}, v = {p.x - a.x, p.y - a.y};
    const double distance = fabs(u.x * v.y - u.y * v.x) / fmax(fabs(u.x), fabs(u.y));
    const double along = place_along(sites, line, site);
    return along >= 0 && along <= 1 && distance <= slack_of(sites, line) ? distance : INFINITY;
}

static uint32_t first_site_from(const fp_tess_graph *graph, fp_tess_xy start)
{
    uint32_t low = 0;
    for (uint32_t high = graph->site_count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        const fp_tess_xy at = graph->sites[middle];
        if (at.x < start.x || (at.x == start.x && at.y < start.y))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The sites beside a point lie in a few columns of equal x. */
static uint32_t site_beside(const fp_tess_graph *graph, fp_tess_xy point, double slack)
{
    enum { MOST_STEPS = 64 };
    uint32_t site = first_site_from(graph, (fp_tess_xy){point.x - slack, point.y - slack});
    for (int step = 0; step < MOST_STEPS && site < graph->site_count; step++) {
        const fp_tess_xy at = graph->sites[site];
        if (at.x > point.x + slack)
            break;
        if (fabs(at.y - point.y) <= slack)
            return site;
        site = first_site_from(graph, (fp_tess_xy){at.x, at.y < point.y ? point.y - slack : INFINITY});
    }
    return FP_TESS_NONE;
}

uint32_t fp_tess_find_touch(const fp_tess_graph *graph, const fp_tess_point *crossing)
{
    const fp_tess_line *lines = crossing->lines;
    uint32_t found = FP_TESS_NONE;
    double nearest = INFINITY;
    for (int i = 0; i < 4; i++) {
        const uint32_t end = i % 2 ? lines[i / 2].to : lines[i / 2].from;
        const double distance = distance_to(graph->sites, lines[1 - i / 2], end);
        found = distance < nearest ? end : found;
        nearest = fmin(nearest, distance);
    }
    return found != FP_TESS_NONE ? found
                                 : site_beside(graph, crossing->near, slack_of(graph->sites, lines[0]));
}

static uint64_t key_of(fp_tess_line line)
{
    return (uint64_t)line.from << 32 | line.to;
}

static inline bool is_before(const void *first, const void *second, const void *context)
{
    const touch *a = first, *b = second;
    (void)context;
    if (key_of(a->line) != key_of(b->line))
        return key_of(a->line) < key_of(b->line);
    return a->along != b->along ? a->along < b->along : a->site < b->site;
}

static size_t count_below(const touch *touches, size_t count, uint64_t key)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (key_of(touches[middle].line) < key)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static bool mend(fp_tess_polygon *mended, const fp_tess_polygon *polygon, const fp_tess_graph *graph,
                 const touch *touches, size_t count)
{
    const fp_tess_vertex *vertices = polygon->vertices.items;
    for (uint32_t contour = 0, i = 0; contour < polygon->ends.count; contour++) {
        for (const uint32_t start = i, end = polygon->ends.items[contour]; i < end; i++) {
            const uint32_t from = graph->site_of[i], to = graph->site_of[i + 1 < end ? i + 1 : start];
            const uint64_t key = key_of(from < to ? (fp_tess_line){from, to} : (fp_tess_line){to, from});
            const size_t first = count_below(touches, count, key),
                         last = count_below(touches, count, key + 1);
            if (!FP_RESERVE(mended->vertices, 1 + last - first))
                return false;
            mended->vertices.items[mended->vertices.count++] = vertices[i];
            for (size_t k = first; k < last; k++) {
                const uint32_t site = touches[from < to ? k : first + last - 1 - k].site;
                mended->vertices.items[mended->vertices.count++] = vertices[graph->vertex_of[site]];
            }
        }
        if (!FP_APPEND(mended->ends, (uint32_t)mended->vertices.count))
            return false;
    }
    return true;
}

bool fp_tess_mend_touches(fp_tess_polygon *polygon, const fp_tess_graph *graph,
                          const fp_tess_point *crossings, size_t crossing_count)
{
    touch *touches = calloc(4 * crossing_count, sizeof *touches);
    if (!touches)
        return false;
    size_t count = 0;
    for (size_t i = 0; i < crossing_count; i++) {
        const uint32_t site = fp_tess_find_touch(graph, &crossings[i]);
        for (int k = 0; k < 2; k++) {
            const fp_tess_line line = crossings[i].lines[k];
            if (site != line.from && site != line.to)
                touches[count++] = (touch){line, site, place_along(graph->sites, line, site)};
        }
    }
    fp_tess_merge_sort(touches, touches + count, count, sizeof *touches, is_before, NULL);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        if (is_before(&touches[distinct - 1], &touches[i], NULL))
            touches[distinct++] = touches[i];
    }
    fp_tess_polygon mended = {0};
    const bool is_mended = mend(&mended, polygon, graph, touches, distinct);
    free(touches);
    free(polygon->vertices.items);
    free(polygon->ends.items);
    *polygon = mended;
    return is_mended;
}
