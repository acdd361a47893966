/* Puts the drop-in in front of a real EGL driver. */
#include "dropin/egl/egl.h"
#include "dropin/legacy.h"

#include <string.h>

fp_egl_front fp_egl;

void fp_hook_egl_driver(fp_egl_driver *real, fixpipe_loader load, PFNEGLBINDAPIPROC bind_api,
                        PFNEGLRELEASETHREADPROC release_thread)
{
#define REPLACED(name) {#name, &real->name, (fixpipe_proc)fp_##name},
    const fp_hook hooks[] = {{"eglBindAPI", &real->eglBindAPI, (fixpipe_proc)bind_api},
                             {"eglQuerySurface", &real->eglQuerySurface, NULL},
                             {"eglReleaseThread", &real->eglReleaseThread, (fixpipe_proc)release_thread},
                             FP_EACH_REPLACED_EGL_FUNCTION(REPLACED){NULL, NULL, NULL}};
    _Static_assert(sizeof hooks == sizeof real->hooks, "each function has a hook");
    memcpy(real->hooks, hooks, sizeof hooks);
    real->vendor.load = load;
    real->vendor.hooks = real->hooks;
    fp_load_vendor(&real->vendor);
}

EGLBoolean fp_bind_egl_api(const fp_egl_driver *real, EGLenum api)
{
    return real->eglBindAPI &&
           real->eglBindAPI(api == EGL_OPENGL_API && !real->has_desktop_gl ? EGL_OPENGL_ES_API : api);
}

EGLBoolean fp_release_egl_thread(fp_egl_driver *real)
{
    /* The thread's context may be one of GLX, which stays. */
    if (fp_egl.current_context() != EGL_NO_CONTEXT) {
        fp_prepare_switch(&(fp_binding){0});
        fp_finish_switch(&real->vendor, &(fp_binding){0});
    }
    return real->eglReleaseThread();
}
