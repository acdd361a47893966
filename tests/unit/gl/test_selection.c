/* GL_SELECT and the name stack. */
#include "unit/gl/fixture.h"

static GLuint hits[100];

static void start_selection(GLsizei size)
{
    glSelectBuffer(size, hits);
    glRenderMode(GL_SELECT);
}

static void a_triangle_that_covers_the_pick_region_is_hit(void **state)
{
    (void)state;
    for (int x = 420; x >= 380; x -= 40) {
        glLoadIdentity();
        gluPickMatrix(x, 320, 2, 2, (GLint[]){0, 0, 800, 600});
        start_selection(COUNT_OF(hits));
        glPushName(7);
        draw_triangle();
        assert_int_equal(glRenderMode(GL_RENDER), x > 400);
    }
    assert_int_equal(hits[3], 7);
}

static void a_full_select_buffer_is_filled_to_its_end_and_no_further(void **state)
{
    (void)state;
    static const GLuint whole[] = {0, 0, UINT32_MAX, 2, 0, 0, 7, UINT32_MAX};
    for (size_t size = 1; size <= COUNT_OF(whole); size++) {
        hits[size] = 42;
        start_selection((GLsizei)size);
        draw_point(0, 0, 1);
        draw_point(0, 0, -1);
        glPushName(7);
        glPushName(UINT32_MAX);
        draw_point(0, 0, -1);
        assert_int_equal(glRenderMode(GL_RENDER), size < COUNT_OF(whole) ? -1 : 2);
        assert_array_near(hits, whole, size, 0);
        assert_int_equal(hits[size], 42);
    }
}

static void the_name_stack_holds_64(void **state)
{
    (void)state;
    assert_state(GL_MAX_NAME_STACK_DEPTH, 64);
    start_selection(COUNT_OF(hits));
    draw_point(0, 0, 0);
    glPopName();
    assert_error(GL_STACK_UNDERFLOW);
    glLoadName(1);
    assert_error(GL_INVALID_OPERATION);
    draw_point(0, 0, 0);
    for (GLuint name = 1; name <= 65; name++) {
        glPushName(name);
        assert_error(name <= 64 ? GL_NO_ERROR : GL_STACK_OVERFLOW);
    }
    draw_point(0, 0, 0);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
    assert_int_equal(hits[3], 64);
    assert_int_equal(hits[3 + 2 + 64], 64);
    assert_state(GL_NAME_STACK_DEPTH, 0);
}

static void names_are_ignored_outside_selection(void **state)
{
    (void)state;
    glPopName();
    glLoadName(1);
    glPushName(1);
    assert_state(GL_NAME_STACK_DEPTH, 0);
}

static void culled_polygons_miss_and_valid_raster_positions_hit(void **state)
{
    (void)state;
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    start_selection(COUNT_OF(hits));
    draw_triangle();
    glRasterPos2f(2, 0);
    assert_int_equal(glRenderMode(GL_SELECT), 0);
    glRasterPos2f(0, 0);
    glInitNames();
    glWindowPos2i(5, 5);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
}

int run_selection_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_triangle_that_covers_the_pick_region_is_hit),
        GL_TEST(a_full_select_buffer_is_filled_to_its_end_and_no_further),
        GL_TEST(the_name_stack_holds_64),
        GL_TEST(names_are_ignored_outside_selection),
        GL_TEST(culled_polygons_miss_and_valid_raster_positions_hit),
    };
    return cmocka_run_group_tests_name("selection", tests, NULL, NULL);
}
