/* Runs the tests of contexts.c and sharing.c on EGL, and tests EGL's own functions and errors. */
#include "dropin/client.h"

#include <EGL/egl.h>

static EGLDisplay display;
static EGLConfig config;

static void *create_context(profile kind, void *share)
{
    const EGLint attributes[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION,
                                 kind == CORE ? 3 : 0, EGL_NONE};
    eglBindAPI(kind == GLES ? EGL_OPENGL_ES_API : EGL_OPENGL_API);
    return eglCreateContext(display, config, share, kind == LEGACY ? NULL : attributes);
}

static void destroy_context(void *context)
{
    eglDestroyContext(display, context);
}

static uintptr_t create_window(Window *shown)
{
    EGLint visual = 0;
    eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &visual);
    *shown = open_window(visual);
    return (uintptr_t)eglCreateWindowSurface(display, config, *shown, NULL);
}

static uintptr_t create_pbuffer(int side)
{
    return (uintptr_t)eglCreatePbufferSurface(display, config,
                                              (EGLint[]){EGL_WIDTH, side, EGL_HEIGHT, side, EGL_NONE});
}

static bool make_current(uintptr_t draw, uintptr_t read, void *context)
{
    return eglMakeCurrent(display, (EGLSurface)draw, (EGLSurface)read, context);
}

static void swap(uintptr_t surface)
{
    eglSwapBuffers(display, (EGLSurface)surface);
}

static void bad_requests_get_errors(void **state)
{
    assert_null(create_context(LEGACY, state));
    assert_int_equal(eglGetError(), EGL_BAD_CONTEXT);
    assert_null(eglCreateContext(display, state, NULL, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_CONFIG);
    assert_null(eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MINOR_VERSION, 7, EGL_NONE}));
    assert_int_equal(eglGetError(), EGL_BAD_MATCH);
    assert_null(eglCreateContext(display, config, NULL, (EGLint[]){0x1234, 1, EGL_NONE}));
    assert_int_equal(eglGetError(), EGL_BAD_ATTRIBUTE);
}

static void a_refused_switch_changes_nothing(void **state)
{
    void *context = create_context(LEGACY, NULL);
    const uintptr_t pbuffer = create_pbuffer(SIDE);
    EGLint api = 0;
    eglQueryContext(display, context, EGL_CONTEXT_CLIENT_TYPE, &api);
    assert_int_equal(api, EGL_OPENGL_API);
    assert_true(make_current(pbuffer, pbuffer, context));
    assert_false(make_current((uintptr_t)state, (uintptr_t)state, context));
    assert_int_equal(eglGetError(), EGL_BAD_SURFACE);
    fill(RED);
    assert_true(eglReleaseThread());
    assert_true(make_current(pbuffer, pbuffer, create_context(GLES, NULL)));
    assert_int_equal(read_color(1, 1), RED);
    assert_true(eglReleaseThread());
}

static void desktop_gl_is_offered(void **state)
{
    (void)state;
    EGLint apis = 0;
    assert_true(eglGetConfigAttrib(display, config, EGL_RENDERABLE_TYPE, &apis));
    assert_true(apis & EGL_OPENGL_BIT);
    assert_contains(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL ");
    const uintptr_t pbuffer = create_pbuffer(SIDE);
    void *context = create_context(LEGACY, NULL);
    assert_int_equal(eglQueryAPI(), EGL_OPENGL_API);
    assert_true(make_current(pbuffer, pbuffer, context));
    assert_ptr_equal(eglGetCurrentContext(), context);
    fill(RED);
    assert_int_equal(read_color(1, 1), RED);
    assert_true(eglReleaseThread());
}

static int run_groups(bool has_core)
{
    static const window_system egl = {create_context, destroy_context, create_window,
                                      create_pbuffer, make_current,    swap};
    static const EGLint wishes[] = {EGL_SURFACE_TYPE,
                                    EGL_WINDOW_BIT | EGL_PBUFFER_BIT,
                                    EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT,
                                    EGL_RED_SIZE,
                                    8,
                                    EGL_NONE};
    const struct CMUnitTest tests[] = {cmocka_unit_test(bad_requests_get_errors),
                                       cmocka_unit_test(desktop_gl_is_offered),
                                       cmocka_unit_test(a_refused_switch_changes_nothing)};
    EGLint count = 0;
    display = eglGetDisplay(x_display);
    if (!eglInitialize(display, NULL, NULL) || !eglChooseConfig(display, wishes, &config, 1, &count) ||
        !count) {
        print_error("no config\n");
        return 1;
    }
    if (is_spied)
        return run_sharing_tests(&egl);
    const int failures = has_core ? run_context_tests(&egl) : 0;
    return failures + cmocka_run_group_tests(tests, NULL, NULL) + !eglTerminate(display);
}

int run_egl_tests(void)
{
    return run_groups(true);
}

int run_egl_tests_without_core(void)
{
    return run_groups(false);
}
