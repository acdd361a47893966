/* The public ordering API: copies polygons into a mesh, and its ordered pieces out again. */
#include "sort/bsp.h"
#include "sort/order.h"

#include <errno.h>
#include <stdlib.h>

enum { MOST_ATTRIBUTES = 1024 };

struct fixpipe_sorter {
    fixpipe_sort_method method;
    fp_polygon_mesh mesh;
    size_t given; /* pieces before any split */
    fp_bsp tree;
    fp_id_array order;
    FP_ARRAY(fixpipe_piece) pieces;
    FP_ARRAY(float) values;
    FP_ARRAY(unsigned) indices;
};

static bool copy_in(fp_polygon_mesh *mesh, const fixpipe_polygons *polygons)
{
    const size_t stride = mesh->stride;
    FP_ARRAY(double) polygon = {0};
    bool has_room = polygons->count <= INT32_MAX;
    for (size_t source = 0, corner = 0; source < polygons->count && has_room; source++) {
        const size_t corners = polygons->corners ? polygons->corners[source] : 3;
        has_room = corners <= INT32_MAX / stride && FP_RESERVE(polygon, corners * stride);
        for (size_t i = 0; i < corners && has_room; i++, corner++) {
            const float *vertex =
                polygons->vertices + stride * (polygons->indices ? polygons->indices[corner] : corner);
            for (size_t k = 0; k < stride; k++)
                polygon.items[stride * i + k] = vertex[k];
        }
        const fp_traits traits = {.source = (uint32_t)source, .rank = (uint32_t)source};
        has_room = has_room && fp_mesh_add(mesh, polygon.items, corners, traits);
    }
    free(polygon.items);
    return has_room;
}

fixpipe_sorter *fixpipe_create_sorter(const fixpipe_polygons *polygons, fixpipe_sort_method method)
{
    if (!polygons || (polygons->count > 0 && !polygons->vertices) || polygons->attributes > MOST_ATTRIBUTES ||
        (unsigned)method > FIXPIPE_SORT_BARYCENTER) {
        errno = EINVAL;
        return NULL;
    }
    fixpipe_sorter *sorter = calloc(1, sizeof *sorter);
    if (sorter) {
        sorter->method = method;
        sorter->mesh.stride = 3 + polygons->attributes;
        const bool is_copied = copy_in(&sorter->mesh, polygons);
        sorter->given = sorter->mesh.pieces.count;
        if (is_copied && (method != FIXPIPE_SORT_BSP || fp_build_bsp(&sorter->tree, &sorter->mesh)))
            return sorter;
    }
    fixpipe_destroy_sorter(sorter);
    errno = ENOMEM;
    return NULL;
}

static bool copy_out(fixpipe_sorter *sorter, fixpipe_sort_direction direction)
{
    const fp_polygon_mesh *mesh = &sorter->mesh;
    const fp_id_array *order = &sorter->order;
    sorter->pieces.count = sorter->values.count = sorter->indices.count = 0;
    unsigned first = 0;
    for (size_t i = 0; i < order->count; i++) {
        const size_t place = direction == FIXPIPE_BACK_TO_FRONT ? i : order->count - 1 - i;
        const fp_piece *piece = &mesh->pieces.items[order->items[place]];
        const unsigned corners = (unsigned)piece->corners;
        if (!FP_APPEND(sorter->pieces, (fixpipe_piece){piece->traits.source, first, corners}) ||
            !FP_RESERVE(sorter->values, mesh->stride * corners) ||
            !FP_RESERVE(sorter->indices, (size_t)3 * corners))
            return false;
        for (size_t k = 0; k < mesh->stride * corners; k++)
            sorter->values.items[sorter->values.count++] = (float)fp_piece_vertices(mesh, piece)[k];
        for (unsigned k = 1; k + 1 < corners; k++) {
            sorter->indices.items[sorter->indices.count++] = first;
            sorter->indices.items[sorter->indices.count++] = first + k;
            sorter->indices.items[sorter->indices.count++] = first + k + 1;
        }
        first += corners;
    }
    return true;
}

static fp_outcome find_order(fixpipe_sorter *sorter, const fp_viewpoint *view)
{
    if (sorter->method != FIXPIPE_SORT_BSP) {
        fp_mesh_truncate(&sorter->mesh, sorter->given);
        return fp_order_mesh(&sorter->mesh, view, sorter->method, &sorter->order);
    }
    if (!fp_walk_bsp(&sorter->tree, &sorter->mesh, view, &sorter->order))
        return FP_ORDER_NO_MEMORY;
    return sorter->tree.is_rough ? FP_ORDER_ROUGH : FP_ORDER_EXACT;
}

int fixpipe_sort(fixpipe_sorter *sorter, const float mvp[16], fixpipe_sort_direction direction,
                 fixpipe_sorted *sorted)
{
    fp_viewpoint view;
    if (sorted)
        *sorted = (fixpipe_sorted){0};
    if (!sorter || !mvp || !sorted || (unsigned)direction > FIXPIPE_FRONT_TO_BACK ||
        !fp_find_viewpoint(&view, mvp)) {
        errno = EINVAL;
        return 0;
    }
    const fp_outcome outcome = find_order(sorter, &view);
    if (outcome == FP_ORDER_NO_MEMORY || !copy_out(sorter, direction)) {
        errno = ENOMEM;
        return 0;
    }
    *sorted = (fixpipe_sorted){.pieces = sorter->pieces.items,
                               .count = sorter->pieces.count,
                               .vertices = sorter->values.items,
                               .vertex_count = sorter->values.count / sorter->mesh.stride,
                               .indices = sorter->indices.items,
                               .index_count = sorter->indices.count,
                               .is_exact = outcome == FP_ORDER_EXACT};
    return 1;
}

void fixpipe_destroy_sorter(fixpipe_sorter *sorter)
{
    if (!sorter)
        return;
    fp_mesh_free(&sorter->mesh);
    fp_free_bsp(&sorter->tree);
    free(sorter->order.items);
    free(sorter->pieces.items);
    free(sorter->values.items);
    free(sorter->indices.items);
    free(sorter);
}
