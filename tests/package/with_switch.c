/* Built with FIXPIPE_GL21 and nothing else, it reaches fixpipe by the plain names, even from a constructor.
 */
#include <GL/fixpipe.h>

#include <stdio.h>

static GLuint object;

__attribute__((constructor)) static void before_main(void)
{
    glGenVertexArrays(1, &object);
}

int main(void)
{
    GLint bound = 0;
    glBindVertexArray(object);
    glGetIntegerv(GL_VERTEX_ARRAY_BINDING, &bound);
    glEnable(GL_DEPTH_CLAMP);
    printf("bound %d, error 0x%X\n", bound, glGetError());
#ifdef FINDS_FUNCTIONS
    return fixpipe_get_proc_address("glBindVertexArray") != (fixpipe_proc)glBindVertexArray;
#else
    return 0;
#endif
}
