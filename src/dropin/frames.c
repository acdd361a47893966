/* The ends of a program's frames, and the statistics that FIXPIPE_STATS=1 asks for. */
#include "dropin/figure.h"
#include "dropin/legacy.h"
#include "dropin/platform.h"
#include "gl/context/host.h"
#include "util/settings.h"

static fp_mutex lock = FP_MUTEX_INITIALIZER;
static fixpipe_stats sum; /* since the last line */
static size_t frames_summed, frames_seen;
static fixpipe_route route; /* of the last frame */

static void print_sum(void)
{
    if (!frames_summed)
        return;
    const double frames = (double)frames_summed;
    const double to_ms = 1000 / frames;
    fp_say("frames %zu to %zu, each: %.0f vertices, %.0f primitives, %.0f culled, %.0f host draws; "
           "%.2f ms, with %.2f in the pipeline, %.2f in the host and %.2f waiting for it; %s route",
           frames_seen - frames_summed + 1, frames_seen, sum.vertices / frames, sum.primitives / frames,
           sum.culled / frames, sum.host_draws / frames, sum.seconds * to_ms, sum.pipeline_seconds * to_ms,
           sum.host_seconds * to_ms, sum.finish_seconds * to_ms,
           route == FIXPIPE_HOST_ROUTE ? "host" : "software");
    sum = (fixpipe_stats){0};
    frames_summed = 0;
}

__attribute__((destructor)) static void print_last_sum(void)
{
    if (!fp_try_lock(&lock))
        return;
    print_sum();
    fp_unlock(&lock);
}

/* A child must not print its parent's frames again. */
static void forget_sum(void)
{
    fp_mutex_init(&lock);
    sum = (fixpipe_stats){0};
    frames_summed = 0;
}

__attribute__((constructor)) static void watch_forks(void)
{
    fp_watch_forks(NULL, NULL, forget_sum);
}

static void count_frame(void)
{
    fixpipe_stats frame;
    fixpipe_take_stats(&frame);
    fp_lock(&lock);
    sum.vertices += frame.vertices;
    sum.primitives += frame.primitives;
    sum.culled += frame.culled;
    sum.host_draws += frame.host_draws;
    sum.seconds += frame.seconds;
    sum.pipeline_seconds += frame.pipeline_seconds;
    sum.host_seconds += frame.host_seconds;
    sum.finish_seconds += frame.finish_seconds;
    route = fixpipe_vertex_route();
    frames_summed++;
    /* The first frame holds the loading, so it gets a line of its own. */
    if (++frames_seen == 1 || sum.seconds >= 1)
        print_sum();
    fp_unlock(&lock);
}

/* Programs often follow glFlush with glFinish, or with a swap that does nothing. */
static bool repeats_the_last_end(void)
{
    static _Thread_local struct {
        const fixpipe_context *ctx;
        uint64_t vertices;
    } last;
    const fixpipe_context *ctx = fp_thread_context;
    const bool repeats = last.ctx == ctx && last.vertices == ctx->pipeline.counts.vertices;
    last.ctx = ctx;
    last.vertices = ctx->pipeline.counts.vertices;
    return repeats;
}

static void end_frame(void)
{
    if (fp_is_legacy_current() && (fp_thread_context->gate & FP_GATE_PRIMITIVE))
        FP_NOTIFY(fp_thread_context, FP_EVENT_UNENDED, NULL);
    if (!fp_is_legacy_current() || (fp_thread_context->gate & FP_GATE_PRIMITIVE))
        return;
    fixpipe_flush();
    if (fp_is_unswapped() && repeats_the_last_end())
        return;
    if (fp_setting_is_on("FIXPIPE_STATS"))
        count_frame();
    fp_end_figure_frame();
}

void fp_prepare_swap(void *display, uintptr_t drawable)
{
    end_frame();
    if (drawable)
        fp_replace_front(display, drawable);
    if (fp_can_flush_legacy() && fp_is_drawn(display, drawable))
        fp_device_prepare_swap(fp_thread_context->device);
}

void fp_prepare_partial_swap(void *display, uintptr_t drawable)
{
    fp_flush_legacy();
    /* The driver needs the real buffers, and afterwards only the screen has the whole front. */
    if (fp_can_flush_legacy() && fp_is_drawn(display, drawable))
        fp_leave_drawables();
    if (drawable)
        fp_replace_front(display, drawable);
}

void fp_end_unswapped_frame(void)
{
    if (fp_is_unswapped())
        end_frame();
    fp_flush_legacy();
}
