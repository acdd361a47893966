/* The current raster position (GL 1.5, section 2.13). */
#include "gl/context/context.h"

#include <math.h>

static float length_of(fp_vec4 v)
{
    return sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

static void become_valid(fixpipe_context *ctx, fp_vec4 eye)
{
    fp_raster_position *raster = &ctx->state.raster_pos;
    const bool has_fog_coord = ctx->state.geometry.fog_source == GL_FOG_COORD;
    raster->distance = has_fog_coord ? ctx->state.current[FP_ATTRIBUTE_FOG][0] : length_of(eye);
    /* Otherwise text under glOrtho in pixels would be hundreds of units deep in the fog. */
    raster->fog = has_fog_coord ? raster->distance : fabsf(eye[2]);
    raster->is_valid = true;
    if (ctx->state.render_mode == GL_SELECT)
        fp_select_hit(&ctx->state.select, raster->position[2]);
}

void fp_raster_pos(fixpipe_context *ctx, fp_vec4 value)
{
    if (!fp_can_run_stages(ctx))
        return;
    const bool has_shader = fp_has_vertex_shader(ctx);
    const unsigned wanted = FP_BIT(has_shader ? FP_OUTPUT_SCALARS : FP_OUTPUT_EYE) | FP_BIT(FP_OUTPUT_COLOR) |
                            FP_BIT(FP_OUTPUT_SECONDARY) |
                            (FP_BIT(FP_TEXTURE_UNITS) - 1) << FP_OUTPUT_TEXTURE0;
    fp_raster_position *raster = &ctx->state.raster_pos;
    fp_vec4 out[FP_OUTPUT_COUNT];
    fp_transform_alone(ctx, value, wanted, out);
    raster->is_valid = ((const fp_window_point *)&out[FP_OUTPUT_WINDOW])->code == 0;

    const fixpipe_tracer *tracer = &ctx->tracing.tracer;
    if (ctx->tracing.is_on) {
        const size_t serial = fp_report_vertex(ctx, value);
        if (tracer->primitive)
            tracer->primitive(&serial, 1, raster->is_valid ? FIXPIPE_FATE_DRAWN : FIXPIPE_FATE_CLIPPED,
                              tracer->user);
    }
    if (!raster->is_valid)
        return;

    raster->position = out[FP_OUTPUT_WINDOW];
    raster->position[2] = fp_clamped_depth(&ctx->state.geometry.viewport, raster->position[2]);
    raster->position[3] = out[FP_OUTPUT_CLIP][3];
    raster->color = out[FP_OUTPUT_COLOR];
    raster->secondary = out[FP_OUTPUT_SECONDARY];
    memcpy(raster->texture, &out[FP_OUTPUT_TEXTURE0], sizeof raster->texture);
    become_valid(ctx, has_shader ? (fp_vec4){0} : out[FP_OUTPUT_EYE]);
    if (has_shader)
        raster->fog = raster->distance = out[FP_OUTPUT_SCALARS][FP_SCALAR_FOG];
}

static float saturate(float value)
{
    return fminf(fmaxf(value, 0), 1);
}

void fp_window_pos(fixpipe_context *ctx, fp_vec4 value)
{
    fp_raster_position *raster = &ctx->state.raster_pos;
    const fp_vec4 *current = ctx->state.current;
    const double *range = ctx->state.geometry.viewport.depth_range;
    raster->position = value;
    raster->position[2] = (float)(range[0] + saturate(value[2]) * (range[1] - range[0]));
    for (int i = 0; i < 4; i++) {
        raster->color[i] = saturate(current[FP_ATTRIBUTE_COLOR][i]);
        raster->secondary[i] = saturate(current[FP_ATTRIBUTE_SECONDARY][i]);
    }
    memcpy(raster->texture, &current[FP_ATTRIBUTE_TEXTURE0], sizeof raster->texture);
    become_valid(ctx, (fp_vec4){0});
}
