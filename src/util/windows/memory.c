#include "util/memory.h"

#include <malloc.h>
#include <stdlib.h>

void *fp_allocate_aligned(size_t alignment, size_t size)
{
    return _aligned_malloc(size, alignment);
}

void fp_free_aligned(void *block)
{
    _aligned_free(block);
}

void fp_free_pages(void *block, size_t size)
{
    (void)size;
    free(block);
}
