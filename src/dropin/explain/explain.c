/* The start and end of the frame, and the events between its draws. */
#include "dropin/explain/explain.h"

#include "dropin/dispatch.h"
#include "dropin/explain/log.h"
#include "dropin/explain/watch.h"
#include "dropin/figure.h"
#include "dropin/missing.h"
#include "gl/context/host.h"
#include "util/settings.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_EARLY_MESSAGES = 1000, MOST_SKIPS = 29, MESSAGE_SIZE = 640 };

static fp_mutex lock = FP_MUTEX_INITIALIZER;
static fp_watch *watches;
static atomic_bool has_started, has_errors;

/* Toolkits ask for GL_MAJOR_VERSION and the like, and take the error for an answer. */
static bool is_inquiry(const char *text, const fp_missing_enum *missing)
{
    return missing && strncmp(text, "glGet", strlen("glGet")) == 0;
}

static void log_text(uint32_t context, uint32_t site, GLenum error, const char *text,
                     const fp_missing_enum *missing)
{
    union {
        fp_message_record record;
        char bytes[sizeof(fp_message_record) + MESSAGE_SIZE];
    } message = {.record = {.error = error, .is_inquiry = is_inquiry(text, missing)}};
    char *copy = message.bytes + offsetof(fp_message_record, text);
    if (missing)
        snprintf(copy, MESSAGE_SIZE, "%s. That is %s of %s, which fixpipe lacks but another driver may have",
                 text, missing->name, missing->origin);
    else
        snprintf(copy, MESSAGE_SIZE, "%s", text);
    if (!fp_log_is_full())
        fp_log(FP_RECORD_MESSAGE, context, site, &message, sizeof message.record + strlen(copy) + 1);
}

static void log_message(GLenum error, const char *text, void *user)
{
    static atomic_int early_messages;
    const fixpipe_context *ctx = user;
    const fp_watch *watch = ctx->tracing.watch;
    const fp_missing_enum *missing = fp_take_missing_enum();
    if (ctx->prints_messages)
        fp_say("%s", text);
    if (watch && error && !is_inquiry(text, missing))
        has_errors = true;
    if (watch || early_messages < MOST_EARLY_MESSAGES) {
        early_messages += !watch;
        log_text(watch ? watch->number : 0, fp_call_site(), error, text, missing);
    }
}

/* Or else the frame would never end. */
static void supply_end(const fp_watch *watch)
{
    log_text(watch->number, watch->site, GL_NO_ERROR,
             "glBegin has no glEnd, so GL refuses most later calls. It is explained as if it had one", NULL);
    fp_end(watch->ctx);
}

static fp_stacks_record stacks_of(const fixpipe_context *ctx)
{
    fp_stacks_record stacks = {.pushes = {[FP_ATTRIB_STACK] = ctx->attribs.depth, ctx->client_attribs.depth},
                               .open_list = ctx->lists.open ? ctx->state.list.index : 0,
                               .is_double_buffered = fp_window_of(ctx)->is_double_buffered};
    for (int i = 0; i < FP_MATRIX_COUNT; i++)
        stacks.pushes[i] = (int)((*ctx->stacks[i].top - ctx->stacks[i].bottom) / 16);
    return stacks;
}

static void log_push(const fp_watch *watch, const void *stack)
{
    const fixpipe_context *ctx = watch->ctx;
    int index = stack == &ctx->attribs ? FP_ATTRIB_STACK : -1;
    if (stack == &ctx->client_attribs)
        index = FP_CLIENT_ATTRIB_STACK;
    for (int i = 0; i < FP_MATRIX_COUNT; i++)
        if (stack == &ctx->stacks[i])
            index = i;
    if (index < 0)
        return;
    const fp_push_record push = {index, stacks_of(ctx).pushes[index]};
    fp_log(FP_RECORD_PUSH, watch->number, fp_call_site(), &push, sizeof push);
}

static void log_clear(fp_watch *watch, GLbitfield mask)
{
    const fp_state *state = &watch->ctx->state;
    const fp_framebuffer *object = watch->ctx->framebuffers.drawn;
    const GLboolean *writes = state->raster.color_mask;
    fp_clear_record clear = {.mask = mask,
                             .is_scissored = state->raster.scissor_test,
                             .framebuffer = object ? object->object.name : 0,
                             .draw_buffer = state->framebuffer.draw_buffer,
                             .depth = state->framebuffer.clear_depth};
    memcpy(clear.color, state->framebuffer.clear_color, sizeof clear.color);
    if (!writes[0] || !writes[1] || !writes[2])
        clear.mask &= ~GL_COLOR_BUFFER_BIT;
    if (!state->raster.depth_mask)
        clear.mask &= ~GL_DEPTH_BUFFER_BIT;
    if (clear.mask & GL_DEPTH_BUFFER_BIT)
        fp_log_fights(&watch->fights);
    fp_log(FP_RECORD_CLEAR, watch->number, fp_call_site(), &clear, sizeof clear);
}

static void join_frame(fixpipe_context *ctx)
{
    fp_watch *watch = calloc(1, sizeof *watch);
    if (!watch) {
        fp_spoil_log();
        return;
    }
    const char *call = ctx->call;
    fixpipe_set_tracer(&(fixpipe_tracer){0});
    ctx->call = call;
    ctx->pipeline.observer = fp_watch_primitive;
    ctx->pipeline.observer_user = ctx->tracing.watch = watch;
    ctx->dirty |= FP_DIRTY_RASTER;
    fp_retain(&ctx->object);
    fp_lock(&lock);
    *watch = (fp_watch){.next = watches, .ctx = ctx, .number = watches ? watches->number + 1 : 1};
    watches = watch;
    fp_unlock(&lock);
    const fp_stacks_record stacks = stacks_of(ctx);
    fp_log(FP_RECORD_START, watch->number, 0, &stacks, sizeof stacks);
}

