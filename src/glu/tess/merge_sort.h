/* A stable sort that is compiled for each use, and takes n log n steps with any C library. */
#ifndef FP_GLU_TESS_MERGE_SORT_H
#define FP_GLU_TESS_MERGE_SORT_H

#include "util/macros.h"

#include <stdbool.h>
#include <string.h>

typedef bool fp_tess_less(const void *a, const void *b, const void *context);

/* `spare` has room for `count` items. */
static FP_INLINE void fp_tess_merge_sort(void *items, void *spare, size_t count, size_t size,
                                         fp_tess_less *less, const void *context)
{
    char *const base = items;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start + width < count; start += 2 * width) {
            char *out = base + start * size, *right = out + width * size, *left = spare;
            if (!less(right, right - size, context))
                continue;
            const char *const left_end = left + width * size;
            const char *const right_end =
                base + (count - start > 2 * width ? start + 2 * width : count) * size;
            for (size_t i = 0; i < width; i++)
                memcpy(left + i * size, out + i * size, size);
            for (; left < left_end; out += size) {
                const bool takes_right = right < right_end && less(right, left, context);
                memcpy(out, takes_right ? right : left, size);
                right += takes_right ? size : 0;
                left += takes_right ? 0 : size;
            }
        }
    }
}

#endif
