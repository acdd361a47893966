/* The drop-in's GLX: a real driver's, but for the functions that make, switch and flush legacy contexts. */
#include "dropin/driver.h"
#include "dropin/glx/glx.h"
#include "dropin/legacy.h"
#include "dropin/x11/xlib.h"
#include "gl/context/host.h"
#include "gl/handlers.h"

#include <X11/Xmd.h>
/* It needs the types of Xmd.h. */
#include <GL/glxproto.h>

struct fp_glx fp_glx;
fp_glx_driver fp_real_glx;

static fp_vendor vendor;
static _Thread_local Display *current_display;

static void *create_host(const fp_host_maker *maker, fp_host_kind kind, void *share)
{
    const bool is_core = kind == FP_HOST_CORE;
    const int profile = is_core ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB : GLX_CONTEXT_ES2_PROFILE_BIT_EXT;
    const int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                              3,
                              GLX_CONTEXT_MINOR_VERSION_ARB,
                              is_core ? 3 : 0,
                              GLX_CONTEXT_PROFILE_MASK_ARB,
                              profile,
                              maker->config ? None : GLX_SCREEN,
                              maker->screen,
                              None};
    if (!fp_glx.glXCreateContextAttribsARB)
        return NULL;
    fp_trap_x_errors(maker->display);
    GLXContext host =
        fp_glx.glXCreateContextAttribsARB(maker->display, maker->config, share, True, attributes);
    fp_untrap_x_errors();
    return host;
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    fp_glx.glXDestroyContext(maker->display, handle);
}

static GLXContext create_legacy(Display *display, int request, GLXFBConfig config, int screen, int type,
                                GLXContext share)
{
    if (share && !fp_real_glx.is_context(share)) {
        fp_raise_x_error(display, request, GLXBadContext, true);
        return NULL;
    }
    if (config ? fp_glx.glXGetFBConfigAttrib(display, config, GLX_FBCONFIG_ID, &(int){0}) != Success
               : request != X_GLXCreateContextAttribsARB) {
        fp_raise_x_error(display, request, GLXBadFBConfig, true);
        return NULL;
    }
    if (type == GLX_COLOR_INDEX_TYPE) {
        fp_say("colour-index contexts are not supported");
        fp_raise_x_error(display, request, BadMatch, false);
        return NULL;
    }
    if (type != GLX_RGBA_TYPE && type != GLX_RGBA_FLOAT_TYPE_ARB &&
        type != GLX_RGBA_UNSIGNED_FLOAT_TYPE_EXT) {
        fp_raise_x_error(display, request, BadValue, false);
        return NULL;
    }
    const fp_host_maker maker = {display, config, create_host, destroy_host, screen};
    return fp_create_legacy(&maker, share);
}

static GLXContext our_glXCreateContext(Display *display, XVisualInfo *visual, GLXContext share, Bool direct)
{
    (void)direct;
    GLXFBConfig config = visual && visual->visualid ? fp_glx_config_of(display, visual) : NULL;
    if (config)
        return create_legacy(display, X_GLXCreateContext, config, visual->screen, GLX_RGBA_TYPE, share);
    fp_raise_x_error(display, X_GLXCreateContext, BadValue, false);
    return NULL;
}

static GLXContext our_glXCreateNewContext(Display *display, GLXFBConfig config, int type, GLXContext share,
                                          Bool direct)
{
    (void)direct;
    return create_legacy(display, X_GLXCreateNewContext, config, 0, type, share);
}

static GLXContext our_glXCreateContextWithConfigSGIX(Display *display, GLXFBConfig config, int type,
                                                     GLXContext share, Bool direct)
{
    return our_glXCreateNewContext(display, config, type, share, direct);
}

