#include "cli/explain/lens.h"

#include "math/conventions.h"
#include "math/vector.h"

#include <math.h>
#include <string.h>

/* A step of this share of the distance is about a pixel's width there, so the fighting shows. */
static const double coarse = 1e-3;
/* Where the scene has no vertex, only a much coarser step is worth a warning. */
static const double very_coarse = 1e-1;

bool fp_same_lens(const fixpipe_view *a, const fixpipe_view *b)
{
    return memcmp(a->projection, b->projection, sizeof a->projection) == 0 &&
           memcmp(a->viewport, b->viewport, sizeof a->viewport) == 0 &&
           memcmp(a->depth_range, b->depth_range, sizeof a->depth_range) == 0 &&
           a->conventions == b->conventions;
}

bool fp_same_view(const fixpipe_view *a, const fixpipe_view *b)
{
    return memcmp(a->modelview, b->modelview, sizeof a->modelview) == 0 && fp_same_lens(a, b);
}

static bool holds_camera(const fixpipe_view *view)
{
    const double *p = view->projection;
    if (p[3] != 0 || p[7] != 0)
        return true;
    return p[11] != 0 ? p[15] != 0 || p[11] * fp_view_forward_z(view) < 0 : p[2] != 0 || p[6] != 0;
}

fixpipe_view fp_without_camera(const fixpipe_view *view)
{
    if (!holds_camera(view))
        return *view;
    const double *p = view->projection;
    double rows[4][3];
    for (int i = 0; i < 12; i++)
        rows[i % 4][i / 4] = p[i];
    /* The eye looks along the row for w, or under a parallel projection that for z. */
    const bool has_apex = fp_vec3_dot(rows[3], rows[3]) > 0;
    const double *axis = rows[has_apex ? 3 : 2];
    const double axis_length = sqrt(fp_vec3_dot(axis, axis));
    fixpipe_view result = *view;
    double *lens = memset(result.projection, 0, sizeof result.projection);
    for (size_t i = 0; i < 4; i++) {
        const double along = fp_vec3_dot(rows[i], axis) / axis_length;
        lens[8 + i] = fp_view_forward_z(view) * along;
        if (i < 2)
            lens[5 * i] = sqrt(fmax(fp_vec3_dot(rows[i], rows[i]) - along * along, 0));
        lens[12 + i] = has_apex ? 0 : p[12 + i];
    }
    if (has_apex)
        lens[14] = p[14] - lens[10] / lens[11] * p[15];
    return result;
}

void fp_eye_before_lens(double eye[4], const fixpipe_vertex_trace *trace, const fixpipe_view *view)
{
    for (int i = 0; i < 4; i++)
        eye[i] = trace->eye[i];
    if (!holds_camera(view))
        return;
    const fixpipe_view bare = fp_without_camera(view);
    const double *lens = bare.projection;
    const int row = lens[11] != 0 ? 3 : 2;
    eye[2] = (trace->clip[row] - lens[12 + row] * eye[3]) / lens[8 + row];
    for (size_t i = 0; i < 2; i++)
        eye[i] = (trace->clip[i] - lens[8 + i] * eye[2] - lens[12 + i] * eye[3]) / lens[5 * i];
}

bool fp_plane_distances(const fixpipe_view *view, double distances[2])
{
    fixpipe_view whole = fp_without_camera(view);
    whole.depth_range[0] = 0;
    whole.depth_range[1] = 1;
    double ends[2];
    for (int i = 0; i < 2; i++) {
        if (!fixpipe_depth_distance(&ends[i], &whole, i))
            return false;
        /* A plane that would have a negative w is never reached. */
        if (fabs(whole.projection[11]) * ends[i] + whole.projection[15] < 0)
            ends[i] = INFINITY;
    }
    distances[0] = fmin(ends[0], ends[1]);
    distances[1] = fmax(ends[0], ends[1]);
    return isfinite(distances[0]);
}

