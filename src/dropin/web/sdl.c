/* SDL's swaps. */
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"

FP_WRAP(void, SDL_GL_SwapBuffers, (void))
{
    FP_REAL(SDL_GL_SwapBuffers)();
    fp_web_swap();
}

/* SDL 2's own goes on to EGL, so only one of the two may count as the swap. */
FP_WRAP(void, SDL_GL_SwapWindow, (void *window))
{
    const unsigned before = fp_web_swaps();
    FP_REAL(SDL_GL_SwapWindow)(window);
    if (fp_web_swaps() == before)
        fp_web_swap();
}
