#ifndef FP_UTIL_MEMORY_H
#define FP_UTIL_MEMORY_H

#include <stddef.h>

/* The alignment is a power of two that divides the size. Only fp_free_aligned frees it; that ignores NULL. */
void *fp_allocate_aligned(size_t alignment, size_t size);
void fp_free_aligned(void *block);

/* Frees a block of this size, and gives its pages back to the system: malloc keeps those that lie between
 * blocks in use. */
void fp_free_pages(void *block, size_t size);

#endif
