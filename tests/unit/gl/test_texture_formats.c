/* Texture formats and targets beyond GL 1.5, with no host. */
#include "unit/gl/fixture.h"

#include "image/enums.h"

#include <string.h>

enum { DXT1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT, DXT5 = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT };

static const GLubyte zeros[16 * 16 * 4];

static GLint image_value(GLenum name)
{
    return level_value(GL_TEXTURE_2D, 0, name);
}

static void a_context_without_the_switch_is_as_before(void **state)
{
    (void)state;
    assert_raises(glTexImage2D(GL_TEXTURE_2D, 0, GL_RG8, 1, 1, 0, GL_RGB, GL_FLOAT, zeros), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RG, GL_FLOAT, zeros), GL_INVALID_ENUM);
    assert_raises(glDrawPixels(1, 1, GL_RGB, GL_HALF_FLOAT_ARB, zeros), GL_INVALID_ENUM);
    assert_raises(glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, zeros), GL_INVALID_ENUM);
    assert_raises(glBindTexture(GL_TEXTURE_RECTANGLE_ARB, 1), GL_INVALID_ENUM);
    assert_raises(glEnable(GL_TEXTURE_RECTANGLE_ARB), GL_INVALID_ENUM);
    assert_raises(level_value(GL_TEXTURE_RECTANGLE_ARB, 0, GL_TEXTURE_WIDTH), GL_INVALID_ENUM);
    assert_raises(image_value(GL_TEXTURE_RED_TYPE_ARB), GL_INVALID_ENUM);
    assert_raises(glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED), GL_INVALID_ENUM);
    assert_state(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA4, 1, 1, 0, GL_RGB, GL_FLOAT, zeros);
    assert_int_equal(image_value(GL_TEXTURE_RED_SIZE), 8);
}

static void formats_tell_their_bits_and_keep_them(void **state)
{
    (void)state;
    static const struct {
        GLenum format, size_name;
        int bits;
        float kept[4], tolerance;
    } rows[] = {
        {GL_RGBA4, GL_TEXTURE_ALPHA_SIZE, 4, {2 / 15.0F, 1, 0, 9 / 15.0F}, 1e-6F},
        {GL_RGB565, GL_TEXTURE_GREEN_SIZE, 6, {4 / 31.0F, 1, 0, 1}, 1e-6F},
        {GL_RGB10_A2, GL_TEXTURE_RED_SIZE, 10, {0.1234F, 1, 0, 2 / 3.0F}, 5e-4F},
        {GL_LUMINANCE16_ALPHA16, GL_TEXTURE_LUMINANCE_SIZE, 16, {0.1234F, 0, 0, 0.6F}, 1e-5F},
        {GL_RG16, GL_TEXTURE_GREEN_SIZE, 16, {0.1234F, 1, 0, 1}, 1e-5F},
        {GL_RG16F, GL_TEXTURE_BLUE_SIZE, 0, {0.1234F, 1000, 0, 1}, 1e-4F},
        {GL_RGB32F_ARB, GL_TEXTURE_BLUE_SIZE, 32, {0.1234F, 1000, -2, 1}, 0},
        {GL_ALPHA32F_ARB, GL_TEXTURE_ALPHA_SIZE, 32, {0, 0, 0, 0.6F}, 0},
        {GL_SLUMINANCE8, GL_TEXTURE_LUMINANCE_SIZE, 8, {0.1234F, 0, 0, 1}, 2e-3F},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        float texel[4] = {0.1234F, 1000, -2, 0.6F};
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)rows[i].format, 1, 1, 0, GL_RGBA, GL_FLOAT, texel);
        assert_int_equal(image_value(GL_TEXTURE_INTERNAL_FORMAT), rows[i].format);
        assert_int_equal(image_value(rows[i].size_name), rows[i].bits);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texel);
        assert_array_near(texel, rows[i].kept, 4, rows[i].tolerance);
    }
    assert_int_equal(image_value(GL_TEXTURE_LUMINANCE_TYPE_ARB), GL_UNSIGNED_NORMALIZED_ARB);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, 1, 1, 0, GL_RED, GL_FLOAT, NULL);
    assert_int_equal(image_value(GL_TEXTURE_RED_TYPE_ARB), GL_FLOAT);
    assert_int_equal(image_value(GL_TEXTURE_GREEN_TYPE_ARB), GL_NONE);
    assert_raises(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F_ARB, 16384, 16384, 0, GL_RED, GL_FLOAT, NULL),
                  GL_OUT_OF_MEMORY);
    assert_int_equal(image_value(GL_TEXTURE_INTERNAL_FORMAT), GL_R16F);
}

