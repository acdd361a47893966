#include "cli/explain/verdict.h"

#include "cli/explain/lens.h"
#include "math/conventions.h"
#include "math/matrix.h"

#include <math.h>

enum { SIDE_PLANES = 4, FIRST_USER_BIT = 8 };

const char *fp_plane_name(int bit)
{
    static const char *const names[] = {"right",
                                        "left",
                                        "top",
                                        "bottom",
                                        "near",
                                        "far",
                                        [FIRST_USER_BIT] = "GL_CLIP_PLANE0",
                                        "GL_CLIP_PLANE1",
                                        "GL_CLIP_PLANE2",
                                        "GL_CLIP_PLANE3",
                                        "GL_CLIP_PLANE4",
                                        "GL_CLIP_PLANE5",
                                        "GL_CLIP_PLANE6",
                                        "GL_CLIP_PLANE7"};
    return bit < (int)(sizeof names / sizeof *names) ? names[bit] : NULL;
}

static const char *joint(const char *reasons)
{
    return *reasons ? "; " : "";
}

static bool is_identity(const double m[16])
{
    double identity[16];
    fp_mat4_identity(identity);
    return memcmp(m, identity, sizeof identity) == 0;
}

/* `ndc_z` is that of the plane. */
static void say_depth(char *reasons, const fixpipe_vertex_trace *trace, const fixpipe_view *view,
                      double ndc_z)
{
    const fixpipe_view lens = fp_without_camera(view);
    const double *p = lens.projection;
    const double ahead = fp_view_forward_z(view);
    const double plane_distance = ahead * (ndc_z * p[15] - p[14]) / (p[10] - ndc_z * p[11]);
    const double distance = fp_distance_of(trace, view);
    const bool faces_the_eye = p[2] == 0 && p[6] == 0;
    const bool has_distances =
        faces_the_eye && !is_identity(p) && isfinite(plane_distance) && isfinite(distance);
    /* Under reversed depth, the plane at NDC z = 1 is the near one. */
    const bool is_near =
        has_distances && p[11] != 0 && plane_distance > 0 ? distance < plane_distance : ndc_z < 1;
    fp_say(reasons, "%s%s plane", joint(reasons), is_near ? "closer than the near" : "beyond the far");
    if (has_distances)
        fp_say(reasons, " (it is %.7g in front of the eye, and the plane %.7g)", distance,
               plane_distance + 0.0);
    else
        fp_say(reasons, " (NDC z = %.7g)", trace->ndc[2]);
    if (ndc_z == 0 && trace->ndc[2] >= -1)
        fp_say(reasons, ", since GL_ZERO_TO_ONE clips at NDC z = 0");
}

static void say_planes(char *reasons, const fixpipe_vertex_trace *trace, const fixpipe_view *view)
{
    static const char *const sides[SIDE_PLANES] = {"right of", "left of", "above", "below"};
    const int turned = view->conventions & FIXPIPE_UPPER_LEFT ? 1 : 0;
    if (trace->clip_code & FIXPIPE_CLIP_NEAR)
        say_depth(reasons, trace, view, fp_near_z(view->conventions));
    if (trace->clip_code & FIXPIPE_CLIP_FAR)
        say_depth(reasons, trace, view, 1);
    for (int bit = 0; bit < SIDE_PLANES; bit++)
        if (trace->clip_code >> bit & 1)
            fp_say(reasons, "%s%s the viewport, outside the %s plane (NDC %c = %.7g)", joint(reasons),
                   sides[bit < 2 ? bit : bit ^ turned], fp_plane_name(bit), "xy"[bit / 2],
                   trace -> ndc[bit / 2]);
    if (*reasons && is_identity(view->projection))
        fp_say(reasons, "; the projection matrix is the identity");
}

static void say_clipping(char *reasons, const fixpipe_vertex_trace *trace, const fixpipe_view *view)
{
    const float *object = trace->object;
    if (trace->clip_code & FIXPIPE_CLIP_NOT_FINITE) {
        const bool is_finite = isfinite((double)object[0] + object[1] + object[2] + object[3]);
        fp_say(reasons, is_finite ? "the matrices make a coordinate NaN, or too large for a float"
                                  : "a coordinate is NaN or infinite");
        return;
    }
    if (trace->clip[3] < 0 && trace->eye[3] < 0 && trace->eye[2] >= 0)
        fp_say(reasons, "its w is negative, which puts it outside the view volume");
    else if (trace->clip[3] < 0 && view->projection[15] == 1)
        fp_say(reasons, "clip w = %.7g is negative: under a perspective, it is behind the eye",
               trace->clip[3]);
    else if (trace->clip[3] < 0)
        fp_say(reasons, "behind the eye (clip w = %.7g), so its window coordinates mean nothing",
               trace->clip[3]);
    else if (trace->clip[3] == 0)
        fp_say(reasons, "clip w = 0 (in the plane of the eye, or at infinity), so it has no window position");
    else
        say_planes(reasons, trace, view);
    for (int bit = FIRST_USER_BIT; fp_plane_name(bit); bit++)
        if (trace->clip_code >> bit & 1)
            fp_say(reasons, "%scut off by the user clip plane %s", joint(reasons), fp_plane_name(bit));
}

bool fp_verdict(const fp_recorded_vertex *vertex, const fixpipe_view *view, char words[FP_SENTENCE_SIZE])
{
    const bool is_drawn = vertex->fates & 1U << FIXPIPE_FATE_DRAWN;
    char reasons[FP_SENTENCE_SIZE] = "";
    say_clipping(reasons, &vertex->trace, view);
    if (*reasons && is_drawn && vertex->trace.clip_code)
        fp_say(reasons, "; a part of its primitive is still drawn");
    if (view->viewport[2] == 0 || view->viewport[3] == 0)
        fp_say(reasons, "%sthe viewport is empty (%g x %g)", joint(reasons), view->viewport[2],
               view->viewport[3]);
    if (!is_drawn && vertex->fates & 1U << FIXPIPE_FATE_CULLED)
        fp_say(reasons, "%sits polygon is culled: by its winding it shows the face that glCullFace drops",
               joint(reasons));
    if (!*reasons && !is_drawn)
        fp_say(reasons, vertex->fates ? "it is in view, but nothing of its primitive is left after clipping"
                                      : "it is in view, but its primitive is incomplete: too few vertices");
    words[0] = '\0';
    fp_say(words, "%s%s", *reasons ? "not visible: " : "visible", reasons);
    return !*reasons;
}
