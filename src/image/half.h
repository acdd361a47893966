/* 16-bit floating-point numbers (ARB_half_float_pixel). */
#ifndef FP_IMAGE_HALF_H
#define FP_IMAGE_HALF_H

#include <stdint.h>
#include <string.h>

static inline float fp_float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint32_t fp_bits_from_float(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float fp_float_from_half(uint16_t half)
{
    const uint32_t sign = (uint32_t)(half & 0x8000) << 16, rest = half & 0x7FFF;
    if (rest < 0x400)
        return fp_float_from_bits(sign | fp_bits_from_float((float)rest * 0x1p-24F));
    return fp_float_from_bits(sign | ((rest << 13) + (rest < 0x7C00 ? 0x38000000 : 0x70000000)));
}

/* The nearest, with ties to even. What is too large becomes infinite. */
static inline uint16_t fp_half_from_float(float value)
{
    const uint32_t bits = fp_bits_from_float(value), sign = bits >> 16 & 0x8000, rest = bits & 0x7FFFFFFF;
    if (rest >= 0x47800000)
        return (uint16_t)(sign | (rest > 0x7F800000 ? 0x7E00 : 0x7C00));
    /* The floats just above 0.5 are as far apart as the denormal halves, so the sum does the rounding. */
    if (rest < 0x38800000)
        return (uint16_t)(sign | (fp_bits_from_float(fp_float_from_bits(rest) + 0.5F) & 0x7FF));
    return (uint16_t)(sign | (rest - 0x38000000 + 0xFFF + (rest >> 13 & 1)) >> 13);
}

#endif
