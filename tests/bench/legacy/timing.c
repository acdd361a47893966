#include "works.h"

static double now(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

double time_frames(void (*frame)(void), double seconds, clockid_t clock)
{
    /* A stretch grows until reading the clock is nothing beside it. */
    const double shortest_stretch = 0.005;
    int frames = 4;
    double best = 0;
    /* The first frame compiles shaders and touches new memory. */
    frame();
    for (const double end = now(clock) + seconds; seconds > 0 && (best == 0 || now(clock) < end);) {
        const double start = now(clock);
        for (int i = 0; i < frames; i++)
            frame();
        const double stretch = now(clock) - start;
        const double mean = stretch * 1000 / frames;
        if (stretch < shortest_stretch)
            frames *= 2;
        else if (best == 0 || mean < best)
            best = mean;
    }
    return best;
}
