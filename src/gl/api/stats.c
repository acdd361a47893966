/* Frame statistics. */
#include "gl/context/host.h"
#include "gl/handlers.h"
#include "util/clock.h"

void fp_time_pipeline(fixpipe_context *ctx, int step)
{
    fp_stats *stats = &ctx->stats;
    stats->depth += step;
    if (stats->depth != (step > 0))
        return;
    /* Time spent in the host is not the pipeline's. */
    const uint64_t now = fp_nanoseconds() - (ctx->device ? fp_device_counts_of(ctx->device).nanoseconds : 0);
    stats->pipeline_nanoseconds += step > 0 ? -now : now;
}

static double seconds(uint64_t nanoseconds)
{
    return (double)nanoseconds / 1e9;
}

static fixpipe_stats summarize(const fixpipe_context *ctx, uint64_t now)
{
    const fp_stats *stats = &ctx->stats;
    const fp_pipeline_counts *counts = &ctx->pipeline.counts;
    const fp_device_counts host = ctx->device ? fp_device_counts_of(ctx->device) : (fp_device_counts){0};
    return (fixpipe_stats){.vertices = counts->vertices - stats->taken.vertices,
                           .primitives = counts->primitives - stats->taken.primitives,
                           .culled = counts->culled - stats->taken.culled,
                           .host_draws = host.draws,
                           .host_vertices = host.vertices,
                           .host_bytes = host.bytes,
                           .seconds = stats->is_timed ? seconds(now - stats->since) : 0,
                           .pipeline_seconds = seconds(stats->pipeline_nanoseconds),
                           .host_seconds = seconds(host.nanoseconds),
                           .finish_seconds = seconds(stats->finish_nanoseconds)};
}

void fixpipe_take_stats(fixpipe_stats *stats)
{
    fixpipe_context *ctx = fp_enter("fixpipe_take_stats");
    if (stats)
        *stats = (fixpipe_stats){0};
    if (!ctx || !fp_admit(ctx, FP_GATE_PRIMITIVE))
        return;
    fp_finish(ctx);
    const uint64_t now = fp_nanoseconds();
    if (stats)
        *stats = summarize(ctx, now);
    ctx->stats = (fp_stats){.is_timed = stats != NULL, .since = now, .taken = ctx->pipeline.counts};
    if (ctx->device)
        fp_device_restart_counts(ctx->device, ctx->stats.is_timed);
}
