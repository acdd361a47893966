#include "glu/tess/touches.h"

#include "glu/tess/merge_sort.h"

#include <stdlib.h>

bool fp_tess_find_touch(const fp_tess_xy *sites, const fp_tess_point *crossing, fp_tess_touch *touch)
{
    double nearest = INFINITY;
    for (int i = 0; i < 4; i++) {
        const fp_tess_line line = crossing->lines[i / 2], other = crossing->lines[1 - i / 2];
        const uint32_t site = i % 2 ? other.to : other.from;
        const fp_tess_xy a = sites[line.from], b = sites[line.to], p = sites[site];
        const fp_tess_xy u = {b.x - a.x, b.y - a.y}, v = {p.x - a.x, p.y - a.y};
        const double size = fmax(fmax(fabs(a.x), fabs(a.y)), fmax(fabs(b.x), fabs(b.y)));
        const double along = fabs(u.x) > fabs(u.y) ? v.x / u.x : v.y / u.y;
        const double distance = fabs(u.x * v.y - u.y * v.x) / fmax(fabs(u.x), fabs(u.y));
        if (along >= 0 && along <= 1 && distance <= 0x1p-48 * size && distance < nearest) {
            nearest = distance;
            *touch = (fp_tess_touch){line, site, along};
        }
    }
    return nearest < INFINITY;
}

static uint64_t key_of(fp_tess_line line)
{
    return (uint64_t)line.from << 32 | line.to;
}

static inline bool is_before(const void *first, const void *second, const void *context)
{
    const fp_tess_touch *a = first, *b = second;
    (void)context;
    if (key_of(a->line) != key_of(b->line))
        return key_of(a->line) < key_of(b->line);
    return a->along != b->along ? a->along < b->along : a->site < b->site;
}

static size_t count_below(const fp_tess_touch *touches, size_t count, uint64_t key)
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
                 const fp_tess_touch *touches, size_t count)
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
                          const fp_tess_point *crossings, size_t count)
{
    fp_tess_touch *touches = calloc(2 * count, sizeof *touches);
    if (!touches)
        return false;
    for (size_t i = 0; i < count; i++)
        (void)fp_tess_find_touch(graph->sites, &crossings[i], &touches[i]);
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
