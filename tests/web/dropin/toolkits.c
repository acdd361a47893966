#include "toolkits.h"

#include <EGL/egl.h>
#include <GL/glut.h>
#include <GLFW/glfw3.h>
#include <SDL/SDL.h>
#include <emscripten/html5.h>
#include <string.h>

static GLFWwindow *glfw_window;
static EGLDisplay egl_display;
static EGLSurface egl_surface;

static bool open_glut(bool is_rich)
{
    int count = 0;
    glutInit(&count, NULL);
    glutInitDisplayMode(is_rich ? GLUT_DOUBLE | GLUT_ALPHA | GLUT_DEPTH | GLUT_STENCIL | GLUT_ACCUM
                                : GLUT_SINGLE);
    glutInitWindowSize(SIDE, SIDE);
    return glutCreateWindow("test") > 0;
}

static bool open_glfw(bool is_rich)
{
    glfwInit();
    if (!is_rich)
        glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfw_window = glfwCreateWindow(SIDE, SIDE, "test", NULL, NULL);
    glfwMakeContextCurrent(glfw_window);
    return glfw_window;
}

static void swap_glfw(void)
{
    glfwSwapBuffers(glfw_window);
}

static bool open_sdl(bool is_rich)
{
    SDL_Init(SDL_INIT_VIDEO);
    if (is_rich) {
        SDL_GL_SetAttribute(SDL_GL_ALPHA_SIZE, 8);
        SDL_GL_SetAttribute(SDL_GL_STENCIL_SIZE, 8);
        SDL_GL_SetAttribute(SDL_GL_ACCUM_RED_SIZE, 16);
    }
    return SDL_SetVideoMode(SIDE, SIDE, 32, SDL_OPENGL);
}

static void swap_sdl_window(void)
{
    SDL_GL_SwapWindow(NULL);
}

/* Without `is_rich` it asks for GLES 2, as SDL 2 does. */
static bool open_egl(bool is_rich)
{
    const EGLint rich[] = {EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE};
    const EGLint gles2[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    emscripten_set_canvas_element_size("#canvas", SIDE, SIDE);
    egl_display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!eglInitialize(egl_display, NULL, NULL) ||
        !eglChooseConfig(egl_display, is_rich ? rich : NULL, &config, 1, &count) ||
        (is_rich && (!eglBindAPI(EGL_OPENGL_API) || eglQueryAPI() != EGL_OPENGL_API)))
        return false;
    egl_surface = eglCreateWindowSurface(egl_display, config, 0, NULL);
    EGLContext context = eglCreateContext(egl_display, config, EGL_NO_CONTEXT, is_rich ? NULL : gles2);
    return context && eglMakeCurrent(egl_display, egl_surface, egl_surface, context);
}

static void swap_egl(void)
{
    eglSwapBuffers(egl_display, egl_surface);
}

/* The canvas takes its size after the context is made. */
static bool open_html5(bool is_rich)
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.stencil = is_rich;
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("#canvas", &attributes);
    return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS &&
           emscripten_set_canvas_element_size("#canvas", SIDE, SIDE) == EMSCRIPTEN_RESULT_SUCCESS;
}

static void do_nothing(void)
{
}

const toolkit *find_toolkit(const char *name)
{
    static const toolkit all[] = {
        {"glut", open_glut, glutSwapBuffers},  {"glfw", open_glfw, swap_glfw},
        {"sdl", open_sdl, SDL_GL_SwapBuffers}, {"sdl_window", open_sdl, swap_sdl_window},
        {"egl", open_egl, swap_egl},           {"html5", open_html5, do_nothing}};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        if (strcmp(all[i].name, name) == 0)
            return &all[i];
    return NULL;
}

void fill(unsigned color)
{
    glColor3ub(color >> 16, color >> 8 & 255, color & 255);
    glRectf(-1, -1, 1, 1);
}
