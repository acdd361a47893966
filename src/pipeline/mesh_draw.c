/* Sends meshes through the pipeline. */
#include "pipeline/mesh.h"

#include <math.h>

static fp_vec4 magnitude(fp_vec4 v)
{
    return (fp_vec4)((fp_ivec4)v & INT32_MAX);
}

/* The lanes are x, y and z. A box with a NaN counts as in view. */
bool fp_is_out_of_view(const fp_tnl *tnl, const fp_box *box)
{
    if (tnl->shader.run)
        return false;
    const float *mvp = tnl->mvp;
    fp_vec4 below = {0};
    fp_vec4 above = {0};
    fp_vec4 size = {0};
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        fp_vec4 column;
        memcpy(&column, mvp + 4 * i, sizeof column);
        const float w = mvp[4 * i + 3];
        below += (w + column) * box->centre[i] + magnitude(w + column) * box->extent[i];
        above += (w - column) * box->centre[i] + magnitude(w - column) * box->extent[i];
        size += (magnitude(column) + fabsf(w)) * (fabsf(box->centre[i]) + box->extent[i]);
    }
    /* Far more than the rounding of these sums, and of the vertices' own. */
    const fp_vec4 limit = size * -4e-6F;
    const fp_ivec4 outside = (below < limit) | (above < limit);
    return outside[0] | outside[1] | (outside[2] & tnl->depth_codes);
}

bool fp_draw_mesh(fp_pipeline *pipeline, const fp_mesh *mesh, const fp_vec4 constants[FP_ATTRIBUTE_COUNT])
{
    if (!fp_reserve_slots(pipeline, mesh->largest_chunk))
        return false;
    const fp_mesh_part *part = mesh->parts;
    for (const fp_mesh_chunk *chunk = mesh->chunks; chunk < mesh->chunks + mesh->chunk_count; chunk++) {
        const fp_mesh_part *end = part + chunk->part_count;
        if (mesh->chunk_count > 1 && fp_is_out_of_view(&pipeline->tnl, &chunk->box)) {
            for (; part < end; part++)
                fp_count_culled(pipeline, part->count);
            continue;
        }
        fp_transform_vertices(pipeline,
                              &(fp_vertices){mesh->arrays, constants, mesh->per_vertex, chunk->first_vertex,
                                             chunk->vertex_count},
                              0);
        for (; part < end; part++)
            fp_draw_indexed(pipeline, part->arity, part->list, part->count);
        fp_deliver(pipeline);
    }
    fp_release_slots(pipeline);
    return true;
}
