/* The tessellator beside libGLU's. libGLU is loaded with dlopen, so that its internal calls do not reach
 * fixpipe. Its crossings have only a float's precision. */
#include "support/allocations.h"
#include "support/reference.h"
#include "support/tessellation.h"
#include "support/test.h"

#include <math.h>
#include <stdlib.h>

enum { OURS, THEIRS, LIBRARIES, SIDE = 96 };

static fp_tess_library libraries[LIBRARIES];
static fp_test_tessellation results[LIBRARIES];

static fp_test_polygon random_polygon(unsigned seed, int steps)
{
    fp_test_polygon polygon = {.rule = GLU_TESS_WINDING_ODD + seed % 5, .has_edge_flags = true};
    polygon.normal[2] = (int)(seed / 5 % 3) - 1;
    fp_test_random_contours(&polygon, &(fp_test_random){seed}, steps);
    return polygon;
}

static void run_both(const fp_test_polygon *polygon)
{
    for (int i = 0; i < LIBRARIES; i++)
        assert_true(fp_test_tessellate(&libraries[i], polygon, &results[i]));
}

static bool is_same_point(uint32_t ours, uint32_t theirs)
{
    const double *a = results[OURS].points[ours], *b = results[THEIRS].points[theirs];
    return fabs(a[0] - b[0]) + fabs(a[1] - b[1]) + fabs(a[2] - b[2]) < 1e-5;
}

static void assert_same_sides(unsigned seed)
{
    assert_int_equal(results[OURS].side_count, results[THEIRS].side_count);
    for (size_t i = 0; i < results[OURS].side_count; i++) {
        const fp_test_side a = results[OURS].sides[i];
        bool is_found = false;
        for (size_t k = 0; k < results[THEIRS].side_count && !is_found; k++) {
            const fp_test_side b = results[THEIRS].sides[k];
            is_found =
                is_same_point(a.from, b.from) && is_same_point(a.to, b.to) && a.is_boundary == b.is_boundary;
        }
        if (!is_found)
            fail_msg("seed %u: libGLU lacks side %zu", seed, i);
    }
}

/* Stands the polygon in a plane that is nearest to any of the three axes. */
static void tilt(fp_test_polygon *polygon, unsigned axis)
{
    for (size_t i = 0; i <= polygon->count; i++) {
        double *v = i < polygon->count ? polygon->vertices[i] : polygon->normal;
        const double turned[3] = {v[0], v[1], v[2] + 0.25 * v[0] - 0.5 * v[1]};
        for (unsigned k = 0; k < 3; k++)
            v[(axis + k) % 3] = turned[k];
    }
}

static void without_coincidences_triangles_flags_and_loops_are_libglus(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 900; seed++) {
        fp_test_polygon polygon = random_polygon(seed, 0);
        polygon.is_boundary_only = seed / 15 % 2;
        tilt(&polygon, seed / 30 % 3);
        run_both(&polygon);
        assert_same_sides(seed);
        assert_int_equal(results[OURS].primitives, results[THEIRS].primitives);
        assert_true(results[OURS].worst_weights < 1e-6);
    }
}

static void on_grids_area_and_orientation_are_libglus(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 1500; seed++) {
        fp_test_polygon polygon = random_polygon(seed, 2 << seed / 15 % 4);
        polygon.is_boundary_only = seed / 60 % 2;
        run_both(&polygon);
        assert_near(fp_test_area(&results[OURS]), fp_test_area(&results[THEIRS]), 1e-5);
    }
}

static void combine_is_needed_only_where_libglu_needs_it(void **state)
{
    (void)state;
    static const int grids[] = {0, 2, 3, 4, 7, 10, 100};
    int refused = 0;
    for (unsigned seed = 0; seed < 7000; seed++) {
        fp_test_polygon polygon = random_polygon(seed, grids[seed % COUNT_OF(grids)]);
        polygon.count = polygon.count < 4 + seed % 4 ? polygon.count : 4 + seed % 4;
        polygon.has_edge_flags = seed / 4 % 2;
        polygon.lacks_combine = true;
        run_both(&polygon);
        if (results[OURS].error && results[OURS].error != results[THEIRS].error)
            fail_msg("seed %u: error %u", seed, results[OURS].error);
        refused += results[OURS].error != 0;
    }
    assert_in_range(refused, 2000, 5000);
}

