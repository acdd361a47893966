/* The drop-in's EGL: a real driver's, but for the functions that make, switch and flush legacy contexts. */
#ifndef FP_DROPIN_EGL_EGL_H
#define FP_DROPIN_EGL_EGL_H

#include "dropin/dispatch.h"
#include "dropin/drawables.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

// clang-format off
#define FP_EACH_REPLACED_EGL_FUNCTION(X) \
    /* config.c */ \
    X(eglChooseConfig) X(eglGetConfigAttrib) X(eglQueryString) \
    /* context.c */ \
    X(eglCreateContext) X(eglCreateSync) X(eglCreateSyncKHR) X(eglDestroyContext) X(eglMakeCurrent) \
    X(eglQueryContext) X(eglTerminate) X(eglWaitClient) X(eglWaitGL) \
    /* surface.c */ \
    X(eglBindTexImage) X(eglCopyBuffers) X(eglCreatePlatformWindowSurface) \
    X(eglCreatePlatformWindowSurfaceEXT) X(eglCreateWindowSurface) X(eglDestroySurface) X(eglSwapBuffers) \
    X(eglSwapBuffersWithDamageEXT) X(eglSwapBuffersWithDamageKHR)
#define FP_EACH_CALLED_EGL_FUNCTION(X) X(eglBindAPI) X(eglQuerySurface) X(eglReleaseThread)
// clang-format on

/* What stands in for each, as fp_eglChooseConfig and so on. */
#define FP_EGL_DECLARATION(name) __typeof__(name) fp_##name;
FP_EACH_REPLACED_EGL_FUNCTION(FP_EGL_DECLARATION)

#define FP_EGL_POINTER(name) __typeof__(name) *(name);
#define FP_EGL_ONE(name) +1 // NOLINT(bugprone-macro-parentheses): a term of a sum
typedef struct fp_egl_driver {
    FP_EACH_REPLACED_EGL_FUNCTION(FP_EGL_POINTER)
    FP_EACH_CALLED_EGL_FUNCTION(FP_EGL_POINTER)
    bool has_desktop_gl; /* as an API to bind. A display may still lack it */
    fp_hook hooks[1 FP_EACH_REPLACED_EGL_FUNCTION(FP_EGL_ONE) FP_EACH_CALLED_EGL_FUNCTION(FP_EGL_ONE)];
    fp_vendor vendor;
} fp_egl_driver;

/* What programs call, and so knows the drivers and the thread's state: libglvnd, or our own libEGL. */
typedef struct fp_egl_front {
    fp_egl_driver *(*driver_of)(EGLDisplay display);
    fp_egl_driver *(*current_driver)(void);
    EGLenum (*current_api)(void);
    EGLContext (*current_context)(void);
    void (*set_error)(EGLint error);
} fp_egl_front;

/* Set before the first driver is hooked. */
extern fp_egl_front fp_egl;

/* driver.c: fills in a driver, but for `has_desktop_gl`. The last two functions take no display, so each
 * driver needs its own, which call fp_bind_egl_api and fp_release_egl_thread. */
void fp_hook_egl_driver(fp_egl_driver *real, fixpipe_loader load, PFNEGLBINDAPIPROC bind_api,
                        PFNEGLRELEASETHREADPROC release_thread);
EGLBoolean fp_bind_egl_api(const fp_egl_driver *real, EGLenum api);
EGLBoolean fp_release_egl_thread(fp_egl_driver *real);

/* config.c */
bool fp_egl_has_desktop_gl(EGLDisplay display);

/* surface.c */
extern const fp_drawable_system fp_egl_drawables;
/* Returns `display`, which a driver has just given for that platform. */
EGLDisplay fp_note_egl_display(EGLDisplay display, EGLenum platform, void *native);

#endif
