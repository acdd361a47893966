/* The vertex path: current state, long primitives, repeatable bits, and numbers that are not finite. */
#include "unit/gl/fixture.h"

#include "support/random.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { LONG = 50003 };

static float positions[LONG][3];
static GLuint indices[LONG];

static void every_vertex_form_gives_its_point(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    glScalef(0.25f, 0.25f, 0.25f);
    glBegin(GL_POINTS);
#define EACH_SIZE(suffix, type)                    \
    glVertex2##suffix(1, 2);                       \
    glVertex3##suffix(1, 2, 3);                    \
    glVertex4##suffix(2, 4, 6, 2);                 \
    glVertex2##suffix##v((const type[]){1, 2});    \
    glVertex3##suffix##v((const type[]){1, 2, 3}); \
    glVertex4##suffix##v((const type[]){3, 6, 9, 3})
    EACH_SIZE(s, GLshort);
    EACH_SIZE(i, GLint);
    EACH_SIZE(f, GLfloat);
    EACH_SIZE(d, GLdouble);
    glEnd();
    assert_int_equal(finish_feedback(), 24 * 3);
    for (size_t i = 0; i < 24; i++)
        assert_array_near(feedback + 3 * i, ((float[]){GL_POINT_TOKEN, 500, 450}), 3, 1e-4);
}

static void arrays_use_the_current_normal(void **state)
{
    (void)state;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, 0.8660254f, 0.5f);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, (float[2]){0});
    start_feedback(GL_3D_COLOR);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_feedback(GL_POINT_TOKEN, 400, 300, 0.5, 0.44, 0.44, 0.44, 1);
}

static void immediate_mode_ignores_enabled_arrays(void **state)
{
    (void)state;
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(2, GL_FLOAT, 0, (float[]){8, 9});
    glTexCoord2f(1, 2);
    start_feedback(GL_3D_COLOR_TEXTURE);
    draw_point(0, 0, 0);
    assert_feedback(GL_POINT_TOKEN, 400, 300, 0.5, 1, 1, 1, 1, 1, 2, 0, 1);
}

static void an_array_with_no_pointer_is_left_out_on_every_path(void **state)
{
    (void)state;
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, (float[]){0, 0});
    start_feedback(GL_2D);
    glDrawArrays(GL_POINTS, 0, 1);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 1);
    glEndList();
    glCallList(1);
    glBegin(GL_POINTS);
    glArrayElement(0);
    glEnd();
    assert_feedback(GL_POINT_TOKEN, 400, 300, GL_POINT_TOKEN, 400, 300, GL_POINT_TOKEN, 400, 300);
}

static void arrays_may_be_unaligned(void **state)
{
    (void)state;
    unsigned char bytes[1 + 2 * 17];
    memcpy(bytes + 1 + 17, (double[]){0.5, -0.5}, 16);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_DOUBLE, 17, bytes + 1);
    start_feedback(GL_2D);
    glDrawArrays(GL_POINTS, 1, 1);
    assert_feedback(GL_POINT_TOKEN, 600, 150);
}

static void nothing_comes_of_empty_primitives_and_stray_vertices(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        for (int i = 0; i < 2000; i++)
            glVertex2f(0, 0);
        glBegin(mode);
        glEnd();
        glDrawArrays(mode, 0, 8);
    }
    assert_int_equal(finish_feedback(), 0);
}

typedef enum way { IMMEDIATE, ARRAYS, ELEMENTS, ARRAY_ELEMENTS, WAYS } way;

static void draw_directly(way how, GLenum mode, int first, int count)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, positions);
    if (how == ARRAYS) {
        glDrawArrays(mode, first, count);
    } else if (how == ELEMENTS) {
        for (int i = 0; i < count; i++)
            indices[i] = first + i;
        glDrawElements(mode, count, GL_UNSIGNED_INT, indices);
    } else {
        glBegin(mode);
        for (int i = first; i < first + count; i++)
            how == IMMEDIATE ? glVertex3fv(positions[i]) : glArrayElement(i);
        glEnd();
    }
}

/* A `how` of WAYS or more draws the same way from a display list. Returns the size of the feedback. */
static GLint draw(int how, GLenum type, GLenum mode, int first, int count)
{
    start_feedback(type);
    if (how >= WAYS)
        glNewList(1, GL_COMPILE);
    draw_directly(how % WAYS, mode, first, count);
    if (how >= WAYS) {
        glEndList();
        glCallList(1);
    }
    return finish_feedback();
}

