/* Connections and their screens, and what GLX says of itself. */
#include "dropin/legacy.h"
#include "dropin/libgl/libgl.h"
#include "dropin/platform.h"
#include "util/thread.h"

#include <stdio.h>
#include <stdlib.h>

static fp_mutex lock = FP_MUTEX_INITIALIZER;
static fp_screen *screens;

void fp_lock_glx(void)
{
    fp_lock(&lock);
}

void fp_unlock_glx(void)
{
    fp_unlock(&lock);
}

__attribute__((constructor)) static void watch_forks(void)
{
    fp_watch_forks(fp_lock_glx, fp_unlock_glx, fp_unlock_glx);
}

fp_screen *fp_all_screens(void)
{
    return screens;
}

void fp_fail(Display *display, int request, int error)
{
    fp_raise_x_error(display, request, error % FP_GLX_ERROR(0), error >= FP_GLX_ERROR(0));
}

static void free_screen(fp_screen *screen)
{
    free(screen->choices);
    free(screen->configs);
    free(screen);
}

/* Under the lock. Another thread may still have something current, and then the screen is not freed. */
static void close_screen(fp_screen *screen)
{
    for (fp_glx_context *context = screen->contexts; context; context = context->next)
        context->is_destroyed = true;
    for (fp_glx_drawable *drawable = screen->drawables; drawable; drawable = drawable->next)
        drawable->is_destroyed = true;
    fp_sweep_drawables(screen);
    fp_sweep_contexts(screen);
    screen->is_closed = true;
    if (screen->contexts || screen->drawables)
        return;
    fp_system_egl.eglTerminate(screen->egl);
    free_screen(screen);
}

static int close_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    const fp_glx_current *current = fp_current_glx();
    if (current->context && (current->display == display || current->context->screen->display == display))
        glXMakeCurrent(display, None, NULL);
    fp_destroy_legacy(display, NULL);
    fp_forget_drawable(display, 0);
    fp_lock_glx();
    for (fp_screen **link = &screens; *link;) {
        fp_screen *screen = *link;
        if (screen->display == display) {
            *link = screen->next;
            close_screen(screen);
        } else {
            link = &screen->next;
        }
    }
    fp_unlock_glx();
    return 0;
}

static EGLDisplay start_egl(Display *display, int number)
{
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)fp_system_egl.eglGetProcAddress("eglGetPlatformDisplayEXT");
    EGLDisplay egl = EGL_NO_DISPLAY;
    /* Naming the screen also keeps this display apart from one that the program may terminate. */
    if (get && fp_egl_has(EGL_NO_DISPLAY, "EGL_EXT_platform_x11"))
        egl = get(EGL_PLATFORM_X11_EXT, display, (EGLint[]){EGL_PLATFORM_X11_SCREEN_EXT, number, EGL_NONE});
    if (egl == EGL_NO_DISPLAY && number == DefaultScreen(display))
        egl = fp_system_egl.eglGetDisplay((EGLNativeDisplayType)display);
    return egl != EGL_NO_DISPLAY && fp_system_egl.eglInitialize(egl, NULL, NULL) ? egl : EGL_NO_DISPLAY;
}

static void describe(fp_screen *screen)
{
    screen->has_srgb = fp_egl_has(screen->egl, "EGL_KHR_gl_colorspace");
    screen->has_configless_contexts = fp_egl_has(screen->egl, "EGL_KHR_no_config_context");
    screen->has_robustness = fp_egl_has(screen->egl, "EGL_EXT_create_context_robustness");
    snprintf(screen->extensions, sizeof screen->extensions,
             "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
             "GLX_ARB_multisample GLX_EXT_create_context_es2_profile GLX_EXT_create_context_es_profile "
             "GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control "
             "GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read GLX_SGI_swap_control %s%s%s",
             screen->has_srgb ? "GLX_ARB_framebuffer_sRGB GLX_EXT_framebuffer_sRGB " : "",
             screen->has_configless_contexts ? "GLX_EXT_no_config_context " : "",
             screen->has_robustness ? "GLX_ARB_create_context_robustness " : "");
}

/* Under the lock. */
static fp_screen *find(const Display *display, int number)
{
    fp_screen *screen = screens;
    while (screen && (screen->display != display || screen->number != number))
        screen = screen->next;
    return screen;
}

static fp_screen *open_screen(Display *display, int number)
{
    static _Atomic bool has_said;
    EGLDisplay egl = fp_system_egl.is_loaded && fp_load_xlib() ? start_egl(display, number) : EGL_NO_DISPLAY;
    if (egl == EGL_NO_DISPLAY) {
        if (!has_said)
            fp_say("no usable driver: %s. Install one (libegl1 and libegl-mesa0 on Debian)",
                   fp_system_egl.is_loaded ? "no EGL driver takes this X display"
                                           : "libEGL.so.1 does not load");
        has_said = true;
        return NULL;
    }
    fp_screen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return NULL;
    *screen = (fp_screen){.display = display, .number = number, .egl = egl};
    describe(screen);
    if (fp_list_configs(screen) && fp_watch_x_display(display, close_display))
        return screen;
    free_screen(screen);
    return NULL;
}

fp_screen *fp_screen_of(Display *display, int number)
{
    if (!display || number < 0 || number >= ScreenCount(display))
        return NULL;
    fp_lock_glx();
    fp_screen *screen = find(display, number);
    fp_unlock_glx();
    if (screen || !(screen = open_screen(display, number)))
        return screen;
    fp_lock_glx();
    fp_screen *of_other_thread = find(display, number);
    if (of_other_thread) {
        free_screen(screen);
        screen = of_other_thread;
    } else {
        screen->next = screens;
        screens = screen;
    }
    fp_unlock_glx();
    return screen;
}

static fp_screen *default_screen(Display *display)
{
    return display ? fp_screen_of(display, DefaultScreen(display)) : NULL;
}

Bool fp_egl_glXQueryExtension(Display *display, int *first_error, int *first_event)
{
    if (!default_screen(display))
        return False;
    const XExtCodes codes = fp_glx_codes(display);
    if (first_error)
        *first_error = codes.first_error;
    if (first_event)
        *first_event = codes.first_event;
    return True;
}

Bool fp_egl_glXQueryVersion(Display *display, int *major, int *minor)
{
    if (!default_screen(display))
        return False;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return True;
}

const char *fp_egl_glXQueryExtensionsString(Display *display, int number)
{
    const fp_screen *screen = fp_screen_of(display, number);
    return screen ? screen->extensions : "";
}

const char *fp_egl_glXQueryServerString(Display *display, int number, int name)
{
    switch (name) {
    case GLX_VENDOR: return "fixpipe";
    case GLX_VERSION: return "1.4";
    case GLX_EXTENSIONS: return fp_egl_glXQueryExtensionsString(display, number);
    default: return NULL;
    }
}

const char *fp_egl_glXGetClientString(Display *display, int name)
{
    return fp_egl_glXQueryServerString(display, display ? DefaultScreen(display) : 0, name);
}
