/* The oracle for tessellations. It shares no code with the tessellator. */
#include "support/tessellation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 24 };

typedef struct probe {
    double x, y;
    double margin; /* a probe that is nearer to an edge proves nothing */
    bool is_unsure;
} probe;

/* What the edge adds to the winding number: a ray from the probe runs towards +x. */
static int wind(probe *p, const double *a, const double *b)
{
    p->is_unsure |= fabs(a[1] - p->y) <= p->margin;
    if ((a[1] > p->y) == (b[1] > p->y))
        return 0;
    const double t = (p->y - a[1]) / (b[1] - a[1]), ahead = a[0] + t * (b[0] - a[0]) - p->x;
    p->is_unsure |= fabs(ahead) <= p->margin * (1 + fabs((b[0] - a[0]) / (b[1] - a[1])));
    return ahead <= 0 ? 0 : b[1] > a[1] ? 1 : -1;
}

static bool is_inside(const fp_test_polygon *polygon, probe *p)
{
    int winding = 0;
    for (size_t i = 0, start = 0; i < polygon->count; i++) {
        start = polygon->starts_contour[i] ? i : start;
        const size_t next = i + 1 == polygon->count || polygon->starts_contour[i + 1] ? start : i + 1;
        winding += wind(p, polygon->vertices[i], polygon->vertices[next]);
    }
    switch (polygon->rule) {
    case GLU_TESS_WINDING_NONZERO: return winding != 0;
    case GLU_TESS_WINDING_POSITIVE: return winding >= 1;
    case GLU_TESS_WINDING_NEGATIVE: return winding <= -1;
    case GLU_TESS_WINDING_ABS_GEQ_TWO: return abs(winding) >= 2;
    default: return abs(winding) % 2 == 1;
    }
}

static const char *judge_probe(const fp_test_polygon *polygon, const fp_test_tessellation *result, probe p)
{
    const int expected = is_inside(polygon, &p);
    int covers = 0, outline = 0;
    bool is_clockwise = false;
    for (size_t i = 0, before = 0; i < result->side_count; i++) {
        const fp_test_side *side = &result->sides[i];
        const int step = wind(&p, result->points[side->from], result->points[side->to]);
        covers += step;
        outline += side->is_boundary ? step : 0;
        if (!polygon->is_boundary_only && i % 3 == 2) {
            is_clockwise |= covers < (int)before;
            before = (size_t)abs(covers);
        }
    }
    if (p.is_unsure)
        return NULL;
    if (is_clockwise)
        return "a triangle is clockwise";
    if (covers != expected)
        return covers > expected ? "a point is covered too often" : "a point is not covered";
    return polygon->has_edge_flags && outline != expected ? "the edge flags do not outline the inside" : NULL;
}

static int compare_sides(const void *first, const void *second)
{
    const fp_test_side *a = first, *b = second;
    return a->from != b->from ? (a->from > b->from) - (a->from < b->from) : (a->to > b->to) - (a->to < b->to);
}

/* These hold exactly, however the points are rounded. */
static const char *judge_sides(const fp_test_polygon *polygon, const fp_test_tessellation *result)
{
    static fp_test_side sides[FP_TEST_CORNERS];
    memcpy(sides, result->sides, result->side_count * sizeof *sides);
    qsort(sides, result->side_count, sizeof *sides, compare_sides);
    for (size_t i = 0; i < result->side_count; i++) {
        const fp_test_side reverse = {sides[i].to, sides[i].from, false};
        if (reverse.from == reverse.to || (i > 0 && compare_sides(&sides[i - 1], &sides[i]) == 0))
            return "a side has no length, or comes twice";
        const bool is_shared = bsearch(&reverse, sides, result->side_count, sizeof *sides, compare_sides);
        if ((polygon->has_edge_flags || polygon->is_boundary_only) && is_shared == sides[i].is_boundary)
            return is_shared ? "the boundary has the inside on both sides" : "an inner side has no neighbour";
    }
    return NULL;
}

const char *fp_test_judge(const fp_test_polygon *polygon, const fp_test_tessellation *result)
{
    if (result->worst_weights > 1e-6)
        return "the weights do not give the combined point";
    double margin = 1e-280;
    for (size_t i = 0; i < polygon->count; i++)
        margin = fmax(margin, 1e-12 * fmax(fabs(polygon->vertices[i][0]), fabs(polygon->vertices[i][1])));
    const char *fault = judge_sides(polygon, result);
    fp_test_random random = {result->side_count};
    for (int i = 0; i < SAMPLES && !fault && polygon->count > 0; i++) {
        /* Within three of the polygon's vertices, or three corners in a row of the result. */
        const int side = i % 2 && result->side_count >= 3
                             ? fp_test_random_int(&random, 2, (int)result->side_count - 1)
                             : 0;
        probe p = {.margin = margin};
        double left = 1;
        for (int k = 0; k < 3; k++) {
            const double *corner =
                side ? result->points[result->sides[side - k].from]
                     : polygon->vertices[fp_test_random_int(&random, 0, (int)polygon->count - 1)];
            const double weight = k == 2 ? left : fp_test_random_double(&random, 0, left);
            p.x += weight * corner[0];
            p.y += weight * corner[1];
            left -= weight;
        }
        fault = judge_probe(polygon, result, p);
    }
    return fault;
}
