/* Making a context current. */
#include "dropin/libgl/libgl.h"

#include <pthread.h>

static _Thread_local fp_glx_current current;

const fp_glx_current *fp_current_glx(void)
{
    return &current;
}

static bool bind_egl(const fp_screen *screen, const fp_glx_current *to)
{
    const fp_glx_context *context = to->context;
    const EGLenum api = fp_system_egl.eglQueryAPI();
    if (context || current.context)
        fp_system_egl.eglBindAPI((context ? context : current.context)->api);
    const bool is_bound =
        fp_system_egl.eglMakeCurrent((context ? context->screen : screen)->egl,
                                     to->drawables[0] ? to->drawables[0]->surface : EGL_NO_SURFACE,
                                     to->drawables[1] ? to->drawables[1]->surface : EGL_NO_SURFACE,
                                     context ? context->egl : EGL_NO_CONTEXT);
    fp_system_egl.eglBindAPI(api);
    return is_bound;
}

void fp_restore_egl(const fp_screen *screen)
{
    bind_egl(screen, &current);
}

/* Under the lock. */
static void mark(const fp_glx_current *binding, bool is_current)
{
    if (binding->context)
        binding->context->is_current = is_current;
    for (int i = 0; i < 2; i++)
        if (binding->drawables[i])
            binding->drawables[i]->is_current = is_current;
}

static bool is_own(const fp_glx_drawable *drawable)
{
    return drawable == current.drawables[0] || drawable == current.drawables[1];
}

/* Whether a window that has no config of its own can stay as it is for this context. */
static bool serves(const fp_config *has, const fp_glx_context *context)
{
    const fp_config *wanted = context->config;
    return !wanted || ((context->screen->has_configless_contexts || has->egl == wanted->egl) &&
                       fp_are_compatible(has, wanted) &&
                       has->is_double_buffered == wanted->is_double_buffered && has->depth >= wanted->depth &&
                       has->stencil >= wanted->stencil && has->samples >= wanted->samples &&
                       has->color[3] >= wanted->color[3] && has->is_srgb >= wanted->is_srgb);
}

/* Under the lock. EGL lets only one thread have a surface. Programs make a second thread current with their
 * window in order to load textures, and a pbuffer does as well for that. */
static fp_glx_drawable *substitute(const fp_glx_drawable *taken, const fp_x_geometry *geometry)
{
    fp_glx_drawable *spare = fp_add_drawable(taken->config, None, GLX_PBUFFER_BIT);
    if (spare) {
        memcpy(spare->size, taken->type == GLX_WINDOW_BIT ? geometry->size : taken->size, sizeof spare->size);
        spare->is_destroyed = true;
    }
    return spare;
}

/* What the server says of an ID that is not a pixmap's or a pbuffer's. */
typedef struct window_facts {
    bool exists;
    fp_x_geometry geometry;
    const fp_config *config; /* for a new record */
} window_facts;

static window_facts learn(Display *display, XID id, const fp_glx_context *context)
{
    window_facts facts = {.config = context->config};
    fp_lock_glx();
    const fp_glx_drawable *drawable = fp_find_drawable(context->screen->display, id);
    const bool is_known = drawable != NULL;
    const bool is_offscreen = drawable && drawable->type != GLX_WINDOW_BIT;
    fp_unlock_glx();
    if (is_offscreen)
        return facts;
    facts.exists = fp_probe_x_drawable(display, id, !is_known, &facts.geometry);
    if (facts.exists && !is_known) {
        fp_forget_destroyed_windows(context->screen);
        facts.config = facts.config
                           ? facts.config
                           : (const fp_config *)fp_glx_config_of_window(context->screen->display, id);
    }
    return facts;
}

/* Under the lock. A bare window takes the config of its context. */
static int refit(fp_glx_drawable *window, const fp_glx_context *context, const window_facts *facts)
{
    if (serves(window->config, context))
        return Success;
    if (!(context->config->drawable_types & GLX_WINDOW_BIT) || context->screen != window->config->screen ||
        facts->geometry.depth < context->config->buffer_size - context->config->color[3])
        return BadMatch;
    if (is_own(window))
        bind_egl(context->screen, &(fp_glx_current){0});
    fp_destroy_surface(window);
    window->config = context->config;
    return Success;
}

/* Under the lock. */
static int find_surface(const fp_glx_context *context, XID id, const window_facts *facts,
                        fp_glx_drawable **found)
{
    fp_glx_drawable *drawable = fp_find_drawable(context->screen->display, id);
    if (!facts->exists && (!drawable || drawable->type == GLX_WINDOW_BIT))
        return FP_GLX_ERROR(drawable && !drawable->is_bare ? GLXBadWindow : GLXBadDrawable);
    if (!drawable) {
        if (!facts->config || !(facts->config->drawable_types & GLX_WINDOW_BIT) || !facts->geometry.depth)
            return BadMatch;
        if (!(drawable = fp_add_drawable(facts->config, id, GLX_WINDOW_BIT)))
            return BadAlloc;
        drawable->is_bare = true;
    }
    if (drawable->is_current && !is_own(drawable) && !(drawable = substitute(drawable, &facts->geometry)))
        return BadAlloc;
    if (drawable->is_bare && refit(drawable, context, facts) != Success)
        return BadMatch;
    if (drawable->config->screen != context->screen ||
        (context->config && !fp_are_compatible(drawable->config, context->config)))
        return BadMatch;
    *found = drawable;
    return drawable->surface || fp_create_surface(drawable, None) ? Success : BadMatch;
}

