/* Makes, switches and flushes legacy contexts. */
#include "dropin/driver.h"
#include "dropin/egl/egl.h"
#include "dropin/legacy.h"

static void *create_host(const fp_host_maker *maker, fp_host_kind kind, void *share)
{
    const fp_egl_driver *real = fp_egl.driver_of(maker->display);
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION,
                                  3,
                                  EGL_CONTEXT_MINOR_VERSION,
                                  3,
                                  EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                  EGL_NONE};
    static const EGLint gles[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    if (kind == FP_HOST_CORE)
        return fp_egl_has_desktop_gl(maker->display)
                   ? real->eglCreateContext(maker->display, maker->config, share, core)
                   : NULL;
    real->eglBindAPI(EGL_OPENGL_ES_API);
    EGLContext host = real->eglCreateContext(maker->display, maker->config, share, gles);
    fp_bind_egl_api(real, EGL_OPENGL_API);
    return host;
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    fp_egl.driver_of(maker->display)->eglDestroyContext(maker->display, handle);
}

static EGLint attribute(const EGLint *attributes, EGLint name, EGLint absent)
{
    for (; attributes && attributes[0] != EGL_NONE; attributes += 2)
        absent = attributes[0] == name ? attributes[1] : absent;
    return absent;
}

static bool are_standard_or_shown(EGLDisplay display, const EGLint *attributes)
{
    const char *extensions = fp_egl.driver_of(display)->eglQueryString(display, EGL_EXTENSIONS);
    for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
        switch (attributes[0]) {
        case EGL_CONTEXT_MAJOR_VERSION:
        case EGL_CONTEXT_MINOR_VERSION:
        case EGL_CONTEXT_FLAGS_KHR:
        case EGL_CONTEXT_OPENGL_PROFILE_MASK:
        case EGL_CONTEXT_OPENGL_DEBUG:
        case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        case EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT:
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT:
        case EGL_CONTEXT_OPENGL_NO_ERROR_KHR:
        case EGL_CONTEXT_RELEASE_BEHAVIOR_KHR:
        case EGL_CONTEXT_PRIORITY_LEVEL_IMG: break;
        default:
            if (!fp_shows_context_attribute(extensions, attributes[0]))
                return false;
        }
    }
    return true;
}

/* For attributes that only the driver knows. */
static bool driver_accepts(EGLDisplay display, EGLConfig config, const EGLint *attributes)
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    EGLContext trial = real->eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
    return trial != EGL_NO_CONTEXT && real->eglDestroyContext(display, trial);
}

/* If not, the driver has set the error. */
static bool are_known(EGLDisplay display, EGLConfig config, EGLContext share)
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    EGLint id;
    return (!config || real->eglGetConfigAttrib(display, config, EGL_CONFIG_ID, &id)) &&
           (!share || real->eglQueryContext(display, share, EGL_CONFIG_ID, &id));
}

EGLContext fp_eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                               const EGLint *attributes)
{
    const fp_egl_driver *real = fp_egl.driver_of(display);
    const fp_context_request request = {
        attribute(attributes, EGL_CONTEXT_MAJOR_VERSION, 1),
        attribute(attributes, EGL_CONTEXT_MINOR_VERSION, 0),
        attribute(attributes, EGL_CONTEXT_OPENGL_PROFILE_MASK, 0) !=
            EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
        attribute(attributes, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_FALSE) ||
            (attribute(attributes, EGL_CONTEXT_FLAGS_KHR, 0) &
             EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR)};
    const bool is_desktop = fp_egl.current_api() == EGL_OPENGL_API;
    EGLContext context = EGL_NO_CONTEXT;
    if (!are_known(display, config, share))
        return EGL_NO_CONTEXT;
    const bool is_legacy = is_desktop && fp_wants_legacy(&request);
    if (is_legacy && !are_standard_or_shown(display, attributes) &&
        !driver_accepts(display, config, attributes)) {
        fp_egl.set_error(EGL_BAD_ATTRIBUTE);
        return EGL_NO_CONTEXT;
    }
    if (is_legacy)
        context = fp_create_legacy(&(fp_host_maker){display, config, create_host, destroy_host, 0}, share);
    else if (!is_desktop || fp_egl_has_desktop_gl(display))
        return real->eglCreateContext(display, config, fp_real_share(share), attributes);
    if (context == EGL_NO_CONTEXT)
        fp_egl.set_error(EGL_BAD_MATCH);
    return context;
}

EGLBoolean fp_eglDestroyContext(EGLDisplay display, EGLContext context)
{
    if (context != EGL_NO_CONTEXT)
        fp_destroy_legacy(display, context);
    return fp_egl.driver_of(display)->eglDestroyContext(display, context);
}

EGLBoolean fp_eglTerminate(EGLDisplay display)
{
    fp_destroy_legacy(display, NULL);
    fp_forget_drawable(display, 0);
    return fp_egl.driver_of(display)->eglTerminate(display);
}

EGLBoolean fp_eglQueryContext(EGLDisplay display, EGLContext context, EGLint name, EGLint *value)
{
    if (!fp_egl.driver_of(display)->eglQueryContext(display, context, name, value))
        return EGL_FALSE;
    if (name == EGL_CONTEXT_CLIENT_TYPE && fp_find_legacy(context))
        *value = EGL_OPENGL_API;
    return EGL_TRUE;
}

EGLBoolean fp_eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    const fp_binding binding = {&fp_egl_drawables, display, context, (uintptr_t)draw, (uintptr_t)read};
    fp_egl_driver *real = fp_egl.driver_of(display);
    fp_prepare_switch(&binding);
    if (!real->eglMakeCurrent(display, draw, read, context)) {
        fp_cancel_switch();
        return EGL_FALSE;
    }
    fp_finish_switch(&real->vendor, &binding);
    return EGL_TRUE;
}

EGLBoolean fp_eglWaitClient(void)
{
    fp_flush_legacy();
    return fp_egl.current_driver()->eglWaitClient();
}

EGLBoolean fp_eglWaitGL(void)
{
    fp_flush_legacy();
    return fp_egl.current_driver()->eglWaitGL();
}

EGLSync fp_eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes)
{
    fp_flush_legacy();
    return fp_egl.driver_of(display)->eglCreateSync(display, type, attributes);
}

EGLSyncKHR fp_eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *attributes)
{
    fp_flush_legacy();
    return fp_egl.driver_of(display)->eglCreateSyncKHR(display, type, attributes);
}
