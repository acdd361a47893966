#include "works.h"

#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

double time_frames(void (*frame)(void), double seconds)
{
    enum { FRAMES = 4 };
    double best = 0;
    /* The first frame compiles shaders and touches new memory. */
    frame();
    for (const double end = now() + seconds; now() < end;) {
        const double start = now();
        for (int i = 0; i < FRAMES; i++)
            frame();
        const double mean = (now() - start) * 1000 / FRAMES;
        best = best == 0 || mean < best ? mean : best;
    }
    return best;
}
