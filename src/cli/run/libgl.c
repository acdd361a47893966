#include "cli/run/libgl.h"

#include "cli/run/elf.h"
#include "util/settings.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <string.h>

/* False also where there is no server to ask. The command builds without Xlib's headers. */
static bool server_lacks_glx(void)
{
    enum { ABOVE_THOSE_OF_SCRIPTS = 100 };
    void *xlib = fp_setting("DISPLAY") ? dlopen("libX11.so.6", RTLD_LAZY) : NULL;
    if (!xlib)
        return false;
    void *(*open_display)(const char *) = dlsym(xlib, "XOpenDisplay");
    int (*query)(void *, const char *, int *, int *, int *) = dlsym(xlib, "XQueryExtension");
    int (*connection_of)(void *) = dlsym(xlib, "XConnectionNumber");
    static void *display;
    display = open_display && query && connection_of ? open_display(NULL) : NULL;
    if (!display)
        return false;
    int opcode, first_event, first_error;
    const bool lacks = !query(display, "GLX", &opcode, &first_event, &first_error);
    /* A server resets when its last client leaves, and would turn the program away meanwhile. So the program
     * inherits this connection. */
    fcntl(connection_of(display), F_DUPFD, ABOVE_THOSE_OF_SCRIPTS);
    return lacks;
}

static bool names_glx_driver(void)
{
    const char *vendor = fp_setting("__GLX_VENDOR_LIBRARY_NAME");
    return (vendor && strcmp(vendor, "fixpipe") != 0) || fp_setting("FIXPIPE_GLX_VENDOR");
}

bool fp_wants_own_libgl(void)
{
    const char *choice = fp_setting("FIXPIPE_LIBGL");
    if (choice)
        return strcmp(choice, "fixpipe") == 0;
    if (server_lacks_glx())
        return true;
    const fp_system_gl found = fp_survey_system_gl();
    return !found.has_libglvnd || (!found.has_glx_driver && !names_glx_driver());
}
