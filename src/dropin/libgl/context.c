/* Core and GLES contexts (GLX_ARB_create_context and its kin). */
#include "dropin/libgl/libgl.h"

#include <stdlib.h>

typedef struct request {
    int major, minor, profile, flags, screen;
    bool is_lost_on_reset;
} request;

fp_glx_context *fp_find_context(const void *handle)
{
    for (const fp_screen *screen = fp_all_screens(); screen; screen = screen->next)
        for (fp_glx_context *context = screen->contexts; context; context = context->next)
            if (context == handle)
                return context;
    return NULL;
}

void fp_sweep_contexts(fp_screen *screen)
{
    for (fp_glx_context **link = &screen->contexts; *link;) {
        fp_glx_context *context = *link;
        if (!context->is_destroyed || context->is_current) {
            link = &context->next;
            continue;
        }
        *link = context->next;
        fp_system_egl.eglDestroyContext(screen->egl, context->egl);
        free(context);
    }
}

static bool is_gles(const request *wanted)
{
    return wanted->profile == GLX_CONTEXT_ES2_PROFILE_BIT_EXT;
}

static int check_version(const request *wanted)
{
    static const int last_minors[2][5] = {{-1, 5, 1, 3, 6}, {-1, 1, 0, 2, -1}};
    if (!is_gles(wanted) && wanted->profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        wanted->profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return FP_GLX_ERROR(GLXBadProfileARB);
    if (wanted->major < 1 || wanted->major > 4 || wanted->minor < 0 ||
        wanted->minor > last_minors[is_gles(wanted)][wanted->major])
        return is_gles(wanted) ? FP_GLX_ERROR(GLXBadProfileARB) : BadMatch;
    const bool is_forward_compatible = wanted->flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    return !is_gles(wanted) && wanted->major < 3 && is_forward_compatible ? BadMatch : Success;
}

static int read_request(const int *list, request *wanted)
{
    enum { KNOWN_FLAGS = 7 }; /* debug, forward-compatible and robust access: the same bits in EGL */
    for (; list && list[0] != None; list += 2) {
        const int value = list[1];
        switch (list[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB: wanted->major = value; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: wanted->minor = value; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB: wanted->profile = value; break;
        case GLX_CONTEXT_FLAGS_ARB: wanted->flags = value; break;
        case GLX_SCREEN: wanted->screen = value; break;
        case GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB:
            wanted->is_lost_on_reset = value == GLX_LOSE_CONTEXT_ON_RESET_ARB;
            if (!wanted->is_lost_on_reset && value != GLX_NO_RESET_NOTIFICATION_ARB)
                return BadValue;
            break;
        case GLX_RENDER_TYPE:
            if (value != GLX_RGBA_TYPE)
                return value == GLX_COLOR_INDEX_TYPE ? BadMatch : BadValue;
            break;
        default: return BadValue;
        }
    }
    return wanted->flags & ~KNOWN_FLAGS ? BadValue : check_version(wanted);
}

static EGLint *put(EGLint *end, bool is_due, EGLint name, EGLint value)
{
    if (is_due) {
        *end++ = name;
        *end++ = value;
    }
    *end = EGL_NONE;
    return end;
}

static EGLContext create_egl(const fp_glx_context *context, EGLContext share, const request *wanted)
{
    const fp_screen *screen = context->screen;
    const bool is_es = is_gles(wanted);
    const int flags = wanted->flags & (is_es ? GLX_CONTEXT_DEBUG_BIT_ARB : ~0);
    EGLint list[16];
    EGLint *end = put(list, true, EGL_CONTEXT_MAJOR_VERSION, wanted->major);
    end = put(end, wanted->minor, EGL_CONTEXT_MINOR_VERSION, wanted->minor);
    end = put(end, flags, EGL_CONTEXT_FLAGS_KHR, flags);
    end = put(end, !is_es, EGL_CONTEXT_OPENGL_PROFILE_MASK, wanted->profile);
    end = put(end, is_es && (wanted->flags & GLX_CONTEXT_ROBUST_ACCESS_BIT_ARB),
              EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, EGL_TRUE);
    put(end, wanted->is_lost_on_reset,
        is_es ? EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT
              : EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY,
        EGL_LOSE_CONTEXT_ON_RESET);
    /* EGL may bind a context only to surfaces of its very config, where GLX takes any compatible one. */
    EGLConfig config = screen->has_configless_contexts ? EGL_NO_CONFIG_KHR : context->config->egl;
    const EGLenum api = fp_system_egl.eglQueryAPI();
    EGLContext made = fp_system_egl.eglBindAPI(context->api)
                          ? fp_system_egl.eglCreateContext(screen->egl, config, share, list)
                          : EGL_NO_CONTEXT;
    fp_system_egl.eglBindAPI(api);
    return made;
}

/* Under the lock. */
static int add_context(fp_glx_context *context, GLXContext share, const request *wanted)
{
    const fp_glx_context *other = share ? fp_find_context(share) : NULL;
    if (share && !other)
        return FP_GLX_ERROR(GLXBadContext);
    if (other && (other->screen != context->screen || other->api != context->api))
        return BadMatch;
    context->egl = create_egl(context, other ? other->egl : EGL_NO_CONTEXT, wanted);
    if (context->egl == EGL_NO_CONTEXT)
        return FP_GLX_ERROR(GLXBadFBConfig);
    context->next = context->screen->contexts;
    context->screen->contexts = context;
    return Success;
}

static int place(fp_glx_context *context, Display *display, GLXFBConfig config, int number)
{
    context->config = config ? fp_find_config(config) : NULL;
    if (config && !context->config)
        return FP_GLX_ERROR(GLXBadFBConfig);
    /* A config may come from another connection, which may close first. */
    context->screen = fp_screen_of(display, config ? context->config->screen->number : number);
    if (!context->screen)
        return config || number < 0 ? FP_GLX_ERROR(GLXBadFBConfig) : BadValue;
    if (!config)
        return context->screen->has_configless_contexts ? Success : FP_GLX_ERROR(GLXBadFBConfig);
    if (context->config->id > context->screen->config_count)
        return FP_GLX_ERROR(GLXBadFBConfig);
    context->config = &context->screen->configs[context->config->id - 1];
    return Success;
}

GLXContext fp_egl_glXCreateContextAttribsARB(Display *display, GLXFBConfig config, GLXContext share,
                                             Bool direct, const int *list)
{
    (void)direct;
    request wanted = {.major = 1, .profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB, .screen = -1};
    fp_glx_context *context = calloc(1, sizeof *context);
    int error = context ? read_request(list, &wanted) : BadAlloc;
    if (!error)
        error = place(context, display, config, wanted.screen);
    if (!error) {
        context->api = is_gles(&wanted) ? EGL_OPENGL_ES_API : EGL_OPENGL_API;
        fp_lock_glx();
        error = add_context(context, share, &wanted);
        fp_unlock_glx();
    }
    if (!error)
        return (GLXContext)context;
    free(context);
    fp_fail(display, X_GLXCreateContextAttribsARB, error);
    return NULL;
}

void fp_egl_glXDestroyContext(Display *display, GLXContext handle)
{
    fp_lock_glx();
    fp_glx_context *context = fp_find_context(handle);
    const bool is_known = context != NULL;
    if (is_known) {
        context->is_destroyed = true;
        fp_sweep_contexts(context->screen);
    }
    fp_unlock_glx();
    /* Programs rely on NULL being let through, as Mesa and libglvnd do. */
    if (handle && !is_known)
        fp_fail(display, X_GLXDestroyContext, FP_GLX_ERROR(GLXBadContext));
}

/* False after an error. */
static bool look_up(Display *display, int minor_code, GLXContext handle, fp_glx_context *copy)
{
    fp_lock_glx();
    const fp_glx_context *context = fp_find_context(handle);
    if (context)
        *copy = *context;
    fp_unlock_glx();
    if (!context)
        fp_fail(display, minor_code, FP_GLX_ERROR(GLXBadContext));
    return context != NULL;
}

Bool fp_egl_glXIsDirect(Display *display, GLXContext handle)
{
    fp_glx_context context;
    return handle && look_up(display, X_GLXIsDirect, handle, &context);
}

int fp_egl_glXQueryContext(Display *display, GLXContext handle, int name, int *value)
{
    fp_glx_context context;
    if (!look_up(display, X_GLXQueryContext, handle, &context))
        return GLX_BAD_CONTEXT;
    switch (name) {
    case GLX_FBCONFIG_ID: *value = context.config ? context.config->id : None; return Success;
    case GLX_VISUAL_ID: *value = context.config ? context.config->visual : None; return Success;
    case GLX_RENDER_TYPE: *value = GLX_RGBA_TYPE; return Success;
    case GLX_SCREEN: *value = context.screen->number; return Success;
    default: return GLX_BAD_ATTRIBUTE;
    }
}

/* Real contexts have no attribute groups to copy. */
void fp_egl_glXCopyContext(Display *display, GLXContext from, GLXContext to, unsigned long mask)
{
    (void)mask;
    fp_glx_context context;
    if (look_up(display, X_GLXCopyContext, from, &context) &&
        look_up(display, X_GLXCopyContext, to, &context))
        fp_fail(display, X_GLXCopyContext, BadMatch);
}
