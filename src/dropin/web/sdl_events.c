/* SDL's events, of which none comes until the program gives way to the browser. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

#include <emscripten.h>

FP_WRAP(int, SDL_PollEvent, (void *event))
{
    const int has_event = FP_REAL(SDL_PollEvent)(event);
    if (!has_event)
        fp_web_poll();
    return has_event;
}

FP_WRAP(void, SDL_PumpEvents, (void))
{
    fp_web_poll();
    FP_REAL(SDL_PumpEvents)();
}

/* Emscripten's SDL 1.2 declares these two and lacks them. They are weak, since SDL 2 has its own. */
int SDL_WaitEventTimeout(void *event, int milliseconds);
int SDL_WaitEvent(void *event);

__attribute__((weak)) int SDL_WaitEventTimeout(void *event, int milliseconds)
{
    const double end = emscripten_get_now() + milliseconds;
    if (milliseconds == 0)
        return __wrap_SDL_PollEvent(event);
    while (!FP_REAL(SDL_PollEvent)(event)) {
        if (milliseconds > 0 && emscripten_get_now() >= end)
            return 0;
        if (!fp_web_give_way()) {
            fp_web_say_that_it_blocks();
            return 0;
        }
    }
    return 1;
}

__attribute__((weak)) int SDL_WaitEvent(void *event)
{
    return SDL_WaitEventTimeout(event, -1);
}
