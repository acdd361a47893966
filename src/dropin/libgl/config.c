/* GLX's configs: each of EGL's, single- and double-buffered, linear and sRGB, opaque and ARGB. */
#include "dropin/libgl/libgl.h"
#include "gl/context/context.h"

#include <stdlib.h>

enum { MOST_VARIANTS = 8 };

static int egl_value(const fp_screen *screen, EGLConfig config, EGLint name)
{
    EGLint value = 0;
    return fp_system_egl.eglGetConfigAttrib(screen->egl, config, name, &value) ? value : 0;
}

static void set_visual(fp_config *config, VisualID id)
{
    const Visual *visual = fp_find_visual(config->screen, id, &config->visual_depth);
    const bool has_rgb = visual && (visual->class == TrueColor || visual->class == DirectColor);
    config->is_x_renderable = has_rgb;
    config->visual = has_rgb ? (int)id : 0;
    config->visual_type = !has_rgb                     ? GLX_NONE
                          : visual->class == TrueColor ? GLX_TRUE_COLOR
                                                       : GLX_DIRECT_COLOR;
    if (!has_rgb)
        config->drawable_types &= GLX_PBUFFER_BIT;
}

/* False for one that GLX has no use for. */
static bool describe(fp_screen *screen, EGLConfig egl, fp_config *config)
{
#define VALUE(name) egl_value(screen, egl, EGL_##name)
    const int types = VALUE(SURFACE_TYPE);
    *config = (fp_config){
        .screen = screen,
        .egl = egl,
        .drawable_types = (types & EGL_WINDOW_BIT ? GLX_WINDOW_BIT : 0) |
                          (types & EGL_PIXMAP_BIT ? GLX_PIXMAP_BIT : 0) |
                          (types & EGL_PBUFFER_BIT ? GLX_PBUFFER_BIT : 0),
        .caveat = VALUE(CONFIG_CAVEAT) == EGL_SLOW_CONFIG ? GLX_SLOW_CONFIG : GLX_NONE,
        .buffer_size = VALUE(RED_SIZE) + VALUE(GREEN_SIZE) + VALUE(BLUE_SIZE) + VALUE(ALPHA_SIZE),
        .color = {VALUE(RED_SIZE), VALUE(GREEN_SIZE), VALUE(BLUE_SIZE), VALUE(ALPHA_SIZE)},
        .depth = VALUE(DEPTH_SIZE),
        .stencil = VALUE(STENCIL_SIZE),
        .sample_buffers = VALUE(SAMPLE_BUFFERS),
        .samples = VALUE(SAMPLES),
        .largest_pbuffer = {VALUE(MAX_PBUFFER_WIDTH), VALUE(MAX_PBUFFER_HEIGHT), VALUE(MAX_PBUFFER_PIXELS)},
        .longest_interval = VALUE(MAX_SWAP_INTERVAL)};
    /* Mesa leaves this one at 0. */
    if (!config->largest_pbuffer[2] && config->largest_pbuffer[0] <= INT16_MAX &&
        config->largest_pbuffer[1] <= INT16_MAX)
        config->largest_pbuffer[2] = config->largest_pbuffer[0] * config->largest_pbuffer[1];
    set_visual(config, VALUE(NATIVE_VISUAL_ID));
    return config->drawable_types && config->color[2] && !VALUE(LEVEL) &&
           VALUE(COLOR_BUFFER_TYPE) == EGL_RGB_BUFFER &&
           (VALUE(RENDERABLE_TYPE) & (EGL_OPENGL_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT)) &&
           VALUE(COLOR_COMPONENT_TYPE_EXT) != EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT;
}

/* The visual whose alpha a compositor heeds, or 0. */
static VisualID argb_visual(const fp_screen *screen)
{
    const Screen *x_screen = ScreenOfDisplay(screen->display, screen->number);
    for (const Depth *depth = x_screen->depths; depth < x_screen->depths + x_screen->ndepths; depth++)
        for (int i = 0; depth->depth == 32 && i < depth->nvisuals; i++)
            if (depth->visuals[i].class == TrueColor && depth->visuals[i].green_mask == 0xFF00)
                return depth->visuals[i].visualid;
    return 0;
}

static void add(fp_screen *screen, const fp_config *config)
{
    for (int is_double_buffered = 1; is_double_buffered >= 0; is_double_buffered--) {
        fp_config *added = &screen->configs[screen->config_count++];
        *added = *config;
        added->id = screen->config_count;
        added->is_double_buffered = is_double_buffered;
    }
}

/* The plain ones come first, and so win among equals. */
static void add_variants(fp_screen *screen)
{
    const int plain_count = screen->config_count;
    for (int i = 0; screen->has_srgb && i < plain_count; i += 2) {
        fp_config config = screen->configs[i];
        config.is_srgb = true;
        if (config.color[0] == 8)
            add(screen, &config);
    }
    const int opaque_count = screen->config_count;
    VisualID argb = argb_visual(screen);
    for (int i = 0; i < plain_count; i++)
        argb = screen->configs[i].visual_depth == 32 ? 0 : argb;
    for (int i = 0; argb && i < opaque_count; i += 2) {
        fp_config config = screen->configs[i];
        if (config.visual_type == GLX_TRUE_COLOR && config.color[3] == 8) {
            set_visual(&config, argb);
            add(screen, &config);
        }
    }
}

