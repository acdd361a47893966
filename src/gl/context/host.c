/* Attaching to a host, flushing, and detaching. */
#include "gl/context/host.h"

#include <stdio.h>
#include <stdlib.h>

static void report(void *user, GLenum error, const char *message)
{
    fixpipe_context *ctx = user;
    if (error != GL_NO_ERROR)
        snprintf(ctx->host.error, sizeof ctx->host.error, "%s", message);
    /* A failure to attach is no GL error: fixpipe_attach returns 0. */
    if (error != GL_NO_ERROR && ctx->device)
        fp_error(ctx, error, "%s", message);
    else
        fp_warn(ctx->call, "%s", message);
}

static void take_viewport(fixpipe_context *ctx)
{
    const GLint *box = fp_device_saved_viewport(ctx->device);
    if (!ctx->host.has_own_viewport && memcmp(box, ctx->state.geometry.viewport.box, 4 * sizeof *box) != 0)
        fp_store_row(ctx, fp_find_state_row(GL_VIEWPORT), &ctx->state,
                     (double[]){box[0], box[1], box[2], box[3]});
}

void fp_follow_viewport(fixpipe_context *ctx)
{
    if (!ctx->device || ctx->host.has_own_viewport)
        return;
    fp_device_acquire(ctx->device);
    take_viewport(ctx);
}

/* What GL takes from the first window of a context (GL 1.5, sections 2.11.1, 4.1.2 and 4.2.1). */
static void take_initial_state(fixpipe_context *ctx)
{
    const fp_device_limits *limits = fp_device_limits_of(ctx->device);
    snprintf(ctx->host.renderer, sizeof ctx->host.renderer, "fixpipe on %s, %s", limits->renderer,
             limits->is_gles ? "GLES" : "GL core");
    take_viewport(ctx);
    if (!ctx->host.has_own_scissor)
        memcpy(ctx->state.raster.scissor, fp_device_saved_scissor(ctx->device),
               sizeof ctx->state.raster.scissor);
    GLenum *draw_buffer = &ctx->state.framebuffer.draw_buffer;
    if (*draw_buffer != GL_NONE && !fp_has_color_buffer(ctx, *draw_buffer)) {
        *draw_buffer = fp_initial_color_buffer(ctx);
        ctx->state.framebuffer.listed.count = 0;
    }
    GLenum *read_buffer = &ctx->state.pixel.read_buffer;
    if (*read_buffer != GL_NONE && !fp_has_color_buffer(ctx, *read_buffer))
        *read_buffer = fp_initial_color_buffer(ctx);
}

static bool check_attachment(fixpipe_context *ctx, fixpipe_loader loader, unsigned flags)
{
    char *error = ctx->host.error;
    if (ctx->gate & FP_GATE_PRIMITIVE)
        snprintf(error, sizeof ctx->host.error, "it is not allowed between glBegin and glEnd");
    else if (ctx->device)
        snprintf(error, sizeof ctx->host.error, "a host is attached already; call fixpipe_detach first");
    else if (!loader)
        snprintf(error, sizeof ctx->host.error, "the loader is NULL");
    else if (flags & ~FIXPIPE_EXCLUSIVE)
        snprintf(error, sizeof ctx->host.error, "flags is 0x%X, but must be 0 or FIXPIPE_EXCLUSIVE", flags);
    else
        return true;
    fp_warn(ctx->call, "%s", error);
    return false;
}

static bool start_device(fixpipe_context *ctx, fixpipe_loader loader, unsigned flags)
{
    const fp_state *state = &ctx->state;
    ctx->host.error[0] = '\0';
    ctx->device = fp_device_create(&(fp_device_setup){.loader = loader,
                                                      .report = report,
                                                      .report_user = ctx,
                                                      .is_exclusive = flags & FIXPIPE_EXCLUSIVE,
                                                      .group = ctx->textures.host_group,
                                                      .sources = {
                                                          .geometry = &state->geometry,
                                                          .raster = &state->raster,
                                                          .framebuffer = &state->framebuffer,
                                                          .texture = &state->texture,
                                                          .program = &state->program,
                                                          .current = state->current,
                                                          .pipeline = &ctx->pipeline,
                                                          .buffers = &ctx->shared->buffer_store,
                                                      }});
    if (!ctx->device)
        return false;
    ctx->host.loader = loader;
    ctx->host.flags = flags;
    fp_device_restart_counts(ctx->device, ctx->stats.is_timed);
    ctx->dirty |= FP_DIRTY_RASTER;
    take_initial_state(ctx);
    return true;
}

