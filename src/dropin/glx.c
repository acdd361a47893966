/* The GLX vendor: the real one, but for the functions that make, switch and flush legacy contexts. */
#include "dropin/legacy.h"
#include "dropin/xlib.h"
#include "gl/context.h"

#define GLX_GLXEXT_PROTOTYPES
#include <dlfcn.h>
#include <glvnd/libglxabi.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define EACH_CALLED(X) X(glXGetFBConfigs) X(glXGetFBConfigAttrib)
#define EACH_REPLACED(X)                                                                          \
    X(glXCopyContext)                                                                             \
    X(glXCopySubBufferMESA) X(glXCreateContext) X(glXCreateContextAttribsARB)                     \
        X(glXCreateContextWithConfigSGIX) X(glXCreateNewContext) X(glXDestroyContext)             \
            X(glXMakeContextCurrent) X(glXMakeCurrent) X(glXMakeCurrentReadSGI) X(glXSwapBuffers) \
                X(glXSwapBuffersMscOML) X(glXUseXFont) X(glXWaitGL)

#define POINTER(name) __typeof__(name) *(name);
static struct {
    EACH_CALLED(POINTER)
    EACH_REPLACED(POINTER)
} real;

static fp_vendor vendor;
static void *(*real_proc_address)(const GLubyte *name);
static _Thread_local Display *current_display;

static void *create_host(const fp_host_maker *maker, fp_host_kind kind)
{
    const bool is_core = kind == FP_HOST_CORE;
    const int profile = is_core ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB : GLX_CONTEXT_ES2_PROFILE_BIT_EXT;
    const int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                              3,
                              GLX_CONTEXT_MINOR_VERSION_ARB,
                              is_core ? 3 : 0,
                              GLX_CONTEXT_PROFILE_MASK_ARB,
                              profile,
                              None};
    if (!real.glXCreateContextAttribsARB)
        return NULL;
    fp_trap_x_errors(maker->display);
    GLXContext host = real.glXCreateContextAttribsARB(maker->display, maker->config, NULL, True, attributes);
    fp_untrap_x_errors();
    return host;
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    real.glXDestroyContext(maker->display, handle);
}

static GLXContext create_legacy(Display *display, GLXFBConfig config, GLXContext share)
{
    return fp_create_legacy(&(fp_host_maker){display, config, create_host, destroy_host}, share);
}

static GLXFBConfig config_of(Display *display, const XVisualInfo *visual)
{
    int count = 0;
    GLXFBConfig *configs = real.glXGetFBConfigs(display, visual->screen, &count);
    GLXFBConfig found = NULL;
    for (int i = 0; i < count && !found; i++) {
        int id = 0;
        real.glXGetFBConfigAttrib(display, configs[i], GLX_VISUAL_ID, &id);
        found = (VisualID)id == visual->visualid ? configs[i] : NULL;
    }
    if (configs)
        fp_xlib.XFree(configs);
    return found;
}

static GLXContext our_glXCreateContext(Display *display, XVisualInfo *visual, GLXContext share, Bool direct)
{
    (void)direct;
    GLXFBConfig config = visual ? config_of(display, visual) : NULL;
    if (config)
        return create_legacy(display, config, share);
    fp_say("glXCreateContext: the visual does not support OpenGL");
    return NULL;
}

static GLXContext our_glXCreateNewContext(Display *display, GLXFBConfig config, int type, GLXContext share,
                                          Bool direct)
{
    (void)direct;
    if (type != GLX_COLOR_INDEX_TYPE)
        return create_legacy(display, config, share);
    fp_say("glXCreateNewContext: colour-index contexts are not supported");
    return NULL;
}

static GLXContext our_glXCreateContextWithConfigSGIX(Display *display, GLXFBConfig config, int type,
                                                     GLXContext share, Bool direct)
{
    return our_glXCreateNewContext(display, config, type, share, direct);
}

static int attribute(const int *attributes, int name, int absent)
{
    for (; attributes && attributes[0] != None; attributes += 2)
        absent = attributes[0] == name ? attributes[1] : absent;
    return absent;
}

static GLXContext our_glXCreateContextAttribsARB(Display *display, GLXFBConfig config, GLXContext share,
                                                 Bool direct, const int *attributes)
{
    const int profile = attribute(attributes, GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB);
    const fp_context_request request = {attribute(attributes, GLX_CONTEXT_MAJOR_VERSION_ARB, 1),
                                        attribute(attributes, GLX_CONTEXT_MINOR_VERSION_ARB, 0),
                                        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
                                        attribute(attributes, GLX_CONTEXT_FLAGS_ARB, 0) &
                                            GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB};
    if (!(profile & GLX_CONTEXT_ES2_PROFILE_BIT_EXT) && fp_wants_legacy(&request))
        return create_legacy(display, config, share);
    return real.glXCreateContextAttribsARB(display, config, share, direct, attributes);
}

static void our_glXDestroyContext(Display *display, GLXContext context)
{
    if (context)
        fp_destroy_legacy(display, context);
    real.glXDestroyContext(display, context);
}

