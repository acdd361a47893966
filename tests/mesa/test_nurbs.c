/* NURBS beside libGLU's, on seeded shapes: vertices, areas and pictures. */
#include "cli/reference/feedback.h"
#include "cli/reference/picture.h"
#include "support/reference.h"
#include "support/side.h"
#include "unit/glu/nurbs_harness.h"

#include <math.h>

enum { SIZE = 200, PICTURES = 24 };

static nurbs_library their_nurbs;
static spline positions, colors;
static fp_mesa *compatibility;

static int load_libglu(void **state)
{
    (void)state;
    compatibility = fp_test_open_mesa(FP_MESA_COMPATIBILITY, SIZE, SIZE);
    fp_test_load_libglu();
    load_mesa_side();
#define LOAD(name) their_nurbs.name = (__typeof__(glu##name) *)fp_libglu_proc("glu" #name);
    EACH_NURBS_FUNCTION(LOAD)
    return 0;
}

static int close_mesa(void **state)
{
    (void)state;
    fp_mesa_close(compatibility);
    return 0;
}

typedef struct summary {
    int primitives;
    measure size;
} summary;

static void send_trims(const nurbs_library *glu, GLUnurbs *nurbs, int seed, bool has_circles)
{
    send_loop(glu, nurbs, (loop){{1.5, 1.5}, 0.48, has_circles && seed % 3 == 0 ? 0 : 40, seed});
    send_loop(glu, nurbs, (loop){{1.45, 1.52}, -0.2, has_circles && seed % 4 ? 0 : 20, seed});
}

typedef enum kind { CURVE, WHOLE, TRIMMED } kind;

static GLfloat feedback_buffer[1 << 19];

static void start_feedback(void)
{
    mesa.LoadIdentity();
    mesa.Ortho(-8, 8, -8, 8, -4, 4);
    mesa.FeedbackBuffer(COUNT_OF(feedback_buffer), GL_2D, feedback_buffer);
    mesa.RenderMode(GL_FEEDBACK);
}

static void record_feedback(void)
{
    const GLint count = mesa.RenderMode(GL_RENDER);
    assert_true(count > 0);
    fp_feedback feedback = {feedback_buffer, count, GL_2D};
    for (fp_feedback_record record; fp_feedback_next(&feedback, &record);) {
        record_begin(record.token == GL_POLYGON_TOKEN ? GL_TRIANGLES : GL_LINE_STRIP);
        for (size_t i = 0; i < record.vertex_count; i++) {
            const fp_feedback_vertex at = fp_feedback_vertex_at(&record, i);
            record_vertex((GLfloat[]){at.window[0] * 16 / SIZE - 8, at.window[1] * 16 / SIZE - 8, 0});
        }
    }
    mesa.LoadIdentity();
}

/* libGLU draws on Mesa, since its callbacks get wrong points for a curve of several spans. */
static summary tessellate(const nurbs_library *glu, kind what, GLenum method, int seed)
{
    GLUnurbs *nurbs = new_recorder(glu);
    if (glu == &their_nurbs) {
        glu->NurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_RENDERER);
        start_feedback();
    }
    glu->NurbsProperty(nurbs, GLU_SAMPLING_METHOD, (GLfloat)method);
    glu->NurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, method == GLU_PATH_LENGTH ? 7.3127f : 0.073127f);
    glu->NurbsProperty(nurbs, GLU_PARAMETRIC_TOLERANCE, method == GLU_PARAMETRIC_ERROR ? 0.1f : 0.001f);
    /* Under the other methods, libGLU splits a patch that needs more steps than these. */
    if (method == GLU_DOMAIN_DISTANCE) {
        glu->NurbsProperty(nurbs, GLU_U_STEP, 23.13f);
        glu->NurbsProperty(nurbs, GLU_V_STEP, 17.31f);
    }
    (what == CURVE ? glu->BeginCurve : glu->BeginSurface)(nurbs);
    (what == CURVE ? send_curve : send_surface)(glu, nurbs, &positions);
    if (what == TRIMMED)
        send_trims(glu, nurbs, seed, true);
    (what == CURVE ? glu->EndCurve : glu->EndSurface)(nurbs);
    glu->DeleteNurbsRenderer(nurbs);
    if (glu == &their_nurbs)
        record_feedback();
    assert_int_equal(recorded.error_count, 0);
    return (summary){recorded.corner_count / recorded.corners_each, measure_recording()};
}

