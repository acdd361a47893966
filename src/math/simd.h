/* Vectors as wide as the instruction set that the including kernel file is compiled for. Every
 * operation gives the same bits on every set. */
#ifndef FP_MATH_SIMD_H
#define FP_MATH_SIMD_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#if defined(__SSE2__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#elif defined(__wasm_simd128__)
#include <wasm_simd128.h>
#endif

/* FP_EACH_GROUP(f, ...) lists f(first lane, ...) for each 128-bit group. FP_X86(op) names the
 * intrinsic of this width. */
#if defined(__AVX512F__) && defined(__AVX512DQ__)
#define FP_LANES 16
#define FP_EACH_GROUP(f, ...) f(0, __VA_ARGS__), f(4, __VA_ARGS__), f(8, __VA_ARGS__), f(12, __VA_ARGS__)
#define FP_X86(op) _mm512_##op
#elif defined(__AVX2__)
#define FP_LANES 8
#define FP_EACH_GROUP(f, ...) f(0, __VA_ARGS__), f(4, __VA_ARGS__)
#define FP_X86(op) _mm256_##op
#else
#define FP_LANES 4
#define FP_EACH_GROUP(f, ...) f(0, __VA_ARGS__)
#if defined(__SSE2__)
#define FP_X86(op) _mm_##op
#endif
#endif

typedef float fp_vf __attribute__((vector_size(FP_LANES * 4)));
/* Comparing two vectors gives a mask of this type: -1 where true, 0 where false. */
typedef int32_t fp_vi __attribute__((vector_size(FP_LANES * 4)));

/* In each group, picks four lanes: 0 to 3 are those of a, 4 to 7 those of b. */
#define FP_GROUP_LANE(first, i) ((first) + (i) % 4 + (i) / 4 * FP_LANES)
#define FP_GROUP_LANES(first, i, j, k, l) \
    FP_GROUP_LANE(first, i), FP_GROUP_LANE(first, j), FP_GROUP_LANE(first, k), FP_GROUP_LANE(first, l)
#define FP_VSHUFFLE4(a, b, i, j, k, l) \
    __builtin_shufflevector(a, b, FP_EACH_GROUP(FP_GROUP_LANES, i, j, k, l))
#define FP_GROUP_OF(first, ...) __VA_ARGS__

static inline fp_vf fp_vload(const void *source)
{
    fp_vf v;
    memcpy(&v, source, sizeof v);
    return v;
}

static inline void fp_vstore(void *target, fp_vf v)
{
    memcpy(target, &v, sizeof v);
}

static inline fp_vf fp_vsplat(float x)
{
    return (fp_vf){FP_EACH_GROUP(FP_GROUP_OF, x, x, x, x)};
}

/* One vec4 in every group. */
static inline fp_vf fp_vrepeat4(const float v[4])
{
#if FP_LANES == 16
    return _mm512_broadcast_f32x4(_mm_loadu_ps(v));
#elif FP_LANES == 8
    return _mm256_set_m128(_mm_loadu_ps(v), _mm_loadu_ps(v));
#else
    return fp_vload(v);
#endif
}

/* a where the mask is set, b elsewhere. */
static inline fp_vf fp_vselect(fp_vi mask, fp_vf a, fp_vf b)
{
    return (fp_vf)((mask & (fp_vi)a) | (~mask & (fp_vi)b));
}

/* fp_vmin and fp_vmax give b where either is NaN. */
static inline fp_vf fp_vmin(fp_vf a, fp_vf b)
{
#ifdef FP_X86
    return FP_X86(min_ps)(a, b);
#elif defined(__wasm_simd128__)
    return (fp_vf)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
#else
    return fp_vselect(a < b, a, b);
#endif
}

static inline fp_vf fp_vmax(fp_vf a, fp_vf b)
{
#ifdef FP_X86
    return FP_X86(max_ps)(a, b);
#elif defined(__wasm_simd128__)
    return (fp_vf)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
#else
    return fp_vselect(a > b, a, b);
#endif
}

static inline fp_vf fp_vsqrt(fp_vf v)
{
#ifdef FP_X86
    return FP_X86(sqrt_ps)(v);
#elif defined(__aarch64__)
    return vsqrtq_f32(v);
#elif defined(__wasm_simd128__)
    return (fp_vf)wasm_f32x4_sqrt((v128_t)v);
#else
    return (fp_vf){__builtin_sqrtf(v[0]), __builtin_sqrtf(v[1]), __builtin_sqrtf(v[2]),
                   __builtin_sqrtf(v[3])};
#endif
}

/* Whether any lane is not zero. */
static inline bool fp_vany(fp_vi mask)
{
#if FP_LANES == 16
    return _mm512_test_epi32_mask((__m512i)mask, (__m512i)mask) != 0;
#elif FP_LANES == 8
    return !_mm256_testz_si256((__m256i)mask, (__m256i)mask);
#elif defined(__aarch64__)
    return vmaxvq_u32((uint32x4_t)mask) != 0;
#elif defined(__wasm_simd128__)
    return wasm_v128_any_true(mask);
#else
    uint64_t halves[2];
    memcpy(halves, &mask, sizeof halves);
    return (halves[0] | halves[1]) != 0;
#endif
}

/* Bit i is set where lane i of the mask is. */
static inline uint32_t fp_vbits(fp_vi mask)
{
#if FP_LANES == 16
    return _mm512_movepi32_mask((__m512i)mask);
#elif defined(FP_X86)
    return (uint32_t)FP_X86(movemask_ps)((fp_vf)mask);
#elif defined(__aarch64__)
    return (uint32_t)vaddvq_s32(mask & (fp_vi){1, 2, 4, 8});
#elif defined(__wasm_simd128__)
    return wasm_i32x4_bitmask(mask);
#else
    const fp_vi bits = mask & (fp_vi){1, 2, 4, 8};
    return (uint32_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

/* A vector from its groups. */
#if FP_LANES == 16
static inline fp_vf fp_vjoin(__m128 a, __m128 b, __m128 c, __m128 d)
{
    const __m512 low = _mm512_mask_broadcast_f32x4(_mm512_broadcast_f32x4(a), 0x00f0, b);
    return _mm512_mask_broadcast_f32x4(_mm512_mask_broadcast_f32x4(low, 0x0f00, c), 0xf000, d);
}
#elif FP_LANES == 8
static inline fp_vf fp_vjoin(__m128 a, __m128 b)
{
    return _mm256_set_m128(b, a);
}
#else
static inline fp_vf fp_vjoin(fp_vf a)
{
    return a;
}
#endif

/* A 4 x 4 transpose inside each group; its own inverse. */
static inline void fp_vtranspose4(fp_vf v[4])
{
    const fp_vf low01 = FP_VSHUFFLE4(v[0], v[1], 0, 4, 1, 5);
    const fp_vf low23 = FP_VSHUFFLE4(v[2], v[3], 0, 4, 1, 5);
    const fp_vf high01 = FP_VSHUFFLE4(v[0], v[1], 2, 6, 3, 7);
    const fp_vf high23 = FP_VSHUFFLE4(v[2], v[3], 2, 6, 3, 7);
    v[0] = FP_VSHUFFLE4(low01, low23, 0, 1, 4, 5);
    v[1] = FP_VSHUFFLE4(low01, low23, 2, 3, 6, 7);
    v[2] = FP_VSHUFFLE4(high01, high23, 0, 1, 4, 5);
    v[3] = FP_VSHUFFLE4(high01, high23, 2, 3, 6, 7);
}

#endif
