/* Run-time choice of instruction set. A kernel file is compiled once per set with FP_ISA defined,
 * and names what it exports with FP_KERNEL(). */
#ifndef FP_MATH_ISA_H
#define FP_MATH_ISA_H

#define FP_PASTE_(a, b) a##_##b
#define FP_PASTE(a, b) FP_PASTE_(a, b)
#define FP_KERNEL(name) FP_PASTE(name, FP_ISA)

/* The baseline is what the compiler targets by default: SSE2, NEON or WebAssembly SIMD.
 * FP_EACH_ISA(prefix) lists prefix_<set> in fp_isa's order, for declarations and dispatch tables. */
#if defined(__x86_64__) && !defined(__ILP32__) && !defined(FP_BASELINE_ONLY)
#define FP_OPTIONAL_AVX
typedef enum fp_isa { FP_ISA_BASELINE, FP_ISA_AVX2, FP_ISA_AVX512, FP_ISA_COUNT } fp_isa;
#define FP_EACH_ISA(prefix) prefix##_baseline, prefix##_avx2, prefix##_avx512
#elif defined(FP_OPTIONAL_NEON)
typedef enum fp_isa { FP_ISA_BASELINE, FP_ISA_NEON, FP_ISA_COUNT } fp_isa;
#define FP_EACH_ISA(prefix) prefix##_baseline, prefix##_neon
#else
typedef enum fp_isa { FP_ISA_BASELINE, FP_ISA_COUNT } fp_isa;
#define FP_EACH_ISA(prefix) prefix##_baseline
#endif

/* The widest set that the processor has, unless FIXPIPE_ISA names a narrower one. */
fp_isa fp_current_isa(void);

#endif
