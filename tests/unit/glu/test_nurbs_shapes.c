/* What NURBS come out as: places, attributes, tolerances, areas and cracks. */
#include "unit/glu/nurbs_harness.h"

#include <math.h>

static const nurbs_library *const glu = &our_nurbs;
static const GLenum methods[] = {GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
                                 GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR};
static spline positions, colors, normals, places;

/* Edges of up to 0.2 units, or errors of up to 0.005. */
static GLUnurbs *new_sampler(GLenum method)
{
    GLUnurbs *nurbs = new_recorder(glu);
    const GLfloat unit = method == GLU_PATH_LENGTH || method == GLU_PARAMETRIC_ERROR ? 100 : 1;
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, (GLfloat)method);
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 0.2f * unit);
    gluNurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, 0.005f * unit);
    gluNurbsProperty(nurbs, GLU_U_STEP, 9);
    gluNurbsProperty(nurbs, GLU_V_STEP, 14);
    return nurbs;
}

static void end_surface(GLUnurbs *nurbs)
{
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
    assert_int_equal(recorded.error_count, 0);
    assert_true(recorded.corner_count > 0);
}

static void every_map_is_evaluated_with_its_own_knots(void **state)
{
    (void)state;
    for (int seed = 0; seed < 24; seed++) {
        fp_test_random random = {seed};
        const int order = seed < 2 ? 24 : 2;
        make_spline(&random, seed % 2 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, order, seed < 2 ? 24 : 6,
                    &positions);
        make_spline(&random, GL_MAP2_COLOR_4, 2, 4, &colors);
        make_spline(&random, GL_MAP2_NORMAL, 2, 4, &normals);
        make_spline(&random, GL_MAP2_TEXTURE_COORD_2, 2, 3, &places);
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 200);
        gluBeginSurface(nurbs);
        spline *maps[] = {&colors, &positions, &places, &normals};
        for (size_t i = 0; i < COUNT_OF(maps); i++)
            send_surface(glu, nurbs, maps[i]);
        if (seed % 3 == 0)
            send_loop(glu, nurbs, (loop){{1.5, 1.5}, 0.45, 0, 0});
        end_surface(nurbs);
        for (int i = 0; i < recorded.sample_count; i += 7) {
            const sample *at = &recorded.samples[i];
            double expected[4];
            spline_value(&positions, at->texture[0], at->texture[1], expected);
            assert_array_near(at->position, expected, 3, 1e-5);
            spline_value(&colors, at->texture[0], at->texture[1], expected);
            assert_array_near(at->color, expected, 4, 1e-5);
            spline_value(&normals, at->texture[0], at->texture[1], expected);
            assert_array_near(at->normal, expected, 3, 1e-5);
        }
    }
}

