/* Mistakes with vertex arrays that drivers forgive. */
#include "unit/gl/fixture.h"

/* Reading it crashes, as reading freed memory may. */
#define GONE ((const void *)(uintptr_t)-4096)

static const GLfloat triangles[][2] = {{0, 0}, {0.5F, 0}, {0, 0.5F}, {0, 0}, {-0.5F, 0}, {0, -0.5F}};
#define FIRST_TRIANGLE GL_POLYGON_TOKEN, 3, 400, 300, 600, 300, 400, 450
#define SECOND_TRIANGLE GL_POLYGON_TOKEN, 3, 400, 300, 200, 300, 400, 150

static int warnings;

static void count_warning(GLenum error, const char *message, void *user)
{
    (void)message, (void)user;
    warnings += error == GL_NO_ERROR;
}

static void assert_draws_first_triangle(GLenum stale_array)
{
    glEnableClientState(stale_array);
    start_feedback(GL_2D);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_feedback(FIRST_TRIANGLE);
    glDisableClientState(stale_array);
}

static void arrays_that_the_state_does_not_use_are_not_read(void **state)
{
    (void)state;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, triangles);
    glNormalPointer(GL_FLOAT, 0, GONE);
    glFogCoordPointer(GL_FLOAT, 0, GONE);
    glEdgeFlagPointer(0, GONE);
    glTexCoordPointer(2, GL_FLOAT, 0, GONE);
    glSecondaryColorPointer(3, GL_FLOAT, 0, GONE);
    glColorPointer(3, GL_FLOAT, 0, GONE);
    assert_draws_first_triangle(GL_NORMAL_ARRAY);
    assert_draws_first_triangle(GL_EDGE_FLAG_ARRAY);
    assert_draws_first_triangle(GL_SECONDARY_COLOR_ARRAY);
    glEnable(GL_LIGHTING);
    assert_draws_first_triangle(GL_NORMAL_ARRAY);
    assert_draws_first_triangle(GL_COLOR_ARRAY);
    glEnable(GL_FOG);
    assert_draws_first_triangle(GL_FOG_COORD_ARRAY);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    assert_draws_first_triangle(GL_TEXTURE_COORD_ARRAY);
}

static void a_count_past_the_end_of_a_buffer_draws_what_exists(void **state)
{
    static const GLubyte indices[] = {0, 1, 2, 0, 9, 1, 3, 4, 5, 0};
    (void)state;
    warnings = 0;
    fixpipe_set_debug_callback(count_warning, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof triangles, triangles, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    start_feedback(GL_2D);
    glDrawArrays(GL_TRIANGLES, 0, sizeof triangles);
    assert_feedback(FIRST_TRIANGLE, SECOND_TRIANGLE);
    assert_int_equal(warnings, 1);

    start_feedback(GL_2D);
    glDrawArrays(GL_TRIANGLES, 3, 6);
    glDrawArrays(GL_TRIANGLES, 6, 3);
    assert_feedback(SECOND_TRIANGLE);

    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    start_feedback(GL_2D);
    glDrawElements(GL_TRIANGLES, 4 * sizeof indices, GL_UNSIGNED_BYTE, NULL);
    assert_feedback(FIRST_TRIANGLE, SECOND_TRIANGLE);
    assert_true(warnings > 1);
}

int run_habits_tests(void)
{
    const struct CMUnitTest tests[] = {GL_TEST(arrays_that_the_state_does_not_use_are_not_read),
                                       GL_TEST(a_count_past_the_end_of_a_buffer_draws_what_exists)};
    return cmocka_run_group_tests_name("habits", tests, NULL, NULL);
}
