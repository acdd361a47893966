/* Runs the tests of contexts.c and sharing.c on GLX, and tests GLX's own functions and errors. */
#include "dropin/glx_common.h"

static GLXFBConfig config;

static void *create_with(const int *attributes, void *share)
{
    const __GLXextFuncPtr create = glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    return ((PFNGLXCREATECONTEXTATTRIBSARBPROC)create)(x_display, config, share, True, attributes);
}

static void *create_context(profile kind, void *share)
{
    const int mask = kind == CORE ? GLX_CONTEXT_CORE_PROFILE_BIT_ARB : GLX_CONTEXT_ES2_PROFILE_BIT_EXT;
    const int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                              3,
                              GLX_CONTEXT_MINOR_VERSION_ARB,
                              kind == CORE ? 3 : 0,
                              GLX_CONTEXT_PROFILE_MASK_ARB,
                              mask,
                              None};
    return create_with(kind == LEGACY ? NULL : attributes, share);
}

static void destroy_context(void *context)
{
    glXDestroyContext(x_display, context);
}

static int config_value(int name)
{
    int value = -1;
    glXGetFBConfigAttrib(x_display, config, name, &value);
    return value;
}

static uintptr_t create_window(Window *shown)
{
    *shown = open_window(config_value(GLX_VISUAL_ID));
    return glXCreateWindow(x_display, config, *shown, NULL);
}

static uintptr_t create_pbuffer(int side)
{
    return glXCreatePbuffer(x_display, config,
                            (int[]){GLX_PBUFFER_WIDTH, side, GLX_PBUFFER_HEIGHT, side, None});
}

static bool make_current(uintptr_t draw, uintptr_t read, void *context)
{
    return glXMakeContextCurrent(x_display, draw, read, context);
}

static void swap(uintptr_t surface)
{
    glXSwapBuffers(x_display, surface);
}

static void a_single_buffered_window_shows_each_flush(void **state)
{
    (void)state;
    const Window window = start_on_visual((int[]){GLX_RGBA, GLX_RED_SIZE, 8, None});
    assert_false(integer(GL_DOUBLEBUFFER));
    assert_int_equal(integer(GL_DRAW_BUFFER), GL_FRONT);
    fill(RED);
    glXWaitGL();
    assert_int_equal(shown_color(window), RED);
    fill(GREEN);
    glFlush();
    assert_int_equal(shown_color(window), GREEN);
    assert_int_equal(read_color(1, 1), GREEN);
    fill(BLUE);
    glFinish();
    assert_int_equal(shown_color(window), BLUE);
}

/* In a window with no depth buffer, llvmpipe's fast path mixes up the channels of such a combiner. */
static void a_combiner_may_leave_the_texture_out(void **state)
{
    (void)state;
    start_on_visual((int[]){GLX_RGBA, GLX_RED_SIZE, 8, None});
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\1\2\3\4");
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_REPLACE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_CONSTANT);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_ALPHA, GL_PRIMARY_COLOR);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0, 0, 1, 0});
    fill(RED);
    assert_int_equal(read_color(1, 1), BLUE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_PRIMARY_COLOR);
    glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, GL_SRC_ALPHA);
    fill(RED);
    assert_int_equal(read_color(1, 1), RED | GREEN | BLUE);
}

/* Mesa has no multisampled config with an accumulation buffer. */
static void every_config_can_accumulate(void **state)
{
    (void)state;
    int count = 0;
    XFree(glXChooseFBConfig(x_display, 0, (int[]){GLX_SAMPLES, 4, GLX_ACCUM_RED_SIZE, 16, None}, &count));
    assert_true(count > 0);
    assert_null(glXChooseFBConfig(x_display, 0, (int[]){GLX_ACCUM_RED_SIZE, 17, None}, &count));
    start_on_visual(
        (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_SAMPLES, 4, GLX_ACCUM_RED_SIZE, 16, None});
    assert_int_equal(config_value(GLX_ACCUM_RED_SIZE), integer(GL_ACCUM_RED_BITS));
    fill(GREEN);
    glAccum(GL_LOAD, 1);
    fill(RED);
    glAccum(GL_RETURN, 1);
    assert_int_equal(read_color(1, 1), GREEN);
}

