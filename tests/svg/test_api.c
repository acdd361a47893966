/* Recording and saving a figure: its text, its failures, and hostile state. */
#include "support/test.h"

#include "support/allocations.h"

#include <GL/fixpipe.h>
#include <errno.h>
#include <float.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

static const char PATH[] = "api.svg";
static const fixpipe_svg_options SMALL = {.width = 40, .height = 20};

static int set_up(void **state)
{
    remove(PATH);
    *state = fixpipe_create_context(NULL);
    return !fixpipe_make_current(*state);
}

static int tear_down(void **state)
{
    fixpipe_destroy_context(*state);
    return 0;
}

/* The first 64 KiB of the saved figure. */
static const char *saved_text(void)
{
    static char text[1 << 16];
    FILE *file = fopen(PATH, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

static void draw_crossing_triangles(void)
{
    glEnable(GL_DEPTH_TEST);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 6; i++) {
        glColor3f(i % 3 == 0 ? 0.1F : 0, 0, 1);
        glVertex3f(i % 3 == 1 ? 1 : -1, i % 3 == 2 ? 1 : -1, (i % 3 == 1) == (i < 3) ? 0.5F : -0.5F);
    }
    glEnd();
}

static void shapes_are_plain_elements(void **state)
{
    (void)state;
    glViewport(10, 0, 40, 20);
    glRectf(-1, -1, 1, 1);
    assert_true(fixpipe_begin_svg(NULL));
    glClearColor(1, 0.5F, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glLineWidth(2.5F);
    glEnable(GL_POINT_SMOOTH);
    glPointSize(3);
    for (GLenum mode = GL_POINTS; mode <= GL_LINES; mode++) {
        glBegin(mode);
        glVertex2f(-0.5F, 0.0125F);
        glVertex2f(0.5F, 0.5F);
        glEnd();
    }
    assert_true(fixpipe_end_svg(PATH));
    const char *text = saved_text();
    assert_contains(text, "<rect width=\"50\" height=\"20\" fill=\"#ff8000\"/>");
    assert_contains(text, "<circle cx=\"20\" cy=\"10.125\" r=\"1.5\" fill=\"#ffffff\"");
    assert_contains(text, "<line x1=\"20\" y1=\"10.125\" x2=\"40\" y2=\"15\" stroke-width=\"2.5\"");
    assert_null(strstr(text, "<polygon"));
}

static void mistakes_change_nothing(void **state)
{
    (void)state;
    static const fixpipe_svg_options bad[] = {
        {.width = 1}, {.width = -1, .height = -1}, {.sort = (fixpipe_sort_method)3}, {.color_step = 256}};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_true(!fixpipe_begin_svg(&bad[i]) && errno == EINVAL);
    assert_true(!fixpipe_end_svg(PATH) && errno == EINVAL);
    assert_true(fixpipe_begin_svg(NULL));
    assert_true(!fixpipe_end_svg(PATH) && errno == EINVAL);

    assert_true(fixpipe_begin_svg(&SMALL));
    assert_false(fixpipe_begin_svg(&SMALL));
    glBegin(GL_POINTS);
    assert_false(fixpipe_end_svg(PATH));
    glEnd();
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_true(fixpipe_end_svg(NULL));
    assert_int_not_equal(remove(PATH), 0);

    /* The context frees a figure that is never ended. */
    assert_true(fixpipe_begin_svg(&SMALL));
    draw_crossing_triangles();
}

static bool save_triangles(const char *path)
{
    if (!fixpipe_begin_svg(&SMALL))
        return false;
    draw_crossing_triangles();
    return fixpipe_end_svg(path);
}

static void a_failed_write_leaves_the_old_file(void **state)
{
    (void)state;
    assert_true(!save_triangles("no/such/directory.svg") && errno == ENOENT);
    assert_true(!save_triangles(".") && errno == EISDIR);
    assert_true(fixpipe_begin_svg(&SMALL) && fixpipe_end_svg(PATH));

    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){500, usual.rlim_max});
    const bool is_refused = !save_triangles(PATH) && errno == EFBIG;
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_true(is_refused);
    assert_contains(saved_text(), "</svg>");
    assert_null(strstr(saved_text(), "<polygon"));
}

static void every_allocation_may_fail(void **state)
{
    (void)state;
    size_t failures = 0;
    for (;; failures++) {
        fp_test_fail_allocation(failures + 1);
        const bool is_saved = save_triangles(PATH);
        fp_test_fail_allocation(0);
        if (is_saved)
            break;
        assert_int_equal(errno, ENOMEM);
        assert_int_not_equal(remove(PATH), 0);
    }
    assert_true(failures > 10);
    static char whole[1 << 16];
    snprintf(whole, sizeof whole, "%s", saved_text());
    assert_true(save_triangles(PATH));
    assert_string_equal(saved_text(), whole);
}

static void extreme_state_gives_finite_numbers(void **state)
{
    (void)state;
    static const float extremes[] = {NAN, INFINITY, -FLT_MAX, FLT_MAX, FLT_TRUE_MIN, 0};
    for (size_t i = 0; i < COUNT_OF(extremes); i++) {
        const float value = extremes[i];
        assert_true(fixpipe_begin_svg(&SMALL));
        glClearColor(value, value, value, value);
        glClearDepth(i % 2 ? value : 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glLineWidth(value);
        glPointSize(value);
        glPolygonOffset(value, value);
        glFogf(GL_FOG_DENSITY, value);
        glScissor(-5, -5, INT32_MAX, INT32_MAX);
        static const GLenum switches[] = {GL_FOG, GL_POLYGON_OFFSET_FILL, GL_LINE_STIPPLE, GL_SCISSOR_TEST};
        for (size_t k = 0; k < COUNT_OF(switches); k++)
            glEnable(switches[k]);
        draw_crossing_triangles();
        for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
            glBegin(mode);
            for (int k = 0; k < 6; k++) {
                glColor4f(value, 0, 1, value);
                glVertex4f(k == 3 ? value : (float)(k % 2), k % 3 == 0, 0, k == 4 ? value : 1);
            }
            glEnd();
        }
        assert_true(fixpipe_end_svg(PATH));
        assert_null(strstr(saved_text(), "nan"));
        assert_null(strstr(saved_text(), "1000000000"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(shapes_are_plain_elements, set_up, tear_down),
        cmocka_unit_test_setup_teardown(mistakes_change_nothing, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_failed_write_leaves_the_old_file, set_up, tear_down),
        cmocka_unit_test_setup_teardown(every_allocation_may_fail, set_up, tear_down),
        cmocka_unit_test_setup_teardown(extreme_state_gives_finite_numbers, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
