/* The NURBS calls: properties, callbacks, errors, bad input, and what they do to GL. */
#include "support/allocations.h"
#include "unit/glu/nurbs_harness.h"

#include <math.h>
#include <string.h>

#define IN_A_CONTEXT(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)
#define E(number) GLU_NURBS_ERROR##number

static const nurbs_library *const glu = &our_nurbs;
static GLfloat ends[] = {0, 0, 1, 1};
static GLfloat square[] = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0};
static GLfloat outline[] = {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
static spline positions;

static void expect_errors(const char *name, const GLenum expected[2])
{
    const int count = !!expected[0] + !!expected[1];
    if (recorded.error_count != count || memcmp(recorded.errors, expected, count * sizeof(GLenum)) != 0)
        fail_msg("%s: %d errors, from %u on", name, recorded.error_count, recorded.errors[0]);
    recorded.error_count = 0;
}

static void send_square(GLUnurbs *nurbs, GLfloat *points, GLenum type)
{
    gluNurbsSurface(nurbs, 4, ends, 4, ends, 6, 3, points, 2, 2, type);
}

/* Brackets are the begins and ends: {} of surfaces, () of curves and [] of trims. */
static void call(GLUnurbs *nurbs, char letter)
{
    switch (letter) {
    case '{': gluBeginSurface(nurbs); break;
    case '}': gluEndSurface(nurbs); break;
    case '(': gluBeginCurve(nurbs); break;
    case ')': gluEndCurve(nurbs); break;
    case '[': gluBeginTrim(nurbs); break;
    case ']': gluEndTrim(nurbs); break;
    case 's': send_square(nurbs, square, GL_MAP2_VERTEX_3); break;
    case 'n': send_square(nurbs, square, GL_MAP2_NORMAL); break;
    case 'i': send_square(nurbs, square, GL_MAP2_INDEX); break;
    case 'x': send_square(nurbs, square, GL_MAP1_VERTEX_3); break;
    case '0': send_square(nurbs, NULL, GL_MAP2_VERTEX_3); break;
    case 'c': gluNurbsCurve(nurbs, 4, ends, 3, square, 2, GL_MAP1_VERTEX_3); break;
    case '1': gluNurbsCurve(nurbs, 4, ends, 3, square, 2, GL_MAP1_INDEX); break;
    case 'y': gluNurbsCurve(nurbs, 4, ends, 3, square, 2, GL_MAP2_VERTEX_3); break;
    case '-': gluNurbsCurve(nurbs, 4, ends, -3, square, 2, GL_MAP1_VERTEX_3); break;
    case 't':
        gluNurbsCurve(nurbs, 7, (GLfloat[]){0, 0, 1, 2, 3, 4, 4}, 2, outline, 2, GLU_MAP1_TRIM_2);
        break;
    case 'p': gluPwlCurve(nurbs, 5, outline, 2, GLU_MAP1_TRIM_2); break;
    default: gluPwlCurve(nurbs, -1, outline, 2, GLU_MAP1_TRIM_2); break;
    }
}

static void calls_out_of_place_are_reported(void **state)
{
    (void)state;
    const struct {
        const char *calls;
        bool draws;
        GLenum errors[2];
    } cases[] = {
        {"s", true, {0}},          {"c", true, {0}},
        {"{}", false, {0}},        {"{n}", false, {0}},
        {"{isn}", true, {0}},      {"{[p]s}", true, {0}},
        {"{s[t]}", true, {0}},     {"{s[(t)]}", true, {0}},
        {"(c(c)", true, {E(6)}},   {")", false, {E(7)}},
        {"()", false, {E(9)}},     {"{s[p}", true, {E(12)}},
        {"}", false, {E(13)}},     {"{s[p1]}", false, {E(14)}},
        {"[", false, {E(15)}},     {"{s[[", false, {E(16), E(18)}},
        {"{s]}", true, {E(17)}},   {"{s[]}", false, {E(18)}},
        {"{sp}", true, {E(19)}},   {"(t)", false, {E(22)}},
        {"{s{", true, {E(27)}},    {"{s[q]}", false, {E(33), E(18)}},
        {"(c-)", false, {E(34)}},  {"{sx}", false, {E(35)}},
        {"(y)", false, {E(35)}},   {"{0}", false, {E(36)}},
        {"{0}{s}", true, {E(36)}}, {"0s", true, {E(36)}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ptrdiff_t held = fp_test_held_bytes();
        GLUnurbs *nurbs = new_recorder(glu);
        for (const char *letter = cases[i].calls; *letter; letter++) {
            call(nurbs, *letter);
            call(NULL, *letter);
        }
        gluDeleteNurbsRenderer(nurbs);
        expect_errors(cases[i].calls, cases[i].errors);
        assert_int_equal(recorded.corner_count > 0, cases[i].draws);
        assert_int_equal(fp_test_held_bytes(), held);
    }
}

static void bad_knots_are_reported(void **state)
{
    (void)state;
    struct {
        int order, count;
        GLfloat knots[8];
        GLenum error;
    } cases[] = {{0, 2, {0, 1}, E(1)},          {25, 50, {0}, E(1)},
                 {2, 3, {0, 1, 2}, E(2)},       {2, -4, {0}, E(2)},
                 {2, 4, {0, 1, 1, 2}, E(3)},    {2, 4, {1, 0, 2, 3}, E(4)},
                 {2, 5, {0, 0, 0, 1, 1}, E(5)}, {2, 4, {0, 0, 1, INFINITY}, E(32)},
                 {2, 4, {0, NAN, 1, 1}, E(32)}};
    GLUnurbs *nurbs = new_recorder(glu);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        gluNurbsCurve(nurbs, cases[i].count, cases[i].knots, 3, square, cases[i].order, GL_MAP1_VERTEX_3);
        gluNurbsSurface(nurbs, 4, ends, cases[i].count, cases[i].knots, 6, 3, square, 2, cases[i].order,
                        GL_MAP2_VERTEX_3);
        expect_errors("knots", (GLenum[]){cases[i].error, cases[i].error});
    }
    gluDeleteNurbsRenderer(nurbs);
    assert_int_equal(recorded.sample_count, 0);
}

static void bad_loops_are_errors_only_if_nothing_is_left(void **state)
{
    (void)state;
    struct {
        const char *name;
        bool has_outline;
        int count;
        GLfloat points[10];
        GLenum error;
        double area;
    } cases[] = {
        {"open", false, 3, {0, 0, 1, 0, 1, 1}, 0, 0.5},
        {"open, with no area", false, 2, {0, 0, 1, 1}, E(31), 0},
        {"end that overshoots",
         false,
         5,
         {0.2f, 0.2f, 0.8f, 0.2f, 0.8f, 0.8f, 0.3f, 0.8f, 0.3f, 0.1f},
         0,
         0.3},
        {"hole whose end overshoots",
         true,
         5,
         {0.2f, 0.2f, 0.2f, 0.8f, 0.8f, 0.8f, 0.8f, 0.3f, 0.1f, 0.3f},
         0,
         0.7},
        {"nearly closed", false, 4, {0, 0, 1, 0, 1, 1, 0, 1e-6f}, 0, 0.5},
        {"repeated point", false, 5, {0, 0, 1, 0, 1, 0, 1, 1, 0, 0}, 0, 0.5},
        {"hole on the edge", true, 4, {0, 0, 0.5f, 0.5f, 1, 0, 0, 0}, 0, 0.75},
        {"hole in nothing", false, 4, {0, 0, 1, 1, 1, 0, 0, 0}, E(28), 0},
        {"hole that runs the wrong way", true, 4, {0.2f, 0.2f, 0.8f, 0.2f, 0.5f, 0.7f, 0.2f, 0.2f}, 0, 1},
        {"bow tie", false, 5, {0.1f, 0.1f, 0.9f, 0.7f, 0.9f, 0.1f, 0.1f, 0.3f, 0.1f, 0.1f}, 0, 0.02},
        {"NaN", true, 4, {0, 0, NAN, 0, 1, 1, 0, 0}, E(18), 0},
        {"huge", false, 4, {-3e38f, -3e38f, 3e38f, -3e38f, 0, 3e38f, -3e38f, -3e38f}, 0, 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLUnurbs *nurbs = new_recorder(glu);
        for (const char *letter = cases[i].has_outline ? "{s[p][" : "{s["; *letter; letter++)
            call(nurbs, *letter);
        gluPwlCurve(nurbs, cases[i].count, cases[i].points, 2, GLU_MAP1_TRIM_2);
        gluEndTrim(nurbs);
        gluEndSurface(nurbs);
        gluDeleteNurbsRenderer(nurbs);
        expect_errors(cases[i].name, (GLenum[]){cases[i].error, 0});
        assert_near(measure_recording().area, cases[i].area, 1e-5);
    }
}

static void properties_keep_valid_values(void **state)
{
    (void)state;
    const struct {
        GLenum property;
        GLfloat initial, other;
        GLenum refusal;
    } cases[] = {{GLU_NURBS_MODE, GLU_NURBS_RENDERER, GLU_NURBS_TESSELLATOR, GLU_INVALID_ENUM},
                 {GLU_DISPLAY_MODE, GLU_FILL, GLU_OUTLINE_PATCH, GLU_INVALID_VALUE},
                 {GLU_SAMPLING_METHOD, GLU_PATH_LENGTH, GLU_DOMAIN_DISTANCE, GLU_INVALID_VALUE},
                 {GLU_AUTO_LOAD_MATRIX, 1, 0, 0},
                 {GLU_CULLING, 0, 1, 0},
                 {GLU_SAMPLING_TOLERANCE, 50, 2.5f, 0},
                 {GLU_PARAMETRIC_TOLERANCE, 0.5f, 3, 0},
                 {GLU_U_STEP, 100, 7, 0},
                 {GLU_V_STEP, 100, 8, 0}};
    GLUnurbs *fresh = gluNewNurbsRenderer(), *nurbs = new_recorder(glu);
    GLfloat value;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        gluGetNurbsProperty(fresh, cases[i].property, &value);
        assert_near(value, cases[i].initial, 0);
        gluNurbsProperty(nurbs, cases[i].property, cases[i].other);
        if (cases[i].refusal)
            gluNurbsProperty(nurbs, cases[i].property, NAN);
        expect_errors("property", (GLenum[]){cases[i].refusal, 0});
        gluGetNurbsProperty(nurbs, cases[i].property, &value);
        assert_near(value, cases[i].other, 0);
    }
    gluNurbsProperty(nurbs, GLU_FILL, 1);
    gluGetNurbsProperty(nurbs, GLU_CULLING, NULL);
    expect_errors("no property", (GLenum[]){GLU_INVALID_ENUM, GLU_INVALID_VALUE});
    gluNurbsCallback(nurbs, GLU_TESS_BEGIN, NULL);
    gluLoadSamplingMatrices(nurbs, NULL, NULL, NULL);
    expect_errors("no callback", (GLenum[]){GLU_INVALID_ENUM, GLU_INVALID_VALUE});
    gluDeleteNurbsRenderer(fresh);
    gluDeleteNurbsRenderer(nurbs);
}

static void GLAPIENTRY count_begin(GLenum mode, void *counts)
{
    ((int *)counts)[0] += mode == GL_LINE_STRIP;
}

static void GLAPIENTRY count_numbers(const GLfloat *numbers, void *counts)
{
    ((int *)counts)[1] += numbers[0] == 0;
}

static void GLAPIENTRY count_end(void *counts)
{
    ((int *)counts)[2]++;
}

static void data_callbacks_replace_the_plain_ones(void **state)
{
    (void)state;
    int counts[3] = {0};
    GLUnurbs *nurbs = new_recorder(glu);
    gluNurbsCallbackDataEXT(nurbs, counts);
    gluNurbsCallback(nurbs, GLU_NURBS_BEGIN_DATA, (_GLUfuncptr)count_begin);
    for (GLenum which = GLU_NURBS_VERTEX_DATA; which <= GLU_NURBS_TEXTURE_COORD_DATA; which++)
        gluNurbsCallback(nurbs, which, (_GLUfuncptr)count_numbers);
    gluNurbsCallback(nurbs, GLU_NURBS_END_DATA, (_GLUfuncptr)count_end);
    const GLenum types[] = {GL_MAP1_VERTEX_3, GL_MAP1_NORMAL, GL_MAP1_COLOR_4, GL_MAP1_TEXTURE_COORD_1};
    gluBeginCurve(nurbs);
    for (size_t i = 0; i < COUNT_OF(types); i++)
        gluNurbsCurve(nurbs, 4, ends, 3, square, 2, types[i]);
    gluEndCurve(nurbs);
    assert_array_near(counts, ((int[]){1, 4 * 4, 1}), 3, 0);
    assert_int_equal(recorded.sample_count, 0);
    gluNurbsCallback(nurbs, GLU_NURBS_VERTEX_DATA, NULL);
    call(nurbs, 'c');
    assert_int_equal(recorded.sample_count, 4);
    gluDeleteNurbsRenderer(nurbs);
}

static void GLAPIENTRY count_vertex(const GLfloat *position, void *count)
{
    (void)position;
    ++*(long *)count;
}

static void extreme_input_takes_bounded_work(void **state)
{
    (void)state;
    const struct {
        GLfloat tolerance, x, w;
        long most;
    } cases[] = {{1e-30f, 1, 1, 1 << 22}, {50, 3e38f, 1, 1 << 22}, {50, INFINITY, 1, 1 << 22},
                 {0, 1, 1, 20},           {NAN, 1, 1, 20},         {50, NAN, 1, 200},
                 {50, 1, 0, 30000},       {50, 1, -1, 30000}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLfloat points[] = {0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 1, cases[i].x, 1, 0, cases[i].w};
        long count = 0;
        GLUnurbs *nurbs = new_recorder(glu);
        gluNurbsCallback(nurbs, GLU_NURBS_NORMAL, NULL);
        gluNurbsCallback(nurbs, GLU_NURBS_VERTEX_DATA, (_GLUfuncptr)count_vertex);
        gluNurbsCallbackData(nurbs, &count);
        gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, cases[i].tolerance);
        gluNurbsSurface(nurbs, 4, ends, 4, ends, 8, 4, points, 2, 2, GL_MAP2_VERTEX_4);
        gluDeleteNurbsRenderer(nurbs);
        assert_in_range(count, 6, cases[i].most);
    }
}