static void whole_surfaces_have_as_many_triangles_and_the_same_area(void **state)
{
    (void)state;
    const GLenum methods[] = {GLU_PATH_LENGTH, GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE,
                              GLU_OBJECT_PATH_LENGTH, GLU_OBJECT_PARAMETRIC_ERROR};
    for (int seed = 0; seed < 100; seed++) {
        make_spline(&(fp_test_random){seed}, GL_MAP2_VERTEX_4, 3, 5, &positions);
        const summary expected = tessellate(&their_nurbs, WHOLE, methods[seed % 5], seed);
        const summary actual = tessellate(&our_nurbs, WHOLE, methods[seed % 5], seed);
        /* libGLU's steps for an error depend on the scale of the knots. */
        const bool bounds_error = seed % 5 == 1 || seed % 5 == 4;
        if (!bounds_error)
            assert_near(actual.primitives, expected.primitives, 0.01 * expected.primitives);
        assert_near(actual.size.area, expected.size.area, bounds_error ? 2e-3 : 1e-5);
    }
}

static void curves_have_the_same_segments(void **state)
{
    (void)state;
    for (int seed = 0; seed < 100; seed++) {
        make_spline(&(fp_test_random){seed}, seed % 3 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, 2, 6,
                    &positions);
        const GLenum method = seed % 2 ? GLU_PATH_LENGTH : GLU_DOMAIN_DISTANCE;
        const summary expected = tessellate(&their_nurbs, CURVE, method, seed);
        const summary actual = tessellate(&our_nurbs, CURVE, method, seed);
        assert_int_equal(actual.primitives, expected.primitives);
        assert_near(actual.size.length, expected.size.length, 1e-4);
    }
}

static void trimmed_surfaces_cover_the_same_area(void **state)
{
    (void)state;
    for (int seed = 0; seed < 100; seed++) {
        make_spline(&(fp_test_random){seed}, seed % 2 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, 2, 5,
                    &positions);
        const summary expected = tessellate(&their_nurbs, TRIMMED, GLU_PATH_LENGTH, seed);
        const summary actual = tessellate(&our_nurbs, TRIMMED, GLU_PATH_LENGTH, seed);
        assert_near(actual.size.area, expected.size.area, 0.015 * expected.size.area);
    }
}

static GLUnurbs *begin_square(const nurbs_library *glu)
{
    static GLfloat knots[] = {0, 0, 1, 1}, square[] = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0};
    GLUnurbs *nurbs = new_recorder(glu);
    glu->NurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 13);
    glu->BeginSurface(nurbs);
    glu->NurbsSurface(nurbs, 4, knots, 4, knots, 6, 3, square, 2, 2, GL_MAP2_VERTEX_3);
    return nurbs;
}

/* Returns the area that the trims leave. */
static double end_square(const nurbs_library *glu, GLUnurbs *nurbs)
{
    glu->EndSurface(nurbs);
    glu->DeleteNurbsRenderer(nurbs);
    assert_int_equal(recorded.error_count, 0);
    return fabs(measure_recording().area);
}

/* Cuts a hole whose loop ends `gap_u` and `gap_v` away from its start. */
static double cut_open_hole(const nurbs_library *glu, GLfloat gap_u, GLfloat gap_v)
{
    GLfloat loops[2][10] = {{0, 0, 1, 0, 1, 1, 0, 1, 0, 0},
                            {0.3f, 0.3f, 0.3f, 0.7f, 0.7f, 0.7f, 0.7f, 0.3f, 0.3f + gap_u, 0.3f + gap_v}};
    GLUnurbs *nurbs = begin_square(glu);
    for (int i = 0; i < 2; i++) {
        glu->BeginTrim(nurbs);
        glu->PwlCurve(nurbs, 5, loops[i], 2, GLU_MAP1_TRIM_2);
        glu->EndTrim(nurbs);
    }
    return end_square(glu, nurbs);
}

static void loops_that_stop_short_or_overshoot_are_no_error(void **state)
{
    (void)state;
    const GLfloat gaps[] = {1e-7f, 1e-5f, 3e-4f, 1e-2f};
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        const GLfloat gap = gaps[i];
        assert_near(cut_open_hole(&our_nurbs, gap, 0), cut_open_hole(&their_nurbs, gap, 0), 1e-5 + gap / 2);
        assert_near(cut_open_hole(&our_nurbs, -gap, gap), cut_open_hole(&their_nurbs, -gap, gap),
                    1e-5 + gap / 2);
    }
}

