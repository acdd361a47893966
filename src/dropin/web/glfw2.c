/* GLFW 2's swap has the name of GLFW 3's and another type, which in WebAssembly must match. The wrapper of
 * glfwOpenWindow is here to make the linker take this file, and then it has no need of glfw3.c. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

FP_WRAP(int, glfwOpenWindow,
        (int width, int height, int red, int green, int blue, int alpha, int depth, int stencil, int mode))
{
    return FP_REAL(glfwOpenWindow)(width, height, red, green, blue, alpha, depth, stencil, mode);
}

FP_WRAP(void, glfwSwapBuffers, (void))
{
    fp_web_swap();
}
