/* Packed points through one matrix and the divide by w; compiled once per instruction set. */
#include "math/bulk_kernel.h"

#include "math/simd.h"

#include <GL/fixpipe_math.h>

#define INLINE static inline __attribute__((always_inline))

#define LANES_2(f, n, k) f(0, n, k), f(1, n, k)
#define LANES_4(f, n, k) LANES_2(f, n, k), f(2, n, k), f(3, n, k)
#define LANES_8(f, n, k) LANES_4(f, n, k), f(4, n, k), f(5, n, k), f(6, n, k), f(7, n, k)
#define LANES_16(f, n, k)                                                                         \
    LANES_8(f, n, k), f(8, n, k), f(9, n, k), f(10, n, k), f(11, n, k), f(12, n, k), f(13, n, k), \
        f(14, n, k), f(15, n, k)
/* A vector of n lanes, whose lane i is lane f(i, n, k) of a followed by b. */
#define PICK(a, b, f, n, k) __builtin_shufflevector(a, b, FP_PASTE(LANES, n)(f, n, k))

/* Coordinate k of n points that lie in three vectors: first from two of them, then from the third. */
#define SPLIT_FIRST(i, n, k) (3 * (i) + (k) < 2 * (n) ? 3 * (i) + (k) : -1)
#define SPLIT_LAST(i, n, k) (3 * (i) + (k) < 2 * (n) ? (i) : 3 * (i) + (k) - (n))
#define SPLIT(v, n, k) PICK(PICK((v)[0], (v)[1], SPLIT_FIRST, n, k), (v)[2], SPLIT_LAST, n, k)

/* The way back. Vector k of the three: first its x and y, then its z. */
#define POINT_AT(i, n, k) (((k) * (n) + (i)) / 3)
#define AXIS_AT(i, n, k) (((k) * (n) + (i)) % 3)
#define JOIN_XY(i, n, k) (AXIS_AT(i, n, k) < 2 ? POINT_AT(i, n, k) + AXIS_AT(i, n, k) * (n) : -1)
#define JOIN_Z(i, n, k) (AXIS_AT(i, n, k) < 2 ? (i) : POINT_AT(i, n, k) + (n))
#define JOIN(v, n, k) PICK(PICK((v)[0], (v)[1], JOIN_XY, n, k), (v)[2], JOIN_Z, n, k)

#define IN_ORDER(i, n, k) ((k) * (n) + (i))

#if FP_LANES == 16
#define HALF 8
#elif FP_LANES == 8
#define HALF 4
#else
#define HALF 2
#endif

typedef double doubles __attribute__((vector_size(HALF * 8)));
typedef int64_t masks __attribute__((vector_size(HALF * 8)));
typedef float half_floats __attribute__((vector_size(HALF * 4)));

/* How far ahead of the loads memory is asked for, in bytes. */
enum { PREFETCH_DISTANCE = 2048 };

/* gcc 12 takes the generic conversion apart into narrower ones. */
INLINE doubles widen(half_floats v)
{
#if FP_LANES > 4
    return FP_X86(cvtps_pd)(v);
#else
    return __builtin_convertvector(v, doubles);
#endif
}

INLINE fp_vf narrow(doubles low, doubles high)
{
    return PICK(__builtin_convertvector(low, half_floats), __builtin_convertvector(high, half_floats),
                IN_ORDER, FP_LANES, 0);
}

INLINE void store(unsigned char *target, fp_vf v, bool bypass_cache)
{
#ifdef FP_X86
    if (bypass_cache) {
        FP_X86(stream_ps)((float *)target, v);
        return;
    }
#endif
    (void)bypass_cache;
    fp_vstore(target, v);
}

INLINE doubles row_times(const double *row, const doubles p[3])
{
    return (p[0] * row[0] + p[1] * row[4]) + (p[2] * row[8] + row[12]);
}

INLINE void write_clip_codes(unsigned char *codes, const double m[16], const doubles p[3], doubles inverse_w)
{
    typedef unsigned char bytes __attribute__((vector_size(HALF)));
    const doubles x = row_times(m, p);
    const doubles y = row_times(m + 1, p);
    const doubles z = row_times(m + 2, p);
    const doubles w = row_times(m + 3, p);
    /* Only NaN and infinity survive a product with 0. */
    const doubles residue = (x * 0 + y * 0) + (z * 0 + w * 0) + inverse_w * 0;
    const masks bits = ((masks)(x > w) & FIXPIPE_CLIP_RIGHT) | ((masks)(x < -w) & FIXPIPE_CLIP_LEFT) |
                       ((masks)(y > w) & FIXPIPE_CLIP_TOP) | ((masks)(y < -w) & FIXPIPE_CLIP_BOTTOM) |
                       ((masks)(z > w) & FIXPIPE_CLIP_FAR) | ((masks)(z < -w) & FIXPIPE_CLIP_NEAR) |
                       ((masks)(residue != 0) & FIXPIPE_CLIP_NOT_FINITE);
    const bytes packed = __builtin_convertvector(bits, bytes);
    memcpy(codes, &packed, sizeof packed);
}

