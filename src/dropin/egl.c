/* The EGL vendor: the real one, but for the functions that make, switch and flush legacy contexts. It also
 * offers desktop GL where the driver has only GLES. */
#include "dropin/egl_vendor.h"
#include "dropin/legacy.h"

#define EGL_EGLEXT_PROTOTYPES
#include <glvnd/libeglabi.h>
#include <string.h>

// clang-format off
#define EACH_REPLACED(X) \
    X(eglBindAPI) X(eglBindTexImage) X(eglChooseConfig) X(eglCopyBuffers) X(eglCreateContext) \
    X(eglCreateSync) X(eglCreateSyncKHR) X(eglDestroyContext) X(eglGetConfigAttrib) X(eglMakeCurrent) \
    X(eglQueryContext) X(eglReleaseThread) X(eglSwapBuffers) X(eglSwapBuffersWithDamageEXT) \
    X(eglSwapBuffersWithDamageKHR) X(eglTerminate) X(eglWaitClient) X(eglWaitGL)
// clang-format on

#define POINTER(name) __typeof__(name) *(name);
static struct {
    EACH_REPLACED(POINTER)
    POINTER(eglQuerySurface)
} real;

static fp_vendor vendor;
static const __EGLapiExports *libglvnd;
static __EGLapiImports real_imports;
static bool has_desktop_gl;

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API || real_imports.getSupportsAPI(api);
}

static EGLBoolean our_eglBindAPI(EGLenum api)
{
    return real.eglBindAPI(api == EGL_OPENGL_API && !has_desktop_gl ? EGL_OPENGL_ES_API : api);
}

static EGLBoolean our_eglChooseConfig(EGLDisplay display, const EGLint *attributes, EGLConfig *configs,
                                      EGLint size, EGLint *count)
{
    EGLint changed[257];
    size_t i = 0;
    if (has_desktop_gl || !attributes)
        return real.eglChooseConfig(display, attributes, configs, size, count);
    for (; attributes[i] != EGL_NONE && i + 2 < sizeof changed / sizeof *changed; i += 2) {
        const EGLint value = attributes[i + 1];
        const bool names_apis = attributes[i] == EGL_RENDERABLE_TYPE || attributes[i] == EGL_CONFORMANT;
        const bool wants_gl = names_apis && value != EGL_DONT_CARE && (value & EGL_OPENGL_BIT);
        changed[i] = attributes[i];
        changed[i + 1] = wants_gl ? (value & ~EGL_OPENGL_BIT) | EGL_OPENGL_ES3_BIT : value;
    }
    changed[i] = EGL_NONE;
    return real.eglChooseConfig(display, changed, configs, size, count);
}

static EGLBoolean our_eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value)
{
    if (!real.eglGetConfigAttrib(display, config, name, value))
        return EGL_FALSE;
    if ((name == EGL_RENDERABLE_TYPE || name == EGL_CONFORMANT) && (*value & EGL_OPENGL_ES3_BIT))
        *value |= EGL_OPENGL_BIT;
    return EGL_TRUE;
}

static void *create_host(const fp_host_maker *maker, fp_host_kind kind)
{
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION,
                                  3,
                                  EGL_CONTEXT_MINOR_VERSION,
                                  3,
                                  EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                  EGL_NONE};
    static const EGLint gles[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    if (kind == FP_HOST_CORE)
        return has_desktop_gl ? real.eglCreateContext(maker->display, maker->config, EGL_NO_CONTEXT, core)
                              : NULL;
    real.eglBindAPI(EGL_OPENGL_ES_API);
    EGLContext host = real.eglCreateContext(maker->display, maker->config, EGL_NO_CONTEXT, gles);
    our_eglBindAPI(EGL_OPENGL_API);
    return host;
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    real.eglDestroyContext(maker->display, handle);
}

static EGLint attribute(const EGLint *attributes, EGLint name, EGLint absent)
{
    for (; attributes && attributes[0] != EGL_NONE; attributes += 2)
        absent = attributes[0] == name ? attributes[1] : absent;
    return absent;
}

