/* Configs, visuals, strings and names. */
#include "dropin/libgl/client.h"

#include <dlfcn.h>

static int count_matches(const int *attributes)
{
    int count = -1;
    XFree(glXChooseFBConfig(x_display, 0, attributes, &count));
    return count;
}
#define MATCHES(...) count_matches((int[]){__VA_ARGS__, None})

static void it_is_glx_1_4(void **state)
{
    (void)state;
    int major = 0, minor = 0;
    char text[64];
    assert_true(glXQueryVersion(x_display, &major, &minor));
    assert_int_equal(major * 10 + minor, 14);
    assert_string_equal(glXGetClientString(x_display, GLX_VERSION), "1.4");
    assert_contains(glXQueryExtensionsString(x_display, 0), "GLX_ARB_create_context_profile ");
    XGetErrorText(x_display, glx_error(GLXBadDrawable), text, sizeof text);
    assert_string_equal(text, "GLXBadDrawable");
    assert_null(glGetString(GL_VERSION));
}

static void every_name_leads_to_one_function(void **state)
{
    (void)state;
    static const char *const libraries[] = {"libGL.so.1", "libGLX.so.0", "libOpenGL.so.0"};
    static const char *const names[] = {"glBegin", "glCreateShader", "glXSwapBuffers", "glXSwapIntervalSGI"};
    for (size_t i = 0; i < COUNT_OF(libraries) * COUNT_OF(names); i++) {
        const char *name = names[i % COUNT_OF(names)];
        void *proc = (void *)glXGetProcAddressARB((const GLubyte *)name);
        assert_non_null(proc);
        assert_ptr_equal(dlsym(dlopen(libraries[i / COUNT_OF(names)], RTLD_LAZY), name), proc);
    }
    assert_null(glXGetProcAddress((const GLubyte *)"glXBindTexImageEXT"));
    assert_null(glXGetProcAddress((const GLubyte *)"malloc"));
    assert_null(glXGetProcAddress(NULL));
}

static void configs_match_as_specified(void **state)
{
    (void)state;
    const int all = count_matches(NULL);
    assert_int_equal(MATCHES(GLX_DOUBLEBUFFER, True) * 2, all);
    assert_int_equal(MATCHES(GLX_DOUBLEBUFFER, GLX_DONT_CARE, GLX_DEPTH_SIZE, GLX_DONT_CARE), all);
    assert_int_equal(MATCHES(GLX_ACCUM_ALPHA_SIZE, 16, GLX_VISUAL_ID, 1, GLX_TRANSPARENT_RED_VALUE, 7), all);
    assert_int_equal(MATCHES(GLX_FBCONFIG_ID, 3, GLX_RED_SIZE, 99), 1);
    assert_int_equal(MATCHES(GLX_X_VISUAL_TYPE, GLX_STATIC_GRAY), 0);
    assert_true(MATCHES(GLX_X_VISUAL_TYPE, GLX_STATIC_GRAY, GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT) >= all);
    static const int lacking[][2] = {{GLX_STEREO, True},
                                     {GLX_LEVEL, 1},
                                     {GLX_AUX_BUFFERS, 1},
                                     {GLX_DEPTH_SIZE, 33},
                                     {GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT},
                                     {0x7777, 0}};
    for (size_t i = 0; i < COUNT_OF(lacking); i++)
        assert_int_equal(MATCHES(lacking[i][0], lacking[i][1]), 0);
    assert_null(glXChooseFBConfig(x_display, 9, NULL, &(int){0}));
    assert_int_equal(glXGetFBConfigAttrib(x_display, CONFIG(None), 0x7777, &(int){0}), GLX_BAD_ATTRIBUTE);
}

static void configs_sort_as_specified(void **state)
{
    (void)state;
    static const int least[] = {GLX_ALPHA_SIZE, GLX_DOUBLEBUFFER, GLX_SAMPLES,
                                GLX_DEPTH_SIZE, GLX_STENCIL_SIZE, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB};
    for (size_t i = 0; i < COUNT_OF(least); i++)
        assert_int_equal(value_of(CONFIG(None), least[i]), 0);
    assert_int_equal(value_of(CONFIG(GLX_ALPHA_SIZE, 1), GLX_ALPHA_SIZE), 8);
    assert_int_equal(value_of(CONFIG(GLX_SAMPLES, 2), GLX_SAMPLES), 4);
    assert_int_equal(value_of(CONFIG(GLX_STENCIL_SIZE, 1), GLX_STENCIL_SIZE), 8);
    const int depth = value_of(CONFIG(GLX_DEPTH_SIZE, 1), GLX_DEPTH_SIZE);
    assert_int_equal(MATCHES(GLX_DEPTH_SIZE, depth + 1), 0);
}

