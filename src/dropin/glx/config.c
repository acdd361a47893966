/* Visuals and configs. fixpipe keeps the accumulation buffer itself, so each has one, whatever the driver
 * offers. None has auxiliary buffers. */
#include "dropin/glx/glx.h"
#include "dropin/x11/xlib.h"
#include "gl/context/context.h"

enum { MOST_WORDS = 256 };

static bool is_accumulation(int name)
{
    return name >= GLX_ACCUM_RED_SIZE && name <= GLX_ACCUM_ALPHA_SIZE;
}

int fp_glx_attribute(const int *attributes, int name, int absent)
{
    for (; attributes && attributes[0] != None; attributes += 2)
        absent = attributes[0] == name ? attributes[1] : absent;
    return absent;
}

bool fp_is_bare_boolean(int name)
{
    return name == GLX_USE_GL || name == GLX_RGBA || name == GLX_DOUBLEBUFFER || name == GLX_STEREO;
}

/* Copies a list, asking for no accumulation buffer. In glXChooseVisual's, booleans have no value. */
static int *without_accumulation(const int *list, bool has_bare_booleans, int copy[MOST_WORDS])
{
    int *end = copy;
    while (list && *list != None && end + 2 < copy + MOST_WORDS) {
        const int name = *list++;
        *end++ = name;
        if (has_bare_booleans && fp_is_bare_boolean(name))
            continue;
        const int value = *list++;
        *end++ = is_accumulation(name) && value <= FP_ACCUM_BITS ? 0 : value;
    }
    *end = None;
    return list ? copy : NULL;
}

XVisualInfo *fp_glXChooseVisual(Display *display, int screen, int *list)
{
    int copy[MOST_WORDS];
    XVisualInfo *visual = fp_glx.glXChooseVisual(display, screen, list);
    return visual ? visual : fp_glx.glXChooseVisual(display, screen, without_accumulation(list, true, copy));
}

GLXFBConfig *fp_glXChooseFBConfig(Display *display, int screen, const int *list, int *count)
{
    int copy[MOST_WORDS];
    GLXFBConfig *configs = fp_glx.glXChooseFBConfig(display, screen, list, count);
    return configs
               ? configs
               : fp_glx.glXChooseFBConfig(display, screen, without_accumulation(list, false, copy), count);
}

static int amend(int status, int name, int *value)
{
    if (status == Success && is_accumulation(name))
        *value = FP_ACCUM_BITS;
    if (status == Success && name == GLX_AUX_BUFFERS)
        *value = 0;
    return status;
}

int fp_glXGetConfig(Display *display, XVisualInfo *visual, int name, int *value)
{
    return amend(fp_glx.glXGetConfig(display, visual, name, value), name, value);
}

int fp_glXGetFBConfigAttrib(Display *display, GLXFBConfig config, int name, int *value)
{
    return amend(fp_glx.glXGetFBConfigAttrib(display, config, name, value), name, value);
}

GLXFBConfig fp_glx_config_of(Display *display, const XVisualInfo *visual)
{
    if (fp_real_glx.config_of_visual)
        return fp_real_glx.config_of_visual(display, visual);
    int count = 0;
    GLXFBConfig *configs = fp_glx.glXGetFBConfigs(display, visual->screen, &count);
    GLXFBConfig found = NULL;
    for (int i = 0; i < count && !found; i++) {
        int id = 0;
        fp_glx.glXGetFBConfigAttrib(display, configs[i], GLX_VISUAL_ID, &id);
        found = (VisualID)id == visual->visualid ? configs[i] : NULL;
    }
    if (configs)
        fp_xlib.XFree(configs);
    return found;
}
