/* Matching and sorting configs (GLX 1.4, section 3.3.3 and table 3.4). */
#include "dropin/libgl/libgl.h"
#include "util/macros.h"

#include <stdlib.h>

enum { ANY = (int)GLX_DONT_CARE };

typedef enum criterion { EXACT, AT_LEAST, MASK, IGNORED } criterion;

static const struct {
    int name, initial;
    criterion criterion;
} rules[] = {
    {GLX_FBCONFIG_ID, ANY, EXACT},
    {GLX_BUFFER_SIZE, 0, AT_LEAST},
    {GLX_LEVEL, 0, EXACT},
    {GLX_DOUBLEBUFFER, ANY, EXACT},
    {GLX_STEREO, False, EXACT},
    {GLX_AUX_BUFFERS, 0, AT_LEAST},
    {GLX_RED_SIZE, 0, AT_LEAST},
    {GLX_GREEN_SIZE, 0, AT_LEAST},
    {GLX_BLUE_SIZE, 0, AT_LEAST},
    {GLX_ALPHA_SIZE, 0, AT_LEAST},
    {GLX_DEPTH_SIZE, 0, AT_LEAST},
    {GLX_STENCIL_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_RED_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_GREEN_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, 0, AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, 0, AT_LEAST},
    {GLX_SAMPLE_BUFFERS, 0, AT_LEAST},
    {GLX_SAMPLES, 0, AT_LEAST},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, MASK},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, MASK},
    {GLX_X_RENDERABLE, ANY, EXACT},
    {GLX_X_VISUAL_TYPE, ANY, EXACT},
    {GLX_CONFIG_CAVEAT, ANY, EXACT},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, ANY, EXACT},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, EXACT},
    {GLX_TRANSPARENT_INDEX_VALUE, ANY, IGNORED},
    {GLX_TRANSPARENT_RED_VALUE, ANY, IGNORED},
    {GLX_TRANSPARENT_GREEN_VALUE, ANY, IGNORED},
    {GLX_TRANSPARENT_BLUE_VALUE, ANY, IGNORED},
    {GLX_TRANSPARENT_ALPHA_VALUE, ANY, IGNORED},
    {GLX_MAX_PBUFFER_WIDTH, ANY, IGNORED},
    {GLX_MAX_PBUFFER_HEIGHT, ANY, IGNORED},
    {GLX_MAX_PBUFFER_PIXELS, ANY, IGNORED},
    {GLX_VISUAL_ID, ANY, IGNORED},
    /* Programs leave these in the lists that they once gave glXChooseVisual, and Mesa accepts that. */
    {GLX_SCREEN, ANY, IGNORED},
    {GLX_USE_GL, ANY, IGNORED},
    {GLX_RGBA, ANY, IGNORED}};

typedef struct wishes {
    int values[FP_COUNT_OF(rules)];
} wishes;

/* NULL for a name that is no attribute. */
static int *wish(wishes *all, int name)
{
    for (size_t i = 0; i < FP_COUNT_OF(rules); i++)
        if (rules[i].name == name)
            return &all->values[i];
    return NULL;
}

static bool read_list(wishes *all, const int *list, bool is_for_visual)
{
    for (size_t i = 0; i < FP_COUNT_OF(rules); i++)
        all->values[i] = rules[i].initial;
    if (is_for_visual)
        *wish(all, GLX_DOUBLEBUFFER) = *wish(all, GLX_RGBA) = False;
    while (list && *list != None) {
        const int name = *list++;
        int *value = wish(all, name);
        if (!value)
            return false;
        *value = is_for_visual && fp_is_bare_boolean(name) ? True : *list++;
    }
    if (!(*wish(all, GLX_DRAWABLE_TYPE) & GLX_WINDOW_BIT) || !*wish(all, GLX_X_RENDERABLE))
        *wish(all, GLX_X_VISUAL_TYPE) = ANY;
    if (!is_for_visual)
        return true;
    /* The buffer's size concerns colour index alone, and there are no such visuals. */
    *wish(all, GLX_BUFFER_SIZE) = 0;
    return *wish(all, GLX_RGBA);
}

static bool matches(const fp_config *config, wishes *all)
{
    if (*wish(all, GLX_FBCONFIG_ID) != ANY)
        return config->id == *wish(all, GLX_FBCONFIG_ID);
    for (size_t i = 0; i < FP_COUNT_OF(rules); i++) {
        const int wanted = all->values[i];
        int value = 0;
        if (wanted == ANY || !fp_config_value(config, rules[i].name, &value))
            continue;
        if ((rules[i].criterion == EXACT && value != wanted) ||
            (rules[i].criterion == AT_LEAST && value < wanted) ||
            (rules[i].criterion == MASK && (value & wanted) != wanted))
            return false;
    }
    return true;
}

/* The smaller key comes first. */
typedef struct ranked {
    const fp_config *config;
    int keys[12];
} ranked;

static ranked rank(const fp_config *config, wishes *all)
{
    int color_bits = 0;
    for (int i = 0; i < 4; i++)
        color_bits += *wish(all, GLX_RED_SIZE + i) > 0 ? config->color[i] : 0;
    const bool has_unwanted_depth = *wish(all, GLX_DEPTH_SIZE) == 0 && config->depth;
    /* ARGB visuals come last, so that no window is translucent by accident. */
    const bool is_translucent = config->visual_depth == 32;
    return (ranked){config,
                    {config->caveat, -color_bits, config->buffer_size, config->is_double_buffered,
                     config->sample_buffers, config->samples, has_unwanted_depth, -config->depth,
                     config->stencil, config->visual_type == GLX_NONE ? GLX_STATIC_GRAY : config->visual_type,
                     is_translucent, config->id}};
}

static int compare(const void *first, const void *second)
{
    const ranked *a = first, *b = second;
    for (size_t i = 0; i < FP_COUNT_OF(a->keys); i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] < b->keys[i] ? -1 : 1;
    return 0;
}

/* The caller frees the result, which is NULL if there is no match. */
static GLXFBConfig *choose(const fp_screen *screen, const int *list, bool is_for_visual, int *count)
{
    wishes all;
    ranked *found = screen && read_list(&all, list, is_for_visual)
                        ? calloc(screen->config_count + 1, sizeof *found)
                        : NULL;
    int length = 0;
    for (int i = 0; found && i < screen->config_count; i++)
        if (matches(&screen->configs[i], &all))
            found[length++] = rank(&screen->configs[i], &all);
    GLXFBConfig *sorted = length ? (GLXFBConfig *)calloc(length, sizeof(GLXFBConfig)) : NULL;
    if (sorted)
        qsort(found, length, sizeof *found, compare);
    for (int i = 0; sorted && i < length; i++)
        sorted[i] = (GLXFBConfig)found[i].config;
    free(found);
    if (count)
        *count = sorted ? length : 0;
    return sorted;
}

GLXFBConfig *fp_egl_glXChooseFBConfig(Display *display, int number, const int *list, int *count)
{
    return choose(fp_screen_of(display, number), list, false, count);
}

const fp_config *fp_choose_for_visual(const fp_screen *screen, const int *list)
{
    GLXFBConfig *sorted = choose(screen, list, true, NULL);
    const fp_config *best = sorted ? (const fp_config *)sorted[0] : NULL;
    free((void *)sorted);
    return best;
}
