/* Packed points through one matrix and the divide by w; compiled once per instruction set. */
#include "math/bulk_kernel.h"

#include "math/simd.h"
#include "util/macros.h"

#include <GL/fixpipe_math.h>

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

/* The same from floats, where one vector has the x and then the y of half the points. */
#define IN_XY(i, n, k) (POINT_AT(i, n, k) % HALF + AXIS_AT(i, n, k) * HALF)
#define WITH_Z(i, n, k) (AXIS_AT(i, n, k) < 2 ? IN_XY(i, n, k) : POINT_AT(i, n, k) + (n))
#define BOTH_XY(i, n, k) (AXIS_AT(i, n, k) < 2 ? IN_XY(i, n, k) + POINT_AT(i, n, k) / HALF * (n) : -1)

/* The lanes of two vectors in turn: those of their lower halves for k = 0, and of the upper for 1. */
#define IN_TURN(i, n, k) ((k) * (n) / 2 + (i) / 2 + (i) % 2 * (n))
#define ZIP(a, b, n, k) PICK(a, b, IN_TURN, n, k)
/* Vector 2 j + k of the four that hold n points of x, y, z and w. */
#define JOIN_FOUR(v, n, j, k) (fp_vf) ZIP(ZIP((v)[0], (v)[2], n, j), ZIP((v)[1], (v)[3], n, j), n, k)
#define JOIN_ALL_FOUR(v, n) \
    JOIN_FOUR(v, n, 0, 0), JOIN_FOUR(v, n, 0, 1), JOIN_FOUR(v, n, 1, 0), JOIN_FOUR(v, n, 1, 1)

#define EVERY_THIRD(i, n, k) (3 * (i) + (k))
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

/* An fp_bulk_map with each element in every lane. */
typedef struct wide_map {
    doubles to_result[16];
    doubles to_clip[16];
    doubles near_z;
} wide_map;

/* How far ahead of the loads memory is asked for, in bytes. */
enum { PREFETCH_DISTANCE = 8192 };
enum { STEP_BYTES = 3 * sizeof(fp_vf) };

/* gcc 12 makes more instructions of the generic forms of these two. */
static FP_INLINE doubles widen(half_floats v)
{
#if FP_LANES > 4
    return FP_X86(cvtps_pd)(v);
#else
    return __builtin_convertvector(v, doubles);
#endif
}

static FP_INLINE fp_vf narrow(doubles low, doubles high)
{
#if FP_LANES == 16
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(low)), _mm512_cvtpd_ps(high), 1);
#else
    return PICK(__builtin_convertvector(low, half_floats), __builtin_convertvector(high, half_floats),
                IN_ORDER, FP_LANES, 0);
#endif
}

/* Bypassing the cache pays only where the kernel is faster than memory. */
static FP_INLINE void store(unsigned char *target, fp_vf v, bool bypass_cache)
{
#if FP_LANES > 4
    if (bypass_cache) {
        FP_X86(stream_ps)((float *)target, v);
        return;
    }
#endif
    (void)bypass_cache;
    fp_vstore(target, v);
}

/* a b + c. Fusing halves the work, and unlike the vertex path this one promises no equal bits across
 * instruction sets. */
static FP_INLINE doubles multiply_add(doubles a, doubles b, doubles c)
{
#if defined(FP_X86) && defined(__FMA__)
    return FP_X86(fmadd_pd)(a, b, c);
#else
    return a * b + c;
#endif
}

static FP_INLINE doubles row_times(const doubles *row, const doubles p[3])
{
    return multiply_add(p[0], row[0], multiply_add(p[1], row[4], multiply_add(p[2], row[8], row[12])));
}

static FP_INLINE void write_clip_codes(unsigned char *codes, const wide_map *map, const doubles p[3],
                                       doubles inverse_w)
{
    const doubles *m = map->to_clip;
    typedef unsigned char bytes __attribute__((vector_size(HALF)));
    const doubles x = row_times(m, p);
    const doubles y = row_times(m + 1, p);
    const doubles z = row_times(m + 2, p);
    const doubles w = row_times(m + 3, p);
    /* Only NaN and infinity survive a product with 0. */
    const doubles residue = (x * 0 + y * 0) + (z * 0 + w * 0) + inverse_w * 0;
    const masks bits = ((masks)(x > w) & FIXPIPE_CLIP_RIGHT) | ((masks)(x < -w) & FIXPIPE_CLIP_LEFT) |
                       ((masks)(y > w) & FIXPIPE_CLIP_TOP) | ((masks)(y < -w) & FIXPIPE_CLIP_BOTTOM) |
                       ((masks)(z > w) & FIXPIPE_CLIP_FAR) |
                       ((masks)(z < w * map->near_z) & FIXPIPE_CLIP_NEAR) |
                       ((masks)(residue != 0) & FIXPIPE_CLIP_NOT_FINITE);
    const bytes packed = __builtin_convertvector(bits, bytes);
    memcpy(codes, &packed, sizeof packed);
}

