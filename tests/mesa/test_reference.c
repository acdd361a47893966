/* The harness itself: the reference really is Mesa, and the comparison can fail. */
#include "mesa/capture.h"

#include "cli/reference/library.h"
#include "support/reference.h"

#include <math.h>
#include <string.h>

static void the_reference_is_mesa_and_libglu(void **state)
{
    (void)state;
    assert_contains((const char *)mesa.GetString(GL_VERSION), "Mesa");
    assert_contains(fp_reference_file_of((fp_reference_proc)mesa.glu.Project), "libGLU.so");
#define ASSERT_DISTINCT(type, name, parameters) assert_true(mesa.name &&mesa.name != ours.name);
    FP_EACH_COMMAND(ASSERT_DISTINCT)
#define ASSERT_DISTINCT_GLU(name) assert_true(mesa.glu.name &&mesa.glu.name != ours.glu.name);
    EACH_GLU_FUNCTION(ASSERT_DISTINCT_GLU)
}

static void calls_reach_only_their_own_side(void **state)
{
    const side *gl = *state;
    const side *other = gl == &mesa ? &ours : &mesa;
    gl->Translatef(0, 0, 7);
    gl->glu.Ortho2D(0, 4, 0, 4);
    GLfloat matrix[16];
    gl->GetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_near(matrix[0], 0.5, 0);
    assert_near(matrix[14], 7, 0);
    other->GetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_near(matrix[0], 1, 0);
    assert_near(matrix[14], 0, 0);
}

static fp_feedback moved_triangle(const side *gl, const double offset[3])
{
    gl->LoadIdentity();
    gl->Translated(offset[0], offset[1], offset[2]);
    start_feedback(gl, GL_3D);
    gl->Begin(GL_TRIANGLES);
    gl->Vertex2f(0, 0);
    gl->Vertex2f(0.5f, 0);
    gl->Vertex2f(0, 0.5f);
    gl->End();
    return finish_feedback(gl);
}

static void a_wrong_transform_fails_the_comparison(void **state)
{
    (void)state;
    static const double right[3] = {0};
    static const struct {
        double offset[3];
        const char *complaint;
    } wrong[] = {
        {{2 * PIXEL_TOLERANCE / (WINDOW_WIDTH / 2.0), 0, 0}, "x is"},
        {{0, 2 * PIXEL_TOLERANCE / (WINDOW_HEIGHT / 2.0), 0}, "y is"},
        {{0, 0, 2 * DEPTH_TOLERANCE / 0.5}, "z is"},
        {{5, 0, 0}, "missing in fixpipe"},
    };
    fp_feedback reference = moved_triangle(&mesa, right);
    fp_feedback_report report;
    assert_true(fp_feedback_compare(moved_triangle(&ours, right), reference, STRICT_TOLERANCE, &report));
    assert_int_equal(report.vertices, 3);
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_false(fp_feedback_compare(moved_triangle(&ours, wrong[i].offset), reference, STRICT_TOLERANCE,
                                         &report));
        assert_contains(report.message, wrong[i].complaint);
    }
}

static void the_comparison_names_what_differs(void **state)
{
    (void)state;
    static const float reference[] = {GL_PASS_THROUGH_TOKEN, 1, GL_POINT_TOKEN, 1, 2, 0.5f, 0, 0, 0, 1};
    static const struct {
        size_t index;
        float value;
        const char *complaint;
    } faults[] = {
        {1, 2, "passes 2 through"},
        {0, GL_POINT_TOKEN, "GL_PASS_THROUGH_TOKEN"},
        {2, GL_LINE_TOKEN, "malformed"},
        {2, GL_POLYGON_TOKEN, "malformed"},
        {2, NAN, "malformed"},
        {2, 1e30f, "malformed"},
        {3, NAN, "x is"},
        {4, INFINITY, "y is"},
        {7, 0.001f, "G is"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        float values[COUNT_OF(reference)];
        memcpy(values, reference, sizeof values);
        values[faults[i].index] = faults[i].value;
        fp_feedback_report report;
        assert_false(fp_feedback_compare((fp_feedback){values, COUNT_OF(values), GL_3D_COLOR},
                                         (fp_feedback){reference, COUNT_OF(reference), GL_3D_COLOR},
                                         STRICT_TOLERANCE, &report));
        assert_contains(report.message, faults[i].complaint);
    }
}

static void every_kind_of_context_opens(void **state)
{
    (void)state;
    static const char *const versions[] = {[FP_MESA_COMPATIBILITY] = "Mesa",
                                           [FP_MESA_CORE_3_3] = "Core Profile",
                                           [FP_MESA_GLES_3_0] = "OpenGL ES 3"};
    for (size_t kind = 0; kind < COUNT_OF(versions); kind++) {
        fp_mesa *context = fp_test_open_mesa((fp_mesa_kind)kind, 33, 17);
        assert_contains(fp_mesa_description(context), versions[kind]);
        GLint viewport[4];
        ((__typeof__(glGetIntegerv) *)fp_mesa_proc("glGetIntegerv"))(GL_VIEWPORT, viewport);
        assert_array_near(viewport, ((GLint[]){0, 0, 33, 17}), 4, 0);
        fp_mesa_close(context);
    }
}

static void a_missing_library_names_its_package(void **state)
{
    (void)state;
    fp_reference_error error;
    assert_null(fp_library_open("libabsent.so.1", "libabsent1", &error));
    assert_contains(error.message, "apt-get install libabsent1");
}

static void fixpipe_is_refused_as_the_reference(void **state)
{
    (void)state;
    fp_reference_error error;
    assert_null(fp_library_open(FIXPIPE_SHARED_LIBRARY, "", &error));
    assert_contains(error.message, "cannot be the reference");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(the_reference_is_mesa_and_libglu),
        ON_EACH_SIDE(calls_reach_only_their_own_side),
        SIDE_BY_SIDE(a_wrong_transform_fails_the_comparison),
        cmocka_unit_test(the_comparison_names_what_differs),
        cmocka_unit_test(every_kind_of_context_opens),
        cmocka_unit_test(a_missing_library_names_its_package),
        cmocka_unit_test(fixpipe_is_refused_as_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
