/* Draws a trimmed surface. The samples of all its patches and loops go into one triangulation, in which the
 * loops and the patches' edges are constraints. So it has no cracks, and loops that cross are found on the
 * way. */
#include "glu/nurbs/trim.h"

#include "gl/context/debug.h"

#include <stdlib.h>

typedef struct kept_edge {
    int patch, edge;
} kept_edge;

typedef struct trimming {
    const fp_patches *patches;
    fp_lattice_points points; /* the loops', then the ends of the knot lines, then the patches' */
    fp_id_array loop_ends;
    double steps_across[2];
    fp_delaunay mesh;
    GLenum flaw; /* in the loops; an error only if they leave nothing to draw */
} trimming;

static GLenum trace_loops(trimming *job, const fp_trim_curve *curves)
{
    GLenum error = 0;
    bool has_gap = false;
    while (curves && !error) {
        const int first = job->points.count;
        error = fp_trace_loop(job->patches, job->steps_across, &curves, &job->points, &has_gap);
        if (job->points.count > first && !FP_APPEND(job->loop_ends, (uint32_t)job->points.count))
            error = GLU_OUT_OF_MEMORY;
    }
    job->flaw = has_gap ? GLU_NURBS_ERROR31 : 0;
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
    int first = 0;
    for (size_t loop = 0; loop < job->loop_ends.count; loop++) {
        const int end = (int)job->loop_ends.items[loop];
        for (int i = first; i < end && !result; i++)
            result = fp_delaunay_constrain(&job->mesh, i, i + 1 < end ? i + 1 : first, 1);
        first = end;
    }
    return result;
}

/* Rounding a crossing to the lattice can make another, so this may take a few attempts. */
static fp_delaunay_result triangulate_without_crossings(trimming *job)
{
    enum { MOST_ATTEMPTS = 4 };
    fp_delaunay_result result = triangulate(job);
    for (int i = 1; i < MOST_ATTEMPTS && result == FP_DELAUNAY_CROSSING; i++) {
        job->flaw = GLU_NURBS_ERROR29;
        fp_delaunay_free(&job->mesh);
        job->mesh = (fp_delaunay){0};
        job->points.count = (int)job->loop_ends.items[job->loop_ends.count - 1];
        result =
            fp_remove_crossings(&job->points, &job->loop_ends) ? triangulate(job) : FP_DELAUNAY_TOO_LARGE;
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
    kept_edge *kept = calloc(job->mesh.edge_count / (outlines ? 1 : 3) + 1, sizeof *kept);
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
    const fp_delaunay_result result = triangulate_without_crossings(job);
    if (result != FP_DELAUNAY_DONE)
        return result == FP_DELAUNAY_CROSSING ? GLU_NURBS_ERROR29 : GLU_OUT_OF_MEMORY;
    fp_delaunay_find_windings(&job->mesh);
    bool has_inside = false;
    for (int edge = 0; edge < job->mesh.edge_count; edge++) {
        const int winding = job->mesh.edges[edge].winding;
        has_inside |= winding > 0;
        if (winding < 0 || winding > 1)
            job->flaw = GLU_NURBS_ERROR28;
    }
    if (!has_inside)
        return job->flaw;
    /* libGLU reports none of these flaws, and programs exit in their error callback. */
    if (job->flaw)
        fp_warn("gluEndSurface", "%s; what they wind round anticlockwise is drawn",
                (const char *)gluErrorString(job->flaw));
    return send_patches(job) ? 0 : GLU_OUT_OF_MEMORY;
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
    free(job.loop_ends.items);
    return error;
}
