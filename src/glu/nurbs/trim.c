/* Samples trimming curves, and cuts their segments at the surface's knots. */
#include "glu/nurbs/trim.h"

#include <math.h>
#include <stdlib.h>

/* Ends of curves that are closer than this share of the domain count as one point. */
#define JOIN_TOLERANCE 1e-4

typedef struct pen {
    const fp_patches *patches;
    const double *steps_across;
    fp_lattice_points *points;
    bool is_down, has_gap;
    GLenum error;
    double start[2], at[2];
    int cell[2]; /* a span; -1 before the first, and their count after the last */
} pen;

bool fp_lattice_points_add(fp_lattice_points *points, int32_t x, int32_t y)
{
    if (points->count == points->capacity) {
        const int capacity = points->capacity ? 2 * points->capacity : 256;
        fp_lattice_point *all =
            capacity <= FP_NURBS_MAX_SAMPLES ? realloc(points->all, capacity * sizeof *all) : NULL;
        if (!all)
            return false;
        points->all = all;
        points->capacity = capacity;
    }
    points->all[points->count++] = (fp_lattice_point){{x, y}};
    return true;
}

double fp_steps_across(const fp_patches *patches, int axis)
{
    const int strides[2] = {patches->breakpoints[1].spans, 1};
    double sum = 0;
    for (int i = 0; i < patches->breakpoints[axis].spans; i++) {
        double finest = 1;
        for (int j = 0; j < patches->breakpoints[!axis].spans; j++) {
            const fp_patch *patch = &patches->all[i * strides[axis] + j * strides[!axis]];
            finest = fmax(finest, fmin(patch->grid[axis], patch->rates.inside[axis]));
        }
        sum += finest;
    }
    return sum;
}

static double domain_size(const pen *tracer, int axis)
{
    const fp_breakpoints *breakpoints = &tracer->patches->breakpoints[axis];
    return (double)breakpoints->values[breakpoints->spans] - breakpoints->values[0];
}

static int nearest_span(const pen *tracer, int axis)
{
    return fp_whole_steps(tracer->cell[axis], 0, tracer->patches->breakpoints[axis].spans - 1);
}

/* The lattice coordinate of the nearest place in the pen's cell. */
static int32_t on_lattice(const pen *tracer, int axis, double value)
{
    const int index = nearest_span(tracer, axis);
    const fp_interval span = fp_span(&tracer->patches->breakpoints[axis], index);
    const int32_t size = fp_lattice_span(tracer->patches, axis);
    if (index != tracer->cell[axis])
        return (index + (tracer->cell[axis] > index)) * size;
    const double share = (value - span.low) / ((double)span.high - span.low);
    return index * size + fp_whole_steps(share * size + 0.5, 0, size);
}

static void add_point(pen *tracer, double x, double y)
{
    if (!tracer->error && !fp_lattice_points_add(tracer->points, (int32_t)lround(x), (int32_t)lround(y)))
        tracer->error = GLU_OUT_OF_MEMORY;
}

/* A line that is straight in the domain is curved on the surface, so it takes steps like the patch's own. */
static void line_in_cell(pen *tracer, const double place[2])
{
    const fp_patches *patches = tracer->patches;
    const fp_patch *patch =
        &patches->all[nearest_span(tracer, 0) * patches->breakpoints[1].spans + nearest_span(tracer, 1)];
    const fp_lattice_point from = tracer->points->all[tracer->points->count - 1];
    double change[2], cells = 0;
    bool follows_edge = false;
    for (int axis = 0; axis < 2; axis++) {
        const int32_t size = fp_lattice_span(patches, axis);
        change[axis] = on_lattice(tracer, axis, place[axis]) - from.at[axis];
        cells = fmax(cells, fabs(change[axis]) / size * patch->grid[axis]);
        follows_edge |= change[axis] == 0 && from.at[axis] % size == 0;
    }
    const int steps = follows_edge ? 1 : fp_whole_steps(cells + 0.5, 1, FP_NURBS_MAX_STEPS);
    for (int i = 1; i <= steps; i++)
        add_point(tracer, from.at[0] + change[0] * i / steps, from.at[1] + change[1] * i / steps);
}

/* The breakpoint at which a line to `value` leaves the pen's cell, or NULL. */
static const float *exit_towards(const pen *tracer, int axis, double value)
{
    const fp_breakpoints *breakpoints = &tracer->patches->breakpoints[axis];
    const int cell = tracer->cell[axis];
    if (cell >= 0 && value < breakpoints->values[cell])
        return &breakpoints->values[cell];
    return cell < breakpoints->spans && value > breakpoints->values[cell + 1] ? &breakpoints->values[cell + 1]
                                                                              : NULL;
}

