/* Showing what was drawn: swaps and their interval, flushes and waits. */
#include "dropin/libgl/libgl.h"

#include <limits.h>
#include <stdatomic.h>

/* The drawable is EGL's current one. A single-buffered window never waits. */
static void present(fp_glx_drawable *drawable, int interval)
{
    EGLDisplay display = drawable->config->screen->egl;
    interval = drawable->config->is_double_buffered ? interval : 0;
    if (interval != drawable->egl_interval)
        fp_system_egl.eglSwapInterval(display, drawable->egl_interval = interval);
    fp_system_egl.eglSwapBuffers(display, drawable->surface);
}

/* Under the lock. EGL swaps only the current surface. */
static void present_other(fp_glx_drawable *drawable)
{
    const fp_screen *screen = drawable->config->screen;
    const EGLenum api = fp_system_egl.eglQueryAPI();
    fp_system_egl.eglBindAPI(EGL_OPENGL_ES_API);
    if (!drawable->swapper)
        drawable->swapper =
            fp_system_egl.eglCreateContext(screen->egl, drawable->config->egl, EGL_NO_CONTEXT,
                                           (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    if (drawable->swapper &&
        fp_system_egl.eglMakeCurrent(screen->egl, drawable->surface, drawable->surface, drawable->swapper)) {
        present(drawable, drawable->interval);
        fp_restore_egl(screen);
    }
    fp_system_egl.eglBindAPI(api);
}

static void show_drawn(void)
{
    const fp_glx_current *current = fp_current_glx();
    fp_lock_glx();
    const int interval = current->drawables[0]->interval;
    fp_unlock_glx();
    present(current->drawables[0], interval);
    fp_xlib.XFlush(current->context->screen->display);
}

static void swap_other(Display *display, XID id)
{
    static atomic_bool has_said;
    fp_lock_glx();
    fp_glx_drawable *drawable = fp_find_drawable(display, id);
    const bool is_swapped = drawable && drawable->type == GLX_WINDOW_BIT && drawable->surface &&
                            drawable->config->is_double_buffered;
    const bool is_taken = is_swapped && drawable->is_current && drawable != fp_current_glx()->drawables[1];
    if (is_swapped && !is_taken)
        present_other(drawable);
    fp_unlock_glx();
    if (is_taken && !atomic_exchange(&has_said, true))
        fp_say("a window is swapped while another thread has it current. EGL cannot do that, so nothing is "
               "shown");
    if (is_swapped)
        fp_xlib.XFlush(display);
    else if (!drawable && !fp_probe_x_drawable(display, id, true, &(fp_x_geometry){0}))
        fp_fail(display, X_GLXSwapBuffers, FP_GLX_ERROR(GLXBadDrawable));
}

/* The other thread may have let go of the window, which the next frame can then reach. */
static void claim_window(void)
{
    const fp_glx_current now = *fp_current_glx();
    fp_lock_glx();
    const fp_glx_drawable *drawable = fp_find_drawable(now.context->screen->display, now.ids[0]);
    const bool is_free = drawable && !drawable->is_current;
    fp_unlock_glx();
    if (is_free)
        fp_egl_glXMakeContextCurrent(now.display, now.ids[0], now.ids[1], (GLXContext)now.context);
}

void fp_egl_glXSwapBuffers(Display *display, GLXDrawable id)
{
    const fp_glx_current *current = fp_current_glx();
    const bool is_drawn = id != None && id == current->ids[0] &&
                          (display == current->display || display == current->context->screen->display);
    if (is_drawn && fp_is_substituted())
        claim_window();
    if (!is_drawn || fp_is_substituted())
        swap_other(display, id);
    else if (current->drawables[0]->type == GLX_WINDOW_BIT)
        show_drawn();
    else
        fp_system_egl.eglWaitClient();
}

/* For a legacy context the device does this, from its own copy of the window. */
static void show_single_buffer(void)
{
    const fp_glx_drawable *drawn = fp_current_glx()->drawables[0];
    if (drawn && drawn->type == GLX_WINDOW_BIT && !drawn->config->is_double_buffered && fp_real_procs)
        show_drawn();
}

static void (*real_flush)(void), (*real_finish)(void);

static void flush(void)
{
    real_flush();
    show_single_buffer();
}

static void finish(void)
{
    real_finish();
    show_single_buffer();
}

void *fp_real_gl_proc(const char *name)
{
    void *proc = fp_system_gl_proc(name);
    const bool is_flush = strcmp(name, "glFlush") == 0;
    if (!proc || (!is_flush && strcmp(name, "glFinish") != 0))
        return proc;
    /* The first time is while the library loads, before any thread can call them. */
    void (**real)(void) = is_flush ? &real_flush : &real_finish;
    if (!*real)
        *real = (void (*)(void))proc;
    return is_flush ? (void *)flush : (void *)finish;
}

void fp_egl_glXWaitGL(void)
{
    if (!fp_current_glx()->context)
        return;
    if (real_finish)
        finish();
    fp_system_egl.eglWaitClient();
}

void fp_egl_glXWaitX(void)
{
    const fp_glx_current *current = fp_current_glx();
    if (!current->context)
        return;
    fp_xlib.XSync(current->display, False);
    fp_system_egl.eglWaitNative(EGL_CORE_NATIVE_ENGINE);
}

/* False if it has no record. */
static bool set_interval(const Display *display, XID id, int interval)
{
    fp_lock_glx();
    fp_glx_drawable *drawable = fp_find_drawable(display, id);
    if (drawable)
        drawable->interval = interval;
    fp_unlock_glx();
    return drawable != NULL;
}

void fp_egl_glXSwapIntervalEXT(Display *display, GLXDrawable id, int interval)
{
    if (interval < 0) {
        fp_fail(display, X_GLXVendorPrivate, BadValue);
    } else if (!set_interval(display, id, interval)) {
        /* A window that has not been current yet. */
        const fp_config *config = (const fp_config *)fp_glx_config_of_window(display, id);
        fp_lock_glx();
        fp_glx_drawable *window = config ? fp_add_drawable(config, id, GLX_WINDOW_BIT) : NULL;
        if (window) {
            window->is_bare = true;
            window->interval = interval;
        }
        fp_unlock_glx();
        if (!window)
            fp_fail(display, X_GLXVendorPrivate, config ? BadAlloc : BadWindow);
    }
}

int fp_egl_glXSwapIntervalMESA(unsigned interval)
{
    const fp_glx_current *current = fp_current_glx();
    if (interval > INT_MAX)
        return GLX_BAD_VALUE;
    if (!current->context)
        return GLX_BAD_CONTEXT;
    set_interval(current->context->screen->display, current->ids[0], (int)interval);
    return Success;
}

int fp_egl_glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? fp_egl_glXSwapIntervalMESA(interval) : GLX_BAD_VALUE;
}

int fp_egl_glXGetSwapIntervalMESA(void)
{
    const fp_glx_current *current = fp_current_glx();
    unsigned interval = 0;
    if (current->ids[0])
        fp_egl_glXQueryDrawable(current->context->screen->display, current->ids[0], GLX_SWAP_INTERVAL_EXT,
                                &interval);
    return (int)interval;
}
