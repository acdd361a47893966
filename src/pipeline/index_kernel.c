/* Loops over index arrays, written so that the compiler turns them into vector code. */
#include "pipeline/fetch.h"

static FP_INLINE void range_of(fp_index_array array, size_t count, uint32_t range[2])
{
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = fp_index_at(array, i);
        lowest = index < lowest ? index : lowest;
        highest = index > highest ? index : highest;
    }
    range[0] = lowest;
    range[1] = highest;
}

static void find_range(fp_index_array array, size_t count, uint32_t range[2])
{
    if (array.type == GL_UNSIGNED_INT)
        range_of((fp_index_array){array.data, GL_UNSIGNED_INT}, count, range);
    else if (array.type == GL_UNSIGNED_SHORT)
        range_of((fp_index_array){array.data, GL_UNSIGNED_SHORT}, count, range);
    else
        range_of((fp_index_array){array.data, GL_UNSIGNED_BYTE}, count, range);
}

static FP_INLINE void widen_as(fp_index_array array, size_t first, size_t count, uint32_t lowest,
                               uint32_t *restrict out)
{
    for (size_t i = 0; i < count; i++)
        out[i] = fp_index_at(array, first + i) - lowest;
}

static void widen(fp_index_array array, size_t first, size_t count, uint32_t lowest, uint32_t *out)
{
    if (array.type == GL_UNSIGNED_INT)
        widen_as((fp_index_array){array.data, GL_UNSIGNED_INT}, first, count, lowest, out);
    else if (array.type == GL_UNSIGNED_SHORT)
        widen_as((fp_index_array){array.data, GL_UNSIGNED_SHORT}, first, count, lowest, out);
    else
        widen_as((fp_index_array){array.data, GL_UNSIGNED_BYTE}, first, count, lowest, out);
}

const fp_index_kernels FP_KERNEL(fp_indices) = {find_range, widen};
