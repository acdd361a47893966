/* Loads system libraries, and tells them from fixpipe. */
#include "cli/reference/library.h"

#include <dlfcn.h>
#include <stddef.h>

/* ISO C has no cast between data and function pointers, though POSIX makes them alike. */
typedef union address {
    void *data;
    fp_reference_proc proc;
} address;

void *fp_library_open(const char *file, const char *packages, fp_reference_error *error)
{
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        fp_reference_fail(error, "cannot load %s (%s); on Debian: apt-get install %s", file, dlerror(),
                          packages);
        return NULL;
    }
    if (dlsym(library, "fixpipe_version")) {
        fp_reference_fail(error, "%s is fixpipe or links it, so it cannot be the reference", file);
        dlclose(library);
        return NULL;
    }
    return library;
}

fp_reference_proc fp_library_proc(void *library, const char *name)
{
    return library ? (address){.data = dlsym(library, name)}.proc : NULL;
}

const char *fp_reference_file_of(fp_reference_proc proc)
{
    Dl_info info;
    return dladdr((address){.proc = proc}.data, &info) && info.dli_fname ? info.dli_fname : "";
}
