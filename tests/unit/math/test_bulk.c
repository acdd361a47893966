/* Project and unproject of whole arrays, on the instruction set that FIXPIPE_ISA names. */
#include "support/test.h"

#include "math/bulk.h"
#include "support/allocations.h"
#include "support/random.h"

#include <GL/fixpipe_math.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { UNTOUCHED = 0xA5, MOST_POINTS = 600 };

static const struct variant {
    __typeof__(&fixpipe_project_f) call;
    size_t size;
} variants[] = {
    {fixpipe_project_f, 3 * sizeof(float)},
    {fixpipe_project_d, 3 * sizeof(double)},
    {fixpipe_unproject_f, 3 * sizeof(float)},
    {fixpipe_unproject_d, 3 * sizeof(double)},
};

static fixpipe_view plain_view(void)
{
    fixpipe_view view = {.viewport = {0, 0, 800, 600}, .depth_range = {0, 1}};
    fixpipe_matrix_identity(view.modelview);
    fixpipe_matrix_identity(view.projection);
    return view;
}

static fixpipe_view wiki_view(void)
{
    fixpipe_view view = plain_view();
    fixpipe_matrix_frustum(view.projection, -0.1, 0.1, -0.1, 1, 1, 1000);
    fixpipe_matrix_translate(view.modelview, 1, 2, 3);
    return view;
}

/* Points within 2 of the origin are well in front of its eye. */
static fixpipe_view random_view(fp_test_random *random)
{
    double r[13];
    for (size_t i = 0; i < COUNT_OF(r); i++)
        r[i] = fp_test_random_double(random, 0, 1);
    fixpipe_view view = {.viewport = {200 * r[0] - 100, 50 * r[1], 100 + 2000 * r[2], 100 + 1000 * r[3]},
                         .depth_range = {0.4 * r[4], 1 - 0.4 * r[5]}};
    fixpipe_matrix_identity(view.modelview);
    fixpipe_matrix_identity(view.projection);
    fixpipe_matrix_perspective(view.projection, 20 + 30 * r[6], 0.5 + r[7], 5, 7.5);
    fixpipe_matrix_translate(view.modelview, r[8], 0, -6);
    fixpipe_matrix_rotate(view.modelview, 360 * r[9], r[10], r[11], r[12] - 0.5);
    return view;
}

static void fill_points(fp_test_random *random, unsigned char *points, size_t count, size_t stride,
                        size_t size)
{
    for (size_t i = 0; i < count; i++) {
        double doubles[3];
        float floats[3];
        for (int k = 0; k < 3; k++)
            doubles[k] = floats[k] = (float)fp_test_random_double(random, -2, 2);
        memcpy(points + i * stride, size == sizeof floats ? (void *)floats : (void *)doubles, size);
    }
}

/* Stage by stage, as the specification has it. Returns the clip code. */
static int reference_project(const fixpipe_view *view, const double object[3], long double window[3])
{
    long double eye[4] = {0}, clip[4] = {0};
    for (int i = 0; i < 16; i++)
        eye[i % 4] += (long double)view->modelview[i] * (i < 12 ? object[i / 4] : 1);
    for (int i = 0; i < 16; i++)
        clip[i % 4] += view->projection[i] * eye[i / 4];
    for (int k = 0; k < 2; k++)
        window[k] = view->viewport[k] + (clip[k] / clip[3] + 1) * view->viewport[2 + k] / 2;
    window[2] =
        view->depth_range[0] + (clip[2] / clip[3] + 1) * (view->depth_range[1] - view->depth_range[0]) / 2;
    return (clip[0] > clip[3]) * FIXPIPE_CLIP_RIGHT | (clip[0] < -clip[3]) * FIXPIPE_CLIP_LEFT |
           (clip[1] > clip[3]) * FIXPIPE_CLIP_TOP | (clip[1] < -clip[3]) * FIXPIPE_CLIP_BOTTOM |
           (clip[2] > clip[3]) * FIXPIPE_CLIP_FAR | (clip[2] < -clip[3]) * FIXPIPE_CLIP_NEAR;
}

