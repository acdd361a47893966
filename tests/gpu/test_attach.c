/* Attaching and detaching, their failures, and several contexts. */
#include "gpu/modern.h"
#include "support/allocations.h"
#include "support/heap.h"

#include <pthread.h>

static void assert_refused(int is_attached, const char *cause)
{
    assert_false(is_attached);
    assert_contains(fixpipe_host_error(), cause);
    assert_contains(spy.message, cause);
    assert_int_equal(spy.buffers, 0);
    draw_band(RED, -1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    assert_int_equal(spy.draws, 0);
}

static void attaching_leaves_the_allocator_alone(void **state)
{
    (void)state;
    assert_true(fixpipe_attach(spy_loader));
    assert_int_equal(is_mapped_alone(30), is_mapped_alone(64));
}

/* As SDL 2 declares its loader. */
static void *load_as_data(const char *name)
{
    return (void *)spy_loader(name);
}

static void *port_in_three_lines(void *color)
{
    fp_mesa *mesa = fp_mesa_open(driver_kind, SIDE, SIDE, &(fp_reference_error){""});
    if (fixpipe_attach(fp_mesa_proc)) {
        for (int i = 0; i < 20; i++) {
            draw_band(*(unsigned *)color, -1, 1);
            fixpipe_flush();
        }
        fixpipe_detach();
    }
    *(unsigned *)color = pixel(9, 9) + 1;
    fp_mesa_close(mesa);
    return NULL;
}

static void two_threads_draw_with_their_default_contexts(void **state)
{
    (void)state;
    unsigned colors[] = {RED, BLUE};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, port_in_three_lines, &colors[i]), 0);
    for (int i = 0; i < 2; i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(colors[0], RED + 1);
    assert_int_equal(colors[1], BLUE + 1);
}

static void a_loader_may_return_data_pointers(void **state)
{
    (void)state;
    assert_true(fixpipe_attach(load_as_data));
    assert_null(fixpipe_host_error());
    draw_band(RED, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
}

static void an_old_host_is_named(void **state)
{
    static const char *const versions[] = {"2.1 Mesa 22.3.6",
                                           "3.2 (Core Profile)",
                                           "OpenGL ES 2.0 (WebGL 1.0)",
                                           "OpenGL ES-CM 1.1",
                                           "unknown",
                                           "4."};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(versions); i++) {
        spy.version = versions[i];
        assert_refused(fixpipe_attach(spy_loader), versions[i]);
        assert_contains(spy.message, "needs OpenGL 3.3 or OpenGL ES 3.0");
    }
}

static void a_useless_loader_is_named(void **state)
{
    assert_refused(fixpipe_attach(NULL), "NULL");
    assert_refused(fixpipe_attach(fixpipe_get_proc_address), "fixpipe's functions");
    assert_refused(fixpipe_attach_with(spy_loader, 0x40), "0x40");
    spy.withheld = "glBindVertexArray";
    assert_refused(fixpipe_attach(spy_loader), "glBindVertexArray");
    spy.withheld = NULL;
    fp_mesa_close(open_driver());
    assert_refused(fixpipe_attach(spy_loader), "no GL context is current");
    assert_true(fp_mesa_make_current(*state));
}

static void a_host_without_memory_is_named(void **state)
{
    (void)state;
    spy.has_no_memory = true;
    assert_refused(fixpipe_attach(spy_loader), "no memory for the vertex stream");
    assert_true(fixpipe_attach(spy_loader));
}

static void a_failed_shader_is_named(void **state)
{
    (void)state;
    spy.spoils_shaders = true;
    for (int i = 0; i < 2; i++) {
        draw_band(RED, -1, 1);
        fixpipe_flush();
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
        assert_contains(fixpipe_host_error(), i ? "refused" : "failed to compile a vertex shader: 0:");
    }
    assert_int_equal(spy.programs, 0);
    spy.spoils_shaders = false;
    glEnable(GL_COLOR_SUM);
    draw_band(BLUE, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLUE);
}

