/* The ordering API. An order is judged by casting rays: each must meet the pieces from far to near. */
#include "support/test.h"

#include "math/vector.h"
#include "support/allocations.h"
#include "support/random.h"

#include <GL/fixpipe.h>
#include <errno.h>
#include <float.h>
#include <string.h>

enum { STRIDE = 4, MOST_VERTICES = 3 * 20000, RAYS = 1500 };

static const fixpipe_sort_method exact_methods[] = {FIXPIPE_SORT_NEWELL, FIXPIPE_SORT_BSP};
static const float from_above[16] = {[0] = 1, [5] = 1, [10] = -1, [15] = 1};

/* The attribute is a linear function of the position, so it can be checked at any new corner. */
static float vertices[MOST_VERTICES][STRIDE];
static size_t vertex_count;

static double attribute_at(double x, double y, double z)
{
    return x + 2 * y - 3 * z;
}

static void add(double x, double y, double z)
{
    const float vertex[STRIDE] = {(float)x, (float)y, (float)z, (float)attribute_at(x, y, z)};
    memcpy(vertices[vertex_count++], vertex, sizeof vertex);
}

static fixpipe_polygons take_triangles(void)
{
    const fixpipe_polygons all = {.count = vertex_count / 3, .vertices = vertices[0], .attributes = 1};
    vertex_count = 0;
    return all;
}

static fixpipe_polygons soup(uint64_t seed, int count, double size)
{
    fp_test_random random = {seed};
    for (int i = 0; i < count; i++) {
        double at[4][3];
        for (int k = 0; k < 12; k++)
            at[k / 3][k % 3] = fp_test_random_double(&random, -1, 1) * (k < 3 ? 1 : size);
        for (int k = 1; k < 4; k++)
            add(at[0][0] + at[k][0], at[0][1] + at[k][1], at[0][2] + at[k][2]);
    }
    return take_triangles();
}

static fixpipe_polygons cycle(void)
{
    for (int i = 0; i < 3; i++) {
        const double c = cos(i * 2 * M_PI / 3);
        const double s = sin(i * 2 * M_PI / 3);
        static const double corners[3][3] = {{-1, -0.6, -0.3}, {1, -0.3, 0.3}, {-1, -0.1, -0.3}};
        for (int k = 0; k < 3; k++)
            add(c * corners[k][0] - s * corners[k][1], s * corners[k][0] + c * corners[k][1], corners[k][2]);
    }
    return take_triangles();
}

static fixpipe_polygons sphere(int steps)
{
    static const int offsets[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < 6 * steps * steps; i++) {
        const int column = i / 6 % steps + offsets[i % 6][0];
        const int row = i / 6 / steps + offsets[i % 6][1];
        const double ring = sin(M_PI * row / steps);
        add(ring * cos(2 * M_PI * column / steps), cos(M_PI * row / steps),
            ring * sin(2 * M_PI * column / steps));
    }
    return take_triangles();
}

/* How far along the ray it meets the inside of a triangle; 0 if it does not. */
static double meet(const double origin[3], const double direction[3], const float *const corners[3])
{
    double edges[3][3];
    for (int k = 0; k < 3; k++) {
        edges[0][k] = (double)corners[1][k] - corners[0][k];
        edges[1][k] = (double)corners[2][k] - corners[0][k];
        edges[2][k] = origin[k] - corners[0][k];
    }
    double p[3];
    double q[3];
    fp_vec3_cross(p, direction, edges[1]);
    fp_vec3_cross(q, edges[2], edges[0]);
    const double determinant = fp_vec3_dot(edges[0], p);
    const double u = fp_vec3_dot(edges[2], p) / determinant;
    const double v = fp_vec3_dot(direction, q) / determinant;
    const bool is_inside = fabs(determinant) > 1e-7 && u > 1e-3 && v > 1e-3 && u + v < 1 - 1e-3;
    return is_inside ? fmax(fp_vec3_dot(edges[1], q) / determinant, 0) : 0;
}

/* Spares most triangles the full test, which is slow under emulation. The ray's direction has z = -1. */
static bool is_beside(const double *origin, const double *direction, const float *const corners[3])
{
    int on_the_right = 0;
    for (int k = 0; k < 3; k++)
        on_the_right += corners[k][0] > origin[0] + direction[0] * (origin[2] - corners[k][2]);
    return on_the_right % 3 == 0;
}

