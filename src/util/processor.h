/* What only the system can say about the processor. */
#ifndef FP_UTIL_PROCESSOR_H
#define FP_UTIL_PROCESSOR_H

#if defined(__arm__) && defined(__linux__)
#include <stdbool.h>
#include <sys/auxv.h>

static inline bool fp_has_neon(void)
{
    enum { NEON_BIT = 1 << 12 }; /* each C library has a name of its own for it */
    return (getauxval(AT_HWCAP) & NEON_BIT) != 0;
}
#endif

#endif
