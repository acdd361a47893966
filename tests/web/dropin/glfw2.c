/* Usage: glfw2 [loop]. Draws in green and exits; with an argument it first swaps many times. */
#include <GL/glfw.h>
#include <stdio.h>

int main(int count, char **words)
{
    (void)words;
    if (!glfwInit() || !glfwOpenWindow(64, 64, 8, 8, 8, 0, 24, 8, GLFW_WINDOW))
        return 1;
    for (int i = 0; i < (count > 1 ? 1000 : 1); i++)
        glfwSwapBuffers();
    GLint depth = 0, stencil = 0;
    glGetIntegerv(GL_DEPTH_BITS, &depth);
    glGetIntegerv(GL_STENCIL_BITS, &stencil);
    printf("depth %d, stencil %d\n", depth >= 16, stencil);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    return 0;
}