/* Rays run towards -z, from `eye` or, if that is NULL, in parallel. */
static int wrong_rays(const fixpipe_sorted *sorted, const double *eye)
{
    fp_test_random random = {7};
    int wrong = 0;
    int deep = 0;
    for (int ray = 0; ray < RAYS; ray++) {
        const double x = fp_test_random_double(&random, -1, 1);
        const double y = fp_test_random_double(&random, -1, 1);
        const double *origin = eye ? eye : (double[]){x, y, 10};
        const double direction[3] = {eye ? x / 2 : 0, eye ? y / 2 : 0, -1};
        double last = INFINITY;
        for (const unsigned *at = sorted->indices; at < sorted->indices + sorted->index_count; at += 3) {
            const float *corners[3];
            for (int k = 0; k < 3; k++)
                corners[k] = sorted->vertices + (size_t)STRIDE * at[k];
            if (is_beside(origin, direction, corners))
                continue;
            const double distance = meet(origin, direction, corners);
            wrong += distance > last + 1e-4;
            deep += distance > 0 && last < INFINITY;
            last = distance > 0 ? distance : last;
        }
    }
    assert_true(deep > 10);
    return wrong;
}

static fixpipe_sorted sort(fixpipe_sorter *sorter, const double *eye)
{
    float mvp[16] = {[0] = 1, [5] = 1, [10] = -1, [11] = -1};
    for (int k = 0; k < 4 && eye; k++)
        mvp[12 + k] = (float)(k < 2 ? -eye[k] : eye[2] - (k == 2 ? 0.1 : 0));
    fixpipe_sorted sorted;
    assert_true(fixpipe_sort(sorter, eye ? mvp : from_above, FIXPIPE_BACK_TO_FRONT, &sorted));
    return sorted;
}

/* Signed, so it also sees a piece that has been turned over. */
static double shadow_area(const float *a, const float *b, const float *c)
{
    return ((double)b[0] - a[0]) * (c[1] - a[1]) - ((double)b[1] - a[1]) * (c[0] - a[0]);
}

static void assert_pieces_make_up_the_triangles(const fixpipe_sorted *sorted, size_t count)
{
    static double areas[MOST_VERTICES / 3];
    memset(areas, 0, sizeof areas);
    for (const fixpipe_piece *piece = sorted->pieces; piece < sorted->pieces + sorted->count; piece++) {
        const float *first = sorted->vertices + (size_t)STRIDE * piece->first;
        for (size_t k = 0; k < piece->corners; k++) {
            const float *at = first + STRIDE * k;
            assert_near(at[3], attribute_at(at[0], at[1], at[2]), 1e-5);
            areas[piece->source] += k >= 2 ? shadow_area(first, at - STRIDE, at) : 0;
        }
    }
    for (size_t i = 0; i < count; i++)
        assert_near(areas[i], shadow_area(vertices[3 * i], vertices[3 * i + 1], vertices[3 * i + 2]), 1e-5);
}

/* One of the eyes is among the polygons. */
static void assert_exact_from_everywhere(fixpipe_polygons polygons)
{
    const double *eyes[] = {NULL, (double[]){0, 0, 3}, (double[]){0.7, -0.4, 2}, (double[]){0.3, 0.2, 1.1}};
    for (size_t m = 0; m < COUNT_OF(exact_methods); m++) {
        fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, exact_methods[m]);
        for (size_t e = 0; e < COUNT_OF(eyes); e++) {
            const fixpipe_sorted sorted = sort(sorter, eyes[e]);
            assert_true(sorted.is_exact);
            assert_int_equal(wrong_rays(&sorted, eyes[e]), 0);
            assert_pieces_make_up_the_triangles(&sorted, polygons.count);
        }
        fixpipe_destroy_sorter(sorter);
    }
}

static void a_cycle_needs_a_split(void **state)
{
    (void)state;
    const fixpipe_polygons polygons = cycle();
    assert_exact_from_everywhere(polygons);
    fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_BARYCENTER);
    const fixpipe_sorted sorted = sort(sorter, NULL);
    assert_int_equal(sorted.count, 3);
    assert_false(sorted.is_exact);
    assert_true(wrong_rays(&sorted, NULL) > 10);
    fixpipe_destroy_sorter(sorter);
}

