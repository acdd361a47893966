#include "dropin/explain/probe.h"

#include "gl/context/context.h"

/* Leaves on only the tests up to `last`. */
static void limit_tests(fp_raster_state *raster, fp_reach last)
{
    raster->scissor_test &= last >= FP_FAILS_SCISSOR;
    raster->alpha_test &= last >= FP_FAILS_ALPHA;
    raster->stencil.enabled &= last >= FP_FAILS_STENCIL;
    raster->depth_test &= last >= FP_FAILS_DEPTH;
    raster->depth_mask = raster->color_logic_op = GL_FALSE;
    memset(raster->color_mask, 0, sizeof raster->color_mask);
    for (int face = 0; face < FP_STENCIL_FACES; face++)
        raster->stencil.faces[face].write_mask = 0;
}

static bool passes(fixpipe_context *ctx, fp_reach last, fp_trial *draw, const void *what)
{
    const fp_raster_state programs = ctx->state.raster;
    fp_sample_query query = {0};
    limit_tests(&ctx->state.raster, last);
    fp_device_count_samples(ctx->device, &query);
    fp_device_update(ctx->device, FP_DIRTY_RASTER);
    draw(ctx, what);
    fp_device_count_samples(ctx->device, fp_active_counter(ctx));
    fp_device_wait_for_query(ctx->device, &query);
    fp_device_forget_query(ctx->device, &query);
    ctx->state.raster = programs;
    fp_device_update(ctx->device, FP_DIRTY_RASTER);
    return query.samples > 0;
}

fp_reach fp_probe(fixpipe_context *ctx, fp_reach known, fp_trial *draw, const void *what)
{
    const fp_raster_state *raster = &ctx->state.raster;
    const bool is_on[] = {true, raster->scissor_test, raster->alpha_test, raster->stencil.enabled,
                          raster->depth_test};
    /* From the last test back, since most draws pass, and most others fail the depth test. */
    fp_reach stopper = FP_PASSES;
    for (int test = FP_FAILS_DEPTH; test >= (int)known; test--) {
        if (!is_on[test])
            continue;
        if (passes(ctx, (fp_reach)test, draw, what))
            return stopper;
        stopper = (fp_reach)test;
    }
    return known;
}
