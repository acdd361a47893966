/* What the tessellator covers, on plain and on degenerate polygons. */
#include "support/tessellation.h"
#include "support/test.h"

#include <math.h>
#include <string.h>

static fp_test_tessellation result;

static double judged_area(const fp_test_polygon *polygon)
{
    assert_true(fp_test_tessellate(&fp_linked_tess, polygon, &result));
    assert_int_equal(result.error, 0);
    const char *fault = fp_test_judge(polygon, &result);
    if (fault)
        fail_msg("%s", fault);
    return fp_test_area(&result);
}

static void each_rule_takes_its_rings(void **state)
{
    (void)state;
    /* Winding numbers 1, 2 and 3 on areas of 20, 12 and 4, and -1 on 1. */
    fp_test_polygon polygon = {.normal = {0, 0, 1}};
    for (int half = 1; half <= 3; half++)
        FP_ADD_CONTOUR(&polygon, -half, -half, half, -half, half, half, -half, half);
    FP_ADD_CONTOUR(&polygon, 5, 0, 5, 1, 6, 1, 6, 0);
    const double areas[] = {25, 37, 36, 1, 16};
    const size_t loops[] = {4, 2, 1, 1, 1};
    for (GLenum i = 0; i < 10; i++) {
        polygon.rule = GLU_TESS_WINDING_ODD + i / 2;
        polygon.is_boundary_only = i % 2;
        assert_near(judged_area(&polygon), areas[i / 2], 0);
        assert_int_equal(result.primitives, i % 2 ? loops[i / 2] : 1);
    }
}

static void touching_needs_no_combine_callback(void **state)
{
    (void)state;
    fp_test_polygon polygon = {.normal = {0, 0, 1}, .lacks_combine = true, .has_edge_flags = true};
    FP_ADD_CONTOUR(&polygon, 0, 0, 4, 0, 4, 4, 0, 4);
    FP_ADD_CONTOUR(&polygon, 4, 1, 6, 1, 6, 2, 4, 2); /* along part of an edge */
    FP_ADD_CONTOUR(&polygon, 4, 4, 5, 4, 5, 5, 4, 5); /* at a corner */
    FP_ADD_CONTOUR(&polygon, 2, 0, 3, 1, 1, 1);       /* a hole with its tip on an edge */
    FP_ADD_CONTOUR(&polygon, -1, 2, 9, 3);            /* a line across it all */
    assert_near(judged_area(&polygon), 18, 0);
    assert_near(fp_test_perimeter(&result), 26 + 2 * M_SQRT2, 1e-12);
    polygon.is_boundary_only = true;
    assert_near(judged_area(&polygon), 18, 0);
    assert_int_equal(result.primitives, 2);
}

static void a_touch_that_rounding_makes_a_crossing_needs_none_either(void **state)
{
    (void)state;
    size_t crossings = 0;
    for (int i = 1; i < 9; i++) {
        const double x = i / 10.0, y = 3 * i / 10.0, next_x = (i + 1) / 10.0, next_y = 3 * (i + 1) / 10.0;
        fp_test_polygon polygon = {.normal = {0, 0, 1}, .has_edge_flags = true};
        FP_ADD_CONTOUR(&polygon, 0, 0, 1, 0, 1, 3);
        FP_ADD_CONTOUR(&polygon, x, y, next_x, next_y, x, next_y);
        assert_near(judged_area(&polygon), 1.515, 1e-12);
        crossings += result.point_count - polygon.count;
        polygon.lacks_combine = true;
        assert_near(judged_area(&polygon), 1.515, 1e-12);
    }
    assert_true(crossings > 0);
}

static void edges_through_one_point_make_one_vertex(void **state)
{
    (void)state;
    /* Every long edge passes through (1/3, 1/3), which no double holds. */
    fp_test_polygon polygon = {.normal = {0, 0, 1}, .has_edge_flags = true};
    for (int i = 0; i < 40; i += 2)
        FP_ADD_CONTOUR(&polygon, 1, i, -1, 1 - 2 * i, -1, -1 - 2 * i, 1, i + 1);
    assert_near(judged_area(&polygon), 20 * (1 / 3.0 + 4 / 3.0), 1e-12);
    assert_int_equal(result.point_count, polygon.count + 1);
}

static void the_crossings_of_a_dense_star_are_all_found(void **state)
{
    (void)state;
    enum { POINTS = 151 };
    fp_test_polygon polygon = {.normal = {0, 0, 1}, .count = POINTS, .starts_contour = {true}};
    for (int i = 0; i < POINTS; i++) {
        polygon.vertices[i][0] = cos(M_PI * i * (POINTS - 1) / POINTS);
        polygon.vertices[i][1] = sin(M_PI * i * (POINTS - 1) / POINTS);
    }
    assert_true(judged_area(&polygon) > 0);
    assert_int_equal(result.point_count - POINTS, POINTS * (POINTS - 3) / 2);
}