static void end_device(fixpipe_context *ctx, void (*end)(fp_device *))
{
    end(ctx->device);
    ctx->device = NULL;
    ctx->dirty |= FP_DIRTY_RASTER;
    free(ctx->host.procs);
    ctx->host.procs = NULL;
}

/* While its host is lost, a context has no device. A new one takes textures and lists as it needs them. */
static void follow_loss(void *user, bool is_restored)
{
    fixpipe_context *ctx = user, *current = fp_thread_context;
    fp_thread_context = ctx;
    ctx->call = is_restored ? "webglcontextrestored" : "webglcontextlost";
    if (ctx->device)
        end_device(ctx, fp_device_abandon);
    if (!(ctx->gate & FP_GATE_PRIMITIVE))
        fp_flush_vertices(ctx);
    const bool has_recovered = is_restored && start_device(ctx, ctx->host.loader, ctx->host.flags);
    if (has_recovered) {
        fp_warn(ctx->call, "the WebGL context is back, and fixpipe draws again");
    } else if (!is_restored) {
        snprintf(ctx->host.error, sizeof ctx->host.error, "the WebGL context is lost");
        fp_warn(ctx->call, "%s; nothing is drawn until the browser restores it", ctx->host.error);
    }
    fp_thread_context = current;
}

int(fixpipe_attach_with)(fixpipe_loader loader, unsigned flags)
{
    fixpipe_context *ctx = fp_enter("fixpipe_attach");
    if (!ctx || !check_attachment(ctx, loader, flags))
        return 0;
    fp_flush_vertices(ctx);
    if (!start_device(ctx, loader, flags))
        return 0;
    fp_device_listen_for_loss(ctx->device, follow_loss, ctx);
    return 1;
}

int(fixpipe_attach)(fixpipe_loader loader)
{
    return fixpipe_attach_with(loader, 0);
}

const char *fixpipe_host_error(void)
{
    const fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx)
        return "no memory for a context";
    return ctx->host.error[0] ? ctx->host.error : NULL;
}

fixpipe_route fixpipe_vertex_route(void)
{
    const fixpipe_context *ctx = fixpipe_current_context();
    return ctx && ctx->device ? fp_device_route(ctx->device) : FIXPIPE_NO_ROUTE;
}

fp_device *fp_ready_device(fixpipe_context *ctx)
{
    if (!ctx->device || ctx->state.render_mode != GL_RENDER)
        return NULL;
    fp_validate(ctx);
    return ctx->device;
}

void fp_flush_host(fixpipe_context *ctx)
{
    if (ctx->device && fp_device_notice_changes(ctx->device))
        fp_warn(ctx->call, "the program called the host while fixpipe was drawing; call fixpipe_flush first");
    fp_flush_vertices(ctx);
    if (!ctx->device)
        return;
    fp_publish_textures(ctx, false);
    fp_release_host(ctx);
}

void fp_release_host(fixpipe_context *ctx)
{
    fp_device_flush(ctx->device);
    ctx->dirty |= FP_DIRTY_RASTER;
}

void fixpipe_flush(void)
{
    fixpipe_context *ctx = fp_enter("fixpipe_flush");
    if (ctx && fp_admit(ctx, FP_GATE_PRIMITIVE))
        fp_flush_host(ctx);
}

void fp_flush(fixpipe_context *ctx)
{
    fp_flush_host(ctx);
    if (ctx->device)
        fp_device_flush_host(ctx->device);
}

void fp_finish(fixpipe_context *ctx)
{
    fp_flush_host(ctx);
    if (ctx->device)
        ctx->stats.finish_nanoseconds += fp_device_finish(ctx->device);
}

void fixpipe_detach(void)
{
    fixpipe_context *ctx = fp_enter("fixpipe_detach");
    if (!ctx || (ctx->device && !fp_admit(ctx, FP_GATE_PRIMITIVE)))
        return;
    fp_device_stop_listening(ctx);
    if (!ctx->device)
        return;
    fp_flush_vertices(ctx);
    fp_publish_textures(ctx, true);
    fp_flush_host(ctx);
    end_device(ctx, fp_device_destroy);
}

void fp_abandon_host(fixpipe_context *ctx)
{
    fp_device_stop_listening(ctx);
    if (ctx->device)
        end_device(ctx, fp_device_abandon);
}
