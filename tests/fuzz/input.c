#include "fuzz/input.h"

#include "cli/scene/player.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

unsigned fp_take_byte(fp_input *input)
{
    if (input->size == 0)
        return 0;
    input->size--;
    return *input->bytes++;
}

static uint64_t take_bytes(fp_input *input, int count)
{
    uint64_t bits = 0;
    for (int i = 0; i < count; i++)
        bits = bits << 8 | fp_take_byte(input);
    return bits;
}

unsigned fp_take_below(fp_input *input, size_t count)
{
    return (unsigned)(take_bytes(input, count > 256 ? 2 : 1) % count);
}

bool fp_take_one_in(fp_input *input, unsigned count)
{
    return fp_take_below(input, count) == count - 1;
}

double fp_take_real(fp_input *input)
{
    static const double edges[] = {NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX, DBL_MAX, FLT_MIN, 1e-42,
                                   1e-320, -0.0,     0x1p31,    -0x1p32, 1e19,     1e-7,    90,      1000};
    const unsigned first = fp_take_byte(input);
    if (first < FP_USUAL_BYTES)
        return ((int)(first + 12) % 25 - 12) / 8.0;
    if (first % 4 == 0)
        return edges[fp_take_below(input, FP_COUNT_OF(edges))];
    if (first % 4 != 1)
        return ((int)take_bytes(input, 2) - 0x8000) / (first % 4 == 2 ? 256.0 : 30000.0);
    const uint32_t bits = (uint32_t)take_bytes(input, 4);
    float number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

int64_t fp_take_integer(fp_input *input, unsigned usual)
{
    const unsigned first = fp_take_byte(input);
    if (first < FP_USUAL_BYTES)
        return first % (usual + 1);
    switch (first % 8) {
    case 0: return (int32_t)take_bytes(input, 4);
    case 1: return -(int)fp_take_below(input, 8);
    case 2: return INT32_MAX - (int)fp_take_below(input, 4);
    case 3: return INT32_MIN + (int)fp_take_below(input, 4);
    case 4:
    case 5: return fp_take_below(input, 1100);
    default: break;
    }
    const int64_t power = (int64_t)1 << fp_take_below(input, first == 255 ? 63 : 32);
    return power + fp_take_below(input, 4) - 1;
}

void *fp_exact_block(size_t size)
{
    void *block = calloc(size, 1); /* NOLINT(clang-analyzer-optin.portability.UnixAPI) */
    FP_REQUIRE(block);
    return block;
}
