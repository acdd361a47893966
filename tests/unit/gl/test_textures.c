/* Textures with no host. */
#include "unit/gl/fixture.h"

#include <limits.h>
#include <pthread.h>
#include <string.h>

static const GLubyte texel[4] = {10, 20, 30, 40};

static GLint parameter(GLenum name)
{
    GLint value = -1;
    glGetTexParameteriv(GL_TEXTURE_2D, name, &value);
    return value;
}

static void define(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                   const void *texels)
{
    glTexImage2D(target, level, format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void names_become_textures_when_bound(void **state)
{
    (void)state;
    GLuint names[2];
    GLboolean residences[2] = {7, 7};
    glGenTextures(2, names);
    assert_false(glIsTexture(names[0]));
    glBindTexture(GL_TEXTURE_2D, names[0]);
    assert_true(glIsTexture(names[0]));
    assert_raises(glBindTexture(GL_TEXTURE_3D, names[0]), GL_INVALID_OPERATION);
    assert_raises(glBindTexture(GL_PROXY_TEXTURE_2D, names[1]), GL_INVALID_ENUM);
    assert_true(glAreTexturesResident(1, names, residences));
    assert_int_equal(residences[0], 7);
    assert_raises(assert_false(glAreTexturesResident(1, &(GLuint){0}, residences)), GL_INVALID_VALUE);
    glPrioritizeTextures(2, names, (const float[]){-3, 1});
    assert_int_equal(parameter(GL_TEXTURE_PRIORITY), 0);

    glActiveTexture(GL_TEXTURE7);
    assert_state(GL_TEXTURE_BINDING_2D, 0);
    glBindTexture(GL_TEXTURE_2D, names[0]);
    glDeleteTextures(3, (const GLuint[]){0, 999, names[0]});
    assert_state(GL_TEXTURE_BINDING_2D, 0);
    glActiveTexture(GL_TEXTURE0);
    assert_state(GL_TEXTURE_BINDING_2D, 0);
    assert_false(glIsTexture(names[0]));
    assert_raises(glDeleteTextures(-1, names), GL_INVALID_VALUE);
}

static void formats_keep_their_own_channels(void **state)
{
    (void)state;
    static const struct {
        GLint given, reported;
        GLubyte read[4];
        GLenum channel;
    } cases[] = {
        {1, 1, {10, 0, 0, 255}, GL_TEXTURE_LUMINANCE_SIZE},
        {GL_ALPHA4, GL_ALPHA4, {0, 0, 0, 40}, GL_TEXTURE_ALPHA_SIZE},
        {GL_LUMINANCE6_ALPHA2, GL_LUMINANCE6_ALPHA2, {10, 0, 0, 40}, GL_TEXTURE_ALPHA_SIZE},
        {GL_INTENSITY16, GL_INTENSITY16, {10, 0, 0, 255}, GL_TEXTURE_INTENSITY_SIZE},
        {GL_R3_G3_B2, GL_R3_G3_B2, {10, 20, 30, 255}, GL_TEXTURE_BLUE_SIZE},
        {GL_COMPRESSED_RGBA, GL_RGBA, {10, 20, 30, 40}, GL_TEXTURE_RED_SIZE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLubyte read[4];
        define(GL_TEXTURE_2D, 3, cases[i].given, 1, 1, texel);
        glGetTexImage(GL_TEXTURE_2D, 3, GL_RGBA, GL_UNSIGNED_BYTE, read);
        assert_memory_equal(read, cases[i].read, sizeof read);
        assert_int_equal(level_value(GL_TEXTURE_2D, 3, GL_TEXTURE_INTERNAL_FORMAT), cases[i].reported);
        assert_int_equal(level_value(GL_TEXTURE_2D, 3, cases[i].channel), 8);
        assert_int_equal(level_value(GL_TEXTURE_2D, 3, GL_TEXTURE_DEPTH_SIZE), 0);
        assert_false(level_value(GL_TEXTURE_2D, 3, GL_TEXTURE_COMPRESSED));
    }
}

static void bad_images_change_nothing(void **state)
{
    (void)state;
    const GLenum target = GL_TEXTURE_2D, ubyte = GL_UNSIGNED_BYTE, depth = GL_DEPTH_COMPONENT;
    GLubyte read[4];
    define(target, 0, GL_RGBA, 1, 1, texel);
    assert_raises(define(GL_TEXTURE_CUBE_MAP, 0, GL_RGB, 1, 1, NULL), GL_INVALID_ENUM);
    assert_raises(define(GL_TEXTURE_3D, 0, GL_RGB, 1, 1, NULL), GL_INVALID_ENUM);
    assert_raises(define(target, -1, GL_RGB, 1, 1, NULL), GL_INVALID_VALUE);
    assert_raises(define(target, 15, GL_RGB, 1, 1, NULL), GL_INVALID_VALUE);
    assert_raises(define(target, 14, GL_RGB, 2, 1, NULL), GL_INVALID_VALUE);
    assert_raises(define(target, 0, 5, 1, 1, NULL), GL_INVALID_VALUE);
    assert_raises(define(target, 0, GL_RGB, INT_MAX, INT_MAX, texel), GL_INVALID_VALUE);
    assert_raises(define(target, 0, GL_RGB, INT_MIN, 1, texel), GL_INVALID_VALUE);
    assert_raises(define(target, 0, depth, 1, 1, NULL), GL_INVALID_OPERATION);
    assert_raises(define(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 0, GL_RGB, 2, 1, NULL), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 6, 6, 2, GL_RGB, ubyte, NULL), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 1, 4, 1, GL_RGB, ubyte, NULL), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 1, 1, 0, GL_STENCIL_INDEX, ubyte, NULL), GL_INVALID_ENUM);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, NULL),
                  GL_INVALID_OPERATION);
    assert_raises(glTexImage3D(GL_TEXTURE_3D, 0, depth, 1, 1, 1, 0, depth, ubyte, NULL),
                  GL_INVALID_OPERATION);
    assert_raises(glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2048, 2048, 2048, 0, GL_RGB, ubyte, NULL),
                  GL_OUT_OF_MEMORY);
    assert_raises(glTexSubImage2D(target, 1, 0, 0, 1, 1, GL_RGB, ubyte, read), GL_INVALID_OPERATION);
    assert_raises(glTexSubImage2D(target, 0, INT_MAX, 0, 1, 1, GL_RGB, ubyte, read), GL_INVALID_VALUE);
    assert_raises(glTexSubImage2D(target, 0, 0, -1, 1, 1, GL_RGB, ubyte, read), GL_INVALID_VALUE);
    assert_raises(glTexSubImage2D(target, 0, 0, 0, 1, 1, depth, ubyte, read), GL_INVALID_OPERATION);
    assert_raises(glCopyTexImage2D(target, 0, 3, 0, 0, 1, 1, 0), GL_INVALID_ENUM);
    assert_raises(glCopyTexSubImage2D(target, 0, 0, 0, 0, 0, 2, 1), GL_INVALID_VALUE);
    assert_raises(glCompressedTexImage2D(target, 0, GL_COMPRESSED_RGB, 1, 1, 0, 4, texel), GL_INVALID_ENUM);
    assert_raises(glCompressedTexSubImage2D(target, 0, 0, 0, 1, 1, GL_COMPRESSED_RGB, 4, texel),
                  GL_INVALID_ENUM);
    assert_raises(glGetCompressedTexImage(target, 0, read), GL_INVALID_OPERATION);
    assert_raises(glGetTexImage(target, 0, depth, ubyte, read), GL_INVALID_OPERATION);
    assert_raises(glGetTexImage(GL_PROXY_TEXTURE_2D, 0, GL_RGB, ubyte, read), GL_INVALID_ENUM);
    glGetTexImage(target, 0, GL_RGBA, ubyte, read);
    assert_memory_equal(read, texel, sizeof read);
}

