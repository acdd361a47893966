#include "image/s3tc.h"

#include "util/macros.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { ALL_TEXELS = 0xFFFF, TRANSPARENT_CODE = 3 };

/* As they lie in memory, on a little-endian machine. */
typedef struct color_block {
    uint16_t ends[2];
    uint32_t codes;
} color_block;

static const int end_bits[3] = {5, 6, 5}, end_shifts[3] = {11, 5, 0};

static void color_palette(const uint16_t ends[2], bool has_four, uint8_t palette[4][4])
{
    for (int c = 0; c < 3; c++) {
        int values[2];
        for (int i = 0; i < 2; i++) {
            const int high = (ends[i] >> end_shifts[c] << (8 - end_bits[c])) & 255;
            palette[i][c] = values[i] = high | high >> end_bits[c];
        }
        palette[2][c] = has_four ? (2 * values[0] + values[1]) / 3 : (values[0] + values[1]) / 2;
        palette[3][c] = has_four ? (values[0] + 2 * values[1]) / 3 : 0;
    }
    palette[0][3] = palette[1][3] = palette[2][3] = palette[3][3] = 255;
}

static void alpha_palette(int first, int second, uint8_t palette[8])
{
    const int steps = first > second ? 7 : 5;
    palette[0] = first;
    palette[1] = second;
    palette[6] = 0;
    palette[7] = 255;
    for (int i = 1; i < steps; i++)
        palette[i + 1] = ((steps - i) * first + i * second) / steps;
}

void fp_decode_block(fp_compression compression, const uint8_t *block, fp_block_texels *texels)
{
    const bool has_alphas = compression >= FP_DXT3;
    color_block colors;
    uint8_t palette[4][4], alphas[8];
    memcpy(&colors, block + (has_alphas ? 8 : 0), sizeof colors);
    const bool has_four = has_alphas || colors.ends[0] > colors.ends[1];
    color_palette(colors.ends, has_four, palette);
    if (!has_four && compression == FP_DXT1_RGBA)
        palette[TRANSPARENT_CODE][3] = 0;
    for (int i = 0; i < FP_BLOCK_TEXELS; i++)
        memcpy(texels->at[i], palette[colors.codes >> 2 * i & 3], 4);
    if (!has_alphas)
        return;
    uint64_t bits;
    memcpy(&bits, block, sizeof bits);
    alpha_palette(block[0], block[1], alphas);
    for (int i = 0; i < FP_BLOCK_TEXELS; i++)
        texels->at[i][3] =
            compression == FP_DXT3 ? 17 * (bits >> 4 * i & 15) : alphas[bits >> (16 + 3 * i) & 7];
}

/* ---- Encoding. `shown` has a bit for each texel that is not transparent. ---- */

static uint16_t pack_end(const float color[3])
{
    unsigned end = 0;
    for (int c = 0; c < 3; c++) {
        const float value = color[c] < 0 ? 0 : color[c] > 255 ? 255 : color[c];
        end |= (unsigned)(value * (float)((1 << end_bits[c]) - 1) / 255 + 0.5F) << end_shifts[c];
    }
    return (uint16_t)end;
}

/* The direction in which the colours vary most, by power iteration on their covariance. */
static void principal_axis(const fp_block_texels *texels, unsigned shown, float axis[3])
{
    const int count = __builtin_popcount(shown);
    int sums[3] = {0}, products[3][3] = {{0}}, widest = 0;
    FP_EACH_BIT (i, shown) {
        for (int c = 0; c < 3; c++) {
            sums[c] += texels->at[i][c];
            for (int k = 0; k < 3; k++)
                products[c][k] += texels->at[i][c] * texels->at[i][k];
        }
    }
    float covariance[3][3];
    for (int c = 0; c < 3; c++) {
        for (int k = 0; k < 3; k++)
            covariance[c][k] = (float)(count * products[c][k] - sums[c] * sums[k]);
        widest = covariance[c][c] > covariance[widest][widest] ? c : widest;
    }
    memcpy(axis, covariance[widest], sizeof covariance[widest]);
    for (int pass = 0; pass < 3 && covariance[widest][widest] > 0; pass++) {
        const float old[3] = {axis[0], axis[1], axis[2]};
        for (int c = 0; c < 3; c++)
            axis[c] = (covariance[c][0] * old[0] + covariance[c][1] * old[1] + covariance[c][2] * old[2]) /
                      covariance[widest][widest];
    }
}

static void extreme_ends(const fp_block_texels *texels, unsigned shown, uint16_t ends[2])
{
    float axis[3], reach[2] = {-INFINITY, -INFINITY}, colors[2][3] = {{0}};
    principal_axis(texels, shown, axis);
    FP_EACH_BIT (i, shown) {
        const float color[3] = {texels->at[i][0], texels->at[i][1], texels->at[i][2]};
        const float along = axis[0] * color[0] + axis[1] * color[1] + axis[2] * color[2];
        for (int side = 0; side < 2; side++) {
            if ((side ? -along : along) > reach[side]) {
                reach[side] = side ? -along : along;
                memcpy(colors[side], color, sizeof color);
            }
        }
    }
    ends[0] = pack_end(colors[0]);
    ends[1] = pack_end(colors[1]);
}

