/* What a context without FIXPIPE_GL21 refuses, and the state of stencil faces, blending and the depth clamp.
 */
#include "unit/gl/fixture.h"

#include "gl/enum_list.h"
#include "gl/state/features.h"

#include <string.h>

static void a_plain_context_has_nothing_later(void **state)
{
    (void)state;
#define ENUM_VALUE(value, name, features) value,
    static const GLenum later[] = {FP_EACH_GL21_ENUM(ENUM_VALUE)};
    for (size_t i = 0; i < COUNT_OF(later); i++) {
        get_number(later[i]);
        /* GL 1.4 has the raster secondary colour, though it gives it no name. */
        assert_error(later[i] == GL_CURRENT_RASTER_SECONDARY_COLOR ? GL_NO_ERROR : GL_INVALID_ENUM);
        glEnable(later[i]);
        assert_error(GL_INVALID_ENUM);
        glBindBuffer(later[i], 0);
        assert_error(GL_INVALID_ENUM);
        glVertexPointer(2, later[i], 0, NULL);
        assert_error(GL_INVALID_ENUM);
    }
    glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, NULL);
    assert_error(GL_INVALID_VALUE);
    glStencilMaskSeparate(GL_FRONT, 1);
    assert_error(GL_INVALID_OPERATION);
    assert_state(GL_STENCIL_WRITEMASK, UINT32_MAX);
    assert_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_ARB_depth_clamp"));
}

static void only_the_later_loader_has_later_commands(void **state)
{
    (void)state;
#define CHECK_COMMAND(result, name, parameters)         \
    assert_true(!fixpipe_get_proc_address("gl" #name)); \
    assert_true(fixpipe_get_gl21_proc_address("gl" #name) == (fixpipe_proc)gl##name);
    FP_EACH_GL21_COMMAND(CHECK_COMMAND)
    assert_true(fixpipe_get_gl21_proc_address("glBegin") == (fixpipe_proc)glBegin);
    assert_true(!fixpipe_get_gl21_proc_address("") && !fixpipe_get_gl21_proc_address(NULL));
    assert_contains((const char *)glGetString(GL_EXTENSIONS), " GL_ARB_depth_clamp ");
    assert_memory_equal(glGetString(GL_VERSION), FP_GL21_VERSION " ", 4);
}

static void each_stencil_face_has_its_state(void **state)
{
    (void)state;
    glStencilFunc(GL_LESS, 1, 2);
    glStencilFuncSeparate(GL_BACK, GL_EQUAL, -3, 4);
    glStencilOpSeparate(GL_FRONT, GL_ZERO, GL_INCR, GL_DECR);
    glStencilMaskSeparate(GL_BACK, 5);
    glStencilFuncSeparate(GL_NONE, GL_NEVER, 0, 0);
    assert_error(GL_INVALID_ENUM);
    glStencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_LESS);
    assert_error(GL_INVALID_ENUM);
    glStencilFuncSeparateATI(GL_NEVER, GL_KEEP, 0, 0);
    assert_error(GL_INVALID_ENUM);
    glPushAttrib(GL_STENCIL_BUFFER_BIT);

    glActiveStencilFaceEXT(GL_FRONT_AND_BACK);
    assert_error(GL_INVALID_ENUM);
    glActiveStencilFaceEXT(GL_BACK);
    assert_state(GL_STENCIL_FUNC, GL_ALWAYS);
    glStencilFunc(GL_GREATER, 7, 8);
    assert_state(GL_STENCIL_REF, 7);
    assert_state(GL_STENCIL_BACK_REF, -3);
    glEnable(GL_STENCIL_TEST_TWO_SIDE_EXT);
    glStencilFuncSeparateATI(GL_NEVER, GL_GEQUAL, 9, 10);
    assert_state(GL_STENCIL_BACK_FUNC, GL_GEQUAL);

    glPopAttrib();
    assert_false(glIsEnabled(GL_STENCIL_TEST_TWO_SIDE_EXT));
    static const GLint pushed[][2] = {{GL_ACTIVE_STENCIL_FACE_EXT, GL_FRONT},
                                      {GL_STENCIL_FUNC, GL_LESS},
                                      {GL_STENCIL_REF, 1},
                                      {GL_STENCIL_VALUE_MASK, 2},
                                      {GL_STENCIL_FAIL, GL_ZERO},
                                      {GL_STENCIL_PASS_DEPTH_FAIL, GL_INCR},
                                      {GL_STENCIL_PASS_DEPTH_PASS, GL_DECR},
                                      {GL_STENCIL_BACK_FUNC, GL_EQUAL},
                                      {GL_STENCIL_BACK_REF, -3},
                                      {GL_STENCIL_BACK_VALUE_MASK, 4},
                                      {GL_STENCIL_BACK_WRITEMASK, 5},
                                      {GL_STENCIL_BACK_FAIL, GL_KEEP}};
    for (size_t i = 0; i < COUNT_OF(pushed); i++)
        assert_state((GLenum)pushed[i][0], pushed[i][1]);
}

static void lists_and_groups_hold_the_later_state(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBlendEquationSeparateEXT(GL_MIN, GL_MAX);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    glEnable(GL_DEPTH_CLAMP);
    glEndList();
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_POINT_BIT | GL_TRANSFORM_BIT);
    glCallList(1);
    glBlendEquationSeparate(GL_FUNC_ADD, GL_ONE);
    assert_error(GL_INVALID_ENUM);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_FRONT);
    assert_error(GL_INVALID_ENUM);
    assert_state(GL_BLEND_EQUATION_RGB, GL_MIN);
    assert_state(GL_BLEND_EQUATION_ALPHA, GL_MAX);
    assert_state(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    assert_true(glIsEnabled(GL_DEPTH_CLAMP));
    glPopAttrib();
    assert_state(GL_BLEND_EQUATION_ALPHA, GL_FUNC_ADD);
    assert_state(GL_POINT_SPRITE_COORD_ORIGIN, GL_UPPER_LEFT);
    assert_false(glIsEnabled(GL_DEPTH_CLAMP));
    glBlendEquation(GL_FUNC_SUBTRACT);
    assert_state(GL_BLEND_EQUATION_ALPHA, GL_FUNC_SUBTRACT);
}

/* Only the raster position's depth is clamped: feedback gives no fragments. */
static void the_depth_clamp_takes_two_planes_away(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.75, 0.25);
    glRasterPos3f(0, 0, 9);
    assert_state(GL_CURRENT_RASTER_POSITION, 400, 300, 0.25, 1);
    start_feedback(GL_3D);
    glBegin(GL_LINES);
    glVertex3f(0, 0, -2);
    glVertex3f(2, 0, 6);
    glEnd();
    assert_feedback(GL_LINE_RESET_TOKEN, 400, 300, 1, 800, 300, 0);

    GLuint hits[3];
    glSelectBuffer(3, hits);
    glRenderMode(GL_SELECT);
    draw_point(0, 0, -50);
    draw_point(0, 0, 50);
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    assert_true(hits[1] == 0 && hits[2] == UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_plain_context_has_nothing_later),       GL21_TEST(only_the_later_loader_has_later_commands),
        GL21_TEST(each_stencil_face_has_its_state),       GL21_TEST(lists_and_groups_hold_the_later_state),
        GL21_TEST(the_depth_clamp_takes_two_planes_away),
    };
    return cmocka_run_group_tests_name("gl21_state", tests, NULL, NULL);
}
