/* The kernels that send packed arrays of points through one matrix and divide by w. */
#ifndef FP_MATH_BULK_KERNEL_H
#define FP_MATH_BULK_KERNEL_H

#include "math/isa.h"

#include <stdbool.h>
#include <stddef.h>

/* Kernels take whole blocks of points. A block is a multiple of FP_BULK_ALIGNMENT bytes. */
enum { FP_BULK_BLOCK = 16, FP_BULK_ALIGNMENT = 64 };

/* A viewport is affine, so it is folded into `to_result` and costs nothing per point. */
typedef struct fp_bulk_map {
    double to_result[16];
    double to_clip[16]; /* read only for clip codes and RHW */
    double near_z;      /* NDC z of the near plane */
} fp_bulk_map;

typedef struct fp_bulk_run {
    const unsigned char *in;
    unsigned char *out;        /* may equal `in` */
    unsigned char *clip_codes; /* may be NULL */
    size_t count;              /* a multiple of FP_BULK_BLOCK, and not 0 */
    bool doubles;              /* the type of both arrays; the arithmetic is always double */
    bool rhw;                  /* `out`, which is then not `in`, gets 1 / w as a fourth number */
    bool bypass_cache;         /* needs `out` aligned to FP_BULK_ALIGNMENT */
} fp_bulk_run;

typedef void fp_bulk_kernel(const fp_bulk_map *map, const fp_bulk_run *run);
fp_bulk_kernel FP_EACH_ISA(fp_bulk_kernel);

#endif
