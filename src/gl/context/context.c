/* Making contexts, and binding them to threads. */
#include "gl/context/context.h"
#include "gl/context/host.h"
#include "svg/figure.h"
#include "util/settings.h"

#include <stdlib.h>

FP_THREAD_LOCAL fixpipe_context *fp_context_of_thread;
static FP_THREAD_LOCAL fixpipe_context *default_of_thread;
#define thread_default FP_PER_THREAD(default_of_thread)

static void destroy(fp_object *object)
{
    fixpipe_context *ctx = (fixpipe_context *)object;
    fp_abandon_host(ctx);
    fp_figure_destroy(ctx->figure);
    fp_free_attrib_stacks(ctx);
    fp_free_glsl(ctx);
    fp_free_maps(&ctx->maps);
    fp_free_assembly(&ctx->assembly);
    fp_names_free(&ctx->queries);
    fp_each_bound_buffer(&ctx->state, GL_CLIENT_ALL_ATTRIB_BITS, fp_release);
    fp_free_vertex_arrays(&ctx->vertex_arrays);
    fp_release((fp_object *)ctx->lists.open);
    fp_free_framebuffers_of(ctx);
    fp_free_textures(ctx);
    fp_release((fp_object *)ctx->shared);
    fp_pipeline_free(&ctx->pipeline);
    fp_free_features(&ctx->state.features);
    free(ctx->memory);
}

fixpipe_context *fixpipe_create_context(fixpipe_context *share)
{
    /* calloc leaves the pages of unused attributes untouched, which aligned_alloc and memset would not. */
    const size_t alignment = _Alignof(fixpipe_context);
    char *memory = calloc(1, sizeof(fixpipe_context) + alignment);
    if (!memory)
        return NULL;
    fixpipe_context *ctx = (fixpipe_context *)(memory + alignment - (uintptr_t)memory % alignment);
    ctx->memory = memory;
    ctx->object = (fp_object){.references = 1, .destroy = destroy};
    ctx->dirty = FP_DIRTY_ALL;
    ctx->prints_messages = fp_setting_is_on("FIXPIPE_DEBUG");
    ctx->state = fp_initial_state;
    fp_init_features(&ctx->state.features);
    fp_init_matrices(ctx);
    fp_init_maps(&ctx->maps);
    fp_init_vertex_arrays(&ctx->vertex_arrays);
    fp_names_init(&ctx->queries);
    fp_init_lighting(&ctx->state.geometry.lighting);
    for (int unit = 0; unit < FP_TEXTURE_UNITS; unit++)
        fp_init_texgen(&ctx->state.geometry.texgen[unit]);
    fp_batch_init(&ctx->batch);
    fp_pipeline_init(&ctx->pipeline, &ctx->state.geometry);

    ctx->shared = share ? share->shared : fp_shared_create();
    if (share)
        fp_retain(&ctx->shared->object);
    if (ctx->shared && fp_init_textures(ctx))
        return ctx;
    destroy(&ctx->object);
    return NULL;
}

static void flush_current(const char *call)
{
    if (!fp_thread_context || fp_thread_context->gate & FP_GATE_PRIMITIVE)
        return;
    fixpipe_context *ctx = fp_enter(call);
    /* Drawing the batch may drop more of the CPU's texels, so it comes first. */
    fp_flush_vertices(ctx);
    fp_recall_textures(ctx);
    fp_flush_host(ctx);
}

static void release_current(void)
{
    fixpipe_context *ctx = fp_thread_context;
    if (!ctx)
        return;
    fp_thread_context = NULL;
    atomic_store(&ctx->is_current, false);
    fp_release(&ctx->object);
}

static void at_thread_exit(void)
{
    /* The buffers of feedback and selection may have gone with the thread's stack, and so may the host. */
    if (fp_thread_context && !(fp_thread_context->gate & FP_GATE_PRIMITIVE))
        fp_drop_vertices(fp_thread_context);
    release_current();
    fp_release((fp_object *)thread_default);
    thread_default = NULL;
}

static void acquire_current(fixpipe_context *ctx)
{
    fp_retain(&ctx->object);
    fp_thread_context = ctx;
    fp_at_thread_exit(at_thread_exit);
}

fixpipe_context *fixpipe_current_context(void)
{
    if (fp_thread_context)
        return fp_thread_context;
    if (!thread_default) {
        thread_default = fixpipe_create_context(NULL);
        if (!thread_default)
            return NULL;
        thread_default->is_default = true;
    }
    acquire_current(thread_default);
    return thread_default;
}

int fixpipe_make_current(fixpipe_context *context)
{
    if (context == fp_thread_context)
        return 1;
    if (context &&
        (context->is_default ? context != thread_default : atomic_exchange(&context->is_current, true)))
        return 0;
    flush_current("fixpipe_make_current");
    release_current();
    if (context)
        acquire_current(context);
    return 1;
}

void fixpipe_destroy_context(fixpipe_context *context)
{
    if (!context || context->is_default)
        return;
    if (context == fp_thread_context) {
        fp_abandon_host(context);
        flush_current("fixpipe_destroy_context");
        release_current();
    }
    fp_release(&context->object);
}

fixpipe_context *fp_enter(const char *call)
{
    fixpipe_context *ctx = fixpipe_current_context();
    if (ctx)
        ctx->call = call;
    return ctx;
}
