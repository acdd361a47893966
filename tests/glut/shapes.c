/* GLUT's shapes against freeglut's. */
#define GL_GLEXT_PROTOTYPES
#include "glut/freeglut.h"
#include "glut/settings.h"

#include <limits.h>
#include <math.h>

typedef void (*drawing)(int side, bool is_solid);

#define SHAPE(name, ...) (is_solid ? ON(side, glutSolid##name) : ON(side, glutWire##name))(__VA_ARGS__)
#define DRAWING(function, name, ...)              \
    static void function(int side, bool is_solid) \
    {                                             \
        SHAPE(name, __VA_ARGS__);                 \
    }

static int slices, stacks;
static double size;

DRAWING(cube, Cube, size)
DRAWING(tetrahedron, Tetrahedron, )
DRAWING(octahedron, Octahedron, )
DRAWING(dodecahedron, Dodecahedron, )
DRAWING(icosahedron, Icosahedron, )
DRAWING(rhombic_dodecahedron, RhombicDodecahedron, )
DRAWING(sponge, SierpinskiSponge, stacks, (double[]){0.5, -0.25, 1}, size)
DRAWING(sphere, Sphere, size, slices, stacks)
DRAWING(cone, Cone, size, 2.5, slices, stacks)
DRAWING(cylinder, Cylinder, size, 2.5, slices, stacks)
DRAWING(torus, Torus, 0.4, size, slices, stacks)
DRAWING(teapot, Teapot, size)
DRAWING(teacup, Teacup, size)
DRAWING(teaspoon, Teaspoon, size)

/* Feedback has no normals, so they are turned into texture coordinates. */
static void show_normals(bool is_on)
{
    for (int i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        (is_on ? glEnable : glDisable)(GL_TEXTURE_GEN_S + i);
    }
}

static fp_feedback capture(drawing draw, int side, bool is_solid)
{
    start_feedback(side);
    draw(side, is_solid);
    return finish_feedback(side);
}

static void assert_same(fp_feedback ours, fp_feedback theirs, fp_feedback_distance tolerance)
{
    fp_feedback_report report;
    if (!fp_feedback_compare(ours, theirs, tolerance, &report))
        fail_msg("%d by %d, size %g: %s (at worst %g pixels, %g in an attribute)", slices, stacks, size,
                 report.message, report.largest.pixels, report.largest.attribute);
}

/* Returns how many numbers the solid gave. */
static size_t compare(drawing draw, double pixels, double normals)
{
    size_t count = 0;
    glLoadIdentity();
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 4; i++) {
        show_normals(i % 2);
        const fp_feedback ours = capture(draw, OURS, i / 2);
        assert_same(ours, capture(draw, THEIRS, i / 2),
                    (fp_feedback_distance){pixels, pixels / 1000, i % 2 ? normals : 1e-6});
        count = ours.count;
    }
    return count;
}

static void the_polyhedra_are_freegluts(void **state)
{
    (void)state;
    const drawing all[] = {cube, tetrahedron, octahedron, dodecahedron, icosahedron, rhombic_dodecahedron};
    size = 1.7;
    for (size_t i = 0; i < COUNT_OF(all); i++)
        assert_true(compare(all[i], 1e-3, 1e-6) > 0);
    for (stacks = -1; stacks < 4; stacks++)
        assert_int_equal(compare(sponge, 1e-3, 1e-6) > 0, stacks >= 0);
}

static void the_round_shapes_are_freegluts(void **state)
{
    (void)state;
    const drawing all[] = {sphere, cone, cylinder, torus};
    const int divisions[][2] = {{3, 2}, {4, 3}, {17, 9}, {40, 31}, {2, 2}, {0, 5}, {5, 0}};
    for (size_t i = 0; i < COUNT_OF(all) * COUNT_OF(divisions); i++) {
        slices = divisions[i / COUNT_OF(all)][0];
        stacks = divisions[i / COUNT_OF(all)][1];
        size = i % 3 ? 1.5 : -0.75;
        assert_int_equal(compare(all[i % COUNT_OF(all)], 1e-3, 1e-5) > 0, slices && stacks);
    }
}

/* Newell's teapot data rounds two of the knob's control points, which fixpipe computes exactly. */
static void the_teapot_and_cup_are_freegluts(void **state)
{
    (void)state;
    for (int i = 1; i < 3; i++) {
        size = i;
        assert_true(compare(teapot, 0.15, 0.02) > 0);
        assert_true(compare(teacup, 0.01, 1e-3) > 0);
    }
}

