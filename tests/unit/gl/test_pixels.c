/* Pixel state, and the pixel commands with no host. */
#include "unit/gl/fixture.h"

static const GLubyte bits[64] = {0xFF};

static void store_settings_are_checked_and_never_compiled(void **state)
{
    (void)state;
    glPixelStorei(GL_UNPACK_ALIGNMENT, 3);
    assert_error(GL_INVALID_VALUE);
    glPixelStorei(GL_PACK_SKIP_ROWS, -1);
    assert_error(GL_INVALID_VALUE);
    glPixelStorei(GL_RED_SCALE, 1);
    assert_error(GL_INVALID_ENUM);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glNewList(1, GL_COMPILE);
    glPixelStoref(GL_UNPACK_ROW_LENGTH, 2.8F);
    glEndList();
    assert_state(GL_UNPACK_ROW_LENGTH, 3);
    glPopClientAttrib();
    assert_state(GL_UNPACK_ROW_LENGTH, 0);
    assert_state(GL_UNPACK_ALIGNMENT, 4);
}

static void attribute_groups_hold_the_modes_but_not_the_maps(void **state)
{
    (void)state;
    glPushAttrib(GL_PIXEL_MODE_BIT | GL_ACCUM_BUFFER_BIT);
    glPixelTransferf(GL_BLUE_BIAS, -3);
    glPixelZoom(2, -1);
    glReadBuffer(GL_FRONT);
    glClearAccum(-2, 0.5F, 2, 0);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, (const GLfloat[]){0, 0, 0});
    assert_state(GL_BLUE_BIAS, -3);
    assert_state(GL_ZOOM_Y, -1);
    assert_state(GL_READ_BUFFER, GL_FRONT);
    assert_state(GL_ACCUM_CLEAR_VALUE, -1, 0.5, 1, 0);
    glPopAttrib();
    assert_state(GL_BLUE_BIAS, 0);
    assert_state(GL_ZOOM_Y, 1);
    assert_state(GL_READ_BUFFER, GL_BACK);
    assert_state(GL_ACCUM_CLEAR_VALUE, 0, 0, 0, 0);
    assert_state(GL_PIXEL_MAP_R_TO_R_SIZE, 3);
}

static void maps_scale_colors_but_not_indices(void **state)
{
    (void)state;
    GLushort shorts[2] = {65535, 13107};
    GLfloat floats[2];
    GLuint words[2];
    glNewList(1, GL_COMPILE);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_G, 2, shorts);
    glPixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, shorts);
    glEndList();
    shorts[1] = 0;
    assert_state(GL_PIXEL_MAP_I_TO_G_SIZE, 1);
    glCallList(1);
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_G, floats);
    assert_array_near(floats, ((double[]){1, 0.2}), 2, 1e-7);
    glGetPixelMapuiv(GL_PIXEL_MAP_S_TO_S, words);
    assert_array_near(words, ((double[]){65535, 13107}), 2, 0);
    glPixelMapfv(GL_PIXEL_MAP_A_TO_A, 2, (const GLfloat[]){-1, 7});
    glGetPixelMapusv(GL_PIXEL_MAP_A_TO_A, shorts);
    assert_array_near(shorts, ((double[]){0, 65535}), 2, 0);
}

static void bad_arguments_raise_their_errors(void **state)
{
    (void)state;
    GLfloat floats[4] = {0};
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, floats);
    assert_error(GL_INVALID_VALUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 257, floats);
    assert_error(GL_INVALID_VALUE);
    glGetPixelMapfv(GL_RED, floats);
    assert_error(GL_INVALID_ENUM);
    glBitmap(-1, 1, 0, 0, 5, 5, bits);
    assert_error(GL_INVALID_VALUE);
    assert_state(GL_CURRENT_RASTER_POSITION, 0, 0, 0, 1);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, bits);
    assert_error(GL_INVALID_OPERATION);
    glDrawPixels(INT32_MAX, INT32_MAX, GL_RGBA, GL_FLOAT, bits);
    assert_error(GL_OUT_OF_MEMORY);
    glCopyPixels(0, 0, 1, 1, GL_RGBA);
    assert_error(GL_INVALID_ENUM);
    glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_FLOAT, floats);
    assert_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_AUX0);
    assert_error(GL_INVALID_OPERATION);
    glReadBuffer(GL_RED);
    assert_error(GL_INVALID_ENUM);
    glAccum(GL_RED, 1);
    assert_error(GL_INVALID_ENUM);
}

static void a_list_raises_errors_when_it_is_called(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glDrawPixels(1, 1, GL_RGB, GL_BITMAP, bits);
    glEndList();
    glNewList(2, GL_COMPILE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, INT32_MAX, &(GLfloat){0});
    glEndList();
    assert_error(GL_NO_ERROR);
    glCallList(1);
    assert_error(GL_INVALID_ENUM);
    glCallList(2);
    assert_error(GL_INVALID_VALUE);
}

static void a_valid_raster_position_gives_tokens_and_moves(void **state)
{
    (void)state;
    start_feedback(GL_2D);
    glWindowPos2i(10, 20);
    glBitmap(8, 2, 3, 4, 5, -1, bits);
    glDrawPixels(1, 1, GL_RGB, GL_BYTE, bits);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    glRasterPos2i(5, 5);
    glBitmap(8, 2, 0, 0, 5, 5, bits);
    glDrawPixels(1, 1, GL_RGB, GL_BYTE, bits);
    assert_feedback(GL_BITMAP_TOKEN, 10, 20, GL_DRAW_PIXEL_TOKEN, 15, 19, GL_COPY_PIXEL_TOKEN, 15, 19);
    assert_state(GL_CURRENT_RASTER_POSITION, 15, 19, 0, 1);
}

int run_pixels_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(store_settings_are_checked_and_never_compiled),
        GL_TEST(attribute_groups_hold_the_modes_but_not_the_maps),
        GL_TEST(maps_scale_colors_but_not_indices),
        GL_TEST(bad_arguments_raise_their_errors),
        GL_TEST(a_list_raises_errors_when_it_is_called),
        GL_TEST(a_valid_raster_position_gives_tokens_and_moves),
    };
    return cmocka_run_group_tests_name("pixels", tests, NULL, NULL);
}
