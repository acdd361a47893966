#include "dropin/libgl/egl_library.h"

#include "dropin/driver.h"
#include "dropin/libgl/search.h"
#include "util/words.h"

#include <dlfcn.h>
#include <stddef.h>

struct fp_system_egl fp_system_egl;

static void *egl, *gles;
static bool is_libglvnds;

/* A driver without libglvnd has gl* functions of its own, and may call them or take their addresses. It must
 * not get ours instead. The sanitizers refuse RTLD_DEEPBIND. */
static void *open_isolated(const char *file, int scope)
{
#ifdef RTLD_DEEPBIND
    if (!dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace"))
        return dlopen(file, RTLD_LAZY | RTLD_DEEPBIND | scope);
#endif
    return dlopen(file, RTLD_LAZY | scope);
}

static void *open_unless_ours(const char *path)
{
    void *library = dlopen(path, RTLD_LAZY);
    if (!library)
        return NULL;
    const bool is_ours = dlsym(library, "fixpipe_dropin_mark") != NULL;
    const bool has_gl = dlsym(library, "glClear") != NULL;
    is_libglvnds = dlsym(library, "__glDispatchInit") != NULL;
    if (is_libglvnds && !is_ours)
        return library;
    dlclose(library);
    /* A libGLESv2 that links libEGL.so.1 will get ours, and must still find its partner's private functions.
     */
    return is_ours ? NULL : open_isolated(path, has_gl ? RTLD_LOCAL : RTLD_GLOBAL);
}

static void *open_egl(void)
{
    /* The first is ours, unless the program has loaded another already. */
    void *library = open_unless_ours("libEGL.so.1");
    library = library ? library : fp_search_libraries("libEGL.so.1", open_unless_ours);
    return library ? library : fp_search_libraries("libEGL.so", open_unless_ours);
}

void fp_load_system_egl(void)
{
    egl = open_egl();
    bool is_whole = egl != NULL;
#define LOAD(name) is_whole = is_whole && (fp_system_egl.name = dlsym(egl, #name)) != NULL;
    FP_EACH_EGL_FUNCTION(LOAD)
    fp_system_egl.is_loaded = is_whole;
    /* Before EGL 1.5, eglGetProcAddress need not know the functions of GLES itself. */
    if (is_whole && !is_libglvnds && !(gles = open_isolated("libGLESv2.so.2", RTLD_LOCAL)))
        gles = open_isolated("libGLESv2.so", RTLD_LOCAL);
}

void *fp_system_egl_proc(const char *name)
{
    void *proc = dlsym(egl, name);
    return proc ? proc : (void *)fp_system_egl.eglGetProcAddress(name);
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
    return fp_has_word(fp_system_egl.eglQueryString(display, EGL_EXTENSIONS), extension);
}