static void bad_parameters_change_nothing(void **state)
{
    (void)state;
    assert_raises(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR),
                  GL_INVALID_ENUM);
    assert_raises(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, -1), GL_INVALID_VALUE);
    assert_raises(glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, 0), GL_INVALID_ENUM);
    assert_raises(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1), GL_INVALID_ENUM);
    assert_raises(glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 2.25F), GL_INVALID_VALUE);
    assert_raises(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB), GL_INVALID_ENUM);
    assert_raises(glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE8), GL_INVALID_ENUM);
    assert_raises(glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_LOD_BIAS, 1), GL_INVALID_ENUM);
    assert_int_equal(parameter(GL_TEXTURE_MAG_FILTER), GL_LINEAR);
    assert_int_equal(parameter(GL_TEXTURE_BASE_LEVEL), 0);
    assert_true(parameter(GL_TEXTURE_RESIDENT));
}

static void border_colors_are_clamped(void **state)
{
    (void)state;
    float color[4];
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){-1, 0.5F, 2, 1});
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, color);
    assert_array_near(color, ((const float[]){0, 0.5F, 1, 1}), 4, 0);
}

static void proxies_answer_at_once_and_without_errors(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    define(GL_PROXY_TEXTURE_2D, 1, GL_RGB5, 8192, 3, NULL);
    assert_int_equal(level_value(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 8192);
    glEndList();
    define(GL_PROXY_TEXTURE_2D, 1, GL_RGB5, 8193, 3, NULL);
    glCallList(1);
    assert_int_equal(level_value(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
    assert_int_equal(level_value(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_RED_SIZE), 0);
    assert_int_equal(level_value(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
    glTexImage3D(GL_PROXY_TEXTURE_3D, 0, GL_RGB, 2048, 2048, 2048, 0, GL_RGB, GL_BYTE, NULL);
    assert_int_equal(level_value(GL_PROXY_TEXTURE_3D, 0, GL_TEXTURE_DEPTH), 0);
}

static void borders_are_kept_and_reached_by_negative_offsets(void **state)
{
    (void)state;
    GLubyte read[4];
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 1, GL_ALPHA, GL_UNSIGNED_BYTE, texel);
    glTexSubImage1D(GL_TEXTURE_1D, 0, -1, 2, GL_ALPHA, GL_UNSIGNED_BYTE, texel + 2);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_ALPHA, GL_UNSIGNED_BYTE, read);
    assert_memory_equal(read, ((const GLubyte[]){30, 40, 30, 40}), 4);
    assert_int_equal(level_value(GL_TEXTURE_1D, 0, GL_TEXTURE_WIDTH), 4);
    assert_int_equal(level_value(GL_TEXTURE_1D, 0, GL_TEXTURE_BORDER), 1);
}

static void mipmaps_after_a_change_equal_fresh_ones(void **state)
{
    (void)state;
    enum { WIDTH = 46, HEIGHT = 37 };
    static GLubyte image[HEIGHT * WIDTH * 4], patched[sizeof image], fresh[sizeof image];
    for (int border = 0; border < 2; border++) {
        for (int at = 0; at < HEIGHT - 2; at += 3) {
            glBindTexture(GL_TEXTURE_2D, 1);
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDTH, HEIGHT, border, GL_RGBA, GL_UNSIGNED_BYTE, image);
            glTexSubImage2D(GL_TEXTURE_2D, 0, at + 9, at, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                            (const GLubyte[]){255, 99, at, 7});
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
            glBindTexture(GL_TEXTURE_2D, 2);
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, WIDTH, HEIGHT, border, GL_RGBA, GL_UNSIGNED_BYTE, image);
            for (int level = 1; level < 6; level++) {
                for (GLuint name = 1; name <= 2; name++) {
                    glBindTexture(GL_TEXTURE_2D, name);
                    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE,
                                  name == 1 ? patched : fresh);
                }
                assert_memory_equal(patched, fresh, sizeof fresh);
            }
        }
        assert_int_equal(level_value(GL_TEXTURE_2D, 5, GL_TEXTURE_WIDTH), 1 + 2 * border);
    }
}