#if FP_LANES == 8
/* AVX2 is slow to shuffle across its 128-bit groups, so floats are moved within them. */
static FP_INLINE doubles load_every_third(const unsigned char *in)
{
    half_floats first;
    half_floats last;
    memcpy(&first, in, sizeof first);
    memcpy(&last, in + 6 * sizeof(float), sizeof last);
    return widen(__builtin_shufflevector(first, last, 0, 3, 4, 7));
}

static FP_INLINE void load_floats(const unsigned char *in, doubles points[2][3])
{
    for (size_t half = 0; half < 2; half++)
        for (size_t axis = 0; axis < 3; axis++)
            points[half][axis] = load_every_third(in + half * STEP_BYTES / 2 + axis * sizeof(float));
}

static FP_INLINE void join_floats(const doubles low[3], const doubles high[3], fp_vf v[3])
{
    const fp_vf x = narrow(low[0], high[0]);
    const fp_vf y = narrow(low[1], high[1]);
    const fp_vf z = narrow(low[2], high[2]);
    const fp_vf xy = FP_VSHUFFLE4(x, y, 0, 2, 4, 6);
    const fp_vf yz = FP_VSHUFFLE4(y, z, 1, 3, 5, 7);
    const fp_vf zx = FP_VSHUFFLE4(z, x, 0, 2, 5, 7);
    const fp_vf first = FP_VSHUFFLE4(xy, zx, 0, 2, 4, 6);
    const fp_vf middle = FP_VSHUFFLE4(yz, xy, 0, 2, 5, 7);
    const fp_vf last = FP_VSHUFFLE4(zx, yz, 1, 3, 5, 7);
    v[0] = _mm256_permute2f128_ps(first, middle, 0x20);
    v[1] = _mm256_blend_ps(last, first, 0xF0);
    v[2] = _mm256_permute2f128_ps(middle, last, 0x31);
}
#else
static FP_INLINE void load_floats(const unsigned char *in, doubles points[2][3])
{
    const fp_vf v[3] = {fp_vload(in), fp_vload(in + sizeof(fp_vf)), fp_vload(in + 2 * sizeof(fp_vf))};
    points[0][0] = widen(PICK(v[0], v[1], EVERY_THIRD, HALF, 0));
    points[0][1] = widen(PICK(v[0], v[1], EVERY_THIRD, HALF, 1));
    points[0][2] = widen(PICK(v[0], v[1], EVERY_THIRD, HALF, 2));
    points[1][0] = widen(PICK(v[1], v[2], EVERY_THIRD, HALF, HALF));
    points[1][1] = widen(PICK(v[1], v[2], EVERY_THIRD, HALF, HALF + 1));
    points[1][2] = widen(PICK(v[1], v[2], EVERY_THIRD, HALF, HALF + 2));
}

static FP_INLINE void join_floats(const doubles low[3], const doubles high[3], fp_vf v[3])
{
    const fp_vf xy_low = narrow(low[0], low[1]);
    const fp_vf xy_high = narrow(high[0], high[1]);
    const fp_vf z = narrow(low[2], high[2]);
    v[0] = PICK(xy_low, z, WITH_Z, FP_LANES, 0);
    v[1] = PICK(PICK(xy_low, xy_high, BOTH_XY, FP_LANES, 1), z, JOIN_Z, FP_LANES, 1);
    v[2] = PICK(xy_high, z, WITH_Z, FP_LANES, 2);
}
#endif

/* A step is three vectors: HALF points of doubles, or twice as many of floats. */
static FP_INLINE void load_points(const unsigned char *in, bool is_double, doubles points[2][3])
{
    if (!is_double) {
        load_floats(in, points);
        return;
    }
    const doubles packed[3] = {(doubles)fp_vload(in), (doubles)fp_vload(in + sizeof(fp_vf)),
                               (doubles)fp_vload(in + 2 * sizeof(fp_vf))};
    points[0][0] = SPLIT(packed, HALF, 0);
    points[0][1] = SPLIT(packed, HALF, 1);
    points[0][2] = SPLIT(packed, HALF, 2);
}

/* `image` receives x, y, z and 1 / w. */
static FP_INLINE void transform(const wide_map *map, const doubles p[3], doubles image[4],
                                unsigned char *codes, size_t first)
{
    image[3] = 1 / row_times(map->to_result + 3, p);
    image[0] = row_times(map->to_result, p);
    image[1] = row_times(map->to_result + 1, p);
    image[2] = row_times(map->to_result + 2, p);
    if (codes)
        write_clip_codes(codes + first, map, p, image[3]);
}

static FP_INLINE void transform_step(const wide_map *map, bool is_double, doubles points[2][3],
                                     doubles images[2][4], unsigned char *codes, size_t first)
{
    transform(map, points[0], images[0], codes, first);
    if (!is_double)
        transform(map, points[1], images[1], codes, first + HALF);
}

