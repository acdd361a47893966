/* Rotation about an axis, multiplied onto a matrix. */
#include "math/angle.h"
#include "math/matrix.h"
#include "math/vector.h"

/* Turning about x, y or z mixes only the other two columns. */
static inline void turn_columns(double *from, double *toward, double sine, double cosine)
{
#pragma GCC unroll 2
    for (int row = 0; row < 4; row += 2) {
        const fp_pair a = fp_pair_load(from + row);
        const fp_pair b = fp_pair_load(toward + row);
        fp_pair_store(from + row, a * cosine + b * sine);
        fp_pair_store(toward + row, b * cosine - a * sine);
    }
}

/* Rodrigues' formula, with the axis's length folded into the two factors. */
static inline void turn_about(double m[16], double sine, double cosine, const double axis[3], double square)
{
    const double x = axis[0];
    const double y = axis[1];
    const double z = axis[2];
    const double inverse_square = 1 / square;
    const double s = sine * (sqrt(square) * inverse_square);
    const double t = (1 - cosine) * inverse_square;
#pragma GCC unroll 2
    for (int row = 0; row < 4; row += 2) {
        const fp_pair a = fp_pair_load(m + row);
        const fp_pair b = fp_pair_load(m + row + 4);
        const fp_pair c = fp_pair_load(m + row + 8);
        const fp_pair along = (a * x + b * y + c * z) * t;
        fp_pair_store(m + row, a * cosine + (b * z - c * y) * s + along * x);
        fp_pair_store(m + row + 4, b * cosine + (c * x - a * z) * s + along * y);
        fp_pair_store(m + row + 8, c * cosine + (a * y - b * x) * s + along * z);
    }
}

/* As an integer test, because comparing doubles takes a second branch for NaN. */
static inline bool is_zero(double x)
{
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits << 1 == 0;
}

void fp_mat4_rotate(double m[16], double degrees, double x, double y, double z)
{
    const fp_pair turn = fp_sincos_degrees(degrees);
    if (is_zero(x) && is_zero(y)) {
        if (!is_zero(z))
            turn_columns(m, m + 4, z < 0 ? -turn[0] : turn[0], turn[1]);
    } else if (is_zero(x) && is_zero(z)) {
        turn_columns(m + 8, m, y < 0 ? -turn[0] : turn[0], turn[1]);
    } else if (is_zero(y) && is_zero(z)) {
        turn_columns(m + 4, m + 8, x < 0 ? -turn[0] : turn[0], turn[1]);
    } else {
        double axis[3] = {x, y, z};
        double square = fp_vec3_dot(axis, axis);
        if (square <= 1e-4 * 1e-4)
            return;
        if (__builtin_expect(square > 1e200, 0)) {
            /* A power of two keeps the direction, and brings any finite axis into range. */
            for (int i = 0; i < 3; i++)
                axis[i] *= 0x1p-600;
            square = fp_vec3_dot(axis, axis);
        }
        turn_about(m, turn[0], turn[1], axis, square);
    }
}
