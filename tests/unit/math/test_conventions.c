/* Other conventions' projections and viewports, RHW and rays, on the instruction set that FIXPIPE_ISA names.
 */
#include "support/test.h"

#include "support/random.h"

#include <GL/fixpipe_math.h>

#include <math.h>
#include <string.h>

enum { UNKNOWN_CONVENTION = 8 };

static fixpipe_view view_in(unsigned conventions)
{
    fixpipe_view view = {.viewport = {0, 0, 640, 480}, .depth_range = {0, 1}, .conventions = conventions};
    fixpipe_matrix_identity(view.modelview);
    fixpipe_matrix_identity(view.projection);
    return view;
}

static fixpipe_view direct3d_view(void)
{
    fixpipe_view view = view_in(FIXPIPE_DIRECT3D);
    assert_true(fixpipe_matrix_lens(view.projection, 1, 1, 1, 100, view.conventions));
    return view;
}

/* `out` gets the divided x, y and z, and w. */
static void divide(double out[4], const double m[16], double x, double y, double z)
{
    fixpipe_matrix_transform(out, m, (double[]){x, y, z, 1});
    for (int i = 0; i < 3; i++)
        out[i] /= out[3];
}

static void direct3d_example(void **state)
{
    (void)state;
    /* Row-vector matrices, written by rows. */
    const double c = sqrt(3) / 2;
    const double steps[4][16] = {{3, 0, 0, 0, 0, 3, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1},
                                 {0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1},
                                 {c, -0.5, 0, 0, 0.5, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1},
                                 {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -10, 0, 40, 1}};
    fixpipe_view view = direct3d_view();
    for (int i = 0; i < 4; i++)
        fixpipe_matrix_concatenate(view.modelview, view.modelview, steps[i]);
    double m[16];
    fixpipe_matrix_identity(m);
    fixpipe_matrix_translate(m, -10, 0, 40);
    fixpipe_matrix_rotate(m, -30, 0, 0, 1);
    fixpipe_matrix_rotate(m, 90, 0, 1, 0);
    fixpipe_matrix_scale(m, 3, 3, 3);
    assert_array_near(view.modelview, m, 16, 1e-15);

    double out[4];
    divide(out, view.modelview, 0, 1, 0);
    assert_array_near(out, ((double[]){-8.5, 2.598, 40, 1}), 4, 1e-4);
    divide(out, view.projection, 0, 0, 40);
    assert_array_near(out, ((double[]){0, 0, 100.0 * (40 - 1) / (100 - 1) / 40, 40}), 4, 1e-15);

    float rhw[4];
    assert_true(fixpipe_project_rhw_f(&view, 1, (float[]){0, 1, 0}, 0, rhw, 0, NULL));
    assert_array_near(rhw, ((double[]){252, 224.41}), 2, 0.005);
    assert_array_near(rhw + 2, ((double[]){0.984848, 0.025}), 2, 1e-6);

    /* The folded matrix comes out as a row-vector one too: its second row plus its fourth. */
    assert_true(fixpipe_matrix_fold(m, &view));
    for (int i = 0; i < 3; i++)
        assert_near((m[4 + i] + m[12 + i]) / (m[7] + m[15]), rhw[i], 2e-5);
    assert_near(m[7] + m[15], 40, 1e-13);
}

static void clip_rectangle(void **state)
{
    (void)state;
    fixpipe_view view = view_in(FIXPIPE_DIRECT3D);
    memcpy(view.viewport, (double[]){10, 20, 640, 480}, sizeof view.viewport);
    assert_true(fixpipe_matrix_clip_rectangle(view.projection, -1, 1, 2, 2));
    assert_array_near(view.projection, view.modelview, 16, 0);
    assert_true(fixpipe_matrix_clip_rectangle(view.projection, -0.5, 0.75, 3, 1.25));
    double points[2][3] = {{2, 0.1, 0.3}, {-0.6, 0.8, 0.3}};
    unsigned char codes[2];
    assert_true(fixpipe_project_d(&view, 2, points, 0, points, 0, codes));
    assert_array_near(points[0], ((double[]){10 + 2.5 * 640 / 3, 20 + 0.65 * 480 / 1.25, 0.3}), 3, 1e-12);
    assert_array_near(codes, ((int[]){0, FIXPIPE_CLIP_LEFT | FIXPIPE_CLIP_TOP}), 2, 0);
}

