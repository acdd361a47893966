/* Depth as a buffer stores it, and the distance that a depth and its step stand for. */
#include "support/test.h"

#include <GL/fixpipe_math.h>

#include <math.h>
#include <string.h>

static void stored_depth(void **state)
{
    (void)state;
    static const struct {
        int bits;
        unsigned long one, half;
    } formats[] = {{16, 65535, 32768},
                   {24, 16777215, 8388608},
                   {32, 4294967295, 2147483648},
                   {FIXPIPE_DEPTH_0_32, 4294967040, 2147483520}};
    unsigned long stored = 0;
    double z = 0;
    assert_near(nextafterf(0x1p32F, 0), (double)formats[3].one, 0);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const int bits = formats[i].bits;
        const double depths[] = {0, -3, 0.5, 1, INFINITY};
        const unsigned long expected[] = {0, 0, formats[i].half, formats[i].one, formats[i].one};
        for (size_t d = 0; d < COUNT_OF(depths); d++) {
            assert_true(fixpipe_depth_encode(&stored, depths[d], bits));
            assert_int_equal(stored, expected[d]);
        }
        for (unsigned long part = 0; part <= 1000; part++) {
            const unsigned long value = formats[i].one - formats[i].one / 1000 * part;
            assert_true(fixpipe_depth_decode(&z, value, bits) && fixpipe_depth_encode(&stored, z, bits));
            assert_near(z, (double)value / (double)formats[i].one, 0);
            assert_int_equal(stored, value);
        }
    }
    stored = 7;
    z = 7;
    assert_false(fixpipe_depth_encode(&stored, NAN, 24) || fixpipe_depth_encode(&stored, 0.5, 0) ||
                 fixpipe_depth_encode(&stored, 0.5, 33) || fixpipe_depth_decode(&z, 65536, 16) ||
                 fixpipe_depth_decode(&z, 4294967041, FIXPIPE_DEPTH_0_32) || fixpipe_depth_decode(&z, 0, -1));
    assert_true(stored == 7 && z == 7);
}

static fixpipe_view depth_view(unsigned conventions)
{
    fixpipe_view view = {.viewport = {0, 0, 9, 9}, .depth_range = {0, 1}, .conventions = conventions};
    fixpipe_matrix_identity(view.modelview);
    fixpipe_matrix_identity(view.projection);
    return view;
}

static void distance_and_step_under_perspective(void **state)
{
    (void)state;
    const double n = 0.5;
    const double f = 1000;
    for (unsigned i = 0; i < 32; i++) {
        fixpipe_view view = depth_view(i % 8);
        assert_true(
            fixpipe_matrix_lens(view.projection, 1, 1, i & 8 ? f : n, i & 8 ? n : f, view.conventions));
        if (i & 16)
            memcpy(view.depth_range, (double[]){0.75, 0.25}, sizeof view.depth_range);
        for (int bits = 16; bits <= 32; bits += 8) {
            const double z = bits * 3;
            const double scale = ldexp(1, bits) - 1;
            double point[3] = {1, 2, view.conventions & FIXPIPE_LEFT_HANDED ? z : -z};
            double found[3];
            double step = 0;
            assert_true(fixpipe_project_d(&view, 1, point, 0, point, 0, NULL));
            for (int side = 0; side < 3; side++)
                assert_true(fixpipe_depth_distance(&found[side], &view, point[2] + (side - 1) / (2 * scale)));
            assert_near(found[1], z, 1e-9);
            assert_true(fixpipe_depth_step(&step, &view, z, bits));
            assert_near(step / (z * z * (f - n) / (f * n * scale)), i & 16 ? 2 : 1, 1e-12);
            assert_near(fabs(found[2] - found[0]) / step, 1, 1e-5);
        }
    }
}

static void distance_and_step_otherwise(void **state)
{
    (void)state;
    double found = 0;
    fixpipe_view view = depth_view(0);
    assert_true(fixpipe_matrix_lens(view.projection, 1, 1, 2, INFINITY, 0));
    assert_true(fixpipe_depth_distance(&found, &view, 1));
    assert_near(found, INFINITY, 0);

    view = depth_view(0);
    assert_true(fixpipe_matrix_ortho(view.projection, -1, 1, -1, 1, -10, 30));
    assert_true(fixpipe_depth_distance(&found, &view, 0.75));
    assert_near(found, 20, 1e-13);
    assert_true(fixpipe_depth_step(&found, &view, 3, 16));
    assert_false(fixpipe_depth_step(&found, &view, 3, 0) || fixpipe_depth_step(&found, &view, NAN, 16) ||
                 fixpipe_depth_distance(&found, &view, NAN) || fixpipe_depth_distance(&found, NULL, 0));
    view.depth_range[0] = 1;
    assert_false(fixpipe_depth_distance(&found, &view, 1) || fixpipe_depth_step(&found, &view, 3, 16));
    assert_near(found, 40.0 / 65535, 1e-17);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stored_depth),
        cmocka_unit_test(distance_and_step_under_perspective),
        cmocka_unit_test(distance_and_step_otherwise),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
