/* Windows and connections that come and go, and threads. */
#include "dropin/libgl/client.h"

#include <pthread.h>

static void windows_may_be_destroyed_while_current(void **state)
{
    for (int is_double = 0; is_double < 2; is_double++) {
        const Window parent = start_in_window(CONFIG(GLX_DOUBLEBUFFER, is_double));
        GLXContext context = glXGetCurrentContext();
        Window window = None;
        for (unsigned i = 1; i < 12; i++) {
            window = XCreateSimpleWindow(x_display, parent, 0, 0, SIDE, SIDE, 0, 0, 0);
            XMapWindow(x_display, window);
            assert_true(glXMakeCurrent(x_display, window, context));
            fill(i);
            glXSwapBuffers(x_display, window);
            assert_int_equal(shown_color(window), i);
            XDestroyWindow(x_display, window);
        }
        assert_true(glXMakeCurrent(x_display, parent, context));
        assert_int_equal(take_error(), Success);
        assert_false(glXMakeCurrent(x_display, window, context));
        assert_int_equal(take_error(), glx_error(GLXBadDrawable));
        assert_int_equal(release(state), 0);
    }
}

/* A new connection may get the Display pointer and the XIDs of the one that has closed. */
static void a_connection_may_close_with_everything_open(void **state)
{
    (void)state;
    Display *const lasting = x_display;
    const Window window = start_in_window(CONFIG(GLX_DOUBLEBUFFER, True));
    GLXContext context = glXGetCurrentContext();
    for (unsigned round = 1; round <= 3; round++) {
        x_display = XOpenDisplay(NULL);
        const Window own = start_in_window(CONFIG(GLX_DOUBLEBUFFER, False));
        assert_ptr_equal(glXGetCurrentDisplay(), x_display);
        fill(round);
        glFlush();
        assert_int_equal(shown_color(own), round);
        fill(RED);
        XCloseDisplay(x_display);
        x_display = lasting;
        assert_null(glXGetCurrentContext());
    }
    assert_true(glXMakeCurrent(x_display, window, context));
    fill(GREEN);
    glXSwapBuffers(x_display, window);
    assert_int_equal(shown_color(window), GREEN);
}

static void a_context_may_be_used_through_another_connection(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    GLXContext context = context_for(config);
    Display *const first = x_display;
    Display *const second = x_display = XOpenDisplay(NULL);
    const Window window = window_for(config);
    x_display = first;
    assert_true(glXMakeCurrent(second, window, context));
    glNewList(1, GL_COMPILE);
    fill(BLUE);
    glEndList();
    assert_true(
        glXMakeCurrent(second, window, glXCreateNewContext(second, config, GLX_RGBA_TYPE, context, True)));
    glXDestroyContext(first, context);
    glCallList(1);
    glXSwapBuffers(second, window);
    XSync(second, False);
    assert_int_equal(shown_color(window), BLUE);
    XCloseDisplay(second);
}

typedef struct job {
    Window window;
    GLXContext context;
    unsigned color;
    bool has_drawn;
} job;

static void *draw_frames(void *argument)
{
    job *own = argument;
    own->has_drawn = true;
    for (int frame = 0; frame < 8 && own->has_drawn; frame++) {
        own->has_drawn = glXMakeCurrent(x_display, own->window, own->context);
        fill(own->color);
        glXSwapBuffers(x_display, own->window);
        glXMakeCurrent(x_display, None, NULL);
    }
    return NULL;
}

static void threads_draw_at_once(void **state)
{
    (void)state;
    job jobs[3];
    pthread_t threads[COUNT_OF(jobs)];
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, i > 0);
        jobs[i] = (job){window_for(config), context_for(config), RED >> 8 * i, false};
    }
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, draw_frames, &jobs[i]), 0);
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        pthread_join(threads[i], NULL);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        assert_true(jobs[i].has_drawn);
        assert_int_equal(shown_color(jobs[i].window), jobs[i].color);
        glXDestroyContext(x_display, jobs[i].context);
    }
}

static void *load_texture(void *argument)
{
    job *own = argument;
    own->has_drawn = glXMakeCurrent(x_display, own->window, own->context);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[4]){0, 0, 255});
    glFinish();
    glXMakeCurrent(x_display, None, NULL);
    return NULL;
}

static void a_second_thread_loads_textures_in_the_same_window(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    job loader = {start_in_window(config), glXGetCurrentContext(), 0, true};
    pthread_t thread;
    pthread_create(&thread, NULL, load_texture, &loader);
    pthread_join(thread, NULL);
    assert_false(loader.has_drawn);
    assert_int_equal(take_error(), BadAccess);

    loader.context = glXCreateNewContext(x_display, config, GLX_RGBA_TYPE, loader.context, True);
    pthread_create(&thread, NULL, load_texture, &loader);
    pthread_join(thread, NULL);
    assert_true(loader.has_drawn);
    glXDestroyContext(x_display, loader.context);
    glBindTexture(GL_TEXTURE_2D, 1);
    glEnable(GL_TEXTURE_2D);
    fill(RED | GREEN | BLUE);
    glXSwapBuffers(x_display, loader.window);
    assert_int_equal(shown_color(loader.window), BLUE);
}

static void *draw_and_end(void *argument)
{
    job *own = argument;
    own->has_drawn = glXMakeCurrent(x_display, own->window, own->context);
    fill(own->color);
    return NULL;
}

static void a_thread_that_ends_lets_go_of_its_window(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    job first = {window_for(config), context_for(config), RED, false};
    pthread_t thread;
    pthread_create(&thread, NULL, draw_and_end, &first);
    pthread_join(thread, NULL);
    assert_true(first.has_drawn && glXMakeCurrent(x_display, first.window, context_for(config)));
    glXDestroyContext(x_display, first.context);
    fill(GREEN);
    glXSwapBuffers(x_display, first.window);
    assert_int_equal(shown_color(first.window), GREEN);
}

int run_lifetime_tests(void)
{
    const struct CMUnitTest tests[] = {TEST(windows_may_be_destroyed_while_current),
                                       TEST(a_connection_may_close_with_everything_open),
                                       TEST(a_context_may_be_used_through_another_connection),
                                       TEST(threads_draw_at_once),
                                       TEST(a_thread_that_ends_lets_go_of_its_window),
                                       TEST(a_second_thread_loads_textures_in_the_same_window)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
