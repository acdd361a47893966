/* What textures cost, and copies that only the host holds. */
#include "gpu/driver.h"

static void use_texture(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

static unsigned first_texel(void)
{
    GLubyte texels[4 * 4 * 4] = {0};
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return (unsigned)texels[0] << 16 | (unsigned)texels[1] << 8 | texels[2];
}

static size_t bytes_of_a_frame(void)
{
    fixpipe_stats stats;
    draw_band(WHITE, -1, 1);
    fixpipe_take_stats(&stats);
    return stats.host_bytes;
}

static void only_what_changed_is_uploaded(void **state)
{
    (void)state;
    static const GLubyte texels[64 * 64 * 4];
    use_texture(1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    bytes_of_a_frame();
    const size_t vertices = bytes_of_a_frame();
    glTexSubImage2D(GL_TEXTURE_2D, 0, 9, 9, 5, 3, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    assert_int_equal(bytes_of_a_frame() - vertices, 5 * 3 * 4);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    assert_int_equal(bytes_of_a_frame(), vertices);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 0, 0, 64, 64, 0);
    assert_int_equal(bytes_of_a_frame(), vertices);
    use_texture(2);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, 0, 64, 64, 0);
    assert_int_equal(bytes_of_a_frame(), vertices);
}

static void binding_the_same_texture_keeps_the_batch(void **state)
{
    (void)state;
    use_texture(1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (const GLubyte[]){255, 0, 0});
    for (int i = 0; i < 50; i++) {
        glPushAttrib(GL_TEXTURE_BIT);
        use_texture(1);
        draw_band(WHITE, -1, 1);
        glPopAttrib();
    }
    fixpipe_flush();
    assert_int_equal(spy.draws, 1);
    assert_int_equal(pixel(0, 0), RED);
}

static void copies_come_from_any_framebuffer(void **state)
{
    (void)state;
    static const GLenum formats[] = {GL_RGBA8, GL_RGB8, GL_RGB10_A2};
    float depths[4 * 4];
    for (size_t i = 0; i < 2 * COUNT_OF(formats); i++) {
        fixpipe_flush();
        bind_own_framebuffer(formats[i / 2], i % 2 ? 4 : 0);
        glClearDepth(0.125 * (double)i);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_band(i % 2 ? GREEN : BLUE, 0, 1);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE / 2, 7, 4, 4, 0);
        assert_int_equal(first_texel(), i % 2 ? GREEN : BLUE);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, SIDE - 2, 7, 4, 4, 0);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
        assert_near(depths[0], 0.125 * (double)i, 1e-4);
    }
}

static void a_copy_outlives_its_host(void **state)
{
    (void)state;
    draw_band(GREEN, -1, 1);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0);
    fixpipe_detach();
    assert_int_equal(first_texel(), GREEN);
}

static void sharing_contexts_see_copies(void **state)
{
    (void)state;
    fixpipe_context *first = fixpipe_current_context(), *second = NULL;
    glBindTexture(GL_TEXTURE_2D, 1);
    for (int i = 0; i < 2; i++) {
        draw_band(i ? RED : BLUE, -1, 1);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0);
        second = second ? second : fixpipe_create_context(first);
        fixpipe_make_current(second);
        glBindTexture(GL_TEXTURE_2D, 1);
        assert_int_equal(first_texel(), i ? RED : BLUE);
        fixpipe_make_current(first);
    }
    fixpipe_destroy_context(second);
}

TEST_LIST(texture_tests, HOST_TEST(only_what_changed_is_uploaded),
          HOST_TEST(binding_the_same_texture_keeps_the_batch), HOST_TEST(copies_come_from_any_framebuffer),
          HOST_TEST(a_copy_outlives_its_host), HOST_TEST(sharing_contexts_see_copies))
