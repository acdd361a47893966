/* Times one workload in the pipeline alone, with a sink that asks for lit colours and drops them. No host can
 * make a frame faster than this. */
#include "works.h"

#include "gl/context/context.h"

#include <stdio.h>
#include <stdlib.h>

static const work *chosen;
static uint64_t frame_vertices;

static void discard(fp_sink *sink, const fp_primitive_list *primitives)
{
    (void)sink;
    (void)primitives;
}

static void frame(void)
{
    static fp_sink sink = {.draw = discard, .outputs = FP_BIT(FP_OUTPUT_COLOR)};
    fixpipe_context *ctx = fixpipe_current_context();
    const uint64_t before = ctx->pipeline.counts.vertices;
    fp_validate(ctx);
    ctx->pipeline.sink = &sink;
    chosen->frame();
    fp_flush_vertices(ctx);
    frame_vertices = ctx->pipeline.counts.vertices - before;
}

int main(int argc, char **argv)
{
    chosen = argc == 3 ? start_work(argv[1], 1) : NULL;
    if (!chosen) {
        fputs("usage: legacy_ceiling WORK SECONDS\n", stderr);
        return 2;
    }
    const double milliseconds = time_frames(frame, strtod(argv[2], NULL), CLOCK_MONOTONIC);
    printf("%f %llu\n", milliseconds, (unsigned long long)frame_vertices);
    return 0;
}
