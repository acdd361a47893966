/* Lets a loop that draws and swaps without end give way to the browser. */
#include "dropin/web/web.h"

#include <GL/fixpipe.h>
#include <emscripten.h>

enum { SWAPS_OF_A_HUNG_PAGE = 300 };

static unsigned all_swaps;

/* clang-format off */
/* How often the current context has been swapped in this turn. */
EM_JS(int, fp_web_count_swap, (void), {
    const context = GL.currentContext;
    if (!context)
        return 0;
    if (!context.fixpipeSwaps) {
        context.fixpipeSwaps = 0;
        Promise.resolve().then(() => context.fixpipeSwaps = 0);
    }
    return ++context.fixpipeSwaps;
})

/* An event handler may run while the program waits, and then cannot wait too. */
EM_JS(bool, fp_web_is_waiting, (void), {
    return typeof Asyncify != "undefined" && !!Asyncify.currData;
})

EM_ASYNC_JS(void, fp_web_await_frame, (void), {
    await new Promise(resume => (globalThis.requestAnimationFrame || setTimeout)(resume));
})
/* clang-format on */

unsigned fp_web_swaps(void)
{
    return all_swaps;
}

/* A callback swaps once and returns. A second swap shows a loop. */
void fp_web_swap(void)
{
    static bool has_said;
    const int swaps = fp_web_count_swap();
    all_swaps++;
    if (emscripten_has_asyncify() && swaps > 1 && !fp_web_is_waiting()) {
        fp_web_await_frame();
        /* The loop goes on, so its next swap waits too. */
        fp_web_count_swap();
    } else if (swaps == SWAPS_OF_A_HUNG_PAGE && !has_said) {
        has_said = true;
        fp_say("the program swaps again and again, but the browser shows nothing until it returns; "
               "link it with -sASYNCIFY");
    }
}
