#include "../clock.h"
#include "works.h"

double time_frames(void (*frame)(void), double seconds, clockid_t clock)
{
    /* Frames are timed in stretches, which grow until the cost of reading the clock is negligible. */
    const double shortest_stretch = 0.005;
    int frames = 4;
    double best = 0;
    /* The first frame compiles shaders and touches new memory. */
    frame();
    for (const double end = seconds_on(clock) + seconds;
         seconds > 0 && (best == 0 || seconds_on(clock) < end);) {
        const double start = seconds_on(clock);
        for (int i = 0; i < frames; i++)
            frame();
        const double stretch = seconds_on(clock) - start;
        const double mean = stretch * 1000 / frames;
        if (stretch < shortest_stretch)
            frames *= 2;
        else if (best == 0 || mean < best)
            best = mean;
    }
    return best;
}