static void newman_and_sproull(void **state)
{
    (void)state;
    const double d = 60;
    const double h = 15;
    const double f = 500;
    double whole[16];
    double factored[16];
    double out[4];
    fixpipe_matrix_identity(whole);
    fixpipe_matrix_identity(factored);
    assert_true(fixpipe_matrix_lens(whole, d / h, d / h, d, f, FIXPIPE_DIRECT3D));
    divide(out, whole, 7, -11, 90);
    assert_array_near(out, ((double[]){d * 7 / (h * 90), d * -11 / (h * 90), f * (1 - d / 90) / (f - d)}), 3,
                      1e-15);
    assert_true(fixpipe_matrix_lens(factored, 1, 1, d, f, FIXPIPE_DIRECT3D));
    fixpipe_matrix_scale(factored, d / h, d / h, 1);
    assert_array_near(whole, factored, 16, 0);
}

static void pinhole(void **state)
{
    (void)state;
    double m[16];
    double out[4];
    fixpipe_matrix_identity(m);
    assert_true(fixpipe_matrix_pinhole(m, 4));
    divide(out, m, 3, 5, 10);
    assert_array_near(out, ((double[]){4 * 3 / 10.0, 4 * 5 / 10.0, 0.9, 10 / 4.0}), 4, 1e-15);

    const double c = 2;
    const double rows[16] = {-c, 0, 0, 0, 0, -c, 0, 0, 0, 0, 1, -1, 0, 0, 1, 0};
    fixpipe_matrix_identity(m);
    assert_true(fixpipe_matrix_pinhole(m, -c));
    divide(out, m, 3, 5, -10);
    assert_array_near(out, ((double[]){-c * 3 / -10, -c * 5 / -10, (-10 - 1) / -10.0, 5}), 4, 1e-15);
    fixpipe_matrix_transpose(m, m);
    for (int i = 0; i < 16; i++)
        assert_near(-c * m[i], rows[i], 0);
}

static void lens_in_every_convention(void **state)
{
    (void)state;
    double lens[16];
    double perspective[16];
    fixpipe_matrix_identity(lens);
    fixpipe_matrix_identity(perspective);
    assert_true(fixpipe_matrix_lens(lens, 0.5, 1, 3, 70, 0));
    assert_true(fixpipe_matrix_perspective(perspective, 90, 2, 3, 70));
    assert_array_near(lens, perspective, 16, 1e-14);

    static const double planes[][2] = {{2, 50}, {50, 2}, {2, INFINITY}, {INFINITY, 2}};
    for (unsigned conventions = 0; conventions <= FIXPIPE_DIRECT3D; conventions++) {
        for (size_t i = 0; i < COUNT_OF(planes); i++) {
            fixpipe_view view = view_in(conventions);
            assert_true(fixpipe_matrix_lens(view.projection, 2, 3, planes[i][0], planes[i][1], conventions));
            for (int end = 0; end < 2; end++) {
                const double distance = fmin(planes[i][end], 1e15);
                const double z = conventions & FIXPIPE_LEFT_HANDED ? distance : -distance;
                double point[3] = {distance / 4, distance / 6, z};
                assert_true(fixpipe_project_d(&view, 1, point, 0, point, 0, NULL));
                assert_array_near(point, ((double[]){480, conventions & FIXPIPE_UPPER_LEFT ? 120 : 360, end}),
                                  3, 1e-12);
            }
        }
    }
}

