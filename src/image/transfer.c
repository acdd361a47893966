#include "image/transfer.h"

#include <math.h>

bool fp_transfer_is_identity(const fp_pixel_transfer *transfer, GLenum format)
{
    if (format == GL_DEPTH_COMPONENT || format == GL_STENCIL_INDEX || format == GL_DEPTH_STENCIL) {
        const bool keeps_depths = transfer->depth_scale == 1 && transfer->depth_bias == 0;
        const bool keeps_indices =
            !transfer->index_shift && !transfer->index_offset && !transfer->map_stencil;
        return (keeps_depths || format == GL_STENCIL_INDEX) &&
               (keeps_indices || format == GL_DEPTH_COMPONENT);
    }
    for (int c = 0; c < 4; c++)
        if (transfer->scale[c] != 1 || transfer->bias[c] != 0)
            return false;
    return !transfer->map_color && format != GL_COLOR_INDEX;
}

void fp_transfer_colors(const fp_pixel_transfer *transfer, float (*colors)[4], size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (int c = 0; c < 4; c++)
            colors[i][c] = colors[i][c] * transfer->scale[c] + transfer->bias[c];
    if (!transfer->map_color)
        return;
    for (int c = 0; c < 4; c++) {
        const fp_pixel_map *map = &transfer->maps[FP_MAP_R_TO_R + c];
        for (size_t i = 0; i < count; i++)
            colors[i][c] = map->values[lrint(fp_saturate(colors[i][c]) * map->last)];
    }
}

void fp_transfer_depths(const fp_pixel_transfer *transfer, double *depths, size_t count)
{
    for (size_t i = 0; i < count; i++)
        depths[i] = depths[i] * transfer->depth_scale + transfer->depth_bias;
}

static uint32_t shift_and_offset(const fp_pixel_transfer *transfer, uint32_t index)
{
    const GLint shift = transfer->index_shift;
    if (shift >= 32 || shift <= -32)
        return (uint32_t)transfer->index_offset;
    return (shift < 0 ? index >> -shift : index << shift) + (uint32_t)transfer->index_offset;
}

void fp_transfer_indices(const fp_pixel_transfer *transfer, GLenum format, uint32_t *indices, size_t count)
{
    const bool is_stencil = format != GL_COLOR_INDEX;
    const bool is_mapped = is_stencil ? transfer->map_stencil : transfer->map_color;
    const fp_pixel_map *map = &transfer->maps[is_stencil ? FP_MAP_S_TO_S : FP_MAP_I_TO_I];
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = shift_and_offset(transfer, indices[i]);
        indices[i] = is_mapped ? fp_index_from_float(map->values[index & map->last]) : index;
    }
}

void fp_look_up_colors(const fp_pixel_transfer *transfer, const uint32_t *indices, float (*colors)[4],
                       size_t count)
{
    const fp_pixel_map *maps = &transfer->maps[FP_MAP_I_TO_R];
    for (size_t i = 0; i < count; i++) {
        const uint32_t index = shift_and_offset(transfer, indices[i]);
        for (int c = 0; c < 4; c++)
            colors[i][c] = maps[c].values[index & maps[c].last];
    }
}