static void scale_changes_nothing(void **state)
{
    (void)state;
    static fp_test_tessellation scaled;
    const int exponents[] = {495, 100, -40, -600, -1000, -1066};
    for (size_t i = 0; i < 10 * COUNT_OF(exponents); i++) {
        fp_test_polygon polygon = {.has_edge_flags = true};
        fp_test_random_contours(&polygon, &(fp_test_random){i}, 16);
        assert_true(fp_test_tessellate(&fp_linked_tess, &polygon, &result));
        for (size_t k = 0; k < 2 * polygon.count; k++)
            polygon.vertices[k / 2][k % 2] = ldexp(polygon.vertices[k / 2][k % 2], exponents[i / 10]);
        assert_true(fp_test_tessellate(&fp_linked_tess, &polygon, &scaled));
        assert_int_equal(scaled.side_count, result.side_count);
        for (size_t k = 0; k < result.side_count; k++)
            assert_int_equal(scaled.sides[k].from, result.sides[k].from);
    }
}

static void a_tiny_hole_in_a_huge_polygon_is_kept(void **state)
{
    (void)state;
    fp_test_polygon polygon = {.is_boundary_only = true};
    FP_ADD_CONTOUR(&polygon, -1e150, -1e150, 1e150, -1e150, 0, 1e150);
    FP_ADD_CONTOUR(&polygon, 0, 0, 1e-200, 0, 0, 1e-200);
    assert_true(judged_area(&polygon) > 0);
    assert_int_equal(result.primitives, 2);
    assert_int_equal(result.side_count, 6);
}

static void GLAPIENTRY add_up(const double *corner, double *sums)
{
    static const double *corners[3];
    static int count;
    corners[count++] = corner;
    if (count < 3)
        return;
    const double *a = corners[0], *b = corners[1], *c = corners[2];
    const double area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    assert_true(area > 0);
    sums[0] += area;
    sums[1]++;
    count = 0;
}

/* Thousands of edges meet the sweep line at once. The comb is swept along its teeth instead. */
static void a_large_star_and_comb_are_filled(void **state)
{
    (void)state;
    enum { COUNT = 12000 };
    static double points[COUNT][3];
    fp_test_random random = {7};
    GLUtesselator *tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)add_up);
    for (int is_star = 0; is_star < 2; is_star++) {
        double sums[2] = {0, 0}, area = 0;
        gluTessBeginPolygon(tess, sums);
        gluTessBeginContour(tess);
        for (int i = 0; i < COUNT; i++) {
            const double length = i % (COUNT - 1) ? fp_test_random_double(&random, 1, 9) : 0.5;
            points[i][0] = is_star ? length * cos(2 * M_PI * i / COUNT) : length;
            points[i][1] = is_star ? length * sin(2 * M_PI * i / COUNT) : (double)i / COUNT;
            gluTessVertex(tess, points[i], points[i]);
        }
        gluTessEndContour(tess);
        gluTessEndPolygon(tess);
        for (int i = 0, last = COUNT - 1; i < COUNT; last = i++)
            area += (points[last][0] * points[i][1] - points[last][1] * points[i][0]) / 2;
        assert_near(sums[0], area, 1e-9);
        assert_near(sums[1], COUNT - 2, 0);
    }
    gluDeleteTess(tess);
}

/* The digest pins the result's bits, so the builds for other processors and for the web must agree. */
static void random_polygons_give_the_same_right_answer_everywhere(void **state)
{
    (void)state;
    static const int grids[] = {0, 2, 3, 4, 8, 10, 100};
    uint64_t digest = 0;
    for (unsigned seed = 0; seed < 630; seed++) {
        fp_test_polygon polygon = {.normal = {0, 0, 1},
                                   .rule = GLU_TESS_WINDING_ODD + seed % 5,
                                   .is_boundary_only = seed % 3 == 1,
                                   .has_edge_flags = seed % 3 == 2};
        fp_test_random_contours(&polygon, &(fp_test_random){seed}, grids[seed % COUNT_OF(grids)]);
        assert_true(judged_area(&polygon) > -1e-14);
        for (size_t i = 0; i < result.side_count; i++) {
            uint64_t bits[2];
            memcpy(bits, result.points[result.sides[i].from], sizeof bits);
            digest = fp_test_random_bits(&(fp_test_random){digest + bits[0] + 3 * bits[1]});
        }
    }
    assert_int_equal(digest >> 32, 0x5A74D7FD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_takes_its_rings),
        cmocka_unit_test(touching_needs_no_combine_callback),
        cmocka_unit_test(a_touch_that_rounding_makes_a_crossing_needs_none_either),
        cmocka_unit_test(edges_through_one_point_make_one_vertex),
        cmocka_unit_test(the_crossings_of_a_dense_star_are_all_found),
        cmocka_unit_test(scale_changes_nothing),
        cmocka_unit_test(a_tiny_hole_in_a_huge_polygon_is_kept),
        cmocka_unit_test(a_large_star_and_comb_are_filled),
        cmocka_unit_test(random_polygons_give_the_same_right_answer_everywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
