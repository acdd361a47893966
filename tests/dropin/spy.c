#include "dropin/spy.h"

#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <glvnd/libglxabi.h>
#include <string.h>

#define EXPORTED __attribute__((visibility("default")))

EXPORTED spy_record spy;

/* Mesa gives GLX and EGL the same GL functions. */
#define COUNTED(name, count, parameters, ...) \
    static __typeof__(name) *real_##name;     \
    static void our_##name parameters         \
    {                                         \
        (count);                              \
        real_##name(__VA_ARGS__);             \
    }
#define COUNTED_NAMES(kind)                                                       \
    COUNTED(glGen##kind, spy.objects += n, (GLsizei n, GLuint * names), n, names) \
    COUNTED(glDelete##kind, spy.objects -= count_names(n, names), (GLsizei n, const GLuint *names), n, names)

static int count_names(GLsizei n, const GLuint *names)
{
    int count = 0;
    for (GLsizei i = 0; i < n; i++)
        count += names[i] != 0;
    return count;
}

COUNTED_NAMES(Textures)
COUNTED_NAMES(Buffers)
COUNTED_NAMES(Renderbuffers)
COUNTED(glLinkProgram, spy.objects++, (GLuint program), program)
COUNTED(glDeleteProgram, spy.objects -= program != 0, (GLuint program), program)
COUNTED(glWaitSync, spy.waits++, (GLsync sync, GLbitfield flags, GLuint64 timeout), sync, flags, timeout)
COUNTED(glReadPixels, spy.reads++,
        (GLint x, GLint y, GLsizei w, GLsizei h, GLenum format, GLenum type, void *to), x, y, w, h, format,
        type, to)
COUNTED(glTexSubImage2D, spy.uploads++,
        (GLenum target, GLint level, GLint x, GLint y, GLsizei w, GLsizei h, GLenum format, GLenum type,
         const void *from),
        target, level, x, y, w, h, format, type, from)

static __typeof__(eglCreateContext) *real_eglCreateContext;
static EGLContext our_eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                                       const EGLint *attributes)
{
    return share && spy.refuses_to_share ? NULL : real_eglCreateContext(display, config, share, attributes);
}

static __typeof__(glXCreateContextAttribsARB) *real_glXCreateContextAttribsARB;
static GLXContext our_glXCreateContextAttribsARB(Display *display, GLXFBConfig config, GLXContext share,
                                                 Bool direct, const int *attributes)
{
    return share && spy.refuses_to_share
               ? NULL
               : real_glXCreateContextAttribsARB(display, config, share, direct, attributes);
}

static void *stand_in(const char *name, void *real)
{
#define ROW(name) {#name, (void *)&real_##name, (void *)our_##name},
    static const struct {
        const char *name;
        void *real, *ours;
    } rows[] = {
        // clang-format off
        ROW(glGenTextures) ROW(glDeleteTextures) ROW(glGenBuffers) ROW(glDeleteBuffers)
        ROW(glGenRenderbuffers) ROW(glDeleteRenderbuffers) ROW(glLinkProgram) ROW(glDeleteProgram)
        ROW(glWaitSync) ROW(glReadPixels) ROW(glTexSubImage2D)
        ROW(eglCreateContext) ROW(glXCreateContextAttribsARB)
        // clang-format on
    };
    for (size_t i = 0; real && i < sizeof rows / sizeof *rows; i++) {
        if (strcmp(rows[i].name, name) != 0)
            continue;
        /* Written only once: by a later look-up, other threads may be calling through it. */
        if (!*(void **)rows[i].real)
            *(void **)rows[i].real = real;
        return rows[i].ours;
    }
    return real;
}

static void *(*mesa_glx_proc)(const GLubyte *name);
static void *(*mesa_egl_proc)(const char *name);

static void *glx_proc(const GLubyte *name)
{
    return stand_in((const char *)name, mesa_glx_proc(name));
}

static void *egl_proc(const char *name)
{
    return stand_in(name, mesa_egl_proc(name));
}

static void *open_mesa(const char *file, const char *entry)
{
    void *library = dlopen(file, RTLD_LAZY);
    return library ? dlsym(library, entry) : NULL;
}

EXPORTED Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, // NOLINT: the ABI's name
                         __GLXvendorInfo *vendor, __GLXapiImports *imports)
{
    const __PFNGLXMAINPROC start = (__PFNGLXMAINPROC)open_mesa("libGLX_mesa.so.0", "__glx_Main");
    if (!start || !start(version, exports, vendor, imports))
        return False;
    mesa_glx_proc = imports->getProcAddress;
    imports->getProcAddress = glx_proc;
    return True;
}

EXPORTED EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, // NOLINT: the ABI's name
                               __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    const __PFNEGLMAINPROC start = (__PFNEGLMAINPROC)open_mesa("libEGL_mesa.so.0", "__egl_Main");
    if (!start || !start(version, exports, vendor, imports))
        return EGL_FALSE;
    mesa_egl_proc = imports->getProcAddress;
    imports->getProcAddress = egl_proc;
    return EGL_TRUE;
}
