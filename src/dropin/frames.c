/* The ends of a program's frames. */
#include "dropin/figure.h"
#include "dropin/legacy.h"
#include "dropin/platform.h"
#include "dropin/stats.h"
#include "gl/context/host.h"

__attribute__((constructor)) static void watch_forks(void)
{
    fp_watch_forks(NULL, NULL, fp_forget_frames);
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
    fp_count_frame();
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
