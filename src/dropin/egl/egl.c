/* The EGL vendor: the real one, but for the functions that make, switch and flush legacy contexts. It also
 * offers desktop GL where the driver has only GLES. libglvnd starts it once for each real driver, and so
 * picks among them for each display as it always does. */
#include "dropin/driver.h"
#include "dropin/egl/vendor.h"
#include "dropin/legacy.h"
#include "dropin/x11/xlib.h"
#include "util/macros.h"

#define EGL_EGLEXT_PROTOTYPES
#include <glvnd/libeglabi.h>
#include <string.h>

// clang-format off
#define EACH_REPLACED(X) \
    X(eglBindTexImage) X(eglChooseConfig) X(eglCopyBuffers) X(eglCreateContext) \
    X(eglCreateSync) X(eglCreateSyncKHR) X(eglDestroyContext) X(eglGetConfigAttrib) X(eglMakeCurrent) \
    X(eglQueryContext) X(eglSwapBuffers) X(eglSwapBuffersWithDamageEXT) \
    X(eglSwapBuffersWithDamageKHR) X(eglTerminate) X(eglWaitClient) X(eglWaitGL) \
    X(eglCreatePlatformWindowSurface) X(eglCreatePlatformWindowSurfaceEXT) X(eglCreateWindowSurface) \
    X(eglDestroySurface)
#define EACH_CALLED(X) X(eglQueryString) X(eglQuerySurface)
#define EACH_WITHOUT_DISPLAY(X) X(eglBindAPI) X(eglReleaseThread)
// clang-format on

#define POINTER(name) __typeof__(name) *(name);
#define ONE(name) +1 // NOLINT(bugprone-macro-parentheses): a term of a sum
typedef struct driver {
    EACH_REPLACED(POINTER)
    EACH_CALLED(POINTER)
    EACH_WITHOUT_DISPLAY(POINTER)
    __EGLvendorInfo *info;
    __EGLapiImports imports;
    bool has_desktop_gl;
    fp_hook hooks[1 EACH_REPLACED(ONE) EACH_CALLED(ONE) EACH_WITHOUT_DISPLAY(ONE)];
    fp_vendor vendor;
} driver;

static const __EGLapiExports *libglvnd;
static driver drivers[FP_EGL_SLOTS];
static size_t driver_count;

/* Newest first: libglvnd frees the record of a vendor that it turns down, and may use the address again. */
static driver *driver_for(const __EGLvendorInfo *info)
{
    size_t i = driver_count - 1;
    while (i > 0 && drivers[i].info != info)
        i--;
    return &drivers[i];
}

static driver *driver_of(EGLDisplay display)
{
    return driver_for(libglvnd->getVendorFromDisplay(display));
}

static EGLBoolean bind_api(const driver *real, EGLenum api)
{
    return real->eglBindAPI &&
           real->eglBindAPI(api == EGL_OPENGL_API && !real->has_desktop_gl ? EGL_OPENGL_ES_API : api);
}

static EGLBoolean our_eglChooseConfig(EGLDisplay display, const EGLint *attributes, EGLConfig *configs,
                                      EGLint size, EGLint *count)
{
    const driver *real = driver_of(display);
    EGLint changed[257];
    size_t i = 0;
    if (real->has_desktop_gl || !attributes)
        return real->eglChooseConfig(display, attributes, configs, size, count);
    for (; attributes[i] != EGL_NONE && i + 2 < sizeof changed / sizeof *changed; i += 2) {
        const EGLint value = attributes[i + 1];
        const bool names_apis = attributes[i] == EGL_RENDERABLE_TYPE || attributes[i] == EGL_CONFORMANT;
        const bool wants_gl = names_apis && value != EGL_DONT_CARE && (value & EGL_OPENGL_BIT);
        changed[i] = attributes[i];
        changed[i + 1] = wants_gl ? (value & ~EGL_OPENGL_BIT) | EGL_OPENGL_ES3_BIT : value;
    }
    changed[i] = EGL_NONE;
    return real->eglChooseConfig(display, changed, configs, size, count);
}

static EGLBoolean our_eglGetConfigAttrib(EGLDisplay display, EGLConfig config, EGLint name, EGLint *value)
{
    if (!driver_of(display)->eglGetConfigAttrib(display, config, name, value))
        return EGL_FALSE;
    if ((name == EGL_RENDERABLE_TYPE || name == EGL_CONFORMANT) && (*value & EGL_OPENGL_ES3_BIT))
        *value |= EGL_OPENGL_BIT;
    return EGL_TRUE;
}

