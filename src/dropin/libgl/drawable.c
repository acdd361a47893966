/* Windows, pixmaps and pbuffers, each on an EGL surface. */
#include "dropin/libgl/libgl.h"

#include <stdlib.h>

fp_glx_drawable *fp_find_drawable(const Display *display, XID id)
{
    for (const fp_screen *screen = fp_all_screens(); screen; screen = screen->next)
        for (fp_glx_drawable *drawable = screen->drawables; drawable; drawable = drawable->next)
            if (screen->display == display && drawable->id == id && id != None)
                return drawable;
    return NULL;
}

fp_glx_drawable *fp_add_drawable(const fp_config *config, XID id, int type)
{
    fp_glx_drawable *drawable = malloc(sizeof *drawable);
    if (!drawable)
        return NULL;
    *drawable = (fp_glx_drawable){
        .next = config->screen->drawables, .config = config, .id = id, .type = type, .interval = 1};
    config->screen->drawables = drawable;
    config->screen->new_windows += type == GLX_WINDOW_BIT;
    return drawable;
}

static EGLSurface create_surface(const fp_glx_drawable *drawable, Pixmap pixmap, bool is_srgb)
{
    const fp_config *config = drawable->config;
    EGLDisplay display = config->screen->egl;
    const EGLint list[] = {EGL_WIDTH,
                           drawable->size[0],
                           EGL_HEIGHT,
                           drawable->size[1],
                           is_srgb ? EGL_GL_COLORSPACE : EGL_NONE,
                           EGL_GL_COLORSPACE_SRGB,
                           EGL_NONE};
    if (drawable->type == GLX_PBUFFER_BIT)
        return fp_system_egl.eglCreatePbufferSurface(display, config->egl, list);
    if (drawable->type == GLX_PIXMAP_BIT)
        return fp_system_egl.eglCreatePixmapSurface(display, config->egl, (EGLNativePixmapType)pixmap,
                                                    list + 4);
    return fp_system_egl.eglCreateWindowSurface(display, config->egl, (EGLNativeWindowType)drawable->id,
                                                list + 4);
}

bool fp_create_surface(fp_glx_drawable *drawable, Pixmap pixmap)
{
    const fp_config *config = drawable->config;
    drawable->egl_interval = 1;
    drawable->surface = create_surface(drawable, pixmap, config->is_srgb);
    /* EGL does not tell beforehand which of its configs can be sRGB. */
    if (!drawable->surface && config->is_srgb)
        drawable->surface = create_surface(drawable, pixmap, false);
    /* A single buffer should outlast a swap. Not every driver can do that, so a legacy context keeps a copy.
     */
    if (drawable->surface && drawable->type == GLX_WINDOW_BIT && !config->is_double_buffered)
        fp_system_egl.eglSurfaceAttrib(config->screen->egl, drawable->surface, EGL_SWAP_BEHAVIOR,
                                       EGL_BUFFER_PRESERVED);
    return drawable->surface != EGL_NO_SURFACE;
}

void fp_destroy_surface(fp_glx_drawable *drawable)
{
    EGLDisplay display = drawable->config->screen->egl;
    if (drawable->swapper)
        fp_system_egl.eglDestroyContext(display, drawable->swapper);
    if (drawable->surface)
        fp_system_egl.eglDestroySurface(display, drawable->surface);
    drawable->swapper = EGL_NO_CONTEXT;
    drawable->surface = EGL_NO_SURFACE;
}

void fp_sweep_drawables(fp_screen *screen)
{
    for (fp_glx_drawable **link = &screen->drawables; *link;) {
        fp_glx_drawable *drawable = *link;
        if (!drawable->is_destroyed || drawable->is_current) {
            link = &drawable->next;
            continue;
        }
        *link = drawable->next;
        fp_destroy_surface(drawable);
        free(drawable);
    }
}

/* Under the lock. */
static void discard(fp_glx_drawable *drawable)
{
    drawable->is_destroyed = true;
    fp_sweep_drawables(drawable->config->screen);
}

