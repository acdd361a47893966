/* The libraries that link GL themselves: freeglut, GLEW and the system's GLU. */
#include <GL/glew.h>
/* GLEW must come before any other GL header. */
#include "dropin/client.h"

#include <GL/freeglut.h>

static int open_glut_window(void **state)
{
    (void)state;
    glutInit(&(int){1}, (char *[]){"linked_client", NULL});
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE | GLUT_DEPTH);
    glutInitWindowSize(SIDE, SIDE);
    return glutCreateWindow("freeglut") <= 0;
}

static void freeglut_draws_its_shapes(void **state)
{
    (void)state;
    assert_legacy();
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 1, 0);
    glutSolidSphere(0.5, 8, 8);
    assert_int_equal(read_color(SIDE / 2, SIDE / 2), GREEN);
    assert_int_equal(read_color(1, 1), BLACK);
    glutSwapBuffers();
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void glew_finds_2_1(void **state)
{
    (void)state;
    assert_int_equal(glewInit(), GLEW_OK);
    assert_true(GLEW_VERSION_2_1 && GLEW_ARB_multitexture && !GLEW_VERSION_3_0);
    glActiveTextureARB(GL_TEXTURE1);
    assert_int_equal(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE1);
    glActiveTexture(GL_TEXTURE0);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void the_systems_glu_draws(void **state)
{
    (void)state;
    GLUquadric *quadric = gluNewQuadric();
    glClear(GL_COLOR_BUFFER_BIT);
    gluOrtho2D(0, SIDE, 0, SIDE);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[4]){0, 0, 255});
    glEnable(GL_TEXTURE_2D);
    glColor3f(1, 1, 1);
    gluDisk(quadric, 0, 8, 12, 1);
    gluDeleteQuadric(quadric);
    assert_int_equal(read_color(1, 1), BLUE);
    assert_int_equal(read_color(9, 9), BLACK);
}

int run_toolkit_tests(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(freeglut_draws_its_shapes),
                                       cmocka_unit_test(glew_finds_2_1),
                                       cmocka_unit_test(the_systems_glu_draws)};
    return cmocka_run_group_tests(tests, open_glut_window, NULL);
}