static void mipmaps_average_depths(void **state)
{
    (void)state;
    float depth;
    glTexParameteri(GL_TEXTURE_1D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (const float[]){0, 0.5F, 1, 1});
    glGetTexImage(GL_TEXTURE_1D, 2, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_near(depth, 0.625, 1e-7);
}

static void popping_restores_bindings_and_their_parameters(void **state)
{
    (void)state;
    GLint mode;
    glBindTexture(GL_TEXTURE_2D, 1);
    glBindTexture(GL_TEXTURE_3D, 2);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glEnable(GL_TEXTURE_CUBE_MAP);
    glBindTexture(GL_TEXTURE_2D, 3);
    glDeleteTextures(1, &(GLuint){2});
    glActiveTexture(GL_TEXTURE2);
    glPopAttrib();
    assert_state(GL_TEXTURE_BINDING_2D, 1);
    assert_state(GL_TEXTURE_BINDING_3D, 0);
    assert_int_equal(parameter(GL_TEXTURE_WRAP_T), GL_REPEAT);
    assert_false(glIsEnabled(GL_TEXTURE_CUBE_MAP));
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    assert_int_equal(mode, GL_MODULATE);
    glPushAttrib(GL_TEXTURE_BIT); /* the leak checker sees that this is freed */
}

static void a_deleted_texture_lives_on_where_it_is_bound(void **state)
{
    (void)state;
    fixpipe_context *first = fixpipe_current_context(), *second = fixpipe_create_context(first);
    glBindTexture(GL_TEXTURE_2D, 5);
    define(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, texel);
    fixpipe_make_current(second);
    glBindTexture(GL_TEXTURE_2D, 5);
    assert_int_equal(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 1);
    glDeleteTextures(1, &(GLuint){5});
    fixpipe_destroy_context(second);
    fixpipe_make_current(first);
    assert_int_equal(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 1);
    glBindTexture(GL_TEXTURE_2D, 5);
    assert_int_equal(level_value(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 0);
}

/* Each image is one byte over and over, so a torn one shows. Returns NULL if all is well. */
static void *churn(void *context)
{
    bool is_sound = fixpipe_make_current(context);
    for (GLuint i = 0; i < 3000; i++) {
        GLubyte image[8 * 8 * 4];
        const GLuint name = 1 + i % 3;
        memset(image, (int)i, sizeof image);
        glBindTexture(GL_TEXTURE_2D, name);
        glPushAttrib(GL_TEXTURE_BIT);
        define(GL_TEXTURE_2D, 0, GL_RGBA, 8, 4 + 4 * (i % 2), image);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
        is_sound &= image[0] == image[8 * 4 * 4 - 1];
        if (i % 5 == 0)
            glDeleteTextures(1, &name);
        glPopAttrib();
    }
    is_sound &= glGetError() == GL_NO_ERROR;
    fixpipe_destroy_context(context);
    return is_sound ? NULL : (void *)"unsound";
}

static void threads_share_textures(void **state)
{
    (void)state;
    pthread_t threads[3];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(
            pthread_create(&threads[i], NULL, churn, fixpipe_create_context(fixpipe_current_context())), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *fault;
        assert_int_equal(pthread_join(threads[i], &fault), 0);
        assert_null(fault);
    }
}

static void depths_are_taken_from_packed_depth_and_stencil(void **state)
{
    (void)state;
    enum { DEPTH_STENCIL = 0x84F9, INT_24_8 = 0x84FA, FLOAT_24_8 = 0x8DAD, DEPTH24_STENCIL8 = 0x88F0 };
    const GLuint integers[] = {0x000000FF, 0xFFFFFF00, 0, 0};
    const struct {
        GLfloat depth;
        GLuint stencil;
    } floats[] = {{0.25f, 0xFF}, {0.75f, 1}};
    GLfloat depths[4];
    glTexImage1D(GL_TEXTURE_1D, 0, DEPTH24_STENCIL8, 4, 0, DEPTH_STENCIL, INT_24_8, integers);
    glNewList(1, GL_COMPILE);
    glTexSubImage1D(GL_TEXTURE_1D, 0, 2, 2, DEPTH_STENCIL, FLOAT_24_8, floats);
    glEndList();
    glCallList(1);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    assert_error(GL_NO_ERROR);
    assert_array_near(depths, ((double[]){0, 1, 0.25, 0.75}), 4, 1e-8);
    assert_raises(glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 4, 0, DEPTH_STENCIL, INT_24_8, integers),
                  GL_INVALID_OPERATION);
    assert_raises(glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 1, GL_LUMINANCE_ALPHA, INT_24_8, integers),
                  GL_INVALID_ENUM);
    assert_raises(glTexSubImage1D(GL_TEXTURE_1D, 0, 0, 1, DEPTH_STENCIL, GL_FLOAT, integers),
                  GL_INVALID_ENUM);
    assert_raises(glGetTexImage(GL_TEXTURE_1D, 0, DEPTH_STENCIL, INT_24_8, depths), GL_INVALID_ENUM);
    assert_raises(glDrawPixels(1, 1, DEPTH_STENCIL, INT_24_8, integers), GL_INVALID_ENUM);
}

int run_textures_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(names_become_textures_when_bound),
        GL_TEST(formats_keep_their_own_channels),
        GL_TEST(depths_are_taken_from_packed_depth_and_stencil),
        GL_TEST(bad_images_change_nothing),
        GL_TEST(bad_parameters_change_nothing),
        GL_TEST(border_colors_are_clamped),
        GL_TEST(proxies_answer_at_once_and_without_errors),
        GL_TEST(borders_are_kept_and_reached_by_negative_offsets),
        GL_TEST(mipmaps_after_a_change_equal_fresh_ones),
        GL_TEST(mipmaps_average_depths),
        GL_TEST(popping_restores_bindings_and_their_parameters),
        GL_TEST(a_deleted_texture_lives_on_where_it_is_bound),
        GL_THREADS_TEST(threads_share_textures),
    };
    return cmocka_run_group_tests_name("textures", tests, NULL, NULL);
}
