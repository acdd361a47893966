/* The attributes of a vertex. */
#ifndef FP_STATE_VERTEX_H
#define FP_STATE_VERTEX_H

#include "util/macros.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef float fp_vec4 __attribute__((vector_size(16), aligned(4)));

typedef int32_t fp_ivec4 __attribute__((vector_size(16)));

static inline bool fp_same_bits(fp_vec4 a, fp_vec4 b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

enum { FP_TEXTURE_UNITS = 8, FP_GENERIC_ATTRIBUTES = 16 };

enum {
    FP_ATTRIBUTE_POSITION,
    FP_ATTRIBUTE_NORMAL,
    FP_ATTRIBUTE_COLOR,
    FP_ATTRIBUTE_SECONDARY,
    FP_ATTRIBUTE_INDEX,
    FP_ATTRIBUTE_FOG,
    FP_ATTRIBUTE_EDGE_FLAG,
    FP_ATTRIBUTE_TEXTURE0,
    /* Generic attribute 0 has its own array and current value, but in a vertex it is the position. */
    FP_ATTRIBUTE_GENERIC0 = FP_ATTRIBUTE_TEXTURE0 + FP_TEXTURE_UNITS,
    FP_ATTRIBUTE_COUNT = FP_ATTRIBUTE_GENERIC0 + FP_GENERIC_ATTRIBUTES,
    /* The four colours of each face's material can vary by vertex too. Otherwise they come from the state. */
    FP_ATTRIBUTE_MATERIAL0 = FP_ATTRIBUTE_COUNT,
    FP_PER_VERTEX_COUNT = FP_ATTRIBUTE_MATERIAL0 + 8
};

/* Where a vertex has generic attribute `index`. */
static inline int fp_generic_attribute(unsigned index)
{
    return index ? FP_ATTRIBUTE_GENERIC0 + (int)index : FP_ATTRIBUTE_POSITION;
}

/* A set of attributes. */
typedef uint64_t fp_attribute_mask;
_Static_assert(FP_PER_VERTEX_COUNT < 64, "a bit for each");

#define FP_ATTRIBUTE_BIT(attribute) ((fp_attribute_mask)1 << (attribute))
#define FP_ALL_ATTRIBUTES (FP_ATTRIBUTE_BIT(FP_PER_VERTEX_COUNT) - 1)
#define FP_MATERIAL_ATTRIBUTES (FP_ALL_ATTRIBUTES + 1 - FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_MATERIAL0))

/* Like FP_EACH_BIT. */
#define FP_EACH_ATTRIBUTE(index, mask)                     \
    for (fp_attribute_mask index##_left = (mask), (index); \
         index##_left && ((index) = __builtin_ctzll(index##_left), 1); index##_left &= index##_left - 1)

static inline int fp_count_attributes(fp_attribute_mask mask)
{
    return __builtin_popcountll(mask);
}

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
