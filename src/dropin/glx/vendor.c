/* Finds the real GLX driver, or stands in for a missing one. */
#include "dropin/driver.h"
#include "dropin/glx/glvnd.h"
#include "dropin/x11/xlib.h"
#include "util/macros.h"
#include "util/settings.h"

#include <dlfcn.h>
#include <stdio.h>

/* Mesa fills in its functions only the first time, and may be reached under two names. */
static bool shake_hands(const fp_glx_handshake *offer, void *entry, __GLXapiImports *driver)
{
    static struct {
        void *entry;
        __GLXapiImports imports;
    } started[16];
    size_t i = 0;
    while (i < FP_COUNT_OF(started) && started[i].entry && started[i].entry != entry)
        i++;
    if (i == FP_COUNT_OF(started))
        return false;
    if (!started[i].entry) {
        started[i].entry = entry;
        if (!((__PFNGLXMAINPROC)entry)(offer->version, offer->exports, offer->info, &started[i].imports))
            started[i].imports = (__GLXapiImports){0};
    }
    *driver = started[i].imports;
    return driver->isScreenSupported && driver->getProcAddress && driver->getDispatchAddress &&
           driver->setDispatchIndex;
}

#define VENDOR_FILE "libGLX_%s.so.0"

static bool start_by_name(const fp_glx_handshake *offer, const char *name, __GLXapiImports *driver)
{
    char file[256];
    snprintf(file, sizeof file, VENDOR_FILE, name);
    void *entry = strchr(name, '/') ? NULL : fp_open_driver(file, __GLX_MAIN_PROTO_NAME);
    return entry && shake_hands(offer, entry, driver);
}

/* The first of the vendors that the server names which takes the screen (GLX_EXT_libglvnd). */
static bool start_by_server(const fp_glx_handshake *offer, Display *display, int screen,
                            __GLXapiImports *driver)
{
    char *names = fp_query_server_string(display, screen, GLX_VENDOR_NAMES_EXT);
    char *rest = names;
    bool has_started = false;
    for (const char *name; rest && !has_started && (name = strsep(&rest, " "));)
        has_started =
            *name && start_by_name(offer, name, driver) && driver->isScreenSupported(display, screen);
    free(names);
    return has_started;
}

static const char *users_choice(int screen)
{
    char variable[64];
    snprintf(variable, sizeof variable, "FIXPIPE_GLX_VENDOR_%d", screen);
    const char *chosen = fp_setting(variable);
    return chosen ? chosen : fp_setting("FIXPIPE_GLX_VENDOR");
}

bool fp_start_glx_vendor(const fp_glx_handshake *offer, Display *display, int screen, __GLXapiImports *driver)
{
    const char *chosen = fp_glx_vendor_of_script();
    chosen = chosen ? chosen : users_choice(screen);
    if (chosen)
        return start_by_name(offer, chosen, driver);
    /* This connection stays open: a server resets when its last client leaves. */
    if (!display && (display = fp_xlib.XOpenDisplay(NULL)))
        screen = DefaultScreen(display);
    return (display && start_by_server(offer, display, screen, driver)) ||
           start_by_name(offer, "indirect", driver) || start_by_name(offer, "mesa", driver);
}

const char *fp_glx_vendor_of_script(void)
{
    const char *name = fp_setting("__GLX_VENDOR_LIBRARY_NAME");
    if (!name || strcmp(name, "fixpipe") == 0)
        return NULL;
    /* libglvnd has loaded it by now, or else passes over it. */
    char file[256];
    snprintf(file, sizeof file, VENDOR_FILE, name);
    return dlopen(file, RTLD_LAZY | RTLD_NOLOAD) ? name : NULL;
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