/* At the spoon's ends freeglut's normals are 0 / 0, or rounding noise. Ours are all of unit length. */
static void the_teaspoon_is_freegluts(void **state)
{
    (void)state;
    enum { TRIANGLE = 2 + 3 * 12 };
    size = 2;
    assert_true(compare(teaspoon, 0.01, INFINITY) > 0);
    const fp_feedback ours = capture(teaspoon, OURS, true), theirs = capture(teaspoon, THEIRS, true);
    size_t vertices = 0, alike = 0;
    for (; vertices < ours.count / TRIANGLE * 3; vertices++) {
        const size_t at = vertices / 3 * TRIANGLE + 2 + vertices % 3 * 12 + 8;
        const float *a = ours.values + at, *b = theirs.values + at;
        assert_near(a[0] * a[0] + a[1] * a[1] + a[2] * a[2], 1, 1e-5);
        alike += a[0] * b[0] + a[1] * b[1] + a[2] * b[2] > 0.9999F;
    }
    assert_true(alike > vertices * 99 / 100);
}

/* Attribute 0 would take the place of the shape's positions. */
static void shapes_ignore_generic_arrays(void **state)
{
    (void)state;
    static const GLfloat origins[24][3];
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, origins);
    glEnableVertexAttribArray(0);
    start_feedback(OURS);
    glutSolidCube(1);
    const fp_feedback drawn = finish_feedback(OURS);

    GLint is_enabled = 0;
    glGetVertexAttribiv(0, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &is_enabled);
    assert_true(is_enabled);
    glDisableVertexAttribArray(0);
    start_feedback(THEIRS);
    ON(THEIRS, glutSolidCube)(1);
    assert_same(drawn, finish_feedback(THEIRS), (fp_feedback_distance){1e-3, 1e-6, 0});
}

static void shapes_go_into_lists_and_leave_the_arrays_alone(void **state)
{
    (void)state;
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    const GLfloat one_color[4] = {1, 0, 0, 1};
    glColorPointer(4, GL_FLOAT, 0, one_color);
    glEnableClientState(GL_COLOR_ARRAY);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glNormal3f(0, 1, 0);
    glNewList(1, GL_COMPILE);
    glutSolidTorus(0.5, 1, 8, 8);
    glEndList();
    start_feedback(OURS);
    glCallList(1);
    const fp_feedback listed = finish_feedback(OURS);

    GLfloat values[4];
    glGetFloatv(GL_ARRAY_BUFFER_BINDING, values);
    glGetFloatv(GL_ELEMENT_ARRAY_BUFFER_BINDING, values + 1);
    assert_array_near(values, buffers, 2, 0);
    glGetFloatv(GL_CURRENT_NORMAL, values);
    assert_array_near(values, ((float[]){0, 1, 0}), 3, 0);
    assert_true(glIsEnabled(GL_COLOR_ARRAY) && !glIsEnabled(GL_VERTEX_ARRAY) &&
                !glIsEnabled(GL_NORMAL_ARRAY));

    glDisableClientState(GL_COLOR_ARRAY);
    glDeleteBuffers(2, buffers);
    start_feedback(THEIRS);
    ON(THEIRS, glutSolidTorus)(0.5, 1, 8, 8);
    assert_same(listed, finish_feedback(THEIRS), (fp_feedback_distance){1e-3, 1e-6, 0});
}

static void impossible_shapes_draw_nothing(void **state)
{
    (void)state;
    take_warnings();
    start_feedback(OURS);
    glutSolidSphere(1, -3, 4);
    glutWireCone(1, 1, 4, INT_MIN);
    glutSolidSierpinskiSponge(2, NULL, 1);
    assert_int_equal(take_warnings(), 0);
    glutSolidSphere(1, INT_MAX, INT_MAX);
    glutSolidCylinder(1, 1, INT_MAX, INT_MAX);
    glutWireSierpinskiSponge(40, (double[3]){0}, 1);
    assert_int_equal(take_warnings(), 2);
    assert_int_equal(finish_feedback(OURS).count, 0);
}

static void normals_can_be_shown(void **state)
{
    (void)state;
    enum { TRIANGLES = 12 * (2 + 3 * 12), LINES = 24 * (1 + 2 * 12) };
    size = 1;
    *fp_glut_find_setting(GLUT_GEOMETRY_VISUALIZE_NORMALS) = 1;
    const fp_feedback shown = capture(cube, OURS, true);
    fp_glut_reset_settings();
    assert_int_equal(shown.count, TRIANGLES + LINES);
    assert_near(shown.values[TRIANGLES + 1 + 12 + 2], 0.5 - 0.75 / 10, 1e-6);
}

int run_shape_tests(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(the_polyhedra_are_freegluts),
        IN_A_CONTEXT(the_round_shapes_are_freegluts),
        IN_A_CONTEXT(the_teapot_and_cup_are_freegluts),
        IN_A_CONTEXT(the_teaspoon_is_freegluts),
        IN_A_CONTEXT(shapes_go_into_lists_and_leave_the_arrays_alone),
        IN_A_CONTEXT(shapes_ignore_generic_arrays),
        IN_A_CONTEXT(impossible_shapes_draw_nothing),
        IN_A_CONTEXT(normals_can_be_shown),
    };
    return cmocka_run_group_tests_name("shapes", tests, NULL, NULL);
}
