/* Hands a mesh to the program. */
#include "glu/tess/tessellate.h"

#include <stdlib.h>

static const double *coords_of(const fp_tess_job *job, const fp_tess_graph *graph, uint32_t site)
{
    return job->polygon.vertices.items[graph->vertex_of[site]].coords;
}

/* Without an answer from the program, the first vertex at a site stands for all. */
static void merge_duplicates(const fp_tess_job *job, const fp_tess_graph *graph, void **data)
{
    for (size_t i = 0; i < graph->duplicates.count; i++) {
        const fp_tess_duplicate duplicate = graph->duplicates.items[i];
        const double *at = coords_of(job, graph, duplicate.site);
        void *first = data[duplicate.site], *second = job->polygon.vertices.items[duplicate.vertex].data;
        /* GLU 1.3, 5.3: all four pointers are valid, even where the weight is 0. */
        void *made =
            fp_tess_call_combine(job->callbacks, (GLdouble[]){at[0], at[1], at[2]},
                                 (void *[]){first, second, first, second}, (GLfloat[]){0.5F, 0.5F, 0, 0});
        if (made)
            data[duplicate.site] = made;
    }
}

static void *combine_crossing(const fp_tess_job *job, const fp_tess_graph *graph, void *const *data,
                              const fp_tess_point *crossing)
{
    const int *axes = job->projection.axes;
    GLdouble coords[3] = {0, 0, 0};
    void *ends[4];
    GLfloat weights[4];
    coords[axes[0]] = crossing->near.x / job->projection.scale[0] + 0.0;
    coords[axes[1]] = crossing->near.y / job->projection.scale[1] + 0.0;
    for (size_t i = 0; i < 2; i++) {
        const fp_tess_line line = crossing->lines[i];
        const double from = coords_of(job, graph, line.from)[axes[2]],
                     to = coords_of(job, graph, line.to)[axes[2]];
        const double t =
            fp_tess_fraction(graph->sites, line, crossing->lines[1 - i], from == to ? 0x1p-30 : 0x1p-44);
        coords[axes[2]] += (from + t * (to - from)) / 2;
        ends[2 * i] = data[line.from];
        ends[2 * i + 1] = data[line.to];
        weights[2 * i] = (GLfloat)((1 - t) / 2);
        weights[2 * i + 1] = (GLfloat)(t / 2);
    }
    return fp_tess_call_combine(job->callbacks, coords, ends, weights);
}

static void draw_triangles(const fp_tess_callbacks *callbacks, const fp_id_array *indices, void *const *data)
{
    if (indices->count == 0)
        return;
    const bool has_flags = fp_tess_has_callback(callbacks, GLU_TESS_EDGE_FLAG);
    fp_tess_call_begin(callbacks, GL_TRIANGLES);
    for (size_t i = 0; i < indices->count; i++) {
        const uint32_t index = indices->items[i];
        if (has_flags && (i == 0 || (index ^ indices->items[i - 1]) & FP_TESS_BOUNDARY))
            fp_tess_call_edge_flag(callbacks, (index & FP_TESS_BOUNDARY) != 0);
        fp_tess_call_vertex(callbacks, data[index & ~FP_TESS_BOUNDARY]);
    }
    fp_tess_call_end(callbacks);
}

static void draw_loops(const fp_tess_callbacks *callbacks, fp_tess_link *links, size_t count,
                       void *const *data)
{
    for (size_t first = 0; first < count; first++) {
        if (links[first].point == FP_TESS_NONE)
            continue;
        fp_tess_call_begin(callbacks, GL_LINE_LOOP);
        for (size_t i = first; links[i].point != FP_TESS_NONE; i = links[i].next) {
            fp_tess_call_vertex(callbacks, data[links[i].point]);
            links[i].point = FP_TESS_NONE;
        }
        fp_tess_call_end(callbacks);
    }
}

GLenum fp_tess_draw_mesh(const fp_tess_job *job, const fp_tess_graph *graph, fp_tess_mesh *mesh)
{
    void **data = calloc(graph->site_count + mesh->crossings.count, sizeof *data);
    if (!data)
        return GLU_OUT_OF_MEMORY;
    for (size_t site = 0; site < graph->site_count; site++)
        data[site] = job->polygon.vertices.items[graph->vertex_of[site]].data;
    merge_duplicates(job, graph, data);
    bool is_complete = true;
    for (size_t i = 0; i < mesh->crossings.count && is_complete; i++) {
        data[graph->site_count + i] = combine_crossing(job, graph, data, &mesh->crossings.items[i]);
        is_complete = data[graph->site_count + i] != NULL;
    }
    if (is_complete && mesh->is_boundary_only)
        draw_loops(job->callbacks, mesh->links.items, mesh->links.count, data);
    else if (is_complete)
        draw_triangles(job->callbacks, &mesh->indices, data);
    free(data);
    return is_complete ? 0 : GLU_TESS_NEED_COMBINE_CALLBACK;
}
