/* Watches this thread's allocations in the program and the static library, through the linker's --wrap.
 * Link fixpipe_test_allocations. */
#ifndef FP_SUPPORT_ALLOCATIONS_H
#define FP_SUPPORT_ALLOCATIONS_H

#include <stddef.h>

/* How many there have been. */
size_t fp_test_allocations(void);

/* What has been allocated, less what has been freed. */
ptrdiff_t fp_test_held_bytes(void);

/* Makes one fail: the next for 1, the one after it for 2, and none for 0. */
void fp_test_fail_allocation(size_t which);

/* Makes all fail that are larger; 0 lifts the limit. */
void fp_test_limit_allocations(size_t bytes);

#endif
