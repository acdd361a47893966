/* Decides whether each draw shows, and what stops it if not. */
#include "cli/run/explain/frame.h"

#include <math.h>
#include <stdlib.h>

/* Just above 0.04, which the initial ambient light makes of the initial material. */
static const float dark = 0.05F;

static bool is_dark(const float color[3])
{
    return color[0] <= dark && color[1] <= dark && color[2] <= dark;
}

static bool is_unlit(const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    return settings->lighting.enabled && !settings->has_vertex_shader && !settings->has_fragment_shader &&
           !settings->ignores_color && is_dark(part->record->color_high);
}

static bool blends_to_nothing(const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    const fp_blend_state *blend = &settings->raster.blend;
    const bool is_transparent =
        part->record->color_high[3] <= 0 && !settings->is_textured && !settings->has_fragment_shader;
    if (!blend->enabled || settings->raster.color_logic_op || blend->equation != GL_FUNC_ADD)
        return false;
    return (blend->source_rgb == GL_ZERO || (blend->source_rgb == GL_SRC_ALPHA && is_transparent)) &&
           (blend->target_rgb == GL_ONE || (blend->target_rgb == GL_ONE_MINUS_SRC_ALPHA && is_transparent));
}

static fp_cause cause_after_tests(const fp_frame *frame, const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    const GLboolean *mask = settings->raster.color_mask;
    const bool is_front = settings->draw_buffer == GL_FRONT || settings->draw_buffer == GL_FRONT_LEFT;
    if (!settings->has_color_buffer || (is_front && settings->is_double_buffered && frame->end))
        return FP_CAUSE_DRAW_BUFFER;
    /* Writing only alpha counts in a framebuffer object, whose alpha the program can use. */
    if (!mask[0] && !mask[1] && !mask[2] && !(mask[3] && settings->framebuffer))
        return FP_CAUSE_COLOR_MASK;
    if (blends_to_nothing(part))
        return FP_CAUSE_BLENDING;
    if (part->is_cleared)
        return FP_CAUSE_CLEARED;
    if (part->covering_draw)
        return FP_CAUSE_COVERED;
    return is_unlit(part) ? FP_CAUSE_LIGHTING : FP_SHOWS;
}

static fp_cause cause_of(const fp_frame *frame, const fp_part *part)
{
    const fp_part_record *record = part->record;
    const uint32_t *fates = record->fates;
    switch (record->kind) {
    case FP_PART_NO_LIST: return FP_CAUSE_NO_LIST;
    case FP_PART_STRAY_VERTEX: return FP_CAUSE_STRAY_VERTEX;
    case FP_PART_NO_POSITIONS: return FP_CAUSE_NO_POSITIONS;
    default: break;
    }
    if (part->settings->render_mode != GL_RENDER)
        return FP_CAUSE_RENDER_MODE;
    if (!fates[FIXPIPE_FATE_DRAWN] && fates[FIXPIPE_FATE_CULLED])
        return FP_CAUSE_CULLED;
    if (!fates[FIXPIPE_FATE_DRAWN])
        return fates[FIXPIPE_FATE_CLIPPED] ? FP_CAUSE_CLIPPED : FP_CAUSE_TOO_FEW_VERTICES;
    return record->reach == FP_PASSES ? cause_after_tests(frame, part)
                                      : (fp_cause)(FP_CAUSE_NO_FRAGMENT + record->reach);
}

/* A face that is turned from the light is dark by design, if like draws are lit. */
static void forgive_shadows(fp_frame *frame)
{
    fp_draw **order = fp_zeroed(frame->draw_count, sizeof(fp_draw *));
    fp_order_by_site(frame, order);
    for (size_t first = 0, end = 0; first < frame->draw_count; first = end) {
        bool has_lit_kin = false;
        for (; end < frame->draw_count && fp_are_like(frame, order[first], order[end]); end++)
            has_lit_kin |= order[end]->cause == FP_SHOWS;
        for (size_t i = first; i < end; i++) {
            const fp_part *part = order[i]->part;
            char words[FP_SENTENCE_SIZE] = "";
            if (order[i]->cause == FP_CAUSE_LIGHTING && has_lit_kin &&
                !fp_say_darkness(words, part, &frame->views[part->view]))
                order[i]->cause = FP_SHOWS;
        }
    }
    free(order);
}

static bool has_picture_color(const fp_frame *frame, const float color[3])
{
    for (int i = 0; i < 3; i++)
        if (fabsf(color[i] * 255 - (float)frame->end->color[i]) > 2)
            return false;
    return true;
}

/* In a picture of one colour, only what has painted it that colour shows. */
static void doubt_blank_picture(const fp_frame *frame, fp_draw *draw)
{
    const fp_part *part = draw->part;
    if (draw->cause != FP_SHOWS || part->settings->framebuffer || part->context != frame->last_context)
        return;
    static const float black[3];
    const fp_settings_record *settings = part->settings;
    const bool is_plain = !settings->is_textured && !settings->has_fragment_shader &&
                          !settings->raster.blend.enabled && !settings->raster.fog.enabled &&
                          !settings->raster.color_logic_op &&
                          memcmp(part->record->color_low, part->record->color_high, sizeof black) == 0;
    if (has_picture_color(frame, part->color_clear ? part->color_clear->color : black) ||
        (is_plain && !has_picture_color(frame, part->record->color_high) &&
         memchr(settings->raster.color_mask, 0, 3) == NULL))
        draw->cause = settings->texture.fault && settings->texture.is_for_shader ? FP_CAUSE_TEXTURE
                                                                                 : FP_CAUSE_BLANK_PICTURE;
}

void fp_judge_draws(fp_frame *frame)
{
    fp_find_covers(frame);
    for (const fp_part *part = frame->parts; part < frame->parts + frame->part_count; part++) {
        fp_draw *draw = &frame->draws[part->draw - 1];
        const fp_cause cause = cause_of(frame, part);
        if (!draw->part || cause > draw->cause) {
            draw->part = part;
            draw->cause = cause;
        }
        if (!draw->bad_texture && part->settings->texture.fault && cause > FP_CAUSE_RENDER_MODE &&
            cause != FP_CAUSE_COLOR_MASK)
            draw->bad_texture = part;
    }
    forgive_shadows(frame);
    for (fp_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++) {
        if (draw->part && frame->end && frame->end->is_blank)
            doubt_blank_picture(frame, draw);
        frame->unended_count += !draw->part;
        frame->shown_count += draw->cause == FP_SHOWS;
    }
}

bool fp_is_mistake(const fp_frame *frame, const fp_draw *draw)
{
    const fixpipe_view *view = &frame->views[draw->part->view];
    char words[FP_SENTENCE_SIZE] = "";
    switch (draw->cause) {
    case FP_CAUSE_NO_LIST:
    case FP_CAUSE_STRAY_VERTEX:
    case FP_CAUSE_NO_POSITIONS:
    case FP_CAUSE_TEXTURE: return true;
    case FP_CAUSE_TOO_FEW_VERTICES: return draw->vertices > 0;
    case FP_CAUSE_CLIPPED: return draw->part->record->outside.clip_code & FIXPIPE_CLIP_NOT_FINITE;
    case FP_CAUSE_NO_FRAGMENT: return view->viewport[2] == 0 || view->viewport[3] == 0;
    case FP_CAUSE_LIGHTING: return fp_say_darkness(words, draw->part, view);
    default: return false;
    }
}
