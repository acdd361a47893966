/* Quadrics against libGLU's: the same primitives, normals and texture coordinates, in the same order. */
#include "glu/system_glu.h"

typedef enum shape_kind { SPHERE, CYLINDER, DISK } shape_kind;

typedef struct shape {
    shape_kind kind;
    int slices, bands;
    double sizes[4];
} shape;

static GLenum reported;

static void on_error(GLenum error)
{
    reported = error;
}

static void draw_shape(const glu_library *glu, GLUquadric *quadric, const shape *s)
{
    const double *size = s->sizes;
    if (s->kind == SPHERE)
        glu->Sphere(quadric, size[0], s->slices, s->bands);
    else if (s->kind == CYLINDER)
        glu->Cylinder(quadric, size[0], size[1], size[2], s->slices, s->bands);
    else if (glu == &libraries[OURS] && size[2] == 0 && size[3] == 360)
        gluDisk(quadric, size[0], size[1], s->slices, s->bands);
    else
        glu->PartialDisk(quadric, size[0], size[1], s->slices, s->bands, size[2], size[3]);
}

/* With more stacks than slices, libGLU scales the last pole's normal by a value that it has not set. */
static __attribute__((noinline)) void clear_stack(void)
{
    volatile float below[4096];
    for (size_t i = 0; i < COUNT_OF(below); i++)
        below[i] = 0;
}

enum { SETTINGS = 4 * 3 * 2 * 2 };

static fp_feedback capture(int library, const shape *drawn, int settings)
{
    const glu_library *glu = &libraries[library];
    GLUquadric *quadric = glu->NewQuadric();
    glu->QuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)on_error);
    glu->QuadricDrawStyle(quadric, GLU_POINT + settings % 4);
    glu->QuadricNormals(quadric, GLU_SMOOTH + settings / 4 % 3);
    glu->QuadricOrientation(quadric, GLU_OUTSIDE + settings / 12 % 2);
    glu->QuadricTexture(quadric, settings / 24);
    reported = 0;
    start_feedback(library);
    glNormal3f(0.1f, 0.2f, 0.3f);
    glTexCoord2f(0.4f, 0.5f);
    clear_stack();
    draw_shape(glu, quadric, drawn);
    /* The current values that a quadric leaves behind count too. */
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    glEnd();
    glu->DeleteQuadric(quadric);
    return finish_feedback(library);
}

static void assert_same_shape(const shape *drawn, int settings, GLenum error)
{
    const fp_feedback ours = capture(OURS, drawn, settings);
    assert_int_equal(reported, error);
    const fp_feedback theirs = capture(THEIRS, drawn, settings);
    assert_int_equal(reported, error);
    fp_feedback_report report;
    if (!fp_feedback_compare(ours, theirs, (fp_feedback_distance){1e-3, 1e-6, 2e-6}, &report))
        fail_msg("shape %d, %d by %d, settings %d: %s", drawn->kind, drawn->slices, drawn->bands, settings,
                 report.message);
    assert_true(error ? report.records == 1 : report.records > 1);
}

/* With GLU_FLAT, libGLU takes the normals of points and silhouettes from memory that it has not set. */
static bool has_defined_normals(int settings)
{
    const GLenum style = GLU_POINT + settings % 4, normals = GLU_SMOOTH + settings / 4 % 3;
    return normals != GLU_FLAT || style == GLU_FILL || style == GLU_LINE;
}

static void assert_same_shapes(void)
{
    static const shape shapes[] = {
        {SPHERE, 7, 5, {2}},
        {SPHERE, 2, 1, {1}},
        {SPHERE, 3, 2, {0}},
        {SPHERE, 300, 3, {1}},
        {SPHERE, 3, 300, {1}},
        {CYLINDER, 6, 3, {1, 1, 2}},
        {CYLINDER, 5, 1, {2, 0, 3}},
        {CYLINDER, 2, 300, {0.5, 1.5, 0}},
        {CYLINDER, 240, 2, {0, 1, 1}},
        {DISK, 8, 3, {0, 2, 0, 360}},
        {DISK, 5, 1, {0, 2, 0, 360}},
        {DISK, 6, 2, {1, 2, 0, 360}},
        {DISK, 4, 2, {2, 2, 30, 90}},
        {DISK, 7, 2, {0.5, 2, 200, -130}},
        {DISK, 9, 2, {0, 1, -40, 250}},
        {DISK, 300, 1, {1, 2, 10, -400}},
        {DISK, 3, 1, {1, 2, 10, -360}},
        {DISK, 3, 1, {1, 2, 10, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        for (int settings = 0; settings < SETTINGS; settings++)
            if (has_defined_normals(settings) || !glIsEnabled(GL_TEXTURE_GEN_S))
                assert_same_shape(&shapes[i], settings, 0);
}

static void vertices_and_texture_coordinates_match(void **state)
{
    (void)state;
    assert_same_shapes();
}

static void normals_match(void **state)
{
    (void)state;
    for (int i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
    glEnable(GL_TEXTURE_2D);
    assert_same_shapes();
}

static void bad_sizes_are_reported_and_draw_nothing(void **state)
{
    (void)state;
    static const shape shapes[] = {
        {SPHERE, 1, 4, {1}},          {SPHERE, 4, 0, {1}},          {SPHERE, 4, 4, {-1}},
        {CYLINDER, 1, 1, {1, 1, 1}},  {CYLINDER, 4, 1, {-1, 1, 1}}, {CYLINDER, 4, 1, {1, -1, 1}},
        {CYLINDER, 4, 1, {1, 1, -1}}, {CYLINDER, 4, 1, {1, 1, 0}},  {DISK, 4, 0, {0, 1, 0, 360}},
        {DISK, 4, 1, {0, 0, 0, 360}}, {DISK, 4, 1, {2, 1, 0, 90}},  {DISK, 4, 1, {-1, 1, 0, 90}},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        assert_same_shape(&shapes[i], GLU_FILL - GLU_POINT, GLU_INVALID_VALUE);
}

static void bad_settings_are_reported_and_change_nothing(void **state)
{
    (void)state;
    void (*const setters[])(GLUquadric *, GLenum) = {gluQuadricDrawStyle, gluQuadricNormals,
                                                     gluQuadricOrientation};
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricCallback(quadric, GLU_ERROR, (_GLUfuncptr)on_error);
    for (size_t i = 0; i < COUNT_OF(setters); i++) {
        reported = 0;
        setters[i](NULL, GLU_FILL);
        setters[i](quadric, GL_FILL);
        assert_int_equal(reported, GLU_INVALID_ENUM);
    }
    start_feedback(OURS);
    gluSphere(NULL, 1, 4, 4);
    gluDisk(quadric, 0, 1, 4, 1);
    assert_int_equal(finish_feedback(OURS).count, 4 * (2 + 3 * 12));
    gluDeleteQuadric(quadric);
    gluDeleteQuadric(NULL);
}

int run_quadric_tests(void)
{
    const struct CMUnitTest tests[] = {
        IN_A_CONTEXT(vertices_and_texture_coordinates_match),
        IN_A_CONTEXT(normals_match),
        IN_A_CONTEXT(bad_sizes_are_reported_and_draw_nothing),
        IN_A_CONTEXT(bad_settings_are_reported_and_change_nothing),
    };
    return cmocka_run_group_tests_name("quadrics", tests, NULL, NULL);
}