/* Replaces HALF points, given as their x, y and z, by their images. */
INLINE void map_points(const fp_bulk_map *map, doubles p[3], unsigned char *codes, size_t first)
{
    const doubles inverse_w = 1 / row_times(map->to_result + 3, p);
    const doubles x = row_times(map->to_result, p);
    const doubles y = row_times(map->to_result + 1, p);
    const doubles z = row_times(map->to_result + 2, p);
    if (codes)
        write_clip_codes(codes + first, map->to_clip, p, inverse_w);
    p[0] = x * inverse_w;
    p[1] = y * inverse_w;
    p[2] = z * inverse_w;
}

/* Both steps turn three vectors of the input into three of the output. */
INLINE void step_floats(const fp_bulk_map *map, fp_vf v[3], unsigned char *codes, size_t first)
{
    const fp_vf x = SPLIT(v, FP_LANES, 0);
    const fp_vf y = SPLIT(v, FP_LANES, 1);
    const fp_vf z = SPLIT(v, FP_LANES, 2);
    doubles low[3] = {widen(PICK(x, x, IN_ORDER, HALF, 0)), widen(PICK(y, y, IN_ORDER, HALF, 0)),
                      widen(PICK(z, z, IN_ORDER, HALF, 0))};
    doubles high[3] = {widen(PICK(x, x, IN_ORDER, HALF, 1)), widen(PICK(y, y, IN_ORDER, HALF, 1)),
                       widen(PICK(z, z, IN_ORDER, HALF, 1))};
    map_points(map, low, codes, first);
    map_points(map, high, codes, first + HALF);
    const fp_vf result[3] = {narrow(low[0], high[0]), narrow(low[1], high[1]), narrow(low[2], high[2])};
    v[0] = JOIN(result, FP_LANES, 0);
    v[1] = JOIN(result, FP_LANES, 1);
    v[2] = JOIN(result, FP_LANES, 2);
}

INLINE void step_doubles(const fp_bulk_map *map, fp_vf v[3], unsigned char *codes, size_t first)
{
    const doubles packed[3] = {(doubles)v[0], (doubles)v[1], (doubles)v[2]};
    doubles p[3] = {SPLIT(packed, HALF, 0), SPLIT(packed, HALF, 1), SPLIT(packed, HALF, 2)};
    map_points(map, p, codes, first);
    v[0] = (fp_vf)JOIN(p, HALF, 0);
    v[1] = (fp_vf)JOIN(p, HALF, 1);
    v[2] = (fp_vf)JOIN(p, HALF, 2);
}

INLINE void map_run(const fp_bulk_map *map, fp_bulk_run run, bool is_double, unsigned char *codes)
{
    const size_t width = sizeof(fp_vf);
    for (size_t first = 0; first < run.count; first += is_double ? HALF : FP_LANES) {
        fp_vf v[3] = {fp_vload(run.in), fp_vload(run.in + width), fp_vload(run.in + 2 * width)};
        if (is_double)
            step_doubles(map, v, codes, first);
        else
            step_floats(map, v, codes, first);
        store(run.out, v[0], run.bypass_cache);
        store(run.out + width, v[1], run.bypass_cache);
        store(run.out + 2 * width, v[2], run.bypass_cache);
        run.in += 3 * width;
        run.out += 3 * width;
    }
}

void FP_KERNEL(fp_bulk_kernel)(const fp_bulk_map *map, const fp_bulk_run *run)
{
    /* A copy that no store can alias stays in registers. */
    const fp_bulk_map own = *map;
    if (run->doubles && run->clip_codes)
        map_run(&own, *run, true, run->clip_codes);
    else if (run->doubles)
        map_run(&own, *run, true, NULL);
    else if (run->clip_codes)
        map_run(&own, *run, false, run->clip_codes);
    else
        map_run(&own, *run, false, NULL);
#ifdef FP_X86
    if (run->bypass_cache)
        _mm_sfence();
#endif
}
