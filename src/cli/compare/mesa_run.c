/* Gets Mesa's and libGLU's answers. The scene is played on Mesa, which gives its matrices and its
 * clipped primitives. Feedback leaves out clipped vertices without a trace, so each vertex is then sent
 * again under Mesa's matrices, as a point behind a marker. */
#define GL_GLEXT_PROTOTYPES
#include "cli/compare/comparison.h"
#include "cli/explain/lens.h"
#include "cli/reference/feedback.h"
#include "cli/reference/reference.h"

#include <GL/glu.h>

// clang-format off
#define EACH_FUNCTION(X) \
    X(glBegin) X(glClipControl) X(glDepthRange) X(glDisable) X(glEnd) X(glFeedbackBuffer) X(glGetDoublev) \
    X(glLoadMatrixd) X(glMatrixMode) X(glPassThrough) X(glRenderMode) X(glVertex4fv) X(glViewport)
// clang-format on

static struct {
#define DECLARE(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */
    EACH_FUNCTION(DECLARE) DECLARE(gluProject)
#undef DECLARE
} mesa;

typedef struct progress {
    fp_comparison *comparison;
    size_t drawing;
} progress;

static bool before_call(const fp_scene_call *call, void *user)
{
    (void)user;
    return fp_compare_wants(call, mesa.glBegin);
}

static void on_settled(const fp_scene_call *call, void *user)
{
    progress *at = user;
    fp_comparison *comparison = at->comparison;
    if (at->drawing == comparison->drawing_count ||
        call->serial < comparison->drawings[at->drawing].last_call)
        return;
    fp_drawing *drawing = &comparison->drawings[at->drawing++];
    drawing->mesa_shapes = fp_measure_shapes(comparison->feedback, mesa.glRenderMode(GL_FEEDBACK));
    mesa.glGetDoublev(GL_MODELVIEW_MATRIX, drawing->mesa_view.modelview);
    mesa.glGetDoublev(GL_PROJECTION_MATRIX, drawing->mesa_view.projection);
    mesa.glGetDoublev(GL_VIEWPORT, drawing->mesa_view.viewport);
    mesa.glGetDoublev(GL_DEPTH_RANGE, drawing->mesa_view.depth_range);
    double origin = 0;
    double depth_mode = 0;
    mesa.glGetDoublev(GL_CLIP_ORIGIN, &origin);
    mesa.glGetDoublev(GL_CLIP_DEPTH_MODE, &depth_mode);
    drawing->mesa_view.conventions = (origin == GL_UPPER_LEFT ? FIXPIPE_UPPER_LEFT : 0) |
                                     (depth_mode == GL_ZERO_TO_ONE ? FIXPIPE_ZERO_TO_ONE : 0);
}