static void depths_and_stencil_indices_change_apart(void **state)
{
    (void)state;
    GLuint texel = 0x12345678;
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL_EXT, 1, 1, 0, GL_DEPTH_STENCIL_EXT,
                 GL_UNSIGNED_INT_24_8_EXT, &texel);
    assert_int_equal(image_value(GL_TEXTURE_STENCIL_SIZE_EXT), 8);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &(float){1});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, &texel);
    assert_int_equal(texel, 0xFFFFFF79);
    assert_raises(glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL_EXT, GL_FLOAT, &texel), GL_INVALID_ENUM);
    assert_raises(glGetTexImage(GL_TEXTURE_2D, 0, GL_RG, GL_UNSIGNED_INT_24_8_EXT, &texel),
                  GL_INVALID_OPERATION);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT16, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, NULL);
    assert_raises(glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, &texel),
                  GL_INVALID_OPERATION);
}

static void bad_blocks_change_nothing(void **state)
{
    (void)state;
    const GLenum target = GL_TEXTURE_2D;
    GLubyte blocks[3 * 2 * 8], back[sizeof blocks];
    memset(blocks, 0x5A, sizeof blocks);
    glCompressedTexImage2D(target, 0, DXT1, 10, 5, 0, sizeof blocks, blocks);
    assert_raises(glCompressedTexImage2D(target, 0, DXT1, 4, 4, 0, 16, zeros), GL_INVALID_VALUE);
    assert_raises(glCompressedTexImage2D(target, 0, DXT1, -4, 4, 0, 8, zeros), GL_INVALID_VALUE);
    assert_raises(glCompressedTexImage2D(target, 0, DXT1, 6, 6, 1, 32, zeros), GL_INVALID_OPERATION);
    assert_raises(glCompressedTexImage2D(target, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, zeros), GL_INVALID_ENUM);
    assert_raises(glCompressedTexImage2D(GL_TEXTURE_RECTANGLE_ARB, 0, DXT1, 4, 4, 0, 8, zeros),
                  GL_INVALID_ENUM);
    assert_raises(glCompressedTexImage1D(GL_TEXTURE_1D, 0, DXT1, 4, 0, 8, zeros), GL_INVALID_ENUM);
    assert_raises(glCompressedTexSubImage2D(target, 0, 2, 0, 4, 4, DXT1, 8, zeros), GL_INVALID_OPERATION);
    assert_raises(glCompressedTexSubImage2D(target, 0, 0, 0, 4, 4, DXT5, 16, zeros), GL_INVALID_OPERATION);
    assert_raises(glCompressedTexSubImage2D(target, 0, 8, 0, 4, 4, DXT1, 8, zeros), GL_INVALID_VALUE);
    assert_raises(glCompressedTexSubImage2D(target, 0, 0, 0, 4, 4, DXT1, 7, zeros), GL_INVALID_VALUE);
    assert_raises(glTexSubImage2D(target, 0, 0, 0, 3, 4, GL_RGB, GL_BYTE, zeros), GL_INVALID_OPERATION);
    glCompressedTexSubImage2D(target, 0, 8, 4, 2, 1, DXT1, 8, zeros);
    memset(blocks + sizeof blocks - 8, 0, 8);
    assert_int_equal(image_value(GL_TEXTURE_COMPRESSED_IMAGE_SIZE), sizeof blocks);
    glGetCompressedTexImage(target, 0, back);
    assert_memory_equal(back, blocks, sizeof blocks);
    assert_state(GL_COMPRESSED_TEXTURE_FORMATS, DXT1, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, DXT5);
}

