/* Removes the crossings from trimming loops, with the tessellator's sweep. */
#include "glu/nurbs/trim.h"
#include "glu/tess/sweep.h"

#include <stdlib.h>

/* Bounds the time and memory, since n points can make n * n crossings. */
enum { MOST_CROSSINGS = 1 << 16 };

static bool to_polygon(const fp_lattice_points *points, const fp_id_array *ends, fp_tess_polygon *polygon)
{
    if (!FP_RESERVE(polygon->vertices, (size_t)points->count))
        return false;
    for (const fp_lattice_point *point = points->all; point < points->all + points->count; point++)
        polygon->vertices.items[polygon->vertices.count++] =
            (fp_tess_vertex){.coords = {point->at[0], point->at[1]}};
    polygon->ends = *ends;
    return true;
}

static bool from_boundary(fp_tess_mesh *mesh, fp_lattice_points *points, fp_id_array *ends)
{
    fp_tess_link *links = mesh->links.items;
    points->count = 0;
    ends->count = 0;
    for (size_t first = 0; first < mesh->links.count; first++) {
        if (links[first].point == FP_TESS_NONE)
            continue;
        for (size_t i = first; links[i].point != FP_TESS_NONE; i = links[i].next) {
            const fp_tess_xy at = fp_tess_mesh_point(mesh, links[i].point).near;
            if (!fp_lattice_points_add(points, (int32_t)lround(at.x), (int32_t)lround(at.y)))
                return false;
            links[i].point = FP_TESS_NONE;
        }
        if (!FP_APPEND(*ends, (uint32_t)points->count))
            return false;
    }
    return true;
}

bool fp_remove_crossings(fp_lattice_points *points, fp_id_array *ends)
{
    const fp_tess_projection identity = {{0, 1, 2}, {1, 1}};
    const fp_tess_options options = {.winding_rule = GLU_TESS_WINDING_POSITIVE,
                                     .is_boundary_only = true,
                                     .most_crossings = MOST_CROSSINGS};
    fp_tess_polygon polygon = {0};
    fp_tess_graph graph = {0};
    fp_tess_mesh mesh = {0};
    const bool is_done =
        to_polygon(points, ends, &polygon) && fp_tess_build_graph(&graph, &polygon, &identity) &&
        fp_tess_sweep(&mesh, &graph, &options, true) == 0 && from_boundary(&mesh, points, ends);
    fp_tess_free_mesh(&mesh);
    fp_tess_free_graph(&graph);
    free(polygon.vertices.items);
    return is_done;
}
