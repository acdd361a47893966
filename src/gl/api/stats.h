/* What a context keeps for fixpipe_take_stats. */
#ifndef FP_GL_API_STATS_H
#define FP_GL_API_STATS_H

#include "pipeline/pipeline.h"

typedef struct fp_stats {
    bool is_timed;
    int depth; /* of fp_time_pipeline */
    uint64_t since, pipeline_nanoseconds, finish_nanoseconds;
    fp_pipeline_counts taken;
} fp_stats;

/* With 1 where the pipeline's work starts and -1 where it ends. Pairs may nest. */
__attribute__((cold)) void fp_time_pipeline(fixpipe_context *ctx, int step);

#define FP_TIME_PIPELINE(ctx, step) \
    (FP_UNLIKELY((ctx)->stats.is_timed) ? fp_time_pipeline(ctx, step) : (void)0)

#endif
