/* Windows, pbuffers and pixmaps. */
#include "dropin/libgl/client.h"

static void show(Window window, unsigned color)
{
    fill(color);
    glXSwapBuffers(x_display, window);
}

static void one_context_draws_in_a_window_and_its_children(void **state)
{
    (void)state;
    for (int is_double = 0; is_double < 2; is_double++) {
        Window windows[4] = {start_in_window(CONFIG(GLX_DOUBLEBUFFER, is_double))};
        GLXContext context = glXGetCurrentContext();
        for (size_t i = 1; i < COUNT_OF(windows); i++) {
            windows[i] = XCreateSimpleWindow(x_display, windows[0], (int)i * 4, 0, 4, 4, 0, 0, 0);
            XMapWindow(x_display, windows[i]);
        }
        for (size_t i = COUNT_OF(windows); i-- > 0;) {
            assert_true(glXMakeCurrent(x_display, windows[i], context));
            show(windows[i], 0x102030 + i);
        }
        XImage *image = XGetImage(x_display, windows[0], 0, 0, SIDE, SIDE, AllPlanes, ZPixmap);
        for (size_t i = 0; i < COUNT_OF(windows); i++)
            assert_int_equal(XGetPixel(image, i * 4 + 1, 1) & 0xFFFFFF, 0x102030 + i);
        XDestroyImage(image);
        assert_int_equal(release(state), 0);
    }
}

static void a_single_buffer_keeps_color_and_depth_between_flushes(void **state)
{
    (void)state;
    const Window window = start_in_window(CONFIG(GLX_DOUBLEBUFFER, False, GLX_DEPTH_SIZE, 16));
    GLXContext context = glXGetCurrentContext();
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
    fill(RED);
    glFlush();
    glXMakeCurrent(x_display, None, NULL);
    glXMakeCurrent(x_display, window, context);
    fill(GREEN);
    glFlush();
    assert_int_equal(shown_color(window), RED);
    assert_int_equal(read_color(1, 1), RED);
}

static void a_single_buffer_is_read_from_another_window(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, False);
    const Window source = start_in_window(config);
    const Window target = window_for(config);
    fill(BLUE);
    assert_true(glXMakeContextCurrent(x_display, target, source, glXGetCurrentContext()));
    assert_int_equal(glXGetCurrentReadDrawable(), source);
    fill(RED);
    assert_int_equal(read_color(1, 1), BLUE);
    glWindowPos2i(0, 0);
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);
    glFlush();
    assert_int_equal(shown_color(target), BLUE);
}

static void a_window_follows_a_resize(void **state)
{
    for (int is_double = 0; is_double < 2; is_double++) {
        const Window window = start_in_window(CONFIG(GLX_DOUBLEBUFFER, is_double));
        show(window, RED);
        XResizeWindow(x_display, window, SIDE, 3 * SIDE);
        assert_int_equal(query(window, GLX_HEIGHT), 3 * SIDE);
        glViewport(0, 0, SIDE, 3 * SIDE);
        fill(GREEN);
        assert_int_equal(read_color(1, 3 * SIDE - 1), GREEN);
        glXSwapBuffers(x_display, window);
        assert_int_equal(shown_color(window), GREEN);
        assert_int_equal(release(state), 0);
    }
}

static void a_window_is_swapped_while_another_is_current(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    const Window first = start_in_window(config);
    const Window second = window_for(config);
    fill(RED);
    glXMakeCurrent(x_display, second, glXGetCurrentContext());
    fill(GREEN);
    assert_int_equal(shown_color(first), BLACK);
    glXSwapBuffers(x_display, first);
    assert_int_equal(shown_color(first), RED);
    glXSwapBuffers(x_display, second);
    assert_int_equal(shown_color(second), GREEN);
}

static void a_bare_window_gets_the_buffers_of_its_context(void **state)
{
    (void)state;
    const Window window = start_in_window(CONFIG(GLX_DOUBLEBUFFER, True));
    glXDestroyContext(x_display, glXGetCurrentContext());
    GLXFBConfig deep = CONFIG(GLX_DOUBLEBUFFER, True, GLX_STENCIL_SIZE, 8);
    assert_true(glXMakeCurrent(x_display, window, context_for(deep)));
    assert_int_equal(integer(GL_STENCIL_BITS), 8);
    assert_int_equal(query(window, GLX_FBCONFIG_ID), value_of(deep, GLX_FBCONFIG_ID));
    show(window, BLUE);
    assert_int_equal(shown_color(window), BLUE);
}

