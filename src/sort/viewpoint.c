#include "sort/viewpoint.h"

#include <float.h>

const fp_screen_box fp_empty_box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

/* The point that the x, y and w rows all send to 0. */
static bool find_eye(fp_viewpoint *view)
{
    double yw[3];
    double wx[3];
    double xy[3];
    fp_vec3_cross(yw, view->y, view->w);
    fp_vec3_cross(wx, view->w, view->x);
    fp_vec3_cross(xy, view->x, view->y);
    const double determinant = fp_vec3_dot(xy, view->w);
    if (determinant == 0)
        return false;
    for (int k = 0; k < 3; k++)
        view->eye[k] = -(yw[k] * view->x[3] + wx[k] * view->y[3] + xy[k] * view->w[3]) / determinant;
    view->eye[3] = 1;
    return true;
}

static bool find_direction(fp_viewpoint *view)
{
    fp_vec3_cross(view->eye, view->x, view->y);
    const double away = fp_vec3_dot(view->eye, view->depth);
    if (away == 0 || !(view->w[3] > 0))
        return false;
    fp_vec3_normalize(view->eye);
    for (int k = 0; k < 3 && away > 0; k++)
        view->eye[k] = -view->eye[k];
    view->eye[3] = 0;
    return true;
}

bool fp_find_viewpoint(fp_viewpoint *view, const float mvp[16])
{
    for (int i = 0; i < 16; i++)
        if (!isfinite(mvp[i]))
            return false;
    const bool has_perspective = mvp[3] != 0 || mvp[7] != 0 || mvp[11] != 0;
    for (size_t k = 0; k < 4; k++) {
        view->x[k] = mvp[4 * k];
        view->y[k] = mvp[4 * k + 1];
        view->w[k] = mvp[4 * k + 3];
        view->depth[k] = mvp[4 * k + (has_perspective ? 3 : 2)];
    }
    fp_vec3_normalize(view->depth);
    view->depth[3] = 0;
    return has_perspective ? find_eye(view) : find_direction(view);
}

/* Rounding keeps the order of two numbers, or makes them equal, so extents that meet still do. */
static float to_float(double value)
{
    return (float)fp_lesser(fp_greater(value, -FLT_MAX), FLT_MAX);
}

fp_extent fp_extent_of(const fp_viewpoint *view, const fp_polygon_mesh *mesh, const fp_piece *piece)
{
    fp_screen_box box = fp_empty_box;
    double nearest = INFINITY;
    double farthest = -INFINITY;
    int behind = 0;
    const double *vertex = fp_piece_vertices(mesh, piece);
    for (int i = 0; i < piece->corners; i++, vertex += mesh->stride) {
        const double depth = fp_plane_distance(view->depth, vertex);
        nearest = fp_lesser(nearest, depth);
        farthest = fp_greater(farthest, depth);
        const double w = fp_plane_distance(view->w, vertex);
        if (w <= 0) {
            behind++;
            continue;
        }
        const float x = to_float(fp_plane_distance(view->x, vertex) / w);
        const float y = to_float(fp_plane_distance(view->y, vertex) / w);
        fp_widen_box(&box, &(fp_screen_box){{x, y}, {x, y}});
    }
    if (behind > 0 && behind < piece->corners)
        box = (fp_screen_box){{-FLT_MAX, -FLT_MAX}, {FLT_MAX, FLT_MAX}};
    return (fp_extent){box, to_float(nearest - piece->tolerance), to_float(farthest + piece->tolerance)};
}
