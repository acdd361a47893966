/* Chooses the plane of two axes that is most nearly perpendicular to the normal. */
#include "glu/tess/polygon.h"

typedef struct bounds {
    const double *lowest[3], *highest[3]; /* a vertex for each axis */
} bounds;

/* The vertex after `i` in its contour; `contour` follows `i` as that rises. Where signed areas cancel, ties
 * between vertices decide which way the normal points, and in this order they fall as with libGLU. */
static const double *vertex_after(const fp_tess_polygon *polygon, size_t i, size_t *contour)
{
    const uint32_t *ends = polygon->ends.items;
    if (i + 1 < ends[*contour])
        return polygon->vertices.items[i + 1].coords;
    ++*contour;
    return polygon->vertices.items[*contour > 1 ? ends[*contour - 2] : 0].coords;
}

static bounds find_bounds(const fp_tess_polygon *polygon)
{
    size_t contour = 0;
    const double *first = vertex_after(polygon, 0, &contour);
    bounds box = {{first, first, first}, {first, first, first}};
    for (size_t i = 1; i < polygon->vertices.count; i++) {
        const double *coords = vertex_after(polygon, i, &contour);
        for (int axis = 0; axis < 3; axis++) {
            if (coords[axis] < box.lowest[axis][axis])
                box.lowest[axis] = coords;
            if (coords[axis] > box.highest[axis][axis])
                box.highest[axis] = coords;
        }
    }
    return box;
}

static double extent_of(const bounds *box, int axis)
{
    return box->highest[axis][axis] - box->lowest[axis][axis];
}

static int longest_axis(const double vector[3])
{
    const int axis = fabs(vector[1]) > fabs(vector[0]) ? 1 : 0;
    return fabs(vector[2]) > fabs(vector[axis]) ? 2 : axis;
}

/* A power of two that keeps the products of small numbers from underflowing. */
static double magnification(double size)
{
    if (size == 0 || size > 0x1p-32)
        return 1;
    int exponent;
    (void)frexp(size, &exponent);
    return ldexp(1, exponent < -1000 ? 1000 : -exponent);
}

/* That of the largest triangle on the two vertices that are furthest apart along an axis. Contours' own areas
 * would not do, as they can cancel. */
static void fit_normal(const fp_tess_polygon *polygon, const bounds *box, double normal[3])
{
    double extents[3], base[3], largest = 0;
    for (int axis = 0; axis < 3; axis++)
        extents[axis] = extent_of(box, axis);
    const int along = longest_axis(extents);
    const double scale = magnification(extents[along]), *origin = box->highest[along];
    for (int axis = 0; axis < 3; axis++)
        base[axis] = (box->lowest[along][axis] - origin[axis]) * scale;

    /* For a polygon so thin that no area shows. */
    normal[extents[(along + 1) % 3] < extents[(along + 2) % 3] ? (along + 1) % 3 : (along + 2) % 3] = 1;
    for (size_t i = 0, contour = 0; i < polygon->vertices.count; i++) {
        const double *coords = vertex_after(polygon, i, &contour);
        const double x = (coords[0] - origin[0]) * scale, y = (coords[1] - origin[1]) * scale;
        const double z = (coords[2] - origin[2]) * scale;
        const double cross[3] = {base[1] * z - base[2] * y, base[2] * x - base[0] * z,
                                 base[0] * y - base[1] * x};
        const double area = fabs(cross[0]) + fabs(cross[1]) + fabs(cross[2]);
        if (area > largest) {
            largest = area;
            for (int axis = 0; axis < 3; axis++)
                normal[axis] = cross[axis];
        }
    }
}

static double signed_area(const fp_tess_polygon *polygon, const fp_tess_projection *projection)
{
    double area = 0;
    for (uint32_t contour = 0, i = 0; contour < polygon->ends.count; contour++) {
        const fp_tess_xy origin = fp_tess_project(projection, &polygon->vertices.items[i]);
        for (fp_tess_xy last = {0, 0}; i < polygon->ends.items[contour]; i++) {
            const fp_tess_xy at = fp_tess_project(projection, &polygon->vertices.items[i]);
            const fp_tess_xy next = {at.x - origin.x, at.y - origin.y};
            area += last.x * next.y - last.y * next.x;
            last = next;
        }
    }
    return area;
}

/* A sweep line that meets thousands of edges at once, as across the teeth of a comb, outgrows the cache. */
static bool is_better_turned(const fp_tess_polygon *polygon, const bounds *box, const int axes[2])
{
    enum { MANY_EDGES = 256 };
    if (polygon->vertices.count < MANY_EDGES)
        return false;
    double travel[2] = {0, 0};
    for (size_t i = 0, contour = 0; i < polygon->vertices.count; i++) {
        const double *from = polygon->vertices.items[i].coords, *to = vertex_after(polygon, i, &contour);
        travel[0] += fabs(to[axes[0]] - from[axes[0]]);
        travel[1] += fabs(to[axes[1]] - from[axes[1]]);
    }
    const double width = extent_of(box, axes[0]), height = extent_of(box, axes[1]);
    return width > 0 && height > 0 && travel[0] / width > MANY_EDGES + 2 * travel[1] / height;
}

fp_tess_projection fp_tess_choose_projection(const fp_tess_polygon *polygon, const double normal[3])
{
    const bounds box = find_bounds(polygon);
    const bool is_computed = normal[0] == 0 && normal[1] == 0 && normal[2] == 0;
    double fitted[3] = {0, 0, 0};
    if (is_computed) {
        fit_normal(polygon, &box, fitted);
        normal = fitted;
    }
    const int up = longest_axis(normal);
    fp_tess_projection projection = {.axes = {(up + 1) % 3, (up + 2) % 3, up}};
    double size = 0;
    for (int i = 0; i < 2; i++) {
        const int axis = projection.axes[i];
        size = fmax(size, fmax(-box.lowest[axis][axis], box.highest[axis][axis]));
    }
    /* Sweeping towards the lower coordinates gives a convex region libGLU's diagonals, and so its shading. */
    projection.scale[0] = -magnification(size);
    projection.scale[1] = normal[up] > 0 ? projection.scale[0] : -projection.scale[0];
    /* GLU 1.3, 5.4: a computed normal makes the sum of the contours' signed areas non-negative. */
    if (is_computed && signed_area(polygon, &projection) < 0)
        projection.scale[1] = -projection.scale[1];
    if (is_better_turned(polygon, &box, projection.axes))
        return (fp_tess_projection){{projection.axes[1], projection.axes[0], up},
                                    {projection.scale[1], -projection.scale[0]}};
    return projection;
}
