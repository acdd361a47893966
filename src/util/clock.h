#ifndef FP_UTIL_CLOCK_H
#define FP_UTIL_CLOCK_H

#include <stdint.h>

/* A clock that never goes back. */
uint64_t fp_nanoseconds(void);

static inline double fp_seconds(void)
{
    return (double)fp_nanoseconds() * 1e-9;
}

#endif
