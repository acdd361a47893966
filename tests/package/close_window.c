/* Preloaded by readme.sh: describes the 90th frame of a 400 x 400 GLFW window, and closes the window. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for RTLD_NEXT
#endif
#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <stdio.h>

/* Looked up late, because the shell and the compiler load this library too, and have no GLFW. */
#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

enum { FRAMES = 90 };

/* Asks the host, since fixpipe's glReadPixels would make up for a missing flush. */
static const char *color_at(int x, int y)
{
    static const char *const names[] = {"black", "red",     "green", "yellow",
                                        "blue",  "magenta", "cyan",  "white"};
    __typeof__(&glReadPixels) read_pixels =
        (__typeof__(&glReadPixels))NEXT(glfwGetProcAddress)("glReadPixels");
    unsigned char pixel[4] = {255, 255, 255, 255};
    read_pixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return names[(pixel[0] > 127) + 2 * (pixel[1] > 127) + 4 * (pixel[2] > 127)];
}

void glfwSwapBuffers(GLFWwindow *window)
{
    static int frame;
    if (++frame == FRAMES) {
        printf("left %s, lower right %s, upper right %s, top %s\n", color_at(70, 200), color_at(265, 90),
               color_at(265, 310), color_at(200, 340));
        NEXT(glfwSetWindowShouldClose)(window, GLFW_TRUE);
    }
    NEXT(glfwSwapBuffers)(window);
}
