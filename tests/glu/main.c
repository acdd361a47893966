#include "glu/system_glu.h"

#include <dlfcn.h>
#include <stdio.h>

glu_library libraries[LIBRARIES];
static GLfloat buffers[LIBRARIES][1 << 21];

int open_context(void **state)
{
    *state = fixpipe_create_context(NULL);
    fixpipe_make_current(*state);
    glViewport(0, 0, 1000, 1000);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-5, 5, -5, 5, -5, 5);
    glMatrixMode(GL_MODELVIEW);
    return *state == NULL;
}

int close_context(void **state)
{
    const GLenum error = glGetError();
    fixpipe_destroy_context(*state);
    return error != GL_NO_ERROR;
}

void start_feedback(int library)
{
    glFeedbackBuffer(COUNT_OF(buffers[library]), GL_4D_COLOR_TEXTURE, buffers[library]);
    glRenderMode(GL_FEEDBACK);
}

fp_feedback finish_feedback(int library)
{
    const GLint count = glRenderMode(GL_RENDER);
    assert_true(count >= 0);
    return (fp_feedback){buffers[library], count, GL_4D_COLOR_TEXTURE};
}

int main(void)
{
    void *system = dlopen("libGLU.so.1", RTLD_NOW | RTLD_NOLOAD);
    bool is_distinct = system != NULL;
#define LOAD(name)                                       \
    libraries[OURS].name = glu##name;                    \
    libraries[THEIRS].name = dlsym(system, "glu" #name); \
    is_distinct &= libraries[THEIRS].name && libraries[THEIRS].name != libraries[OURS].name;
    EACH_REPLACED_FUNCTION(LOAD)
    if (!is_distinct) {
        fputs("fixpipe's GLU functions must be linked first, and libGLU.so.1 after them\n", stderr);
        return 1;
    }
    return (run_quadric_tests() | run_image_tests() | run_drawing_tests()) != 0;
}
