/* Makes, attaches and flushes the fixpipe context of each WebGL context. */
#include "dropin/stats.h"
#include "dropin/web/hooks.h"
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"
#include "gl/context/host.h"

#include <emscripten.h>
#include <emscripten/html5.h>
#include <stdlib.h>

typedef struct web_context {
    fixpipe_context *ctx;
    bool has_back;
    bool is_attached; /* even while the host is lost, and the context has no device */
    bool has_been_attached, has_failed;
} web_context;

static bool wants_back = true;

void fp_web_ask_for_back_buffer(bool has_back)
{
    wants_back = has_back;
}

EMSCRIPTEN_KEEPALIVE void *fp_web_create_record(void)
{
    web_context *made = malloc(sizeof *made);
    fixpipe_context *ctx = made ? fixpipe_create_context(NULL) : NULL;
    if (!ctx) {
        fp_say("no memory for a context");
        free(made);
        return NULL;
    }
    *made = (web_context){.ctx = ctx, .has_back = wants_back};
    return made;
}

EMSCRIPTEN_KEEPALIVE void fp_web_destroy_record(void *record)
{
    web_context *own = record;
    if (own)
        fixpipe_destroy_context(own->ctx);
    free(own);
}

static fixpipe_proc load_from_host(const char *name)
{
    if (strcmp(name, "glViewport") == 0)
        return (fixpipe_proc)fp_web_host_viewport;
    void *proc = emscripten_webgl1_get_proc_address(name);
    return (fixpipe_proc)(proc ? proc : emscripten_webgl2_get_proc_address(name));
}

static void attach(web_context *own)
{
    if (own->has_failed || !fp_web_reset_host())
        return;
    own->is_attached = fixpipe_attach_with(load_from_host, FIXPIPE_EXCLUSIVE);
    own->has_failed = !own->is_attached;
    if (own->has_failed)
        fp_say("cannot draw: %s", fixpipe_host_error());
}

/* The canvas keeps its picture, so its one buffer serves as front and as back. */
static void describe_window(web_context *own)
{
    fixpipe_context *ctx = own->ctx;
    if (fp_device_window(ctx->device)->is_double_buffered != own->has_back)
        fp_device_enter_window(ctx->device,
                               &(fp_drawables){.has_back = own->has_back, .read_has_back = own->has_back});
    if (!own->has_been_attached)
        ctx->state.framebuffer.draw_buffer = ctx->state.pixel.read_buffer = fp_initial_color_buffer(ctx);
    own->has_been_attached = true;
}

static void start_turn(void)
{
    web_context *own = fp_web_record();
    fp_web_schedule_end();
    if (!own || !fixpipe_make_current(own->ctx))
        return;
    if (!own->is_attached && !(own->ctx->gate & FP_GATE_PRIMITIVE))
        attach(own);
    if (own->ctx->device)
        describe_window(own);
}

/* Every call that finds no context goes through one of these two. */
FP_WRAP(fixpipe_context *, fp_enter, (const char *call))
{
    if (!fp_thread_context)
        start_turn();
    return FP_REAL(fp_enter)(call);
}

FP_WRAP(fixpipe_context *, fixpipe_current_context, (void))
{
    if (!fp_thread_context)
        start_turn();
    return FP_REAL(fixpipe_current_context)();
}

EMSCRIPTEN_KEEPALIVE void fp_web_end_turn(void)
{
    fixpipe_context *ctx = fp_thread_context;
    if (!ctx)
        return;
    if (!(ctx->gate & FP_GATE_PRIMITIVE))
        fixpipe_flush();
    else if (ctx->device)
        fp_release_host(ctx);
    /* A web program need not swap, so a frame is a turn with a vertex. */
    if (!(ctx->gate & FP_GATE_PRIMITIVE) && ctx->pipeline.counts.vertices != ctx->stats.taken.vertices)
        fp_count_frame();
    /* fixpipe_make_current would also read back the texels that only the host has, in every frame. */
    fp_thread_context = NULL;
    atomic_store(&ctx->is_current, false);
    fp_release(&ctx->object);
}

EMSCRIPTEN_KEEPALIVE void fp_web_detach(void)
{
    web_context *own = fp_web_record();
    if (!own->is_attached || !fixpipe_make_current(own->ctx))
        return;
    if (own->ctx->gate & FP_GATE_PRIMITIVE)
        fp_abandon_host(own->ctx);
    else
        fixpipe_detach();
    own->is_attached = false;
}

EMSCRIPTEN_KEEPALIVE void fp_web_set_viewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    glViewport(x, y, width, height);
}

/* With EXIT_RUNTIME, no code runs after this. */
static void finish(void)
{
    fp_web_end_turn();
    fp_web_cancel_end();
}

/* The link options name it, which brings this file into every program. */
void fp_web_start(void);

/* A program's own constructors may call GL. */
__attribute__((constructor(101))) void fp_web_start(void)
{
    fixpipe_enable_gl21();
    fp_web_install_hooks();
    atexit(finish);
}