static void soups_are_exact(void **state)
{
    (void)state;
    assert_exact_from_everywhere(soup(1, 30, 1.5));
    assert_exact_from_everywhere(soup(2, 400, 0.25));
}

static void a_sphere_is_not_split(void **state)
{
    (void)state;
    const fixpipe_polygons polygons = sphere(40);
    for (size_t m = 0; m < COUNT_OF(exact_methods); m++) {
        fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, exact_methods[m]);
        const double eye[3] = {0.3, 0.5, 3};
        const fixpipe_sorted sorted = sort(sorter, eye);
        assert_int_equal(sorted.count, polygons.count);
        assert_int_equal(wrong_rays(&sorted, eye), 0);
        fixpipe_destroy_sorter(sorter);
    }
}

static void a_large_soup_is_exact(void **state)
{
    (void)state;
    const fixpipe_polygons polygons = soup(6, 17000, 0.02);
    fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_NEWELL);
    const fixpipe_sorted sorted = sort(sorter, NULL);
    assert_pieces_make_up_the_triangles(&sorted, polygons.count);
    assert_int_equal(wrong_rays(&sorted, NULL), 0);
    fixpipe_destroy_sorter(sorter);
}

/* One triangle of many stands out of the surface, which a sample is unlikely to notice. */
static void a_spike_spoils_a_sphere(void **state)
{
    (void)state;
    const fixpipe_polygons polygons = sphere(20);
    vertex_count = 3 * (size_t)401;
    add(-0.6, -0.6, 0.2);
    add(0.6, -0.6, 0.2);
    add(0, 0.3, 1.6);
    vertex_count = 0;
    assert_exact_from_everywhere(polygons);
}

/* The pile is deep enough for Newell's algorithm to hand over to the tree. */
static void coplanar_polygons_keep_their_order(void **state)
{
    (void)state;
    static const size_t counts[] = {40, 6000};
    for (size_t trial = 0; trial < COUNT_OF(counts) * COUNT_OF(exact_methods); trial++) {
        fp_test_random random = {3};
        for (size_t i = 0; i < 3 * counts[trial / 2]; i++) {
            const double radius = fp_test_random_double(&random, 0.3, 1);
            const double x = radius * cos((double)(i % 3) * 2 * M_PI / 3);
            const double y = radius * sin((double)(i % 3) * 2 * M_PI / 3);
            add(x, y, 0.3 * x - 0.7 * y + 0.1);
        }
        const fixpipe_polygons polygons = take_triangles();
        fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, exact_methods[trial % 2]);
        fixpipe_sorted sorted = sort(sorter, NULL);
        assert_int_equal(sorted.count, polygons.count);
        for (size_t i = 0; i < sorted.count; i++)
            assert_int_equal(sorted.pieces[i].source, i);
        if (trial < 2) {
            assert_true(fixpipe_sort(sorter, from_above, FIXPIPE_FRONT_TO_BACK, &sorted));
            assert_int_equal(sorted.pieces[0].source, polygons.count - 1);
        }
        fixpipe_destroy_sorter(sorter);
    }
}

static void degenerate_polygons_end(void **state)
{
    (void)state;
    static const float values[] = {0,     0,        1,   1,       -1, 1 + FLT_EPSILON, 1e-7F, FLT_TRUE_MIN,
                                   1e20F, -FLT_MAX, NAN, INFINITY};
    fp_test_random random = {4};
    bool is_finite[150];
    memset(is_finite, true, sizeof is_finite);
    for (size_t i = 0; i < 9 * COUNT_OF(is_finite); i++) {
        const float value = values[fp_test_random_int(&random, 0, i % 45 < 9 ? COUNT_OF(values) - 1 : 7)];
        vertices[i / 3][i % 3] = value;
        is_finite[i / 9] &= isfinite(value) != 0;
    }
    const fixpipe_polygons polygons = {
        .count = COUNT_OF(is_finite), .vertices = vertices[0], .attributes = 1};
    for (int method = 0; method <= FIXPIPE_SORT_BARYCENTER; method++) {
        fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, (fixpipe_sort_method)method);
        for (int view = 0; view < 2; view++) {
            const fixpipe_sorted sorted = sort(sorter, view ? (double[]){0, 0, 1} : NULL);
            bool is_there[COUNT_OF(is_finite)] = {false};
            for (size_t i = 0; i < sorted.count; i++)
                is_there[sorted.pieces[i].source] = true;
            assert_memory_equal(is_there, is_finite, sizeof is_there);
        }
        fixpipe_destroy_sorter(sorter);
    }
}

