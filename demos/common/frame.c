#include "frame.h"

#include "browser.h"
#include "options.h"
#include "screenshot.h"

#include <GL/fixpipe.h>
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* A screenshot shows the same moment every time. */
#define SCREENSHOT_SECONDS 2.0
/* How long each key of --keys is held, and the most that one slow frame counts for. */
#define KEY_SECONDS 0.25

static struct {
    const demo *program;
    demo_options options;
    GLFWwindow *window;
    demo_view view;
    char status[160];
    bool failed;
} running;

void demo_status(const char *format, ...)
{
    char status[sizeof running.status];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(status, sizeof status, format, arguments);
    va_end(arguments);
    if (strcmp(status, running.status) != 0)
        glfwSetWindowTitle(running.window, memcpy(running.status, status, sizeof status));
}

static void on_glfw_error(int code, const char *message)
{
    (void)code;
    fprintf(stderr, "%s: %s\n", running.program->name, message);
}

static void on_gl_message(GLenum error, const char *message, void *user)
{
    (void)user;
    fprintf(stderr, "%s: %s\n", running.program->name, message);
    running.failed |= error != GL_NO_ERROR;
}

static void on_button(GLFWwindow *window, int button, int action, int modifiers)
{
    (void)window, (void)modifiers;
    running.view.clicked |= button == GLFW_MOUSE_BUTTON_LEFT && action == GLFW_PRESS;
}

static void on_key(GLFWwindow *window, int key, int scancode, int action, int modifiers)
{
    (void)scancode, (void)modifiers;
    if (key == GLFW_KEY_ESCAPE && action == GLFW_PRESS)
        glfwSetWindowShouldClose(window, GLFW_TRUE);
    else if (action == GLFW_PRESS && running.program->press)
        running.program->press(key);
}

#ifndef __EMSCRIPTEN__
static void on_scroll(GLFWwindow *window, double x, double y)
{
    (void)window, (void)x;
    running.view.scroll += y;
}
#endif

static void hold_keys(double seconds)
{
    for (int key = GLFW_KEY_A; running.program->hold && key <= GLFW_KEY_Z; key++)
        if (glfwGetKey(running.window, key) == GLFW_PRESS)
            running.program->hold(key, fmin(seconds, KEY_SECONDS));
}

static bool open_window(void)
{
    const demo_options *options = &running.options;
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    if (options->gles) {
        glfwWindowHint(GLFW_CLIENT_API, GLFW_OPENGL_ES_API);
    } else {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
        glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    }
    glfwWindowHint(GLFW_SAMPLES, 4);
#ifdef GLFW_SCALE_TO_MONITOR
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
#endif
    running.window = glfwCreateWindow(options->width, options->height, running.program->name, NULL, NULL);
    if (!running.window)
        return false;
    glfwSetMouseButtonCallback(running.window, on_button);
    glfwSetKeyCallback(running.window, on_key);
    glfwMakeContextCurrent(running.window);
#ifndef __EMSCRIPTEN__
    glfwSetScrollCallback(running.window, on_scroll);
    glfwSwapInterval(1);
#endif
    return true;
}

/* Returns false while the window has no area. */
static bool measure(demo_view *view)
{
    int width, height;
    double x, y;
#ifdef __EMSCRIPTEN__
    demo_fit_canvas(view);
    width = view->width, height = view->height;
#else
    glfwGetWindowSize(running.window, &width, &height);
    glfwGetFramebufferSize(running.window, &view->width, &view->height);
    glfwGetWindowContentScale(running.window, &view->scale, NULL);
#endif
    if (width < 1 || height < 1 || view->width < 1 || view->height < 1)
        return false;
    glfwGetCursorPos(running.window, &x, &y);

    /* The cursor comes in the window's units, which on a HiDPI screen need not be pixels. */
    const bool posed = running.options.screenshot != NULL;
    view->cursor_x = view->width * (posed ? 0.5 : x / width);
    view->cursor_y = view->height * (posed ? 0.5 : 1 - y / height);
    view->seconds = posed ? SCREENSHOT_SECONDS : glfwGetTime();
    return true;
}

/* One turn of the main loop. Returns whether to go on. */
static bool step(void)
{
    demo_view *view = &running.view;
    glfwPollEvents();
    const demo_view before = *view;
    if (!measure(view)) {
        glfwWaitEvents();
        return !glfwWindowShouldClose(running.window);
    }
    const bool drags =
        !view->clicked && glfwGetMouseButton(running.window, GLFW_MOUSE_BUTTON_LEFT) == GLFW_PRESS;
    view->drag_x = drags ? view->cursor_x - before.cursor_x : 0;
    view->drag_y = drags ? view->cursor_y - before.cursor_y : 0;
    hold_keys(view->seconds - before.seconds);
    glViewport(0, 0, view->width, view->height);
    running.program->draw(view);
    view->clicked = false;
    view->scroll = 0;

#ifndef __EMSCRIPTEN__
    if (running.options.screenshot) {
        running.failed |= !demo_write_screenshot(running.options.screenshot, view->width, view->height);
        puts(running.status);
        return false;
    }
#endif
    fixpipe_flush(); /* Porting, line 2 of 3 */
    glfwSwapBuffers(running.window);
    return !running.failed && !glfwWindowShouldClose(running.window);
}

int demo_run(const demo *program, int argc, char **argv)
{
    running.program = program;
    running.options = demo_read_options(program, argc, argv);
#ifdef __EMSCRIPTEN__
    running.options.gles = true;
#endif
    running.view.gles = running.options.gles;
    glfwSetErrorCallback(on_glfw_error);
    if (!glfwInit())
        return 1;
    fixpipe_set_debug_callback(on_gl_message, NULL);

    bool started = open_window() && fixpipe_attach(glfwGetProcAddress); /* Porting, line 1 of 3 */
    started = started && program->start(&running.view);
    for (const char *key = running.options.keys; started && key && *key; key++) {
        program->press(toupper((unsigned char)*key));
        program->hold(toupper((unsigned char)*key), KEY_SECONDS);
    }
#ifdef __EMSCRIPTEN__
    if (started)
        demo_run_in_browser(step, &running.view);
#endif
    while (started && step())
        continue;
    fixpipe_detach(); /* Porting, line 3 of 3 */
    glfwTerminate();
    return !started || running.failed;
}
