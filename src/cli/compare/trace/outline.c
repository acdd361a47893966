#include "cli/compare/trace/outline.h"

#include "cli/output.h"

#include <GL/gl.h>
#include <GL/glext.h>
#include <fcntl.h>
#include <regex.h>
#include <stdlib.h>
#include <unistd.h>

enum { CALLS_AT_A_TIME = 200000 };

enum kind {
    OTHER,
    DRAW,
    ACCUM,
    CLEAR,
    BEGIN,
    END,
    NEW_LIST,
    END_LIST,
    CALL_LIST,
    BIND_FRAMEBUFFER,
    NEW_PASS,
    VIEWPORT,
    NEW_SURFACE,
    FLUSH,
    SWAP,
    WGL_SWAP,
    GLX_CURRENT,
    GLX_READ_CURRENT,
    EGL_CURRENT,
    WGL_CURRENT,
    X_FONT
};

static bool matches(const char *name, const char *pattern)
{
    regex_t expression;
    regmatch_t match;
    if (regcomp(&expression, pattern, REG_EXTENDED) != 0)
        return false;
    const bool is_whole =
        regexec(&expression, name, 1, &match, 0) == 0 && match.rm_so == 0 && !name[match.rm_eo];
    regfree(&expression);
    return is_whole;
}

