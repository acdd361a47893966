/* Joins the exported names, glx/ and the driver, when the library is loaded. */
#include "dropin/libgl/exports.h"
#include "dropin/libgl/libgl.h"
#include "util/macros.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

/* The name that GLX 1.4 has for a function of an extension. */
static const char *standard_name(const char *name)
{
    static const char *const pairs[][2] = {{"glXChooseFBConfigSGIX", "glXChooseFBConfig"},
                                           {"glXCreateContextWithConfigSGIX", "glXCreateNewContext"},
                                           {"glXDestroyGLXPbufferSGIX", "glXDestroyPbuffer"},
                                           {"glXGetCurrentDisplayEXT", "glXGetCurrentDisplay"},
                                           {"glXGetCurrentReadDrawableSGI", "glXGetCurrentReadDrawable"},
                                           {"glXGetFBConfigAttribSGIX", "glXGetFBConfigAttrib"},
                                           {"glXGetProcAddressARB", "glXGetProcAddress"},
                                           {"glXGetSelectedEventSGIX", "glXGetSelectedEvent"},
                                           {"glXGetVisualFromFBConfigSGIX", "glXGetVisualFromFBConfig"},
                                           {"glXMakeCurrentReadSGI", "glXMakeContextCurrent"},
                                           {"glXQueryContextInfoEXT", "glXQueryContext"},
                                           {"glXQueryGLXPbufferSGIX", "glXQueryDrawable"},
                                           {"glXSelectEventSGIX", "glXSelectEvent"}};
    for (size_t i = 0; i < FP_COUNT_OF(pairs); i++)
        if (strcmp(pairs[i][0], name) == 0)
            return pairs[i][1];
    return name;
}

static bool is_of_glx(const char *name)
{
    return strncmp(name, "glX", 3) == 0;
}

static void *driver_proc(const GLubyte *bytes)
{
#define ROW(name) {#name, (fixpipe_proc)fp_egl_##name},
    /* The last three concern the fixed function, which glx/ answers for and real contexts lack. */
    static const fp_forwarder functions[] = {
        FP_EACH_LIBGL_FUNCTION(ROW){"glXCreateContext", (fixpipe_proc)fp_do_nothing},
        {"glXCreateNewContext", (fixpipe_proc)fp_do_nothing},
        {"glXUseXFont", (fixpipe_proc)fp_do_nothing}};
    const char *name = (const char *)bytes;
    if (!is_of_glx(name))
        return fp_real_gl_proc(name);
    for (size_t i = 0; i < FP_COUNT_OF(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return (void *)functions[i].proc;
    return NULL;
}

__GLXextFuncPtr fp_egl_glXGetProcAddress(const GLubyte *bytes)
{
    const char *name = (const char *)bytes;
    if (!name || strncmp(name, "gl", 2) != 0)
        return NULL;
    if (!is_of_glx(name))
        return (__GLXextFuncPtr)fp_glx_proc(bytes);
    for (size_t i = 0; i < fp_glx_export_count; i++)
        if (strcmp(fp_glx_exports[i].name, name) == 0 && fp_glx_procs[i] != (fixpipe_proc)fp_do_nothing)
            return fp_glx_exports[i].proc;
    return NULL;
}

static bool is_context(GLXContext handle)
{
    fp_lock_glx();
    const bool is_known = fp_find_context(handle) != NULL;
    fp_unlock_glx();
    return is_known;
}

static GLXFBConfig config_of_visual(Display *display, const XVisualInfo *visual)
{
    return (GLXFBConfig)fp_config_of_visual(display, visual);
}

/* Toolkits ask dlopen for these names. It would not search this folder, but takes what is loaded already. */
static void load_other_names(void)
{
    static const char *const names[] = {"libGLX.so.0", "libOpenGL.so.0", "libEGL.so.1"};
    Dl_info own;
    const char *slash = dladdr(names, &own) ? strrchr(own.dli_fname, '/') : NULL;
    for (size_t i = 0; slash && i < FP_COUNT_OF(names); i++) {
        char path[PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s", (int)(slash - own.dli_fname), own.dli_fname, names[i]);
        dlopen(path, RTLD_LAZY);
    }
}

__attribute__((constructor)) static void start(void)
{
    load_other_names();
    fp_load_xlib();
    fp_load_system_egl();
    fp_hook_glx_driver(&(fp_glx_driver){driver_proc, is_context, config_of_visual, fp_kind_of_drawable});
    for (size_t i = 0; i < fp_glx_export_count; i++) {
        void *proc = fp_glx_proc((const GLubyte *)standard_name(fp_glx_exports[i].name));
        fp_glx_procs[i] = proc ? (fixpipe_proc)proc : (fixpipe_proc)fp_do_nothing;
    }
    /* A thread without a GLX context may have one of EGL's. */
    memcpy(fp_idle_procs, fp_load_real_gl(), fp_forwarder_count * sizeof *fp_idle_procs);
    dlerror();
}
