/* What a vertex holds on its way into and out of the pipeline. */
#ifndef FP_PIPELINE_VERTEX_H
#define FP_PIPELINE_VERTEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define FP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define FP_NOINLINE __attribute__((noinline))
#define FP_INLINE inline __attribute__((always_inline))
#define FP_BIT(n) (1U << (n))
#define FP_COUNT_OF(array) (sizeof(array) / sizeof(array)[0])
/* Runs a statement with `index` at each set bit of the mask, lowest first. */
#define FP_EACH_BIT(index, mask)                  \
    for (unsigned index##_left = (mask), (index); \
         index##_left && ((index) = __builtin_ctz(index##_left), 1); index##_left &= index##_left - 1)

typedef float fp_vec4 __attribute__((vector_size(16), aligned(4)));

static inline bool fp_same_bits(fp_vec4 a, fp_vec4 b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

enum {
    FP_TEXTURE_UNITS = 8,
    /* Kernels work on whole vectors, so they read and write up to this many vertices past the last. */
    FP_PADDING = 16
};

enum {
    FP_ATTRIBUTE_POSITION,
    FP_ATTRIBUTE_NORMAL,
    FP_ATTRIBUTE_COLOR,
    FP_ATTRIBUTE_SECONDARY,
    FP_ATTRIBUTE_INDEX,
    FP_ATTRIBUTE_FOG,
    FP_ATTRIBUTE_EDGE_FLAG,
    FP_ATTRIBUTE_TEXTURE0,
    FP_ATTRIBUTE_COUNT = FP_ATTRIBUTE_TEXTURE0 + FP_TEXTURE_UNITS,
    /* The four colours of each face's material can vary by vertex too. Otherwise they come from the state. */
    FP_ATTRIBUTE_MATERIAL0 = FP_ATTRIBUTE_COUNT,
    FP_VARYING_COUNT = FP_ATTRIBUTE_MATERIAL0 + 8,
    FP_MATERIAL_ATTRIBUTES = FP_BIT(FP_VARYING_COUNT) - FP_BIT(FP_ATTRIBUTE_MATERIAL0)
};

/* Vertices to be shaded. */
typedef struct fp_vertices {
    const fp_vec4 *const *arrays; /* by attribute; each is followed by FP_PADDING readable elements */
    const fp_vec4 *constants;     /* by attribute */
    unsigned varying;             /* a bit for each attribute that comes from its array */
    size_t first;
    size_t count;
} fp_vertices;

enum {
    FP_OUTPUT_WINDOW, /* an fp_window_point */
    FP_OUTPUT_CLIP,
    FP_OUTPUT_EYE,
    FP_OUTPUT_COLOR,
    FP_OUTPUT_SECONDARY,
    FP_OUTPUT_BACK_COLOR,
    FP_OUTPUT_BACK_SECONDARY,
    FP_OUTPUT_SCALARS, /* indexed by FP_SCALAR_* */
    FP_OUTPUT_TEXTURE0,
    FP_OUTPUT_COUNT = FP_OUTPUT_TEXTURE0 + FP_TEXTURE_UNITS
};

/* The point size is attenuated, and clamped to GL_POINT_SIZE_MIN and GL_POINT_SIZE_MAX. */
enum { FP_SCALAR_FOG, FP_SCALAR_POINT_SIZE, FP_SCALAR_EDGE_FLAG };

typedef struct __attribute__((may_alias)) fp_window_point {
    float x, y, z;
    uint32_t code; /* FIXPIPE_CLIP_* bits */
} fp_window_point;

/* GL's rule for integers that stand for a value in [0, 1] or [-1, 1]. */
static inline float fp_unit_from_ubyte(uint8_t c)
{
    return (float)c / 255;
}

static inline float fp_unit_from_byte(int8_t c)
{
    return (float)(2 * c + 1) / 255;
}

static inline float fp_unit_from_ushort(uint16_t c)
{
    return (float)c / 65535;
}

static inline float fp_unit_from_short(int16_t c)
{
    return (float)(2 * c + 1) / 65535;
}

static inline float fp_unit_from_uint(uint32_t c)
{
    return (float)(c / 4294967295.0);
}

static inline float fp_unit_from_int(int32_t c)
{
    return (float)((2.0 * c + 1) / 4294967295.0);
}

#endif
