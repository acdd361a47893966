/* Legacy calls compile and work in a file that includes a core-profile glad header. */
#include <glad/gl.h>

#include <GL/fixpipe.h>
#include <GL/glu.h>

#include "support/test.h"

static void matrix_calls_need_no_loader(void **state)
{
    (void)state;
    float mvp[16];
    glMatrixMode(GL_PROJECTION);
    gluOrtho2D(0, 4, 0, 2);
    glMatrixMode(GL_MODELVIEW);
    glPushMatrix();
    glTranslatef(3, 0, 0);
    glRotatef(90, 0, 0, 1);
    fixpipe_get_mvp(mvp);
    glPopMatrix();
    assert_array_near(mvp, ((float[]){0, 1, 0, 0, -0.5f, 0, 0, 0, 0, 0, -1, 0, 0.5f, -1, 0, 1}), 16, 1e-7);
}

static void core_names_stay_glads(void **state)
{
    (void)state;
    assert_ptr_equal(&glViewport, &glad_glViewport);
    assert_null(glDrawArrays);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matrix_calls_need_no_loader),
        cmocka_unit_test(core_names_stay_glads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
