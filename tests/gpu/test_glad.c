/* Legacy and modern calls in one file, after a core-profile glad header. */
#include <glad/gl.h>

#include "gpu/driver.h"

static void load(GLADloadfunc loader)
{
    assert_true((driver_kind == FP_MESA_GLES_3_0 ? gladLoadGLES2 : gladLoadGL)(loader));
}

static void glad_may_call_the_driver_directly(void **state)
{
    (void)state;
    load(fp_mesa_proc);
    glViewport(0, 0, SIDE / 2, SIDE / 2);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glTranslatef(-1, 0, 0);
    glColor3f(1, 0, 0);
    glRectf(0, -1, 1, 1);
    fixpipe_flush();
    use_own_program();
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE / 2 - 1, 0), GREEN);
    assert_int_equal(pixel(0, SIDE / 2), BLUE);
}

static void the_mixed_loader_gives_both_one_state(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    use_own_program();
    glViewport(0, 0, SIDE, SIDE / 2);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glRectf(-1, -1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    glEnable(GL_LIGHTING);
    glMaterialfv(GL_FRONT, GL_EMISSION, (const float[]){1, 0, 0, 1});
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){0, 0, 0, 1});
    glRectf(-1, -1, 0.5F, 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glRectf(0.5F, -1, 1, 1);
    glFinish();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE / 2 + 1, 0), RED | GREEN);
    assert_int_equal(pixel(SIDE - 1, 0), GREEN);
    assert_int_equal(pixel(0, SIDE / 2), BLACK);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_int_equal(spy.messages, 0);
}

static void the_mixed_loader_asks_whichever_knows(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    float matrix[16];
    glTranslatef(3, 0, 0);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_near(matrix[12], 3, 0);
    GLint major = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    assert_true(major >= 3);

    glEnable(GL_FOG);
    glEnable(GL_RASTERIZER_DISCARD);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(3);
    glHint(GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST);
    assert_true(glIsEnabled(GL_FOG) && glIsEnabled(GL_RASTERIZER_DISCARD) && glIsEnabled(GL_LINE_SMOOTH));
    assert_int_equal(glGetError(), GL_NO_ERROR);

    glPopMatrix();
    glEnable(GL_RED);
    assert_int_equal(glGetError(), GL_STACK_UNDERFLOW);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    glViewport(0, 0, -1, 0);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void the_mixed_loader_takes_every_name_that_fixpipe_does(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    void (*get)(GLenum, GLfloat *) = (void (*)(GLenum, GLfloat *))fixpipe_get_proc_address("glGetFloatv");
    void (*disable)(GLenum) = (void (*)(GLenum))fixpipe_get_proc_address("glDisable");
    int known = 0;
    int refused = 0;
    for (GLenum name = 0; name < 0x9000; name++) {
        float values[512]; /* the host lists its compressed formats */
        get(name, values);
        if (glGetError() != GL_NO_ERROR)
            continue;
        known++;
        disable(name);
        if (glGetError() == GL_NO_ERROR)
            glDisable(name);
        glGetFloatv(name, values);
        if (glGetError() != GL_NO_ERROR) {
            print_error("0x%04X is refused\n", name);
            refused++;
        }
    }
    assert_int_equal(refused, 0);
    assert_true(known > 300);
}

static void the_mixed_loader_keeps_rarer_calls_in_order(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    bind_own_framebuffer(GL_RGBA8, 0);
    draw_band(RED, -1, 1);
    glClearBufferfv(GL_COLOR, 0, (const GLfloat[]){0, 0, 1, 1});
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLUE);
    const char *name = "glDrawElementsBaseVertex";
    assert_int_equal(fixpipe_get_mixed_proc_address(name) == spy_loader(name),
                     driver_kind == FP_MESA_GLES_3_0);
}

static void the_mixed_loader_needs_a_host(void **state)
{
    (void)state;
    assert_null(fixpipe_get_mixed_proc_address("glEnable"));
    assert_contains(spy.message, "fixpipe_attach");
}

TEST_LIST(glad_tests, HOST_TEST(glad_may_call_the_driver_directly),
          HOST_TEST(the_mixed_loader_gives_both_one_state), HOST_TEST(the_mixed_loader_asks_whichever_knows),
          HOST_TEST(the_mixed_loader_takes_every_name_that_fixpipe_does),
          HOST_TEST(the_mixed_loader_keeps_rarer_calls_in_order), DRIVER_TEST(the_mixed_loader_needs_a_host))
