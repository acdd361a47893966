/* Tells the pipeline about the vertex shader or vertex program in force. */
#include "gl/context/context.h"

static bool run_without_host(void *user, const fp_vertices *in, unsigned outputs, fp_vec4 *const *out,
                             size_t slot)
{
    fixpipe_context *ctx = user;
    (void)in, (void)outputs, (void)out, (void)slot;
    if (!ctx->device && !ctx->batch.has_missed_host) {
        ctx->batch.has_missed_host = true;
        fp_warn(ctx->call, "only a host can run a vertex shader, so its vertices are dropped");
    }
    return false;
}

void fp_expect_vertex_stage(fixpipe_context *ctx)
{
    if (!ctx->state.program.expects_vertex_stage)
        ctx->dirty |= FP_DIRTY_PROGRAM;
    ctx->state.program.expects_vertex_stage = true;
}

void fp_follow_vertex_shader(fixpipe_context *ctx, fp_device *device)
{
    fp_vertex_shader shader = {0};
    if (fp_has_vertex_shader(ctx)) {
        if (device && ctx->state.render_mode != GL_RENDER)
            fp_device_update(device, ctx->dirty);
        if (!device || !fp_device_vertex_shader(device, &shader))
            shader = (fp_vertex_shader){
                .run = run_without_host, .user = ctx, .inputs = FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION)};
    }
    if (fp_pipeline_use_shader(&ctx->pipeline, &shader))
        ctx->dirty |= FP_DIRTY_GEOMETRY;
}
