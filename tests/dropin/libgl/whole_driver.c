/* A libEGL.so.1 as boards have it: not libglvnd's, and with gl* functions in the same library, whose
 * addresses it takes by name. MOCK_LIBEGL does its work. */
#include <EGL/egl.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

typedef void (*proc)(void);

static void *real(const char *name)
{
    const char *path = getenv("MOCK_LIBEGL");
    return dlsym(dlopen(path, RTLD_LAZY), name);
}

static void flush(void)
{
    ((proc(*)(const char *))real("eglGetProcAddress"))("glFlush")();
}
void glFlush(void) __attribute__((alias("flush")));

#define PASS(result, name, parameters, ...)                    \
    result name parameters                                     \
    {                                                          \
        return ((__typeof__(name) *)real(#name))(__VA_ARGS__); \
    }
// clang-format off
#define D EGLDisplay dpy
#define LIST const EGLint *attrib_list
PASS(EGLBoolean, eglBindAPI, (EGLenum api), api)
PASS(EGLContext, eglCreateContext, (D, EGLConfig config, EGLContext share, LIST), dpy, config, share, attrib_list)
PASS(EGLSurface, eglCreatePbufferSurface, (D, EGLConfig config, LIST), dpy, config, attrib_list)
PASS(EGLSurface, eglCreatePixmapSurface, (D, EGLConfig config, EGLNativePixmapType pixmap, LIST), dpy, config, pixmap, attrib_list)
PASS(EGLSurface, eglCreateWindowSurface, (D, EGLConfig config, EGLNativeWindowType win, LIST), dpy, config, win, attrib_list)
PASS(EGLBoolean, eglDestroyContext, (D, EGLContext ctx), dpy, ctx)
PASS(EGLBoolean, eglDestroySurface, (D, EGLSurface surface), dpy, surface)
PASS(EGLBoolean, eglGetConfigAttrib, (D, EGLConfig config, EGLint attribute, EGLint *value), dpy, config, attribute, value)
PASS(EGLBoolean, eglGetConfigs, (D, EGLConfig *configs, EGLint size, EGLint *num), dpy, configs, size, num)
PASS(EGLContext, eglGetCurrentContext, (void), )
PASS(EGLDisplay, eglGetDisplay, (EGLNativeDisplayType display), display)
PASS(EGLint, eglGetError, (void), )
PASS(proc, eglGetProcAddress, (const char *procname), procname)
PASS(EGLBoolean, eglInitialize, (D, EGLint *major, EGLint *minor), dpy, major, minor)
PASS(EGLBoolean, eglMakeCurrent, (D, EGLSurface draw, EGLSurface read, EGLContext ctx), dpy, draw, read, ctx)
PASS(EGLenum, eglQueryAPI, (void), )
PASS(EGLBoolean, eglSurfaceAttrib, (D, EGLSurface surface, EGLint attribute, EGLint value), dpy, surface, attribute, value)
PASS(EGLBoolean, eglSwapBuffers, (D, EGLSurface surface), dpy, surface)
PASS(EGLBoolean, eglSwapInterval, (D, EGLint interval), dpy, interval)
PASS(EGLBoolean, eglTerminate, (D), dpy)
PASS(EGLBoolean, eglWaitClient, (void), )
PASS(EGLBoolean, eglWaitNative, (EGLint engine), engine)
// clang-format on

/* Like EGL 1.4 with no extensions: one way to a display, and no context without a config. */
const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    const volatile proc by_name = glFlush;
    printf("the driver's glFlush is %s\n", by_name == flush ? "its own" : "another");
    return name == EGL_EXTENSIONS ? "" : ((__typeof__(eglQueryString) *)real("eglQueryString"))(dpy, name);
}
