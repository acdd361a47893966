/* Loaders such as glad's own open the system's GL library by name. Emscripten would abort the program. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"
#include "util/macros.h"

#include <string.h>

static char gl_library;

static bool names_gl(const char *path)
{
    static const char *const names[] = {"libGL.so", "libGL.so.1", "libOpenGL.so", "libOpenGL.so.0"};
    const char *slash = strrchr(path, '/');
    for (size_t i = 0; i < FP_COUNT_OF(names); i++)
        if (strcmp(slash ? slash + 1 : path, names[i]) == 0)
            return true;
    return false;
}

FP_WRAP(void *, dlopen, (const char *path, int flags))
{
    return path && names_gl(path) ? &gl_library : FP_REAL(dlopen)(path, flags);
}

FP_WRAP(void *, dlsym, (void *library, const char *name))
{
    if (library != &gl_library)
        return FP_REAL(dlsym)(library, name);
    if (name && (strcmp(name, "glXGetProcAddress") == 0 || strcmp(name, "glXGetProcAddressARB") == 0))
        return (void *)fp_web_proc_address;
    return fp_web_proc_address(name);
}

FP_WRAP(int, dlclose, (void *library))
{
    return library == &gl_library ? 0 : FP_REAL(dlclose)(library);
}
