/* Macros that every layer uses. */
#ifndef FP_UTIL_MACROS_H
#define FP_UTIL_MACROS_H

#define FP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define FP_NOINLINE __attribute__((noinline))
#define FP_INLINE inline __attribute__((always_inline))
#define FP_BIT(n) (1U << (n))
#define FP_COUNT_OF(array) (sizeof(array) / sizeof(array)[0])
/* Runs a statement with `index` at each set bit of the mask, lowest first. */
#define FP_EACH_BIT(index, mask)                  \
    for (unsigned index##_left = (mask), (index); \
         index##_left && ((index) = __builtin_ctz(index##_left), 1); index##_left &= index##_left - 1)

#endif
