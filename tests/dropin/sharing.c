/* Textures that stay on the hosts, as the vendor in spy.c sees it. Each test starts with a new legacy
 * context, current on a pbuffer. */
#include "dropin/client.h"
#include "dropin/spy.h"

#include <dlfcn.h>
#include <pthread.h>

enum { TEXTURE = 7, TEXELS = 4, WHITE = 0xFFFFFF, FRAMES = 6 };

static const window_system *ws;
static spy_record *spy;
static void *first, *second;
static uintptr_t pbuffer;

static void use(void *context)
{
    const uintptr_t surface = context ? pbuffer : 0;
    assert_true(ws->make_current(surface, surface, context));
}

static int set_up(void **state)
{
    (void)state;
    spy->refuses_to_share = false;
    spy->reads = spy->uploads = spy->waits = 0;
    first = ws->create_context(LEGACY, NULL);
    second = NULL;
    pbuffer = ws->create_pbuffer(SIDE);
    return !first || !ws->make_current(pbuffer, pbuffer, first);
}

static int tear_down(void **state)
{
    (void)state;
    const GLenum error = glGetError();
    ws->make_current(0, 0, NULL);
    if (first)
        ws->destroy_context(first);
    if (second)
        ws->destroy_context(second);
    return error != GL_NO_ERROR;
}

static void bind_unfiltered(GLuint texture)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

static void copy_color(unsigned color)
{
    fill(color);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, TEXELS, TEXELS, 0);
}

static void load_color(unsigned color)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, &color);
}

/* Covers the viewport with the texel at (s, s), and leaves that pending. */
static void draw_texel(GLuint texture, float s)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    glTexCoord2f(s, s);
    fill(WHITE);
    glDisable(GL_TEXTURE_2D);
}

/* The test's own read is not counted. */
static unsigned texel_color(GLuint texture, float s)
{
    draw_texel(texture, s);
    spy->reads--;
    return read_color(1, 1);
}

static void releasing_a_context_reads_nothing_back(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    for (unsigned frame = 1; frame <= FRAMES; frame++) {
        copy_color(frame * 20);
        fill(RED);
        use(NULL);
        use(first);
        assert_int_equal(texel_color(TEXTURE, 0), frame * 20);
    }
    assert_int_equal(spy->reads, 0);
}

static void one_context_copies_and_another_shows(void **state)
{
    (void)state;
    second = ws->create_context(LEGACY, first);
    bind_unfiltered(TEXTURE);
    for (unsigned frame = 1; frame <= FRAMES; frame++) {
        copy_color(frame * 20);
        fill(RED);
        use(frame % 2 ? second : first);
        assert_int_equal(texel_color(TEXTURE, 0), frame * 20);
    }
    assert_int_equal(spy->reads, 0);
    assert_int_equal(spy->uploads, 0);
    assert_int_equal(spy->waits, FRAMES);
}

/* Qt shares a texture in this way. It gets its mipmaps only after it has been drawn into. */
static void one_context_draws_into_a_texture_and_another_shows(void **state)
{
    (void)state;
    second = ws->create_context(LEGACY, first);
    bind_unfiltered(TEXTURE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, TEXELS, TEXELS, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, TEXTURE, 0);
    for (unsigned frame = 1; frame <= FRAMES; frame++) {
        use(first);
        fill(frame * 20);
        glGenerateMipmap(GL_TEXTURE_2D);
        use(second);
        assert_int_equal(texel_color(TEXTURE, 0), frame * 20);
    }
    assert_int_equal(spy->reads, 0);
    assert_int_equal(spy->uploads, 0);
}

static void a_later_context_inherits_the_texels(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    copy_color(GREEN);
    use(NULL);
    second = ws->create_context(LEGACY, first);
    ws->destroy_context(first);
    first = NULL;
    /* A context that starts without a surface gets a new device with its first one. */
    assert_true(ws->make_current(0, 0, second));
    use(second);
    assert_int_equal(texel_color(TEXTURE, 0), GREEN);
    assert_int_equal(spy->reads, 0);

    unsigned texels[TEXELS * TEXELS];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, texels);
    assert_int_equal(texels[TEXELS * TEXELS - 1] & WHITE, GREEN);
    assert_int_equal(spy->reads, 1);
}

static void writing_to_a_copied_image_reads_nothing_back(void **state)
{
    (void)state;
    const unsigned blue[] = {BLUE, BLUE, BLUE, BLUE};
    bind_unfiltered(TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    copy_color(GREEN);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 2, 2, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, blue);
    for (GLint level = 0; level < 2; level++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, level);
        assert_int_equal(texel_color(TEXTURE, 0.4F), GREEN);
        assert_int_equal(texel_color(TEXTURE, 0.6F), BLUE);
    }
    assert_int_equal(spy->reads, 0);
}

