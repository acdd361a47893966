/* Draws a trimmed surface. The samples of all its patches and loops go into one triangulation, in which the
 * loops and the patches' edges are constraints. So it has no cracks, and crossings show by themselves. */
#include "glu/nurbs/trim.h"

#include <stdlib.h>

typedef struct kept_edge {
    int patch, edge;
} kept_edge;

typedef struct trimming {
    const fp_patches *patches;
    fp_lattice_points points; /* the loops', then the ends of the knot lines, then the patches' */
    int *loop_ends, loop_count;
    double steps_across[2];
    fp_delaunay mesh;
    bool has_gap;
} trimming;

static GLenum trace_loops(trimming *job, const fp_trim_curve *curves)
{
    size_t count = 1;
    for (const fp_trim_curve *curve = curves->next; curve; curve = curve->next)
        count += curve->starts_loop;
    job->loop_ends = calloc(count, sizeof *job->loop_ends);
    GLenum error = job->loop_ends ? 0 : GLU_OUT_OF_MEMORY;
    while (curves && !error) {
        error = fp_trace_loop(job->patches, job->steps_across, &curves, &job->points, &job->has_gap);
        job->loop_ends[job->loop_count++] = job->points.count;
    }
    return error;
}

/* `shares` of the way across a patch. */
static bool add_sample(trimming *job, const int place[2], const double shares[2])
{
    int32_t at[2];
    for (int axis = 0; axis < 2; axis++) {
        const int32_t size = fp_lattice_span(job->patches, axis);
        at[axis] = place[axis] * size + (int32_t)(shares[axis] * size);
    }
    return fp_lattice_points_add(&job->points, at[0], at[1]);
}

static bool add_knot_lines(trimming *job)
{
    const fp_breakpoints *breakpoints = job->patches->breakpoints;
    bool fits = true;
    for (int axis = 0; axis < 2; axis++) {
        for (int k = 0; k < 2 * (breakpoints[axis].spans + 1); k++) {
            int place[2];
            place[axis] = k / 2;
            place[!axis] = k % 2 * breakpoints[!axis].spans;
            fits = fits && add_sample(job, place, (double[]){0, 0});
        }
    }
    return fits;
}

static bool add_patch(trimming *job, int index)
{
    const fp_breakpoints *breakpoints = job->patches->breakpoints;
    const fp_patch *patch = &job->patches->all[index];
    const int place[2] = {index / breakpoints[1].spans, index % breakpoints[1].spans};
    bool fits = true;
    for (int k = 0; k < 4; k++) {
        const int axis = k / 2, end = k % 2, steps = patch->edges[axis][end];
        const bool is_neighbours = end && place[!axis] + 1 < breakpoints[!axis].spans;
        for (int i = 0; i < steps && !is_neighbours; i++) {
            double shares[2];
            shares[axis] = (double)i / steps;
            shares[!axis] = end;
            fits = fits && add_sample(job, place, shares);
        }
    }
    for (int i = 1; i < patch->grid[0] && fits; i++) {
        /* Up and down by turns, which keeps each point near the one before. */
        for (int k = 1; k < patch->grid[1]; k++) {
            const int j = i % 2 ? k : patch->grid[1] - k;
            fits = fits &&
                   add_sample(job, place, (double[]){(double)i / patch->grid[0], (double)j / patch->grid[1]});
        }
    }
    return fits;
}

static fp_delaunay_result triangulate(trimming *job)
{
    const int first_line = job->points.count;
    bool fits = add_knot_lines(job);
    const int lines_end = job->points.count;
    for (int i = 0; i < job->patches->count && fits; i++)
        fits = add_patch(job, i);
    if (!fits)
        return FP_DELAUNAY_TOO_LARGE;
    const double aspect = job->steps_across[1] / job->steps_across[0];
    fp_delaunay_result result = fp_delaunay_create(&job->mesh, job->points.all, job->points.count, aspect);
    for (int i = first_line; i < lines_end && !result; i += 2)
        result = fp_delaunay_constrain(&job->mesh, i, i + 1, 0);
    for (int loop = 0, first = 0; loop < job->loop_count; first = job->loop_ends[loop++]) {
        for (int i = first; i < job->loop_ends[loop] && !result; i++)
            result = fp_delaunay_constrain(&job->mesh, i, i + 1 < job->loop_ends[loop] ? i + 1 : first, 1);
    }
    return result;
}

static int patch_of(const trimming *job, int edge)
{
    int place[2];
    for (int axis = 0; axis < 2; axis++) {
        int32_t sum = 0;
        for (int i = 0; i < 3; i++, edge = job->mesh.edges[edge].next)
            sum += job->mesh.points[job->mesh.edges[edge].origin].at[axis];
        place[axis] = sum / 3 / fp_lattice_span(job->patches, axis);
    }
    return place[0] * job->patches->breakpoints[1].spans + place[1];
}

