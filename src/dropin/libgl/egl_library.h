/* The system's EGL, and its GL functions. */
#ifndef FP_DROPIN_LIBGL_EGL_LIBRARY_H
#define FP_DROPIN_LIBGL_EGL_LIBRARY_H

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdbool.h>

// clang-format off
#define FP_EACH_EGL_FUNCTION(X) \
    X(eglBindAPI) X(eglCreateContext) X(eglCreatePbufferSurface) X(eglCreatePixmapSurface) \
    X(eglCreateWindowSurface) X(eglDestroyContext) X(eglDestroySurface) X(eglGetConfigAttrib) X(eglGetConfigs) \
    X(eglGetCurrentContext) X(eglGetDisplay) X(eglGetError) X(eglGetProcAddress) X(eglInitialize) \
    X(eglMakeCurrent) X(eglQueryAPI) X(eglQueryString) X(eglSurfaceAttrib) X(eglSwapBuffers) \
    X(eglSwapInterval) X(eglTerminate) X(eglWaitClient) X(eglWaitNative)
// clang-format on

#define FP_SYSTEM_EGL_POINTER(name) __typeof__(name) *(name);
extern struct fp_system_egl {
    FP_EACH_EGL_FUNCTION(FP_SYSTEM_EGL_POINTER)
    bool is_loaded;
} fp_system_egl;

void fp_load_system_egl(void);

/* Any of its functions, once it is loaded. NULL if there is none. */
void *fp_system_egl_proc(const char *name);

/* The driver's own GL function, never this library's of the same name. NULL if there is none. */
void *fp_system_gl_proc(const char *name);

/* `display` may be EGL_NO_DISPLAY, for the client's extensions. */
bool fp_egl_has(EGLDisplay display, const char *extension);

#endif