static void the_requested_kernels_are_in_use(void **state)
{
    (void)state;
    const char *wanted = getenv("FIXPIPE_ISA");
    assert_non_null(
        strstr(wanted ? wanted : "sse2 avx2 avx512 neon wasm-simd generic", fixpipe_instruction_set()));
}

static void the_wiki_example(void **state)
{
    (void)state;
    const fixpipe_view view = wiki_view();
    double points[9] = {1.5, 1.6, -99.6, 1.5, 1.6, 5, 1.5, 1.6, -1010};
    const double expected[9] = {503.5197,  74.8730,  0.9906387, -850,     -190.9091,
                                1.1261261, 409.9305, 56.4955,   1.0000070};
    unsigned char codes[3];
    assert_true(fixpipe_project_d(&view, 3, points, 0, points, 0, codes));
    for (int i = 0; i < 9; i++)
        assert_near(points[i], expected[i], i % 3 < 2 ? 1e-4 : 1e-7);
    assert_int_equal(codes[0], 0);
    assert_true(codes[1] & FIXPIPE_CLIP_NEAR);
    assert_int_equal(codes[2], FIXPIPE_CLIP_FAR);
}

static void floats_far_from_the_origin_lose_nothing(void **state)
{
    (void)state;
    fixpipe_view view = plain_view();
    fixpipe_matrix_frustum(view.projection, -0.4, 0.4, -0.3, 0.3, 1, 100);
    fixpipe_matrix_translate(view.modelview, -6378137.4, 0, -5);
    float point[3] = {6378137.5F, 0, 0};
    assert_true(fixpipe_project_f(&view, 1, point, 0, point, 0, NULL));
    assert_near(point[0], 420, 1e-4);
    assert_true(fixpipe_unproject_f(&view, 1, point, 0, point, 0, NULL));
    assert_array_near(point, ((double[]){6378137.5, 0, 0}), 3, 1e-5);
}

static void random_points_match_long_double_and_come_back(void **state)
{
    (void)state;
    enum { COUNT = 501 };
    fp_test_random random = {1};
    int codes_seen = 0;
    for (int scene = 0; scene < 200; scene++) {
        const fixpipe_view view = random_view(&random);
        double object[COUNT][3], window[COUNT][3], back[COUNT][3];
        float floats[COUNT][3];
        unsigned char codes[3][COUNT];
        fp_test_random again = random;
        fill_points(&random, (unsigned char *)object, COUNT, sizeof *object, sizeof *object);
        fill_points(&again, (unsigned char *)floats, COUNT, sizeof *floats, sizeof *floats);
        assert_true(fixpipe_project_d(&view, COUNT, object, 0, window, 0, codes[0]));
        assert_true(fixpipe_project_f(&view, COUNT, floats, 0, floats, 0, codes[1]));
        assert_true(fixpipe_unproject_d(&view, COUNT, window, 0, back, 0, codes[2]));
        for (int i = 0; i < COUNT; i++) {
            long double expected[3];
            assert_int_equal(codes[0][i], reference_project(&view, object[i], expected));
            assert_array_near(window[i], expected, 3, 1e-10);
            assert_array_near(back[i], object[i], 3, 1e-12);
            for (int k = 0; k < 3; k++)
                assert_near(floats[i][k], (float)window[i][k], 0);
            codes_seen |= codes[0][i];
        }
        assert_memory_equal(codes[1], codes[0], COUNT);
        assert_memory_equal(codes[2], codes[0], COUNT);
    }
    assert_int_equal(codes_seen, FIXPIPE_CLIP_NOT_FINITE - 1);
}

