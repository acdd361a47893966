/* Shows whether glibc's allocator has been tuned. */
#ifndef FP_SUPPORT_HEAP_H
#define FP_SUPPORT_HEAP_H

#include <malloc.h>
#include <stdbool.h>
#include <stdlib.h>

/* Whether a block of this size gets a mapping of its own. One of 64 MiB always does, except under a
 * sanitizer, where none is counted. Ask only once for a size below 32 MiB: freeing the block raises glibc's
 * threshold to that size. */
static inline bool is_mapped_alone(size_t mebibytes)
{
    const size_t before = mallinfo2().hblkhd;
    void *volatile block = malloc(mebibytes << 20);
    const bool is_mapped = mallinfo2().hblkhd >= before + (mebibytes << 20);
    free(block);
    return is_mapped;
}

#endif