static void each_failed_allocation_is_named_or_harmless(void **state)
{
    (void)state;
    size_t which = 1;
    for (bool has_failed = true; has_failed; which++) {
        driver.Clear(GL_COLOR_BUFFER_BIT);
        const size_t before = fp_test_allocations();
        fp_test_fail_allocation(which);
        const int is_attached = fixpipe_attach(spy_loader);
        draw_band(RED, -1, 1);
        fixpipe_detach();
        has_failed = fp_test_allocations() - before >= which;
        fp_test_fail_allocation(0);
        if (pixel(0, 0) != RED) {
            assert_true(has_failed);
            assert_contains(fixpipe_host_error(), "no memory");
            assert_int_equal(glGetError(), is_attached ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
        }
        assert_int_equal(spy.programs + spy.buffers, 0);
    }
    assert_true(which > 4);
}

static void attaching_twice_is_refused(void **state)
{
    (void)state;
    assert_false(fixpipe_attach(spy_loader));
    assert_contains(fixpipe_host_error(), "already");
    draw_band(RED, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
}

static void the_host_stays_put_between_begin_and_end(void **state)
{
    (void)state;
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    fixpipe_flush();
    fixpipe_detach();
    glVertex2f(3, -1);
    glVertex2f(-1, 3);
    glEnd();
    assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    fixpipe_flush();
    assert_int_equal(pixel(30, 30), WHITE);
}

static void detaching_draws_and_frees_but_keeps_the_state(void **state)
{
    (void)state;
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    draw_band(BLUE, 0, 1);
    glEndList();
    draw_band(RED, -1, 0);
    fixpipe_detach();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(spy.programs, 0);
    assert_int_equal(spy.buffers, 0);
    glCallList(list);
    glFinish();
    assert_int_equal(pixel(SIDE - 1, 0), BLACK);

    assert_true(fixpipe_attach(spy_loader));
    glCallList(list);
    fixpipe_flush();
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);
}

static void destroying_a_context_calls_no_driver(void **state)
{
    (void)state;
    draw_band(RED, -1, 1);
    fixpipe_flush();
    draw_band(BLUE, -1, 1);
    const struct spy before = spy;
    fixpipe_destroy_context(fixpipe_current_context());
    assert_memory_equal(&spy, &before, sizeof spy);
}

static void the_renderer_names_fixpipe_and_the_host(void **state)
{
    (void)state;
    assert_contains((const char *)glGetString(GL_RENDERER), "fixpipe");
    assert_contains((const char *)glGetString(GL_RENDERER), (const char *)driver.GetString(GL_RENDERER));
    assert_memory_equal(glGetString(GL_VERSION), "1.5", 3);
}

static void draw_textured_band(GLuint texture, float left, float right)
{
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, texture);
    draw_band(WHITE, left, right);
}

static void fill_texture(GLuint texture, const GLubyte color[3])
{
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, color);
}

static void contexts_take_turns_on_one_host(void **state)
{
    (void)state;
    fixpipe_context *first = fixpipe_current_context();
    fixpipe_context *second = fixpipe_create_context(first);
    fill_texture(7, (const GLubyte[]){255, 0, 255});
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
    draw_textured_band(7, -1, 1);
    fixpipe_make_current(second);
    assert_true(fixpipe_attach(spy_loader));
    draw_textured_band(7, 0, 1);
    fixpipe_detach();
    fixpipe_make_current(first);
    fixpipe_destroy_context(second);
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE - 1, 0), RED | BLUE);
}

static void contexts_share_textures_though_their_hosts_do_not(void **state)
{
    fixpipe_context *first = fixpipe_current_context();
    fixpipe_context *second = fixpipe_create_context(first);
    fill_texture(7, (const GLubyte[]){255, 0, 0});
    draw_textured_band(7, -1, 1);
    fixpipe_make_current(second);

    fp_mesa *other = open_driver();
    assert_true(fixpipe_attach(spy_loader));
    draw_textured_band(7, -1, 0);
    fill_texture(7, (const GLubyte[]){0, 0, 255});
    draw_textured_band(7, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);
    fp_mesa_close(other);
    fixpipe_destroy_context(second);

    fp_mesa_make_current(*state);
    fixpipe_make_current(first);
    draw_textured_band(7, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), RED);
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);
}

TEST_LIST(attach_tests, DRIVER_TEST(attaching_leaves_the_allocator_alone),
          DRIVER_TEST(two_threads_draw_with_their_default_contexts),
          DRIVER_TEST(a_loader_may_return_data_pointers), DRIVER_TEST(an_old_host_is_named),
          DRIVER_TEST(a_useless_loader_is_named), DRIVER_TEST(a_host_without_memory_is_named),
          HOST_TEST(a_failed_shader_is_named), DRIVER_TEST(each_failed_allocation_is_named_or_harmless),
          HOST_TEST(attaching_twice_is_refused), HOST_TEST(the_host_stays_put_between_begin_and_end),
          HOST_TEST(detaching_draws_and_frees_but_keeps_the_state),
          HOST_TEST(destroying_a_context_calls_no_driver), HOST_TEST(the_renderer_names_fixpipe_and_the_host),
          HOST_TEST(contexts_take_turns_on_one_host),
          HOST_TEST(contexts_share_textures_though_their_hosts_do_not))
