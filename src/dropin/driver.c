#include "dropin/driver.h"

#include "util/macros.h"
#include "util/words.h"

#include <dlfcn.h>

bool fp_is_own_address(const void *address)
{
    static const char anchor;
    Dl_info own, other;
    return dladdr(&anchor, &own) && dladdr(address, &other) && own.dli_fbase == other.dli_fbase;
}

/* Mesa's GLX library exports gl* functions that go straight to the host, and puts itself in the global scope
 * when it starts. Modules would bind to those from then on, unless libglvnd's come first. */
static void outrank_exports(void *library)
{
    static const char *const front_ends[] = {"libGL.so.1", "libOpenGL.so.0"};
    if (!dlsym(library, "glBegin") && !dlsym(library, "glClear"))
        return;
    for (size_t i = 0; i < FP_COUNT_OF(front_ends); i++)
        if (dlopen(front_ends[i], RTLD_LAZY | RTLD_GLOBAL))
            return;
}

void *fp_open_driver(const char *file, const char *entry_name)
{
    void *library = dlopen(file, RTLD_LAZY);
    void *entry = library ? dlsym(library, entry_name) : NULL;
    if (!entry || fp_is_own_address(entry))
        return NULL;
    outrank_exports(library);
    return entry;
}

void fp_pin_library(const void *address)
{
    Dl_info library;
    if (dladdr(address, &library))
        dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
}

bool fp_shows_context_attribute(const char *extensions, int attribute)
{
    /* By number, since the system's headers may be older than its driver. */
    static const struct {
        int attribute;
        const char *extension;
    } rows[] = {{0x2095, "GLX_ARB_vertex_buffer_object"},
                {0x20AA, "GLX_NV_multigpu_context"},
                {0x20F7, "GLX_NV_robustness_video_memory_purge"},
                {0x3100, "GLX_EXT_context_priority"},
                {0x32C0, "EGL_EXT_protected_content"},
                {0x334C, "EGL_NV_robustness_video_memory_purge"},
                {0x3460, "EGL_EXT_compositor"},
                {0x3461, "EGL_EXT_compositor"},
                {0x3570, "EGL_ANDROID_telemetry_hint"}};
    for (size_t i = 0; i < FP_COUNT_OF(rows); i++)
        if (rows[i].attribute == attribute && fp_has_word(extensions, rows[i].extension))
            return true;
    return false;
}
