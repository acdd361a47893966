/* The EGL vendor. libglvnd starts it once for each real driver, and so picks among them for each display as
 * it always does. */
#include "dropin/driver.h"
#include "dropin/egl/egl.h"
#include "dropin/egl/vendor.h"
#include "util/macros.h"

#include <glvnd/libeglabi.h>
#include <string.h>

typedef struct driver {
    fp_egl_driver real;
    __EGLvendorInfo *info;
    __EGLapiImports imports;
} driver;

static const __EGLapiExports *libglvnd;
static driver drivers[FP_EGL_SLOTS];
static size_t driver_count;

/* Newest first: libglvnd frees the record of a vendor that it turns down, and may use the address again. */
static fp_egl_driver *driver_for(const __EGLvendorInfo *info)
{
    size_t i = driver_count - 1;
    while (i > 0 && drivers[i].info != info)
        i--;
    return &drivers[i].real;
}

static fp_egl_driver *driver_of(EGLDisplay display)
{
    return driver_for(libglvnd->getVendorFromDisplay(display));
}

static fp_egl_driver *current_driver(void)
{
    return driver_for(libglvnd->getCurrentVendor());
}

/* The arguments of these do not say which driver is meant, so each slot has its own. */
typedef struct slot {
    fixpipe_loader load;
    void *(*proc_address)(const char *name);
    EGLBoolean (*supports_api)(EGLenum api);
    EGLDisplay (*get_display)(EGLenum platform, void *native, const EGLAttrib *attributes);
    PFNEGLBINDAPIPROC bind_api;
    PFNEGLRELEASETHREADPROC release_thread;
} slot;

// clang-format off
#define EACH_SLOT(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7)
#define SLOT_FUNCTIONS(n) \
    static fixpipe_proc load_##n(const char *name) { return (fixpipe_proc)drivers[n].imports.getProcAddress(name); } \
    static void *proc_address_##n(const char *name) { return fp_vendor_proc(&drivers[n].real.vendor, name); } \
    static EGLBoolean supports_api_##n(EGLenum api) { return api == EGL_OPENGL_API || drivers[n].imports.getSupportsAPI(api); } \
    static EGLDisplay get_display_##n(EGLenum platform, void *native, const EGLAttrib *list) { return fp_note_egl_display(drivers[n].imports.getPlatformDisplay(platform, native, list), platform, native); } \
    static EGLBoolean bind_api_##n(EGLenum api) { return fp_bind_egl_api(&drivers[n].real, api); } \
    static EGLBoolean release_thread_##n(void) { return fp_release_egl_thread(&drivers[n].real); }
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
    fp_egl = (fp_egl_front){driver_of, current_driver, exports->getCurrentApi, exports->getCurrentContext,
                            exports->setEGLError};
    fp_pin_library(exports);
    driver *next = &drivers[driver_count];
    if (!start_next_driver(version, vendor_info, &next->imports)) {
        if (!driver_count && !has_said)
            fp_say("no usable driver: no EGL vendor library loads. Install one (libegl-mesa0 on Debian), "
                   "or name its JSON file in FIXPIPE_EGL_VENDOR");
        has_said = true;
        return EGL_FALSE;
    }
    const slot *own = &slots[driver_count++];
    if (driver_count == FP_EGL_SLOTS && fp_next_egl_vendor())
        fp_say("only the first %d EGL drivers are used. Name others in FIXPIPE_EGL_VENDOR", FP_EGL_SLOTS);
    next->info = vendor_info;
    next->real.has_desktop_gl = next->imports.getSupportsAPI(EGL_OPENGL_API);
    fp_hook_egl_driver(&next->real, own->load, own->bind_api, own->release_thread);

    /* The functions for patching stay unset: the driver would be called in place of the forwarders. */
    imports->getPlatformDisplay = own->get_display;
    imports->getSupportsAPI = own->supports_api;
    imports->getVendorString = next->imports.getVendorString;
    imports->getProcAddress = own->proc_address;
    imports->getDispatchAddress = next->imports.getDispatchAddress;
    imports->setDispatchIndex = next->imports.setDispatchIndex;
    if (next->imports.findNativeDisplayPlatform)
        imports->findNativeDisplayPlatform = next->imports.findNativeDisplayPlatform;
    return EGL_TRUE;
}
