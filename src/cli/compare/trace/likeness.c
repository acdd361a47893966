#include "cli/compare/trace/likeness.h"

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

/* Rounding shows along edges, which grow with a picture's width plus its height, not with its area. */
enum { PATCH_SIDE = 4, LENGTH_PER_WRONG = 10, STRAYS_PER_LENGTH = 2 };

static bool is_beyond(const uint8_t *a, const uint8_t *b, int tolerance)
{
    return abs(a[0] - b[0]) > tolerance || abs(a[1] - b[1]) > tolerance || abs(a[2] - b[2]) > tolerance;
}

fp_likeness fp_judge_likeness(const fp_picture *mesa, const fp_picture *ours, int color_tolerance,
                              fp_picture *marked)
{
    const fp_picture_tolerance tolerance = {.color = color_tolerance, .depth = 1};
    const size_t pixels = fp_picture_pixels(mesa);
    fp_likeness found = {.width = mesa->width, .height = mesa->height, .agrees = true};
    if (!marked && memcmp(mesa->color, ours->color, 4 * pixels) == 0)
        return found;
    found.largest_color = fp_picture_compare(mesa, ours, tolerance, marked).largest_color;
    /* How many wrong pixels end at this row, in each column. */
    int *heights = fp_zeroed((size_t)mesa->width, sizeof *heights);
    for (int y = 0; y < mesa->height; y++) {
        for (int x = 0, tall_columns = 0; x < mesa->width; x++) {
            const size_t at = 4 * ((size_t)y * (size_t)mesa->width + (size_t)x);
            const bool differs = is_beyond(mesa->color + at, ours->color + at, color_tolerance);
            const bool is_stray = differs && fp_picture_is_stray(mesa, ours, x, y, tolerance);
            found.on_edges += is_stray;
            found.wrong += differs && !is_stray;
            heights[x] = differs && !is_stray ? heights[x] + 1 : 0;
            tall_columns = heights[x] >= PATCH_SIDE ? tall_columns + 1 : 0;
            found.has_patch |= tall_columns >= PATCH_SIDE;
            if (marked && is_stray)
                memcpy(marked->color + at, (const uint8_t[]){0, 0, UINT8_MAX}, 3);
        }
    }
    free(heights);
    const size_t length = (size_t)mesa->width + (size_t)mesa->height;
    found.agrees = !found.has_patch && found.wrong <= length / LENGTH_PER_WRONG &&
                   found.on_edges <= length * STRAYS_PER_LENGTH;
    return found;
}