/* The whole output, gaps and all, must be what one call for each point gives. */
static void check_layout(fp_test_random *random, const struct variant *variant, size_t count, size_t in_gap,
                         size_t out_gap, bool in_place)
{
    enum { MARGIN = 64, BYTES = MOST_POINTS * 48 + 2 * MARGIN };
    static unsigned char input[BYTES], output[BYTES], expected[BYTES];
    unsigned char codes[MOST_POINTS + 1], expected_codes[MOST_POINTS + 1];
    const fixpipe_view view = random_view(random);
    const size_t in_stride = variant->size + in_gap, out_stride = variant->size + out_gap;
    const int offset = fp_test_random_int(random, 0, MARGIN);
    unsigned char *in = in_place ? output + offset : input + fp_test_random_int(random, 0, MARGIN);
    memset(output, UNTOUCHED, BYTES);
    memset(expected, UNTOUCHED, BYTES);
    memset(codes, UNTOUCHED, sizeof codes);
    memset(expected_codes, UNTOUCHED, sizeof codes);
    fill_points(random, in, count, in_stride, variant->size);
    for (size_t i = 0; i < count; i++)
        assert_true(variant->call(&view, 1, in + i * in_stride, 0, expected + offset + i * out_stride, 0,
                                  expected_codes + i));

    const bool with_codes = fp_test_random_int(random, 0, 1);
    assert_true(
        variant->call(&view, count, in, in_stride, output + offset, out_stride, with_codes ? codes : NULL));
    assert_int_equal(memcmp(output, expected, BYTES), 0);
    if (with_codes)
        assert_memory_equal(codes, expected_codes, sizeof codes);
}

static void every_length_stride_and_alignment_gives_the_same_bits(void **state)
{
    (void)state;
    fp_test_random random = {2};
    for (size_t v = 0; v < COUNT_OF(variants); v++) {
        for (size_t count = 0; count <= MOST_POINTS; count += count < 66 ? 1 : 95) {
            const size_t gap = (size_t)fp_test_random_int(&random, 1, 24);
            check_layout(&random, variants + v, count, 0, 0, false);
            check_layout(&random, variants + v, count, 0, 0, true);
            check_layout(&random, variants + v, count, gap, 0, false);
            check_layout(&random, variants + v, count, 0, gap, false);
            check_layout(&random, variants + v, count, gap, gap, true);
        }
    }
}

static void bytes_beside_the_points_are_never_read(void **state)
{
    (void)state;
    enum { COUNT = 40 };
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    const size_t bytes = (2 * COUNT + 1) * page;
    unsigned char *pages = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert_true(pages != MAP_FAILED);
    for (size_t i = 0; i < COUNT; i++)
        assert_int_equal(mprotect(pages + (2 * i + 1) * page, page, PROT_READ | PROT_WRITE), 0);

    const fixpipe_view view = wiki_view();
    unsigned char *start = pages + page, *end = start + page;
    for (size_t v = 0; v < COUNT_OF(variants); v++) {
        const size_t size = variants[v].size;
        assert_true(variants[v].call(&view, COUNT, end - size, 2 * page, start, 2 * page, NULL));
        assert_true(variants[v].call(&view, COUNT, start, 2 * page, end - size, 2 * page, NULL));
        for (size_t count = 0; count <= 64; count++) {
            assert_true(
                variants[v].call(&view, count, end - count * size, 0, start, 0, end + 2 * page - count));
            assert_true(variants[v].call(&view, count, start, 0, end - count * size, 0, NULL));
        }
    }
    munmap(pages, bytes);
}

static void arrays_that_bypass_the_cache_give_the_same_bits_and_allocate_nothing(void **state)
{
    (void)state;
    fp_test_random random = {3};
    const fixpipe_view view = random_view(&random);
    const size_t bytes = FP_BULK_BYPASS_BYTES + 1000;
    const size_t at_start = fp_test_allocations();
    unsigned char *in = malloc(3 * bytes + 64);
    assert_non_null(in);
    assert_int_equal(fp_test_allocations(), at_start + 1);
    unsigned char *expected = in + bytes, *out = expected + bytes;
    for (size_t v = 0; v < 2; v++) {
        const size_t size = variants[v].size, count = bytes / size;
        fill_points(&random, in, count, size, size);
        /* The expected values come from a call in place, which never bypasses the cache. */
        memcpy(expected, in, count * size);
        assert_true(variants[v].call(&view, count, expected, 0, expected, 0, NULL));
        for (size_t offset = 7; offset <= 8; offset++) {
            assert_true(variants[v].call(&view, count, in, 0, out + offset, 0, NULL));
            assert_int_equal(memcmp(out + offset, expected, count * size), 0);
        }
    }
    free(in);
    assert_int_equal(fp_test_allocations(), at_start + 1);
}

