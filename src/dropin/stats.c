#include "dropin/stats.h"

#include "dropin/say.h"
#include "util/settings.h"
#include "util/thread.h"

#include <GL/fixpipe.h>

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

void fp_forget_frames(void)
{
    fp_mutex_init(&lock);
    sum = (fixpipe_stats){0};
    frames_summed = 0;
}

void fp_count_frame(void)
{
    if (!fp_setting_is_on("FIXPIPE_STATS"))
        return;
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
