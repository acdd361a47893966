/* A program that loads legacy GL through glad gets fixpipe from fixpipe_get_proc_address. */
#include <glad/gl.h>

#include <GL/fixpipe.h>

#include "support/test.h"

static int load(void **state)
{
    (void)state;
    return gladLoadGL(fixpipe_get_proc_address) != GLAD_MAKE_VERSION(1, 5);
}

static void glad_finds_what_fixpipe_has(void **state)
{
    (void)state;
    assert_true(GLAD_GL_VERSION_1_5 && GLAD_GL_ARB_window_pos);
    assert_false(GLAD_GL_VERSION_2_0 || GLAD_GL_ARB_shader_objects);
    assert_non_null(glWindowPos2iARB);
    assert_non_null(glBeginQuery);
    assert_null(glCreateShader);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void calls_through_glad_reach_the_pipeline(void **state)
{
    (void)state;
    GLfloat buffer[3];
    glViewport(0, 0, 200, 100);
    glFeedbackBuffer(3, GL_2D, buffer);
    glRenderMode(GL_FEEDBACK);
    glTranslatef(0.5f, 0, 0);
    glBegin(GL_POINTS);
    glVertex2f(0, -0.5f);
    glEnd();
    assert_int_equal(glRenderMode(GL_RENDER), 3);
    assert_array_near(buffer, ((float[]){GL_POINT_TOKEN, 150, 25}), 3, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glad_finds_what_fixpipe_has),
        cmocka_unit_test(calls_through_glad_reach_the_pipeline),
    };
    return cmocka_run_group_tests(tests, load, NULL);
}