static void a_point_that_is_not_finite_is_marked_and_harms_no_other(void **state)
{
    (void)state;
    const fixpipe_view view = wiki_view();
    float points[5][3] = {
        {NAN, 0, -9}, {0, INFINITY, -9}, {1.5F, 1.6F, -99.6F}, {-1, -2, -3}, {FLT_MAX, 0, -4}};
    unsigned char codes[5];
    assert_true(fixpipe_project_f(&view, 5, points, 0, points, 0, codes));
    for (int i = 0; i < 4; i++) {
        assert_int_equal(!(codes[i] & FIXPIPE_CLIP_NOT_FINITE), i == 2);
        assert_int_equal(!!isfinite(points[i][1]), i == 2);
    }
    assert_near(points[2][0], 503.5197, 1e-4);
    assert_int_equal(codes[4], FIXPIPE_CLIP_RIGHT | FIXPIPE_CLIP_TOP);
}

static void the_edge_of_the_view_is_inside_it(void **state)
{
    (void)state;
    fixpipe_view view = plain_view();
    memcpy(view.viewport, (double[]){3, 7, 49, 1079}, sizeof view.viewport);
    memcpy(view.depth_range, (double[]){0.9, 0.1}, sizeof view.depth_range);
    double points[6] = {-1, -1, -1, 1, 1, 1};
    unsigned char codes[4];
    assert_true(fixpipe_project_d(&view, 2, points, 0, points, 0, codes));
    assert_array_near(points, ((double[]){3, 7, 0.9, 52, 1086, 0.1}), 6, 1e-15);
    assert_true(fixpipe_unproject_d(&view, 2, points, 0, points, 0, codes + 2));
    assert_array_near(codes, ((int[4]){0}), 4, 0);
}

static void bad_arguments_fail_and_write_nothing(void **state)
{
    (void)state;
    const fixpipe_view view = wiki_view();
    const double in[3] = {0};
    double out[3] = {7, 7, 7};
    unsigned char code = UNTOUCHED;
    for (size_t v = 0; v < COUNT_OF(variants); v++) {
        assert_false(variants[v].call(NULL, 1, in, 0, out, 0, &code));
        assert_false(variants[v].call(&view, 1, NULL, 0, out, 0, &code));
        assert_false(variants[v].call(&view, 1, in, 0, NULL, 0, &code));
        assert_false(variants[v].call(&view, 1, in, variants[v].size - 1, out, 0, &code));
        assert_false(variants[v].call(&view, 1, in, 0, out, variants[v].size - 1, &code));
        assert_true(variants[v].call(&view, 0, NULL, 0, NULL, 0, NULL));
    }
    fixpipe_view flat[5] = {view, view, view, view, view};
    flat[0].modelview[0] = flat[1].projection[0] = flat[2].viewport[2] = flat[3].viewport[3] =
        flat[4].depth_range[1] = 0;
    for (size_t i = 0; i < COUNT_OF(flat); i++)
        assert_false(fixpipe_unproject_d(flat + i, 1, in, 0, out, 0, &code));
    assert_array_near(out, ((double[]){7, 7, 7}), 3, 0);
    assert_int_equal(code, UNTOUCHED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_requested_kernels_are_in_use),
        cmocka_unit_test(the_wiki_example),
        cmocka_unit_test(floats_far_from_the_origin_lose_nothing),
        cmocka_unit_test(random_points_match_long_double_and_come_back),
        cmocka_unit_test(every_length_stride_and_alignment_gives_the_same_bits),
        cmocka_unit_test(bytes_beside_the_points_are_never_read),
        cmocka_unit_test(arrays_that_bypass_the_cache_give_the_same_bits_and_allocate_nothing),
        cmocka_unit_test(a_point_that_is_not_finite_is_marked_and_harms_no_other),
        cmocka_unit_test(the_edge_of_the_view_is_inside_it),
        cmocka_unit_test(bad_arguments_fail_and_write_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
