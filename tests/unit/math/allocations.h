/* Counts the allocations of the program and the static library, through the linker's --wrap. */
#ifndef FP_UNIT_MATH_ALLOCATIONS_H
#define FP_UNIT_MATH_ALLOCATIONS_H

#include <stddef.h>

size_t fp_test_allocations(void);

#endif