static int visual_value(XVisualInfo *visual, int name)
{
    int value = -1;
    assert_int_equal(glXGetConfig(x_display, visual, name, &value), Success);
    return value;
}

/* Configs with different buffers have the same X visual, so its ID cannot tell them apart. */
static void each_chosen_visual_keeps_its_buffers(void **state)
{
    XVisualInfo *single = glXChooseVisual(x_display, 0, (int[]){GLX_RGBA, GLX_STENCIL_SIZE, 1, None});
    XVisualInfo *twice =
        glXChooseVisual(x_display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_SAMPLES, 4, None});
    XVisualInfo copy = *twice;
    XVisualInfo *const visuals[] = {single, twice, &copy};
    for (size_t i = 0; i < COUNT_OF(visuals); i++) {
        GLXContext context = glXCreateContext(x_display, visuals[i], NULL, True);
        assert_true(glXMakeCurrent(x_display, open_window(visuals[i]->visualid), context));
        assert_int_equal(visual_value(visuals[i], GLX_DOUBLEBUFFER), i > 0);
        assert_int_equal(integer(GL_DOUBLEBUFFER), i > 0);
        assert_int_equal(integer(GL_STENCIL_BITS), i ? 0 : 8);
        assert_int_equal(integer(GL_SAMPLES), i ? 4 : 0);
        assert_int_equal(release(state), 0);
    }
    XFree(single);
    XFree(twice);
    assert_null(glXChooseVisual(x_display, 0, (int[]){GLX_DOUBLEBUFFER, None}));
}

static void a_visual_that_was_never_chosen_has_the_usual_buffers(void **state)
{
    (void)state;
    Display *fresh = XOpenDisplay(NULL);
    XVisualInfo visual;
    static const int usual[][2] = {{GLX_USE_GL, 1},      {GLX_RGBA, 1},         {GLX_DOUBLEBUFFER, 1},
                                   {GLX_DEPTH_SIZE, 24}, {GLX_STENCIL_SIZE, 8}, {GLX_SAMPLES, 0}};
    int value = -1;
    assert_true(XMatchVisualInfo(fresh, 0, 24, TrueColor, &visual));
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        assert_int_equal(glXGetConfig(fresh, &visual, usual[i][0], &value), Success);
        assert_int_equal(value, usual[i][1]);
    }
    visual.visualid = 0xBAD0;
    assert_int_equal(glXGetConfig(fresh, &visual, GLX_RED_SIZE, &value), GLX_BAD_VISUAL);
    assert_int_equal(glXGetConfig(fresh, &visual, GLX_USE_GL, &value), Success);
    assert_false(value);
    XCloseDisplay(fresh);
}

static void an_argb_window_keeps_its_alpha(void **state)
{
    (void)state;
    int count = 0;
    GLXFBConfig *all =
        glXChooseFBConfig(x_display, 0, (int[]){GLX_ALPHA_SIZE, 8, GLX_DOUBLEBUFFER, True, None}, &count);
    int found = -1;
    for (int i = 0; i < count && found < 0; i++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(x_display, all[i]);
        found = visual->depth == 32 ? i : -1;
        XFree(visual);
    }
    assert_true(found > 0);
    const Window window = start_in_window(all[found]);
    XFree(all);
    glColor4ub(1, 2, 3, 4);
    glRectf(-1, -1, 1, 1);
    glXSwapBuffers(x_display, window);
    XImage *image = XGetImage(x_display, window, 1, 1, 1, 1, AllPlanes, ZPixmap);
    assert_int_equal(XGetPixel(image, 0, 0), 0x04010203);
    XDestroyImage(image);
}

int run_config_tests(void)
{
    const struct CMUnitTest tests[] = {TEST(it_is_glx_1_4),
                                       TEST(every_name_leads_to_one_function),
                                       TEST(configs_match_as_specified),
                                       TEST(configs_sort_as_specified),
                                       TEST(each_chosen_visual_keeps_its_buffers),
                                       TEST(a_visual_that_was_never_chosen_has_the_usual_buffers),
                                       TEST(an_argb_window_keeps_its_alpha)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
