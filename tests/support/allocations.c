#include "support/allocations.h"

#include "util/thread.h"

#include <errno.h>
#include <malloc.h>
#include <stdbool.h>

/* MinGW's _Thread_local would call malloc. */
static FP_THREAD_LOCAL struct {
    size_t allocations, failing, largest;
    ptrdiff_t held_bytes;
} counts;
#define allocations FP_PER_THREAD(counts).allocations
#define failing FP_PER_THREAD(counts).failing
#define largest FP_PER_THREAD(counts).largest
#define held_bytes FP_PER_THREAD(counts).held_bytes

#define WRAP(type, name, parameters)                         \
    type real_##name parameters __asm__("__real_" #name);    \
    type watched_##name parameters __asm__("__wrap_" #name); \
    type watched_##name parameters

static bool is_granted(size_t count, size_t size)
{
    if (++allocations != failing && (!largest || !size || count <= largest / size))
        return true;
    errno = ENOMEM;
    return false;
}

static ptrdiff_t size_of(void *block)
{
#ifdef _WIN32
    return block ? (ptrdiff_t)_msize(block) : 0;
#else
    return block ? (ptrdiff_t)malloc_usable_size(block) : 0;
#endif
}

static void *held(void *block)
{
    held_bytes += size_of(block);
    return block;
}

WRAP(void *, malloc, (size_t size))
{
    return is_granted(1, size) ? held(real_malloc(size)) : NULL;
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return is_granted(count, size) ? held(real_calloc(count, size)) : NULL;
}

WRAP(void *, realloc, (void *old, size_t size))
{
    const ptrdiff_t old_size = size_of(old);
    void *block = is_granted(1, size) ? real_realloc(old, size) : NULL;
    held_bytes -= block ? old_size : 0;
    return held(block);
}

WRAP(char *, strdup, (const char *text))
{
    return is_granted(1, 1) ? held(real_strdup(text)) : NULL;
}

#ifndef _WIN32
WRAP(void *, aligned_alloc, (size_t alignment, size_t size))
{
    return is_granted(1, size) ? held(real_aligned_alloc(alignment, size)) : NULL;
}

WRAP(char *, realpath, (const char *path, char *room))
{
    if (room)
        return real_realpath(path, room);
    return is_granted(1, 1) ? held(real_realpath(path, NULL)) : NULL;
}
#endif

WRAP(void, free, (void *block))
{
    held_bytes -= size_of(block);
    real_free(block);
}

size_t fp_test_allocations(void)
{
    return allocations;
}

ptrdiff_t fp_test_held_bytes(void)
{
    return held_bytes;
}

void fp_test_fail_allocation(size_t which)
{
    failing = allocations + which;
}

void fp_test_limit_allocations(size_t bytes)
{
    largest = bytes;
}
