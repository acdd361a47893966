/* Legacy and modern calls in one file, after a core-profile glad header. */
#include <glad/gl.h>

#include "gpu/driver.h"
#include "gpu/integer.h"

#include <string.h>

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
}

/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MIXED(name, ...) ((void (*)(__VA_ARGS__))fixpipe_get_mixed_proc_address(name))

static int draws_at_call;
static struct {
    GLint location;
    GLfloat value;
} given;

static void note_call(void)
{
    draws_at_call = spy.draws;
}

static void note_uniform(GLint location, GLfloat value)
{
    given.location = location;
    given.value = value;
}

static const char *mocked_name;
static fixpipe_proc mock;

static fixpipe_proc mocking_loader(const char *name)
{
    return mocked_name && strcmp(name, mocked_name) == 0 ? mock : spy_loader(name);
}

static fixpipe_proc load_mock(const char *name, fixpipe_proc proc)
{
    mocked_name = name;
    mock = proc;
    const fixpipe_proc loaded = fixpipe_get_mixed_proc_address(name);
    mocked_name = NULL;
    return loaded;
}

static void calls_of_every_version_and_extension_wait_their_turn(void **state)
{
    (void)state;
    static const char *const names[] = {"glDrawArraysIndirect",
                                        "glMultiDrawElementsIndirectCount",
                                        "glDrawArraysInstancedBaseInstanceEXT",
                                        "glDrawElementsBaseVertexOES",
                                        "glDrawArraysInstancedANGLE",
                                        "glDrawTransformFeedback",
                                        "glDrawMeshTasksNV",
                                        "glClearNamedFramebufferfv",
                                        "glClearTexImage",
                                        "glBlitFramebufferEXT",
                                        "glBlitNamedFramebuffer",
                                        "glCopyImageSubData",
                                        "glCopyTextureSubImage2D",
                                        "glReadnPixelsKHR",
                                        "glGetTextureImage",
                                        "glDispatchCompute",
                                        "glInvalidateFramebuffer",
                                        "glFenceSync",
                                        "glQueryCounter",
                                        "glBeginConditionalRender",
                                        "glFramebufferTexture2D",
                                        "glTexSubImage2D",
                                        "glUniform4f"};
    assert_true(fixpipe_attach(mocking_loader));
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        /* The mock reads no arguments, so the test gives none. */
        const fixpipe_proc call = load_mock(names[i], note_call);
        draw_band(RED, -1, 1);
        const int draws = spy.draws;
        call();
        if (draws_at_call != draws + 1)
            fail_msg("%s came before fixpipe's draw", names[i]);
    }
    assert_null(load_mock("glDrawArraysIndirect", NULL));
    assert_true(load_mock("glNewerThanTheRegistry", note_call) == note_call);
    assert_int_equal(spy.messages, 0);
}

static void a_host_call_always_arrives(void **state)
{
    (void)state;
    assert_true(fixpipe_attach(mocking_loader));
    void (*uniform)(GLint, GLfloat) =
        (void (*)(GLint, GLfloat))load_mock("glUniform1f", (fixpipe_proc)note_uniform);
    glBegin(GL_POINTS);
    uniform(3, 0.5F);
    glEnd();
    assert_true(given.location == 3 && given.value == 0.5F);
    assert_contains(spy.message, "glUniform1f: it is between glBegin and glEnd");
    fixpipe_detach();
    uniform(4, 0.25F);
    assert_true(given.location == 4 && given.value == 0.25F);
}

static bool host_shows(const char *extension)
{
    for (GLint i = integer(GL_NUM_EXTENSIONS); i--;)
        if (strcmp((const char *)glGetStringi(GL_EXTENSIONS, i), extension) == 0)
            return true;
    return false;
}

