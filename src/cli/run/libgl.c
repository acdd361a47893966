#include "cli/run/libgl.h"

#include "cli/run/loader.h"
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

typedef struct system_gl {
    bool has_libglvnd, has_glx_driver;
} system_gl;

/* Where glibc's loader gives no answer, both are taken to be there. */
static system_gl survey_system_gl(void)
{
    static const char wanted[] =
        "libGL.so.1 libGLX.so.0 libGLX_indirect.so.0 libGLX_mesa.so.0 libGLX_nvidia.so.0";
    fp_elf own;
    fp_library_list list = {0};
    if (fp_read_elf("/proc/self/exe", &own) && own.loader[0])
        list = fp_list_libraries(own.loader, "/proc/self/exe", wanted);
    bool has_answer = false, has_gl = false, has_dispatch = false, has_driver = false;
    for (char line[PATH_MAX]; list.lines && fgets(line, sizeof line, list.lines);) {
        const bool is_found = strstr(line, " => /") != NULL;
        has_answer = true;
        has_gl |= is_found && strstr(line, "\tlibGL.so.1 ") && !fp_is_own_gl(line);
        has_dispatch |= is_found && strstr(line, "\tlibGLdispatch.so");
        has_driver |= is_found && strstr(line, "\tlibGLX_");
    }
    const bool is_glibc_silent = list.lines && !has_answer && !fp_is_for_musl(&own);
    fp_close_library_list(&list);
    return (system_gl){(has_gl && has_dispatch) || is_glibc_silent, has_driver || !has_answer};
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
    const system_gl found = survey_system_gl();
    return !found.has_libglvnd || (!found.has_glx_driver && !names_glx_driver());
}