/* The vertex at a corner of the nth point, line or triangle. */
static int corner_of(GLenum mode, int n, int corner)
{
    static const int quad[2][3] = {{0, 1, 3}, {1, 2, 3}};
    static const int quad_strip[2][3] = {{2, 0, 3}, {0, 1, 3}};
    switch (mode) {
    case GL_LINES: return 2 * n + corner;
    case GL_TRIANGLES: return 3 * n + corner;
    case GL_TRIANGLE_STRIP: return n + (n % 2 && corner < 2 ? 1 - corner : corner);
    case GL_TRIANGLE_FAN: return corner ? n + corner : 0;
    case GL_QUADS: return n / 2 * 4 + quad[n % 2][corner];
    case GL_QUAD_STRIP: return n / 2 * 2 + quad_strip[n % 2][corner];
    case GL_POLYGON: return corner < 2 ? n + corner + 1 : 0;
    default: return (n + corner) % LONG;
    }
}

static void assert_long_primitive(int how, GLenum mode)
{
    static const int counts[] = {LONG,     LONG / 2, LONG,         LONG - 1,           LONG / 3,
                                 LONG - 2, LONG - 2, LONG / 4 * 2, (LONG / 2 - 1) * 2, LONG - 2};
    int corners = mode == GL_POINTS ? 1 : mode < GL_TRIANGLES ? 2 : 3;
    int header = corners == 3 ? 2 : 1;
    assert_int_equal(draw(how, GL_2D, mode, 0, LONG), counts[mode] * (header + 2 * corners));
    const float *value = feedback;
    for (int n = 0; n < counts[mode]; n++) {
        if (corners == 2)
            assert_near(*value, n == 0 || mode == GL_LINES ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN, 0);
        value += header;
        for (int corner = 0; corner < corners; corner++, value += 2)
            if (value[0] + 256 * value[1] != (float)corner_of(mode, n, corner))
                fail_msg("way %d, mode %u: corner %d of primitive %d is wrong", how, mode, corner, n);
    }
}

static void primitives_far_longer_than_a_batch_come_out_whole(void **state)
{
    (void)state;
    /* Each vertex's window position spells its number. */
    glViewport(0, 0, 256, 256);
    glOrtho(0, 256, 0, 256, -1, 1);
    for (int i = 0; i < LONG; i++)
        memcpy(positions[i], (float[3]){i & 255, i >> 8}, sizeof positions[i]);
    for (int how = 0; how < 2 * WAYS; how++)
        for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++)
            assert_long_primitive(how, mode);
}

static void a_long_polygons_outline_has_only_its_own_edges(void **state)
{
    (void)state;
    memset(positions, 0, sizeof positions);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int how = 0; how < 2 * WAYS; how++)
        assert_int_equal(draw(how, GL_2D, GL_POLYGON, 0, LONG), LONG * 5);
}

static void a_vertex_gives_the_same_bits_however_it_arrives(void **state)
{
    (void)state;
    enum { COUNT = 2500, POINT_SIZE = 13 };
    static float expected[COUNT][POINT_SIZE];
    fp_test_random random = {1};
    for (int i = 0; i < 3 * COUNT; i++)
        positions[i / 3][i % 3] = (float)fp_test_random_double(&random, -1, 1);
    gluPerspective(50, 1.3, 0.7, 90);
    gluLookAt(3, 4, 5, 0, 0, 0, 0, 1, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, (float[]){1, 2, 3, 1});
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
    glEnable(GL_TEXTURE_GEN_S);
    assert_int_equal(draw(IMMEDIATE, GL_4D_COLOR_TEXTURE, GL_POINTS, 0, COUNT), COUNT * POINT_SIZE);
    memcpy(expected, feedback, sizeof expected);
    for (int first = 0; first < 19; first++) {
        for (int how = 0; how < 2 * WAYS; how++) {
            int count = first % 2 ? COUNT - first : first + 1;
            assert_int_equal(draw(how, GL_4D_COLOR_TEXTURE, GL_POINTS, first, count), count * POINT_SIZE);
            assert_memory_equal(feedback, expected[first], count * sizeof expected[0]);
        }
        fixpipe_vertex_trace trace;
        float raster[4];
        fixpipe_trace_vertex((float[]){positions[first][0], positions[first][1], positions[first][2], 1},
                             &trace);
        glRasterPos3fv(positions[first]);
        glGetFloatv(GL_CURRENT_RASTER_POSITION, raster);
        assert_array_near(trace.window, expected[first] + 1, 3, 0);
        assert_array_near(raster, expected[first] + 1, 3, 0);
    }
}

static void a_vertex_that_is_not_finite_drops_only_its_primitives(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    glBegin(GL_LINE_STRIP);
    glVertex2f(NAN, 0);
    glVertex2f(0, 0);
    glVertex2f(1, 1);
    glVertex2f(0, INFINITY);
    glEnd();
    assert_int_equal(finish_feedback(), 5);
    assert_array_near(feedback + 1, ((float[]){400, 300, 800, 600}), 4, 0);
}

