/* Sine and cosine of an angle in degrees: quicker than libm's, exact at multiples of 90, and the
 * same bits with every C library. */
#ifndef FP_MATH_ANGLE_H
#define FP_MATH_ANGLE_H

#include "math/matrix.h"

#include <math.h>
#include <stdint.h>

/* (sine, cosine) for at most pi / 4 radians, where these Taylor series are exact to rounding. */
static inline fp_pair fp_sincos_small(double x)
{
    static const fp_pair terms[8] = {
        {-1 / 6.0, -1 / 2.0},
        {1 / 120.0, 1 / 24.0},
        {-1 / 5040.0, -1 / 720.0},
        {1 / 362880.0, 1 / 40320.0},
        {-1 / 39916800.0, -1 / 3628800.0},
        {1 / 6227020800.0, 1 / 479001600.0},
        {-1 / 1307674368000.0, -1 / 87178291200.0},
        {1 / 355687428096000.0, 1 / 20922789888000.0},
    };
    const fp_pair first = {x, 1};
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
    const int32_t quarters = (int32_t)(degrees * (1 / 90.0) + copysign(0.5, degrees));
    const fp_pair rest = fp_sincos_small((degrees - 90.0 * quarters) * (3.14159265358979323846 / 180));

    /* Each quarter turn takes (s, c) to (c, -s). Factors, as branches on angles predict badly. */
    static const fp_pair straight[4] = {{1, 1}, {0, 0}, {-1, -1}, {0, 0}};
    static const fp_pair crossed[4] = {{0, 0}, {1, -1}, {0, 0}, {-1, 1}};
    const uint32_t turn = (uint32_t)quarters % 4;
    return rest * straight[turn] + (fp_pair){rest[1], rest[0]} * crossed[turn];
}

#endif