static void load_view(const fixpipe_view *view)
{
    const double *viewport = view->viewport;
    mesa.glViewport((GLint)viewport[0], (GLint)viewport[1], (GLsizei)viewport[2], (GLsizei)viewport[3]);
    mesa.glDepthRange(view->depth_range[0], view->depth_range[1]);
    mesa.glClipControl(view->conventions & FIXPIPE_UPPER_LEFT ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                       view->conventions & FIXPIPE_ZERO_TO_ONE ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    mesa.glMatrixMode(GL_PROJECTION);
    mesa.glLoadMatrixd(view->projection);
    mesa.glMatrixMode(GL_MODELVIEW);
    mesa.glLoadMatrixd(view->modelview);
}

/* Mesa's matrices cannot be read in the middle of a display list. There it is lent fixpipe's, and only
 * the comparison of the primitives checks its own. */
static void choose_mesa_views(fp_comparison *comparison)
{
    for (size_t d = 0; d < comparison->drawing_count; d++) {
        const fp_drawing *drawing = &comparison->drawings[d];
        for (size_t i = drawing->first_vertex; i < drawing->vertex_end; i++) {
            const fixpipe_view *view = &comparison->recording.views[comparison->recording.vertices[i].view];
            const bool is_last = fp_same_view(view, &drawing->view);
            comparison->vertices[i].mesa_view = is_last ? &drawing->mesa_view : view;
        }
    }
}

static void project_with_mesa(fp_comparison *comparison)
{
    for (int plane = 0; plane < FP_USER_PLANES; plane++)
        mesa.glDisable(GL_CLIP_PLANE0 + plane);
    mesa.glFeedbackBuffer(FP_FEEDBACK_FLOATS, GL_3D, comparison->feedback);
    mesa.glRenderMode(GL_FEEDBACK);
    const fixpipe_view *loaded = NULL;
    for (size_t i = 0; i < comparison->recording.vertex_count; i++) {
        const fixpipe_view *view = comparison->vertices[i].mesa_view;
        if (!loaded || !fp_same_view(view, loaded))
            load_view(view);
        loaded = view;
        mesa.glPassThrough(0);
        mesa.glBegin(GL_POINTS);
        mesa.glVertex4fv(comparison->recording.vertices[i].trace.object);
        mesa.glEnd();
    }
    const GLint count = mesa.glRenderMode(GL_RENDER);

    fp_feedback rest = {comparison->feedback, count < 0 ? 0 : (size_t)count, GL_3D};
    size_t markers = 0;
    for (fp_feedback_record record; fp_feedback_next(&rest, &record);) {
        markers += record.token == GL_PASS_THROUGH_TOKEN;
        if (record.token != GL_POINT_TOKEN || markers == 0)
            continue;
        fp_compared_vertex *vertex = &comparison->vertices[markers - 1];
        vertex->has_window[FP_MESA] = true;
        for (int i = 0; i < 3; i++)
            vertex->window[FP_MESA][i] = record.values[i];
    }
}

/* gluProject takes no w and knows no depth range or clip control, so those are applied here. */
static bool project_with_glu(const fixpipe_view *view, const float object[4], double window[3])
{
    const GLint viewport[4] = {(GLint)view->viewport[0], (GLint)view->viewport[1], (GLint)view->viewport[2],
                               (GLint)view->viewport[3]};
    const double w = object[3];
    if (w == 0 || !mesa.gluProject(object[0] / w, object[1] / w, object[2] / w, view->modelview,
                                   view->projection, viewport, &window[0], &window[1], &window[2]))
        return false;
    if (view->conventions & FIXPIPE_UPPER_LEFT)
        window[1] = 2 * view->viewport[1] + view->viewport[3] - window[1];
    if (view->conventions & FIXPIPE_ZERO_TO_ONE)
        window[2] = 2 * window[2] - 1;
    window[2] = view->depth_range[0] + window[2] * (view->depth_range[1] - view->depth_range[0]);
    return true;
}

bool fp_run_on_mesa(const fp_scene *scene, fp_comparison *comparison, fp_scene_error *error)
{
#define LOAD(name) mesa.name = (__typeof__(mesa.name))fp_reference_find(#name);
    EACH_FUNCTION(LOAD)
    LOAD(gluProject)
#undef LOAD
    mesa.glViewport(0, 0, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT);
    mesa.glFeedbackBuffer(FP_FEEDBACK_FLOATS, GL_4D_COLOR_TEXTURE, comparison->feedback);
    mesa.glRenderMode(GL_FEEDBACK);
    progress at = {comparison, 0};
    const fp_scene_target target = {.find = fp_reference_find,
                                    .is_newer = true,
                                    .before = before_call,
                                    .settled = on_settled,
                                    .user = &at};
    const bool played = fp_scene_play(scene, &target, error);
    mesa.glRenderMode(GL_RENDER);
    if (!played)
        return false;

    choose_mesa_views(comparison);
    project_with_mesa(comparison);
    const fp_recording *recording = &comparison->recording;
    for (size_t i = 0; i < recording->vertex_count; i++) {
        fp_compared_vertex *vertex = &comparison->vertices[i];
        vertex->has_window[FP_GLU] =
            project_with_glu(&recording->views[recording->vertices[i].view],
                             recording->vertices[i].trace.object, vertex->window[FP_GLU]);
    }
    return true;
}
