#include "glut/freeglut.h"

#include <dlfcn.h>
#include <stdio.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define LEAK_CHECK(action) __lsan_##action()
#else
#define LEAK_CHECK(action)
#endif

int warnings;
static void *freeglut;
static GLfloat buffers[SIDES][1 << 21];

void *their_symbol(const char *name)
{
    void *symbol = dlsym(freeglut, name);
    assert_non_null(symbol);
    return symbol;
}

static void count_warning(const char *format, va_list arguments)
{
    (void)format, (void)arguments;
    warnings++;
}

int open_context(void **state)
{
    warnings = 0;
    *state = fixpipe_create_context(NULL);
    if (!*state || !fixpipe_make_current(*state))
        return 1;
    glOrtho(-5, 5, -5, 5, -5, 5);
    glViewport(0, 0, 1000, 1000);
    return 0;
}

int close_context(void **state)
{
    const bool is_clean = glGetError() == GL_NO_ERROR;
    fixpipe_destroy_context(*state);
    return !is_clean;
}

void start_feedback(int side)
{
    glFeedbackBuffer(COUNT_OF(buffers[side]), GL_4D_COLOR_TEXTURE, buffers[side]);
    glRenderMode(GL_FEEDBACK);
}

fp_feedback finish_feedback(int side)
{
    const fp_feedback feedback = {buffers[side], glRenderMode(GL_RENDER), GL_4D_COLOR_TEXTURE};
    assert_true(feedback.count <= COUNT_OF(buffers[side]));
    return feedback;
}

int main(int argc, char **argv)
{
    freeglut = dlopen(FREEGLUT_LIBRARY, RTLD_NOW);
    if (!freeglut) {
        fprintf(stderr, "%s\n", dlerror());
        return 1;
    }
    /* It loads Mesa, which leaks. */
    LEAK_CHECK(disable);
    ((__typeof__(glutInit) *)their_symbol("glutInit"))(&argc, argv);
    LEAK_CHECK(enable);
    fixpipe_enable_gl21();
    glutInitWarningFunc(count_warning);
    return (run_shape_tests() | run_text_tests()) != 0;
}
