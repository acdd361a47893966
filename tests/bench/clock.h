/* The clocks of every benchmark. */
#ifndef FP_BENCH_CLOCK_H
#define FP_BENCH_CLOCK_H

#include <time.h>

static inline double seconds_on(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static inline double wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

/* Processor time: of the calling thread, and of all threads. */
static inline double thread_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

static inline double process_seconds(void)
{
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

#endif
