/* A stable sort that is compiled for each use, and takes n log n steps with any C library. */
#ifndef FP_GLU_TESS_MERGE_SORT_H
#define FP_GLU_TESS_MERGE_SORT_H

#include "util/macros.h"

#include <stdbool.h>
#include <string.h>

typedef bool fp_tess_less(const void *a, const void *b, const void *context);

/* Merges the runs from `out` to `right`, and from there to `end`. */
static FP_INLINE void fp_tess_merge(char *out, const char *right, const char *end, char *spare, size_t size,
                                    fp_tess_less *less, const void *context)
{
    const size_t length = (size_t)(right - out);
    for (size_t i = 0; i < length; i += size)
        memcpy(spare + i, out + i, size);
    for (const char *left = spare; left < spare + length; out += size) {
        const bool takes_right = right < end && less(right, left, context);
        memcpy(out, takes_right ? right : left, size);
        right += takes_right ? size : 0;
        left += takes_right ? 0 : size;
    }
}

/* `spare` has room for `count` items. */
static FP_INLINE void fp_tess_merge_sort(void *items, void *spare, size_t count, size_t size,
                                         fp_tess_less *less, const void *context)
{
    char *const base = items;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start + width < count; start += 2 * width) {
            const size_t end = count - start > 2 * width ? start + 2 * width : count;
            const char *right = base + (start + width) * size;
            if (less(right, right - size, context))
                fp_tess_merge(base + start * size, right, base + end * size, spare, size, less, context);
        }
    }
}

#endif
