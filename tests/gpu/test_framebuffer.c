/* What GL says of the framebuffer, the choice of buffers, and multisampling. */
#include "gpu/modern.h"

#include "gpu/integer.h"

static void assert_box(GLenum name, GLint x, GLint y, GLint width, GLint height)
{
    GLint box[4];
    glGetIntegerv(name, box);
    assert_array_near(box, ((GLint[]){x, y, width, height}), 4, 0);
}

static void assert_bits(GLint red, GLint green, GLint blue, GLint alpha, GLint depth, GLint stencil)
{
    const GLint bits[] = {integer(GL_RED_BITS),   integer(GL_GREEN_BITS), integer(GL_BLUE_BITS),
                          integer(GL_ALPHA_BITS), integer(GL_DEPTH_BITS), integer(GL_STENCIL_BITS)};
    assert_array_near(bits, ((GLint[]){red, green, blue, alpha, depth, stencil}), 6, 0);
}

static void the_viewport_and_scissor_start_as_the_window(void **state)
{
    (void)state;
    assert_box(GL_VIEWPORT, 0, 0, SIDE, SIDE);
    assert_box(GL_SCISSOR_BOX, 0, 0, SIDE, SIDE);
}

static void boxes_set_before_attaching_are_kept(void **state)
{
    (void)state;
    glViewport(1, 2, 3, 4);
    glScissor(5, 6, 7, 8);
    assert_true(fixpipe_attach(spy_loader));
    assert_box(GL_VIEWPORT, 1, 2, 3, 4);
    assert_box(GL_SCISSOR_BOX, 5, 6, 7, 8);
}

static void the_window_is_described_without_the_driver(void **state)
{
    (void)state;
    spy.queries = 0;
    assert_int_equal(integer(GL_STEREO), GL_FALSE);
    assert_int_equal(integer(GL_AUX_BUFFERS), 0);
    assert_int_equal(integer(GL_RGBA_MODE), GL_TRUE);
    assert_int_equal(integer(GL_INDEX_BITS), 0);
    assert_int_equal(integer(GL_DRAW_BUFFER), integer(GL_DOUBLEBUFFER) ? GL_BACK : GL_FRONT);
    assert_int_equal(spy.queries, 0);
    assert_bits(8, 8, 8, 8, 24, 8);
    assert_int_equal(integer(GL_SAMPLE_BUFFERS), 0);
}

static void the_programs_framebuffer_is_described_and_drawn_into(void **state)
{
    (void)state;
    bind_own_framebuffer(GL_RGB565, 0);
    assert_true(fixpipe_attach(spy_loader));
    assert_bits(5, 6, 5, 0, 16, 0);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_band(RED, -1, 0);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);

    driver.BindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_bits(8, 8, 8, 8, 24, 8);
    draw_band(GREEN, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLACK);
    assert_int_equal(pixel(SIDE - 1, 0), GREEN);
}

static void bind_attachments_0_and_2(void)
{
    GLuint second = 0;
    bind_own_framebuffer(GL_RGBA8, 0);
    driver.GenRenderbuffers(1, &second);
    driver.BindRenderbuffer(GL_RENDERBUFFER, second);
    driver.RenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, SIDE, SIDE);
    driver.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT2, GL_RENDERBUFFER, second);
}

static void every_draw_buffer_of_the_program_gets_the_colour(void **state)
{
    (void)state;
    bind_attachments_0_and_2();
    driver.DrawBuffers(3, (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2});
    draw_band(RED, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    driver.ReadBuffer(GL_COLOR_ATTACHMENT2);
    assert_int_equal(pixel(0, 0), RED);
}

static unsigned read_through_fixpipe(GLenum buffer)
{
    GLubyte color[3] = {0};
    glReadBuffer(buffer);
    glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, color);
    return (unsigned)color[0] << 16 | (unsigned)color[1] << 8 | color[2];
}

static void attachments_are_chosen_by_name(void **state)
{
    (void)state;
    bind_attachments_0_and_2();
    draw_band(RED, -1, 1);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    draw_band(GREEN, -1, 1);
    glDrawBuffer(GL_COLOR_ATTACHMENT2);
    draw_band(BLUE, -1, 1);
    assert_int_equal(read_through_fixpipe(GL_COLOR_ATTACHMENT0), RED);
    assert_int_equal(read_through_fixpipe(GL_COLOR_ATTACHMENT2), BLUE);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    glDrawBuffer(GL_COLOR_ATTACHMENT31);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);

    fixpipe_flush();
    driver.BindFramebuffer(GL_FRAMEBUFFER, 0);
    glReadBuffer(GL_COLOR_ATTACHMENT0);
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
}