/* Orders the ends for the mode that the block needs, and picks the codes. Returns the squared error. */
static int choose_codes(const fp_block_texels *texels, unsigned shown, color_block *block)
{
    const uint16_t first = block->ends[0], second = block->ends[1];
    if ((first > second) != (shown == ALL_TEXELS)) {
        block->ends[0] = second;
        block->ends[1] = first;
    }
    const bool has_four = block->ends[0] > block->ends[1];
    uint8_t palette[4][4];
    color_palette(block->ends, has_four, palette);
    int total = 0;
    block->codes = 0;
    for (int i = 0; i < FP_BLOCK_TEXELS; i++) {
        unsigned best = TRANSPARENT_CODE;
        int least = shown >> i & 1 ? INT_MAX : 0;
        for (unsigned code = 0; code < 3U + has_four; code++) {
            const int r = texels->at[i][0] - palette[code][0], g = texels->at[i][1] - palette[code][1],
                      b = texels->at[i][2] - palette[code][2], error = r * r + g * g + b * b;
            best = error < least ? code : best;
            least = error < least ? error : least;
        }
        block->codes |= best << 2 * i;
        total += least;
    }
    return total;
}

/* Moves the ends of a block of four colours to where its codes have the least squared error. */
static bool fit_ends(const fp_block_texels *texels, color_block *block)
{
    static const int thirds_of_first[4] = {3, 0, 2, 1};
    int aa = 0, ab = 0, bb = 0, sums[2][3] = {{0}};
    for (int i = 0; i < FP_BLOCK_TEXELS; i++) {
        const int a = thirds_of_first[block->codes >> 2 * i & 3], b = 3 - a;
        aa += a * a;
        ab += a * b;
        bb += b * b;
        for (int c = 0; c < 3; c++) {
            sums[0][c] += 3 * a * texels->at[i][c];
            sums[1][c] += 3 * b * texels->at[i][c];
        }
    }
    const int determinant = aa * bb - ab * ab;
    if (!determinant)
        return false;
    float colors[2][3];
    for (int c = 0; c < 3; c++) {
        colors[0][c] = (float)(bb * sums[0][c] - ab * sums[1][c]) / (float)determinant;
        colors[1][c] = (float)(aa * sums[1][c] - ab * sums[0][c]) / (float)determinant;
    }
    block->ends[0] = pack_end(colors[0]);
    block->ends[1] = pack_end(colors[1]);
    return true;
}

static color_block encode_colors(const fp_block_texels *texels, unsigned shown)
{
    color_block block;
    extreme_ends(texels, shown, block.ends);
    const int error = choose_codes(texels, shown, &block);
    color_block fitted = block;
    const bool is_better = error && shown == ALL_TEXELS && fit_ends(texels, &fitted) &&
                           choose_codes(texels, shown, &fitted) < error;
    return is_better ? fitted : block;
}

/* Returns the squared error. */
static int choose_alpha_codes(const fp_block_texels *texels, int first, int second, uint64_t *bits)
{
    uint8_t palette[8];
    alpha_palette(first, second, palette);
    int total = 0;
    *bits = (uint64_t)(first | second << 8);
    for (int i = 0; i < FP_BLOCK_TEXELS; i++) {
        int best = 0, least = INT_MAX;
        for (int code = 0; code < 8 && least; code++) {
            const int step = texels->at[i][3] - palette[code];
            best = step * step < least ? code : best;
            least = step * step < least ? step * step : least;
        }
        *bits |= (uint64_t)best << (16 + 3 * i);
        total += least;
    }
    return total;
}

/* The second mode has 0 and 255 for free, so its ends span only the other values. */
static uint64_t encode_alphas(const fp_block_texels *texels)
{
    int low[2] = {255, 255}, high[2] = {0, 0};
    for (int i = 0; i < FP_BLOCK_TEXELS; i++) {
        const int alpha = texels->at[i][3];
        for (int mode = 0; mode < (alpha % 255 ? 2 : 1); mode++) {
            low[mode] = alpha < low[mode] ? alpha : low[mode];
            high[mode] = alpha > high[mode] ? alpha : high[mode];
        }
    }
    uint64_t bits[2];
    const int error = choose_alpha_codes(texels, high[0], low[0], &bits[0]);
    return bits[error && choose_alpha_codes(texels, low[1], high[1], &bits[1]) < error];
}

void fp_encode_block(fp_compression compression, const fp_block_texels *texels, uint8_t *block)
{
    unsigned shown = ALL_TEXELS;
    uint64_t alphas = compression == FP_DXT5 ? encode_alphas(texels) : 0;
    for (int i = 0; i < FP_BLOCK_TEXELS; i++) {
        if (compression == FP_DXT1_RGBA && texels->at[i][3] < 128)
            shown &= ~FP_BIT(i);
        if (compression == FP_DXT3)
            alphas |= (uint64_t)((texels->at[i][3] + 8) / 17) << 4 * i;
    }
    const color_block colors = encode_colors(texels, shown);
    memcpy(block, &alphas, sizeof alphas);
    memcpy(block + (compression >= FP_DXT3 ? 8 : 0), &colors, sizeof colors);
}
