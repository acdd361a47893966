/* What only a real window has: front and back buffers, a single buffer, and samples of its own. */
#include "support/test.h"

#include "gpu/integer.h"

#include <GL/fixpipe.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <stdlib.h>

static GLFWwindow *window;

static void open_window(int hint, int value)
{
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(hint, value);
    window = glfwCreateWindow(64, 64, "test", NULL, NULL);
    assert_non_null(window);
    glfwMakeContextCurrent(window);
    fixpipe_make_current(fixpipe_create_context(NULL));
    assert_true(fixpipe_attach(glfwGetProcAddress));
}

static int close_window(void **state)
{
    (void)state;
    fixpipe_detach();
    const GLenum error = glGetError() | ((GLenum(*)(void))glfwGetProcAddress("glGetError"))();
    fixpipe_destroy_context(fixpipe_current_context());
    glfwDestroyWindow(window);
    return error != GL_NO_ERROR;
}

/* Covers some samples of the pixels at x = 32, but not their centres. */
static void draw_red(GLubyte red)
{
    glColor3ub(red, 0, 0);
    glRectf(-1, -1, 0.9F / 64, 1);
}

/* Read from the driver, past fixpipe. */
static int red_in(GLenum buffer, int x)
{
    GLubyte color[4] = {0};
    glFlush();
    ((void (*)(GLenum))glfwGetProcAddress("glReadBuffer"))(buffer);
    ((void (*)(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *))glfwGetProcAddress("glReadPixels"))(
        x, 9, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
    return color[0];
}

static void front_and_back_are_drawn_apart(void **state)
{
    (void)state;
    open_window(GLFW_DOUBLEBUFFER, GLFW_TRUE);
    assert_int_equal(integer(GL_DOUBLEBUFFER), GL_TRUE);
    assert_int_equal(integer(GL_DRAW_BUFFER), GL_BACK);
    glDrawBuffer(GL_FRONT_AND_BACK);
    draw_red(10);
    assert_int_equal(red_in(GL_FRONT, 9), 10);
    assert_int_equal(red_in(GL_BACK, 9), 10);
    glDrawBuffer(GL_BACK);
    draw_red(20);
    glDrawBuffer(GL_FRONT);
    draw_red(30);
    assert_int_equal(red_in(GL_FRONT, 9), 30);
    assert_int_equal(red_in(GL_BACK, 9), 20);

    GLint drivers = GL_NONE;
    ((void (*)(GLenum, GLint *))glfwGetProcAddress("glGetIntegerv"))(GL_DRAW_BUFFER, &drivers);
    assert_int_equal(drivers, GL_BACK);
}

static void the_accumulation_buffer_returns_to_front_and_back(void **state)
{
    (void)state;
    open_window(GLFW_DOUBLEBUFFER, GLFW_TRUE);
    draw_red(200);
    glAccum(GL_LOAD, 0.25F);
    glDrawBuffer(GL_FRONT_AND_BACK);
    glAccum(GL_RETURN, 1);
    assert_int_equal(red_in(GL_FRONT, 9), 50);
    assert_int_equal(red_in(GL_BACK, 9), 50);
}

static void a_single_buffer_is_the_front(void **state)
{
    (void)state;
    open_window(GLFW_DOUBLEBUFFER, GLFW_FALSE);
    assert_int_equal(integer(GL_DOUBLEBUFFER), GL_FALSE);
    assert_int_equal(integer(GL_RED_BITS), 8);
    glDrawBuffer(GL_BACK);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    assert_int_equal(integer(GL_DRAW_BUFFER), GL_FRONT);
    draw_red(40);
    assert_int_equal(red_in(GL_FRONT, 9), 40);
}

static void a_window_is_multisampled_until_that_is_disabled(void **state)
{
    (void)state;
    open_window(GLFW_SAMPLES, 4);
    assert_int_equal(integer(GL_SAMPLES), 4);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_red(200);
    assert_in_range(red_in(GL_BACK, 32), 1, 200);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_MULTISAMPLE);
    draw_red(200);
    assert_int_equal(red_in(GL_BACK, 32), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(front_and_back_are_drawn_apart, close_window),
        cmocka_unit_test_teardown(the_accumulation_buffer_returns_to_front_and_back, close_window),
        cmocka_unit_test_teardown(a_single_buffer_is_the_front, close_window),
        cmocka_unit_test_teardown(a_window_is_multisampled_until_that_is_disabled, close_window)};
    setenv("MESA_GL_VERSION_OVERRIDE", "3.3FC", 1);
    if (!glfwInit()) {
        print_error("GLFW cannot reach a display\n");
        return EXIT_FAILURE;
    }
    /* No glfwTerminate: it unloads the driver, whose own allocations would then count as leaks. */
    return cmocka_run_group_tests(tests, NULL, NULL);
}
