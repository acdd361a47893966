#ifndef FP_UTIL_CLOCK_H
#define FP_UTIL_CLOCK_H

#include <stdint.h>

/* A clock that never goes back. */
uint64_t fp_nanoseconds(void);

#endif
