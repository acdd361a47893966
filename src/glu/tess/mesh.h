/* What the sweep leaves behind it: triangles, or the loops of the boundary. Points are numbered with the
 * sites first, and then the crossings. */
#ifndef FP_GLU_TESS_MESH_H
#define FP_GLU_TESS_MESH_H

#include "glu/tess/status.h"

/* In a triangle's index: the side from it to the next vertex is on the boundary. */
#define FP_TESS_BOUNDARY 0x80000000U

/* An entry of a linked list of points. */
typedef struct fp_tess_link {
    uint32_t point, next;
    fp_tess_xy at; /* of a site, to save a cache miss */
} fp_tess_link;

typedef struct fp_tess_mesh {
    const fp_tess_xy *sites;
    uint32_t site_count;
    bool is_boundary_only;
    bool is_out_of_memory;
    FP_ARRAY(fp_tess_point) crossings;
    fp_id_array indices;          /* three for each triangle, anticlockwise */
    FP_ARRAY(fp_tess_link) links; /* the boundary's loops, with the inside on their left; or scratch */
    uint32_t unused_link;
} fp_tess_mesh;

static inline fp_tess_point fp_tess_mesh_point(const fp_tess_mesh *mesh, uint32_t id)
{
    return id < mesh->site_count ? fp_tess_site_point(mesh->sites, id)
                                 : mesh->crossings.items[id - mesh->site_count];
}

/* The sweep has reached a point, where the edges between `below` and `above` stop. */
typedef struct fp_tess_stop {
    uint32_t point, below, above;
    uint32_t first_link, last_link; /* the mesh's own */
    bool does_first_leave;
} fp_tess_stop;

/* Call the first while the edges that arrive are in the ring, and the second with those that leave. */
void fp_tess_mesh_arrive(fp_tess_mesh *mesh, fp_tess_active *edges, fp_tess_stop *stop);
void fp_tess_mesh_leave(fp_tess_mesh *mesh, fp_tess_active *edges, fp_tess_stop *stop);

void fp_tess_free_mesh(fp_tess_mesh *mesh);

#endif
