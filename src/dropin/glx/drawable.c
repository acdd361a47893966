/* GLX's windows, pixmaps and pbuffers. */
#include "dropin/glx/glx.h"
#include "dropin/x11/xlib.h"

static GLXDrawable noted(Display *display, GLXDrawable drawable, GLXFBConfig config, Window window)
{
    if (drawable)
        fp_note_drawable(display, drawable, &(fp_drawable_origin){config, window ? display : NULL, window});
    return drawable;
}

GLXWindow fp_glXCreateWindow(Display *display, GLXFBConfig config, Window window, const int *attributes)
{
    return noted(display, fp_glx.glXCreateWindow(display, config, window, attributes), config, window);
}

GLXPixmap fp_glXCreatePixmap(Display *display, GLXFBConfig config, Pixmap pixmap, const int *attributes)
{
    return noted(display, fp_glx.glXCreatePixmap(display, config, pixmap, attributes), config, None);
}

GLXPbuffer fp_glXCreatePbuffer(Display *display, GLXFBConfig config, const int *attributes)
{
    return noted(display, fp_glx.glXCreatePbuffer(display, config, attributes), config, None);
}

#define DESTROYING(name)                                   \
    void fp_##name(Display *display, GLXDrawable drawable) \
    {                                                      \
        if (drawable)                                      \
            fp_forget_drawable(display, drawable);         \
        fp_glx.name(display, drawable);                    \
    }
DESTROYING(glXDestroyWindow)
DESTROYING(glXDestroyPixmap)
DESTROYING(glXDestroyPbuffer)

GLXFBConfig fp_glx_config_of_window(Display *display, Window window)
{
    XWindowAttributes attributes;
    fp_trap_x_errors(display);
    const bool is_window = fp_xlib.XGetWindowAttributes(display, window, &attributes);
    fp_untrap_x_errors();
    if (!is_window)
        return NULL;
    const XVisualInfo visual = {.visualid = attributes.visual->visualid,
                                .screen = (int)(attributes.screen - ScreenOfDisplay(display, 0))};
    return fp_glx_config_of(display, &visual);
}

static fp_surface_kind kind_of(void *display, uintptr_t drawable, void *config)
{
    int is_double_buffered = True;
    if (!config)
        config = fp_glx_config_of_window(display, drawable);
    if (config)
        fp_glx.glXGetFBConfigAttrib(display, config, GLX_DOUBLEBUFFER, &is_double_buffered);
    return is_double_buffered ? FP_SWAPPED_SURFACE : FP_FRONT_SURFACE;
}

/* The program may have destroyed the window already. */
static bool measure(void *display, uintptr_t drawable, int size[2])
{
    unsigned width = 0, height = 0;
    fp_trap_x_errors(display);
    fp_glx.glXQueryDrawable(display, drawable, GLX_WIDTH, &width);
    fp_glx.glXQueryDrawable(display, drawable, GLX_HEIGHT, &height);
    fp_untrap_x_errors();
    size[0] = (int)width;
    size[1] = (int)height;
    return width && height;
}

static void swap(void *display, uintptr_t drawable)
{
    fp_trap_x_errors(display);
    fp_glx.glXSwapBuffers(display, drawable);
    fp_untrap_x_errors();
}

static void make_current(const fp_binding *binding)
{
    fp_glx.glXMakeContextCurrent(binding->display, binding->draw, binding->read, binding->context);
}

fp_drawable_system fp_glx_drawables = {kind_of, measure, swap, make_current, true, false};