double fp_distance_of(const fixpipe_vertex_trace *trace, const fixpipe_view *view)
{
    double eye[4];
    fp_eye_before_lens(eye, trace, view);
    return fp_view_forward_z(view) * eye[2] / eye[3] + 0.0;
}

fp_vertex_depth fp_depth_of(const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits)
{
    const unsigned outside = FIXPIPE_CLIP_NEAR | FIXPIPE_CLIP_FAR | FIXPIPE_CLIP_NOT_FINITE;
    const fixpipe_view lens = fp_without_camera(view);
    fp_vertex_depth depth = {.distance = fp_distance_of(trace, view), .step = NAN};
    depth.is_stored = !(trace->clip_code & outside) && trace->clip[3] > 0 &&
                      fixpipe_depth_encode(&depth.stored, trace->window[2], bits);
    if (depth.is_stored)
        fixpipe_depth_step(&depth.step, &lens, depth.distance, bits);
    return depth;
}

static bool is_perspective(const fixpipe_view *view)
{
    return view->projection[11] != 0;
}

/* A step, as a share of the distance, or of the view's larger side if the projection is parallel. NaN if
 * there is no step. */
static double coarseness(const fixpipe_view *view, double distance, int bits)
{
    const double *p = view->projection;
    double step = NAN;
    if (isfinite(distance))
        fixpipe_depth_step(&step, view, distance, bits);
    return step / (is_perspective(view) ? distance : 2 / fmin(hypot(p[0], p[1]), hypot(p[4], p[5])));
}

static void warn(char *text, const fixpipe_view *view, const double planes[2], double distance, int bits)
{
    double step = NAN;
    fixpipe_depth_step(&step, view, distance, bits);
    fp_say(text,
           "near %.6g and far %.6g invite z-fighting: at distance %.6g, a %d-bit buffer cannot tell apart "
           "surfaces less than %.3g apart",
           planes[0], planes[1], distance, bits, step);
    /* The step is proportional to 1 / near - 1 / far. */
    const double gain = coarse / coarseness(view, distance, bits);
    const double better = 1 / (1 / planes[1] + gain * (1 / planes[0] - 1 / planes[1]));
    if (is_perspective(view))
        fp_say(text, ". Move the near plane out to %.3g or more", better * 1.005);
    else
        fp_say(text, ". Bring the planes closer together");
}

/* Judges the vertices from `first` that share its lens, and returns the index after them. */
static size_t judge_run(fp_recording *recording, size_t first, int bits)
{
    const fixpipe_view *view = &recording->views[recording->vertices[first].view];
    const fixpipe_view lens = fp_without_camera(view);
    const fp_recorded_vertex *worst = NULL;
    double worst_distance = 0;
    double worst_share = coarse;
    size_t end = first;
    for (; end < recording->vertex_count; end++) {
        const fp_recorded_vertex *vertex = &recording->vertices[end];
        if (!fp_same_lens(view, &recording->views[vertex->view]))
            break;
        const fp_vertex_depth depth = fp_depth_of(&vertex->trace, view, bits);
        const double share = coarseness(&lens, depth.distance, bits);
        if (depth.is_stored && share > worst_share) {
            worst = vertex;
            worst_distance = depth.distance;
            worst_share = share;
        }
    }
    double planes[2];
    if (!fp_plane_distances(view, planes))
        return end;
    /* A far plane that is infinite but for rounding was meant to be so. */
    const bool is_endless = is_perspective(&lens) && planes[1] > planes[0] * 0x1p40;
    if (!worst && !is_endless && coarseness(&lens, planes[1], bits) > very_coarse) {
        worst = &recording->vertices[first];
        worst_distance = planes[1];
    }
    if (worst)
        warn(fp_add_message(recording, worst->position, "warning"), &lens, planes, worst_distance, bits);
    return end;
}

void fp_warn_of_z_fighting(fp_recording *recording, int bits)
{
    for (size_t first = 0; first < recording->vertex_count;)
        first = judge_run(recording, first, bits);
}
