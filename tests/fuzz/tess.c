/* GLU's tessellator, on polygons full of coincidences, near misses and extreme numbers. */
#include "fuzz/targets.h"
#include "support/allocations.h"
#include "support/tessellation.h"

#include <math.h>

enum { MOST_VERTICES = 48 };

static double take_coordinate(fp_input *input, unsigned style, double scale)
{
    static const double grids[] = {1, 3, 10};
    if (style < 3)
        return fp_take_below(input, 3 + 4 * style) / grids[style] * scale;
    if (style == 3)
        return (1 + fp_take_below(input, 8) * 0x1p-52) * scale;
    const double real = fp_take_real(input) * scale;
    return style == 4 ? real : ldexp(real, 12 * (int)fp_take_below(input, 128) - 1060);
}

static void take_vertex(fp_input *input, fp_test_polygon *polygon, unsigned style, double scale)
{
    double *vertex = polygon->vertices[polygon->count];
    const unsigned kind = polygon->count < 2 ? 0 : fp_take_below(input, 8);
    if (kind < 6) {
        vertex[0] = take_coordinate(input, style, scale);
        vertex[1] = take_coordinate(input, style, scale);
    } else {
        /* On an edge, but for rounding; or a step beside that. */
        const size_t edge = fp_take_below(input, polygon->count - 1);
        const double *a = polygon->vertices[edge], *b = polygon->vertices[edge + 1];
        const double t = fp_take_below(input, 7) / 6.0;
        vertex[0] = a[0] + t * (b[0] - a[0]);
        vertex[1] = a[1] + t * (b[1] - a[1]);
        vertex[1] = kind == 6 ? vertex[1] : nextafter(vertex[1], INFINITY);
    }
    vertex[2] = fp_take_one_in(input, 16) ? fp_take_real(input) : 0;
    polygon->starts_contour[polygon->count] = polygon->count == 0 || fp_take_one_in(input, 6);
    polygon->count++;
}

static bool is_in_range(const fp_test_polygon *polygon)
{
    for (size_t i = 0; i < 3 * polygon->count; i++) {
        if (!(fabs(polygon->vertices[i / 3][i % 3]) <= GLU_TESS_MAX_COORD))
            return false;
    }
    return true;
}

static void take_polygon(fp_input *input, fp_test_polygon *polygon)
{
    static const double scales[] = {1, 1, 1, 0.7, 1e149, 1e-160, 1e-300, 1e-320};
    const unsigned style = fp_take_below(input, 6);
    const double scale = scales[fp_take_below(input, sizeof scales / sizeof *scales)];
    polygon->rule = GLU_TESS_WINDING_ODD + fp_take_below(input, 5);
    polygon->is_boundary_only = fp_take_one_in(input, 3);
    polygon->has_edge_flags = fp_take_one_in(input, 2);
    polygon->lacks_combine = fp_take_one_in(input, 4);
    /* Style 5's exponents are slow, and without a combine callback most large polygons are refused. */
    const unsigned count = fp_take_below(input, style == 5 || polygon->lacks_combine ? 12 : MOST_VERTICES);
    while (polygon->count < count)
        take_vertex(input, polygon, style, scale);
}

void fp_fuzz_tess(fp_input input)
{
    static fp_test_tessellation result;
    fp_test_polygon polygon = {.normal = {0, 0, 1}};
    const bool has_other_normal = fp_take_one_in(&input, 8);
    for (int axis = 0; axis < 3 && has_other_normal; axis++)
        polygon.normal[axis] = fp_take_one_in(&input, 2) ? fp_take_real(&input) : 0;
    const size_t failing = fp_take_one_in(&input, 8) ? 1 + fp_take_below(&input, 40) : 0;
    take_polygon(&input, &polygon);

    /* Warnings would otherwise make the thread's default context, which looks like a leak. */
    fixpipe_context *context = fixpipe_create_context(NULL);
    FP_REQUIRE(context && fixpipe_make_current(context));
    fp_test_fail_allocation(failing);
    const bool has_run = fp_test_tessellate(&fp_linked_tess, &polygon, &result);
    fp_test_fail_allocation(0);
    fixpipe_destroy_context(context);
    FP_REQUIRE(has_run || failing == 1);
    if (!has_run)
        return;
    if (result.error == GLU_OUT_OF_MEMORY || result.error == GLU_TESS_NEED_COMBINE_CALLBACK) {
        FP_REQUIRE(result.error == GLU_OUT_OF_MEMORY ? failing != 0 : polygon.lacks_combine);
        FP_REQUIRE(result.primitives == 0);
        return;
    }
    FP_REQUIRE(result.error == (is_in_range(&polygon) ? 0 : GLU_TESS_COORD_TOO_LARGE));
    /* Without a combine callback, a fan may overlap itself as libGLU's does. */
    if (result.error || has_other_normal || (polygon.lacks_combine && !polygon.has_edge_flags))
        return;
    const char *fault = fp_test_judge(&polygon, &result);
    if (fault)
        fp_broken(fault, __FILE__, __LINE__);
}
