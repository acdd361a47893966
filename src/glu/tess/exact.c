#include "glu/tess/exact.h"

#include <math.h>
#include <string.h>

static void trim(fp_exact *number)
{
    while (number->count > 0 && number->limbs[number->count - 1] == 0)
        number->count--;
    int zeros = 0;
    while (zeros < number->count && number->limbs[zeros] == 0)
        zeros++;
    if (zeros) {
        number->count -= zeros;
        number->low += zeros;
        for (int i = 0; i < number->count; i++)
            number->limbs[i] = number->limbs[i + zeros];
    }
    if (number->count == 0)
        number->sign = number->low = 0;
}

void fp_exact_set(fp_exact *result, double value)
{
    enum { BIAS = 1075, LOWEST_LIMB = -34 };
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int exponent = (int)(bits >> 52 & 0x7FF);
    const uint64_t mantissa = (bits & ((UINT64_C(1) << 52) - 1)) | (uint64_t)(exponent != 0) << 52;
    const int position = (exponent ? exponent : 1) - BIAS - 32 * LOWEST_LIMB;
    const uint64_t upper = mantissa >> (32 - position % 32);
    result->sign = bits >> 63 ? -1 : 1;
    result->low = position / 32 + LOWEST_LIMB;
    result->count = 3;
    result->limbs[0] = (uint32_t)(mantissa << position % 32);
    result->limbs[1] = (uint32_t)upper;
    result->limbs[2] = (uint32_t)(upper >> 32);
    trim(result);
}

static uint32_t limb_at(const fp_exact *number, int position)
{
    const unsigned i = (unsigned)(position - number->low);
    return i < (unsigned)number->count ? number->limbs[i] : 0;
}

static int end_of(const fp_exact *number)
{
    return number->low + number->count;
}

static void copy(fp_exact *result, const fp_exact *number, int sign)
{
    result->sign = sign;
    result->low = number->low;
    result->count = number->count;
    memcpy(result->limbs, number->limbs, (size_t)number->count * sizeof *number->limbs);
}

void fp_exact_subtract(fp_exact *result, const fp_exact *a, const fp_exact *b)
{
    if (!a->sign || !b->sign) {
        copy(result, a->sign ? a : b, a->sign - b->sign);
        return;
    }
    const int low = a->low < b->low ? a->low : b->low;
    const int end = end_of(a) > end_of(b) ? end_of(a) : end_of(b);
    const int count = end - low + 1;
    uint32_t *limbs = result->limbs;
    /* In two's complement, with a limb to spare. */
    int64_t carry = 0;
    const int64_t factor = a->sign == b->sign ? -1 : 1;
    for (int i = 0; i < count; i++) {
        const int64_t sum = carry + limb_at(a, low + i) + factor * limb_at(b, low + i);
        limbs[i] = (uint32_t)sum;
        carry = sum >> 32;
    }
    for (int i = 0, one = 1; carry < 0 && i < count; i++) {
        limbs[i] = ~limbs[i] + (uint32_t)one;
        one &= limbs[i] == 0;
    }
    result->sign = carry < 0 ? -a->sign : a->sign;
    result->low = low;
    result->count = count;
    trim(result);
}

static void multiply(fp_exact *result, const fp_exact *a, const fp_exact *b)
{
    result->sign = a->sign * b->sign;
    result->low = a->low + b->low;
    result->count = a->count + b->count;
    memset(result->limbs, 0, (size_t)result->count * sizeof *result->limbs);
    for (int i = 0; i < a->count; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < b->count; j++) {
            carry += (uint64_t)a->limbs[i] * b->limbs[j] + result->limbs[i + j];
            result->limbs[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
        result->limbs[i + b->count] = (uint32_t)carry;
    }
    trim(result);
}

void fp_exact_determinant(fp_exact *result, const fp_exact *a, const fp_exact *b, const fp_exact *c,
                          const fp_exact *d)
{
    fp_exact left, right;
    multiply(&left, a, b);
    multiply(&right, c, d);
    fp_exact_subtract(result, &left, &right);
}

/* The number over 2^(32 * (end - 3)). */
static double leading_limbs(const fp_exact *number)
{
    const int end = end_of(number);
    const double upper = limb_at(number, end - 1) * 0x1p32 + limb_at(number, end - 2);
    return number->sign * (upper * 0x1p32 + limb_at(number, end - 3));
}

double fp_exact_ratio(const fp_exact *a, const fp_exact *b)
{
    return ldexp(leading_limbs(a) / leading_limbs(b), 32 * (end_of(a) - end_of(b)));
}
