/* What libglvnd sees of the GLX side. It takes a vendor's functions before the program has named a display,
 * and the display decides which driver is the real one. So the driver is picked at the first call. */
#include "dropin/driver.h"
#include "dropin/glx/glvnd.h"
#include "dropin/x11/xlib.h"
#include "util/macros.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* A dispatch index that libglvnd has given out before there was a driver to tell. */
typedef struct early_index {
    struct early_index *next;
    int index;
    GLubyte name[];
} early_index;

static fp_glx_handshake offer;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static early_index *early_indices;
static __GLXapiImports driver;
static atomic_bool is_picked;

static bool is_context(GLXContext handle)
{
    return offer.exports->vendorFromContext(handle) != NULL;
}

/* Under the lock. */
static bool start_driver(Display *display, int screen)
{
    if (!fp_load_xlib() || !fp_start_glx_vendor(&offer, display, screen, &driver))
        return false;
    fp_hook_glx_driver(&(fp_glx_driver){.proc_address = driver.getProcAddress, .is_context = is_context});
    driver.getProcAddress = fp_glx_proc;
    while (early_indices) {
        early_index *early = early_indices;
        early_indices = early->next;
        driver.setDispatchIndex(early->name, early->index);
        free(early);
    }
    is_picked = true;
    return true;
}

static const __GLXapiImports *pick_driver(Display *display, int screen)
{
    if (is_picked)
        return &driver;
    pthread_mutex_lock(&lock);
    if (!is_picked && !start_driver(display, screen)) {
        fp_say("no usable driver: no GLX vendor library loads. Install one (libglx-mesa0 on Debian), "
               "or name it in FIXPIPE_GLX_VENDOR");
        fp_offer_no_glx(&driver);
        is_picked = true;
    }
    pthread_mutex_unlock(&lock);
    return &driver;
}

static void *look_up(void *_Atomic *known, const char *name, Display *display, int screen)
{
    if (!*known) {
        void *proc = pick_driver(display, screen)->getProcAddress((const GLubyte *)name);
        *known = proc ? proc : (void *)fp_do_nothing;
    }
    return *known;
}

/* The functions that libglvnd takes at once: X(result, name, screen, (parameters), arguments). Those that
 * take a config, a context or no display come after the pick. */
// clang-format off
#define D Display *d
#define ANY DefaultScreen(d)
#define EACH_FUNCTION(X) \
    X(GLXFBConfig *, glXChooseFBConfig, s, (D, int s, const int *a, int *n), d, s, a, n) \
    X(XVisualInfo *, glXChooseVisual, s, (D, int s, int *a), d, s, a) \
    X(GLXContext, glXCreateContext, v->screen, (D, XVisualInfo *v, GLXContext c, Bool b), d, v, c, b) \
    X(GLXContext, glXCreateContextAttribsARB, ANY, (D, GLXFBConfig f, GLXContext c, Bool b, const int *a), d, f, c, b, a) \
    X(GLXPixmap, glXCreateGLXPixmap, v->screen, (D, XVisualInfo *v, Pixmap p), d, v, p) \
    X(GLXContext, glXCreateNewContext, ANY, (D, GLXFBConfig f, int t, GLXContext c, Bool b), d, f, t, c, b) \
    X(GLXPbuffer, glXCreatePbuffer, ANY, (D, GLXFBConfig f, const int *a), d, f, a) \
    X(GLXPixmap, glXCreatePixmap, ANY, (D, GLXFBConfig f, Pixmap p, const int *a), d, f, p, a) \
    X(GLXWindow, glXCreateWindow, ANY, (D, GLXFBConfig f, Window w, const int *a), d, f, w, a) \
    X(const char *, glXGetClientString, ANY, (D, int n), d, n) \
    X(int, glXGetConfig, v->screen, (D, XVisualInfo *v, int n, int *r), d, v, n, r) \
    X(int, glXGetFBConfigAttrib, ANY, (D, GLXFBConfig f, int n, int *r), d, f, n, r) \
    X(GLXFBConfig *, glXGetFBConfigs, s, (D, int s, int *n), d, s, n) \
    X(XVisualInfo *, glXGetVisualFromFBConfig, ANY, (D, GLXFBConfig f), d, f) \
    X(GLXContext, glXImportContextEXT, ANY, (D, GLXContextID c), d, c) \
    X(Bool, glXIsDirect, ANY, (D, GLXContext c), d, c) \
    X(Bool, glXMakeContextCurrent, ANY, (D, GLXDrawable w, GLXDrawable r, GLXContext c), d, w, r, c) \
    X(Bool, glXMakeCurrent, ANY, (D, GLXDrawable w, GLXContext c), d, w, c) \
    X(int, glXQueryContext, ANY, (D, GLXContext c, int n, int *r), d, c, n, r) \
    X(const char *, glXQueryExtensionsString, s, (D, int s), d, s) \
    X(const char *, glXQueryServerString, s, (D, int s, int n), d, s, n)
