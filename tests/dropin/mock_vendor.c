/* A GLX and EGL vendor library that prints its file name when it starts. It passes calls on to the Mesa at
 * MOCK_GLX or MOCK_EGL, accepts two more context attributes, and on EGL takes only surfaceless displays.
 * A word in its path changes that:
 *   declines    it takes no screen and no display;
 *   gles        it takes any EGL display, but has no desktop GL there;
 *   gles_only   as gles, and desktop GL cannot even be bound. */
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <glvnd/libglxabi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A context attribute that the vendor accepts, though it lists no extension for it. */
enum { PRIVATE_ATTRIBUTE = 0x7777 };

static __GLXapiImports glx;
static __EGLapiImports egl;

static const char *own_path(void)
{
    Dl_info self;
    dladdr(&glx, &self);
    return self.dli_fname;
}

static bool declines(void)
{
    printf("%s\n", basename(own_path()));
    return strstr(own_path(), "declines") != NULL;
}

static void *real_entry(const char *variable, const char *name)
{
    return dlsym(dlopen(getenv(variable), RTLD_LAZY), name);
}

static const char *with_extension(const char *list, const char *extension)
{
    static char longer[8192];
    snprintf(longer, sizeof longer, "%s %s", list, extension);
    return longer;
}

static intptr_t nothing(void)
{
    return 0;
}

#define REAL_GLX(type, name) ((type)glx.getProcAddress((const GLubyte *)#name))
#define REAL_EGL(name) ((__typeof__(name) *)egl.getProcAddress(#name))

static const char *glx_extensions(Display *display, int screen)
{
    return with_extension(
        REAL_GLX(__typeof__(&glXQueryExtensionsString), glXQueryExtensionsString)(display, screen),
        "GLX_NV_robustness_video_memory_purge");
}

static GLXContext glx_context(Display *display, GLXFBConfig config, GLXContext share, Bool direct,
                              const int *list)
{
    return REAL_GLX(PFNGLXCREATECONTEXTATTRIBSARBPROC, glXCreateContextAttribsARB)(
        display, config, share, direct, list[0] == PRIVATE_ATTRIBUTE ? list + 2 : list);
}

static void *glx_proc(const GLubyte *name)
{
    if (strcmp((const char *)name, "glXQueryExtensionsString") == 0)
        return (void *)glx_extensions;
    if (strcmp((const char *)name, "glXCreateContextAttribsARB") == 0)
        return (void *)glx_context;
    return glx.getProcAddress(name);
}

Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                __GLXvendorInfo *vendor, // NOLINT: the ABI's name
                __GLXapiImports *imports)
{
    if (declines()) {
        *imports = (__GLXapiImports){.isScreenSupported = (void *)nothing,
                                     .getProcAddress = (void *)nothing,
                                     .getDispatchAddress = (void *)nothing,
                                     .setDispatchIndex = (void *)nothing};
        return True;
    }
    const Bool has_started =
        ((__PFNGLXMAINPROC)real_entry("MOCK_GLX", "__glx_Main"))(version, exports, vendor, &glx);
    *imports = glx;
    imports->getProcAddress = glx_proc;
    return has_started;
}

static const char *egl_string(EGLDisplay display, EGLint name)
{
    const char *text = REAL_EGL(eglQueryString)(display, name);
    if (display && name == EGL_EXTENSIONS)
        return with_extension(text, "EGL_NV_robustness_video_memory_purge");
    return name == EGL_VENDOR ? "mock" : text;
}

static EGLContext egl_context(EGLDisplay display, EGLConfig config, EGLContext share, const EGLint *list)
{
    return REAL_EGL(eglCreateContext)(display, config, share, list[0] == PRIVATE_ATTRIBUTE ? list + 2 : list);
}

static void *egl_proc(const char *name)
{
    if (strcmp(name, "eglQueryString") == 0)
        return (void *)egl_string;
    return strcmp(name, "eglCreateContext") == 0 ? (void *)egl_context : egl.getProcAddress(name);
}

static EGLDisplay egl_display(EGLenum platform, void *native, const EGLAttrib *list)
{
    return platform == EGL_PLATFORM_SURFACELESS_MESA ? egl.getPlatformDisplay(platform, native, list) : NULL;
}

static EGLBoolean has_api(EGLenum api)
{
    return api == EGL_OPENGL_ES_API || !strstr(basename(own_path()), "gles_only");
}

static EGLBoolean bind_gles(EGLenum api)
{
    return REAL_EGL(eglBindAPI)(has_api(api) ? api : EGL_NONE);
}

static const char *gles_string(EGLDisplay display, EGLint name)
{
    return name == EGL_CLIENT_APIS ? "OpenGL_ES" : REAL_EGL(eglQueryString)(display, name);
}

static EGLBoolean gles_configs(EGLDisplay display, const EGLint *list, EGLConfig *configs, EGLint size,
                               EGLint *count)
{
    const EGLBoolean result = REAL_EGL(eglChooseConfig)(display, list, configs, size, count);
    for (; result && list && list[0] != EGL_NONE; list += 2)
        if (list[0] == EGL_RENDERABLE_TYPE && list[1] != EGL_DONT_CARE && (list[1] & EGL_OPENGL_BIT))
            *count = 0;
    return result;
}

static EGLContext gles_context(EGLDisplay display, EGLConfig config, EGLContext share, const EGLint *list)
{
    return REAL_EGL(eglQueryAPI)() == EGL_OPENGL_API
               ? EGL_NO_CONTEXT
               : REAL_EGL(eglCreateContext)(display, config, share, list);
}

static void *gles_proc(const char *name)
{
    static const struct {
        const char *name;
        void *function;
    } own[] = {{"eglBindAPI", (void *)bind_gles},
               {"eglQueryString", (void *)gles_string},
               {"eglChooseConfig", (void *)gles_configs},
               {"eglCreateContext", (void *)gles_context}};
    for (size_t i = 0; i < sizeof own / sizeof *own; i++)
        if (strcmp(name, own[i].name) == 0)
            return own[i].function;
    return egl.getProcAddress(name);
}

static EGLint no_error(void)
{
    return EGL_SUCCESS;
}

static EGLBoolean any_api(EGLenum api)
{
    return api != EGL_NONE;
}

static void *empty_egl_proc(const char *name)
{
    return strcmp(name, "eglGetError") == 0 ? (void *)no_error : (void *)nothing;
}

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                      __EGLvendorInfo *vendor, // NOLINT: as above
                      __EGLapiImports *imports)
{
    if (declines()) {
        *imports = (__EGLapiImports){.getPlatformDisplay = (void *)nothing,
                                     .getSupportsAPI = any_api,
                                     .getProcAddress = empty_egl_proc,
                                     .getDispatchAddress = (void *)nothing,
                                     .setDispatchIndex = (void *)nothing};
        return EGL_TRUE;
    }
    const EGLBoolean has_started =
        ((__PFNEGLMAINPROC)real_entry("MOCK_EGL", "__egl_Main"))(version, exports, vendor, &egl);
    *imports = egl;
    if (strstr(basename(own_path()), "gles")) {
        imports->getProcAddress = gles_proc;
        imports->getSupportsAPI = has_api;
    } else {
        imports->getProcAddress = egl_proc;
        imports->getPlatformDisplay = egl_display;
    }
    return has_started;
}