static bool are_standard_or_shown(Display *display, int screen, const int *attributes)
{
    enum { KNOWN_FLAGS = 0xF }; /* debug, forward-compatible, robust access, reset isolation */
    for (; attributes && attributes[0] != None; attributes += 2) {
        switch (attributes[0]) {
        case GLX_CONTEXT_FLAGS_ARB:
            if (attributes[1] & ~KNOWN_FLAGS)
                return false;
            break;
        case GLX_CONTEXT_MAJOR_VERSION_ARB:
        case GLX_CONTEXT_MINOR_VERSION_ARB:
        case GLX_CONTEXT_PROFILE_MASK_ARB:
        case GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB:
        case GLX_CONTEXT_RELEASE_BEHAVIOR_ARB:
        case GLX_CONTEXT_OPENGL_NO_ERROR_ARB:
        case GLX_RENDER_TYPE:
        case GLX_SCREEN: break;
        default:
            if (!fp_shows_context_attribute(fp_glx.glXQueryExtensionsString(display, screen), attributes[0]))
                return false;
        }
    }
    return true;
}

/* For attributes that only the driver knows. */
static bool driver_accepts(Display *display, GLXFBConfig config, const int *attributes)
{
    fp_trap_x_errors(display);
    GLXContext trial = fp_glx.glXCreateContextAttribsARB(display, config, NULL, True, attributes);
    if (trial)
        fp_glx.glXDestroyContext(display, trial);
    fp_untrap_x_errors();
    return trial != NULL;
}

static GLXContext our_glXCreateContextAttribsARB(Display *display, GLXFBConfig config, GLXContext share,
                                                 Bool direct, const int *attributes)
{
    const int profile =
        fp_glx_attribute(attributes, GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB);
    const fp_context_request request = {fp_glx_attribute(attributes, GLX_CONTEXT_MAJOR_VERSION_ARB, 1),
                                        fp_glx_attribute(attributes, GLX_CONTEXT_MINOR_VERSION_ARB, 0),
                                        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                                        fp_glx_attribute(attributes, GLX_CONTEXT_FLAGS_ARB, 0) &
                                            GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB};
    const bool is_desktop =
        profile == GLX_CONTEXT_CORE_PROFILE_BIT_ARB || profile == GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
    /* The driver also gets a bad version or profile, and raises its error. */
    if (!is_desktop || !fp_wants_legacy(&request))
        return fp_glx.glXCreateContextAttribsARB(display, config, fp_real_share(share), direct, attributes);
    int screen = fp_glx_attribute(attributes, GLX_SCREEN, 0);
    if (config)
        fp_glx.glXGetFBConfigAttrib(display, config, GLX_SCREEN, &screen);
    if (!are_standard_or_shown(display, screen, attributes) && !driver_accepts(display, config, attributes)) {
        fp_raise_x_error(display, X_GLXCreateContextAttribsARB, BadValue, false);
        return NULL;
    }
    return create_legacy(display, X_GLXCreateContextAttribsARB, config, screen,
                         fp_glx_attribute(attributes, GLX_RENDER_TYPE, GLX_RGBA_TYPE), share);
}

static void our_glXDestroyContext(Display *display, GLXContext context)
{
    if (context)
        fp_destroy_legacy(display, context);
    fp_glx.glXDestroyContext(display, context);
}

static void our_glXCopyContext(Display *display, GLXContext from, GLXContext to, unsigned long mask)
{
    fixpipe_context *source = fp_find_legacy(from);
    fixpipe_context *target = fp_find_legacy(to);
    if (!source && !target) {
        fp_glx.glXCopyContext(display, from, to, mask);
    } else if (!source || !target) {
        const bool are_contexts = fp_real_glx.is_context(from) && fp_real_glx.is_context(to);
        fp_raise_x_error(display, X_GLXCopyContext, are_contexts ? BadMatch : GLXBadContext, !are_contexts);
    } else if (target->is_current || (source->is_current && source != fp_thread_context)) {
        fp_raise_x_error(display, X_GLXCopyContext, BadAccess, false);
    } else {
        fp_flush_legacy();
        fp_copy_attribs(target, source, (GLbitfield)mask);
    }
}

