/* Formats that a host lacks, and large textures of which only the host has a copy. */
#include "gpu/driver.h"

#include "gl/context/context.h"
#include "support/allocations.h"

enum { LARGE = 512, LARGE_BYTES = LARGE * LARGE * 4 };

static GLubyte given[LARGE_BYTES], taken[LARGE_BYTES];

static void attach_with_switch(bool hides_extensions)
{
    fixpipe_current_context()->state.features.is_gl21 = true;
    spy.hides_extensions = hides_extensions;
    assert_true(fixpipe_attach(spy_loader));
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    for (size_t i = 0; i < sizeof given; i++)
        given[i] = (GLubyte)(i * i / 1021);
}

/* The colour at (s, 0.5). */
static unsigned sample(float s)
{
    glTexCoord2f(s, 0.5F);
    draw_band(WHITE, -1, 1);
    fixpipe_flush();
    return pixel(0, 0);
}

static void assert_color_near(unsigned color, unsigned expected)
{
    for (int shift = 0; shift < 24; shift += 8)
        assert_near(color >> shift & 255, expected >> shift & 255, 2);
}

static void a_bare_host_samples_and_copies_every_format(void **state)
{
    (void)state;
    static const GLenum formats[] = {GL_RGB565,
                                     GL_RGBA16,
                                     GL_RG16,
                                     GL_RGBA16F,
                                     GL_RG32F,
                                     GL_COMPRESSED_RGB,
                                     GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
                                     GL_COMPRESSED_SRGB_S3TC_DXT1_EXT};
    attach_with_switch(true);
    assert_null(strstr((const char *)glGetString(GL_EXTENSIONS), "anisotropic"));
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[i], 2, 1, 0, GL_RG, GL_FLOAT,
                     (const float[]){1, 0, 0, 1});
        assert_color_near(sample(0.5F), 0x808000);
        assert_int_equal(sample(0.25F), RED);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 2, 1);
        assert_int_equal(sample(0.75F), RED);
        float texels[4];
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RG, GL_FLOAT, texels);
        assert_array_near(texels, ((const float[]){1, 0, 1, 0}), 4, 0);
    }
}

static void blocks_go_to_the_host_as_they_are(void **state)
{
    (void)state;
    fixpipe_stats stats;
    attach_with_switch(false);
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 256, 256, 0, 32768, given);
    sample(0);
    fixpipe_take_stats(&stats);
    assert_in_range(stats.host_bytes, 32768, 40000);
}

static void anisotropy_is_clamped_to_the_limit(void **state)
{
    (void)state;
    float most = 0, value = 0;
    attach_with_switch(false);
    glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1000);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 1);
    glPopAttrib();
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5F);
    assert_int_equal(glGetError(), GL_INVALID_VALUE);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, &value);
    assert_true(most >= 2 && value == most);
}

static void define_large(GLenum format)
{
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, LARGE, LARGE, 0, GL_RGBA, GL_UNSIGNED_BYTE, given);
}

/* Whether a draw frees at least half of what the texture has on the CPU. */
static bool draw_drops(size_t bytes)
{
    glDisable(GL_TEXTURE_2D);
    sample(0);
    glEnable(GL_TEXTURE_2D);
    const ptrdiff_t before = fp_test_held_bytes();
    sample(0);
    return before - fp_test_held_bytes() > (ptrdiff_t)bytes / 2;
}

static void assert_texels_are(const GLubyte *expected)
{
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, taken);
    assert_memory_equal(taken, expected, sizeof taken);
}

static void dropped_texels_come_back_exactly(void **state)
{
    (void)state;
    static const GLenum formats[] = {GL_RGBA8,        GL_LUMINANCE, GL_RGB565,  GL_RGBA4, GL_RGB10_A2,
                                     GL_SRGB8_ALPHA8, GL_RG16,      GL_RGBA16F, GL_R32F,  GL_COMPRESSED_RGBA};
    static GLubyte expected[LARGE_BYTES];
    attach_with_switch(false);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        glBindTexture(GL_TEXTURE_2D, 2 + i);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        define_large(formats[i]);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, expected);
        assert_int_equal(draw_drops(LARGE_BYTES / 4),
                         formats[i] != GL_COMPRESSED_RGBA || driver_kind != FP_MESA_GLES_3_0);
        assert_texels_are(expected);
    }
}

static void dropped_texels_outlive_their_host_and_reach_a_sharer(void **state)
{
    (void)state;
    attach_with_switch(false);
    define_large(GL_RGBA);
    assert_true(draw_drops(LARGE_BYTES));
    const unsigned color = sample(0.3F);
    fixpipe_detach();
    assert_texels_are(given);
    assert_true(fixpipe_attach(spy_loader));
    assert_int_equal(sample(0.3F), color);
    glBindTexture(GL_TEXTURE_2D, 3);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    define_large(GL_RGBA);
    assert_true(draw_drops(LARGE_BYTES));

    fixpipe_context *first = fixpipe_current_context();
    fixpipe_make_current(NULL);
    fixpipe_context *second = fixpipe_create_context(first);
    fixpipe_make_current(second);
    glBindTexture(GL_TEXTURE_2D, 3);
    assert_texels_are(given);
    fixpipe_make_current(first);
    glBindTexture(GL_TEXTURE_2D, 2);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    define_large(GL_RGBA);
    assert_false(draw_drops(LARGE_BYTES));
    fixpipe_destroy_context(second);
}

/* The texture changes by a full sub-image, by a new image, or by a partial sub-image. Only the last needs a
 * read from the host, and only once. */
static void a_changing_texture_keeps_its_copy(void **state)
{
    (void)state;
    attach_with_switch(false);
    for (int way = 0; way < 3; way++) {
        glBindTexture(GL_TEXTURE_2D, 2 + way);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        define_large(GL_RGBA);
        assert_true(draw_drops(LARGE_BYTES));
        for (int frame = 0; frame < 3; frame++) {
            spy.reads = 0;
            given[frame]++;
            if (way == 1)
                define_large(GL_RGBA);
            else
                glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, LARGE, way ? 1 : LARGE, GL_RGBA, GL_UNSIGNED_BYTE,
                                given);
            assert_false(draw_drops(LARGE_BYTES));
            assert_int_equal(spy.reads, way == 2 && frame == 0);
        }
        assert_texels_are(given);
    }
}

static void a_linked_gl15_context_keeps_its_copy(void **state)
{
    (void)state;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    define_large(GL_RGBA);
    assert_false(draw_drops(LARGE_BYTES));
    fixpipe_detach();
    assert_true(fixpipe_attach(spy_loader));
    assert_false(draw_drops(LARGE_BYTES));
}

TEST_LIST(format_tests, DRIVER_TEST(a_bare_host_samples_and_copies_every_format),
          DRIVER_TEST(blocks_go_to_the_host_as_they_are), DRIVER_TEST(anisotropy_is_clamped_to_the_limit),
          DRIVER_TEST(dropped_texels_come_back_exactly),
          DRIVER_TEST(dropped_texels_outlive_their_host_and_reach_a_sharer),
          DRIVER_TEST(a_changing_texture_keeps_its_copy), HOST_TEST(a_linked_gl15_context_keeps_its_copy))
