#ifndef FP_UTIL_MEMORY_H
#define FP_UTIL_MEMORY_H

#include <stddef.h>

/* Frees a block of this size, and gives its pages back to the system: malloc keeps those that lie between
 * blocks in use. */
void fp_free_pages(void *block, size_t size);

#endif
