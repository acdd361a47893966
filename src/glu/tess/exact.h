/* Sums and products of doubles, without rounding. */
#ifndef FP_GLU_TESS_EXACT_H
#define FP_GLU_TESS_EXACT_H

#include <stdint.h>

/* A coordinate spans at most 50 limbs, and no predicate multiplies more than eight. */
enum { FP_EXACT_LIMBS = 8 * 50 + 8 };

/* sign * the sum of limbs[i] * 2^(32 * (low + i)). Neither the first limb nor the last is 0. */
typedef struct fp_exact {
    int sign, low, count;
    uint32_t limbs[FP_EXACT_LIMBS];
} fp_exact;

/* A result may not be one of its operands. */
void fp_exact_set(fp_exact *result, double value);
void fp_exact_subtract(fp_exact *result, const fp_exact *a, const fp_exact *b);
/* a b - c d */
void fp_exact_determinant(fp_exact *result, const fp_exact *a, const fp_exact *b, const fp_exact *c,
                          const fp_exact *d);

/* a / b, to within three units in the last place. b is not 0. */
double fp_exact_ratio(const fp_exact *a, const fp_exact *b);

#endif
