#include "dropin/libgl/egl_library.h"

#include "dropin/driver.h"

#include <dlfcn.h>
#include <stddef.h>

struct fp_system_egl fp_system_egl;

static void *gles;
static bool is_libglvnds;

/* A driver without libglvnd has gl* functions of its own, and may call them or take their addresses. It must
 * not get ours instead. The sanitizers refuse RTLD_DEEPBIND. */
static void *open_isolated(const char *file)
{
#ifdef RTLD_DEEPBIND
    if (!dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace"))
        return dlopen(file, RTLD_LAZY | RTLD_DEEPBIND);
#endif
    return dlopen(file, RTLD_LAZY);
}

static void *open_egl(void)
{
    static const char *const files[] = {"libEGL.so.1", "libEGL.so", NULL};
    for (const char *const *file = files; *file; file++) {
        void *library = dlopen(*file, RTLD_LAZY);
        if (!library)
            continue;
        is_libglvnds = dlsym(library, "__glDispatchInit") != NULL;
        if (is_libglvnds)
            return library;
        dlclose(library);
        return open_isolated(*file);
    }
    return NULL;
}

void fp_load_system_egl(void)
{
    void *library = open_egl();
    bool is_whole = library != NULL;
#define LOAD(name) is_whole = is_whole && (fp_system_egl.name = dlsym(library, #name)) != NULL;
    FP_EACH_EGL_FUNCTION(LOAD)
    fp_system_egl.is_loaded = is_whole;
    /* Before EGL 1.5, eglGetProcAddress need not know the functions of GLES itself. */
    if (is_whole && !is_libglvnds && !(gles = open_isolated("libGLESv2.so.2")))
        gles = open_isolated("libGLESv2.so");
}

void *fp_system_gl_proc(const char *name)
{
    void *proc = gles ? dlsym(gles, name) : NULL;
    if (!proc && fp_system_egl.is_loaded)
        proc = (void *)fp_system_egl.eglGetProcAddress(name);
    return proc && !is_libglvnds && fp_is_own_address(proc) ? NULL : proc;
}

bool fp_egl_has(EGLDisplay display, const char *extension)
{
    const char *list = fp_system_egl.eglQueryString(display, EGL_EXTENSIONS);
    return list && fp_has_word(list, extension);
}
