/* What the driver needs of Xlib beyond plain calls: to hear of XCloseDisplay, and to ask without an error. */
#include "dropin/libgl/libgl.h"
#include "util/macros.h"

#include <X11/Xproto.h>
#include <stdio.h>

static _Thread_local bool is_probing;

/* Xlib asks this first about an error that comes while it waits for a reply. */
static int hide_error(Display *display, xError *error, XExtCodes *codes, int *status)
{
    (void)display, (void)codes;
    const bool is_hidden =
        is_probing && (error->majorCode == X_GetGeometry || error->majorCode == X_TranslateCoords);
    if (is_hidden)
        *status = 0;
    return is_hidden;
}

static char *name_error(Display *display, int code, XExtCodes *codes, char *text, int size)
{
    (void)display;
    static const char *const names[] = {"BadContext",       "BadContextState", "BadDrawable",
                                        "BadPixmap",        "BadContextTag",   "BadCurrentWindow",
                                        "BadRenderRequest", "BadLargeRequest", "UnsupportedPrivateRequest",
                                        "BadFBConfig",      "BadPbuffer",      "BadCurrentDrawable",
                                        "BadWindow",        "BadProfileARB"};
    const unsigned index = code - codes->first_error;
    if (index >= FP_COUNT_OF(names))
        return NULL;
    snprintf(text, size, "GLX%s", names[index]);
    return text;
}

bool fp_watch_x_display(Display *display, int (*at_close)(Display *, XExtCodes *))
{
    const int first_error = fp_glx_codes(display).first_error;
    XExtCodes *codes = fp_xlib.XAddExtension(display);
    if (!codes)
        return false;
    codes->first_error = first_error;
    fp_xlib.XESetCloseDisplay(display, codes->extension, at_close);
    fp_xlib.XESetError(display, codes->extension, hide_error);
    fp_xlib.XESetErrorString(display, codes->extension, name_error);
    return true;
}

bool fp_probe_x_drawable(Display *display, XID id, bool must_be_window, fp_x_geometry *found)
{
    Window root, child;
    int x, y;
    unsigned width = 0, height = 0, border, depth = 0;
    /* Opening a screen is what starts the watch. */
    if (id == None || !display || !fp_screen_of(display, DefaultScreen(display)))
        return false;
    is_probing = true;
    const bool exists =
        fp_xlib.XGetGeometry(display, id, &root, &x, &y, &width, &height, &border, &depth) &&
        (!must_be_window || fp_xlib.XTranslateCoordinates(display, id, root, 0, 0, &x, &y, &child));
    is_probing = false;
    *found = (fp_x_geometry){{(int)width, (int)height}, (int)depth};
    return exists;
}