static void a_texture_is_uploaded_once_and_its_parameters_are_shared(void **state)
{
    (void)state;
    const unsigned texels[] = {RED, RED, BLUE, BLUE};
    second = ws->create_context(LEGACY, first);
    bind_unfiltered(TEXTURE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, texels);
    assert_int_equal(texel_color(TEXTURE, 1.25F), RED);
    use(second);
    assert_int_equal(texel_color(TEXTURE, 1.25F), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    use(first);
    assert_int_equal(texel_color(TEXTURE, 1.25F), BLUE);
    use(second);
    assert_int_equal(texel_color(TEXTURE, 1.25F), BLUE);
    assert_int_equal(spy->uploads, 1);
}

static void dead_contexts_leave_nothing_in_their_group(void **state)
{
    (void)state;
    int objects = 0;
    bind_unfiltered(TEXTURE);
    load_color(RED);
    for (int round = 0; round < 3; round++) {
        void *guest = ws->create_context(LEGACY, first);
        use(guest);
        bind_unfiltered(0);
        copy_color(BLUE);
        assert_int_equal(texel_color(0, 0), BLUE);
        glCopyPixels(0, 0, TEXELS, TEXELS, GL_COLOR);
        glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[4]){0xFF});
        use(first);
        ws->destroy_context(guest);
        assert_int_equal(texel_color(TEXTURE, 0), RED);
        glFlush();
        objects = round ? objects : spy->objects;
        assert_int_equal(spy->objects, objects);
    }
}

static void a_driver_may_refuse_to_share(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    copy_color(GREEN);
    spy->refuses_to_share = true;
    second = ws->create_context(LEGACY, first);
    assert_non_null(second);
    use(second);
    assert_int_equal(texel_color(TEXTURE, 0), GREEN);
    copy_color(BLUE);
    use(first);
    ws->destroy_context(second);
    second = NULL;
    assert_int_equal(texel_color(TEXTURE, 0), BLUE);
    assert_int_equal(spy->reads, 2);
}

typedef struct errand {
    void (*run)(void);
    uintptr_t surface;
} errand;

static unsigned seen_color;

static void *run_errand(void *argument)
{
    const errand *own = argument;
    ws->make_current(own->surface, own->surface, second);
    own->run();
    ws->make_current(0, 0, NULL);
    return NULL;
}

/* Calls `run` with the second context, while the first stays current and is not flushed. */
static void in_another_thread(void (*run)(void))
{
    pthread_t thread;
    errand own = {run, ws->create_pbuffer(SIDE)};
    second = second ? second : ws->create_context(LEGACY, first);
    assert_int_equal(pthread_create(&thread, NULL, run_errand, &own), 0);
    pthread_join(thread, NULL);
}

static void look_at_the_texture(void)
{
    seen_color = texel_color(TEXTURE, 0);
}

static void an_upload_that_is_not_flushed_is_not_trusted(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    load_color(GREEN);
    glFinish();
    draw_texel(TEXTURE, 0);
    in_another_thread(look_at_the_texture);
    assert_int_equal(seen_color, GREEN);
    assert_int_equal(spy->uploads, 2);
    assert_int_equal(read_color(1, 1), GREEN);
    assert_int_equal(texel_color(TEXTURE, 0), GREEN);
    assert_int_equal(spy->uploads, 2);
}

static void two_threads_draw_with_a_copied_texture(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    copy_color(BLUE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glFinish();
    draw_texel(TEXTURE, 0);
    in_another_thread(look_at_the_texture);
    assert_int_equal(seen_color, BLUE);
    assert_int_equal(spy->reads, 0);
}

static void replace_the_texture(void)
{
    glDeleteTextures(1, (GLuint[]){TEXTURE});
    bind_unfiltered(TEXTURE);
    load_color(RED);
    look_at_the_texture();
}

static void a_deleted_texture_lasts_while_another_thread_has_a_draw_pending(void **state)
{
    (void)state;
    bind_unfiltered(TEXTURE);
    load_color(GREEN);
    assert_int_equal(texel_color(TEXTURE, 0), GREEN);
    fill(BLUE);
    glFinish();
    draw_texel(TEXTURE, 0);
    glBindTexture(GL_TEXTURE_2D, 0);
    in_another_thread(replace_the_texture);
    assert_int_equal(seen_color, RED);
    assert_int_equal(read_color(1, 1), GREEN);

    /* A pending draw keeps alive its own texture, but none that is made and deleted after it. */
    assert_int_equal(texel_color(TEXTURE, 0), RED);
    glBindTexture(GL_TEXTURE_2D, 0);
    glFlush();
    const int objects = spy->objects;
    draw_texel(TEXTURE, 0);
    glBindTexture(GL_TEXTURE_2D, 0);
    for (int round = 0; round < 3; round++)
        in_another_thread(replace_the_texture);
    assert_int_equal(spy->objects, objects + 1);
    glFlush();
    assert_int_equal(spy->objects, objects);
}

int run_sharing_tests(const window_system *system)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(releasing_a_context_reads_nothing_back),
        TEST(one_context_copies_and_another_shows),
        TEST(one_context_draws_into_a_texture_and_another_shows),
        TEST(a_later_context_inherits_the_texels),
        TEST(writing_to_a_copied_image_reads_nothing_back),
        TEST(a_texture_is_uploaded_once_and_its_parameters_are_shared),
        TEST(dead_contexts_leave_nothing_in_their_group),
        TEST(a_driver_may_refuse_to_share),
        TEST(an_upload_that_is_not_flushed_is_not_trusted),
        TEST(two_threads_draw_with_a_copied_texture),
        TEST(a_deleted_texture_lasts_while_another_thread_has_a_draw_pending),
    };
    void *library = dlopen(SPY_LIBRARY, RTLD_LAZY | RTLD_NOLOAD);
    spy = library ? dlsym(library, "spy") : NULL;
    if (!spy) {
        print_error("the vendor is not %s\n", SPY_LIBRARY);
        return 1;
    }
    ws = system;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
