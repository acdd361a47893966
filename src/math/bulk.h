/* Arrays of points, of any length, stride and alignment, through the bulk kernels. */
#ifndef FP_MATH_BULK_H
#define FP_MATH_BULK_H

#include "math/bulk_kernel.h"

/* Results of this many bytes would only push each other out of the cache, so they bypass it. */
enum { FP_BULK_BYPASS_BYTES = 16 << 20 };

/* Strides are in bytes, and 0 means packed. */
typedef struct fp_bulk_arrays {
    const unsigned char *in;
    size_t in_stride;
    unsigned char *out;
    size_t out_stride;
    unsigned char *clip_codes; /* may be NULL */
    size_t count;
    bool doubles;
    bool rhw; /* an output point has a fourth number */
} fp_bulk_arrays;

/* False, with nothing written, when an array is missing, a stride is shorter than a point, or one array has
 * two strides. */
bool fp_bulk_apply(const fp_bulk_map *map, fp_bulk_arrays arrays);

#endif