/* Where x and y are u and v, the height shows the error. */
static void check_tolerance(GLenum method, bool is_curve)
{
    const int each = recorded.corners_each;
    for (int i = 0; i < recorded.corner_count; i++) {
        const GLfloat *a = recorded_corner(i), *b = recorded_corner(i / each * each + (i + 1) % each);
        const double across = hypotf(a[0] - b[0], a[1] - b[1]);
        double middle[4];
        spline_value(&positions, (a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0, middle);
        /* A surface's border joins two rows of different steps, and its diagonals are longer. */
        const double slack = is_curve ? 1.001 : 1.5;
        if (method == GLU_PATH_LENGTH)
            assert_true(across <= 0.2 * slack);
        else if (method == GLU_OBJECT_PATH_LENGTH)
            assert_true(hypot(across, a[2] - b[2]) <= 0.2 * slack);
        else if (method == GLU_OBJECT_PARAMETRIC_ERROR)
            assert_near((a[2] + b[2]) / 2.0, middle[2], 0.005 * (is_curve ? 1 : 1.2));
        else if (method == GLU_DOMAIN_DISTANCE)
            assert_true(fabsf(a[0] - b[0]) <= 2.0 / 9 && fabsf(a[1] - b[1]) <= 2.0 / 14 * (is_curve ? 2 : 1));
    }
}

/* Begins a random surface, which the caller may trim. */
static GLUnurbs *begin_random_surface(int seed, GLenum method)
{
    make_spline(&(fp_test_random){seed}, GL_MAP2_VERTEX_3, 2, 5, &positions);
    GLUnurbs *nurbs = new_sampler(method);
    gluBeginSurface(nurbs);
    send_surface(glu, nurbs, &positions);
    return nurbs;
}

static void whole_surfaces_meet_the_tolerance_with_no_crack(void **state)
{
    (void)state;
    for (int seed = 0; seed < 40; seed++) {
        end_surface(begin_random_surface(seed, methods[seed % 5]));
        const measure drawn = measure_recording();
        assert_near(drawn.area, 1, 1e-5);
        assert_near(drawn.length, 4, 1e-5);
        check_tolerance(methods[seed % 5], false);
    }
}

static void curves_meet_the_tolerance(void **state)
{
    (void)state;
    for (int seed = 0; seed < 40; seed++) {
        fp_test_random random = {seed};
        make_spline(&random, GL_MAP2_VERTEX_3, 2, 6, &positions);
        positions.order[0] = positions.count[0] = 1;
        positions.knots[0][0] = 1, positions.knots[0][1] = 2;
        GLUnurbs *nurbs = new_sampler(methods[seed % 5]);
        send_curve(glu, nurbs, &positions);
        gluDeleteNurbsRenderer(nurbs);
        assert_near(measure_recording().length, 1, 1e-5);
        check_tolerance(methods[seed % 5], true);
    }
}

static void a_circle_keeps_within_half_a_pixel(void **state)
{
    (void)state;
    const GLfloat w = sqrtf(0.5f);
    GLUnurbs *nurbs = new_sampler(GLU_PARAMETRIC_ERROR);
    gluNurbsCurve(nurbs, 6, (GLfloat[]){0, 0, 0, 1, 1, 1}, 4,
                  (GLfloat[]){3, 0, 0, 1, 3 * w, 3 * w, 0, w, 0, 3, 0, 1}, 3, GL_MAP1_VERTEX_4);
    gluDeleteNurbsRenderer(nurbs);
    assert_in_range(recorded.corner_count / 2, 10, 40);
    for (int i = 0; i < recorded.corner_count; i += 2) {
        const GLfloat *a = recorded_corner(i), *b = recorded_corner(i + 1);
        assert_near(hypotf(a[0] + b[0], a[1] + b[1]) / 2, 3, 0.005);
    }
}

/* An outline, a hole, an island in that, and another hole. */
static measure send_nested_loops(GLUnurbs *nurbs, int seed)
{
    const loop loops[] = {{{1.5, 1.5}, 0.49, 12, seed},
                          {{1.4, 1.5}, -0.2, 9, seed + 1},
                          {{1.4, 1.5}, 0.1, 5, seed + 2},
                          {{1.7, 1.5}, -0.08, 4, seed + 3}};
    measure total = {0};
    for (int i = 0; i < 4; i++) {
        const measure one = send_loop(glu, nurbs, loops[(i + seed) % 4]);
        total = (measure){total.area + one.area, total.length + one.length};
    }
    return total;
}

static void nested_loops_leave_their_area_with_no_crack(void **state)
{
    (void)state;
    for (int seed = 0; seed < 40; seed++) {
        GLUnurbs *nurbs = begin_random_surface(seed, methods[seed % 5]);
        const measure expected = send_nested_loops(nurbs, seed);
        end_surface(nurbs);
        const measure drawn = measure_recording();
        assert_near(drawn.area, expected.area, 1e-5);
        assert_near(drawn.length, expected.length, 1e-4);
        check_tolerance(methods[seed % 5], false);
        for (int i = 0; i < recorded.corner_count; i += 3) {
            const GLfloat *a = recorded_corner(i), *b = recorded_corner(i + 1), *c = recorded_corner(i + 2);
            assert_true((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]) > -1e-7);
        }
    }
}

static void holes_that_cross_leave_out_their_union(void **state)
{
    (void)state;
    for (int seed = 0; seed < 10; seed++) {
        make_spline(&(fp_test_random){seed}, GL_MAP2_VERTEX_3, 2, 5, &positions);
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 4);
        gluBeginSurface(nurbs);
        send_surface(glu, nurbs, &positions);
        send_loop(glu, nurbs, (loop){{1.5, 1.5}, 50, 5, 1});
        const measure one = send_loop(glu, nurbs, (loop){{1.4, 1.5}, -0.2, 0, 0});
        send_loop(glu, nurbs, (loop){{1.6, 1.5}, -0.2, 0, 0});
        end_surface(nurbs);
        /* Each circle passes through the other's centre, and so loses a third of its rim. */
        const measure drawn = measure_recording();
        assert_near(drawn.area, 1 + 4 * one.area / 3 - 0.2 * 0.2 * sqrt(3) / 2, 2e-3);
        assert_near(drawn.length, 4 + 4 * one.length / 3, 5e-3);
    }
}

static void a_loop_is_cut_off_at_the_domain(void **state)
{
    (void)state;
    const struct {
        loop shape;
        double area;
    } cases[] = {
        {{{1.5, 1.5}, 50, 5, 1}, 1}, {{{1.5, 1.5}, 0.5, 0, 0}, 0.7854}, {{{2, 1}, 0.8, 0, 0}, 0.5027}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make_spline(&(fp_test_random){i}, GL_MAP2_VERTEX_3, 3, 4, &positions);
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 5);
        gluBeginSurface(nurbs);
        send_surface(glu, nurbs, &positions);
        send_loop(glu, nurbs, cases[i].shape);
        end_surface(nurbs);
        assert_near(measure_recording().area, cases[i].area, 1e-3);
    }
}

