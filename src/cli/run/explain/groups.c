/* Gathers like draws, and puts the groups that tell most first. */
#include "cli/run/explain/frame.h"

#include <stdlib.h>

/* Draws that another thread never ended come first. */
static int compare_sites(const fp_frame *frame, const fp_draw *a, const fp_draw *b)
{
    if (!a->part || !b->part)
        return (a->part != NULL) - (b->part != NULL);
    const int order = strcmp(a->part->record->call, b->part->record->call);
    return order || a->site == b->site
               ? order
               : strcmp(fp_site_of(&frame->sites, a->site)->words, fp_site_of(&frame->sites, b->site)->words);
}

bool fp_are_like(const fp_frame *frame, const fp_draw *a, const fp_draw *b)
{
    return compare_sites(frame, a, b) == 0;
}

static int compare_draws(const void *left, const void *right, void *frame)
{
    const fp_draw *a = *(fp_draw *const *)left, *b = *(fp_draw *const *)right;
    const int order = compare_sites(frame, a, b);
    return order ? order : (a > b) - (a < b);
}

void fp_order_by_site(const fp_frame *frame, fp_draw **order)
{
    for (size_t i = 0; i < frame->draw_count; i++)
        order[i] = &frame->draws[i];
    qsort_r(order, frame->draw_count, sizeof(fp_draw *), compare_draws, (void *)frame);
}

static void join(fp_group *group, const fp_draw *draw)
{
    group->first = group->first ? group->first : draw;
    group->count++;
    group->shown += draw->cause == FP_SHOWS;
    for (int fate = 0; fate < FP_FATES; fate++)
        group->fates[fate] += draw->fates[fate];
}

static void append(fp_group **groups, size_t *count, const fp_group *group)
{
    *groups = fp_grown(*groups, *count, sizeof **groups);
    (*groups)[(*count)++] = *group;
}

static int compare_sizes(const void *left, const void *right)
{
    const fp_group *a = left, *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

/* An empty batch, a pass for picking and a shadow map are not meant to show. */
static bool is_routine(const fp_draw *draw)
{
    return (draw->cause == FP_CAUSE_TOO_FEW_VERTICES && draw->vertices == 0) ||
           draw->cause == FP_CAUSE_RENDER_MODE ||
           (draw->part->settings->framebuffer && !draw->part->settings->has_color_buffer);
}

/* Mistakes, then places of which nothing ever shows, and last what is routine. */
static int compare_hidden(const void *left, const void *right, void *frame)
{
    const fp_group *a = left, *b = right;
    int order = fp_is_mistake(frame, b->first) - fp_is_mistake(frame, a->first);
    order = order ? order : is_routine(a->first) - is_routine(b->first);
    if (order || a->has_shown_kin != b->has_shown_kin)
        return order ? order : a->has_shown_kin - b->has_shown_kin;
    return compare_sizes(a, b);
}

void fp_group_draws(fp_frame *frame)
{
    fp_draw **order = fp_zeroed(frame->draw_count, sizeof(fp_draw *));
    fp_order_by_site(frame, order);
    for (size_t first = 0, end = 0; first < frame->draw_count; first = end) {
        fp_group all = {0}, by_cause[FP_SHOWS + 1] = {0};
        for (; end < frame->draw_count && fp_are_like(frame, order[first], order[end]); end++) {
            join(&all, order[end]);
            join(&by_cause[order[end]->cause], order[end]);
        }
        if (!order[first]->part)
            continue;
        append(&frame->groups, &frame->group_count, &all);
        for (int cause = 0; cause < FP_SHOWS; cause++) {
            by_cause[cause].has_shown_kin = all.shown > 0;
            if (by_cause[cause].count)
                append(&frame->hidden, &frame->hidden_count, &by_cause[cause]);
        }
    }
    free(order);
    if (frame->groups)
        qsort(frame->groups, frame->group_count, sizeof *frame->groups, compare_sizes);
    if (frame->hidden)
        qsort_r(frame->hidden, frame->hidden_count, sizeof *frame->hidden, compare_hidden, frame);
}
