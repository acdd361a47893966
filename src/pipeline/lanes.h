/* Arithmetic on one vertex a lane, for the kernels. */
#ifndef FP_PIPELINE_LANES_H
#define FP_PIPELINE_LANES_H

#include "math/simd.h"
#include "pipeline/vertex.h"

#include <float.h>

typedef struct fp_lanes3 {
    fp_vf x, y, z;
} fp_lanes3;

typedef struct fp_lanes4 {
    fp_vf x, y, z, w;
} fp_lanes4;

static FP_INLINE fp_lanes3 fp_xyz(fp_lanes4 v)
{
    return (fp_lanes3){v.x, v.y, v.z};
}

static FP_INLINE fp_lanes3 fp_splat3(const float v[3])
{
    return (fp_lanes3){fp_vsplat(v[0]), fp_vsplat(v[1]), fp_vsplat(v[2])};
}

/* The lanes hold the vertices out of order; fp_store4 undoes that. */
static FP_INLINE fp_lanes4 fp_load4(const fp_vec4 *source)
{
    const size_t step = FP_LANES / 4;
    fp_vf v[4] = {fp_vload(source), fp_vload(source + step), fp_vload(source + 2 * step),
                  fp_vload(source + 3 * step)};
    fp_vtranspose4(v);
    return (fp_lanes4){v[0], v[1], v[2], v[3]};
}

static FP_INLINE fp_lanes4 fp_load_attribute(const fp_vertices *in, unsigned attribute, size_t i)
{
    if (!(in->per_vertex & FP_ATTRIBUTE_BIT(attribute))) {
        const fp_vec4 c = in->constants[attribute];
        return (fp_lanes4){fp_vsplat(c[0]), fp_vsplat(c[1]), fp_vsplat(c[2]), fp_vsplat(c[3])};
    }
    return fp_load4(in->arrays[attribute] + in->first + i);
}

static FP_INLINE void fp_store4(fp_vec4 *target, fp_lanes4 value)
{
    const size_t step = FP_LANES / 4;
    fp_vf v[4] = {value.x, value.y, value.z, value.w};
    fp_vtranspose4(v);
    fp_vstore(target, v[0]);
    fp_vstore(target + step, v[1]);
    fp_vstore(target + 2 * step, v[2]);
    fp_vstore(target + 3 * step, v[3]);
}

/* NaN becomes 0. */
static FP_INLINE fp_vf fp_vsaturate(fp_vf v)
{
    return fp_vmin(fp_vmax(v, fp_vsplat(0)), fp_vsplat(1));
}

static FP_INLINE fp_vf fp_keep(fp_vi mask, fp_vf v)
{
    return (fp_vf)(mask & (fp_vi)v);
}

static FP_INLINE fp_vf fp_magnitude(fp_vf v)
{
    return (fp_vf)((fp_vi)v & INT32_MAX);
}

static FP_INLINE fp_vf fp_dot3(fp_lanes3 a, fp_lanes3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static FP_INLINE fp_lanes3 fp_scale3(fp_lanes3 v, fp_vf factor)
{
    return (fp_lanes3){v.x * factor, v.y * factor, v.z * factor};
}

static FP_INLINE fp_lanes3 fp_add3(fp_lanes3 a, fp_lanes3 b)
{
    return (fp_lanes3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static FP_INLINE fp_lanes3 fp_subtract3(fp_lanes3 a, fp_lanes3 b)
{
    return (fp_lanes3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static FP_INLINE fp_lanes3 fp_multiply3(fp_lanes3 a, fp_lanes3 b)
{
    return (fp_lanes3){a.x * b.x, a.y * b.y, a.z * b.z};
}

/* Finite for 0, so that a zero vector stays zero. */
static FP_INLINE fp_vf fp_inverse_root(fp_vf square)
{
    return 1.0F / fp_vsqrt(fp_vmax(square, fp_vsplat(FLT_MIN)));
}

static FP_INLINE fp_lanes3 fp_normalize3(fp_lanes3 v)
{
    return fp_scale3(v, fp_inverse_root(fp_dot3(v, v)));
}

static FP_INLINE fp_vf fp_dot_plane(const float plane[4], fp_lanes4 v)
{
    return v.x * plane[0] + v.y * plane[1] + v.z * plane[2] + v.w * plane[3];
}

static FP_INLINE fp_lanes4 fp_transform4(const float m[16], fp_lanes4 v)
{
    return (fp_lanes4){v.x * m[0] + v.y * m[4] + v.z * m[8] + v.w * m[12],
                       v.x * m[1] + v.y * m[5] + v.z * m[9] + v.w * m[13],
                       v.x * m[2] + v.y * m[6] + v.z * m[10] + v.w * m[14],
                       v.x * m[3] + v.y * m[7] + v.z * m[11] + v.w * m[15]};
}

static FP_INLINE fp_lanes3 fp_transform3(const float m[9], fp_lanes3 v)
{
    return (fp_lanes3){v.x * m[0] + v.y * m[3] + v.z * m[6], v.x * m[1] + v.y * m[4] + v.z * m[7],
                       v.x * m[2] + v.y * m[5] + v.z * m[8]};
}

/* max(base, 0) to a power in [0, 128], to about five digits; 0 to the power 0 is 1. */
static FP_INLINE fp_vf fp_power(fp_vf base, float exponent)
{
    if (exponent == 0)
        return fp_vsplat(1);

    /* base = m 2^e with m around 1, where the series of the inverse hyperbolic tangent is short. */
    const int32_t root_half_bits = 0x3f3504f3;
    const fp_vi bits = (fp_vi)fp_vmax(base, fp_vsplat(FLT_MIN));
    const fp_vi e = (bits - root_half_bits) >> 23;
    const fp_vf m = (fp_vf)(bits - e * (1 << 23));
    const fp_vf t = (m - 1.0F) / (m + 1.0F);
    const fp_vf t2 = t * t;
    const fp_vf log_m = t * (2.88539008F + t2 * (0.96179669F + t2 * (0.57707802F + t2 * 0.41219858F)));

    /* The limits keep the result clear of slow subnormal numbers and of infinity. */
    fp_vf y = (__builtin_convertvector(e, fp_vf) + log_m) * exponent;
    y = fp_vmin(fp_vmax(y, fp_vsplat(-60)), fp_vsplat(60));
    const fp_vi biased = __builtin_convertvector(y + 127.5F, fp_vi);
    const fp_vf f = y - __builtin_convertvector(biased - 127, fp_vf);
    const fp_vf tail = 0.05550411F + f * (0.00961813F + f * 0.00133336F);
    const fp_vf power = 1.0F + f * (0.69314718F + f * (0.24022651F + f * tail));
    return fp_keep(base > 0, power * (fp_vf)(biased << 23));
}

#endif
