/* The benchmarks of the GLSL and assembly front ends. */
#ifndef FP_BENCH_SHADERS_SHADERS_H
#define FP_BENCH_SHADERS_SHADERS_H

#include <stdbool.h>

_Noreturn void fail(const char *what, const char *why);

static inline void require(bool holds, const char *what, const char *why)
{
    if (!holds)
        fail(what, why);
}

/* Each prints a table. With `is_check`, it only makes sure that every text is translated. */
void time_growth(bool is_check);
void time_translation(bool is_check);

#endif
