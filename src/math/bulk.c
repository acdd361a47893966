/* Feeds the bulk kernels. Whole blocks of packed points are used where they lie; all others pass
 * through a packed buffer, so every point meets the same arithmetic. */
#include "math/bulk.h"

#include <stdint.h>
#include <string.h>

enum {
    FLOAT_POINT = 3 * sizeof(float),
    DOUBLE_POINT = 3 * sizeof(double),
    FLOAT_WITH_RHW = 4 * sizeof(float),
    DOUBLE_WITH_RHW = 4 * sizeof(double),
    STAGED_POINTS = 16 * FP_BULK_BLOCK
};

static size_t point_size(const fp_bulk_arrays *arrays)
{
    return arrays->doubles ? DOUBLE_POINT : FLOAT_POINT;
}

static size_t result_size(const fp_bulk_arrays *arrays)
{
    return arrays->rhw ? point_size(arrays) / 3 * 4 : point_size(arrays);
}

static void run_kernel(const fp_bulk_map *map, const fp_bulk_run *run)
{
    static fp_bulk_kernel *const kernels[] = {FP_EACH_ISA(fp_bulk_kernel)};
    kernels[fp_current_isa()](map, run);
}

static inline void copy_each(unsigned char *to, size_t to_stride, const unsigned char *from,
                             size_t from_stride, size_t count, size_t size)
{
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * to_stride, from + i * from_stride, size);
}

/* A loop for each size, because a copy of constant size is a pair of moves. */
static void copy_points(unsigned char *to, size_t to_stride, const unsigned char *from, size_t from_stride,
                        size_t count, size_t size)
{
    switch (size) {
    case FLOAT_POINT: copy_each(to, to_stride, from, from_stride, count, FLOAT_POINT); break;
    case DOUBLE_POINT: copy_each(to, to_stride, from, from_stride, count, DOUBLE_POINT); break;
    case FLOAT_WITH_RHW: copy_each(to, to_stride, from, from_stride, count, FLOAT_WITH_RHW); break;
    default: copy_each(to, to_stride, from, from_stride, count, DOUBLE_WITH_RHW); break;
    }
}

static void map_staged(const fp_bulk_map *map, const fp_bulk_arrays *arrays, size_t first, size_t end)
{
    _Alignas(FP_BULK_ALIGNMENT) unsigned char points[STAGED_POINTS * DOUBLE_POINT];
    _Alignas(FP_BULK_ALIGNMENT) unsigned char wider[STAGED_POINTS * DOUBLE_WITH_RHW];
    unsigned char *results = arrays->rhw ? wider : points;
    unsigned char codes[STAGED_POINTS];
    const size_t size = point_size(arrays);
    for (; first < end; first += STAGED_POINTS) {
        const size_t count = end - first < STAGED_POINTS ? end - first : STAGED_POINTS;
        const size_t padded = (count + FP_BULK_BLOCK - 1) / FP_BULK_BLOCK * FP_BULK_BLOCK;
        const unsigned char *in = arrays->in + first * arrays->in_stride;
        copy_points(points, size, in, arrays->in_stride, count, size);
        /* Padding with a real point raises no floating-point exception of its own. */
        copy_points(points + count * size, size, in, 0, padded - count, size);
        run_kernel(map, &(fp_bulk_run){.in = points,
                                       .out = results,
                                       .clip_codes = arrays->clip_codes ? codes : NULL,
                                       .count = padded,
                                       .doubles = arrays->doubles,
                                       .rhw = arrays->rhw});
        copy_points(arrays->out + first * arrays->out_stride, arrays->out_stride, results,
                    result_size(arrays), count, result_size(arrays));
        if (arrays->clip_codes)
            memcpy(arrays->clip_codes + first, codes, count);
    }
}

/* The first point of a packed output that is aligned for the kernels; FP_BULK_BLOCK if none is. */
static size_t first_aligned(const fp_bulk_arrays *arrays)
{
    size_t first = 0;
    while (first < FP_BULK_BLOCK &&
           ((uintptr_t)arrays->out + first * arrays->out_stride) % FP_BULK_ALIGNMENT != 0)
        first++;
    return first;
}

static void map_packed(const fp_bulk_map *map, const fp_bulk_arrays *arrays)
{
    const size_t size = point_size(arrays);
    const bool large =
        arrays->count >= FP_BULK_BYPASS_BYTES / size && arrays->in != arrays->out && !arrays->rhw;
    const size_t first = large ? first_aligned(arrays) : 0;
    const size_t count = (arrays->count - first) / FP_BULK_BLOCK * FP_BULK_BLOCK;
    map_staged(map, arrays, 0, first);
    run_kernel(map, &(fp_bulk_run){.in = arrays->in + first * size,
                                   .out = arrays->out + first * arrays->out_stride,
                                   .clip_codes = arrays->clip_codes ? arrays->clip_codes + first : NULL,
                                   .count = count,
                                   .doubles = arrays->doubles,
                                   .rhw = arrays->rhw,
                                   .bypass_cache = large && first < FP_BULK_BLOCK});
    map_staged(map, arrays, first + count, arrays->count);
}

bool fp_bulk_apply(const fp_bulk_map *map, fp_bulk_arrays arrays)
{
    const size_t size = point_size(&arrays);
    const size_t out_size = result_size(&arrays);
    if (arrays.in_stride == 0)
        arrays.in_stride = size;
    if (arrays.out_stride == 0)
        arrays.out_stride = out_size;
    if (arrays.in_stride < size || arrays.out_stride < out_size ||
        (arrays.count > 0 && (!arrays.in || !arrays.out)))
        return false;
    if (arrays.count > 1 && arrays.in == arrays.out && arrays.in_stride != arrays.out_stride)
        return false;

    if (arrays.in_stride == size && arrays.out_stride == out_size && arrays.count >= FP_BULK_BLOCK)
        map_packed(map, &arrays);
    else
        map_staged(map, &arrays, 0, arrays.count);
    return true;
}
