/* The smaller piece is clipped to the larger's outline as the eye sees it, and what is left is measured
 * against the larger's plane. That needs no division by w, and never uses a plane far from its polygon. */
#include "sort/overlap.h"

#include <string.h>

bool fp_edge_plane(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece, int corner,
                   double plane[4])
{
    const double *a = fp_piece_vertices(mesh, piece) + mesh->stride * corner;
    const double *b = corner + 1 < piece->corners ? a + mesh->stride : fp_piece_vertices(mesh, piece);
    const double sign = fp_facing(view, piece->plane) < 0 ? -1 : 1;
    double to_eye[3];
    double edge[3];
    for (int k = 0; k < 3; k++) {
        to_eye[k] = view->eye[k] - a[k] * view->eye[3];
        edge[k] = sign * (b[k] - a[k]);
    }
    fp_vec3_cross(plane, to_eye, edge);
    const bool exists = fp_vec3_normalize(plane);
    plane[3] = -fp_vec3_dot(plane, a);
    return exists;
}

/* Returns false if nothing of `small` is more than the tolerance inside the outline. */
static bool find_sides_of_overlap(const fp_viewpoint *view, const fp_polygon_mesh *mesh,
                                  const fp_piece *large, const fp_piece *small, double tolerance,
                                  unsigned *sides)
{
    double buffers[2][3 * FP_MOST_CORNERS];
    double *part = buffers[0];
    int corners = small->corners;
    for (size_t i = 0; i < (size_t)corners; i++)
        memcpy(part + 3 * i, fp_piece_vertices(mesh, small) + mesh->stride * i, 3 * sizeof *part);
    for (int edge = 0; edge < large->corners; edge++) {
        double wall[4];
        if (!fp_edge_plane(view, mesh, large, edge, wall))
            continue;
        double distances[FP_MOST_CORNERS];
        int inside = 0;
        for (size_t i = 0; i < (size_t)corners; i++) {
            distances[i] = fp_plane_distance(wall, part + 3 * i) - tolerance;
            inside += distances[i] > 0;
        }
        if (inside == 0)
            return false;
        if (inside == corners)
            continue;
        double *kept = buffers[part == buffers[0]];
        corners = fp_cut_polygon(kept, part, corners, 3, distances, 1);
        part = kept;
    }
    *sides = fp_sides_of(part, corners, 3, large->plane, tolerance);
    return true;
}

static bool is_clear_of_plane(const fp_polygon_mesh *mesh, const fp_piece *piece, const double plane[4],
                              double sign, double tolerance)
{
    for (int i = 0; i < piece->corners; i++)
        if (sign * fp_plane_distance(plane, fp_piece_vertices(mesh, piece) + mesh->stride * i) <= tolerance)
            return false;
    return true;
}

fp_relation fp_relate(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece,
                      const fp_piece *other)
{
    const bool is_larger = fp_is_larger(piece, other);
    const fp_piece *large = is_larger ? piece : other;
    const fp_piece *small = is_larger ? other : piece;
    const double facing = fp_facing(view, large->plane);
    if (large->size == 0 || facing == 0)
        return FP_NOT_BEHIND;

    /* The side of the plane on which the smaller one leaves `other` in front. */
    const bool is_above = (facing > 0) == is_larger;
    const double tolerance = fp_greater(large->tolerance, small->tolerance);
    unsigned sides;
    if (is_clear_of_plane(mesh, small, large->plane, is_above ? 1 : -1, tolerance) ||
        !find_sides_of_overlap(view, mesh, large, small, tolerance, &sides))
        return FP_NOT_BEHIND;
    if (sides == FP_ACROSS)
        return large->traits.is_stroke && small->traits.is_stroke ? FP_NOT_BEHIND : FP_PIERCING;
    if (sides == 0)
        return other->traits.rank < piece->traits.rank ? FP_BEHIND : FP_NOT_BEHIND;
    return (sides == FP_ABOVE) == is_above ? FP_NOT_BEHIND : FP_BEHIND;
}

bool fp_hides(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece,
              const fp_piece *other)
{
    const double facing = fp_facing(view, piece->plane);
    if (facing == 0 ||
        fp_piece_sides(mesh, other, piece->plane, piece->tolerance) != (facing > 0 ? FP_BELOW : FP_ABOVE))
        return false;
    for (int edge = 0; edge < piece->corners; edge++) {
        double wall[4];
        if (fp_edge_plane(view, mesh, piece, edge, wall) &&
            fp_piece_sides(mesh, other, wall, piece->tolerance) & FP_BELOW)
            return false;
    }
    return true;
}
