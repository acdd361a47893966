/* GLFW 3's swap. Emscripten's own does nothing. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

FP_WRAP(void, glfwSwapBuffers, (void *window))
{
    (void)window;
    fp_web_swap();
}
