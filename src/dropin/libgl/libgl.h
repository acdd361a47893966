/* A GLX driver made of EGL. glx/ stands in front of it as it does in front of any other, so its contexts are
 * all real ones: core or GLES. */
#ifndef FP_DROPIN_LIBGL_LIBGL_H
#define FP_DROPIN_LIBGL_LIBGL_H

#include "dropin/glx/glx.h"
#include "dropin/libgl/egl_library.h"
#include "dropin/x11/xlib.h"

#include <GL/glxproto.h>

typedef struct fp_screen fp_screen;

/* A GLXFBConfig. The numbers are GLX's attributes. */
typedef struct fp_config {
    fp_screen *screen;
    EGLConfig egl;
    int id, visual, visual_type, is_x_renderable, drawable_types, caveat;
    int buffer_size, color[4], depth, stencil, sample_buffers, samples, is_double_buffered, is_srgb;
    int largest_pbuffer[3];
    int visual_depth, longest_interval;
} fp_config;

/* A GLXContext. */
typedef struct fp_glx_context {
    struct fp_glx_context *next;
    fp_screen *screen;
    const fp_config *config; /* may be NULL */
    EGLContext egl;
    EGLenum api;
    bool is_current, is_destroyed;
} fp_glx_context;

typedef struct fp_glx_drawable {
    struct fp_glx_drawable *next;
    const fp_config *config;
    XID id;             /* a GLXWindow has that of its X window */
    int type;           /* GLX_WINDOW_BIT, GLX_PIXMAP_BIT or GLX_PBUFFER_BIT */
    EGLSurface surface; /* a window gets it when it is first made current */
    EGLContext swapper; /* for swaps while it is not current */
    int size[2];        /* unless it is a window */
    int is_preserved, is_largest;
    int interval, egl_interval;
    unsigned long event_mask;
    bool is_bare; /* a window that glXCreateWindow does not know */
    bool is_current, is_destroyed;
} fp_glx_drawable;

/* One screen of one connection. It lasts until XCloseDisplay. */
struct fp_screen {
    fp_screen *next;
    Display *display;
    int number;
    EGLDisplay egl;
    bool is_closed; /* but another thread has something of it current */
    bool has_srgb, has_configless_contexts, has_robustness;
    char extensions[1024];
    fp_config *configs;
    int config_count;
    /* Under the lock. */
    fp_glx_context *contexts;
    fp_glx_drawable *drawables;
    struct fp_visual_choices *choices;
    int kept_windows, new_windows; /* at and since the last search for destroyed ones */
};

/* ---- screen.c ---- */

/* Guards the lists and what is in them. Xlib is never called under it: a thread that holds XLockDisplay may
 * be waiting. */
void fp_lock_glx(void);
void fp_unlock_glx(void);

/* Not under the lock. NULL if there is no such screen, or EGL cannot draw on it. */
fp_screen *fp_screen_of(Display *display, int number);
/* Under the lock: those of all connections. */
fp_screen *fp_all_screens(void);

/* Gives the program's handler an error. GLX's own codes go through FP_GLX_ERROR. */
#define FP_GLX_ERROR(code) (0x100 + (code))
void fp_fail(Display *display, int request, int error);

/* ---- x_server.c ---- */

/* False if memory runs out. */
bool fp_watch_x_display(Display *display, int (*at_close)(Display *, XExtCodes *));

typedef struct fp_x_geometry {
    int size[2], depth;
} fp_x_geometry;

/* Whether the window or pixmap exists. The program sees no error if it does not. */
bool fp_probe_x_drawable(Display *display, XID id, bool must_be_window, fp_x_geometry *found);

/* ---- config.c ---- */

/* Fills in the screen's list. False if memory runs out. */
bool fp_list_configs(fp_screen *screen);
/* NULL if the handle is none of ours. */
const fp_config *fp_find_config(const void *handle);
/* False for a name that is no attribute. */
bool fp_config_value(const fp_config *config, int name, int *value);
/* Whether a context and a drawable may go together (GLX 1.4, section 2.1). */
bool fp_are_compatible(const fp_config *a, const fp_config *b);

/* ---- choose.c ---- */

