/* Cuts a curve or surface into patches, and chooses their steps. */
#include "glu/nurbs/patches.h"

#include <stdint.h>
#include <stdlib.h>

enum { MAX_PATCHES = 1 << 22 };

static void find_domain(const fp_patches *patches, int index, fp_interval domain[2])
{
    domain[0] = fp_span(&patches->breakpoints[0], index / patches->breakpoints[1].spans);
    domain[1] = fp_span(&patches->breakpoints[1], index % patches->breakpoints[1].spans);
}

/* Rounds as libGLU does, so that vertices, and with them highlights, fall in the same places. Returns about
 * how many samples the patch then has. */
static uint64_t round_steps(const fp_patches *patches, fp_patch *patch, int most)
{
    const fp_sampling_rates *rates = &patch->rates;
    uint64_t on_edges = 0;
    for (int k = 0; k < 4; k++)
        on_edges += patch->edges[k / 2][k % 2] = fp_whole_steps(rates->edges[k / 2][k % 2] + 1.0, 2, most);
    if (!patches->output->is_surface) {
        patch->grid[1] = 1;
        return patch->grid[0] = patch->edges[0][0];
    }
    if (patches->grid_reaches_edges) {
        patch->grid[0] = fp_whole_steps(rates->inside[0], 1, most);
        patch->grid[1] = fp_whole_steps(rates->inside[1], 1, most);
        on_edges = 0;
    } else {
        patch->grid[0] = fp_whole_steps(rates->inside[0] + 2.0, 3, most);
        patch->grid[1] = fp_whole_steps(rates->inside[1] + 1.0, 1, most);
    }
    return (uint64_t)patch->grid[0] * patch->grid[1] + on_edges;
}

/* Where there would be too many samples, the finest patches lose steps first. */
static void choose_steps(const fp_patches *patches, uint64_t max_samples)
{
    for (int most = FP_NURBS_MAX_STEPS; most >= 3; most = most * 3 / 4) {
        uint64_t samples = 0;
        for (int i = 0; i < patches->count; i++)
            samples += round_steps(patches, &patches->all[i], most);
        if (samples <= max_samples)
            break;
    }
}

static void agree(int *a, int *b)
{
    *a = *b = *a > *b ? *a : *b;
}

static void match_edges(const fp_patches *patches)
{
    const int column = patches->breakpoints[1].spans;
    for (int i = 0; i < patches->count; i++) {
        fp_patch *patch = &patches->all[i];
        if (i % column)
            agree(&patch->edges[0][0], &patch[-1].edges[0][1]);
        if (i >= column)
            agree(&patch->edges[1][0], &patch[-column].edges[1][1]);
    }
}

bool fp_patches_create(fp_patches *patches, const fp_nurbs_settings *settings, const fp_spline_set *splines,
                       bool is_surface, bool is_trimmed)
{
    *patches = (fp_patches){.grid_reaches_edges = settings->sampling_method == GLU_DOMAIN_DISTANCE &&
                                                  settings->display_mode != GLU_OUTLINE_PATCH && !is_trimmed};
    if (!fp_find_breakpoints(splines, 0, &patches->breakpoints[0]) ||
        !fp_find_breakpoints(splines, 1, &patches->breakpoints[1]))
        return false;
    const uint64_t count = (uint64_t)patches->breakpoints[0].spans * patches->breakpoints[1].spans;
    if (count == 0 || count > MAX_PATCHES)
        return count == 0;
    patches->count = (int)count;
    patches->all = calloc(patches->count, sizeof *patches->all);
    fp_nurbs_output *output = patches->output = malloc(sizeof *output);
    if (!patches->all || !output)
        return false;
    output->sink = settings->mode == GLU_NURBS_RENDERER ? &fp_nurbs_evaluator_sink : &fp_nurbs_callback_sink;
    output->settings = settings;
    output->splines = splines;
    output->is_surface = is_surface;

    fp_bezier *positions = &output->pieces[FP_SPLINE_POSITION];
    for (int i = 0; i < patches->count; i++) {
        find_domain(patches, i, output->domain);
        fp_spline_piece(splines->of[FP_SPLINE_POSITION], output->domain, positions);
        patches->all[i].rates = fp_find_sampling_rates(settings, positions, output->domain);
    }
    /* A trimmed surface is held in memory whole, and a sample's time grows with the orders. */
    const fp_knot_vector *axes = splines->of[FP_SPLINE_POSITION]->axes;
    const int cost = fp_whole_steps(axes[0].order * axes[1].order / 16.0, is_trimmed ? 4 : 1, 16);
    choose_steps(patches, FP_NURBS_MAX_SAMPLES / cost);
    match_edges(patches);
    return true;
}

void fp_patches_free(fp_patches *patches)
{
    free(patches->breakpoints[0].values);
    free(patches->breakpoints[1].values);
    free(patches->all);
    free(patches->output);
}

void fp_patches_load(const fp_patches *patches, int index)
{
    fp_nurbs_output *output = patches->output;
    find_domain(patches, index, output->domain);
    output->grid[0] = patches->all[index].grid[0];
    output->grid[1] = patches->all[index].grid[1];
    for (int role = 0; role < FP_SPLINE_ROLES; role++) {
        if (output->splines->of[role])
            fp_spline_piece(output->splines->of[role], output->domain, &output->pieces[role]);
    }
    output->sink->load(output);
}
