/* Decides which differences are disagreements. docs/command.md states the rules. */
#include "cli/compare/comparison.h"
#include "cli/compare/rounding.h"

#include <math.h>
#include <string.h>

enum { FRUSTUM_PLANES = 6, FRUSTUM_BITS = FIXPIPE_CLIP_USER0 - 1, FIRST_DEPTH_PLANE = 4 };

/* Always allowed. */
static const double tolerance[3] = {0.001, 0.001, 1e-6};
/* What no picture need show: GL's least subpixel precision, and a step of a 16-bit depth buffer. */
static const double unseen[3] = {1.0 / 16, 1.0 / 16, 1.0 / 65536};
/* Drivers move user planes into clip space through the projection's inverse, which costs digits. */
static const double user_plane_error = 1e-4;

/* One vertex under fixpipe's matrices and under Mesa's. */
typedef struct estimates {
    fp_estimate ours, mesa;
    const fixpipe_view *view;
    bool knows_mesa_matrices;
} estimates;

static estimates estimate(const fp_comparison *comparison, size_t index)
{
    const fp_recorded_vertex *vertex = &comparison->recording.vertices[index];
    const fixpipe_view *view = &comparison->recording.views[vertex->view];
    const fixpipe_view *mesa_view = comparison->vertices[index].mesa_view;
    return (estimates){fp_estimate_vertex(view, vertex->trace.object),
                       fp_estimate_vertex(mesa_view, vertex->trace.object), view, mesa_view != view};
}

/* How far from a frustum plane a vertex may be and still fall on either side. */
static double plane_slack(const estimates *e, int plane)
{
    const int axis = plane / 2;
    const double drift = fabs(fp_plane_distance(&e->ours, plane) - fp_plane_distance(&e->mesa, plane));
    const double unseen_ndc = 2 * unseen[axis] / (axis < 2 ? fmax(1, e->view->viewport[2 + axis]) : 1);
    const double usual_drift = e->ours.clip_drift[axis] + e->ours.clip_drift[3];
    return 2 * (e->ours.clip_error[axis] + e->ours.clip_error[3]) +
           (e->knows_mesa_matrices ? fmin(drift, usual_drift + unseen_ndc * fabs(e->ours.clip[3]))
                                   : usual_drift);
}

static bool is_on_plane(const estimates *e)
{
    bool touches = false;
    for (int plane = 0; plane < FRUSTUM_PLANES; plane++) {
        const double distance = fp_plane_distance(&e->ours, plane);
        if (distance < -plane_slack(e, plane))
            return false;
        touches |= !(distance > plane_slack(e, plane));
    }
    return touches;
}

static bool is_inside(const fp_estimate *estimate)
{
    bool inside = true;
    for (int plane = 0; plane < FRUSTUM_PLANES; plane++)
        inside &= fp_plane_distance(estimate, plane) >= 0;
    return inside;
}

static fp_finding judge_coordinate(const fp_compared_vertex *vertex, const estimates *e, fp_source source,
                                   int i)
{
    const double difference = fabs(vertex->window[FP_FIXPIPE][i] - vertex->window[source][i]);
    /* Mesa rounds as well; gluProject works in double. */
    const double allowed = fmax(tolerance[i], (source == FP_MESA ? 2 : 1) * e->ours.window_error[i]);
    if (difference <= allowed)
        return FP_AGREES;
    if (source == FP_MESA && vertex->mesa_view->conventions != e->view->conventions)
        return FP_MATRICES_DIFFER;
    const double from_own_matrices = fabs(vertex->window[source][i] - e->mesa.window[i]);
    const double drift = fabs(e->mesa.window[i] - e->ours.window[i]);
    if (source != FP_MESA || !(difference <= allowed + drift) || from_own_matrices > allowed + unseen[i])
        return FP_POSITION_DIFFERS;
    return difference <= allowed + unseen[i] + e->ours.window_drift[i] ? FP_SMALL_DRIFT : FP_MATRICES_DIFFER;
}

static fp_finding worse(fp_finding a, fp_finding b)
{
    return a > b ? a : b;
}

static fp_finding judge_vertex(fp_compared_vertex *vertex, const estimates *e, bool is_in_view)
{
    const double *error = e->ours.window_error;
    vertex->rounding = fmax(error[0], error[1]);
    fp_finding finding = FP_AGREES;
    if (is_in_view != vertex->has_window[FP_MESA] && !is_on_plane(e))
        finding = is_inside(&e->mesa) != is_inside(&e->ours) ? FP_MATRICES_DIFFER : FP_CLIPPING_DIFFERS;
    else if (is_in_view != vertex->has_window[FP_MESA])
        finding = FP_ON_PLANE;
    if (!isfinite(error[0] + error[1] + error[2]))
        return worse(finding, FP_NO_POSITION);
    if (vertex->rounding > unseen[0] || error[2] > unseen[2])
        finding = worse(finding, FP_ILL_CONDITIONED);

    for (fp_source source = FP_GLU; source < FP_SOURCES; source++) {
        for (int i = 0; vertex->has_window[source] && i < 3; i++) {
            double *largest = i < 2 ? &vertex->difference.pixels : &vertex->difference.depth;
            *largest = fmax(*largest, fabs(vertex->window[FP_FIXPIPE][i] - vertex->window[source][i]));
            finding = worse(finding, judge_coordinate(vertex, e, source, i));
        }
    }
    return finding;
}