/* The best match for an attribute list of glXChooseVisual, or NULL. */
const fp_config *fp_choose_for_visual(const fp_screen *screen, const int *list);

/* ---- visual.c ---- */

/* The screen's visual of that ID, and its depth; NULL if there is none. */
Visual *fp_find_visual(const fp_screen *screen, VisualID id, int *depth);
/* The program has asked for that config's visual, and got `visual`, or with NULL only the ID. */
void fp_note_choice(const fp_config *config, const XVisualInfo *visual);
/* NULL if GL cannot draw with it. */
const fp_config *fp_config_of_visual(Display *display, const XVisualInfo *visual);

/* ---- context.c and drawable.c. These are called under the lock. ---- */

fp_glx_context *fp_find_context(const void *handle);
fp_glx_drawable *fp_find_drawable(const Display *display, XID id);
/* Frees those that are destroyed, and no longer current. */
void fp_sweep_contexts(fp_screen *screen);
void fp_sweep_drawables(fp_screen *screen);
/* NULL if memory runs out. */
fp_glx_drawable *fp_add_drawable(const fp_config *config, XID id, int type);
/* Makes the surface of a window or a pbuffer, or of `pixmap`. */
bool fp_create_surface(fp_glx_drawable *drawable, Pixmap pixmap);
void fp_destroy_surface(fp_glx_drawable *drawable);

/* Not under the lock. There is no notice when an X window is destroyed, so this checks now and then. */
void fp_forget_destroyed_windows(fp_screen *screen);

/* ---- current.c and swap.c ---- */

typedef struct fp_glx_current {
    Display *display;
    fp_glx_context *context;
    XID ids[2];                    /* for drawing and for reading */
    fp_glx_drawable *drawables[2]; /* a pbuffer in place of one that another thread has */
} fp_glx_current;

const fp_glx_current *fp_current_glx(void);
/* Whether the thread draws to such a pbuffer. */
bool fp_is_substituted(void);
/* eglMakeCurrent with the thread's context and drawables, or with none. */
void fp_restore_egl(const fp_screen *screen);
/* Of one of the current drawables. */
fp_surface_kind fp_kind_of_drawable(void *display, uintptr_t id, void *config);
/* A GL function of the driver's. glFlush and glFinish also show a single-buffered window. */
void *fp_real_gl_proc(const char *name);

/* ---- The driver's functions, as fp_egl_glXChooseVisual and so on ---- */

// clang-format off
#define FP_EACH_LIBGL_FUNCTION(X) \
    X(glXChooseFBConfig) X(glXChooseVisual) X(glXCopyContext) X(glXCreateContextAttribsARB) \
    X(glXCreateGLXPbufferSGIX) X(glXCreateGLXPixmap) X(glXCreateGLXPixmapWithConfigSGIX) X(glXCreatePbuffer) \
    X(glXCreatePixmap) X(glXCreateWindow) X(glXDestroyContext) X(glXDestroyGLXPixmap) X(glXDestroyPbuffer) \
    X(glXDestroyPixmap) X(glXDestroyWindow) X(glXGetClientString) X(glXGetConfig) X(glXGetCurrentContext) \
    X(glXGetCurrentDisplay) X(glXGetCurrentDrawable) X(glXGetCurrentReadDrawable) X(glXGetFBConfigAttrib) \
    X(glXGetFBConfigFromVisualSGIX) X(glXGetFBConfigs) X(glXGetProcAddress) X(glXGetSelectedEvent) \
    X(glXGetSwapIntervalMESA) X(glXGetVisualFromFBConfig) X(glXIsDirect) X(glXMakeContextCurrent) \
    X(glXMakeCurrent) X(glXQueryContext) X(glXQueryDrawable) X(glXQueryExtension) X(glXQueryExtensionsString) \
    X(glXQueryServerString) X(glXQueryVersion) X(glXSelectEvent) X(glXSwapBuffers) X(glXSwapIntervalEXT) \
    X(glXSwapIntervalMESA) X(glXSwapIntervalSGI) X(glXWaitGL) X(glXWaitX)
// clang-format on
#define FP_LIBGL_DECLARATION(name) __typeof__(name) fp_egl_##name;
FP_EACH_LIBGL_FUNCTION(FP_LIBGL_DECLARATION)

#endif
