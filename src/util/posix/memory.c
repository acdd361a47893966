#include "util/memory.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

void *fp_allocate_aligned(size_t alignment, size_t size)
{
    return aligned_alloc(alignment, size);
}

void fp_free_aligned(void *block)
{
    free(block);
}

void fp_free_pages(void *block, size_t size)
{
#ifdef __linux__
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), skipped = -(uintptr_t)block % page;
    if (block && size >= skipped + page)
        madvise((char *)block + skipped, (size - skipped) / page * page, MADV_DONTNEED);
#else
    (void)size;
#endif
    free(block);
}
