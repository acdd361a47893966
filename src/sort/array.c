#include "sort/array.h"

#include <stdlib.h>
#include <string.h>

bool fp_grow_array(void *address_of_items, size_t *capacity, size_t needed, size_t item_size)
{
    const size_t most = SIZE_MAX / item_size < INT32_MAX ? SIZE_MAX / item_size : INT32_MAX;
    if (needed > most)
        return false;
    size_t grown = *capacity < most / 2 ? 2 * *capacity + 1 : most;
    if (grown < needed)
        grown = needed;
    void *items;
    memcpy(&items, address_of_items, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items)
        return false;
    memcpy(address_of_items, &items, sizeof items);
    *capacity = grown;
    return true;
}

static int compare_keyed(const void *first, const void *second)
{
    const fp_keyed *a = first;
    const fp_keyed *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (a->tie != b->tie)
        return a->tie < b->tie ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

void fp_sort_keyed(fp_keyed *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof *items, compare_keyed);
}