static double trim_with_type(const nurbs_library *glu, GLenum type)
{
    GLfloat knots[] = {0, 0, 1, 2, 3, 3};
    GLfloat points[4][4] = {{0.1f, 0.1f, 2, 4}, {0.9f, 0.1f, 2, 4}, {0.9f, 0.9f, 2, 4}, {0.1f, 0.1f, 2, 4}};
    GLUnurbs *nurbs = begin_square(glu);
    glu->BeginTrim(nurbs);
    glu->NurbsCurve(nurbs, 6, knots, 4, points[0], 2, type);
    glu->EndTrim(nurbs);
    return end_square(glu, nurbs);
}

static void curves_of_gl_types_trim_too(void **state)
{
    (void)state;
    const GLenum types[] = {GL_MAP1_VERTEX_3, GL_MAP1_VERTEX_4, GL_MAP1_TEXTURE_COORD_2};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        const double expected = trim_with_type(&their_nurbs, types[i]);
        assert_true(expected > 0);
        assert_near(trim_with_type(&our_nurbs, types[i]), expected, 1e-5);
    }
}

static bool is_trimmed(int seed)
{
    return seed >= PICTURES / 2;
}

/* Lit, coloured and in perspective, with the default properties. */
static void paint(const side *gl, const nurbs_library *glu, int seed, fp_picture *picture)
{
    fp_test_random random = {seed};
    make_spline(&random, seed % 2 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, 3, 4, &positions);
    colors = positions;
    colors.type = GL_MAP2_COLOR_4;
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    const GLenum switches[] = {GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_AUTO_NORMAL};
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        gl->Enable(switches[i]);
    gl->Lightfv(GL_LIGHT0, GL_DIFFUSE, (GLfloat[]){0.3f, 0.3f, 0.9f, 1});
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadIdentity();
    gl->glu.Perspective(25, 1, 1, 5);
    gl->MatrixMode(GL_MODELVIEW);
    gl->PushMatrix();
    gl->glu.LookAt(fp_test_random_double(&random, 1, 2), 0.8, 3, 1.5, 1.5, 0.15, 0, 1, 0);
    GLUnurbs *nurbs = glu->NewNurbsRenderer();
    glu->BeginSurface(nurbs);
    send_surface(glu, nurbs, &colors);
    send_surface(glu, nurbs, &positions);
    /* At this tolerance libGLU makes a square of a circle. */
    if (is_trimmed(seed))
        send_trims(glu, nurbs, seed, false);
    glu->EndSurface(nurbs);
    glu->DeleteNurbsRenderer(nurbs);
    gl->PopMatrix();
    assert_true(fp_picture_create(picture, SIZE, SIZE));
    gl->ReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    assert_int_equal(gl->GetError(), GL_NO_ERROR);
    assert_false(fp_picture_is_blank(picture));
}

static void pictures_match(void **state)
{
    (void)state;
    fp_picture expected[PICTURES];
    for (int seed = 0; seed < PICTURES; seed++)
        paint(&mesa, &their_nurbs, seed, &expected[seed]);
    fp_mesa *host = fp_test_open_mesa(FP_MESA_CORE_3_3, SIZE, SIZE);
    fixpipe_context *context = fixpipe_create_context(NULL);
    assert_true(context && fixpipe_make_current(context) && fixpipe_attach(fp_mesa_proc));
    for (int seed = 0; seed < PICTURES; seed++) {
        fp_picture actual;
        paint(&ours, &our_nurbs, seed, &actual);
        const fp_picture_tolerance tolerance = {is_trimmed(seed) ? 16 : 8, 1};
        const size_t differing = fp_picture_compare(&expected[seed], &actual, tolerance, NULL).pixels;
        assert_in_range(differing, 0, SIZE * SIZE / (is_trimmed(seed) ? 400 : 1000));
        fp_picture_free(&actual);
        fp_picture_free(&expected[seed]);
    }
    fixpipe_destroy_context(context);
    fp_mesa_close(host);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_surfaces_have_as_many_triangles_and_the_same_area),
        cmocka_unit_test(curves_have_the_same_segments),
        cmocka_unit_test(trimmed_surfaces_cover_the_same_area),
        cmocka_unit_test(loops_that_stop_short_or_overshoot_are_no_error),
        cmocka_unit_test(curves_of_gl_types_trim_too),
        cmocka_unit_test(pictures_match),
    };
    return cmocka_run_group_tests(tests, load_libglu, close_mesa);
}
