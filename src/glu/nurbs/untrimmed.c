/* Draws whole patches: a grid, and a border of triangles that joins it to the samples on each edge. */
#include "glu/nurbs/patches.h"

#include <stdint.h>

/* One edge of a patch, and the row of the grid that is next to it. */
typedef struct border {
    fp_nurbs_output *output;
    int axis, end, steps;
} border;

static border border_of(fp_nurbs_output *output, const fp_patch *patch, int axis, int end)
{
    return (border){output, axis, end, patch->edges[axis][end]};
}

static void outer(const border *side, int index)
{
    const double along = (double)index / side->steps;
    side->output->sink->point(side->output, side->axis ? side->end : along, side->axis ? along : side->end);
}

static void inner(const border *side, int index)
{
    const int row = side->end ? side->output->grid[!side->axis] - 1 : 1;
    side->output->sink->grid_point(side->output, side->axis ? row : index, side->axis ? index : row);
}

/* Whether the patch lies to the right of someone who walks along the edge. */
static bool runs_clockwise(const border *side)
{
    return side->axis != side->end;
}

static void triangle_on_edge(const border *side, int to, int apex)
{
    outer(side, to);
    if (runs_clockwise(side)) {
        outer(side, to - 1);
        inner(side, apex);
    } else {
        inner(side, apex);
        outer(side, to - 1);
    }
}

static void triangle_on_grid(const border *side, int from, int apex)
{
    outer(side, apex);
    inner(side, from + !runs_clockwise(side));
    inner(side, from + runs_clockwise(side));
}

/* Triangulates between the edge and the grid's nearest row. Each sample of the edge gets a fan to the grid's
 * points, up to the first that lies beyond it. */
static void stitch(const border *side)
{
    const int cells = side->output->grid[side->axis];
    int at = 1;
    for (int k = 1; k <= side->steps; k++) {
        triangle_on_edge(side, k, at);
        const int64_t reach = (int64_t)k * cells + !runs_clockwise(side);
        for (; at < cells - 1 && (int64_t)at * side->steps < reach; at++)
            triangle_on_grid(side, at, k);
    }
}

static void edge_triangle(const border *a, int i, const border *b, int j, const border *c, int k,
                          bool reversed)
{
    outer(a, i);
    outer(reversed ? c : b, reversed ? k : j);
    outer(reversed ? b : c, reversed ? j : k);
}

/* A patch too low for a grid: a strip between its long edges, and two fans at each end. */
static void fill_from_edges(fp_nurbs_output *output, const fp_patch *patch)
{
    const border bottom = border_of(output, patch, 0, 0), top = border_of(output, patch, 0, 1);
    for (int end = 0; end < 2; end++) {
        const border side = border_of(output, patch, 1, end);
        const int below = end ? bottom.steps - 1 : 1, above = end ? top.steps - 1 : 1,
                  middle = side.steps / 2;
        for (int k = 0; k < side.steps; k++) {
            const bool is_low = k < middle;
            edge_triangle(is_low ? &bottom : &top, is_low ? below : above, &side, k + 1, &side, k, end);
        }
        edge_triangle(&bottom, below, &top, above, &side, middle, end);
    }
    for (int i = 1, j = 1; i < bottom.steps - 1 || j < top.steps - 1;) {
        const bool top_is_behind = (int64_t)j * bottom.steps < (int64_t)i * top.steps;
        if (i == bottom.steps - 1 || (j < top.steps - 1 && top_is_behind)) {
            edge_triangle(&top, j, &bottom, i, &top, j + 1, false);
            j++;
        } else {
            edge_triangle(&top, j, &bottom, i, &bottom, i + 1, false);
            i++;
        }
    }
}

static void fill(fp_nurbs_output *output, const fp_patch *patch)
{
    const bool has_grid = patch->grid[1] > 1;
    output->sink->begin(output, GL_TRIANGLES);
    for (int k = 0; k < 4 && has_grid; k++) {
        const border side = border_of(output, patch, k / 2, !(k % 2));
        stitch(&side);
    }
    if (!has_grid)
        fill_from_edges(output, patch);
    output->sink->end(output);
    if (has_grid)
        output->sink->mesh(output, 1);
}

static void outline(fp_nurbs_output *output, const fp_patch *patch)
{
    for (int k = 0; k < 4; k++) {
        const border side = border_of(output, patch, !(k % 2), k == 1 || k == 2);
        output->sink->begin(output, GL_LINE_STRIP);
        for (int i = 0; i <= side.steps; i++)
            outer(&side, runs_clockwise(&side) ? i : side.steps - i);
        output->sink->end(output);
    }
}

void fp_patches_draw(const fp_patches *patches)
{
    fp_nurbs_output *output = patches->output;
    output->sink->start(output);
    for (int i = 0; i < patches->count; i++) {
        if (patches->all[i].rates.culled)
            continue;
        fp_patches_load(patches, i);
        if (!output->is_surface || patches->grid_reaches_edges)
            output->sink->mesh(output, 0);
        else if (output->settings->display_mode == GLU_OUTLINE_PATCH)
            outline(output, &patches->all[i]);
        else
            fill(output, &patches->all[i]);
    }
    output->sink->finish(output);
}
