/* Visuals. A server with GLX has one for each config, but others have a single one for all. So a visual
 * stands for the config that the program chose it for. */
#include "dropin/libgl/libgl.h"
#include "util/macros.h"

#include <stdlib.h>
#include <string.h>

/* The most recent choices, newest first. */
struct fp_visual_choices {
    struct choice {
        uintptr_t address; /* of the XVisualInfo that was handed out */
        const fp_config *config;
    } all[256];
};

Visual *fp_find_visual(const fp_screen *screen, VisualID id, int *depth)
{
    const Screen *x_screen = ScreenOfDisplay(screen->display, screen->number);
    for (const Depth *group = x_screen->depths; group < x_screen->depths + x_screen->ndepths; group++) {
        for (int i = 0; i < group->nvisuals; i++) {
            if (group->visuals[i].visualid == id) {
                *depth = group->depth;
                return &group->visuals[i];
            }
        }
    }
    return NULL;
}

void fp_note_choice(const fp_config *config, const XVisualInfo *visual)
{
    const struct choice choice = {(uintptr_t)visual, config};
    fp_lock_glx();
    if (!config->screen->choices)
        config->screen->choices = calloc(1, sizeof *config->screen->choices);
    struct fp_visual_choices *choices = config->screen->choices;
    if (choices) {
        size_t dropped = 0;
        while (dropped + 1 < FP_COUNT_OF(choices->all) && choices->all[dropped].address != choice.address)
            dropped++;
        memmove(choices->all + 1, choices->all, dropped * sizeof choice);
        choices->all[0] = choice;
    }
    fp_unlock_glx();
}

static XVisualInfo *hand_out(const fp_config *config)
{
    if (!config || !config->visual)
        return NULL;
    const fp_screen *screen = config->screen;
    int count = 0;
    XVisualInfo *visual =
        fp_xlib.XGetVisualInfo(screen->display, VisualIDMask | VisualScreenMask,
                               &(XVisualInfo){.visualid = config->visual, .screen = screen->number}, &count);
    if (visual)
        fp_note_choice(config, visual);
    return visual;
}

static const fp_config *chosen_config(const fp_screen *screen, const XVisualInfo *visual)
{
    const fp_config *found = NULL;
    fp_lock_glx();
    for (size_t i = 0; screen->choices && i < FP_COUNT_OF(screen->choices->all); i++) {
        const struct choice *choice = &screen->choices->all[i];
        /* A copy, or what XGetVisualInfo gave, gets the latest. */
        if (choice->config && (VisualID)choice->config->visual == visual->visualid &&
            (!found || choice->address == (uintptr_t)visual))
            found = choice->config;
    }
    fp_unlock_glx();
    return found;
}

/* For a visual that the program has found by itself: what serves most programs. */
static int usefulness(const fp_config *config, VisualID id)
{
    const bool virtues[] = {(VisualID)config->visual == id,
                            config->is_double_buffered,
                            config->caveat == GLX_NONE,
                            !config->samples,
                            !config->is_srgb,
                            config->depth > 0,
                            config->stencil > 0,
                            config->depth == 24,
                            config->color[3] > 0};
    int sum = 1;
    for (size_t i = 0; i < FP_COUNT_OF(virtues); i++)
        sum = 2 * sum + virtues[i];
    return sum;
}

static const fp_config *usual_config(const fp_screen *screen, VisualID id)
{
    int depth = 0;
    const Visual *visual = fp_find_visual(screen, id, &depth);
    const fp_config *best = NULL;
    if (!visual || (visual->class != TrueColor && visual->class != DirectColor))
        return NULL;
    for (const fp_config *config = screen->configs; config < screen->configs + screen->config_count; config++)
        if ((config->drawable_types & GLX_WINDOW_BIT) && config->visual_depth == depth &&
            (!best || usefulness(config, id) > usefulness(best, id)))
            best = config;
    return best;
}

const fp_config *fp_config_of_visual(Display *display, const XVisualInfo *visual)
{
    const fp_screen *screen = visual ? fp_screen_of(display, visual->screen) : NULL;
    if (!screen)
        return NULL;
    const fp_config *chosen = chosen_config(screen, visual);
    return chosen ? chosen : usual_config(screen, visual->visualid);
}

XVisualInfo *fp_egl_glXChooseVisual(Display *display, int number, int *list)
{
    return hand_out(fp_choose_for_visual(fp_screen_of(display, number), list));
}

XVisualInfo *fp_egl_glXGetVisualFromFBConfig(Display *display, GLXFBConfig config)
{
    (void)display;
    return hand_out(fp_find_config(config));
}

GLXFBConfig fp_egl_glXGetFBConfigFromVisualSGIX(Display *display, XVisualInfo *visual)
{
    return (GLXFBConfig)fp_config_of_visual(display, visual);
}

int fp_egl_glXGetConfig(Display *display, XVisualInfo *visual, int name, int *value)
{
    const fp_config *config = fp_config_of_visual(display, visual);
    if (config && name == GLX_VISUAL_ID) {
        *value = (int)visual->visualid;
        return Success;
    }
    if (config)
        return fp_config_value(config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (!visual)
        return GLX_BAD_VISUAL;
    if (!display || visual->screen < 0 || visual->screen >= ScreenCount(display))
        return GLX_BAD_SCREEN;
    if (name != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}