static void a_core_context_shows_a_single_buffer_at_a_flush(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, False);
    const Window window = window_for(config);
    const int version[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, 3, GLX_CONTEXT_MINOR_VERSION_ARB, 3, None};
    assert_true(glXMakeCurrent(x_display, window,
                               glXCreateContextAttribsARB(x_display, config, NULL, True, version)));
    assert_int_equal(integer(GL_CONTEXT_PROFILE_MASK), GL_CONTEXT_CORE_PROFILE_BIT);
    glClearColor(0, 1, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glFlush();
    assert_int_equal(shown_color(window), GREEN);
}

static void a_pbuffer_has_its_size_and_two_buffers(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    const GLXPbuffer pbuffer =
        glXCreatePbuffer(x_display, config, (int[]){GLX_PBUFFER_WIDTH, 5, GLX_PBUFFER_HEIGHT, 7, None});
    assert_int_equal(query(pbuffer, GLX_WIDTH) * 10 + query(pbuffer, GLX_HEIGHT), 57);
    assert_true(query(pbuffer, GLX_PRESERVED_CONTENTS));
    unsigned long mask = 0;
    glXSelectEvent(x_display, pbuffer, GLX_PBUFFER_CLOBBER_MASK);
    glXGetSelectedEvent(x_display, pbuffer, &mask);
    assert_int_equal(mask, GLX_PBUFFER_CLOBBER_MASK);
    assert_true(glXMakeCurrent(x_display, pbuffer, context_for(config)));
    /* A destroyed pbuffer lasts while it is current. */
    glXDestroyPbuffer(x_display, pbuffer);
    show(pbuffer, RED);
    fill(GREEN);
    assert_int_equal(read_color(4, 6), GREEN);
    glReadBuffer(GL_FRONT);
    assert_int_equal(read_color(4, 6), RED);

    const int most = value_of(config, GLX_MAX_PBUFFER_WIDTH);
    int wide[] = {GLX_PBUFFER_WIDTH, most + 1, GLX_PBUFFER_HEIGHT, 1, GLX_LARGEST_PBUFFER, False, None};
    assert_int_equal(glXCreatePbuffer(x_display, config, wide), None);
    assert_int_equal(take_error(), BadAlloc);
    wide[5] = True;
    assert_int_equal(query(glXCreatePbuffer(x_display, config, wide), GLX_WIDTH), most);
}

static void a_pixmap_gets_what_is_drawn(void **state)
{
    for (int is_double = 0; is_double < 2; is_double++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(x_display, CONFIG(GLX_DOUBLEBUFFER, is_double));
        const Pixmap pixmap =
            XCreatePixmap(x_display, DefaultRootWindow(x_display), SIDE, SIDE, visual->depth);
        const GLXPixmap drawable = glXCreateGLXPixmap(x_display, visual, pixmap);
        assert_true(glXMakeCurrent(x_display, drawable, glXCreateContext(x_display, visual, NULL, True)));
        XFree(visual);
        assert_viewport(SIDE);
        fill(BLUE);
        glXWaitGL();
        assert_int_equal(shown_color(pixmap), BLUE);
        fill(RED);
        glFinish();
        assert_int_equal(shown_color(pixmap), RED);
        glXDestroyGLXPixmap(x_display, drawable);
        assert_int_equal(release(state), 0);
    }
}

static void the_swap_interval_belongs_to_the_window(void **state)
{
    (void)state;
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True);
    assert_int_equal(glXSwapIntervalSGI(1), GLX_BAD_CONTEXT);
    const Window first = start_in_window(config);
    const Window second = window_for(config);
    assert_int_equal(glXGetSwapIntervalMESA(), 1);
    glXSwapIntervalEXT(x_display, second, 0);
    assert_int_equal(glXSwapIntervalSGI(0), GLX_BAD_VALUE);
    assert_int_equal(glXSwapIntervalSGI(2), Success);
    glXMakeCurrent(x_display, second, glXGetCurrentContext());
    assert_int_equal(glXGetSwapIntervalMESA(), 0);
    assert_int_equal(glXSwapIntervalMESA(1), Success);
    assert_int_equal(query(first, GLX_SWAP_INTERVAL_EXT) * 10 + query(second, GLX_SWAP_INTERVAL_EXT), 21);
    glXSwapIntervalEXT(x_display, first, -1);
    assert_int_equal(take_error(), BadValue);
}

