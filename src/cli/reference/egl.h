/* The part of EGL 1.5 that the reference uses, so that building needs no EGL headers. */
#ifndef FP_CLI_REFERENCE_EGL_H
#define FP_CLI_REFERENCE_EGL_H

#include "cli/reference/reference.h"

#include <stdint.h>

enum {
    EGL_PBUFFER_BIT = 0x0001,
    EGL_OPENGL_BIT = 0x0008,
    EGL_OPENGL_ES3_BIT = 0x0040,
    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT = 0x0001,
    EGL_ALPHA_SIZE = 0x3021,
    EGL_BLUE_SIZE = 0x3022,
    EGL_GREEN_SIZE = 0x3023,
    EGL_RED_SIZE = 0x3024,
    EGL_DEPTH_SIZE = 0x3025,
    EGL_STENCIL_SIZE = 0x3026,
    EGL_SURFACE_TYPE = 0x3033,
    EGL_NONE = 0x3038,
    EGL_RENDERABLE_TYPE = 0x3040,
    EGL_HEIGHT = 0x3056,
    EGL_WIDTH = 0x3057,
    EGL_CONTEXT_MAJOR_VERSION = 0x3098,
    EGL_OPENGL_ES_API = 0x30A0,
    EGL_OPENGL_API = 0x30A2,
    EGL_CONTEXT_MINOR_VERSION = 0x30FB,
    EGL_CONTEXT_OPENGL_PROFILE_MASK = 0x30FD,
    EGL_PLATFORM_SURFACELESS_MESA = 0x31DD
};

/* X(return type, name without the egl prefix, parameters) */
#define FP_EACH_EGL_FUNCTION(X)                                                                     \
    X(fp_reference_proc, GetProcAddress, (const char *name))                                        \
    X(int32_t, GetError, (void))                                                                    \
    X(void *, GetPlatformDisplay, (unsigned platform, void *native, const intptr_t *attributes))    \
    X(unsigned, Initialize, (void *display, int32_t *major, int32_t *minor))                        \
    X(unsigned, BindAPI, (unsigned api))                                                            \
    X(unsigned, ChooseConfig,                                                                       \
      (void *display, const int32_t *wanted, void **configs, int32_t size, int32_t *count))         \
    X(unsigned, GetConfigAttrib, (void *display, void *config, int32_t attribute, int32_t *value))  \
    X(void *, CreatePbufferSurface, (void *display, void *config, const int32_t *attributes))       \
    X(void *, CreateContext, (void *display, void *config, void *share, const int32_t *attributes)) \
    X(unsigned, MakeCurrent, (void *display, void *draw, void *read, void *context))                \
    X(void *, GetCurrentContext, (void))                                                            \
    X(unsigned, DestroySurface, (void *display, void *surface))                                     \
    X(unsigned, DestroyContext, (void *display, void *context))

#endif
