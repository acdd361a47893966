/* Follows surfaces, and ends a frame at each swap. */
#include "dropin/egl/egl.h"
#include "dropin/legacy.h"
#include "dropin/x11/xlib.h"

/* The note for no drawable says whether a display is one of Xlib's. */
EGLDisplay fp_note_egl_display(EGLDisplay display, EGLenum platform, void *native)
{
    const bool is_of_xlib = platform == EGL_PLATFORM_X11_KHR && native;
    if (display != EGL_NO_DISPLAY && is_of_xlib && fp_load_xlib())
        fp_note_drawable(display, 0, &(fp_drawable_origin){.native_display = native});
    return display;
}

/* `window` points to an X window if the display is one of Xlib's. */
static EGLSurface noted(EGLDisplay display, EGLSurface surface, const void *window)
{
    fp_drawable_origin origin = {0};
    fp_recall_drawable(display, 0, &origin);
    if (surface != EGL_NO_SURFACE && origin.native_display) {
        origin.native_window = *(const Window *)window;
        fp_note_drawable(display, (uintptr_t)surface, &origin);
    }
    return surface;
}

EGLSurface fp_eglCreateWindowSurface(EGLDisplay d, EGLConfig config, EGLNativeWindowType window,
                                     const EGLint *list)
{
    return noted(d, fp_egl.driver_of(d)->eglCreateWindowSurface(d, config, window, list),
                 &(Window){(Window)window});
}

EGLSurface fp_eglCreatePlatformWindowSurface(EGLDisplay d, EGLConfig config, void *window,
                                             const EGLAttrib *list)
{
    return noted(d, fp_egl.driver_of(d)->eglCreatePlatformWindowSurface(d, config, window, list), window);
}

EGLSurface fp_eglCreatePlatformWindowSurfaceEXT(EGLDisplay d, EGLConfig config, void *window,
                                                const EGLint *list)
{
    return noted(d, fp_egl.driver_of(d)->eglCreatePlatformWindowSurfaceEXT(d, config, window, list), window);
}

EGLBoolean fp_eglDestroySurface(EGLDisplay display, EGLSurface surface)
{
    if (surface != EGL_NO_SURFACE)
        fp_forget_drawable(display, (uintptr_t)surface);
    return fp_egl.driver_of(display)->eglDestroySurface(display, surface);
}

static fp_surface_kind kind_of(void *display, uintptr_t drawable, void *config)
{
    (void)config;
    const fp_egl_driver *real = fp_egl.driver_of(display);
    EGLSurface surface = (EGLSurface)drawable;
    /* Only a pbuffer changes this value (EGL 1.5, section 3.5.6). */
    EGLint is_largest = -1;
    EGLint buffer = EGL_BACK_BUFFER;
    real->eglQuerySurface(display, surface, EGL_LARGEST_PBUFFER, &is_largest);
    real->eglQuerySurface(display, surface, EGL_RENDER_BUFFER, &buffer);
    if (is_largest != -1)
        return FP_BACK_SURFACE;
    return buffer == EGL_SINGLE_BUFFER ? FP_FRONT_SURFACE : FP_SWAPPED_SURFACE;
}

static bool measure(void *display, uintptr_t drawable, int size[2])
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    return real->eglQuerySurface(display, (EGLSurface)drawable, EGL_WIDTH, &size[0]) &&
           real->eglQuerySurface(display, (EGLSurface)drawable, EGL_HEIGHT, &size[1]);
}

static void swap(void *display, uintptr_t drawable)
{
    fp_egl.driver_of(display)->eglSwapBuffers(display, (EGLSurface)drawable);
}

static void make_current(const fp_binding *to)
{
    fp_egl.driver_of(to->display)
        ->eglMakeCurrent(to->display, (EGLSurface)to->draw, (EGLSurface)to->read, to->context);
}

const fp_drawable_system fp_egl_drawables = {kind_of, measure, swap, make_current, false, false};

EGLBoolean fp_eglSwapBuffers(EGLDisplay display, EGLSurface surface)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return fp_egl.driver_of(display)->eglSwapBuffers(display, surface);
}

EGLBoolean fp_eglSwapBuffersWithDamageEXT(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                          EGLint count)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return fp_egl.driver_of(display)->eglSwapBuffersWithDamageEXT(display, surface, boxes, count);
}

EGLBoolean fp_eglSwapBuffersWithDamageKHR(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                          EGLint count)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return fp_egl.driver_of(display)->eglSwapBuffersWithDamageKHR(display, surface, boxes, count);
}

EGLBoolean fp_eglBindTexImage(EGLDisplay display, EGLSurface surface, EGLint buffer)
{
    fp_flush_legacy();
    return fp_egl.driver_of(display)->eglBindTexImage(display, surface, buffer);
}

EGLBoolean fp_eglCopyBuffers(EGLDisplay display, EGLSurface surface, EGLNativePixmapType pixmap)
{
    fp_flush_legacy();
    return fp_egl.driver_of(display)->eglCopyBuffers(display, surface, pixmap);
}
