/* A program that names no GL function, and so gives the linker no reason to keep libGL. */
#include <GLFW/glfw3.h>
#include <stdio.h>

int main(void)
{
    GLFWwindow *window = glfwInit() ? glfwCreateWindow(32, 32, "ported", NULL, NULL) : NULL;
    if (!window)
        return 1;
    glfwMakeContextCurrent(window);
    printf("%.11s\n", ((__typeof__(glGetString) *)glfwGetProcAddress("glGetString"))(GL_VERSION));
    glfwTerminate();
    return 0;
}
