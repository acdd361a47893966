/* Lets a loop that swaps, waits or polls without end give way to the browser. */
#include "dropin/web/web.h"

#include <GL/fixpipe.h>
#include <emscripten.h>

enum { ROUNDS_OF_A_HUNG_PAGE = 300 };

/* A frame may poll a few times. Many polls show a loop, and so do fewer that are spread over a long time. */
enum { POLLS_OF_A_FAST_LOOP = 1000, POLLS_OF_A_SLOW_LOOP = 8, MILLISECONDS_OF_A_SLOW_LOOP = 100 };

typedef enum question { WAIT, POLL } question;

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

/* How often the program has asked for events in that way in this turn. */
EM_JS(int, fp_web_count_question, (int kind), {
    if (!GL.fixpipeQuestions) {
        GL.fixpipeQuestions = [0, 0];
        Promise.resolve().then(() => GL.fixpipeQuestions = null);
    }
    return ++GL.fixpipeQuestions[kind];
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

bool fp_web_give_way(void)
{
    if (!emscripten_has_asyncify() || fp_web_is_waiting())
        return false;
    fp_web_await_frame();
    return true;
}

void fp_web_say_that_it_blocks(void)
{
    static bool has_said;
    if (!has_said)
        fp_say(
            "the program goes on and on, but the browser shows nothing and gives no input until it returns; "
            "link it with -sASYNCIFY");
    has_said = true;
}

/* A callback swaps once and returns. A second swap shows a loop. */
void fp_web_swap(void)
{
    const int swaps = fp_web_count_swap();
    all_swaps++;
    /* The loop goes on, so its next swap waits too. */
    if (swaps > 1 && fp_web_give_way())
        fp_web_count_swap();
    else if (swaps == ROUNDS_OF_A_HUNG_PAGE)
        fp_web_say_that_it_blocks();
}

void fp_web_wait(void)
{
    const int waits = fp_web_count_question(WAIT);
    if (waits > 1 && fp_web_give_way())
        fp_web_count_question(WAIT);
    else if (waits == ROUNDS_OF_A_HUNG_PAGE)
        fp_web_say_that_it_blocks();
}

void fp_web_poll(void)
{
    static double start;
    const int polls = fp_web_count_question(POLL);
    if (polls == 1)
        start = emscripten_get_now();
    const bool is_loop =
        polls >= POLLS_OF_A_FAST_LOOP ||
        (polls >= POLLS_OF_A_SLOW_LOOP && emscripten_get_now() - start > MILLISECONDS_OF_A_SLOW_LOOP);
    if (is_loop && !fp_web_give_way() && polls == POLLS_OF_A_FAST_LOOP)
        fp_web_say_that_it_blocks();
}