static FP_INLINE void store_points(unsigned char *out, bool is_double, doubles images[2][4],
                                   bool bypass_cache)
{
    const doubles *low = images[0];
    const doubles *high = images[1];
    const doubles axes[3] = {low[0] * low[3], low[1] * low[3], low[2] * low[3]};
    fp_vf v[3];
    if (is_double) {
        v[0] = (fp_vf)JOIN(axes, HALF, 0);
        v[1] = (fp_vf)JOIN(axes, HALF, 1);
        v[2] = (fp_vf)JOIN(axes, HALF, 2);
    } else {
        const doubles more_axes[3] = {high[0] * high[3], high[1] * high[3], high[2] * high[3]};
        join_floats(axes, more_axes, v);
    }
    store(out, v[0], bypass_cache);
    store(out + sizeof(fp_vf), v[1], bypass_cache);
    store(out + 2 * sizeof(fp_vf), v[2], bypass_cache);
}

/* Into the second-level cache. The address may lie past the array, which a prefetch does not mind but
 * pointer arithmetic does. */
static FP_INLINE void prefetch(const unsigned char *in)
{
    for (size_t line = 0; line < STEP_BYTES; line += FP_BULK_ALIGNMENT)
        __builtin_prefetch((const void *)((uintptr_t)in + PREFETCH_DISTANCE + line), 0, 2);
}

/* From load to store is too long a chain for the processor to overlap many steps by itself. So each
 * turn stores one step, transforms the next, and loads the one after that. */
static FP_INLINE void map_run(const wide_map *map, fp_bulk_run run, bool is_double, unsigned char *codes)
{
    const size_t step_points = is_double ? HALF : FP_LANES;
    const size_t last = run.count / step_points - 1;
    doubles points[2][3];
    doubles images[2][4];
    load_points(run.in, is_double, points);
    transform_step(map, is_double, points, images, codes, 0);
    load_points(run.in + (last > 0 ? STEP_BYTES : 0), is_double, points);
    for (size_t step = 0; step < last; step++) {
        store_points(run.out + step * STEP_BYTES, is_double, images, run.bypass_cache);
        transform_step(map, is_double, points, images, codes, (step + 1) * step_points);
        const unsigned char *in = run.in + (step + 2 < last ? step + 2 : last) * STEP_BYTES;
        prefetch(in);
        load_points(in, is_double, points);
    }
    store_points(run.out + last * STEP_BYTES, is_double, images, run.bypass_cache);
}

/* Takes an image from `transform` to its four outputs. NaN counts as between the planes, to pass through. */
static FP_INLINE void divide_between_planes(const wide_map *map, const doubles p[3], doubles image[4])
{
    const doubles z = row_times(map->to_clip + 2, p);
    const doubles w = row_times(map->to_clip + 3, p);
    const masks outside = (masks)(z > w) | (masks)(z < w * map->near_z) | (masks)(w <= 0);
    image[3] = (doubles)((masks)image[3] & ~outside);
    const doubles factor = (doubles)((masks)image[3] | ((masks)((doubles){0} + 1) & outside));
    for (int i = 0; i < 3; i++)
        image[i] *= factor;
}

static FP_INLINE void map_run_with_rhw(const wide_map *map, fp_bulk_run run, bool is_double)
{
    const size_t step_points = is_double ? HALF : FP_LANES;
    for (size_t step = 0; step < run.count / step_points; step++) {
        doubles points[2][3];
        doubles images[2][4];
        prefetch(run.in + step * STEP_BYTES);
        load_points(run.in + step * STEP_BYTES, is_double, points);
        transform_step(map, is_double, points, images, run.clip_codes, step * step_points);
        divide_between_planes(map, points[0], images[0]);
        unsigned char *out = run.out + step * 4 * sizeof(fp_vf);
        if (is_double) {
            const fp_vf joined[4] = {JOIN_ALL_FOUR(images[0], HALF)};
            memcpy(out, joined, sizeof joined);
            continue;
        }
        divide_between_planes(map, points[1], images[1]);
        fp_vf axes[4];
        for (int i = 0; i < 4; i++)
            axes[i] = narrow(images[0][i], images[1][i]);
        const fp_vf joined[4] = {JOIN_ALL_FOUR(axes, FP_LANES)};
        memcpy(out, joined, sizeof joined);
    }
}

void FP_KERNEL(fp_bulk_kernel)(const fp_bulk_map *map, const fp_bulk_run *run)
{
    /* Subtracting 0 spreads a number over the lanes, and keeps the sign of -0. */
    wide_map wide;
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) {
        wide.to_result[i] = map->to_result[i] - (doubles){0};
        wide.to_clip[i] = map->to_clip[i] - (doubles){0};
    }
    wide.near_z = map->near_z - (doubles){0};
    if (run->rhw && run->doubles)
        map_run_with_rhw(&wide, *run, true);
    else if (run->rhw)
        map_run_with_rhw(&wide, *run, false);
    else if (run->doubles && run->clip_codes)
        map_run(&wide, *run, true, run->clip_codes);
    else if (run->doubles)
        map_run(&wide, *run, true, NULL);
    else if (run->clip_codes)
        map_run(&wide, *run, false, run->clip_codes);
    else
        map_run(&wide, *run, false, NULL);
#if FP_LANES > 4
    if (run->bypass_cache)
        _mm_sfence();
#endif
}
