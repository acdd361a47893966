/* The tessellator's interface: callbacks, properties, errors and recovery. */
#include "support/test.h"

#include <GL/glu.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

static GLUtesselator *tess;
static char calls[1024];
static GLdouble square[4][3] = {{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}};
static char names[4][2] = {"a", "b", "c", "d"};

static void note(const char *text)
{
    const size_t used = strlen(calls);
    assert_in_range(snprintf(calls + used, sizeof calls - used, "%s", text), 0, sizeof calls - used - 1);
}

#define assert_calls(expected)                \
    do {                                      \
        assert_string_equal(calls, expected); \
        calls[0] = 0;                         \
    } while (0)

static void GLAPIENTRY on_begin(GLenum mode)
{
    note(mode == GL_TRIANGLES ? "T(" : mode == GL_TRIANGLE_FAN ? "F(" : mode == GL_LINE_LOOP ? "L(" : "?(");
}

static void GLAPIENTRY on_vertex(void *name)
{
    note(name ? name : "0");
}

static void GLAPIENTRY on_end(void)
{
    note(")");
}

static void GLAPIENTRY on_flag(GLboolean flag)
{
    note(flag ? "+" : "-");
}

static void GLAPIENTRY on_error(GLenum error)
{
    char text[16];
    assert_true(snprintf(text, sizeof text, "E%u ", error % 1000) > 0);
    note(text);
}

static void GLAPIENTRY on_combine(const GLdouble coords[3], void *data[4], const GLfloat weights[4],
                                  void **made)
{
    double by_name[4] = {0, 0, 0, 0};
    for (int i = 0; i < 4; i++)
        by_name[*(char *)data[i] - 'a'] += weights[i];
    char text[128];
    assert_true(snprintf(text, sizeof text, "C(%g %g %g: %g %g %g %g)", coords[0], coords[1], coords[2],
                         by_name[0], by_name[1], by_name[2], by_name[3]) > 0);
    note(text);
    *made = "x";
}

static void GLAPIENTRY combine_nothing(const GLdouble coords[3], void *data[4], const GLfloat weights[4],
                                       void **made)
{
    (void)coords, (void)data, (void)weights, (void)made;
}

static void GLAPIENTRY begin_with(GLenum mode, void *data)
{
    note(data);
    on_begin(mode);
}

static void GLAPIENTRY vertex_with(void *name, void *data)
{
    note(data);
    on_vertex(name);
}

static void GLAPIENTRY end_with(void *data)
{
    note(data);
    on_end();
}

static void GLAPIENTRY flag_with(GLboolean flag, void *data)
{
    note(data);
    on_flag(flag);
}

static void GLAPIENTRY error_with(GLenum error, void *data)
{
    on_vertex(data);
    on_error(error);
}

static void GLAPIENTRY combine_with(const GLdouble coords[3], void *data[4], const GLfloat weights[4],
                                    void **made, void *polygon)
{
    note(polygon);
    on_combine(coords, data, weights, made);
}

static int create(void **state)
{
    (void)state;
    tess = gluNewTess();
    gluTessCallback(tess, GLU_TESS_BEGIN, (_GLUfuncptr)on_begin);
    gluTessCallback(tess, GLU_TESS_VERTEX, (_GLUfuncptr)on_vertex);
    gluTessCallback(tess, GLU_TESS_END, on_end);
    gluTessCallback(tess, GLU_TESS_ERROR, (_GLUfuncptr)on_error);
    calls[0] = 0;
    return tess == NULL;
}

static int destroy(void **state)
{
    (void)state;
    gluDeleteTess(tess);
    return calls[0] != 0;
}

static void vertices(GLdouble (*points)[3], const char *order)
{
    for (; *order; order++)
        gluTessVertex(tess, points[*order - 'a'], names[*order - 'a']);
}

static void polygon(GLdouble (*points)[3], const char *order)
{
    gluTessBeginPolygon(tess, "*");
    gluTessBeginContour(tess);
    vertices(points, order);
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
}

