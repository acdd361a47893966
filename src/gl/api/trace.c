/* The part of <GL/fixpipe.h> that looks into the transform. */
#include "gl/context/context.h"
#include "math/matrix.h"

void fixpipe_get_mvp(float mvp[16])
{
    const fixpipe_context *ctx = fixpipe_current_context();
    if (ctx && mvp)
        fp_mat4_float_product(mvp, ctx->state.geometry.matrices[FP_MATRIX_PROJECTION],
                              ctx->state.geometry.matrices[FP_MATRIX_MODELVIEW]);
}

void fixpipe_get_normal_matrix(float normal_matrix[9])
{
    const fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx || !normal_matrix)
        return;
    double exact[9];
    fp_mat4_normal_matrix(exact, ctx->state.geometry.matrices[FP_MATRIX_MODELVIEW]);
    for (int i = 0; i < 9; i++)
        normal_matrix[i] = (float)exact[i];
}

void fixpipe_get_view(fixpipe_view *view)
{
    const fixpipe_context *ctx = fixpipe_current_context();
    if (!ctx || !view)
        return;
    const fp_geometry_state *state = &ctx->state.geometry;
    memset(view, 0, sizeof *view);
    memcpy(view->modelview, state->matrices[FP_MATRIX_MODELVIEW], sizeof view->modelview);
    memcpy(view->projection, state->matrices[FP_MATRIX_PROJECTION], sizeof view->projection);
    memcpy(view->depth_range, state->viewport.depth_range, sizeof view->depth_range);
    for (int i = 0; i < 4; i++)
        view->viewport[i] = state->viewport.box[i];
    view->conventions = (state->viewport.clip_origin == GL_UPPER_LEFT ? FIXPIPE_UPPER_LEFT : 0) |
                        (state->viewport.clip_depth_mode == GL_ZERO_TO_ONE ? FIXPIPE_ZERO_TO_ONE : 0);
}

static fixpipe_vertex_trace trace_of(fixpipe_context *ctx, fp_vec4 position)
{
    fp_vec4 out[FP_OUTPUT_COUNT];
    fixpipe_vertex_trace trace;
    fp_transform_alone(ctx, position, FP_BIT(FP_OUTPUT_EYE), out);
    memcpy(trace.object, &position, sizeof trace.object);
    memcpy(trace.eye, &out[FP_OUTPUT_EYE], sizeof trace.eye);
    memcpy(trace.clip, &out[FP_OUTPUT_CLIP], sizeof trace.clip);
    memcpy(trace.window, &out[FP_OUTPUT_WINDOW], sizeof trace.window);
    for (int i = 0; i < 3; i++)
        trace.ndc[i] = trace.clip[i] * (1 / trace.clip[3]);
    trace.clip_code = ((const fp_window_point *)&out[FP_OUTPUT_WINDOW])->code;
    return trace;
}

void fixpipe_trace_vertex(const float object[4], fixpipe_vertex_trace *trace)
{
    fixpipe_context *ctx = fixpipe_current_context();
    if (ctx && object && trace)
        *trace = trace_of(ctx, (fp_vec4){object[0], object[1], object[2], object[3]});
}

size_t fp_report_vertex(fixpipe_context *ctx, fp_vec4 position)
{
    const fixpipe_tracer *tracer = &ctx->tracing.tracer;
    if (tracer->vertex) {
        const fixpipe_vertex_trace trace = trace_of(ctx, position);
        tracer->vertex(&trace, tracer->user);
    }
    FP_NOTIFY(ctx, FP_EVENT_VERTEX, &position);
    return ctx->tracing.next_serial++;
}

static void report_primitive(void *user, const uint32_t *slots, int count, fixpipe_fate fate)
{
    const fp_tracing *tracing = user;
    size_t serials[3];
    for (int i = 0; i < count; i++)
        serials[i] = tracing->serials[slots[i]];
    tracing->tracer.primitive(serials, count, fate, tracing->tracer.user);
}

void fixpipe_set_tracer(const fixpipe_tracer *tracer)
{
    fixpipe_context *ctx = fp_enter("fixpipe_set_tracer");
    if (!ctx || !fp_admit(ctx, FP_GATE_PRIMITIVE | FP_GATE_VERTICES))
        return;
    ctx->tracing.is_on = tracer != NULL;
    ctx->tracing.tracer = tracer ? *tracer : (fixpipe_tracer){0};
    ctx->tracing.next_serial = 0;
    ctx->pipeline.observer = ctx->tracing.tracer.primitive ? report_primitive : NULL;
    ctx->pipeline.observer_user = &ctx->tracing;
}