static void our_glXCopyContext(Display *display, GLXContext from, GLXContext to, unsigned long mask)
{
    fixpipe_context *source = fp_find_legacy(from);
    fixpipe_context *target = fp_find_legacy(to);
    if (!source || !target) {
        real.glXCopyContext(display, from, to, mask);
        return;
    }
    if (atomic_load(&target->is_current)) {
        fp_say("glXCopyContext: the destination is current, so nothing is copied");
        return;
    }
    fp_flush_legacy();
    fp_copy_attribs(target, source, (GLbitfield)mask);
}

static Bool follow(Bool has_switched, Display *display, GLXDrawable drawable, GLXContext context)
{
    if (has_switched) {
        current_display = display;
        fp_switch_context(&vendor, context, drawable != None);
    }
    return has_switched;
}

static Bool our_glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
    fp_flush_legacy();
    return follow(real.glXMakeCurrent(display, drawable, context), display, drawable, context);
}

static Bool our_glXMakeContextCurrent(Display *display, GLXDrawable draw, GLXDrawable read,
                                      GLXContext context)
{
    fp_flush_legacy();
    return follow(real.glXMakeContextCurrent(display, draw, read, context), display, draw, context);
}

static Bool our_glXMakeCurrentReadSGI(Display *display, GLXDrawable draw, GLXDrawable read,
                                      GLXContext context)
{
    return our_glXMakeContextCurrent(display, draw, read, context);
}

static void our_glXSwapBuffers(Display *display, GLXDrawable drawable)
{
    fp_end_frame();
    real.glXSwapBuffers(display, drawable);
}

static int64_t our_glXSwapBuffersMscOML(Display *display, GLXDrawable drawable, int64_t target,
                                        int64_t divisor, int64_t remainder)
{
    fp_end_frame();
    return real.glXSwapBuffersMscOML(display, drawable, target, divisor, remainder);
}

static void our_glXCopySubBufferMESA(Display *display, GLXDrawable drawable, int x, int y, int width,
                                     int height)
{
    fp_flush_legacy();
    real.glXCopySubBufferMESA(display, drawable, x, y, width, height);
}

static void our_glXWaitGL(void)
{
    /* It stands for a glFinish, which not every driver's does. */
    if (fp_is_legacy_current() && !(fp_thread_context->gate & FP_GATE_PRIMITIVE))
        glFinish();
    real.glXWaitGL();
}

static void our_glXUseXFont(Font font, int first, int count, int list_base)
{
    if (fp_is_legacy_current())
        fp_use_x_font(current_display, font, first, count, list_base);
    else
        real.glXUseXFont(font, first, count, list_base);
}

static fixpipe_proc load(const char *name)
{
    return (fixpipe_proc)real_proc_address((const GLubyte *)name);
}

static void *proc_address(const GLubyte *name)
{
    return fp_vendor_proc(&vendor, (const char *)name);
}

static __PFNGLXMAINPROC open_vendor(const char *name)
{
    char file[256];
    snprintf(file, sizeof file, "libGLX_%s.so.0", name);
    void *library = strcmp(name, "fixpipe") != 0 ? dlopen(file, RTLD_LAZY) : NULL;
    return library ? (__PFNGLXMAINPROC)dlsym(library, __GLX_MAIN_PROTO_NAME) : NULL;
}

/* libglvnd would ask the X server, but it gives a vendor no display to ask. */
static __PFNGLXMAINPROC find_vendor(void)
{
    const char *chosen = getenv("FIXPIPE_GLX_VENDOR");
    if (chosen && *chosen)
        return open_vendor(chosen);
    __PFNGLXMAINPROC start = access("/proc/driver/nvidia/version", F_OK) == 0 ? open_vendor("nvidia") : NULL;
    start = start ? start : open_vendor("mesa");
    return start ? start : open_vendor("indirect");
}

FIXPIPE_API Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                            __GLXvendorInfo *info, // NOLINT: the ABI's name
                            __GLXapiImports *imports)
{
#define CALLED(name) {#name, &real.name, NULL},
#define REPLACED(name) {#name, &real.name, (fixpipe_proc)our_##name},
    static const fp_hook hooks[] = {EACH_CALLED(CALLED) EACH_REPLACED(REPLACED){NULL, NULL, NULL}};
    const __PFNGLXMAINPROC start = find_vendor();
    if (!start || !fp_load_xlib() || !start(version, exports, info, imports)) {
        fp_say("no usable driver: no GLX vendor library loads. Install one (libglx-mesa0 on Debian), or name "
               "it in "
               "FIXPIPE_GLX_VENDOR");
        return False;
    }
    real_proc_address = imports->getProcAddress;
    vendor.load = load;
    vendor.hooks = hooks;
    fp_load_vendor(&vendor);
    imports->getProcAddress = proc_address;
    /* A driver that patched libglvnd's entry points would be called in place of the forwarders. */
    imports->isPatchSupported = NULL;
    imports->initiatePatch = NULL;
    return True;
}