/* Under the lock. The window with the next larger ID, or None. */
static XID next_window(const fp_screen *screen, XID after)
{
    XID next = None;
    for (const fp_glx_drawable *drawable = screen->drawables; drawable; drawable = drawable->next)
        if (drawable->is_bare && drawable->id > after && (!next || drawable->id < next))
            next = drawable->id;
    return next;
}

/* Each costs a round trip, so the search waits until the windows have doubled. */
void fp_forget_destroyed_windows(fp_screen *screen)
{
    int kept = 0;
    fp_lock_glx();
    if (screen->new_windows <= screen->kept_windows) {
        fp_unlock_glx();
        return;
    }
    for (XID id = None; (id = next_window(screen, id));) {
        fp_unlock_glx();
        const bool exists = fp_probe_x_drawable(screen->display, id, false, &(fp_x_geometry){0});
        fp_lock_glx();
        fp_glx_drawable *drawable = fp_find_drawable(screen->display, id);
        kept += exists;
        if (drawable && !exists)
            discard(drawable);
    }
    screen->kept_windows = kept;
    screen->new_windows = 0;
    fp_unlock_glx();
}

/* This connection's copy of a config, which may come from another connection. NULL after an error. */
static const fp_config *config_for(Display *display, int request, const void *handle, int type)
{
    const fp_config *config = fp_find_config(handle);
    const fp_screen *screen = config ? fp_screen_of(display, config->screen->number) : NULL;
    if (screen && config->id <= screen->config_count && (config->drawable_types & type))
        return &screen->configs[config->id - 1];
    fp_fail(display, request, screen ? BadMatch : FP_GLX_ERROR(GLXBadFBConfig));
    return NULL;
}

/* Under the lock. */
static int add_window(const fp_config *config, Window window)
{
    fp_glx_drawable *drawable = fp_find_drawable(config->screen->display, window);
    if (drawable && !drawable->is_bare && !drawable->is_destroyed)
        return BadAlloc;
    if (drawable && drawable->config != config) {
        if (drawable->is_current)
            return BadAlloc;
        discard(drawable);
        drawable = NULL;
    }
    if (!drawable && !(drawable = fp_add_drawable(config, window, GLX_WINDOW_BIT)))
        return BadAlloc;
    drawable->is_bare = drawable->is_destroyed = false;
    return Success;
}

GLXWindow fp_egl_glXCreateWindow(Display *display, GLXFBConfig handle, Window window, const int *list)
{
    (void)list;
    const fp_config *config = config_for(display, X_GLXCreateWindow, handle, GLX_WINDOW_BIT);
    fp_x_geometry found;
    int error = BadMatch;
    if (!config)
        return None;
    if (!fp_probe_x_drawable(display, window, true, &found)) {
        error = BadWindow;
    } else if (found.depth == config->visual_depth) {
        fp_lock_glx();
        error = add_window(config, window);
        fp_unlock_glx();
    }
    if (error)
        fp_fail(display, X_GLXCreateWindow, error);
    return error ? None : window;
}

/* Takes the size and the attributes from `like`. Xlib gives out an ID only for a resource, so each has a tiny
 * pixmap. */
static XID create_offscreen(Display *display, int request, const fp_glx_drawable *like, Pixmap pixmap)
{
    const XID id = fp_xlib.XCreatePixmap(display, RootWindow(display, like->config->screen->number), 1, 1, 1);
    fp_lock_glx();
    fp_glx_drawable *drawable = fp_add_drawable(like->config, id, like->type);
    if (drawable) {
        memcpy(drawable->size, like->size, sizeof like->size);
        drawable->is_preserved = like->is_preserved;
        drawable->is_largest = like->is_largest;
    }
    const bool is_made = drawable && fp_create_surface(drawable, pixmap);
    if (drawable && !is_made)
        discard(drawable);
    fp_unlock_glx();
    if (is_made)
        return id;
    fp_xlib.XFreePixmap(display, id);
    fp_fail(display, request, BadAlloc);
    return None;
}

