#include "support/allocations.h"

static _Thread_local size_t allocations, failing;

#define COUNTED(name, parameters, arguments)                            \
    void *real_##name parameters __asm__("__real_" #name);              \
    void *counted_##name parameters __asm__("__wrap_" #name);           \
    void *counted_##name parameters                                     \
    {                                                                   \
        return ++allocations == failing ? NULL : real_##name arguments; \
    }

COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, (void *old, size_t size), (old, size))
COUNTED(aligned_alloc, (size_t alignment, size_t size), (alignment, size))

size_t fp_test_allocations(void)
{
    return allocations;
}

void fp_test_fail_allocation(size_t which)
{
    failing = allocations + which;
}