static Bool follow(Bool has_switched, const fp_binding *binding)
{
    if (!has_switched) {
        fp_cancel_switch();
        return False;
    }
    current_display = binding->display;
    fp_finish_switch(&vendor, binding);
    return True;
}

static Bool our_glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
    const fp_binding binding = {&fp_glx_drawables, display, context, drawable, drawable};
    fp_prepare_switch(&binding);
    return follow(fp_glx.glXMakeCurrent(display, drawable, context), &binding);
}

static Bool our_glXMakeContextCurrent(Display *display, GLXDrawable draw, GLXDrawable read,
                                      GLXContext context)
{
    const fp_binding binding = {&fp_glx_drawables, display, context, draw, read};
    fp_prepare_switch(&binding);
    return follow(fp_glx.glXMakeContextCurrent(display, draw, read, context), &binding);
}

static Bool our_glXMakeCurrentReadSGI(Display *display, GLXDrawable draw, GLXDrawable read,
                                      GLXContext context)
{
    return our_glXMakeContextCurrent(display, draw, read, context);
}

static void our_glXSwapBuffers(Display *display, GLXDrawable drawable)
{
    fp_prepare_swap(display, drawable);
    fp_provide_hidden_front(display, drawable);
    fp_glx.glXSwapBuffers(display, drawable);
}

static int64_t our_glXSwapBuffersMscOML(Display *display, GLXDrawable drawable, int64_t target,
                                        int64_t divisor, int64_t remainder)
{
    fp_prepare_swap(display, drawable);
    return fp_glx.glXSwapBuffersMscOML(display, drawable, target, divisor, remainder);
}

static void our_glXCopySubBufferMESA(Display *display, GLXDrawable drawable, int x, int y, int width,
                                     int height)
{
    fp_prepare_partial_swap(display, drawable);
    fp_glx.glXCopySubBufferMESA(display, drawable, x, y, width, height);
}

static void our_glXWaitGL(void)
{
    /* GLX has this act as glFinish, but not every driver's does. */
    fp_flush_legacy();
    if (fp_is_legacy_current() && !(fp_thread_context->gate & FP_GATE_PRIMITIVE))
        fp_finish(fp_thread_context);
    fp_glx.glXWaitGL();
}

static void our_glXUseXFont(Font font, int first, int count, int list_base)
{
    if (fp_is_legacy_current())
        fp_use_x_font(current_display, font, first, count, list_base);
    else
        fp_glx.glXUseXFont(font, first, count, list_base);
}

static fixpipe_proc load(const char *name)
{
    return (fixpipe_proc)fp_real_glx.proc_address((const GLubyte *)name);
}

void *fp_glx_proc(const GLubyte *name)
{
    return fp_vendor_proc(&vendor, (const char *)name);
}

const fixpipe_proc *fp_load_real_gl(void)
{
    for (size_t i = 0; i < fp_forwarder_count; i++)
        fp_vendor_proc(&vendor, fp_forwarders[i].name);
    return vendor.real_procs;
}

void fp_hook_glx_driver(const fp_glx_driver *driver)
{
#define CALLED(name) {#name, &fp_glx.name, NULL},
#define ELSEWHERE(name) {#name, &fp_glx.name, (fixpipe_proc)fp_##name},
#define CONTEXT(name) {#name, &fp_glx.name, (fixpipe_proc)our_##name},
    static const fp_hook hooks[] = {FP_EACH_CALLED_GLX_FUNCTION(CALLED) FP_EACH_GLX_CONFIG_FUNCTION(ELSEWHERE)
                                        FP_EACH_GLX_DRAWABLE_FUNCTION(ELSEWHERE)
                                            FP_EACH_GLX_CONTEXT_FUNCTION(CONTEXT){NULL, NULL, NULL}};
    fp_real_glx = *driver;
    if (driver->kind_of) {
        fp_glx_drawables.kind_of = driver->kind_of;
        fp_glx_drawables.lacks_front = true;
    }
    vendor.load = load;
    vendor.hooks = hooks;
    fp_load_vendor(&vendor);
}