bool fp_list_configs(fp_screen *screen)
{
    EGLint count = 0;
    fp_system_egl.eglGetConfigs(screen->egl, NULL, 0, &count);
    EGLConfig *all = (EGLConfig *)calloc((size_t)count + 1, sizeof *all);
    screen->configs = calloc((size_t)count + 1, MOST_VARIANTS * sizeof *screen->configs);
    const bool is_listed =
        all && screen->configs && fp_system_egl.eglGetConfigs(screen->egl, all, count, &count);
    for (int i = 0; is_listed && i < count; i++) {
        fp_config config;
        if (describe(screen, all[i], &config))
            add(screen, &config);
    }
    free((void *)all);
    if (is_listed)
        add_variants(screen);
    /* Asking for an attribute that the driver lacks leaves an error, which is not the program's. */
    fp_system_egl.eglGetError();
    return is_listed;
}

const fp_config *fp_find_config(const void *handle)
{
    bool is_known = false;
    fp_lock_glx();
    for (const fp_screen *screen = fp_all_screens(); screen && !is_known; screen = screen->next) {
        const uintptr_t offset = (uintptr_t)handle - (uintptr_t)screen->configs;
        is_known = offset < screen->config_count * sizeof(fp_config) && offset % sizeof(fp_config) == 0;
    }
    fp_unlock_glx();
    return is_known ? handle : NULL;
}

bool fp_config_value(const fp_config *config, int name, int *value)
{
    const int rows[][2] = {{GLX_FBCONFIG_ID, config->id},
                           {GLX_SCREEN, config->screen->number},
                           {GLX_VISUAL_ID, config->visual},
                           {GLX_X_VISUAL_TYPE, config->visual_type},
                           {GLX_X_RENDERABLE, config->is_x_renderable},
                           {GLX_DRAWABLE_TYPE, config->drawable_types},
                           {GLX_CONFIG_CAVEAT, config->caveat},
                           {GLX_BUFFER_SIZE, config->buffer_size},
                           {GLX_RED_SIZE, config->color[0]},
                           {GLX_GREEN_SIZE, config->color[1]},
                           {GLX_BLUE_SIZE, config->color[2]},
                           {GLX_ALPHA_SIZE, config->color[3]},
                           {GLX_DEPTH_SIZE, config->depth},
                           {GLX_STENCIL_SIZE, config->stencil},
                           {GLX_SAMPLE_BUFFERS, config->sample_buffers},
                           {GLX_SAMPLES, config->samples},
                           {GLX_DOUBLEBUFFER, config->is_double_buffered},
                           {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, config->is_srgb},
                           {GLX_MAX_PBUFFER_WIDTH, config->largest_pbuffer[0]},
                           {GLX_MAX_PBUFFER_HEIGHT, config->largest_pbuffer[1]},
                           {GLX_MAX_PBUFFER_PIXELS, config->largest_pbuffer[2]},
                           {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX, 0},
                           {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX, 0},
                           {GLX_ACCUM_RED_SIZE, FP_ACCUM_BITS},
                           {GLX_ACCUM_GREEN_SIZE, FP_ACCUM_BITS},
                           {GLX_ACCUM_BLUE_SIZE, FP_ACCUM_BITS},
                           {GLX_ACCUM_ALPHA_SIZE, FP_ACCUM_BITS},
                           {GLX_USE_GL, True},
                           {GLX_RGBA, True},
                           {GLX_RENDER_TYPE, GLX_RGBA_BIT},
                           {GLX_LEVEL, 0},
                           {GLX_STEREO, False},
                           {GLX_AUX_BUFFERS, 0},
                           {GLX_TRANSPARENT_TYPE, GLX_NONE},
                           {GLX_TRANSPARENT_INDEX_VALUE, 0},
                           {GLX_TRANSPARENT_RED_VALUE, 0},
                           {GLX_TRANSPARENT_GREEN_VALUE, 0},
                           {GLX_TRANSPARENT_BLUE_VALUE, 0},
                           {GLX_TRANSPARENT_ALPHA_VALUE, 0}};
    for (size_t i = 0; i < FP_COUNT_OF(rows); i++) {
        if (rows[i][0] == name) {
            *value = rows[i][1];
            return true;
        }
    }
    return false;
}

static bool agree(int a, int b)
{
    return !a || !b || a == b;
}

bool fp_are_compatible(const fp_config *a, const fp_config *b)
{
    bool do_agree = a->screen == b->screen && agree(a->depth, b->depth) && agree(a->stencil, b->stencil);
    for (int i = 0; i < 4; i++)
        do_agree = do_agree && agree(a->color[i], b->color[i]);
    return do_agree;
}

int fp_egl_glXGetFBConfigAttrib(Display *display, GLXFBConfig handle, int name, int *value)
{
    (void)display;
    const fp_config *config = fp_find_config(handle);
    if (!config)
        return GLX_BAD_VISUAL;
    if (name == GLX_VISUAL_ID && config->visual)
        fp_note_choice(config, NULL);
    return fp_config_value(config, name, value) ? Success : GLX_BAD_ATTRIBUTE;
}

GLXFBConfig *fp_egl_glXGetFBConfigs(Display *display, int number, int *count)
{
    const fp_screen *screen = fp_screen_of(display, number);
    GLXFBConfig *list = screen && screen->config_count
                            ? (GLXFBConfig *)calloc(screen->config_count, sizeof(GLXFBConfig))
                            : NULL;
    for (int i = 0; list && i < screen->config_count; i++)
        list[i] = (GLXFBConfig)&screen->configs[i];
    if (count)
        *count = list ? screen->config_count : 0;
    return list;
}