static void clip_control_there_and_back(void **state)
{
    (void)state;
    fixpipe_view view = view_in(FIXPIPE_UPPER_LEFT | FIXPIPE_ZERO_TO_ONE);
    view.depth_range[0] = 0.2;
    view.depth_range[1] = 0.9;
    const double points[4][3] = {{-1, 1, 0}, {0.5, -0.5, 1}, {0, 0, -0.01}, {0, 1.5, 1.01}};
    const int expected[4] = {0, 0, FIXPIPE_CLIP_NEAR, FIXPIPE_CLIP_TOP | FIXPIPE_CLIP_FAR};
    double out[12];
    unsigned char codes[4];
    assert_true(fixpipe_project_d(&view, 4, points, 0, out, 0, codes));
    assert_array_near(out, ((double[]){0, 0, 0.2, 480, 360, 0.9}), 6, 1e-15);
    assert_array_near(codes, expected, 4, 0);
    assert_true(fixpipe_unproject_d(&view, 4, out, 0, out, 0, codes));
    assert_array_near(codes, expected, 4, 0);
    for (size_t i = 0; i < 4; i++)
        assert_array_near(out + 3 * i, points[i], 3, 1e-15);
}

static void rhw_divides_only_between_the_planes(void **state)
{
    (void)state;
    fp_test_random random = {3};
    for (int round = 0; round < 200; round++) {
        fixpipe_view view = view_in(round % 2 ? FIXPIPE_DIRECT3D : FIXPIPE_LEFT_HANDED);
        const double z_near = fp_test_random_double(&random, 0.1, 3);
        const double z_far = fp_test_random_double(&random, 10, 1000);
        assert_true(fixpipe_matrix_lens(view.projection, 1, 1, z_near, z_far, view.conventions));
        const double distances[] = {z_near, z_far, 0.999 * z_near, 1.001 * z_far, 0, -5};
        for (size_t i = 0; i < COUNT_OF(distances); i++) {
            const double w = distances[i];
            double out[4];
            unsigned char code = 0;
            assert_true(fixpipe_project_rhw_d(&view, 1, (double[]){0.01, 0, w}, 0, out, 0, &code));
            assert_near(out[3], i < 2 ? 1 / w : 0, 0);
            assert_near(out[0], (320 * 0.01 + 320 * w) / (i < 2 ? w : 1), 1e-9);
            assert_int_equal(code != 0, i >= 2);
        }
    }
}

static void rhw_for_any_length_and_stride(void **state)
{
    (void)state;
    enum { MOST = 300 };
    static float floats[MOST][3];
    static float packed[MOST + 1][4];
    static double doubles[MOST][3];
    static double wide[MOST + 1][4];
    static double in_place[MOST][5];
    const fixpipe_view view = direct3d_view();
    fp_test_random random = {5};
    for (size_t count = 1; count <= MOST; count += count < 40 ? 1 : 65) {
        for (size_t i = 0; i < 3 * count; i++)
            in_place[i / 3][i % 3] = doubles[i / 3][i % 3] = floats[i / 3][i % 3] =
                (float)fp_test_random_double(&random, -10, 110);
        unsigned char codes[MOST];
        assert_true(fixpipe_project_rhw_f(&view, count, floats, 0, packed, 0, codes));
        assert_true(fixpipe_project_rhw_d(&view, count, doubles, 0, wide, 0, NULL));
        assert_true(fixpipe_project_rhw_d(&view, count, in_place, 40, in_place, 40, NULL));
        assert_true(packed[count][0] == 0 && wide[count][0] == 0);
        for (size_t i = 0; i < count; i++) {
            double plain[3];
            unsigned char code = 0;
            assert_true(fixpipe_project_d(&view, 1, doubles[i], 0, plain, 0, &code));
            assert_int_equal(codes[i], code);
            const bool is_divided = !(code & (FIXPIPE_CLIP_NEAR | FIXPIPE_CLIP_FAR));
            assert_near(wide[i][3], is_divided ? 1 / doubles[i][2] : 0, 0);
            assert_array_near(wide[i], plain, is_divided ? 3 : 0, 0);
            for (int axis = 0; axis < 4; axis++)
                assert_true(packed[i][axis] == (float)wide[i][axis] && in_place[i][axis] == wide[i][axis]);
            assert_true(in_place[i][4] == 0);
        }
    }
    assert_false(fixpipe_project_rhw_f(&view, 2, floats, 0, packed, 12, NULL));
    assert_false(fixpipe_project_rhw_f(&view, 2, packed, 0, packed, 0, NULL));
}

