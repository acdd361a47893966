/* A program that links no GL: GLFW and SDL2 load it with dlopen, through GLX and through EGL.
 * Usage: loading_client [egl|wayland]. Either word leaves out GLX, and wayland leaves out X11 too. */
#include "dropin/legacy_strings.h"

#include <GLFW/glfw3.h>
#include <SDL.h>
#include <dlfcn.h>
#include <stdbool.h>

enum { SIDE = 32 };

static bool skips_glx, is_on_wayland;

static void assert_draws(void *(*load)(const char *name))
{
#define GL(name) ((__typeof__(name) *)load(#name))
    GLubyte pixel[4] = {0};
    assert_legacy_strings(GL(glGetString)(GL_VERSION), GL(glGetString)(GL_RENDERER));
    GL(glColor3ub)(10, 20, 30);
    GL(glRectf)(-1, -1, 1, 1);
    GL(glReadPixels)(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    assert_memory_equal(pixel, ((GLubyte[]){10, 20, 30}), 3);
    assert_int_equal(GL(glGetError)(), GL_NO_ERROR);
}

static void *from_glfw(const char *name)
{
    return (void *)glfwGetProcAddress(name);
}

static void *from_libopengl(const char *name)
{
    return dlsym(dlopen("libOpenGL.so.0", RTLD_LAZY), name);
}

static void glfw_draws(void **state)
{
    (void)state;
    for (int api = skips_glx ? GLFW_EGL_CONTEXT_API : GLFW_NATIVE_CONTEXT_API; api <= GLFW_EGL_CONTEXT_API;
         api++) {
        assert_true(glfwInit());
        glfwWindowHint(GLFW_CONTEXT_CREATION_API, api);
        GLFWwindow *window = glfwCreateWindow(SIDE, SIDE, "GLFW", NULL, NULL);
        assert_non_null(window);
        glfwMakeContextCurrent(window);
        assert_draws(from_glfw);
        assert_draws(from_libopengl);
        glfwSwapBuffers(window);
        glfwTerminate();
    }
}

static void sdl_draws(void **state)
{
    (void)state;
    for (int uses_egl = skips_glx; uses_egl < 2; uses_egl++) {
        SDL_SetHint(SDL_HINT_VIDEO_X11_FORCE_EGL, uses_egl ? "1" : "0");
        assert_int_equal(SDL_VideoInit(is_on_wayland ? "wayland" : "x11"), 0);
        SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
        SDL_Window *window = SDL_CreateWindow("SDL", 0, 0, SIDE, SIDE, SDL_WINDOW_OPENGL);
        SDL_GLContext context = SDL_GL_CreateContext(window);
        assert_non_null(context);
        /* Through EGL, SDL asks for GL_MAJOR_VERSION, which any GL before 3.0 refuses. */
        ((GLenum(*)(void))SDL_GL_GetProcAddress("glGetError"))();
        assert_draws(SDL_GL_GetProcAddress);
        SDL_GL_SwapWindow(window);
        SDL_GL_DeleteContext(context);
        SDL_DestroyWindow(window);
        SDL_VideoQuit();
    }
}

int main(int argc, char **argv)
{
    skips_glx = argc > 1;
    is_on_wayland = skips_glx && strcmp(argv[1], "wayland") == 0;
    /* Debian's GLFW is built for one window system. */
    if (is_on_wayland)
        cmocka_set_test_filter("sdl_draws");
    const struct CMUnitTest tests[] = {cmocka_unit_test(glfw_draws), cmocka_unit_test(sdl_draws)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