static void *create_host(const fp_host_maker *maker, fp_host_kind kind, void *share)
{
    const driver *real = driver_of(maker->display);
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION,
                                  3,
                                  EGL_CONTEXT_MINOR_VERSION,
                                  3,
                                  EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                  EGL_NONE};
    static const EGLint gles[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    if (kind == FP_HOST_CORE)
        return real->has_desktop_gl ? real->eglCreateContext(maker->display, maker->config, share, core)
                                    : NULL;
    real->eglBindAPI(EGL_OPENGL_ES_API);
    EGLContext host = real->eglCreateContext(maker->display, maker->config, share, gles);
    bind_api(real, EGL_OPENGL_API);
    return host;
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    driver_of(maker->display)->eglDestroyContext(maker->display, handle);
}

static EGLint attribute(const EGLint *attributes, EGLint name, EGLint absent)
{
    for (; attributes && attributes[0] != EGL_NONE; attributes += 2)
        absent = attributes[0] == name ? attributes[1] : absent;
    return absent;
}

static bool are_standard_or_shown(EGLDisplay display, const EGLint *attributes)
{
    const char *extensions = driver_of(display)->eglQueryString(display, EGL_EXTENSIONS);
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
    const driver *real = driver_of(display);
    EGLContext trial = real->eglCreateContext(display, config, EGL_NO_CONTEXT, attributes);
    return trial != EGL_NO_CONTEXT && real->eglDestroyContext(display, trial);
}

/* If not, the driver has set the error. */
static bool are_known(EGLDisplay display, EGLConfig config, EGLContext share)
{
    const driver *real = driver_of(display);
    EGLint id;
    return (!config || real->eglGetConfigAttrib(display, config, EGL_CONFIG_ID, &id)) &&
           (!share || real->eglQueryContext(display, share, EGL_CONFIG_ID, &id));
}

static EGLContext our_eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                                       const EGLint *attributes)
{
    const driver *real = driver_of(display);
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
    if (is_legacy && !are_standard_or_shown(display, attributes) &&
        !driver_accepts(display, config, attributes)) {
        libglvnd->setEGLError(EGL_BAD_ATTRIBUTE);
        return EGL_NO_CONTEXT;
    }
    if (is_legacy)
        context = fp_create_legacy(&(fp_host_maker){display, config, create_host, destroy_host, 0}, share);
    else if (!is_desktop || real->has_desktop_gl)
        return real->eglCreateContext(display, config, fp_real_share(share), attributes);
    if (context == EGL_NO_CONTEXT)
        libglvnd->setEGLError(EGL_BAD_MATCH);
    return context;
}

static EGLBoolean our_eglDestroyContext(EGLDisplay display, EGLContext context)
{
    if (context != EGL_NO_CONTEXT)
        fp_destroy_legacy(display, context);
    return driver_of(display)->eglDestroyContext(display, context);
}

static EGLBoolean our_eglTerminate(EGLDisplay display)
{
    fp_destroy_legacy(display, NULL);
    fp_forget_drawable(display, 0);
    return driver_of(display)->eglTerminate(display);
}

static EGLBoolean our_eglQueryContext(EGLDisplay display, EGLContext context, EGLint name, EGLint *value)
{
    if (!driver_of(display)->eglQueryContext(display, context, name, value))
        return EGL_FALSE;
    if (name == EGL_CONTEXT_CLIENT_TYPE && fp_find_legacy(context))
        *value = EGL_OPENGL_API;
    return EGL_TRUE;
}