static void later_draws_and_clears_cover_fixpipes(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    use_own_program();
    const bool is_gles = driver_kind == FP_MESA_GLES_3_0;
    assert_true(host_shows(is_gles ? "GL_EXT_base_instance" : "GL_ARB_base_instance"));
    draw_band(RED, -1, 1);
    MIXED(is_gles ? "glDrawArraysInstancedBaseInstanceEXT" : "glDrawArraysInstancedBaseInstance", GLenum,
          GLint, GLsizei, GLsizei, GLuint)
    (GL_TRIANGLES, 0, 3, 1, 0);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE / 2 + 1, 0), GREEN);
    if (is_gles)
        return;
    const GLuint framebuffer = bind_own_framebuffer(GL_RGBA8, 0);
    draw_band(RED, -1, 1);
    MIXED("glClearNamedFramebufferfv", GLuint, GLenum, GLint, const GLfloat *)
    (framebuffer, GL_COLOR, 0, (const GLfloat[]){0, 0, 1, 1});
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLUE);
}

static void values_that_only_the_host_knows_reach_it(void **state)
{
    (void)state;
    load(fixpipe_get_mixed_proc_address);
    glBlendFunc(GL_SRC1_COLOR, GL_ONE_MINUS_SRC1_ALPHA);
    assert_int_equal(integer(GL_BLEND_SRC_RGB), GL_SRC1_COLOR);
    glBlendFuncSeparate(GL_ONE, GL_SRC_ALPHA_SATURATE, GL_ONE, GL_ONE);
    assert_int_equal(integer(GL_BLEND_DST_RGB), GL_SRC_ALPHA_SATURATE);
    glLineWidth(2);
    const bool is_gles = driver_kind == FP_MESA_GLES_3_0;
    const bool is_forward = !is_gles && integer(GL_CONTEXT_FLAGS) & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT;
    assert_int_equal(integer(GL_LINE_WIDTH), is_forward ? 1 : 2);
    MIXED("glClearDepthf", GLfloat)(0);
    assert_int_equal(integer(GL_DEPTH_CLEAR_VALUE), 0);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_int_equal(spy.messages, 0);

    glBlendFunc(GL_ONE, GL_RED);
    assert_contains(spy.message, "GL_RED");
    assert_int_equal(spy.messages, 1);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_int_equal(glGetError(), GL_NO_ERROR);

    /* An error that the host already had must not be taken for a refusal of this call, and must not be
     * lost. */
    glUseProgram(12345);
    glBlendFunc(GL_SRC1_COLOR, GL_ONE);
    assert_int_equal(spy.messages, 1);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
}

static void state_from_an_extension_is_the_hosts_too(void **state)
{
    (void)state;
    enum { CLIP_DEPTH_MODE = 0x935D, ZERO_TO_ONE = 0x935F };
    load(fixpipe_get_mixed_proc_address);
    const bool is_gles = driver_kind == FP_MESA_GLES_3_0;
    MIXED(is_gles ? "glClipControlEXT" : "glClipControl", GLenum, GLenum)(GL_LOWER_LEFT, ZERO_TO_ONE);
    assert_int_equal(integer(CLIP_DEPTH_MODE), ZERO_TO_ONE);
    glEnable(GL_CLIP_DISTANCE0);
    assert_true(((GLboolean(*)(GLenum))spy_loader("glIsEnabled"))(GL_CLIP_DISTANCE0));
    glClipPlane(GL_CLIP_DISTANCE0, (const GLdouble[]){1, 0, 0, 0});
    draw_band(RED, -1, 1);
    glFinish();
    assert_int_equal(pixel(0, 0), BLACK);
    assert_int_equal(pixel(SIDE - 1, 0), RED);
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
          HOST_TEST(the_mixed_loader_keeps_rarer_calls_in_order),
          DRIVER_TEST(calls_of_every_version_and_extension_wait_their_turn),
          DRIVER_TEST(a_host_call_always_arrives), HOST_TEST(later_draws_and_clears_cover_fixpipes),
          HOST_TEST(values_that_only_the_host_knows_reach_it),
          HOST_TEST(state_from_an_extension_is_the_hosts_too), DRIVER_TEST(the_mixed_loader_needs_a_host))
