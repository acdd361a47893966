/* What the files of the GLX side share. */
#ifndef FP_DROPIN_GLX_GLX_H
#define FP_DROPIN_GLX_GLX_H

#include "dropin/dispatch.h"
#include "dropin/drawables.h"

#define GLX_GLXEXT_PROTOTYPES
#include <glvnd/libglxabi.h>
#include <stdbool.h>

// clang-format off
#define FP_EACH_GLX_CONFIG_FUNCTION(X) \
    X(glXChooseFBConfig) X(glXChooseVisual) X(glXGetConfig) X(glXGetFBConfigAttrib)
#define FP_EACH_GLX_CONTEXT_FUNCTION(X) \
    X(glXCopyContext) X(glXCopySubBufferMESA) X(glXCreateContext) X(glXCreateContextAttribsARB) \
    X(glXCreateContextWithConfigSGIX) X(glXCreateNewContext) X(glXDestroyContext) X(glXMakeContextCurrent) \
    X(glXMakeCurrent) X(glXMakeCurrentReadSGI) X(glXSwapBuffers) X(glXSwapBuffersMscOML) X(glXUseXFont) \
    X(glXWaitGL)
#define FP_EACH_GLX_DRAWABLE_FUNCTION(X) \
    X(glXCreatePbuffer) X(glXCreatePixmap) X(glXCreateWindow) X(glXDestroyPbuffer) X(glXDestroyPixmap) \
    X(glXDestroyWindow)
#define FP_EACH_CALLED_GLX_FUNCTION(X) X(glXGetFBConfigs) X(glXQueryDrawable) X(glXQueryExtensionsString)
// clang-format on

/* The real driver's. */
#define FP_GLX_POINTER(name) __typeof__(name) *(name);
extern struct fp_glx {
    FP_EACH_GLX_CONFIG_FUNCTION(FP_GLX_POINTER)
    FP_EACH_GLX_CONTEXT_FUNCTION(FP_GLX_POINTER)
    FP_EACH_GLX_DRAWABLE_FUNCTION(FP_GLX_POINTER)
    FP_EACH_CALLED_GLX_FUNCTION(FP_GLX_POINTER)
} fp_glx;

/* glx_config.c: what stands in for each, as fp_glXChooseVisual and so on. */
#define FP_GLX_DECLARATION(name) __typeof__(name) fp_##name;
FP_EACH_GLX_CONFIG_FUNCTION(FP_GLX_DECLARATION)

/* glx_drawable.c: likewise. */
FP_EACH_GLX_DRAWABLE_FUNCTION(FP_GLX_DECLARATION)
extern const fp_drawable_system fp_glx_drawables;

/* The first config with that visual, or NULL. */
GLXFBConfig fp_glx_config_of(Display *display, const XVisualInfo *visual);

/* context.c: puts the drop-in in front of a driver. Then fp_glx_proc gives what libglvnd is to call. */
void fp_hook_glx_driver(const __GLXapiExports *exports, const __GLXapiImports *driver);
void *fp_glx_proc(const GLubyte *name);

/* What libglvnd gave the drop-in, for the real driver. */
typedef struct fp_glx_handshake {
    uint32_t version;
    const __GLXapiExports *exports;
    __GLXvendorInfo *info;
} fp_glx_handshake;

/* glx_vendor.c: starts the driver that libglvnd would have picked for a screen. With a NULL display, that is
 * the default screen of the default display. False if there is none. */
bool fp_start_glx_vendor(const fp_glx_handshake *offer, Display *display, int screen,
                         __GLXapiImports *driver);

/* The vendor that something has named to libglvnd after `fixpipe run`, as prime-run does; or NULL. */
const char *fp_glx_vendor_of_script(void);

/* Makes this a vendor with no visuals. If it declined, libglvnd would go on to a driver's fixed function. */
void fp_offer_no_glx(__GLXapiImports *imports);

#endif