/* The note for no drawable says whether a display is one of Xlib's. */
static EGLDisplay get_display(const driver *real, EGLenum platform, void *native, const EGLAttrib *attributes)
{
    EGLDisplay display = real->imports.getPlatformDisplay(platform, native, attributes);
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

static EGLSurface our_eglCreateWindowSurface(EGLDisplay d, EGLConfig config, EGLNativeWindowType window,
                                             const EGLint *list)
{
    return noted(d, driver_of(d)->eglCreateWindowSurface(d, config, window, list), &(Window){(Window)window});
}

static EGLSurface our_eglCreatePlatformWindowSurface(EGLDisplay d, EGLConfig config, void *window,
                                                     const EGLAttrib *list)
{
    return noted(d, driver_of(d)->eglCreatePlatformWindowSurface(d, config, window, list), window);
}

static EGLSurface our_eglCreatePlatformWindowSurfaceEXT(EGLDisplay d, EGLConfig config, void *window,
                                                        const EGLint *list)
{
    return noted(d, driver_of(d)->eglCreatePlatformWindowSurfaceEXT(d, config, window, list), window);
}

static EGLBoolean our_eglDestroySurface(EGLDisplay display, EGLSurface surface)
{
    if (surface != EGL_NO_SURFACE)
        fp_forget_drawable(display, (uintptr_t)surface);
    return driver_of(display)->eglDestroySurface(display, surface);
}

static fp_surface_kind kind_of(void *display, uintptr_t drawable, void *config)
{
    (void)config;
    const driver *real = driver_of(display);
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
    const driver *real = driver_of(display);
    return real->eglQuerySurface(display, (EGLSurface)drawable, EGL_WIDTH, &size[0]) &&
           real->eglQuerySurface(display, (EGLSurface)drawable, EGL_HEIGHT, &size[1]);
}

static void swap(void *display, uintptr_t drawable)
{
    driver_of(display)->eglSwapBuffers(display, (EGLSurface)drawable);
}

static void make_current(const fp_binding *to)
{
    driver_of(to->display)
        ->eglMakeCurrent(to->display, (EGLSurface)to->draw, (EGLSurface)to->read, to->context);
}

static EGLBoolean our_eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    static const fp_drawable_system system = {kind_of, measure, swap, make_current, false};
    const fp_binding binding = {&system, display, context, (uintptr_t)draw, (uintptr_t)read};
    driver *real = driver_of(display);
    fp_prepare_switch(&binding);
    if (!real->eglMakeCurrent(display, draw, read, context)) {
        fp_cancel_switch();
        return EGL_FALSE;
    }
    fp_finish_switch(&real->vendor, &binding);
    return EGL_TRUE;
}

static EGLBoolean release_thread(driver *real)
{
    /* The thread's context may be one of GLX, which stays. */
    if (libglvnd->getCurrentContext() != EGL_NO_CONTEXT) {
        fp_prepare_switch(&(fp_binding){0});
        fp_finish_switch(&real->vendor, &(fp_binding){0});
    }
    return real->eglReleaseThread();
}

static EGLBoolean our_eglSwapBuffers(EGLDisplay display, EGLSurface surface)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return driver_of(display)->eglSwapBuffers(display, surface);
}

static EGLBoolean our_eglSwapBuffersWithDamageEXT(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                                  EGLint count)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return driver_of(display)->eglSwapBuffersWithDamageEXT(display, surface, boxes, count);
}

static EGLBoolean our_eglSwapBuffersWithDamageKHR(EGLDisplay display, EGLSurface surface, const EGLint *boxes,
                                                  EGLint count)
{
    fp_prepare_swap(display, (uintptr_t)surface);
    return driver_of(display)->eglSwapBuffersWithDamageKHR(display, surface, boxes, count);
}

/* The functions that only have to come after pending drawing. */
#define FLUSHING(result, name, parameters, ...) \
    static result our_##name parameters         \
    {                                           \
        fp_flush_legacy();                      \
        return driver_of(d)->name(__VA_ARGS__); \
    }
FLUSHING(EGLBoolean, eglBindTexImage, (EGLDisplay d, EGLSurface surface, EGLint buffer), d, surface, buffer)
FLUSHING(EGLBoolean, eglCopyBuffers, (EGLDisplay d, EGLSurface from, EGLNativePixmapType to), d, from, to)
FLUSHING(EGLSync, eglCreateSync, (EGLDisplay d, EGLenum type, const EGLAttrib *list), d, type, list)
FLUSHING(EGLSyncKHR, eglCreateSyncKHR, (EGLDisplay d, EGLenum type, const EGLint *list), d, type, list)

static EGLBoolean our_eglWaitClient(void)
{
    fp_flush_legacy();
    return driver_for(libglvnd->getCurrentVendor())->eglWaitClient();
}

static EGLBoolean our_eglWaitGL(void)
{
    fp_flush_legacy();
    return driver_for(libglvnd->getCurrentVendor())->eglWaitGL();
}

/* The arguments of these do not say which driver is meant, so each slot has its own. */
typedef struct slot {
    fixpipe_loader load;
    void *(*proc_address)(const char *name);
    EGLBoolean (*supports_api)(EGLenum api);
    EGLDisplay (*get_display)(EGLenum platform, void *native, const EGLAttrib *attributes);
    EACH_WITHOUT_DISPLAY(POINTER)
} slot;

