#include "sort/mesh.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* Of a polygon's largest coordinate: a few roundings to float. */
static const double RELATIVE_TOLERANCE = 0x1p-22;

int fp_cut_polygon(double *kept, const double *vertices, int corners, size_t stride, const double *distances,
                   double sign)
{
    int count = 0;
    for (int i = 0; i < corners && count < FP_MOST_CORNERS; i++) {
        const int next = i + 1 < corners ? i + 1 : 0;
        if (sign * distances[i] >= 0)
            memcpy(kept + stride * count++, vertices + stride * i, stride * sizeof *kept);
        const bool is_way_back = corners == 2 && i == 1;
        if (!(distances[i] * distances[next] < 0) || is_way_back || count == FP_MOST_CORNERS)
            continue;
        /* Always from the same end, so that both parts and the neighbour share the point. */
        const int from = distances[i] > 0 ? i : next;
        const int to = i + next - from;
        const double t = distances[from] / (distances[from] - distances[to]);
        const double *a = vertices + stride * from;
        const double *b = vertices + stride * to;
        double *cut = kept + stride * count++;
        for (size_t k = 0; k < stride; k++)
            cut[k] = a[k] + t * (b[k] - a[k]);
    }
    return count;
}

/* Returns the area, and the normal at twice that length. */
static double measure(const fp_polygon_mesh *mesh, const fp_piece *piece, double normal[3])
{
    const double *origin = fp_piece_vertices(mesh, piece);
    normal[0] = normal[1] = normal[2] = 0;
    for (int i = 1; i + 1 < piece->corners; i++) {
        const double *a = origin + mesh->stride * i;
        const double *b = a + mesh->stride;
        double part[3];
        fp_vec3_cross(part, (double[]){a[0] - origin[0], a[1] - origin[1], a[2] - origin[2]},
                      (double[]){b[0] - origin[0], b[1] - origin[1], b[2] - origin[2]});
        for (int k = 0; k < 3; k++)
            normal[k] += part[k];
    }
    return sqrt(fp_vec3_dot(normal, normal)) / 2;
}

static float size_of(double area)
{
    return (float)fp_lesser(sqrt(area), FLT_MAX);
}

void fp_piece_center(const fp_polygon_mesh *mesh, const fp_piece *piece, double center[3])
{
    const double *vertex = fp_piece_vertices(mesh, piece);
    double sum[3] = {0};
    for (int i = 0; i < piece->corners; i++, vertex += mesh->stride)
        for (int k = 0; k < 3; k++)
            sum[k] += vertex[k];
    for (int k = 0; k < 3; k++)
        center[k] = sum[k] / piece->corners;
}

static void find_plane(const fp_polygon_mesh *mesh, fp_piece *piece)
{
    const double *origin = fp_piece_vertices(mesh, piece);
    double largest = 0;
    double extent = 0;
    for (int i = 0; i < piece->corners; i++) {
        for (int k = 0; k < 3; k++) {
            largest = fp_greater(largest, fabs(origin[mesh->stride * i + k]));
            extent = fp_greater(extent, fabs(origin[mesh->stride * i + k] - origin[k]));
        }
    }
    piece->tolerance = (float)fp_greater(largest * RELATIVE_TOLERANCE, mesh->least_tolerance);
    double normal[3];
    const double area = measure(mesh, piece, normal);
    if (!(2 * area > extent * piece->tolerance))
        return;
    double center[3];
    fp_piece_center(mesh, piece, center);
    for (int k = 0; k < 3; k++)
        piece->plane[k] = normal[k] / (2 * area);
    piece->plane[3] = -fp_vec3_dot(piece->plane, center);
    piece->size = size_of(area);
}

