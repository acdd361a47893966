/* The system's libGLU. */
#include "cli/reference/library.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

static void *libglu;

bool fp_libglu_load(fp_reference_error *error)
{
    if (libglu)
        return true;
    /* The loader binds libGLU's gl* calls to the program's global symbols before the driver's. */
    if (dlsym(RTLD_DEFAULT, "fixpipe_version"))
        return fp_reference_fail(error, "libfixpipe is linked dynamically or preloaded, so libGLU would "
                                        "call it instead of Mesa");
    void *library = fp_library_open("libGLU.so.1", "libglu1-mesa", error);
    if (!library)
        return false;
    if (!fp_library_proc(library, "gluProject"))
        return fp_reference_fail(error, "libGLU.so.1 has no gluProject");
    libglu = library;
    return true;
}

fp_reference_proc fp_libglu_proc(const char *name)
{
    return fp_library_proc(libglu, name);
}

fp_reference_proc fp_reference_find(const char *name)
{
    return strncmp(name, "glu", 3) == 0 ? fp_libglu_proc(name) : fp_mesa_proc(name);
}