// clang-format off
#define EACH_SLOT(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7)
#define SLOT_FUNCTIONS(n) \
    static fixpipe_proc load_##n(const char *name) { return (fixpipe_proc)drivers[n].imports.getProcAddress(name); } \
    static void *proc_address_##n(const char *name) { return fp_vendor_proc(&drivers[n].vendor, name); } \
    static EGLBoolean supports_api_##n(EGLenum api) { return api == EGL_OPENGL_API || drivers[n].imports.getSupportsAPI(api); } \
    static EGLDisplay get_display_##n(EGLenum platform, void *native, const EGLAttrib *list) { return get_display(&drivers[n], platform, native, list); } \
    static EGLBoolean bind_api_##n(EGLenum api) { return bind_api(&drivers[n], api); } \
    static EGLBoolean release_thread_##n(void) { return release_thread(&drivers[n]); }
#define SLOT(n) {load_##n, proc_address_##n, supports_api_##n, get_display_##n, bind_api_##n, release_thread_##n},
// clang-format on
EACH_SLOT(SLOT_FUNCTIONS)
static const slot slots[] = {EACH_SLOT(SLOT)};
_Static_assert(FP_COUNT_OF(slots) == FP_EGL_SLOTS, "the build makes a library for each slot");

static bool start_next_driver(uint32_t version, __EGLvendorInfo *info, __EGLapiImports *imports)
{
    for (void *entry; (entry = fp_next_egl_vendor());) {
        memset(imports, 0, sizeof *imports);
        if (((__PFNEGLMAINPROC)entry)(version, libglvnd, info, imports) && imports->getProcAddress &&
            imports->getSupportsAPI &&
            (imports->getSupportsAPI(EGL_OPENGL_API) || imports->getSupportsAPI(EGL_OPENGL_ES_API)))
            return true;
    }
    return false;
}

static void hook_driver(driver *real, const slot *own)
{
#define REPLACED(name) {#name, &real->name, (fixpipe_proc)our_##name},
#define CALLED(name) {#name, &real->name, NULL},
#define BY_SLOT(name) {#name, &real->name, (fixpipe_proc)own->name},
    const fp_hook hooks[] = {EACH_REPLACED(REPLACED) EACH_CALLED(CALLED)
                                 EACH_WITHOUT_DISPLAY(BY_SLOT){NULL, NULL, NULL}};
    memcpy(real->hooks, hooks, sizeof hooks);
    real->vendor.load = own->load;
    real->vendor.hooks = real->hooks;
    fp_load_vendor(&real->vendor);
}

FIXPIPE_API EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, // NOLINT: the ABI's name
                                  __EGLvendorInfo *vendor_info, __EGLapiImports *imports)
{
    static bool has_said;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION) {
        if (!has_said)
            fp_say("this libglvnd has another ABI than fixpipe was built for, so there is no EGL");
        has_said = true;
        return EGL_FALSE;
    }
    if (driver_count == FP_EGL_SLOTS)
        return EGL_FALSE;
    libglvnd = exports;
    fp_pin_library(exports);
    driver *real = &drivers[driver_count];
    if (!start_next_driver(version, vendor_info, &real->imports)) {
        if (!driver_count && !has_said)
            fp_say("no usable driver: no EGL vendor library loads. Install one (libegl-mesa0 on Debian), "
                   "or name its JSON file in FIXPIPE_EGL_VENDOR");
        has_said = true;
        return EGL_FALSE;
    }
    const slot *own = &slots[driver_count++];
    if (driver_count == FP_EGL_SLOTS && fp_next_egl_vendor())
        fp_say("only the first %d EGL drivers are used. Name others in FIXPIPE_EGL_VENDOR", FP_EGL_SLOTS);
    real->info = vendor_info;
    real->has_desktop_gl = real->imports.getSupportsAPI(EGL_OPENGL_API);
    hook_driver(real, own);

    /* The functions for patching stay unset: the driver would be called in place of the forwarders. */
    imports->getPlatformDisplay = own->get_display;
    imports->getSupportsAPI = own->supports_api;
    imports->getVendorString = real->imports.getVendorString;
    imports->getProcAddress = own->proc_address;
    imports->getDispatchAddress = real->imports.getDispatchAddress;
    imports->setDispatchIndex = real->imports.setDispatchIndex;
    if (real->imports.findNativeDisplayPlatform)
        imports->findNativeDisplayPlatform = real->imports.findNativeDisplayPlatform;
    return EGL_TRUE;
}