static bool are_context_attributes(const EGLint *attributes)
{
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
        default: return false;
        }
    }
    return true;
}

/* If not, the driver has set the error. */
static bool are_known(EGLDisplay display, EGLConfig config, EGLContext share)
{
    EGLint id;
    return (!config || real.eglGetConfigAttrib(display, config, EGL_CONFIG_ID, &id)) &&
           (!share || real.eglQueryContext(display, share, EGL_CONFIG_ID, &id));
}

static EGLContext our_eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                                       const EGLint *attributes)
{
    const fp_context_request request = {
        attribute(attributes, EGL_CONTEXT_MAJOR_VERSION, 1),
        attribute(attributes, EGL_CONTEXT_MINOR_VERSION, 0),
        attribute(attributes, EGL_CONTEXT_OPENGL_PROFILE_MASK, 0) !=
            EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
        attribute(attributes, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_FALSE) ||
            (attribute(attributes, EGL_CONTEXT_FLAGS_KHR, 0) &
             EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR)};
    const bool is_desktop = libglvnd->getCurrentApi() == EGL_OPENGL_API;
    EGLContext context = EGL_NO_CONTEXT;
    if (!are_known(display, config, share))
        return EGL_NO_CONTEXT;
    const bool is_legacy = is_desktop && fp_wants_legacy(&request);
    if (is_legacy && !are_context_attributes(attributes)) {
        libglvnd->setEGLError(EGL_BAD_ATTRIBUTE);
        return EGL_NO_CONTEXT;
    }
    if (is_legacy)
        context =
            fp_create_legacy(&(fp_host_maker){display, config, create_host, destroy_host, 0, false}, share);
    else if (!is_desktop || has_desktop_gl)
        return real.eglCreateContext(display, config, fp_real_share(share), attributes);
    if (context == EGL_NO_CONTEXT)
        libglvnd->setEGLError(EGL_BAD_MATCH);
    return context;
}

static EGLBoolean our_eglDestroyContext(EGLDisplay display, EGLContext context)
{
    if (context != EGL_NO_CONTEXT)
        fp_destroy_legacy(display, context);
    return real.eglDestroyContext(display, context);
}

static EGLBoolean our_eglTerminate(EGLDisplay display)
{
    fp_destroy_legacy(display, NULL);
    return real.eglTerminate(display);
}

static EGLBoolean our_eglQueryContext(EGLDisplay display, EGLContext context, EGLint name, EGLint *value)
{
    if (!real.eglQueryContext(display, context, name, value))
        return EGL_FALSE;
    if (name == EGL_CONTEXT_CLIENT_TYPE && fp_find_legacy(context))
        *value = EGL_OPENGL_API;
    return EGL_TRUE;
}

static fp_surface_kind kind_of(EGLDisplay display, EGLSurface surface)
{
    if (surface == EGL_NO_SURFACE)
        return FP_NO_SURFACE;
    /* Only a pbuffer changes this value (EGL 1.5, section 3.5.6). */
    EGLint is_largest = -1;
    EGLint buffer = EGL_BACK_BUFFER;
    real.eglQuerySurface(display, surface, EGL_LARGEST_PBUFFER, &is_largest);
    real.eglQuerySurface(display, surface, EGL_RENDER_BUFFER, &buffer);
    if (is_largest != -1)
        return FP_BACK_SURFACE;
    return buffer == EGL_SINGLE_BUFFER ? FP_FRONT_SURFACE : FP_SWAPPED_SURFACE;
}

static EGLBoolean our_eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    fp_prepare_switch(context);
    if (!real.eglMakeCurrent(display, draw, read, context)) {
        fp_cancel_switch();
        return EGL_FALSE;
    }
    fp_finish_switch(&vendor, context, kind_of(display, draw));
    return EGL_TRUE;
}

