/* fixpipe beside the program's own calls to the driver. */
#include "gpu/modern.h"

enum { MOST_VALUES = 4 };

static const GLenum watched[] = {GL_CURRENT_PROGRAM,
                                 GL_VERTEX_ARRAY_BINDING,
                                 GL_ARRAY_BUFFER_BINDING,
                                 GL_ELEMENT_ARRAY_BUFFER_BINDING,
                                 GL_PIXEL_UNPACK_BUFFER_BINDING,
                                 GL_UNPACK_ALIGNMENT,
                                 GL_UNPACK_ROW_LENGTH,
                                 GL_ACTIVE_TEXTURE,
                                 GL_TEXTURE_BINDING_2D,
                                 GL_SAMPLER_BINDING,
                                 GL_VIEWPORT,
                                 GL_DEPTH_RANGE,
                                 GL_SCISSOR_TEST,
                                 GL_SCISSOR_BOX,
                                 GL_CULL_FACE,
                                 GL_RASTERIZER_DISCARD,
                                 GL_DEPTH_TEST,
                                 GL_DEPTH_FUNC,
                                 GL_DEPTH_WRITEMASK,
                                 GL_STENCIL_TEST,
                                 GL_STENCIL_FUNC,
                                 GL_STENCIL_BACK_FUNC,
                                 GL_STENCIL_BACK_WRITEMASK,
                                 GL_BLEND,
                                 GL_BLEND_SRC_RGB,
                                 GL_BLEND_DST_ALPHA,
                                 GL_BLEND_EQUATION_ALPHA,
                                 GL_COLOR_WRITEMASK,
                                 GL_COLOR_CLEAR_VALUE,
                                 GL_DEPTH_CLEAR_VALUE,
                                 GL_POLYGON_OFFSET_UNITS,
                                 GL_DITHER};

typedef struct driver_state {
    float values[COUNT_OF(watched)][MOST_VALUES];
} driver_state;

static driver_state read_driver(void)
{
    driver_state state = {0};
    for (size_t i = 0; i < COUNT_OF(watched); i++)
        driver.GetFloatv(watched[i], state.values[i]);
    return state;
}

static void bind_own_objects(void)
{
    static const GLenum targets[] = {GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER, GL_PIXEL_UNPACK_BUFFER};
    GLuint name = 0;
    use_own_program();
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        driver.GenBuffers(1, &name);
        driver.BindBuffer(targets[i], name);
    }
    driver.GenTextures(1, &name);
    driver.BindTexture(GL_TEXTURE_2D, name);
    driver.GenSamplers(1, &name);
    driver.BindSampler(0, name);
}

/* Each of these alone would spoil fixpipe's picture. */
static void set_awkward_state(void)
{
    static const GLenum enabled[] = {GL_SCISSOR_TEST, GL_CULL_FACE,    GL_RASTERIZER_DISCARD,
                                     GL_DEPTH_TEST,   GL_STENCIL_TEST, GL_BLEND};
    for (size_t i = 0; i < COUNT_OF(enabled); i++)
        driver.Enable(enabled[i]);
    driver.PixelStorei(GL_UNPACK_ALIGNMENT, 8);
    driver.PixelStorei(GL_UNPACK_ROW_LENGTH, 9);
    driver.Viewport(1, 2, 3, 4);
    driver.Scissor(5, 6, 1, 1);
    driver.CullFace(GL_FRONT_AND_BACK);
    driver.DepthFunc(GL_NEVER);
    driver.DepthMask(GL_FALSE);
    driver.StencilFuncSeparate(GL_FRONT, GL_NEVER, 1, 1);
    driver.StencilMaskSeparate(GL_BACK, 3);
    driver.BlendFuncSeparate(GL_ZERO, GL_ONE, GL_ZERO, GL_DST_ALPHA);
    driver.BlendEquationSeparate(GL_FUNC_SUBTRACT, GL_MIN);
    driver.ColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    driver.ClearColor(0.25F, 0.5F, 0.75F, 1);
    driver.PolygonOffset(3, 4);
    if (driver_kind != FP_MESA_GLES_3_0) {
        driver.PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
        driver.Enable(GL_COLOR_LOGIC_OP);
        driver.LogicOp(GL_NOOP);
        driver.Enable(GL_PRIMITIVE_RESTART);
    }
}