#define assert_raises(code, call) ((void)(call), assert_int_equal(take_error(), code))

static void bad_requests_get_their_errors_and_change_nothing(void **state)
{
    (void)state;
    enum { NO_ID = 0xBAD00 };
    GLXFBConfig config = CONFIG(GLX_DOUBLEBUFFER, True, GLX_STENCIL_SIZE, 8);
    const Window window = start_in_window(config);
    GLXContext context = glXGetCurrentContext();
    Display *d = x_display;
    void *junk = &config;
    const Pixmap bitmap = XCreatePixmap(d, window, 1, 1, 1);
    const GLXWindow other = glXCreateWindow(d, CONFIG(GLX_DEPTH_SIZE, 32), window_for(config), NULL);
    assert_raises(glx_error(GLXBadDrawable), glXMakeCurrent(d, NO_ID, context));
    assert_raises(glx_error(GLXBadDrawable), glXMakeCurrent(d, bitmap, context));
    assert_raises(glx_error(GLXBadContext), glXMakeCurrent(d, window, junk));
    assert_raises(BadMatch, glXMakeCurrent(d, window, NULL));
    assert_raises(BadMatch, glXMakeContextCurrent(d, window, None, context));
    assert_raises(BadMatch, glXMakeCurrent(d, other, context));
    assert_raises(glx_error(GLXBadDrawable), glXSwapBuffers(d, NO_ID));
    assert_raises(glx_error(GLXBadDrawable), query(NO_ID, GLX_WIDTH));
    assert_raises(glx_error(GLXBadContext), glXDestroyContext(d, junk));
    assert_raises(glx_error(GLXBadContext), glXQueryContext(d, junk, GLX_SCREEN, &(int){0}));
    assert_raises(glx_error(GLXBadFBConfig), context_for(junk));
    assert_raises(glx_error(GLXBadFBConfig), context_for(NULL));
    assert_raises(glx_error(GLXBadFBConfig), glXCreateWindow(d, junk, window, NULL));
    assert_raises(BadWindow, glXCreateWindow(d, config, NO_ID, NULL));
    assert_raises(BadPixmap, glXCreatePixmap(d, config, NO_ID, NULL));
    assert_raises(BadMatch, glXCreatePixmap(d, config, bitmap, NULL));
    assert_raises(glx_error(GLXBadPbuffer), glXDestroyPbuffer(d, other));
    assert_raises(glx_error(GLXBadPixmap), glXDestroyPixmap(d, other));
    assert_raises(Success, glXDestroyWindow(d, other));
    assert_raises(glx_error(GLXBadWindow), glXDestroyWindow(d, other));
    assert_raises(Success, glXCreateWindow(d, config, window, NULL));
    assert_raises(BadAlloc, glXCreateWindow(d, config, window, NULL));
    assert_ptr_equal(glXGetCurrentContext(), context);
    assert_int_equal(glXGetCurrentDrawable(), window);
    show(window, GREEN);
    assert_int_equal(shown_color(window), GREEN);
}

int run_drawable_tests(void)
{
    const struct CMUnitTest tests[] = {TEST(one_context_draws_in_a_window_and_its_children),
                                       TEST(a_single_buffer_keeps_color_and_depth_between_flushes),
                                       TEST(a_single_buffer_is_read_from_another_window),
                                       TEST(a_window_follows_a_resize),
                                       TEST(a_window_is_swapped_while_another_is_current),
                                       TEST(a_bare_window_gets_the_buffers_of_its_context),
                                       TEST(a_core_context_shows_a_single_buffer_at_a_flush),
                                       TEST(a_pbuffer_has_its_size_and_two_buffers),
                                       TEST(a_pixmap_gets_what_is_drawn),
                                       TEST(the_swap_interval_belongs_to_the_window),
                                       TEST(bad_requests_get_their_errors_and_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
