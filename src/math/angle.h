/* Sine and cosine of an angle in degrees: quicker than libm's, exact at multiples of 90, and the
 * same bits with every C library. */
#ifndef FP_MATH_ANGLE_H
#define FP_MATH_ANGLE_H

#include "math/matrix.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

/* The Taylor coefficients of sine and cosine after the first, each pair in the order that f gives. */
#define FP_TAYLOR_TERMS(f)                                                                                   \
    f(-1 / 6.0, -1 / 2.0), f(1 / 120.0, 1 / 24.0), f(-1 / 5040.0, -1 / 720.0), f(1 / 362880.0, 1 / 40320.0), \
        f(-1 / 39916800.0, -1 / 3628800.0), f(1 / 6227020800.0, 1 / 479001600.0),                            \
        f(-1 / 1307674368000.0, -1 / 87178291200.0), f(1 / 355687428096000.0, 1 / 20922789888000.0)
#define FP_STRAIGHT(sine, cosine) \
    {                             \
        sine, cosine              \
    }
#define FP_CROSSED(sine, cosine) \
    {                            \
        cosine, sine             \
    }

/* (sine, cosine) of 0 to 3 quarter turns plus at most pi / 4 radians, where the series are exact to
 * rounding. Each quarter takes (s, c) to (c, -s): by tables, as branches on angles predict badly. */
static inline fp_pair fp_sincos_small(size_t quarters, double x)
{
    static const fp_pair series[2][8] = {{FP_TAYLOR_TERMS(FP_STRAIGHT)}, {FP_TAYLOR_TERMS(FP_CROSSED)}};
    static const fp_pair at_quarter[5] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}, {0, 1}};
    const fp_pair *terms = series[quarters % 2];
    const fp_pair first = at_quarter[quarters] + at_quarter[quarters + 1] * x;
    const fp_pair x2 = (fp_pair){x, x} * x;
    const fp_pair x4 = x2 * x2;
    const fp_pair low = (terms[0] + terms[1] * x2) + (terms[2] + terms[3] * x2) * x4;
    const fp_pair high = (terms[4] + terms[5] * x2) + (terms[6] + terms[7] * x2) * x4;
    return first + (first * x2) * (low + high * (x4 * x4));
}

/* (sine, cosine); NaN for an angle that is not finite. */
static inline fp_pair fp_sincos_degrees(double degrees)
{
    if (__builtin_expect(!(fabs(degrees) < 1e9), 0)) {
        if (!isfinite(degrees))
            return (fp_pair){NAN, NAN};
        degrees = fmod(degrees, 360);
    }
    /* A sum this large has no fraction: it rounds, and its low bits count the quarter turns. */
    const double shift = 0x1.8p52;
    const double shifted = degrees * (1 / 90.0) + shift;
    uint64_t bits;
    memcpy(&bits, &shifted, sizeof bits);
#if FLT_EVAL_METHOD == 0
    const double rest = degrees - 90 * (shifted - shift);
#else
    const double rest = degrees - 90.0 * (int32_t)bits; /* `shifted` may have kept its fraction */
#endif
    return fp_sincos_small(bits % 4, rest * (3.14159265358979323846 / 180));
}

#endif
