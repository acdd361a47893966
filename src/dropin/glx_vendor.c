/* Finds the real GLX driver, or stands in for a missing one. */
#include "dropin/glx.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static __PFNGLXMAINPROC open_vendor(const char *name)
{
    char file[256];
    snprintf(file, sizeof file, "libGLX_%s.so.0", name);
    void *library = strcmp(name, "fixpipe") != 0 ? dlopen(file, RTLD_LAZY) : NULL;
    return library ? (__PFNGLXMAINPROC)dlsym(library, __GLX_MAIN_PROTO_NAME) : NULL;
}

/* libglvnd would ask the X server, but it gives a vendor no display to ask. */
__PFNGLXMAINPROC fp_find_glx_vendor(void)
{
    const char *chosen = getenv("FIXPIPE_GLX_VENDOR");
    if (chosen && *chosen)
        return open_vendor(chosen);
    __PFNGLXMAINPROC start = access("/proc/driver/nvidia/version", F_OK) == 0 ? open_vendor("nvidia") : NULL;
    start = start ? start : open_vendor("mesa");
    return start ? start : open_vendor("indirect");
}

static Bool supports_screen(Display *display, int screen)
{
    (void)display, (void)screen;
    return True;
}

static GLXFBConfig *get_no_configs(Display *display, int screen, int *count)
{
    (void)display, (void)screen;
    if (count)
        *count = 0;
    return NULL;
}

static GLXFBConfig *choose_no_config(Display *display, int screen, const int *attributes, int *count)
{
    (void)attributes;
    return get_no_configs(display, screen, count);
}

static int get_no_value(void)
{
    return GLX_NO_EXTENSION;
}

static const char *get_no_string(void)
{
    return "";
}

static void *empty_proc(const GLubyte *bytes)
{
    const char *name = (const char *)bytes;
    if (strcmp(name, "glXGetFBConfigs") == 0)
        return (void *)get_no_configs;
    if (strcmp(name, "glXChooseFBConfig") == 0)
        return (void *)choose_no_config;
    if (strcmp(name, "glXGetConfig") == 0)
        return (void *)get_no_value;
    return strstr(name, "String") ? (void *)get_no_string : (void *)fp_do_nothing;
}

void fp_offer_no_glx(__GLXapiImports *imports)
{
    *imports = (__GLXapiImports){.isScreenSupported = supports_screen,
                                 .getProcAddress = empty_proc,
                                 .getDispatchAddress = (void *)fp_do_nothing,
                                 .setDispatchIndex = (void *)fp_do_nothing};
}
