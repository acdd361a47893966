/* Surfaces of a given format, from GLX and from EGL. They last until the program ends. */
#include "dropin/surfaces.h"

#include <EGL/egl.h>
#include <GL/glx.h>

/* Pairs of a name and a value, ended by `end`. */
static bool has_values(int (*value_of)(void *, int), void *config, const int *list, int end)
{
    while (*list != end && value_of(config, list[0]) == list[1])
        list += 2;
    return *list == end;
}

static int glx_value(void *config, int name)
{
    int value = -1;
    glXGetFBConfigAttrib(x_display, config, name, &value);
    return value;
}

static GLXFBConfig glx_config(const format *like)
{
    // clang-format off
    const int list[] = {
        GLX_RED_SIZE, like->bits[0], GLX_ALPHA_SIZE, like->bits[3], GLX_SAMPLES, like->samples,
        GLX_DEPTH_SIZE, like->has_depth * 24, GLX_STENCIL_SIZE, like->has_depth * 8,
        GLX_DOUBLEBUFFER, !like->is_single, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, like->is_srgb,
        GLX_X_VISUAL_TYPE, GLX_TRUE_COLOR, None};
    // clang-format on
    int count = 0;
    GLXFBConfig found = NULL;
    GLXFBConfig *all = glXChooseFBConfig(x_display, DefaultScreen(x_display), list, &count);
    for (int i = 0; i < count && !found; i++)
        found = has_values(glx_value, all[i], list, None) ? all[i] : NULL;
    XFree(all);
    assert_non_null(found);
    return found;
}

static void *glx_context(const format *like)
{
    const __GLXextFuncPtr create = glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    return ((PFNGLXCREATECONTEXTATTRIBSARBPROC)create)(
        x_display, like ? glx_config(like) : NULL, NULL, True,
        (int[]){like ? None : GLX_SCREEN, DefaultScreen(x_display), None});
}

/* Every second one is a plain X window, not a GLXWindow, unless its buffers must be kept. */
static uintptr_t glx_window(const format *like, Window *shown)
{
    static int made;
    GLXFBConfig config = glx_config(like);
    *shown = open_window(glx_value(config, GLX_VISUAL_ID));
    return made++ % 2 && !like->is_kept ? *shown : glXCreateWindow(x_display, config, *shown, NULL);
}

static uintptr_t glx_pbuffer(const format *like)
{
    return glXCreatePbuffer(x_display, glx_config(like),
                            (int[]){GLX_PBUFFER_WIDTH, SIDE, GLX_PBUFFER_HEIGHT, SIDE, None});
}

static void glx_make_current(uintptr_t draw, uintptr_t read, void *context)
{
    assert_true(glXMakeContextCurrent(x_display, draw, read, context));
}

static void glx_swap(uintptr_t surface)
{
    glXSwapBuffers(x_display, surface);
}

const surface_system glx_surfaces = {glx_context,      glx_window, glx_pbuffer,
                                     glx_make_current, glx_swap,   glXWaitGL};

/* Without a window system, Mesa has pbuffers of more formats than the screen has. */
static EGLDisplay egl_display(void)
{
    enum { SURFACELESS = 0x31DD };
    EGLDisplay display =
        x_display ? eglGetDisplay(x_display) : eglGetPlatformDisplay(SURFACELESS, NULL, NULL);
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    return display;
}

static int egl_value(void *config, int name)
{
    EGLint value = -1;
    eglGetConfigAttrib(egl_display(), config, name, &value);
    return value;
}

static EGLConfig egl_config(const format *like)
{
    // clang-format off
    const EGLint list[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT | (x_display ? EGL_WINDOW_BIT : 0), EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT,
        EGL_RED_SIZE, like->bits[0], EGL_ALPHA_SIZE, like->bits[3], EGL_SAMPLES, like->samples,
        EGL_DEPTH_SIZE, like->has_depth * 24, EGL_STENCIL_SIZE, like->has_depth * 8, EGL_NONE};
    // clang-format on
    EGLConfig all[256];
    EGLint count = 0;
    int i = 0;
    eglChooseConfig(egl_display(), list, all, COUNT_OF(all), &count);
    while (i < count && !has_values(egl_value, all[i], list + 4, EGL_NONE))
        i++;
    assert_true(i < count);
    return i < count ? all[i] : NULL;
}

static void *egl_context(const format *like)
{
    return eglCreateContext(egl_display(), like ? egl_config(like) : NULL, EGL_NO_CONTEXT, NULL);
}

static EGLint color_space(const format *like)
{
    return like->is_srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR;
}

static uintptr_t egl_window(const format *like, Window *shown)
{
    EGLConfig config = egl_config(like);
    *shown = open_window(egl_value(config, EGL_NATIVE_VISUAL_ID));
    return (uintptr_t)eglCreateWindowSurface(egl_display(), config, *shown,
                                             (EGLint[]){EGL_GL_COLORSPACE, color_space(like), EGL_NONE});
}

static uintptr_t egl_pbuffer(const format *like)
{
    const EGLint list[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_GL_COLORSPACE, color_space(like), EGL_NONE};
    return (uintptr_t)eglCreatePbufferSurface(egl_display(), egl_config(like), list);
}

static void egl_make_current(uintptr_t draw, uintptr_t read, void *context)
{
    assert_true(eglMakeCurrent(egl_display(), (EGLSurface)draw, (EGLSurface)read, context));
}

static void egl_swap(uintptr_t surface)
{
    assert_true(eglSwapBuffers(egl_display(), (EGLSurface)surface));
}

static void egl_wait(void)
{
    assert_true(eglWaitClient());
}

const surface_system egl_surfaces = {egl_context,      egl_window, egl_pbuffer,
                                     egl_make_current, egl_swap,   egl_wait};
