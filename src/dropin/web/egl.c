/* Emscripten's EGL knows only GLES. This lets a program ask it for desktop GL. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

#include <EGL/egl.h>

static EGLenum bound_api = EGL_OPENGL_ES_API;

FP_WRAP(EGLBoolean, eglBindAPI, (EGLenum api))
{
    const EGLBoolean is_bound = FP_REAL(eglBindAPI)(api == EGL_OPENGL_API ? EGL_OPENGL_ES_API : api);
    if (is_bound)
        bound_api = api;
    return is_bound;
}

FP_WRAP(EGLenum, eglQueryAPI, (void))
{
    return bound_api;
}

/* Whatever version is asked for, the context has GL 2.1. */
FP_WRAP(EGLContext, eglCreateContext,
        (EGLDisplay display, EGLConfig config, EGLContext share, const EGLint *attributes))
{
    static const EGLint gles3[] = {EGL_CONTEXT_CLIENT_VERSION, 3, EGL_NONE};
    (void)attributes;
    return FP_REAL(eglCreateContext)(display, config, share, gles3);
}

FP_WRAP(EGLBoolean, eglSwapBuffers, (EGLDisplay display, EGLSurface surface))
{
    const EGLBoolean is_swapped = FP_REAL(eglSwapBuffers)(display, surface);
    fp_web_swap();
    return is_swapped;
}
