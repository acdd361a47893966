#include "support/two_libraries.h"

#include <GL/fixpipe.h>

static GLfloat buffers[LIBRARIES][1 << 21];

int open_context(void **state)
{
    *state = fixpipe_create_context(NULL);
    if (!*state || !fixpipe_make_current(*state))
        return 1;
    glViewport(0, 0, 1000, 1000);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-5, 5, -5, 5, -5, 5);
    glMatrixMode(GL_MODELVIEW);
    return 0;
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
    assert_in_range(count, 0, COUNT_OF(buffers[library]));
    return (fp_feedback){buffers[library], count, GL_4D_COLOR_TEXTURE};
}