static void a_vertex_at_infinity_gives_a_direction(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    glBegin(GL_LINES);
    glVertex2f(0, 0);
    glVertex4f(2, 1, 0, 0);
    glEnd();
    assert_feedback(GL_LINE_RESET_TOKEN, 400, 300, 800, 450);
}

static void awkward_numbers(fp_test_random *random, float *values, int count)
{
    static const float numbers[] = {0,      0,      0,     1,      1,       -1,       0.5f,     -0.0f, 3,
                                    1e-44f, 1e-30f, 1e30f, -1e30f, FLT_MAX, -FLT_MAX, INFINITY, NAN};
    for (int i = 0; i < count; i++)
        values[i] = numbers[fp_test_random_int(random, 0, COUNT_OF(numbers) - 1)];
}

static void draw_awkwardly(fp_test_random *random, int round)
{
    float v[4];
    awkward_numbers(random, v, 4);
    glLoadIdentity();
    if (round % 7 == 0)
        glRotatef(v[0], v[1], v[2], v[3]);
    glClipPlane(GL_CLIP_PLANE0, (double[]){v[0], v[1], v[2], v[3]});
    (round % 3 ? glDisable : glEnable)(GL_CLIP_PLANE0);
    glLightfv(GL_LIGHT0, GL_POSITION, v);
    glRasterPos4fv(v);
    glBegin(round % 10);
    for (int i = 0; i < 6; i++) {
        awkward_numbers(random, v, 4);
        glNormal3fv(v + 1);
        glVertex4fv(v);
    }
    glEnd();
}

static void awkward_numbers_give_only_vertices_in_the_viewport(void **state)
{
    (void)state;
    fp_test_random random = {2};
    GLuint hits[8];
    glSelectBuffer(COUNT_OF(hits), hits);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    for (int round = 0; round < 20000; round++) {
        glRenderMode(GL_SELECT);
        draw_awkwardly(&random, round);
        start_feedback(GL_3D_COLOR);
        draw_awkwardly(&random, round);
        const float *end = feedback + finish_feedback();
        for (const float *value = feedback; value < end;) {
            int token = (int)*value++;
            int count = token == GL_POLYGON_TOKEN ? (int)*value++ : token == GL_POINT_TOKEN ? 1 : 2;
            for (; count > 0; count--, value += 7) {
                assert_near(value[0], 400, 400.5);
                assert_near(value[1], 300, 300.5);
                assert_array_near(value + 2, ((float[]){0.5f, 0.5f, 0.5f, 0.5f, 0.5f}), 5, 0.501);
            }
        }
    }
}

static void ext_vertex_array_takes_a_count_after_the_stride(void **state)
{
    (void)state;
    static const GLshort corners[] = {9, 9, 9, 1, -1, 9};
    glVertexPointerEXT(2, GL_SHORT, 3 * sizeof(GLshort), 2, corners);
    glEnable(GL_VERTEX_ARRAY_EXT);
    start_feedback(GL_2D);
    glDrawArraysEXT(GL_POINTS, 1, 1);
    assert_feedback(GL_POINT_TOKEN, 800, 0);
    assert_state(GL_VERTEX_ARRAY_COUNT_EXT, 0);
}

static void a_scalar_call_sets_the_first_of_a_vector(void **state)
{
    (void)state;
    GLfloat specular[4];
    glMaterialf(GL_FRONT, GL_SPECULAR, 0.5f);
    glGetMaterialfv(GL_FRONT, GL_SPECULAR, specular);
    assert_array_near(specular, ((double[]){0.5, 0, 0, 0}), 4, 0);
    glLightModelf(GL_LIGHT_MODEL_AMBIENT, 0.25f);
    assert_state(GL_LIGHT_MODEL_AMBIENT, 0.25, 0, 0, 0);
}

int run_vertices_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(every_vertex_form_gives_its_point),
        GL_TEST(arrays_use_the_current_normal),
        GL_TEST(immediate_mode_ignores_enabled_arrays),
        GL_TEST(an_array_with_no_pointer_is_left_out_on_every_path),
        GL_TEST(arrays_may_be_unaligned),
        GL_TEST(nothing_comes_of_empty_primitives_and_stray_vertices),
        GL_TEST(primitives_far_longer_than_a_batch_come_out_whole),
        GL_TEST(a_long_polygons_outline_has_only_its_own_edges),
        GL_TEST(a_vertex_gives_the_same_bits_however_it_arrives),
        GL_TEST(a_vertex_that_is_not_finite_drops_only_its_primitives),
        GL_TEST(a_vertex_at_infinity_gives_a_direction),
        GL_TEST(awkward_numbers_give_only_vertices_in_the_viewport),
        GL_TEST(ext_vertex_array_takes_a_count_after_the_stride),
        GL_TEST(a_scalar_call_sets_the_first_of_a_vector),
    };
    return cmocka_run_group_tests_name("vertices", tests, NULL, NULL);
}
