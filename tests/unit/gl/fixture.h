/* What the tests of src/gl share: a new context for each, and short ways to draw and to look. */
#ifndef FP_UNIT_GL_FIXTURE_H
#define FP_UNIT_GL_FIXTURE_H

#include "support/test.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>
#include <GL/glu.h>

// clang-format off
#define EACH_GROUP(X) \
    X(api) X(assembly) X(contexts) X(errors) X(feedback) X(framebuffers) X(habits) X(lists) X(matrices) X(meshes) \
    X(pixels) X(queries) X(selection) X(state_tables) X(texture_formats) X(textures) X(vertices)
// clang-format on
#define DECLARE_GROUP(name) int run_##name##_tests(void);
EACH_GROUP(DECLARE_GROUP)

/* A new context with an 800 x 600 viewport. Closing fails the test if it left an error behind. */
int open_context(void **state);
int close_context(void **state);
#define GL_TEST(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)
/* The same with FIXPIPE_GL21, for that context alone. */
int open_gl21_context(void **state);
#define GL21_TEST(test) cmocka_unit_test_setup_teardown(test, open_gl21_context, close_context)
/* A WebAssembly program has one thread unless all of it is built for more. */
#if defined(__EMSCRIPTEN__) && !defined(__EMSCRIPTEN_PTHREADS__)
#define GL_THREADS_TEST(test)                            \
    {                                                    \
        .name = #test, .test_func = true ? NULL : (test) \
    }
#else
#define GL_THREADS_TEST GL_TEST
#endif

#define assert_error(expected) assert_int_equal(glGetError(), expected)

#define assert_raises(call, error) \
    do {                           \
        call;                      \
        assert_error(error);       \
    } while (0)

static inline GLint level_value(GLenum target, GLint level, GLenum name)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

/* One element of glGetDoublev's answer. */
double get_element(GLenum name, int index);
#define get_number(name) get_element(name, 0)

/* assert_state(GL_VIEWPORT, 0, 0, 800, 600) */
#define assert_state(name, ...)                                        \
    do {                                                               \
        const double expected[] = {__VA_ARGS__};                       \
        double actual[16] = {0};                                       \
        glGetDoublev(name, actual);                                    \
        assert_array_near(actual, expected, COUNT_OF(expected), 1e-4); \
    } while (0)

enum { FEEDBACK_SIZE = 1 << 21 };
extern GLfloat feedback[FEEDBACK_SIZE];
void start_feedback(GLenum type);
#define finish_feedback() glRenderMode(GL_RENDER)

/* Leaves feedback mode, and checks the whole buffer. */
#define assert_feedback(...)                                             \
    do {                                                                 \
        const double expected[] = {__VA_ARGS__};                         \
        assert_int_equal(finish_feedback(), COUNT_OF(expected));         \
        assert_array_near(feedback, expected, COUNT_OF(expected), 1e-3); \
    } while (0)

void draw_point(double x, double y, double z);
/* Counter-clockwise from the window's centre: (400, 300), (600, 300), (400, 450). */
void draw_triangle(void);

/* The OpenGL wiki's "Vertex Transformation" example. */
void set_wiki_camera(void);

#endif