/* Under the lock. */
static int switch_to(fp_glx_current *next, const window_facts facts[2])
{
    const fp_glx_context *context = next->context;
    if (context && !fp_find_context(context))
        return FP_GLX_ERROR(GLXBadContext);
    if (context && context->is_current && context != current.context)
        return BadAccess;
    fp_screen *const screens[] = {current.context ? current.context->screen : NULL,
                                  context ? context->screen : NULL};
    int error = context && next->ids[0] ? find_surface(context, next->ids[0], &facts[0], &next->drawables[0])
                                        : Success;
    next->drawables[1] = next->drawables[0];
    if (!error && context && next->ids[1] != next->ids[0])
        error = find_surface(context, next->ids[1], &facts[1], &next->drawables[1]);
    if (!error && (context || current.context) && !bind_egl(screens[0], next))
        error = BadMatch;
    if (error && current.context)
        fp_restore_egl(screens[0]);
    if (!error) {
        mark(&current, false);
        current = *next;
        mark(&current, true);
    }
    for (int i = 0; i < 2; i++) {
        if (screens[i]) {
            fp_sweep_drawables(screens[i]);
            fp_sweep_contexts(screens[i]);
        }
    }
    return error;
}

static bool is_unchanged(const fp_glx_current *next)
{
    return next->display == current.display && next->context == current.context &&
           next->ids[0] == current.ids[0] && next->ids[1] == current.ids[1] && !fp_is_substituted();
}

static int make_current(Display *display, XID draw, XID read, GLXContext handle)
{
    fp_glx_current next = {handle ? display : NULL, (fp_glx_context *)handle, {draw, read}, {NULL, NULL}};
    if (!draw != !read || (draw && !handle))
        return BadMatch;
    if (is_unchanged(&next) && (!handle || fp_system_egl.eglGetCurrentContext() == next.context->egl))
        return Success;
    fp_glx_context context = {0};
    fp_lock_glx();
    if (next.context && fp_find_context(handle))
        context = *next.context;
    fp_unlock_glx();
    window_facts facts[2] = {{0}};
    for (int i = 0; context.screen && draw && i < 1 + (draw != read); i++)
        facts[i] = learn(display, next.ids[i], &context);
    fp_lock_glx();
    const int error = handle && !context.screen ? FP_GLX_ERROR(GLXBadContext) : switch_to(&next, facts);
    fp_unlock_glx();
    return error;
}

static pthread_key_t ending;
static bool has_ending;

/* A thread that ends releases its context, or no other could ever have its window. */
static void release_at_end(void *unused)
{
    (void)unused;
    fp_lock_glx();
    if (current.context && !current.context->screen->is_closed)
        switch_to(&(fp_glx_current){0}, NULL);
    fp_unlock_glx();
}

/* Before EGL is loaded: destructors run in the order of their keys, and libglvnd's forgets the context. */
__attribute__((constructor(101))) static void watch_threads(void)
{
    has_ending = pthread_key_create(&ending, release_at_end) == 0;
}

static Bool succeeds(Display *display, int request, int error)
{
    if (error)
        fp_fail(display, request, error);
    else if (has_ending)
        pthread_setspecific(ending, &ending);
    return !error;
}

Bool fp_egl_glXMakeContextCurrent(Display *display, GLXDrawable draw, GLXDrawable read, GLXContext context)
{
    return succeeds(display, X_GLXMakeContextCurrent, make_current(display, draw, read, context));
}

Bool fp_egl_glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
    return succeeds(display, X_GLXMakeCurrent, make_current(display, drawable, drawable, context));
}

bool fp_is_substituted(void)
{
    return current.drawables[0] && current.drawables[0]->id != current.ids[0];
}

fp_surface_kind fp_kind_of_drawable(void *display, uintptr_t id, void *config)
{
    (void)display, (void)config;
    const fp_glx_drawable *drawable = current.drawables[id != current.ids[0]];
    if (drawable->type == GLX_PIXMAP_BIT)
        return FP_FRONT_SURFACE;
    if (drawable->config->is_double_buffered)
        return drawable->type == GLX_WINDOW_BIT ? FP_SWAPPED_SURFACE : FP_HIDDEN_SWAPPED_SURFACE;
    return drawable->type == GLX_WINDOW_BIT ? FP_SHOWN_FRONT_SURFACE : FP_FRONT_SURFACE;
}

GLXContext fp_egl_glXGetCurrentContext(void)
{
    return (GLXContext)current.context;
}

Display *fp_egl_glXGetCurrentDisplay(void)
{
    return current.display;
}

GLXDrawable fp_egl_glXGetCurrentDrawable(void)
{
    return current.ids[0];
}

GLXDrawable fp_egl_glXGetCurrentReadDrawable(void)
{
    return current.ids[1];
}