static void an_x_font_becomes_lists(void **state)
{
    (void)state;
    start_on_visual((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None});
    XFontStruct *font = XLoadQueryFont(x_display, "fixed");
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glXUseXFont(font->fid, 'F', 2, 10);
    assert_int_equal(integer(GL_UNPACK_ROW_LENGTH), 99);
    glClear(GL_COLOR_BUFFER_BIT);
    glWindowPos2i(4, 8);
    /* A glyph that the font lacks has an empty list. */
    glXUseXFont(font->fid, 0xD800, 1, 12);
    assert_true(glIsList(12));
    glCallLists(3, GL_UNSIGNED_BYTE, (GLubyte[]){10, 12, 11});

    const Pixmap pixmap = XCreatePixmap(x_display, DefaultRootWindow(x_display), SIDE, SIDE, 1);
    GC gc = XCreateGC(x_display, pixmap, GCFont | GCForeground, &(XGCValues){.font = font->fid});
    XFillRectangle(x_display, pixmap, gc, 0, 0, SIDE, SIDE);
    XSetForeground(x_display, gc, 1);
    /* glXUseXFont's yorig is the descent less one, so the baseline is one row above the raster position. */
    XDrawString(x_display, pixmap, gc, 4, SIDE - 9, "FG", 2);
    XImage *expected = XGetImage(x_display, pixmap, 0, 0, SIDE, SIDE, 1, XYPixmap);
    GLubyte drawn[SIDE][SIDE];
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, drawn);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            assert_int_equal(drawn[y][x], 255 * XGetPixel(expected, x, SIDE - 1 - y));
    XDestroyImage(expected);
}

static void state_is_copied_by_group(void **state)
{
    (void)state;
    GLXContext from = glXCreateNewContext(x_display, config, GLX_RGBA_TYPE, NULL, True);
    GLXContext to = create_context(LEGACY, NULL);
    const GLXPbuffer pbuffer = create_pbuffer(SIDE);
    make_current(pbuffer, pbuffer, from);
    glShadeModel(GL_FLAT);
    glDepthFunc(GL_EQUAL);
    glScissor(1, 2, 3, 4);
    glXCopyContext(x_display, to, from, GL_ALL_ATTRIB_BITS);
    assert_int_equal(take_error(), BadAccess);
    glXCopyContext(x_display, from, to, GL_LIGHTING_BIT | GL_SCISSOR_BIT);
    make_current(pbuffer, pbuffer, to);
    GLint box[4];
    glGetIntegerv(GL_SCISSOR_BOX, box);
    assert_memory_equal(box, ((GLint[]){1, 2, 3, 4}), sizeof box);
    assert_int_equal(integer(GL_SHADE_MODEL), GL_FLAT);
    assert_int_equal(integer(GL_DEPTH_FUNC), GL_LESS);
    assert_int_equal(integer(GL_ATTRIB_STACK_DEPTH), 0);
    destroy_context(from);

    int id = 0;
    assert_int_equal(glXQueryContext(x_display, to, GLX_FBCONFIG_ID, &id), Success);
    assert_int_equal(id, config_value(GLX_FBCONFIG_ID));
}

static void bad_requests_get_x_errors(void **state)
{
    (void)state;
    int bad_context, first_event;
    glXQueryExtension(x_display, &bad_context, &first_event);
    assert_null(create_context(LEGACY, &first_event));
    assert_int_equal(take_error(), bad_context);
    assert_null(glXCreateNewContext(x_display, config, 1234, NULL, True));
    assert_int_equal(take_error(), BadValue);
    assert_null(glXCreateNewContext(x_display, config, GLX_COLOR_INDEX_TYPE, NULL, True));
    assert_int_equal(take_error(), BadMatch);
    assert_null(glXCreateContext(x_display, &(XVisualInfo){.visualid = 0xBAD0}, NULL, True));
    assert_int_equal(take_error(), BadValue);
    assert_null(create_with((int[]){GLX_CONTEXT_MINOR_VERSION_ARB, 7, None}, NULL));
    assert_int_not_equal(take_error(), Success);
    assert_null(create_with((int[]){100000, 0, None}, NULL));
    assert_int_equal(take_error(), BadValue);
    assert_null(create_with((int[]){GLX_CONTEXT_FLAGS_ARB, 0x100, None}, NULL));
    assert_int_equal(take_error(), BadValue);
    assert_null(
        create_with((int[]){GLX_CONTEXT_FLAGS_ARB, GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB, None}, NULL));
    assert_int_equal(take_error(), BadMatch);
    assert_null(create_with((int[]){GLX_CONTEXT_PROFILE_MASK_ARB, 0x40, None}, NULL));
    assert_int_not_equal(take_error(), Success);
}

int run_glx_tests(void)
{
    static const window_system glx = {create_context, destroy_context, create_window,
                                      create_pbuffer, make_current,    swap};
    static const int wishes[] = {
        GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PBUFFER_BIT, GLX_DOUBLEBUFFER, True, GLX_RED_SIZE, 8, None};
    const struct CMUnitTest tests[] = {
        TEST(a_single_buffered_window_shows_each_flush),
        TEST(a_combiner_may_leave_the_texture_out),
        TEST(every_config_can_accumulate),
        TEST(an_x_font_becomes_lists),
        TEST(state_is_copied_by_group),
        TEST(bad_requests_get_x_errors),
    };
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(x_display, 0, wishes, &count);
    if (!count) {
        print_error("no config\n");
        return 1;
    }
    config = configs[0];
    XFree(configs);
    if (is_spied)
        return run_sharing_tests(&glx);
    const int failures = run_context_tests(&glx);
    record_x_errors();
    return failures + cmocka_run_group_tests(tests, NULL, NULL);
}
