/* Shows whether glibc's allocator has been tuned. */
#ifndef FP_SUPPORT_HEAP_H
#define FP_SUPPORT_HEAP_H

#include <malloc.h>
#include <stdbool.h>
#include <stdlib.h>

/* Whether a block gets a mapping of its own. That of 64 MiB always does, but under a sanitizer's allocator
 * none is seen to. Freeing a mapped block below 32 MiB raises the threshold to its size, so each size tells
 * once. */
static inline bool is_mapped_alone(size_t mebibytes)
{
    const size_t before = mallinfo2().hblkhd;
    void *volatile block = malloc(mebibytes << 20);
    const bool is_mapped = mallinfo2().hblkhd >= before + (mebibytes << 20);
    free(block);
    return is_mapped;
}

#endif
