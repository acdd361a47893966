/* Queries of a drawable's attributes, and its event mask. */
#include "dropin/libgl/libgl.h"

/* A window that has never been current has no config yet. False after an error. */
static bool look_up(Display *display, int request, XID id, bool needs_size, fp_glx_drawable *copy)
{
    *copy = (fp_glx_drawable){.type = GLX_WINDOW_BIT, .interval = 1};
    fp_lock_glx();
    const fp_glx_drawable *drawable = fp_find_drawable(display, id);
    if (drawable)
        *copy = *drawable;
    fp_unlock_glx();
    fp_x_geometry found;
    if (copy->type != GLX_WINDOW_BIT || (drawable && !needs_size))
        return true;
    if (!fp_probe_x_drawable(display, id, !drawable, &found)) {
        fp_fail(display, request, FP_GLX_ERROR(GLXBadDrawable));
        return false;
    }
    memcpy(copy->size, found.size, sizeof found.size);
    return true;
}

static int config_id(Display *display, XID id, const fp_glx_drawable *drawable)
{
    const fp_config *config =
        drawable->config ? drawable->config : (const fp_config *)fp_glx_config_of_window(display, id);
    return config ? config->id : None;
}

void fp_egl_glXQueryDrawable(Display *display, GLXDrawable id, int name, unsigned *value)
{
    fp_glx_drawable drawable;
    if (!look_up(display, X_GLXGetDrawableAttributes, id, name == GLX_WIDTH || name == GLX_HEIGHT, &drawable))
        return;
    switch (name) {
    case GLX_WIDTH: *value = drawable.size[0]; break;
    case GLX_HEIGHT: *value = drawable.size[1]; break;
    case GLX_PRESERVED_CONTENTS: *value = drawable.is_preserved; break;
    case GLX_LARGEST_PBUFFER: *value = drawable.is_largest; break;
    case GLX_FBCONFIG_ID: *value = config_id(display, id, &drawable); break;
    case GLX_EVENT_MASK: *value = drawable.event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = drawable.interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT:
        *value =
            drawable.config && drawable.config->longest_interval > 1 ? drawable.config->longest_interval : 1;
        break;
    default: break;
    }
}

/* No buffer is ever clobbered, so no event comes. */
void fp_egl_glXSelectEvent(Display *display, GLXDrawable id, unsigned long mask)
{
    fp_glx_drawable copy;
    if (!look_up(display, X_GLXChangeDrawableAttributes, id, false, &copy))
        return;
    fp_lock_glx();
    fp_glx_drawable *drawable = fp_find_drawable(display, id);
    if (drawable)
        drawable->event_mask = mask;
    fp_unlock_glx();
}

void fp_egl_glXGetSelectedEvent(Display *display, GLXDrawable id, unsigned long *mask)
{
    fp_glx_drawable drawable;
    if (look_up(display, X_GLXGetDrawableAttributes, id, false, &drawable))
        *mask = drawable.event_mask;
}