static void follow_event(fixpipe_context *ctx, fp_event event, const void *detail)
{
    /* A context that was current in another thread when the frame started joins at its first chance. */
    if (!ctx->tracing.watch && has_started && (event == FP_EVENT_CLEAR || event == FP_EVENT_LIST) &&
        !(ctx->gate & FP_GATE_PRIMITIVE) && !ctx->lists.nesting)
        join_frame(ctx);
    fp_watch *watch = ctx->tracing.watch;
    if (!watch)
        return;
    if (fp_log_is_full()) {
        fp_log(FP_RECORD_END, watch->number, 0, &(fp_end_record){.is_cut_short = true},
               sizeof(fp_end_record));
        fp_leave_after_figure(fp_explanation_is_whole());
    }
    switch (event) {
    case FP_EVENT_BEGIN: fp_watch_begin(watch, *(const GLenum *)detail); break;
    case FP_EVENT_VERTEX: fp_watch_vertex(watch, *(const fp_vec4 *)detail); break;
    case FP_EVENT_END: fp_watch_end(watch); break;
    case FP_EVENT_STRAY_VERTEX: fp_watch_empty_draw(watch, FP_PART_STRAY_VERTEX); break;
    case FP_EVENT_NO_POSITIONS: fp_watch_empty_draw(watch, FP_PART_NO_POSITIONS); break;
    case FP_EVENT_LIST: fp_watch_list(watch, *(const GLuint *)detail); break;
    case FP_EVENT_PIXELS: fp_watch_pixels(watch, detail); break;
    case FP_EVENT_CLEAR: log_clear(watch, *(const GLbitfield *)detail); break;
    case FP_EVENT_READ: fp_log(FP_RECORD_READ, watch->number, 0, NULL, 0); break;
    case FP_EVENT_PUSH: log_push(watch, detail); break;
    case FP_EVENT_UNENDED: supply_end(watch); break;
    case FP_EVENT_SINK: fp_watch_sink(watch); break;
    }
}

void fp_watch_context(bool is_in_frame)
{
    fixpipe_context *ctx = fp_thread_context;
    fp_watch *watch = ctx->tracing.watch;
    ctx->tracing.watcher = follow_event;
    fixpipe_set_debug_callback(log_message, ctx);
    if (is_in_frame)
        has_started = true;
    if (watch) {
        /* It may have another window now. */
        fp_log_fights(&watch->fights);
        fp_log(FP_RECORD_READ, watch->number, 0, NULL, 0);
    } else if (is_in_frame) {
        join_frame(ctx);
    }
}

/* The program ends after this, so the state need not be kept. */
static fp_end_record look_at_window(fixpipe_context *ctx, const int size[2])
{
    /* What a viewport has beyond the window is not read, and keeps this. */
    static const uint8_t unread[4] = {1, 2, 3, 4};
    fp_end_record end = {0};
    const size_t count = (size_t)size[0] * (size_t)size[1];
    uint8_t(*pixels)[4] = count && ctx->device ? calloc(count, sizeof *pixels) : NULL;
    if (!pixels)
        return end;
    for (size_t i = 0; i < count; i++)
        memcpy(pixels[i], unread, sizeof unread);
    ctx->framebuffers.drawn = ctx->framebuffers.read = NULL;
    ctx->state.pixel.read_buffer = fp_initial_color_buffer(ctx);
    fp_prepare_read(ctx, GL_RGBA);
    const fp_image image = fp_tight_image(pixels, size[0], size[1], 1, GL_RGBA, GL_UNSIGNED_BYTE);
    const fp_pixel_read read = {.read_buffer = ctx->state.pixel.read_buffer};
    end.is_blank = fp_device_read_pixels(ctx->device, &read, &image) && memcmp(pixels, unread, 4) != 0;
    memcpy(end.color, pixels, sizeof end.color);
    for (size_t i = 0; i < count && end.is_blank; i++)
        end.is_blank =
            memcmp(pixels[i], end.color, sizeof end.color) == 0 || memcmp(pixels[i], unread, 4) == 0;
    free(pixels);
    return end;
}

static bool skips_frame(const fp_watch *watch)
{
    static atomic_int skips;
    const fp_stacks_record stacks = stacks_of(watch->ctx);
    if (fp_has_seen_draws() || has_errors || stacks.open_list || !fp_setting_is_on(FP_EXPLAIN_SKIPS) ||
        skips++ >= MOST_SKIPS)
        return false;
    fp_log(FP_RECORD_SKIP, watch->number, 0, &stacks, sizeof stacks);
    return true;
}

bool fp_end_explanation(void)
{
    fixpipe_context *ctx = fp_thread_context;
    const fp_watch *own = ctx->tracing.watch;
    if (!own || skips_frame(own))
        return false;
    fp_lock(&lock);
    for (fp_watch *watch = watches; watch; watch = watch->next) {
        /* Another thread is in the middle of its own frame. The others are kept from becoming current. */
        if (watch != own && atomic_exchange(&watch->ctx->is_current, true))
            continue;
        const fp_stacks_record stacks = stacks_of(watch->ctx);
        fp_log_fights(&watch->fights);
        fp_log(FP_RECORD_STOP, watch->number, 0, &stacks, sizeof stacks);
    }
    fp_unlock(&lock);
    ctx->tracing.watcher = NULL;
    fixpipe_set_debug_callback(NULL, NULL);
    const fp_end_record end = look_at_window(ctx, own->extent);
    fp_log(FP_RECORD_END, own->number, 0, &end, sizeof end);
    return true;
}