static void setting_up_a_shadow_map_leaves_the_windows_buffers(void **state)
{
    (void)state;
    bind_own_framebuffer(GL_RGBA8, 0);
    driver.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 0);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    GLint drivers = -1;
    driver.GetIntegerv(GL_DRAW_BUFFER0, &drivers);
    assert_int_equal(drivers, GL_NONE);
    driver.BindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_band(RED, -1, 1);
    assert_int_equal(read_through_fixpipe(integer(GL_READ_BUFFER)), RED);
}

static void bad_buffers_are_refused(void **state)
{
    static const GLenum absent[] = {GL_RIGHT, GL_FRONT_RIGHT, GL_BACK_RIGHT, GL_AUX0, GL_AUX3};
    (void)state;
    const GLint initial = integer(GL_DRAW_BUFFER);
    for (size_t i = 0; i < COUNT_OF(absent); i++) {
        glDrawBuffer(absent[i]);
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    }
    glDrawBuffer(GL_DEPTH);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_int_equal(integer(GL_DRAW_BUFFER), initial);

    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_CURRENT_BIT);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLACK);
}

static void selection_clears_nothing(void **state)
{
    (void)state;
    GLuint hits[4];
    glSelectBuffer(COUNT_OF(hits), hits);
    glRenderMode(GL_SELECT);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_band(RED, -1, 1);
    assert_int_equal(glRenderMode(GL_RENDER), 1);
    draw_band(BLUE, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLACK);
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);
}

static void front_buffers_are_drawn_into(void **state)
{
    static const GLenum buffers[] = {GL_FRONT, GL_FRONT_LEFT, GL_LEFT, GL_FRONT_AND_BACK};
    (void)state;
    for (unsigned i = 0; i < COUNT_OF(buffers); i++) {
        glDrawBuffer(buffers[i]);
        draw_band(i + 1, -1, 1);
        glPushAttrib(GL_COLOR_BUFFER_BIT);
        glDrawBuffer(GL_NONE);
        glClear(GL_COLOR_BUFFER_BIT);
        glPopAttrib();
        assert_int_equal(integer(GL_DRAW_BUFFER), buffers[i]);
        glFlush();
        if (driver_kind != FP_MESA_GLES_3_0)
            driver.ReadBuffer(GL_FRONT);
        assert_int_equal(pixel(0, 0), i + 1);
    }
}

/* Draws white with this alpha over black, up to the middle of the pixels at x = 32, and gives the red of
 * one resolved pixel. */
static unsigned resolved_red(GLuint framebuffer, float alpha, int x)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4f(1, 1, 1, alpha);
    glRectf(-1, -1, 1.0F / SIDE, 1);
    fixpipe_flush();
    bind_own_framebuffer(GL_RGBA8, 0);
    driver.BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    driver.BlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    GLint resolved = 0;
    driver.GetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &resolved);
    driver.BindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    const unsigned red = pixel(x, 9) >> 16;
    driver.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return red;
}

static void multisample_state_reaches_the_host(void **state)
{
    (void)state;
    const GLuint framebuffer = bind_own_framebuffer(GL_RGBA8, 4);
    assert_int_equal(integer(GL_SAMPLES), 4);
    assert_int_equal(integer(GL_SAMPLE_BUFFERS), 1);
    assert_near(resolved_red(framebuffer, 1, 32), 128, 1);

    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.25F, GL_TRUE);
    assert_near(resolved_red(framebuffer, 1, 9), 191, 1);
    glDisable(GL_SAMPLE_COVERAGE);

    glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE);
    assert_near(resolved_red(framebuffer, 0.5F, 9), 128, 1);
    glDisable(GL_MULTISAMPLE);
    assert_int_equal(resolved_red(framebuffer, 0.5F, 9), 255);
    glEnable(GL_MULTISAMPLE);
    glDisable(GL_SAMPLE_ALPHA_TO_COVERAGE);

    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ZERO);
    glEnable(GL_SAMPLE_ALPHA_TO_ONE);
    assert_int_equal(resolved_red(framebuffer, 0.5F, 9), 255);
}

TEST_LIST(framebuffer_tests, HOST_TEST(the_viewport_and_scissor_start_as_the_window),
          DRIVER_TEST(boxes_set_before_attaching_are_kept),
          HOST_TEST(the_window_is_described_without_the_driver),
          DRIVER_TEST(the_programs_framebuffer_is_described_and_drawn_into),
          HOST_TEST(every_draw_buffer_of_the_program_gets_the_colour),
          HOST_TEST(attachments_are_chosen_by_name),
          HOST_TEST(setting_up_a_shadow_map_leaves_the_windows_buffers), HOST_TEST(bad_buffers_are_refused),
          HOST_TEST(selection_clears_nothing), HOST_TEST(front_buffers_are_drawn_into),
          HOST_TEST(multisample_state_reaches_the_host))