static void the_normal_orients_the_output(void **state)
{
    (void)state;
    polygon(square, "abcd");
    polygon(square, "adcb");
    assert_calls("F(abcd)F(adcb)");
    gluTessNormal(tess, 0, 0, 1);
    polygon(square, "adcb");
    gluTessNormal(tess, 0.5, 0, -1);
    polygon(square, "abc");
    assert_calls("F(abcd)T(acb)");
    gluTessNormal(tess, NAN, 0, -1);
    polygon(square, "abc");
    assert_calls("T(abc)");
    gluTessNormal(tess, 1, 0, 0);
    polygon(square, "abcd");
    assert_calls("");
}

static void edge_flags_come_first_and_then_at_changes(void **state)
{
    (void)state;
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_flag);
    polygon(square, "abcd");
    assert_calls("T(+bc-db+da)");
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, GL_TRUE);
    polygon(square, "abcd");
    assert_calls("L(cdab)");
}

static void combine_gets_the_point_and_its_weights(void **state)
{
    (void)state;
    GLdouble bow[4][3] = {{0, 0, 0}, {4, 4, 4}, {2, 0, 0}, {0, 2, 0}};
    gluTessNormal(tess, 0, 0, 1);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_POSITIVE);
    polygon(bow, "abcd");
    assert_calls("E156 ");
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)combine_nothing);
    polygon(bow, "abcd");
    assert_calls("E156 ");
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    polygon(bow, "abcd");
    assert_calls("C(1 1 0.5: 0.375 0.125 0.25 0.25)T(xda)");
}

static void coincident_vertices_are_merged_with_or_without_combine(void **state)
{
    (void)state;
    GLdouble twice[4][3] = {{0, 0, 0}, {2, 0, 0}, {2, 0, 0}, {0, 2, 0}};
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_flag);
    polygon(twice, "abcd");
    assert_calls("T(+bda)");
    gluTessCallback(tess, GLU_TESS_COMBINE, (_GLUfuncptr)on_combine);
    polygon(twice, "abcd");
    assert_calls("C(2 0 0: 0 0.5 0.5 0)T(+xda)");
}

static void data_callbacks_come_before_plain_ones(void **state)
{
    (void)state;
    const _GLUfuncptr with_data[] = {(_GLUfuncptr)begin_with, (_GLUfuncptr)vertex_with,
                                     (_GLUfuncptr)end_with,   (_GLUfuncptr)error_with,
                                     (_GLUfuncptr)flag_with,  (_GLUfuncptr)combine_with};
    for (GLenum i = 0; i < COUNT_OF(with_data); i++)
        gluTessCallback(tess, GLU_TESS_BEGIN_DATA + i, with_data[i]);
    polygon(square, "aabd");
    assert_calls("*C(0 0 0: 1 0 0 0)*T(*+*b*d*x*)");
    gluTessBeginPolygon(tess, "*");
    gluTessEndContour(tess);
    gluTessEndPolygon(tess);
    gluTessProperty(tess, 0, 0);
    assert_calls("*E152 0E900 ");
    for (GLenum i = 0; i < COUNT_OF(with_data); i++)
        gluTessCallback(tess, GLU_TESS_BEGIN_DATA + i, NULL);
    polygon(square, "abc");
    assert_calls("T(abc)");
}

static void missing_calls_are_reported_and_made_up_for(void **state)
{
    (void)state;
    vertices(square, "abc");
    gluTessEndPolygon(tess);
    assert_calls("E151 E152 E154 T(abc)");
    vertices(square, "abc");
    polygon(square, "bcd");
    assert_calls("E151 E152 E154 E153 T(bcd)");
    gluTessEndPolygon(tess);
    gluTessBeginContour(tess);
    gluDeleteTess(tess);
    tess = NULL;
    assert_calls("E151 E151 E154 E153 ");
}

static void glu_1_1_calls_work(void **state)
{
    (void)state;
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, 1);
    gluBeginPolygon(tess);
    vertices(square, "abcd");
    gluNextContour(tess, GLU_INTERIOR);
    gluNextContour(tess, GLU_UNKNOWN);
    vertices(square, "abd");
    gluEndPolygon(tess);
    assert_calls("L(cdb)");
}

static double property(GLenum which)
{
    GLdouble value = -1;
    gluGetTessProperty(tess, which, &value);
    return value;
}

