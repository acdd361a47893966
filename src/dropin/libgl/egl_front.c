/* What our libEGL.so.1 calls: egl/, with the system's whole libEGL as its one driver. */
#include "dropin/egl/egl.h"
#include "dropin/libgl/exports.h"
#include "dropin/libgl/libgl.h"

#include <pthread.h>
#include <string.h>

static fp_egl_driver real;
static _Thread_local EGLenum bound_api = EGL_OPENGL_ES_API;
static _Thread_local EGLint own_error;

static fp_egl_driver *only_driver(void)
{
    return &real;
}

static fp_egl_driver *driver_of(EGLDisplay display)
{
    (void)display;
    return &real;
}

static EGLenum query_api(void)
{
    return bound_api;
}

static EGLBoolean bind_api(EGLenum api)
{
    const EGLBoolean is_bound = fp_bind_egl_api(&real, api);
    bound_api = is_bound ? api : bound_api;
    return is_bound;
}

static EGLBoolean release_thread(void)
{
    const EGLBoolean is_released = fp_release_egl_thread(&real);
    bound_api = EGL_OPENGL_ES_API;
    return is_released;
}

/* EGL has no call that sets an error. So this provokes one, which any later call replaces as it should. */
static void set_error(EGLint error)
{
    real.eglBindAPI(EGL_NONE);
    own_error = error;
}

static EGLint get_error(void)
{
    const EGLint error = fp_system_egl.eglGetError();
    const EGLint own = own_error;
    own_error = 0;
    return own && error == EGL_BAD_PARAMETER ? own : error;
}

static EGLDisplay get_display(EGLNativeDisplayType native)
{
    const EGLenum platform = fp_is_x_display((void *)native) ? EGL_PLATFORM_X11_KHR : EGL_NONE;
    return fp_note_egl_display(fp_system_egl.eglGetDisplay(native), platform, (void *)native);
}

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    const PFNEGLGETPLATFORMDISPLAYPROC get = fp_system_egl_proc("eglGetPlatformDisplay");
    return fp_note_egl_display(get(platform, native, attributes), platform, native);
}

static EGLDisplay get_platform_display_ext(EGLenum platform, void *native, const EGLint *attributes)
{
    const PFNEGLGETPLATFORMDISPLAYEXTPROC get = fp_system_egl_proc("eglGetPlatformDisplayEXT");
    return fp_note_egl_display(get(platform, native, attributes), platform, native);
}

static fixpipe_proc load(const char *name)
{
    return (fixpipe_proc)(strncmp(name, "egl", 3) == 0 ? fp_system_egl_proc(name) : fp_system_gl_proc(name));
}

static void start(void)
{
    fp_egl = (fp_egl_front){driver_of, only_driver, query_api, fp_system_egl.eglGetCurrentContext, set_error};
    fp_hook_egl_driver(&real, load, bind_api, release_thread);
    const EGLenum api = fp_system_egl.eglQueryAPI();
    real.has_desktop_gl = real.eglBindAPI(EGL_OPENGL_API);
    real.eglBindAPI(api);
    for (size_t i = 0; i < fp_forwarder_count; i++)
        fp_vendor_proc(&real.vendor, fp_forwarders[i].name);
}

fixpipe_proc fixpipe_dropin_egl_proc(const char *name)
{
    static const fp_forwarder own[] = {{"eglGetDisplay", (fixpipe_proc)get_display},
                                       {"eglGetError", (fixpipe_proc)get_error},
                                       {"eglGetPlatformDisplay", (fixpipe_proc)get_platform_display},
                                       {"eglGetPlatformDisplayEXT", (fixpipe_proc)get_platform_display_ext},
                                       {"eglGetProcAddress", (fixpipe_proc)fixpipe_dropin_egl_proc},
                                       {"eglQueryAPI", (fixpipe_proc)query_api}};
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!name || !fp_system_egl.is_loaded)
        return NULL;
    pthread_once(&once, start);
    const fixpipe_proc proc = (fixpipe_proc)fp_vendor_proc(&real.vendor, name);
    for (size_t i = 0; proc && i < sizeof own / sizeof *own; i++)
        if (strcmp(name, own[i].name) == 0)
            return own[i].proc;
    return proc;
}