static EGLBoolean our_eglReleaseThread(void)
{
    /* The thread's context may be one of GLX, which stays. */
    if (libglvnd->getCurrentContext() != EGL_NO_CONTEXT) {
        fp_prepare_switch(NULL);
        fp_finish_switch(&vendor, NULL, FP_NO_SURFACE);
    }
    return real.eglReleaseThread();
}

static EGLBoolean our_eglSwapBuffers(EGLDisplay display, EGLSurface surface)
{
    fp_end_frame();
    return real.eglSwapBuffers(display, surface);
}

static EGLBoolean our_eglSwapBuffersWithDamageEXT(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                                  EGLint count)
{
    fp_end_frame();
    return real.eglSwapBuffersWithDamageEXT(display, surface, boxes, count);
}

static EGLBoolean our_eglSwapBuffersWithDamageKHR(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                                  EGLint count)
{
    fp_end_frame();
    return real.eglSwapBuffersWithDamageKHR(display, surface, boxes, count);
}

/* The functions that only have to come after pending drawing. */
#define FLUSHING(result, name, parameters, ...) \
    static result our_##name parameters         \
    {                                           \
        fp_flush_legacy();                      \
        return real.name(__VA_ARGS__);          \
    }
FLUSHING(EGLBoolean, eglWaitClient, (void), )
FLUSHING(EGLBoolean, eglWaitGL, (void), )
FLUSHING(EGLBoolean, eglBindTexImage, (EGLDisplay d, EGLSurface surface, EGLint buffer), d, surface, buffer)
FLUSHING(EGLBoolean, eglCopyBuffers, (EGLDisplay d, EGLSurface from, EGLNativePixmapType to), d, from, to)
FLUSHING(EGLSync, eglCreateSync, (EGLDisplay d, EGLenum type, const EGLAttrib *list), d, type, list)
FLUSHING(EGLSyncKHR, eglCreateSyncKHR, (EGLDisplay d, EGLenum type, const EGLint *list), d, type, list)

static fixpipe_proc load(const char *name)
{
    return (fixpipe_proc)real_imports.getProcAddress(name);
}

static void *proc_address(const char *name)
{
    return fp_vendor_proc(&vendor, name);
}

typedef struct handshake {
    uint32_t version;
    __EGLvendorInfo *info;
} handshake;

static bool start_vendor(void *entry, void *user)
{
    const handshake *offer = user;
    memset(&real_imports, 0, sizeof real_imports);
    return ((__PFNEGLMAINPROC)entry)(offer->version, libglvnd, offer->info, &real_imports);
}

FIXPIPE_API EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, // NOLINT: the ABI's name
                                  __EGLvendorInfo *vendor_info, __EGLapiImports *imports)
{
#define REPLACED(name) {#name, &real.name, (fixpipe_proc)our_##name},
    static const fp_hook hooks[] = {EACH_REPLACED(REPLACED){"eglQuerySurface", &real.eglQuerySurface, NULL},
                                    {NULL, NULL, NULL}};
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    libglvnd = exports;
    fp_pin_library(exports);
    if (!fp_start_egl_vendor(start_vendor, &(handshake){version, vendor_info})) {
        fp_say("no usable driver: no EGL vendor library loads. Install one (libegl-mesa0 on Debian), "
               "or name its JSON file in FIXPIPE_EGL_VENDOR");
        return EGL_FALSE;
    }
    vendor.load = load;
    vendor.hooks = hooks;
    fp_load_vendor(&vendor);
    has_desktop_gl = real_imports.getSupportsAPI(EGL_OPENGL_API);

    /* The functions for patching stay unset: the driver would be called in place of the forwarders. */
    imports->getPlatformDisplay = real_imports.getPlatformDisplay;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = real_imports.getVendorString;
    imports->getProcAddress = proc_address;
    imports->getDispatchAddress = real_imports.getDispatchAddress;
    imports->setDispatchIndex = real_imports.setDispatchIndex;
    if (real_imports.findNativeDisplayPlatform)
        imports->findNativeDisplayPlatform = real_imports.findNativeDisplayPlatform;
    return EGL_TRUE;
}
