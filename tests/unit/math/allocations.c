/* The wrappers that CMakeLists.txt asks the linker for. */
#include "unit/math/allocations.h"

static size_t allocations;

#define COUNTED(name, parameters, arguments)                  \
    void *real_##name parameters __asm__("__real_" #name);    \
    void *counted_##name parameters __asm__("__wrap_" #name); \
    void *counted_##name parameters                           \
    {                                                         \
        allocations++;                                        \
        return real_##name arguments;                         \
    }

COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(aligned_alloc, (size_t alignment, size_t size), (alignment, size))

size_t fp_test_allocations(void)
{
    return allocations;
}