static void points_lines_and_quads_take_their_places(void **state)
{
    (void)state;
    static const float places[][3] = {{-1, -1, 0},   {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {0, 0, 1},
                                      {0.5F, 0, -1}, {5, 5, 0},  {6, 5, 1}, {6, 6, 0},  {5, 6, 1}};
    /* A point, a line through the quad, nothing, the quad, and a bent quad. */
    const fixpipe_polygons polygons = {5, places[0], 0, (unsigned[]){1, 2, 0, 4, 4},
                                       (unsigned[]){4, 4, 5, 0, 1, 2, 3, 6, 7, 8, 9}};
    fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_NEWELL);
    const fixpipe_sorted sorted = sort(sorter, NULL);
    char order[16] = "";
    for (size_t i = 0; i < sorted.count; i++)
        if (sorted.pieces[i].source < 4)
            order[strlen(order)] = (char)('0' + sorted.pieces[i].corners);
    assert_string_equal(order, "2421");
    assert_int_equal(sorted.count, 6);
    assert_int_equal(sorted.index_count, 12);
    fixpipe_destroy_sorter(sorter);
}

static void mistakes_are_refused(void **state)
{
    (void)state;
    assert_null(fixpipe_create_sorter(NULL, FIXPIPE_SORT_BSP));
    assert_null(fixpipe_create_sorter(&(fixpipe_polygons){.count = 1}, FIXPIPE_SORT_BSP));
    assert_null(fixpipe_create_sorter(&(fixpipe_polygons){.attributes = SIZE_MAX}, FIXPIPE_SORT_BSP));
    assert_null(fixpipe_create_sorter(&(fixpipe_polygons){0}, (fixpipe_sort_method)3));
    assert_int_equal(errno, EINVAL);
    for (int method = 0; method <= FIXPIPE_SORT_BARYCENTER; method++) {
        fixpipe_sorter *sorter = fixpipe_create_sorter(&(fixpipe_polygons){0}, (fixpipe_sort_method)method);
        fixpipe_sorted sorted;
        assert_false(fixpipe_sort(sorter, (float[16]){0}, FIXPIPE_BACK_TO_FRONT, &sorted));
        assert_false(fixpipe_sort(sorter, (float[16]){NAN}, FIXPIPE_BACK_TO_FRONT, &sorted));
        assert_false(fixpipe_sort(sorter, from_above, (fixpipe_sort_direction)2, &sorted));
        assert_int_equal(sort(sorter, NULL).count, 0);
        fixpipe_destroy_sorter(sorter);
    }
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    for (int trial = 0; trial < 4; trial++) {
        const fixpipe_polygons polygons = trial < 3 ? soup(5, 12, 1.5) : sphere(12);
        const int method = trial < 3 ? trial : FIXPIPE_SORT_BSP;
        size_t failures = 0;
        for (bool failed = true; failed; failures += failed) {
            const size_t before = fp_test_allocations();
            fp_test_fail_allocation(failures + 1);
            fixpipe_sorter *sorter = fixpipe_create_sorter(&polygons, (fixpipe_sort_method)method);
            fixpipe_sorted sorted;
            failed = !sorter || !fixpipe_sort(sorter, from_above, FIXPIPE_BACK_TO_FRONT, &sorted);
            fp_test_fail_allocation(0);
            assert_int_equal(failed, fp_test_allocations() - before > failures);
            assert_true(!failed || errno == ENOMEM);
            if (sorter) {
                sorted = sort(sorter, NULL);
                assert_pieces_make_up_the_triangles(&sorted, polygons.count);
            }
            fixpipe_destroy_sorter(sorter);
        }
        assert_true(failures > 5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cycle_needs_a_split),   cmocka_unit_test(soups_are_exact),
        cmocka_unit_test(a_sphere_is_not_split),   cmocka_unit_test(a_large_soup_is_exact),
        cmocka_unit_test(a_spike_spoils_a_sphere), cmocka_unit_test(coplanar_polygons_keep_their_order),
        cmocka_unit_test(degenerate_polygons_end), cmocka_unit_test(points_lines_and_quads_take_their_places),
        cmocka_unit_test(mistakes_are_refused),    cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