static void send_origin(const trimming *job, int patch, int edge)
{
    const int32_t *at = job->mesh.points[job->mesh.edges[edge].origin].at;
    const int column = job->patches->breakpoints[1].spans, place[2] = {patch / column, patch % column};
    double shares[2];
    for (int axis = 0; axis < 2; axis++) {
        const int32_t size = fp_lattice_span(job->patches, axis);
        shares[axis] = (double)(at[axis] - place[axis] * size) / size;
    }
    job->patches->output->sink->point(job->patches->output, shares[0], shares[1]);
}

static void fill(const trimming *job, const kept_edge *kept, int count)
{
    fp_nurbs_output *output = job->patches->output;
    output->sink->begin(output, GL_TRIANGLES);
    for (int i = 0; i < count; i++) {
        for (int corner = 0, edge = kept[i].edge; corner < 3; corner++, edge = job->mesh.edges[edge].next)
            send_origin(job, kept[i].patch, edge);
    }
    output->sink->end(output);
}

/* One closed strip around each region that fixed edges bound. */
static void outline(const trimming *job, const kept_edge *kept, int count)
{
    fp_nurbs_output *output = job->patches->output;
    fp_delaunay_edge *edges = job->mesh.edges;
    for (int i = 0; i < count; i++) {
        int edge = kept[i].edge;
        if (edges[edge].seen)
            continue;
        output->sink->begin(output, GL_LINE_STRIP);
        while (!edges[edge].seen) {
            send_origin(job, kept[i].patch, edge);
            edges[edge].seen = true;
            for (edge = edges[edge].next; !edges[edge].fixed;)
                edge = edges[edge ^ 1].next;
        }
        send_origin(job, kept[i].patch, edge);
        output->sink->end(output);
    }
}

static int compare_kept(const void *left, const void *right)
{
    const kept_edge *a = left, *b = right;
    return a->patch != b->patch ? a->patch - b->patch : a->edge - b->edge;
}

/* Returns false when memory runs out. */
static bool send_patches(const trimming *job)
{
    fp_nurbs_output *output = job->patches->output;
    const fp_delaunay_edge *edges = job->mesh.edges;
    const bool outlines = output->settings->display_mode == GLU_OUTLINE_PATCH;
    kept_edge *kept = calloc(job->mesh.edge_count / (outlines ? 1 : 3), sizeof *kept);
    if (!kept)
        return false;
    int count = 0;
    for (int edge = 0; edge < job->mesh.edge_count; edge++) {
        const int next = edges[edge].next;
        if (edges[edge].winding > 0 &&
            (outlines ? edges[edge].fixed : edge < next && edge < edges[next].next))
            kept[count++] = (kept_edge){patch_of(job, edge), edge};
    }
    qsort(kept, count, sizeof *kept, compare_kept);
    output->sink->start(output);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && kept[end].patch == kept[first].patch)
            end++;
        if (job->patches->all[kept[first].patch].rates.culled)
            continue;
        fp_patches_load(job->patches, kept[first].patch);
        (outlines ? outline : fill)(job, kept + first, end - first);
    }
    output->sink->finish(output);
    free(kept);
    return true;
}

static GLenum draw(trimming *job)
{
    const fp_delaunay_result result = triangulate(job);
    if (result != FP_DELAUNAY_DONE)
        return result == FP_DELAUNAY_CROSSING ? GLU_NURBS_ERROR29 : GLU_OUT_OF_MEMORY;
    fp_delaunay_find_windings(&job->mesh);
    if (!send_patches(job))
        return GLU_OUT_OF_MEMORY;
    for (int edge = 0; edge < job->mesh.edge_count; edge++) {
        if (job->mesh.edges[edge].winding < 0 || job->mesh.edges[edge].winding > 1)
            return GLU_NURBS_ERROR28;
    }
    return 0;
}

GLenum fp_patches_draw_trimmed(const fp_patches *patches, const fp_trim_curve *curves)
{
    trimming job = {.patches = patches,
                    .steps_across = {fp_steps_across(patches, 0), fp_steps_across(patches, 1)}};
    GLenum error = trace_loops(&job, curves);
    if (!error)
        error = draw(&job);
    fp_delaunay_free(&job.mesh);
    free(job.points.all);
    free(job.loop_ends);
    return job.has_gap && error != GLU_OUT_OF_MEMORY ? GLU_NURBS_ERROR31 : error;
}