/* Its two holes cross. */
static void draw_ring(GLUnurbs *nurbs)
{
    gluBeginSurface(nurbs);
    send_surface(glu, nurbs, &positions);
    send_loop(glu, nurbs, (loop){{1.5, 1.5}, 0.45, 0, 0});
    send_loop(glu, nurbs, (loop){{1.5, 1.5}, -0.2, 7, 1});
    send_loop(glu, nurbs, (loop){{1.7, 1.5}, -0.2, 7, 2});
    gluEndSurface(nurbs);
}

static void any_allocation_may_fail(void **state)
{
    (void)state;
    make_spline(&(fp_test_random){3}, GL_MAP2_VERTEX_3, 3, 4, &positions);
    fp_test_fail_allocation(1);
    assert_null(gluNewNurbsRenderer());
    GLUnurbs *nurbs = new_recorder(glu);
    const size_t before = fp_test_allocations();
    draw_ring(nurbs);
    const size_t count = fp_test_allocations() - before;
    const ptrdiff_t held = fp_test_held_bytes();
    assert_true(count > 10);
    for (size_t which = 1; which <= count; which++) {
        clear_recording();
        fp_test_fail_allocation(which);
        draw_ring(nurbs);
        assert_true(recorded.error_count > 0);
        assert_int_equal(recorded.errors[0], GLU_OUT_OF_MEMORY);
        assert_int_equal(recorded.sample_count, 0);
        assert_int_equal(fp_test_held_bytes(), held);
    }
    gluDeleteNurbsRenderer(nurbs);
}