/* X(name, display, (parameters), arguments) */
#define EACH_PROCEDURE(X) \
    X(glXCopyContext, d, (D, GLXContext f, GLXContext t, unsigned long m), d, f, t, m) \
    X(glXDestroyContext, d, (D, GLXContext c), d, c) \
    X(glXDestroyGLXPixmap, d, (D, GLXPixmap p), d, p) \
    X(glXDestroyPbuffer, d, (D, GLXPbuffer p), d, p) \
    X(glXDestroyPixmap, d, (D, GLXPixmap p), d, p) \
    X(glXDestroyWindow, d, (D, GLXWindow w), d, w) \
    X(glXFreeContextEXT, d, (D, GLXContext c), d, c) \
    X(glXGetSelectedEvent, d, (D, GLXDrawable w, unsigned long *m), d, w, m) \
    X(glXQueryDrawable, d, (D, GLXDrawable w, int n, unsigned *r), d, w, n, r) \
    X(glXSelectEvent, d, (D, GLXDrawable w, unsigned long m), d, w, m) \
    X(glXSwapBuffers, d, (D, GLXDrawable w), d, w) \
    X(glXUseXFont, NULL, (Font f, int i, int n, int l), f, i, n, l) \
    X(glXWaitGL, NULL, (void), ) \
    X(glXWaitX, NULL, (void), )
// clang-format on

static int default_screen(Display *d)
{
    return d ? ANY : 0;
}

#define FUNCTION(result, name, screen, parameters, ...)                              \
    static result late_##name parameters                                             \
    {                                                                                \
        static void *_Atomic known;                                                  \
        return ((__typeof__(name) *)look_up(&known, #name, d, screen))(__VA_ARGS__); \
    }
#define PROCEDURE(name, display, parameters, ...)                                                    \
    static void late_##name parameters                                                               \
    {                                                                                                \
        static void *_Atomic known;                                                                  \
        ((__typeof__(name) *)look_up(&known, #name, display, default_screen(display)))(__VA_ARGS__); \
    }
EACH_FUNCTION(FUNCTION)
EACH_PROCEDURE(PROCEDURE)

static void *proc_address(const GLubyte *name)
{
#define FUNCTION_ROW(result, name, ...) {#name, (fixpipe_proc)late_##name},
#define PROCEDURE_ROW(name, ...) {#name, (fixpipe_proc)late_##name},
    static const fp_forwarder late[] = {EACH_FUNCTION(FUNCTION_ROW) EACH_PROCEDURE(PROCEDURE_ROW)};
    for (size_t i = 0; !is_picked && i < FP_COUNT_OF(late); i++)
        if (strcmp(late[i].name, (const char *)name) == 0)
            return (void *)late[i].proc;
    return pick_driver(NULL, 0)->getProcAddress(name);
}

static void *dispatch_address(const GLubyte *name)
{
    return pick_driver(NULL, 0)->getDispatchAddress(name);
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    const size_t size = strlen((const char *)name) + 1;
    pthread_mutex_lock(&lock);
    early_index *early = is_picked ? NULL : malloc(sizeof *early + size);
    if (early) {
        *early = (early_index){early_indices, index};
        memcpy(early->name, name, size);
        early_indices = early;
    }
    pthread_mutex_unlock(&lock);
    if (!early)
        pick_driver(NULL, 0)->setDispatchIndex(name, index);
}

static Bool supports_screen(Display *display, int screen)
{
    return pick_driver(display, screen)->isScreenSupported(display, screen);
}

static Bool notify_error(Display *display, unsigned char error, XID id, unsigned char opcode, Bool is_of_x)
{
    return !is_picked || !driver.notifyError || driver.notifyError(display, error, id, opcode, is_of_x);
}

/* libglvnd has started that vendor itself, and Mesa lets no one else have it after that. */
static bool follow_script(const char *name)
{
    pthread_mutex_lock(&lock);
    const bool has_started = is_picked || start_driver(NULL, 0);
    pthread_mutex_unlock(&lock);
    if (!has_started)
        fp_say("cannot take effect: __GLX_VENDOR_LIBRARY_NAME was changed to '%s' after `fixpipe run`. "
               "Set it before, or set FIXPIPE_GLX_VENDOR",
               name);
    return has_started;
}

FIXPIPE_API Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                            __GLXvendorInfo *info, // NOLINT: the ABI's name
                            __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION) {
        fp_say(
            "this libglvnd has another ABI than fixpipe was built for, so the program runs without fixpipe");
        return False;
    }
    offer = (fp_glx_handshake){GLX_VENDOR_ABI_VERSION, exports, info};
    fp_pin_library(exports);
    const char *named = fp_glx_vendor_of_script();
    if (named && !follow_script(named))
        return False;
    /* The functions for patching stay unset: the driver would be called in place of the forwarders. */
    imports->isScreenSupported = supports_screen;
    imports->getProcAddress = proc_address;
    imports->getDispatchAddress = dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    imports->notifyError = notify_error;
    return True;
}
