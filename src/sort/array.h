/* Arrays that grow. A zeroed one is empty, and its indices fit 31 bits. */
#ifndef FP_SORT_ARRAY_H
#define FP_SORT_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FP_ARRAY(type)          \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

typedef FP_ARRAY(uint32_t) fp_id_array;

bool fp_grow_array(void *address_of_items, size_t *capacity, size_t needed, size_t item_size);

/* These two are false, with the array unchanged, when memory runs out. */
#define FP_RESERVE(array, extra)                                       \
    (((array).items && (array).capacity - (array).count >= (extra)) || \
     fp_grow_array(&(array).items, &(array).capacity, (array).count + (extra), sizeof *(array).items))
#define FP_APPEND(array, ...) (FP_RESERVE(array, 1) && ((array).items[(array).count++] = __VA_ARGS__, true))

typedef struct fp_keyed {
    double key;
    uint32_t tie, id;
} fp_keyed;

/* By rising key, then tie, then id. No key is NaN. */
void fp_sort_keyed(fp_keyed *items, size_t count);

#endif