static void lists_keep_blocks_and_proxies_answer_at_once(void **state)
{
    (void)state;
    GLubyte block[8] = {0xE0, 0x07}, texels[4 * 4 * 3];
    glNewList(1, GL_COMPILE);
    glCompressedTexImage2D(GL_PROXY_TEXTURE_2D, 0, DXT1, 8, 4, 0, 16, NULL);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, DXT1, 4, 4, 0, 8, zeros);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, DXT1, 8, block);
    glEndList();
    memset(block, 0, sizeof block);
    assert_int_equal(level_value(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 8);
    assert_int_equal(image_value(GL_TEXTURE_WIDTH), 0);
    glCallList(1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    assert_memory_equal(texels + 45, ((GLubyte[]){0, 255, 0}), 3);
}

/* The colours of a block lie near a line, as a photograph's do. The size is no multiple of a block or of a
 * strip. */
static void compression_keeps_smooth_images(void **state)
{
    (void)state;
    enum { WIDTH = 150, HEIGHT = 10, COUNT = WIDTH * HEIGHT };
    static GLubyte texels[COUNT][4], back[COUNT][4];
    for (int i = 0; i < COUNT; i++) {
        const int x = i % WIDTH, along = x + 10 * (i / WIDTH);
        memcpy(texels[i], (GLubyte[]){along, 250 - along, 40 + along / 2, x < 70 ? 128 + x : x - 70}, 4);
    }
    static const int alpha_tolerances[] = {255, 127, 8, 1};
    for (int format = 0; format < 4; format++) {
        glTexImage2D(GL_TEXTURE_2D, 0, DXT1 + format, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, back);
        for (int i = 0; i < COUNT; i++) {
            assert_near(back[i][3], texels[i][3], alpha_tolerances[format]);
            if (format != 1 || back[i][3])
                assert_array_near(back[i], texels[i], 3, 9);
        }
    }
}

static void generic_formats_compress_where_they_can(void **state)
{
    (void)state;
    GLubyte texels[4 * 4];
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    assert_int_equal(image_value(GL_TEXTURE_INTERNAL_FORMAT), DXT5);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 2, 2, GL_RED, GL_FLOAT, (const float[]){1, 1, 1, 1});
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_UNSIGNED_BYTE, texels);
    assert_memory_equal(texels, ((GLubyte[16]){[5] = 255}), 16);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB, 6, 6, 1, GL_RGBA, GL_UNSIGNED_BYTE, zeros);
    assert_false(image_value(GL_TEXTURE_COMPRESSED));
    assert_int_equal(image_value(GL_TEXTURE_INTERNAL_FORMAT), GL_RGB);
}

static void mipmaps_average_light_and_large_values(void **state)
{
    (void)state;
    float texel = 0;
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 2, 1, 0, GL_RED, GL_FLOAT, (const float[]){0, 1});
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_FLOAT, &texel);
    assert_near(texel, 188 / 255.0, 1e-6);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, 2, 1, 0, GL_RED, GL_FLOAT, (const float[]){-100, 30});
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RED, GL_FLOAT, &texel);
    assert_near(texel, -35, 0);
}

static void rectangles_have_one_level_and_no_repeat(void **state)
{
    (void)state;
    const GLenum target = GL_TEXTURE_RECTANGLE_ARB;
    GLint wrap = 0;
    glBindTexture(target, 7);
    assert_raises(glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_REPEAT), GL_INVALID_ENUM);
    assert_raises(glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR), GL_INVALID_ENUM);
    assert_raises(glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, 1), GL_INVALID_OPERATION);
    assert_raises(glTexImage2D(target, 1, GL_RGB, 1, 1, 0, GL_RGB, GL_BYTE, zeros), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 3, 3, 1, GL_RGB, GL_BYTE, zeros), GL_INVALID_VALUE);
    assert_raises(glTexImage2D(target, 0, GL_RGB, 16385, 1, 0, GL_RGB, GL_BYTE, NULL), GL_INVALID_VALUE);
    assert_raises(glBindTexture(GL_TEXTURE_2D, 7), GL_INVALID_OPERATION);
    assert_state(GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB, 16384);
    glPushAttrib(GL_TEXTURE_BIT);
    glEnable(target);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP);
    glBindTexture(target, 0);
    glPopAttrib();
    assert_false(glIsEnabled(target));
    assert_state(GL_TEXTURE_BINDING_RECTANGLE_ARB, 7);
    glGetTexParameteriv(target, GL_TEXTURE_WRAP_T, &wrap);
    assert_int_equal(wrap, GL_CLAMP_TO_EDGE);
}

int run_texture_formats_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_context_without_the_switch_is_as_before),
        GL21_TEST(formats_tell_their_bits_and_keep_them),
        GL21_TEST(depths_and_stencil_indices_change_apart),
        GL21_TEST(bad_blocks_change_nothing),
        GL21_TEST(lists_keep_blocks_and_proxies_answer_at_once),
        GL21_TEST(compression_keeps_smooth_images),
        GL21_TEST(generic_formats_compress_where_they_can),
        GL21_TEST(mipmaps_average_light_and_large_values),
        GL21_TEST(rectangles_have_one_level_and_no_repeat),
    };
    return cmocka_run_group_tests_name("texture formats", tests, NULL, NULL);
}
