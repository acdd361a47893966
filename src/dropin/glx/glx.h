/* What the files of the GLX side share. */
#ifndef FP_DROPIN_GLX_GLX_H
#define FP_DROPIN_GLX_GLX_H

#include "dropin/dispatch.h"
#include "dropin/drawables.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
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

/* config.c: what stands in for each, as fp_glXChooseVisual and so on. */
#define FP_GLX_DECLARATION(name) __typeof__(name) fp_##name;
FP_EACH_GLX_CONFIG_FUNCTION(FP_GLX_DECLARATION)

/* drawable.c: likewise. */
FP_EACH_GLX_DRAWABLE_FUNCTION(FP_GLX_DECLARATION)
extern fp_drawable_system fp_glx_drawables;

/* The config of a visual, or of a plain X window's visual. NULL if there is none. */
GLXFBConfig fp_glx_config_of(Display *display, const XVisualInfo *visual);
GLXFBConfig fp_glx_config_of_window(Display *display, Window window);

/* The last value of that name in a list of pairs, which may be NULL. */
int fp_glx_attribute(const int *attributes, int name, int absent);
/* Whether that name has no value after it in a list of glXChooseVisual. */
bool fp_is_bare_boolean(int name);

/* A vendor library of libglvnd's, or the GLX that libgl/ makes of EGL. Only that has the last two. */
typedef struct fp_glx_driver {
    void *(*proc_address)(const GLubyte *name);
    bool (*is_context)(GLXContext handle);
    GLXFBConfig (*config_of_visual)(Display *display, const XVisualInfo *visual);
    fp_surface_kind (*kind_of)(void *display, uintptr_t drawable, void *config);
} fp_glx_driver;
extern fp_glx_driver fp_real_glx;

/* context.c: puts the drop-in in front of a driver. Then fp_glx_proc gives what a program is to call. */
void fp_hook_glx_driver(const fp_glx_driver *driver);
void *fp_glx_proc(const GLubyte *name);
/* Looks up all of the driver's GL functions, as libglvnd does through fp_glx_proc. Returns their table. */
const fixpipe_proc *fp_load_real_gl(void);

#endif
