/* The events of GLFW 2 and 3. Emscripten's functions do nothing, since it calls back from the browser's own
 * handlers. A wait may end with no event, as on a desktop. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

FP_WRAP(void, glfwPollEvents, (void))
{
    fp_web_poll();
}

FP_WRAP(void, glfwWaitEvents, (void))
{
    fp_web_wait();
}

FP_WRAP(void, glfwWaitEventsTimeout, (double seconds))
{
    if (seconds > 0)
        fp_web_wait();
    else
        fp_web_poll();
}
