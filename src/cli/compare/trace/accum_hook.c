/* Preloaded into glretrace on Mesa's side. glretrace asks for no accumulation buffer, whatever the program
 * had, and Mesa's glAccum then does nothing. */
#include "cli/compare/trace/hooks.h"

#include <dlfcn.h>
#include <string.h>

enum { GLX_ACCUM_RED_SIZE = 14, ADDED = 2, MOST_ATTRIBUTES = 128 };

typedef void *config_chooser(void *display, int screen, const int *attributes, int *count);

FP_HOOK_EXPORT config_chooser glXChooseFBConfig;

/* glretrace looks functions up in libGL's handle. In that of the whole program, this library comes first. */
FP_HOOK_EXPORT void *dlopen(const char *file, int mode)
{
    void *(*open_library)(const char *, int) = (void *(*)(const char *, int))dlsym(RTLD_NEXT, "dlopen");
    if (!file || strcmp(file, "libGL.so.1") != 0)
        return open_library(file, mode);
    return open_library(file, mode | RTLD_GLOBAL) ? open_library(NULL, mode) : NULL;
}

void *glXChooseFBConfig(void *display, int screen, const int *attributes, int *count)
{
    config_chooser *choose = (config_chooser *)dlsym(RTLD_NEXT, "glXChooseFBConfig");
    int wanted[MOST_ATTRIBUTES + 1] = {GLX_ACCUM_RED_SIZE, 1};
    for (int i = 0; attributes && attributes[i] && i + ADDED < MOST_ATTRIBUTES; i += 2) {
        wanted[i + ADDED] = attributes[i];
        wanted[i + ADDED + 1] = attributes[i + 1];
    }
    *count = 0;
    return choose ? choose(display, screen, wanted, count) : NULL;
}