static void draw_with_much_state(void)
{
    static const GLubyte magenta[] = {255, 0, 255, 255, 0, 255};
    glViewport(0, 0, SIDE, SIDE);
    glClearColor(0, 0, 1, 1);
    glClearDepth(0.9);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glDisable(GL_DITHER);
    glDepthRange(0.5, 0.1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glEnable(GL_BLEND);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, magenta);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    draw_band(RED | GREEN, -1, 0);
}

static void neither_disturbs_the_others_state(void **state)
{
    (void)state;
    bind_own_objects();
    set_awkward_state();
    const driver_state before = read_driver();
    assert_true(fixpipe_attach(spy_loader));
    for (int frame = 0; frame < 2; frame++) {
        const driver_state between = read_driver();
        assert_memory_equal(&between, &before, sizeof before);
        draw_with_much_state();
        fixpipe_flush();
        assert_int_equal(pixel(9, 9), RED);
        assert_int_equal(pixel(SIDE - 9, 9), BLUE);
    }
    fixpipe_detach();
    const driver_state after = read_driver();
    assert_memory_equal(&after, &before, sizeof before);
    assert_int_equal(spy.messages, 0);
}

static void both_draw_into_one_depth_buffer(void **state)
{
    (void)state;
    use_own_program();
    driver.Enable(GL_DEPTH_TEST);
    glEnable(GL_DEPTH_TEST);
    draw_band(RED, -1, 0.5F);
    fixpipe_flush();
    driver.DrawArrays(GL_TRIANGLES, 0, 3);
    draw_band(BLUE, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE / 2 + 1, 0), GREEN);
    assert_int_equal(pixel(SIDE - 1, 0), GREEN);
}

static void a_forgotten_flush_loses_no_draw_and_no_state(void **state)
{
    (void)state;
    for (int has_drawn = 0; has_drawn < 2; has_drawn++) {
        glClear(GL_COLOR_BUFFER_BIT);
        if (has_drawn) {
            glEnable(GL_FOG);
            draw_band(BLUE, -1, 0);
            glDisable(GL_FOG);
        }
        draw_band(RED, -1, 0);
        use_own_program();
        driver.DrawArrays(GL_TRIANGLES, 0, 3);
        driver.Enable(GL_SCISSOR_TEST);
        driver.Scissor(40, has_drawn, 1, 1);
        const driver_state before = read_driver();
        fixpipe_flush();
        driver_state after = read_driver();
        assert_true(after.values[0][0] == before.values[0][0] && after.values[1][0] == before.values[1][0]);
        assert_true(driver.IsEnabled(GL_SCISSOR_TEST));
        assert_int_equal(pixel(0, 0), RED);
        assert_int_equal(pixel(SIDE - 1, 0), GREEN);
        assert_contains(spy.message, "call fixpipe_flush first");
    }
}

static void the_viewport_follows_the_hosts_until_it_is_set(void **state)
{
    (void)state;
    driver.Viewport(0, 0, 8, 8);
    draw_band(RED, -1, 1);
    glViewport(0, 0, 8, 8);
    fixpipe_flush();
    assert_int_equal(pixel(7, 7), RED);
    assert_int_equal(pixel(8, 8), BLACK);
    driver.Viewport(0, 0, SIDE, SIDE);
    draw_band(BLUE, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(7, 7), BLUE);
    assert_int_equal(pixel(8, 8), BLACK);
}

static void a_pop_does_not_bring_back_an_old_viewport_of_the_host(void **state)
{
    (void)state;
    driver.Viewport(0, 0, 8, 8);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    draw_band(RED, -1, 1);
    glPopAttrib();
    draw_band(BLUE, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(7, 7), BLUE);
    assert_int_equal(pixel(8, 8), BLACK);
}

TEST_LIST(mixing_tests, HOST_TEST(a_pop_does_not_bring_back_an_old_viewport_of_the_host),
          DRIVER_TEST(neither_disturbs_the_others_state), HOST_TEST(both_draw_into_one_depth_buffer),
          HOST_TEST(a_forgotten_flush_loses_no_draw_and_no_state),
          HOST_TEST(the_viewport_follows_the_hosts_until_it_is_set))