/* The share of an edge by which its cut may move, when one end is this far inside a plane. */
static double cut_shift(double distance, double slack)
{
    if (distance > slack)
        return 0;
    return distance < -slack ? slack / -distance : INFINITY;
}

/* Polygons lose only slivers at the sides, but points and lines can vanish there. */
static double worst_cut_shift(const fp_drawing *drawing, const estimates *e)
{
    bool is_thin = false;
    for (int kind = FP_POINTS; kind <= FP_LINES; kind++)
        is_thin |= drawing->shapes.kinds[kind].size > 0 || drawing->mesa_shapes.kinds[kind].size > 0;
    double shift = 0;
    for (int plane = is_thin ? 0 : FIRST_DEPTH_PLANE; plane < FRUSTUM_PLANES; plane++)
        shift = fmax(shift, cut_shift(fp_plane_distance(&e->ours, plane), plane_slack(e, plane)));
    for (int plane = 0; plane < FP_USER_PLANES; plane++) {
        double distance = 0;
        double magnitude = 0;
        for (int i = 0; i < 4; i++) {
            distance += drawing->user_planes[plane][i] * e->ours.eye[i];
            magnitude += fabsf(drawing->user_planes[plane][i]) * e->ours.eye_magnitude[i];
        }
        if (magnitude != 0)
            shift = fmax(shift, cut_shift(distance, user_plane_error * magnitude));
    }
    return shift;
}

static fp_finding judge_drawing(const fp_comparison *comparison, fp_drawing *drawing)
{
    const fp_shapes *ours = &drawing->shapes;
    const fp_shapes *mesa = &drawing->mesa_shapes;
    if (ours->overflowed || mesa->overflowed)
        return FP_TOO_MUCH_FEEDBACK;
    drawing->differing_kind = fp_differing_shape(ours, mesa, unseen[0], unseen[2]);
    if (drawing->differing_kind < 0)
        return FP_AGREES;

    /* A cut inherits the error of the edge's larger end, however small its own w is. */
    const double smallest_w = fmin(ours->smallest_w, mesa->smallest_w);
    double ndc_error = 0;
    double shift = 0;
    double viewport = 1;
    for (size_t v = drawing->first_vertex; v < drawing->vertex_end; v++) {
        const fp_recorded_vertex *vertex = &comparison->recording.vertices[v];
        if (vertex->fates == 0 && strstr(vertex->call, "glCallList") &&
            drawing->differing_kind == FP_POLYGONS)
            return FP_INCOMPLETE_IN_LIST;
        const estimates e = estimate(comparison, v);
        for (int plane = 0; plane < FRUSTUM_PLANES; plane++)
            ndc_error = fmax(ndc_error, plane_slack(&e, plane) / smallest_w);
        shift = fmax(shift, worst_cut_shift(drawing, &e));
        viewport = fmax(viewport, fmax(e.view->viewport[2], e.view->viewport[3]));
    }
    const double slack = ndc_error + shift;
    if (slack >= 1 || fp_differing_shape(ours, mesa, unseen[0] + slack * viewport, unseen[2] + slack) < 0)
        return shift > ndc_error ? FP_ON_PLANE : FP_ILL_CONDITIONED;
    return FP_CLIPPING_DIFFERS;
}

void fp_judge(fp_comparison *comparison)
{
    for (size_t i = 0; i < comparison->recording.vertex_count; i++) {
        const fixpipe_vertex_trace *trace = &comparison->recording.vertices[i].trace;
        fp_compared_vertex *vertex = &comparison->vertices[i];
        vertex->has_window[FP_FIXPIPE] = true;
        for (int axis = 0; axis < 3; axis++)
            vertex->window[FP_FIXPIPE][axis] = trace->window[axis];
        const bool is_in_view = (trace->clip_code & FRUSTUM_BITS) == 0;
        const estimates e = estimate(comparison, i);
        vertex->finding = judge_vertex(vertex, &e, is_in_view);
        comparison->differing_vertices += vertex->finding >= FP_FIRST_DISAGREEMENT;
        if (is_in_view || vertex->finding >= FP_FIRST_DISAGREEMENT)
            comparison->largest = (fp_difference){fmax(comparison->largest.pixels, vertex->difference.pixels),
                                                  fmax(comparison->largest.depth, vertex->difference.depth)};
    }
    for (size_t i = 0; i < comparison->drawing_count; i++) {
        fp_drawing *drawing = &comparison->drawings[i];
        drawing->finding = judge_drawing(comparison, drawing);
        comparison->differing_drawings += drawing->finding >= FP_FIRST_DISAGREEMENT;
    }
}

bool fp_agrees(const fp_comparison *comparison)
{
    return comparison->differing_vertices + comparison->differing_drawings == 0;
}
