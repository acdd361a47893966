/* Finds the instruction set that the kernels use. */
#include "math/isa.h"

#include "util/processor.h"
#include "util/settings.h"

#include <GL/fixpipe_math.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#if defined(__SSE2__)
#define BASELINE_NAME "sse2"
#elif defined(__ARM_NEON)
#define BASELINE_NAME "neon"
#elif defined(__wasm_simd128__)
#define BASELINE_NAME "wasm-simd"
#else
#define BASELINE_NAME "generic"
#endif

#ifdef FP_OPTIONAL_NEON
static const char *const names[] = {BASELINE_NAME, "neon"};
#else
static const char *const names[] = {BASELINE_NAME, "avx2", "avx512"};
#endif

/* The features are those of cmake/Processor.cmake. The built-ins also check the system's support. */
static fp_isa widest_supported(void)
{
#if defined(FP_OPTIONAL_AVX)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        const int has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
        return has_avx512 ? FP_ISA_AVX512 : FP_ISA_AVX2;
    }
#elif defined(FP_OPTIONAL_NEON)
    if (fp_has_neon())
        return FP_ISA_NEON;
#endif
    return FP_ISA_BASELINE;
}

static fp_isa choose(void)
{
    const fp_isa widest = widest_supported();
    const char *wanted = fp_setting("FIXPIPE_ISA");
    for (int isa = 0; wanted && isa < (int)widest; isa++) {
        if (strcmp(wanted, names[isa]) == 0)
            return (fp_isa)isa;
    }
    return widest;
}

fp_isa fp_current_isa(void)
{
    /* Threads that race here store the same value. */
    static atomic_int chosen = FP_ISA_COUNT;
    int isa = atomic_load_explicit(&chosen, memory_order_relaxed);
    if (isa == FP_ISA_COUNT) {
        isa = (int)choose();
        atomic_store_explicit(&chosen, isa, memory_order_relaxed);
    }
    return (fp_isa)isa;
}

const char *fixpipe_instruction_set(void)
{
    return names[fp_current_isa()];
}