static void assert_ray(const fixpipe_view *view, double x, double y, double height, const double expected[6])
{
    double ray[6];
    assert_true(fixpipe_mouse_ray(ray, ray + 3, view, x, y, height));
    assert_array_near(ray, expected, 6, 1e-12);
}

static void mouse_rays(void **state)
{
    (void)state;
    const double third = sqrt(1 / 3.0);
    static const double planes[][2] = {{2, 50}, {50, 2}, {2, INFINITY}, {INFINITY, 2}};
    for (unsigned conventions = 0; conventions <= FIXPIPE_DIRECT3D; conventions++) {
        for (size_t i = 0; i < COUNT_OF(planes); i++) {
            fixpipe_view view = view_in(conventions);
            view.viewport[0] = 30;
            view.viewport[1] = 20;
            assert_true(fixpipe_matrix_lens(view.projection, 1, 1, planes[i][0], planes[i][1], conventions));
            fixpipe_matrix_translate(view.modelview, -100, 0, 0);
            const double y = conventions & FIXPIPE_UPPER_LEFT ? -1 : 1;
            const double z = conventions & FIXPIPE_LEFT_HANDED ? 1 : -1;
            const double corner[6] = {98, 2 * y, 2 * z, -third, y * third, z * third};
            assert_ray(&view, 30, 100, 600, corner);
            assert_ray(&view, 30, 500, 0, corner);
        }
    }
    fixpipe_view parallel = view_in(0);
    assert_true(fixpipe_matrix_ortho(parallel.projection, 0, 64, 0, 48, -5, 5));
    assert_ray(&parallel, 100, 80, 480, (double[]){10, 40, 5, 0, 0, -1});
}

static void refusals_change_nothing(void **state)
{
    (void)state;
    fixpipe_view view = view_in(0);
    double *m = view.projection;
    static const double lenses[][4] = {
        {0, 1, 1, 9}, {1, 0, 1, 9},   {1, 1, 0, 9},   {1, 1, 1, -9},
        {1, 1, 4, 4}, {NAN, 1, 1, 9}, {1, 1, 1, NAN}, {1, 1, INFINITY, INFINITY}};
    for (size_t i = 0; i < COUNT_OF(lenses); i++)
        assert_false(fixpipe_matrix_lens(m, lenses[i][0], lenses[i][1], lenses[i][2], lenses[i][3], 0));
    assert_false(fixpipe_matrix_lens(m, 1, 1, 1, 9, UNKNOWN_CONVENTION));
    assert_false(fixpipe_matrix_pinhole(m, 0) || fixpipe_matrix_pinhole(m, NAN));
    assert_false(fixpipe_matrix_clip_rectangle(m, -1, 1, 0, 2) ||
                 fixpipe_matrix_clip_rectangle(m, NAN, 1, 2, 2));
    assert_false(fixpipe_matrix_fold(m, NULL));

    fixpipe_view bad[] = {view, view, view, view};
    bad[0].conventions = UNKNOWN_CONVENTION;
    bad[1].viewport[2] = 0;
    bad[2].modelview[0] = 0;
    bad[3].projection[5] = NAN;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_false(fixpipe_mouse_ray(m, m + 3, &bad[i], 5, 5, 480));
    assert_false(fixpipe_mouse_ray(m, m + 3, NULL, 5, 5, 480) ||
                 fixpipe_mouse_ray(m, m + 3, &view, NAN, 5, 0));
    assert_false(fixpipe_project_d(&bad[0], 1, m, 0, m, 0, NULL));
    assert_array_near(m, view.modelview, 16, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(direct3d_example),
        cmocka_unit_test(clip_rectangle),
        cmocka_unit_test(newman_and_sproull),
        cmocka_unit_test(pinhole),
        cmocka_unit_test(lens_in_every_convention),
        cmocka_unit_test(clip_control_there_and_back),
        cmocka_unit_test(rhw_divides_only_between_the_planes),
        cmocka_unit_test(rhw_for_any_length_and_stride),
        cmocka_unit_test(mouse_rays),
        cmocka_unit_test(refusals_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
