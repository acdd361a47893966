/* glGet in every type, and the attribute stacks. */
#include "unit/gl/fixture.h"

#include "gl/enum_list.h"

#include <math.h>

static GLint get_integer(GLenum name, int index)
{
    GLint values[16] = {0};
    glGetIntegerv(name, values);
    return values[index];
}

/* The four types agree, and write the same number of values. */
static bool check_in_every_type(GLenum name)
{
    enum { UNTOUCHED = 77, SIZE = 17 };
    GLdouble doubles[SIZE];
    GLfloat floats[SIZE];
    GLint ints[SIZE];
    GLboolean booleans[SIZE];
    for (int i = 0; i < SIZE; i++)
        doubles[i] = floats[i] = ints[i] = booleans[i] = UNTOUCHED;
    glGetDoublev(name, doubles);
    glGetFloatv(name, floats);
    glGetIntegerv(name, ints);
    glGetBooleanv(name, booleans);
    for (int i = 0; i < SIZE; i++) {
        assert_near(floats[i], (float)doubles[i], 0);
        assert_int_equal(booleans[i], doubles[i] == UNTOUCHED ? UNTOUCHED : doubles[i] != 0);
        bool scaled = fabs(ints[i] - doubles[i] * INT32_MAX) <= 1;
        bool all_bits = doubles[i] == UINT32_MAX;
        if (!scaled && !all_bits && fabs(ints[i] - doubles[i]) > 0.5)
            fail_msg("0x%04X is %d and %g", name, ints[i], doubles[i]);
    }
    return glGetError() == GL_NO_ERROR;
}

static void every_state_reads_alike_in_every_type(void **state)
{
    (void)state;
#define ENUM_VALUE(value, name) value,
    static const GLenum names[] = {FP_EACH_ENUM(ENUM_VALUE)};
    set_wiki_camera();
    glColor4f(0.25f, 0, 1, 0.5f);
    int answered = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        answered += check_in_every_type(names[i]);
    assert_true(answered > 100);
}

static void integers_are_rounded_and_saturated(void **state)
{
    (void)state;
    glLoadMatrixd((double[16]){2.6, -2.6, 0.4, 1e30, -1e30, NAN, INFINITY});
    static const GLint expected[] = {3, -3, 0, INT32_MAX, INT32_MIN, 0, INT32_MAX};
    for (int i = 0; i < (int)COUNT_OF(expected); i++)
        assert_int_equal(get_integer(GL_MODELVIEW_MATRIX, i), expected[i]);
}

static void colours_normals_and_depths_span_the_integers(void **state)
{
    (void)state;
    glColor4f(1, -1, 0.5f, 9);
    glNormal3f(0, 0, 1);
    assert_int_equal(get_integer(GL_CURRENT_COLOR, 0), INT32_MAX);
    assert_near(get_integer(GL_CURRENT_COLOR, 1), INT32_MIN, 1);
    assert_near(get_integer(GL_CURRENT_COLOR, 2), INT32_MAX / 2.0, 1);
    assert_int_equal(get_integer(GL_CURRENT_COLOR, 3), INT32_MAX);
    assert_int_equal(get_integer(GL_CURRENT_NORMAL, 2), INT32_MAX);
    assert_int_equal(get_integer(GL_DEPTH_RANGE, 0), 0);
    assert_int_equal(get_integer(GL_DEPTH_RANGE, 1), INT32_MAX);
}

static void integer_colours_and_normals_are_scaled(void **state)
{
    (void)state;
    glColor3ub(255, 51, 0);
    assert_state(GL_CURRENT_COLOR, 1, 0.2, 0, 1);
    glColor4us(65535, 0, 13107, 0);
    assert_state(GL_CURRENT_COLOR, 1, 0, 0.2, 0);
    glNormal3b(127, -128, 0);
    assert_state(GL_CURRENT_NORMAL, 1, -1, 1 / 255.0);
    glNormal3i(INT32_MIN, INT32_MAX, 0);
    assert_state(GL_CURRENT_NORMAL, -1, 1, 0);
    glTexCoord1s(300);
    assert_state(GL_CURRENT_TEXTURE_COORDS, 300, 0, 0, 1);
}

static void attribute_stacks_hold_16(void **state)
{
    (void)state;
    static const struct {
        void (*push)(GLbitfield);
        void (*pop)(void);
        GLenum depth, limit;
    } stacks[] = {{glPushAttrib, glPopAttrib, GL_ATTRIB_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH},
                  {glPushClientAttrib, glPopClientAttrib, GL_CLIENT_ATTRIB_STACK_DEPTH,
                   GL_MAX_CLIENT_ATTRIB_STACK_DEPTH}};
    for (size_t i = 0; i < COUNT_OF(stacks); i++) {
        assert_state(stacks[i].limit, 16);
        for (int depth = 1; depth <= 17; depth++) {
            stacks[i].push(GL_ALL_ATTRIB_BITS);
            assert_error(depth <= 16 ? GL_NO_ERROR : GL_STACK_OVERFLOW);
        }
        stacks[i].pop();
        assert_state(stacks[i].depth, 15);
    }
}

static void a_pop_restores_only_its_groups(void **state)
{
    (void)state;
    glPushAttrib(GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    glViewport(1, 2, 3, 4);
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    glPopAttrib();
    assert_false(glIsEnabled(GL_CULL_FACE));
    assert_state(GL_CULL_FACE_MODE, GL_FRONT);
    start_feedback(GL_2D);
    draw_point(0, 0, 0);
    assert_feedback(GL_POINT_TOKEN, 400, 300);
}

static void a_material_that_a_pop_stops_tracking_keeps_the_last_colour(void **state)
{
    (void)state;
    float diffuse[4];
    glPushAttrib(GL_CURRENT_BIT | GL_ENABLE_BIT);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0.25f, 0, 0);
    glPopAttrib();
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
    assert_near(diffuse[0], 0.25, 0);
    assert_state(GL_CURRENT_COLOR, 1, 1, 1, 1);
}

int run_queries_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(every_state_reads_alike_in_every_type),
        GL_TEST(integers_are_rounded_and_saturated),
        GL_TEST(colours_normals_and_depths_span_the_integers),
        GL_TEST(integer_colours_and_normals_are_scaled),
        GL_TEST(attribute_stacks_hold_16),
        GL_TEST(a_pop_restores_only_its_groups),
        GL_TEST(a_material_that_a_pop_stops_tracking_keeps_the_last_colour),
    };
    return cmocka_run_group_tests_name("queries", tests, NULL, NULL);
}
