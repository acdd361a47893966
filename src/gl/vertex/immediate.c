/* glBegin, glEnd, and the commands between them (GL 1.5, sections 2.6 and 2.7). */
#include "gl/context/context.h"

bool fp_check_mode(fixpipe_context *ctx, fp_reporter *report, GLenum mode)
{
    if (mode > GL_POLYGON)
        report(ctx, GL_INVALID_ENUM, "mode cannot be %s: it is none of GL_POINTS to GL_POLYGON",
               FP_NAME(mode));
    return mode <= GL_POLYGON;
}

static FP_NOINLINE void begin_traced(fixpipe_context *ctx)
{
    fp_batch *batch = &ctx->batch;
    const GLenum mode = batch->primitives[batch->primitive_count].mode;
    batch->limit = 0;
    FP_NOTIFY(ctx, FP_EVENT_BEGIN, &mode);
}

void fp_begin(fixpipe_context *ctx, GLenum mode)
{
    fp_batch *batch = &ctx->batch;
    if (!fp_check_mode(ctx, fp_error, mode) || !fp_can_render(ctx))
        return;
    batch->primitives[batch->primitive_count] =
        (fp_primitive){.mode = mode, .first = batch->count, .is_direct = !ctx->lists.nesting};
    batch->limit = FP_BATCH_SLOTS;
    ctx->gate |= FP_GATE_PRIMITIVE | FP_GATE_VERTICES;
    if (FP_UNLIKELY(ctx->tracing.is_on))
        begin_traced(ctx);
}

static FP_NOINLINE void end_traced(fixpipe_context *ctx)
{
    fp_flush_vertices(ctx);
    FP_NOTIFY(ctx, FP_EVENT_END, NULL);
}

void fp_end(fixpipe_context *ctx)
{
    fp_batch *batch = &ctx->batch;
    if (!(ctx->gate & FP_GATE_PRIMITIVE)) {
        fp_error(ctx, GL_INVALID_OPERATION, "there is no glBegin to end");
        return;
    }
    fp_primitive *primitive = &batch->primitives[batch->primitive_count++];
    primitive->count = batch->count - primitive->first;
    ctx->gate &= ~FP_GATE_PRIMITIVE;
    if (FP_UNLIKELY(ctx->tracing.is_on))
        end_traced(ctx);
    else if (batch->primitive_count == FP_BATCH_PRIMITIVES || fp_shaders_read_materials(ctx))
        fp_flush_vertices(ctx);
    if (FP_UNLIKELY(batch->defers_materials)) {
        memcpy(ctx->state.geometry.lighting.materials, batch->deferred_materials,
               sizeof batch->deferred_materials);
        batch->defers_materials = false;
    }
}

static fp_vec4 *current_value(fixpipe_context *ctx, unsigned attribute)
{
    if (attribute < FP_ATTRIBUTE_MATERIAL0)
        return &ctx->state.current[attribute];
    return fp_material_color(ctx->state.geometry.lighting.materials, attribute);
}

static FP_NOINLINE void finish_unusual_vertex(fixpipe_context *ctx, fp_vec4 position)
{
    fp_batch *batch = &ctx->batch;
    const uint32_t slot = batch->count - 1;
    FP_EACH_ATTRIBUTE (attribute, batch->rare)
        batch->attributes[attribute][slot] = *current_value(ctx, attribute);
    if (ctx->tracing.is_on)
        ctx->tracing.serials[slot] = fp_report_vertex(ctx, position);
    if (batch->count == FP_BATCH_SLOTS)
        fp_wrap_batch(ctx);
}

/* Outside glBegin and glEnd, a vertex is ignored. */
void fp_vertex(fixpipe_context *ctx, fp_vec4 value)
{
    fp_batch *batch = &ctx->batch;
    const fp_vec4 *current = ctx->state.current;
    if (FP_UNLIKELY(!(ctx->gate & FP_GATE_PRIMITIVE))) {
        FP_NOTIFY(ctx, FP_EVENT_STRAY_VERTEX, NULL);
        return;
    }
    const uint32_t slot = batch->count++;
    batch->attributes[FP_ATTRIBUTE_POSITION][slot] = value;
    batch->attributes[FP_ATTRIBUTE_NORMAL][slot] = current[FP_ATTRIBUTE_NORMAL];
    batch->attributes[FP_ATTRIBUTE_COLOR][slot] = current[FP_ATTRIBUTE_COLOR];
    batch->attributes[FP_ATTRIBUTE_TEXTURE0][slot] = current[FP_ATTRIBUTE_TEXTURE0];
    if (FP_UNLIKELY(slot + 1 >= batch->limit || batch->rare))
        finish_unusual_vertex(ctx, value);
}

void fp_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value)
{
    ctx->state.current[attribute] = value;
}

/* Lets an attribute change while vertices wait that have its old value. */
static FP_NOINLINE void become_per_vertex(fixpipe_context *ctx, int attribute, fp_vec4 old)
{
    fp_batch *batch = &ctx->batch;
    if (attribute >= FP_ATTRIBUTE_MATERIAL0 &&
        (batch->count - batch->transformed >= FP_VERTICES_OF_A_MATERIAL || fp_can_draw_early(ctx) ||
         fp_has_vertex_shader(ctx))) {
        fp_transform_pending(ctx);
        return;
    }
    for (uint32_t i = batch->transformed; i < batch->count; i++)
        batch->attributes[attribute][i] = old;
    batch->rare |= FP_ATTRIBUTE_BIT(attribute);
}

void fp_rare_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value)
{
    const fp_batch *batch = &ctx->batch;
    fp_vec4 *current = current_value(ctx, (unsigned)attribute);
    if (batch->count > batch->transformed && !(batch->rare & FP_ATTRIBUTE_BIT(attribute)) &&
        !fp_same_bits(*current, value))
        become_per_vertex(ctx, attribute, *current);
    *current = value;
}

void fp_set_attribute(fixpipe_context *ctx, int attribute, fp_vec4 value)
{
    if (attribute == FP_ATTRIBUTE_POSITION)
        fp_vertex(ctx, value);
    else if (FP_COMMON_ATTRIBUTES & FP_ATTRIBUTE_BIT(attribute))
        fp_attribute(ctx, attribute, value);
    else
        fp_rare_attribute(ctx, attribute, value);
}

void fp_multi_tex_coord(fixpipe_context *ctx, GLenum target, fp_vec4 value)
{
    if (fp_check_texture_unit(ctx, target))
        fp_set_attribute(ctx, FP_ATTRIBUTE_TEXTURE0 + (int)(target - GL_TEXTURE0), value);
}

void fp_rect(fixpipe_context *ctx, GLdouble x1, GLdouble y1, GLdouble x2, GLdouble y2)
{
    if (!fp_can_render(ctx))
        return;
    /* Mesa's choice. With one colour for all corners, it differs from a polygon only in the diagonal. */
    fp_begin(ctx, GL_QUADS);
    fp_vertex(ctx, (fp_vec4){(float)x1, (float)y1, 0, 1});
    fp_vertex(ctx, (fp_vec4){(float)x2, (float)y1, 0, 1});
    fp_vertex(ctx, (fp_vec4){(float)x2, (float)y2, 0, 1});
    fp_vertex(ctx, (fp_vec4){(float)x1, (float)y2, 0, 1});
    fp_end(ctx);
}

void fp_get_edge_flag(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    fp_answer_int(result, ctx->state.current[FP_ATTRIBUTE_EDGE_FLAG][0] != 0);
}