static void properties_refuse_bad_values(void **state)
{
    (void)state;
    assert_true(property(GLU_TESS_WINDING_RULE) == GLU_TESS_WINDING_ODD);
    assert_true(property(GLU_TESS_BOUNDARY_ONLY) == 0 && property(GLU_TESS_TOLERANCE) == 0);
    gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NEGATIVE);
    gluTessProperty(tess, GLU_TESS_TOLERANCE, 0.25);
    const double bad[] = {-1, 2, NAN, INFINITY, GLU_TESS_WINDING_ODD + 0.5, GLU_TESS_WINDING_ABS_GEQ_TWO + 1};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        gluTessProperty(tess, GLU_TESS_WINDING_RULE, bad[i]);
        gluTessProperty(tess, GLU_TESS_TOLERANCE, bad[i]);
        assert_calls("E901 E901 ");
    }
    assert_true(property(GLU_TESS_WINDING_RULE) == GLU_TESS_WINDING_NEGATIVE);
    assert_true(property(GLU_TESS_BOUNDARY_ONLY) == 0 && property(GLU_TESS_TOLERANCE) == 0.25);
    gluTessProperty(tess, GLU_TESS_BOUNDARY_ONLY, -7);
    assert_true(property(GLU_TESS_BOUNDARY_ONLY) == 1 && property(GLU_TESS_BEGIN) == 0);
    gluTessCallback(tess, GLU_TESS_COMBINE_DATA + 1, on_end);
    assert_calls("E900 E900 ");
}

static void huge_coordinates_are_clamped_and_nan_is_dropped(void **state)
{
    (void)state;
    GLdouble points[4][3] = {{0, 0, 0}, {INFINITY, 0, 0}, {1, 1, NAN}, {0, 2e150, 0}};
    polygon(points, "abcd");
    assert_calls("E155 E155 E155 T(abd)");
    assert_true(isinf(points[1][0]));
}

static void null_pointers_and_empty_polygons_do_nothing(void **state)
{
    (void)state;
    gluGetTessProperty(tess, GLU_TESS_TOLERANCE, NULL);
    gluTessVertex(tess, NULL, NULL);
    gluTessVertex(NULL, square[0], NULL);
    gluTessCallback(NULL, GLU_TESS_END, on_end);
    gluTessProperty(NULL, GLU_TESS_TOLERANCE, 0);
    gluTessNormal(NULL, 0, 0, 1);
    gluBeginPolygon(NULL);
    gluEndPolygon(NULL);
    const char *const empty[] = {"", "a", "ab", "aaaa", "abab"};
    for (size_t i = 0; i < COUNT_OF(empty); i++)
        polygon(square, empty[i]);
    assert_calls("");
}

static void GLAPIENTRY end_and_go_on(void)
{
    gluTessCallback(tess, GLU_TESS_END, on_end);
    polygon(square, "bcd");
}

static void a_callback_may_tessellate(void **state)
{
    (void)state;
    gluTessCallback(tess, GLU_TESS_END, end_and_go_on);
    polygon(square, "abc");
    assert_calls("T(abcT(bcd)");
}

/* Programs often do this to get plain triangles. Only __stdcall on 32-bit Windows forbids it. */
static void a_callback_may_leave_out_its_parameters(void **state)
{
    (void)state;
#if defined(_WIN32) && !defined(_WIN64)
    gluTessCallback(tess, GLU_TESS_END_DATA, (_GLUfuncptr)on_vertex);
    polygon(square, "abc");
    assert_calls("T(abc*");
#else
    gluTessCallback(tess, GLU_TESS_EDGE_FLAG, on_end);
    gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    polygon(square, "abd");
    assert_calls("T()bda)");
#endif
}

int main(void)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, create, destroy)
    const struct CMUnitTest tests[] = {
        TEST(the_normal_orients_the_output),
        TEST(edge_flags_come_first_and_then_at_changes),
        TEST(combine_gets_the_point_and_its_weights),
        TEST(coincident_vertices_are_merged_with_or_without_combine),
        TEST(data_callbacks_come_before_plain_ones),
        TEST(missing_calls_are_reported_and_made_up_for),
        TEST(glu_1_1_calls_work),
        TEST(properties_refuse_bad_values),
        TEST(huge_coordinates_are_clamped_and_nan_is_dropped),
        TEST(null_pointers_and_empty_polygons_do_nothing),
        TEST(a_callback_may_tessellate),
        TEST(a_callback_may_leave_out_its_parameters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