#define MESA(name) ((__typeof__(&(name)))fp_mesa_proc(#name))

/* Red adds up, which shows overlaps. Green is no linear function of the position, which shows diagonals. */
static void draw(const fp_test_tessellation *result, GLubyte *pixels)
{
    __typeof__(&glColor3d) color = MESA(glColor3d);
    __typeof__(&glVertex2d) vertex = MESA(glVertex2d);
    MESA(glClear)(GL_COLOR_BUFFER_BIT);
    MESA(glBegin)(GL_TRIANGLES);
    for (size_t i = 0; i < result->side_count; i++) {
        const double *point = result->points[result->sides[i].from];
        color(0.25, point[0] * point[1], 0);
        vertex(2 * point[0] - 1, 2 * point[1] - 1);
    }
    MESA(glEnd)();
    MESA(glReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void pictures_are_libglus(void **state)
{
    (void)state;
    static GLubyte pictures[LIBRARIES][4 * SIDE * SIDE];
    fp_mesa *mesa = fp_test_open_mesa(FP_MESA_COMPATIBILITY, SIDE, SIDE);
    MESA(glViewport)(0, 0, SIDE, SIDE);
    MESA(glEnable)(GL_CULL_FACE);
    MESA(glEnable)(GL_BLEND);
    MESA(glBlendFunc)(GL_ONE, GL_ONE);
    long covered = 0, differing = 0;
    for (unsigned seed = 0; seed < 150; seed++) {
        fp_test_polygon polygon = random_polygon(seed, 0);
        polygon.has_edge_flags = seed % 2;
        run_both(&polygon);
        for (int i = 0; i < LIBRARIES; i++)
            draw(&results[i], pictures[i]);
        for (size_t i = 0; i < sizeof *pictures; i += 4) {
            const GLubyte *ours = &pictures[OURS][i], *theirs = &pictures[THEIRS][i];
            assert_true(ours[0] <= 64);
            covered += ours[0] != 0;
            differing += ours[0] != theirs[0] || abs(ours[1] - theirs[1]) > 1;
        }
    }
    fp_mesa_close(mesa);
    assert_true(covered > 50000);
    assert_in_range(differing, 0, 2);
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    for (unsigned seed = 0; seed < 24; seed++) {
        fp_test_polygon polygon = random_polygon(seed, 10);
        polygon.is_boundary_only = seed % 2;
        if (seed % 3 == 0) {
            polygon = (fp_test_polygon){.lacks_combine = true};
            FP_ADD_CONTOUR(&polygon, 0, 0, 1, 0, 1, 3);
            FP_ADD_CONTOUR(&polygon, seed / 30.0, seed / 10.0, 0, 3, -1, 3);
        }
        const size_t before = fp_test_allocations();
        assert_true(fp_test_tessellate(&libraries[OURS], &polygon, &results[OURS]));
        const ptrdiff_t held = fp_test_held_bytes();
        for (size_t failing = fp_test_allocations() - before; failing > 0; failing--) {
            fp_test_fail_allocation(failing);
            assert_int_equal(fp_test_tessellate(&libraries[OURS], &polygon, &results[OURS]), failing > 1);
            assert_int_equal(results[OURS].error, failing > 1 ? GLU_OUT_OF_MEMORY : 0);
            assert_int_equal(results[OURS].primitives, 0);
            assert_int_equal(fp_test_held_bytes(), held);
        }
    }
}

static int load_libraries(void **state)
{
    (void)state;
    fp_test_load_libglu();
#define FROM_LIBGLU(name) (__typeof__(&(name)))fp_libglu_proc(#name),
    libraries[OURS] = fp_linked_tess;
    libraries[THEIRS] = (fp_tess_library){FP_EACH_TESS_FUNCTION(FROM_LIBGLU)};
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_coincidences_triangles_flags_and_loops_are_libglus),
        cmocka_unit_test(on_grids_area_and_orientation_are_libglus),
        cmocka_unit_test(combine_is_needed_only_where_libglu_needs_it),
        cmocka_unit_test(pictures_are_libglus),
        cmocka_unit_test(any_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, load_libraries, NULL);
}