static bool is_flat_and_convex(const fp_polygon_mesh *mesh, const fp_piece *piece)
{
    if (piece->size == 0 || fp_piece_sides(mesh, piece, piece->plane, 0))
        return false;
    for (int i = 0; i < piece->corners; i++) {
        const double *a = fp_piece_vertices(mesh, piece) + mesh->stride * i;
        const double *b = fp_piece_vertices(mesh, piece) + mesh->stride * ((i + 1) % piece->corners);
        double wall[4];
        fp_vec3_cross(wall, piece->plane, (double[]){b[0] - a[0], b[1] - a[1], b[2] - a[2]});
        fp_vec3_normalize(wall);
        wall[3] = -fp_vec3_dot(wall, a);
        if (fp_piece_sides(mesh, piece, wall, 0) & FP_BELOW)
            return false;
    }
    return true;
}

/* The piece's corners are `apex` and those from `rest` on. */
static bool add_piece(fp_polygon_mesh *mesh, const double *apex, const double *rest, int corners,
                      fp_traits traits)
{
    const size_t stride = mesh->stride;
    if (!FP_RESERVE(mesh->values, stride * corners) || !FP_RESERVE(mesh->pieces, 1))
        return false;
    fp_piece *piece = &mesh->pieces.items[mesh->pieces.count++];
    *piece = (fp_piece){.first = (uint32_t)mesh->values.count, .corners = corners, .traits = traits};
    double *values = mesh->values.items + piece->first;
    memcpy(values, apex, stride * sizeof *values);
    memcpy(values + stride, rest, stride * (corners - 1) * sizeof *values);
    mesh->values.count += stride * corners;
    find_plane(mesh, piece);
    return true;
}

bool fp_mesh_add(fp_polygon_mesh *mesh, const double *vertices, size_t corners, fp_traits traits)
{
    for (size_t i = 0; i < corners; i++)
        for (int k = 0; k < 3; k++)
            if (!(fabs(vertices[mesh->stride * i + k]) <= FLT_MAX))
                return true;
    if (corners > 0 && corners <= FP_MOST_GIVEN_CORNERS) {
        if (!add_piece(mesh, vertices, vertices + mesh->stride, (int)corners, traits))
            return false;
        if (corners <= 3 || is_flat_and_convex(mesh, &mesh->pieces.items[mesh->pieces.count - 1]))
            return true;
        fp_mesh_truncate(mesh, mesh->pieces.count - 1);
    }
    for (size_t i = 1; i + 1 < corners; i++)
        if (!add_piece(mesh, vertices, vertices + mesh->stride * i, 3, traits))
            return false;
    return true;
}

bool fp_mesh_split(fp_polygon_mesh *mesh, uint32_t id, const double plane[4], double tolerance)
{
    const fp_piece whole = mesh->pieces.items[id];
    if (!FP_RESERVE(mesh->values, mesh->stride * 2 * FP_MOST_CORNERS))
        return false;
    const double *vertices = fp_piece_vertices(mesh, &whole);
    double distances[FP_MOST_CORNERS];
    for (int i = 0; i < whole.corners; i++) {
        const double distance = fp_plane_distance(plane, vertices + mesh->stride * i);
        distances[i] = fabs(distance) > fp_greater(tolerance, whole.tolerance) ? distance : 0;
    }
    /* Only now, since `plane` may be a piece's. */
    if (!FP_RESERVE(mesh->pieces, 2))
        return false;
    for (int sign = 1; sign >= -1; sign -= 2) {
        fp_piece *part = &mesh->pieces.items[mesh->pieces.count++];
        *part = whole;
        part->first = (uint32_t)mesh->values.count;
        part->corners = fp_cut_polygon(mesh->values.items + part->first, vertices, whole.corners,
                                       mesh->stride, distances, sign);
        mesh->values.count += mesh->stride * part->corners;
        double normal[3];
        if (whole.size > 0)
            part->size = size_of(measure(mesh, part, normal));
    }
    return true;
}

void fp_mesh_truncate(fp_polygon_mesh *mesh, size_t count)
{
    if (count >= mesh->pieces.count)
        return;
    mesh->values.count = mesh->pieces.items[count].first;
    mesh->pieces.count = count;
}

void fp_mesh_free(fp_polygon_mesh *mesh)
{
    free(mesh->values.items);
    free(mesh->pieces.items);
}