static int open_context(void **state)
{
    *state = fixpipe_create_context(NULL);
    fixpipe_make_current(*state);
    glViewport(0, 0, 256, 256);
    glOrtho(0, 4, 0, 4, -1, 1);
    return *state == NULL;
}

static int close_context(void **state)
{
    const GLenum error = glGetError();
    fixpipe_destroy_context(*state);
    return error != GL_NO_ERROR;
}

/* Calls list 1, and measures it in the object's units. */
static measure measure_list(void)
{
    static GLfloat buffer[100000];
    glFeedbackBuffer(COUNT_OF(buffer), GL_3D, buffer);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    const GLint count = glRenderMode(GL_RENDER);
    clear_recording();
    for (const GLfloat *next = buffer; next < buffer + count;) {
        const bool is_polygon = *next == GL_POLYGON_TOKEN;
        record_begin(is_polygon ? GL_TRIANGLES : GL_LINE_STRIP);
        next += 1 + is_polygon;
        for (int i = 0; i < 2 + is_polygon; i++, next += 3)
            record_vertex((GLfloat[]){next[0] / 64, next[1] / 64, 0});
    }
    return measure_recording();
}

static void lists_draw_with_no_crack_and_leave_the_state(void **state)
{
    (void)state;
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 10);
    glPolygonMode(GL_FRONT, GL_POINT);
    glEnable(GL_MAP2_VERTEX_4);
    glMapGrid2f(3, 0, 1, 5, 0, 1);
    for (int seed = 0; seed < 20; seed++) {
        make_spline(&(fp_test_random){seed}, GL_MAP2_VERTEX_3, 2, 5, &positions);
        gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, seed % 5 ? GLU_FILL : GLU_OUTLINE_POLYGON);
        glNewList(1, GL_COMPILE);
        gluBeginSurface(nurbs);
        send_surface(glu, nurbs, &positions);
        const measure expected =
            seed % 2 ? send_loop(glu, nurbs, (loop){{1.5, 1.5}, 0.45, 8, seed}) : (measure){1, 4};
        gluEndSurface(nurbs);
        glEndList();
        const measure drawn = measure_list();
        if (seed % 5) {
            assert_near(drawn.area, expected.area, 1e-5);
            assert_near(drawn.length, expected.length, 1e-4);
        } else {
            assert_int_equal(recorded.corners_each, 2);
            assert_true(drawn.length > 4 * expected.length);
        }
    }
    gluDeleteNurbsRenderer(nurbs);
    GLint values[2];
    glGetIntegerv(GL_POLYGON_MODE, values);
    assert_array_near(values, ((GLint[]){GL_POINT, GL_FILL}), 2, 0);
    glGetIntegerv(GL_MAP2_GRID_SEGMENTS, values);
    assert_array_near(values, ((GLint[]){3, 5}), 2, 0);
    glGetIntegerv(GL_ATTRIB_STACK_DEPTH, values);
    assert_int_equal(values[0], 0);
    assert_true(glIsEnabled(GL_MAP2_VERTEX_4) && !glIsEnabled(GL_MAP2_VERTEX_3));
}

static void sampling_follows_the_matrices_unless_they_are_given(void **state)
{
    (void)state;
    GLUnurbs *nurbs = new_recorder(glu);
    glScalef(1, 10, 1);
    call(nurbs, 'c');
    assert_int_equal(recorded.corner_count / 2, 1 + 100 / 50);
    clear_recording();
    gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_TRUE);
    call(nurbs, 'c');
    assert_int_equal(recorded.corner_count / 2, 1 + 640 / 50);
    gluDeleteNurbsRenderer(nurbs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(calls_out_of_place_are_reported),
        cmocka_unit_test(bad_knots_are_reported),
        cmocka_unit_test(bad_loops_are_errors_only_if_nothing_is_left),
        cmocka_unit_test(properties_keep_valid_values),
        cmocka_unit_test(data_callbacks_replace_the_plain_ones),
        cmocka_unit_test(extreme_input_takes_bounded_work),
        cmocka_unit_test(any_allocation_may_fail),
        IN_A_CONTEXT(lists_draw_with_no_crack_and_leave_the_state),
        IN_A_CONTEXT(sampling_follows_the_matrices_unless_they_are_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
