#include "dropin/explain/settings.h"

#include "gl/context/host.h"
#include "glsl/glsl.h"

static fp_texture_fault find_bad_mipmap(const fp_texture *texture, fp_texture_record *record)
{
    const int last = fp_texture_top_level(texture, 0);
    while (++record->level <= last) {
        if (fp_texture_level_follows(texture, record->level))
            continue;
        const fp_image_shape *shape = &texture->images[record->level].shape;
        fp_image_shape due = texture->images[record->level - 1].shape;
        fp_halve_shape(texture->kind, &due);
        memcpy(record->size, shape->size, sizeof record->size);
        memcpy(record->due_size, due.size, sizeof record->due_size);
        record->format = shape->internal_format;
        record->due_format = due.internal_format;
        if (fp_same_shape(shape, &due))
            return FP_TEXTURE_FACES_DIFFER;
        return shape->format ? FP_TEXTURE_MIPMAP_DIFFERS : FP_TEXTURE_LACKS_MIPMAP;
    }
    return FP_TEXTURE_LEVELS_CROSS;
}

static fp_texture_fault find_fault(const fp_texture *texture, fp_texture_record *record)
{
    const int base = record->level = texture->parameters.base_level;
    if (fp_texture_level_is_whole(texture, base))
        return find_bad_mipmap(texture, record);
    for (int face = 0; base < FP_TEXTURE_LEVELS && face < fp_face_count(texture->kind); face++)
        if (fp_has_interior(texture->kind, &texture->images[fp_image_index(face, base)].shape))
            return FP_TEXTURE_FACES_DIFFER;
    return FP_TEXTURE_LACKS_IMAGE;
}

/* Returns whether the texture is complete. */
static bool check_texture(const fixpipe_context *ctx, int unit, int kind, bool is_for_shader,
                          fp_texture_record *record)
{
    const fp_texture *texture = ctx->state.texture.units[unit].bound[kind];
    if (fp_texture_last_level(texture) >= 0)
        return true;
    /* An empty default texture is a usual way to draw with none, so any other fault says more. */
    if (record->fault && (record->name || record->fault != FP_TEXTURE_LACKS_IMAGE))
        return false;
    record->is_for_shader = is_for_shader;
    record->unit = unit;
    record->kind = kind;
    record->name = texture->name;
    record->min_filter = texture->parameters.min_filter;
    record->fault = find_fault(texture, record);
    return false;
}

static void check_samplers(const fixpipe_context *ctx, int stage, fp_texture_record *record)
{
    const fp_stage_state *state = fp_stage_in_force(&ctx->state.program, stage);
    if (!state->executable)
        return;
    const fp_glsl_program *program = state->executable->program;
    FP_EACH_BIT (i, program->usage[stage].samplers)
        check_texture(ctx, state->values[program->samplers[i].offset].i,
                      fp_kind_of_sampler(program->samplers[i].type), true, record);
}

static void check_textures(fixpipe_context *ctx, fp_settings_record *settings)
{
    fp_lock_textures(ctx);
    for (int stage = 0; stage < FP_STAGES; stage++)
        check_samplers(ctx, stage, &settings->texture);
    for (int unit = 0; unit < FP_TEXTURE_UNITS && !settings->has_fragment_shader; unit++) {
        bool is_found = false;
        for (int kind = FP_TEXTURE_KINDS - 1; kind >= 0 && !is_found; kind--)
            is_found = ctx->state.texture.units[unit].enabled[kind] &&
                       check_texture(ctx, unit, kind, false, &settings->texture);
        settings->is_textured |= is_found;
    }
    fp_unlock_textures(ctx);
}

void fp_take_settings(fixpipe_context *ctx, fp_settings_record *settings)
{
    const fp_state *state = &ctx->state;
    const fp_framebuffer *object = ctx->framebuffers.drawn;
    const fp_surface surface = object ? fp_surface_of(ctx, true) : *fp_window_of(ctx);
    memset(settings, 0, sizeof *settings);
    memcpy(&settings->raster, &state->raster, sizeof state->raster);
    memcpy(&settings->lighting, &state->geometry.lighting, sizeof settings->lighting);
    memcpy(&settings->polygon, &state->geometry.polygon, sizeof settings->polygon);
    settings->render_mode = state->render_mode;
    settings->draw_buffer = object ? object->buffers.drawn[0] : state->framebuffer.draw_buffer;
    settings->framebuffer = object ? object->object.name : 0;
    settings->depth_bits = surface.depth_bits;
    settings->stencil_bits = surface.stencil_bits;
    settings->has_color_buffer = object ? surface.draw_buffers > 0 : settings->draw_buffer != GL_NONE;
    settings->is_double_buffered = !object && surface.is_double_buffered;
    settings->normalizes = state->geometry.normalize || state->geometry.rescale_normal;
    settings->has_vertex_shader = fp_has_vertex_shader(ctx);
    settings->has_fragment_shader = fp_stage_in_force(&state->program, FP_FRAGMENT_STAGE)->executable != NULL;
    settings->ignores_color = ctx->pipeline.sink && ctx->pipeline.sink->ignores_color;
    check_textures(ctx, settings);
}
