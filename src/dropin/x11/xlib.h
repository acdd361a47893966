/* The Xlib functions that the GLX side uses. They are looked up, so that EGL needs no X library. */
#ifndef FP_DROPIN_X11_XLIB_H
#define FP_DROPIN_X11_XLIB_H

#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <stdbool.h>

// clang-format off
#define FP_EACH_XLIB_FUNCTION(X) \
    X(XAddExtension) X(XCopyArea) X(XESetCloseDisplay) X(XESetError) X(XESetErrorString) X(XFlush) \
    X(XGetGeometry) X(XGetVisualInfo) X(XGetWindowAttributes) X(XTranslateCoordinates) \
    X(XCreateGC) X(XCreatePixmap) X(XDrawString16) X(XFillRectangle) X(XFree) X(XFreeFontInfo) X(XFreeGC) \
    X(XFreePixmap) X(XGetImage) X(XOpenDisplay) X(XQueryExtension) X(XQueryFont) X(XSetErrorHandler) \
    X(XSetForeground) X(XSync) X(XTextExtents16)
// clang-format on

#define FP_XLIB_POINTER(name) __typeof__(name) *(name);
extern struct fp_xlib {
    FP_EACH_XLIB_FUNCTION(FP_XLIB_POINTER)
} fp_xlib;

bool fp_load_xlib(void);

/* Whether an EGLNativeDisplayType, which may be of any platform, is a Display of Xlib's. */
bool fp_is_x_display(const void *native);

/* Between these, X errors on the display do not reach the program, whose handler usually exits. */
void fp_trap_x_errors(Display *display);
void fp_untrap_x_errors(void);

/* GLX's numbers on that display. Where the server lacks it, they are the last that an extension could have.
 */
XExtCodes fp_glx_codes(Display *display);

/* Gives the program's handler an error for a GLX request, as the server would. `code` is one of X's own, or
 * with `is_of_glx` one of GLX's. */
void fp_raise_x_error(Display *display, int request, int code, bool is_of_glx);

/* glXQueryServerString, without a driver. The caller frees the result. NULL if the server has none. */
char *fp_query_server_string(Display *display, int screen, int name);

/* font.c: glXUseXFont for the current legacy context. */
void fp_use_x_font(Display *display, Font font, int first, int count, int list_base);

#endif
