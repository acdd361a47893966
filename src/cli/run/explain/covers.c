/* Finds what a later background, wall or panel paints over. Only a cover that fills its own bounding box is
 * recognised, since the log has no more of its shape. */
#include "cli/run/explain/frame.h"

#include <math.h>

enum { MOST_COVERS = 64 };

/* In pixels. */
static const float slack = 0.01F;

static bool prefers_less(const fp_raster_state *raster)
{
    return raster->depth_test && (raster->depth_function == GL_LESS || raster->depth_function == GL_LEQUAL);
}

static bool is_cover(const fp_part *part)
{
    const fp_part_record *record = part->record;
    const fp_settings_record *settings = part->settings;
    const fp_raster_state *raster = &settings->raster;
    const double width = record->window_high[0] - record->window_low[0];
    const double height = record->window_high[1] - record->window_low[1];
    return record->reach == FP_PASSES && record->area > 0 &&
           fabs(record->area - width * height) <= slack * (width + height) && !settings->framebuffer &&
           !settings->has_fragment_shader && !settings->polygon.offset_fill && !raster->blend.enabled &&
           !raster->color_logic_op && !raster->scissor_test && !raster->alpha_test &&
           !raster->stencil.enabled && !raster->polygon_stipple && !raster->multisample.alpha_to_coverage &&
           !raster->multisample.coverage && memchr(raster->color_mask, 0, 3) == NULL;
}

static bool covers(const fp_part *cover, const fp_part *part)
{
    const fp_part_record *over = cover->record, *under = part->record;
    const fp_raster_state *raster = &part->settings->raster;
    /* Points and pixel rectangles reach an unknown way beyond their positions. */
    if (under->kind != FP_PART_VERTICES || under->mode == GL_POINTS || cover->draw == part->draw ||
        cover->context != part->context || cover->reads != part->reads || part->settings->framebuffer ||
        cover->settings->draw_buffer != part->settings->draw_buffer)
        return false;
    const float margin = under->area > 0 ? -slack : raster->line.width;
    for (int i = 0; i < 2; i++)
        if (under->window_low[i] - margin < over->window_low[i] ||
            under->window_high[i] + margin > over->window_high[i])
            return false;
    return !cover->settings->raster.depth_test ||
           (prefers_less(&cover->settings->raster) && prefers_less(raster) &&
            !part->settings->polygon.offset_fill && over->window_high[2] < under->window_low[2] - 0x1p-15F);
}

void fp_find_covers(fp_frame *frame)
{
    /* The largest of those that come later. */
    const fp_part *later[MOST_COVERS];
    size_t count = 0;
    for (size_t i = frame->part_count; i-- > 0;) {
        fp_part *part = &frame->parts[i];
        size_t smallest = 0;
        for (size_t j = 0; j < count; j++) {
            if (part->record->reach == FP_PASSES && covers(later[j], part))
                part->covering_draw = later[j]->draw;
            smallest = later[j]->record->area < later[smallest]->record->area ? j : smallest;
        }
        if (!is_cover(part))
            continue;
        if (count < MOST_COVERS)
            later[count++] = part;
        else if (part->record->area > later[smallest]->record->area)
            later[smallest] = part;
    }
}