static void patch_outlines_follow_knots_and_loops(void **state)
{
    (void)state;
    GLfloat knots[] = {1, 1, 1.5f, 2, 2}, points[3][3][3];
    for (int i = 0; i < 27; i++)
        points[i / 9][i / 3 % 3][i % 3] = i % 3 == 2 ? 0 : knots[1 + (i % 3 ? i / 3 % 3 : i / 9)];
    for (int is_trimmed = 0; is_trimmed < 2; is_trimmed++) {
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, GLU_OUTLINE_PATCH);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 2);
        gluBeginSurface(nurbs);
        gluNurbsSurface(nurbs, 5, knots, 5, knots, 9, 3, points[0][0], 2, 2, GL_MAP2_VERTEX_3);
        const double expected =
            is_trimmed ? send_loop(glu, nurbs, (loop){{1.5, 1.5}, 0.4, 0, 0}).length + 8 * 0.4 : 8;
        end_surface(nurbs);
        assert_int_equal(recorded.corners_each, 2);
        assert_near(measure_recording().length, expected, 2e-3);
    }
}

static void a_sphere_has_normals_at_its_poles(void **state)
{
    (void)state;
    const double around[9][2] = {{1, 0},   {1, 1},  {0, 1},  {-1, 1}, {-1, 0},
                                 {-1, -1}, {0, -1}, {1, -1}, {1, 0}};
    GLfloat knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, half_knots[] = {0, 0, 0, 1, 1, 2, 2, 2},
            points[9][5][4];
    for (int k = 0; k < 45; k++) {
        const int i = k / 5, j = k % 5;
        const double w = pow(0.5, (i % 2 + j % 2) / 2.0), radius = around[j][1];
        const double point[4] = {3 + radius * around[i][0], radius * around[i][1], -around[j][0], 1};
        for (int c = 0; c < 4; c++)
            points[i][j][c] = w * point[c];
    }
    GLUnurbs *nurbs = new_recorder(glu);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 12, knots, 8, half_knots, 20, 4, points[0][0], 3, 3, GL_MAP2_VERTEX_4);
    end_surface(nurbs);
    int at_poles = 0;
    for (const sample *at = recorded.samples; at < recorded.samples + recorded.sample_count; at++) {
        assert_array_near(at->normal, ((GLfloat[]){at->position[0] - 3, at->position[1], at->position[2]}), 3,
                          2e-3);
        at_poles += fabsf(at->position[2]) > 0.99999f;
    }
    assert_true(at_poles >= 16);
}

static void culling_drops_only_patches_out_of_view(void **state)
{
    (void)state;
    GLfloat knots[] = {0, 0, 1, 2, 2}, ends[] = {0, 0, 1, 1};
    GLfloat points[] = {0, 0, 0, 0, 1, 0, 2, 0, 0, 2, 1, 0, 5, 0, 0, 5, 1, 0};
    GLfloat all[] = {0, 0, 2, 0, 2, 1, 0, 1, 0, 0};
    for (int variant = 0; variant < 4; variant++) {
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsProperty(nurbs, GLU_CULLING, variant & 1);
        gluBeginSurface(nurbs);
        gluNurbsSurface(nurbs, 5, knots, 4, ends, 6, 3, points, 2, 2, GL_MAP2_VERTEX_3);
        if (variant & 2) {
            gluBeginTrim(nurbs);
            gluPwlCurve(nurbs, 5, all, 2, GLU_MAP1_TRIM_2);
            gluEndTrim(nurbs);
        }
        end_surface(nurbs);
        assert_near(measure_recording().area, variant & 1 ? 2 : 5, 1e-5);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_map_is_evaluated_with_its_own_knots),
        cmocka_unit_test(whole_surfaces_meet_the_tolerance_with_no_crack),
        cmocka_unit_test(curves_meet_the_tolerance),
        cmocka_unit_test(a_circle_keeps_within_half_a_pixel),
        cmocka_unit_test(nested_loops_leave_their_area_with_no_crack),
        cmocka_unit_test(holes_that_cross_leave_out_their_union),
        cmocka_unit_test(a_loop_is_cut_off_at_the_domain),
        cmocka_unit_test(patch_outlines_follow_knots_and_loops),
        cmocka_unit_test(a_sphere_has_normals_at_its_poles),
        cmocka_unit_test(culling_drops_only_patches_out_of_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