static GLXPixmap create_pixmap(Display *display, int request, const void *handle, Pixmap pixmap)
{
    const fp_config *config = config_for(display, request, handle, GLX_PIXMAP_BIT);
    fp_x_geometry found;
    if (!config)
        return None;
    const bool is_pixmap = !fp_probe_x_drawable(display, pixmap, true, &found) &&
                           fp_probe_x_drawable(display, pixmap, false, &found);
    if (!is_pixmap || (found.depth != config->visual_depth && found.depth != config->buffer_size)) {
        fp_fail(display, request, is_pixmap ? BadMatch : BadPixmap);
        return None;
    }
    const fp_glx_drawable like = {
        .config = config, .type = GLX_PIXMAP_BIT, .size = {found.size[0], found.size[1]}};
    return create_offscreen(display, request, &like, pixmap);
}

GLXPixmap fp_egl_glXCreatePixmap(Display *display, GLXFBConfig config, Pixmap pixmap, const int *list)
{
    (void)list;
    return create_pixmap(display, X_GLXCreatePixmap, config, pixmap);
}

GLXPixmap fp_egl_glXCreateGLXPixmapWithConfigSGIX(Display *display, GLXFBConfig config, Pixmap pixmap)
{
    return create_pixmap(display, X_GLXCreatePixmap, config, pixmap);
}

GLXPixmap fp_egl_glXCreateGLXPixmap(Display *display, XVisualInfo *visual, Pixmap pixmap)
{
    const fp_config *config = fp_config_of_visual(display, visual);
    if (config)
        return create_pixmap(display, X_GLXCreateGLXPixmap, config, pixmap);
    fp_fail(display, X_GLXCreateGLXPixmap, BadValue);
    return None;
}

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig handle, int width, int height, const int *list)
{
    const fp_config *config = config_for(display, X_GLXCreatePbuffer, handle, GLX_PBUFFER_BIT);
    if (!config)
        return None;
    fp_glx_drawable like = {.config = config,
                            .type = GLX_PBUFFER_BIT,
                            .size = {width, height},
                            .is_preserved = fp_glx_attribute(list, GLX_PRESERVED_CONTENTS, True),
                            .is_largest = fp_glx_attribute(list, GLX_LARGEST_PBUFFER, False)};
    for (int i = 0; i < 2; i++) {
        const bool is_too_large = like.size[i] > config->largest_pbuffer[i];
        if (like.size[i] < 0 || (is_too_large && !like.is_largest)) {
            fp_fail(display, X_GLXCreatePbuffer, is_too_large ? BadAlloc : BadValue);
            return None;
        }
        if (is_too_large)
            like.size[i] = config->largest_pbuffer[i];
    }
    return create_offscreen(display, X_GLXCreatePbuffer, &like, None);
}

GLXPbuffer fp_egl_glXCreatePbuffer(Display *display, GLXFBConfig config, const int *list)
{
    return create_pbuffer(display, config, fp_glx_attribute(list, GLX_PBUFFER_WIDTH, 0),
                          fp_glx_attribute(list, GLX_PBUFFER_HEIGHT, 0), list);
}

GLXPbuffer fp_egl_glXCreateGLXPbufferSGIX(Display *display, GLXFBConfig config, unsigned width,
                                          unsigned height, int *list)
{
    return create_pbuffer(display, config, (int)width, (int)height, list);
}

static void destroy(Display *display, int request, XID id, int type, int error)
{
    fp_lock_glx();
    fp_glx_drawable *drawable = fp_find_drawable(display, id);
    const bool is_known = drawable && drawable->type == type && !drawable->is_bare && !drawable->is_destroyed;
    if (is_known)
        discard(drawable);
    fp_unlock_glx();
    if (!is_known && id != None)
        fp_fail(display, request, FP_GLX_ERROR(error));
    else if (is_known && type != GLX_WINDOW_BIT)
        fp_xlib.XFreePixmap(display, id);
}

#define DESTROYING(name, type, error)                          \
    void fp_egl_glXDestroy##name(Display *display, XID id)     \
    {                                                          \
        destroy(display, X_GLXDestroy##name, id, type, error); \
    }
DESTROYING(Window, GLX_WINDOW_BIT, GLXBadWindow)
DESTROYING(Pixmap, GLX_PIXMAP_BIT, GLXBadPixmap)
DESTROYING(GLXPixmap, GLX_PIXMAP_BIT, GLXBadPixmap)
DESTROYING(Pbuffer, GLX_PBUFFER_BIT, GLXBadPbuffer)