static void line_to(pen *tracer, const double to[2])
{
    const double *from = tracer->at;
    while (!tracer->error) {
        const float *exits[2];
        double shares[2];
        for (int axis = 0; axis < 2; axis++) {
            exits[axis] = exit_towards(tracer, axis, to[axis]);
            shares[axis] = exits[axis] ? (*exits[axis] - from[axis]) / (to[axis] - from[axis]) : INFINITY;
        }
        const int axis = shares[1] < shares[0];
        if (!exits[axis]) {
            line_in_cell(tracer, to);
            break;
        }
        double place[2];
        place[axis] = *exits[axis];
        place[!axis] = from[!axis] + shares[axis] * (to[!axis] - from[!axis]);
        line_in_cell(tracer, place);
        tracer->cell[axis] += to[axis] > place[axis] ? 1 : -1;
    }
    tracer->at[0] = to[0];
    tracer->at[1] = to[1];
}

static void put_down(pen *tracer, const double place[2])
{
    for (int axis = 0; axis < 2; axis++) {
        const fp_breakpoints *breakpoints = &tracer->patches->breakpoints[axis];
        int low = -1, high = breakpoints->spans + 1;
        while (high - low > 1) {
            const int middle = (low + high) / 2;
            *(breakpoints->values[middle] <= place[axis] ? &low : &high) = middle;
        }
        tracer->cell[axis] = low;
        tracer->start[axis] = tracer->at[axis] = place[axis];
    }
    tracer->is_down = true;
    add_point(tracer, on_lattice(tracer, 0, place[0]), on_lattice(tracer, 1, place[1]));
}

static bool is_near(const pen *tracer, const double place[2])
{
    return fabs(place[0] - tracer->at[0]) <= JOIN_TOLERANCE * domain_size(tracer, 0) &&
           fabs(place[1] - tracer->at[1]) <= JOIN_TOLERANCE * domain_size(tracer, 1);
}

/* `point` is (u, v), or (u, v, w). Where a curve starts, it should be where the pen is. */
static void visit(pen *tracer, const double point[3], int size, bool starts_curve)
{
    const double w = size == 3 ? point[2] : 1, place[2] = {point[0] / w, point[1] / w};
    if (tracer->error)
        return;
    if (!isfinite(place[0]) || !isfinite(place[1])) {
        tracer->error = GLU_NURBS_ERROR18;
    } else if (!tracer->is_down) {
        put_down(tracer, place);
    } else if (!starts_curve || !is_near(tracer, place)) {
        tracer->has_gap |= starts_curve;
        line_to(tracer, place);
    }
}

static void trace_polyline(pen *tracer, const fp_spline *line)
{
    for (int i = 0; i < line->axes[0].count; i++) {
        const float *p = line->points + i * line->strides[0];
        visit(tracer, (double[]){p[0], p[1], line->size == 3 ? p[2] : 1}, line->size, i == 0);
    }
}

/* Estimates the curve's length as the width plus the height of its control points' box, in the surface's
 * steps. */
static int steps_for(const pen *tracer, const fp_bezier *piece)
{
    double length = 0;
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY;
        const float *p = piece->points;
        for (int i = 0; i < piece->order[0]; i++, p += piece->size) {
            const double value = piece->size == 3 ? (double)p[axis] / p[2] : p[axis];
            low = fmin(low, value);
            high = fmax(high, value);
        }
        length += fmin((high - low) / domain_size(tracer, axis), 2);
    }
    if (piece->order[0] <= 2)
        return 1;
    return fp_whole_steps(length * fmax(tracer->steps_across[0], tracer->steps_across[1]),
                          piece->order[0] - 1, FP_NURBS_MAX_STEPS);
}

static void trace_spline(pen *tracer, fp_spline *spline)
{
    fp_breakpoints breakpoints;
    if (!fp_find_breakpoints(&(fp_spline_set){{spline}}, 0, &breakpoints))
        tracer->error = GLU_OUT_OF_MEMORY;
    for (int span = 0; span < breakpoints.spans && !tracer->error; span++) {
        fp_bezier piece;
        fp_spline_piece(spline, (fp_interval[]){fp_span(&breakpoints, span), {0, 1}}, &piece);
        const int steps = steps_for(tracer, &piece);
        for (int i = 0; i <= steps; i++) {
            double point[4];
            fp_bezier_value(&piece, (double)i / steps, 0, point);
            visit(tracer, point, piece.size, i == 0);
        }
    }
    free(breakpoints.values);
}

GLenum fp_trace_loop(const fp_patches *patches, const double steps_across[2], const fp_trim_curve **curve,
                     fp_lattice_points *points, bool *has_gap)
{
    pen tracer = {.patches = patches, .steps_across = steps_across, .points = points};
    do {
        if ((*curve)->spline->axes[0].order)
            trace_spline(&tracer, (*curve)->spline);
        else
            trace_polyline(&tracer, (*curve)->spline);
        *curve = (*curve)->next;
    } while (*curve && !(*curve)->starts_loop);
    if (tracer.is_down && !tracer.error) {
        const bool is_closed = is_near(&tracer, tracer.start);
        /* An end that overshoots the start would cross the first segment. */
        const int last = points->count - 1;
        line_to(&tracer, tracer.start);
        if (is_closed && points->count == last + 2)
            points->all[last] = points->all[--points->count];
        *has_gap |= tracer.has_gap || !is_closed;
    }
    return tracer.error;
}