static int classify(const char *name)
{
    static const struct {
        enum kind kind;
        const char *pattern;
    } kinds[] = {
        {DRAW, "gl(Multi)?Draw(Arrays|Elements|RangeElements|Pixels).*"},
        {DRAW, "gl(CallLists|Rect[dfis]v?|Bitmap|CopyPixels|EvalMesh[12]|BlitFramebuffer.*)"},
        {ACCUM, "glAccum"},
        {CLEAR, "glClear(Buffer[fiu].*)?"},
        {BEGIN, "glBegin"},
        {END, "glEnd"},
        {NEW_LIST, "glNewList"},
        {END_LIST, "glEndList"},
        {CALL_LIST, "glCallList"},
        {BIND_FRAMEBUFFER, "glBindFramebuffer.*"},
        {NEW_PASS, "gl(DrawBuffer|CopyTex|FramebufferTexture|FramebufferRenderbuffer).*"},
        {VIEWPORT, "glViewport"},
        {NEW_SURFACE, "eglCreate.*Surface.*"},
        {FLUSH, "glFlush|glFinish|glReadPixels|glXWaitGL|eglWaitClient|eglWaitGL"},
        {SWAP, "(glX|egl)SwapBuffers.*"},
        {WGL_SWAP, "wglSwap(Layer)?Buffers"},
        {GLX_CURRENT, "glXMakeCurrent"},
        {GLX_READ_CURRENT, "glXMake(ContextCurrent|CurrentReadSGI)"},
        {EGL_CURRENT, "eglMakeCurrent"},
        {WGL_CURRENT, "wglMakeCurrent"},
        {X_FONT, "glXUseXFont"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (matches(name, kinds[i].pattern))
            return kinds[i].kind;
    return OTHER;
}

/* What is known of a thread, a context, a drawable or a list. */
typedef struct object {
    uint64_t name;
    uint64_t context, drawable;
    uint32_t made_current, begin, new_list;
    const char *swap;
    int64_t width, height;
    bool is_offscreen, executes_list, list_draws;
    bool has_swapped, has_drawn, has_drawn_on_screen, has_more_than_clears;
} object;

typedef struct table {
    object *objects;
    size_t count;
} table;

struct fp_traced_state {
    table threads, contexts, drawables, lists;
    size_t swaps;
    fp_trace_frame unflushed;
};

/* The table is sorted by name. Names mostly come in rising order, so little is moved. */
static object *find(table *all, uint64_t name)
{
    size_t low = 0;
    for (size_t high = all->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (all->objects[middle].name < name)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == all->count || all->objects[low].name != name) {
        all->objects = fp_grown(all->objects, all->count, sizeof *all->objects);
        for (size_t i = all->count++; i > low; i--)
            all->objects[i] = all->objects[i - 1];
        all->objects[low] = (object){.name = name};
    }
    return &all->objects[low];
}

static void end_pass(fp_outline *outline)
{
    if (outline->draw_count > 0)
        outline->draws[outline->draw_count - 1].ends_pass = true;
}

static fp_trace_frame frame_at(const fp_outline *outline, const fp_call *call, const object *context)
{
    return (fp_trace_frame){.call = call->number,
                            .made_current = context->made_current,
                            .drawable = context->drawable,
                            .end = call->end,
                            .draws = outline->draw_count};
}

static void add_frame(fp_outline *outline, fp_trace_frame frame)
{
    outline->frames = fp_grown(outline->frames, outline->frame_count, sizeof frame);
    outline->frames[outline->frame_count++] = frame;
}

static void draw(fp_outline *outline, const fp_call *call, object *context, uint32_t origin)
{
    context->list_draws = true;
    if (context->begin || context->new_list)
        return;
    outline->draws = fp_grown(outline->draws, outline->draw_count, sizeof *outline->draws);
    outline->draws[outline->draw_count++] =
        (fp_trace_draw){.call = call->number, .origin = origin, .is_offscreen = context->is_offscreen};
    object *drawable = find(&outline->state->drawables, context->drawable);
    drawable->has_drawn = true;
    drawable->has_more_than_clears |= call->kind != CLEAR;
    outline->has_more_than_clears |= call->kind != CLEAR;
    drawable->has_drawn_on_screen |= !context->is_offscreen;
    outline->state->unflushed = frame_at(outline, call, context);
}

static void flush(fp_outline *outline, const fp_call *call, const object *context)
{
    object *drawable = find(&outline->state->drawables, context->drawable);
    if (drawable->has_swapped || !drawable->has_drawn || context->begin || context->new_list)
        return;
    drawable->has_drawn = false;
    if (!outline->has_swapped || drawable->has_drawn_on_screen)
        add_frame(outline, frame_at(outline, call, context));
}

/* A drawable that swaps ends its frames there, so those counted at its flushes are dropped. So are those of a
 * drawable that only serves to draw into framebuffer objects, as for Qt's widgets: the swap shows them. */
static void drop_flushed_frames(fp_outline *outline, uint64_t swapped)
{
    size_t kept = 0;
    for (size_t i = 0; i < outline->frame_count; i++) {
        const fp_trace_frame *frame = &outline->frames[i];
        if (frame->is_swap || (frame->drawable != swapped &&
                               find(&outline->state->drawables, frame->drawable)->has_drawn_on_screen))
            outline->frames[kept++] = *frame;
    }
    outline->frame_count = kept;
}

/* Only the current drawable can be read, and only what has been drawn is defined. */
static void swap(fp_outline *outline, const fp_call *call, const object *context, uint64_t name)
{
    object *drawable = find(&outline->state->drawables, name);
    if (name != context->drawable || !drawable->has_drawn_on_screen)
        return;
    if (!drawable->has_swapped)
        drop_flushed_frames(outline, name);
    /* Toolkits such as GLFW clear and swap a new window. */
    const bool is_frame = drawable->has_swapped || drawable->has_more_than_clears;
    outline->has_swapped = drawable->has_swapped = true;
    drawable->has_drawn_on_screen = false;
    if (!is_frame)
        return;
    fp_trace_frame frame = frame_at(outline, call, context);
    frame.is_swap = true;
    add_frame(outline, frame);
    outline->state->swaps++;
}

static void make_current(fp_outline *outline, const fp_call *call, uint64_t drawable, uint64_t name)
{
    if (!call->result)
        return;
    find(&outline->state->threads, call->thread)->context = name;
    object *context = find(&outline->state->contexts, name);
    context->drawable = drawable;
    context->made_current = call->number;
    context->swap = call->kind == EGL_CURRENT   ? "eglSwapBuffers"
                    : call->kind == WGL_CURRENT ? "wglSwapBuffers"
                                                : "glXSwapBuffers";
    outline->has_context |= name != 0;
    outline->uses_egl |= call->kind == EGL_CURRENT;
    end_pass(outline);
}

static void set_viewport(fp_outline *outline, const fp_call *call, const object *context)
{
    object *drawable = find(&outline->state->drawables, context->drawable);
    const int64_t width = (int64_t)(call->arguments[0] + call->arguments[2]);
    const int64_t height = (int64_t)(call->arguments[1] + call->arguments[3]);
    if (!context->drawable || context->is_offscreen ||
        (width <= drawable->width && height <= drawable->height))
        return;
    drawable->width = width > drawable->width ? width : drawable->width;
    drawable->height = height > drawable->height ? height : drawable->height;
    outline->resizes = fp_grown(outline->resizes, outline->resize_count, sizeof *outline->resizes);
    outline->resizes[outline->resize_count++] =
        (fp_trace_resize){call->number, call->next, context->drawable, context->swap};
}

static uint32_t take(uint32_t *call)
{
    const uint32_t number = *call;
    *call = 0;
    return number;
}

static void follow_in_context(fp_outline *outline, const fp_call *call, object *context)
{
    const uint64_t *arguments = call->arguments;
    switch (call->kind) {
    case CLEAR: end_pass(outline); /* falls through */
    case ACCUM:
    case DRAW: draw(outline, call, context, 0); break;
    case BEGIN: context->begin = context->new_list ? context->begin : call->number; break;
    case END: draw(outline, call, context, context->new_list ? 0 : take(&context->begin)); break;
    case CALL_LIST: draw(outline, call, context, find(&outline->state->lists, arguments[0])->new_list); break;
    case NEW_LIST:
        context->new_list = find(&outline->state->lists, arguments[0])->new_list = call->number;
        context->executes_list = arguments[1] == GL_COMPILE_AND_EXECUTE;
        context->list_draws = false;
        break;
    case END_LIST: {
        const uint32_t start = take(&context->new_list);
        if (context->executes_list && context->list_draws)
            draw(outline, call, context, start);
        break;
    }
    case BIND_FRAMEBUFFER:
        if (arguments[0] != GL_READ_FRAMEBUFFER)
            context->is_offscreen = arguments[1] != 0;
        /* falls through */
    case NEW_PASS: end_pass(outline); break;
    case VIEWPORT: set_viewport(outline, call, context); break;
    case FLUSH: flush(outline, call, context); break;
    case SWAP: swap(outline, call, context, arguments[1]); break;
    case WGL_SWAP: swap(outline, call, context, arguments[0]); break;
    default: outline->uses_x_font |= call->kind == X_FONT;
    }
}

static void follow(fp_outline *outline, const fp_call *call)
{
    const uint64_t *arguments = call->arguments;
    outline->accumulates |= call->kind == ACCUM;
    switch (call->kind) {
    case OTHER: break;
    case NEW_SURFACE: *find(&outline->state->drawables, call->result) = (object){.name = call->result}; break;
    case GLX_CURRENT: make_current(outline, call, arguments[1], arguments[2]); break;
    case GLX_READ_CURRENT:
    case EGL_CURRENT: make_current(outline, call, arguments[1], arguments[3]); break;
    case WGL_CURRENT: make_current(outline, call, arguments[0], arguments[1]); break;
    default: {
        const uint64_t context = find(&outline->state->threads, call->thread)->context;
        if (context)
            follow_in_context(outline, call, find(&outline->state->contexts, context));
    }
    }
}

bool fp_outline_read(fp_outline *outline, size_t frames)
{
    for (int i = 0; i < CALLS_AT_A_TIME; i++) {
        fp_call call;
        if (outline->state->swaps >= frames)
            return false;
        const fp_read_result result = fp_read_call(outline->reader, &call);
        outline->is_damaged = result == FP_READ_DAMAGED;
        if (result != FP_READ_DONE)
            return false;
        outline->calls++;
        outline->end = call.end;
        follow(outline, &call);
    }
    return true;
}

void fp_outline_finish(fp_outline *outline, size_t frames)
{
    if (outline->frame_count == 0 && outline->draw_count > 0)
        add_frame(outline, outline->state->unflushed);
    if (outline->frame_count >= frames) {
        outline->frame_count = frames;
        outline->end = outline->frames[frames - 1].end;
    }
}

bool fp_outline_open(fp_outline *outline, const char *path)
{
    *outline = (fp_outline){.file = open(path, O_RDONLY | O_CLOEXEC)};
    if (outline->file < 0)
        return false;
    outline->reader = fp_call_reader_create(outline->file, classify);
    outline->state = fp_zeroed(1, sizeof *outline->state);
    return true;
}

void fp_outline_close(fp_outline *outline)
{
    if (!outline->reader)
        return;
    fp_call_reader_destroy(outline->reader);
    close(outline->file);
    free(outline->state->threads.objects);
    free(outline->state->contexts.objects);
    free(outline->state->drawables.objects);
    free(outline->state->lists.objects);
    free(outline->state);
    free(outline->draws);
    free(outline->frames);
    free(outline->resizes);
    *outline = (fp_outline){0};
}
