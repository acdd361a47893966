#include "cli/compare/trace/likeness.h"

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

/* Rounding shows along edges, which grow with a picture's width plus its height, not with its area. */
enum { PATCH_SIDE = 4, LENGTH_PER_WRONG = 10, STRAYS_PER_LENGTH = 2 };

typedef enum verdict { SAME, ON_EDGE, WRONG } verdict;

static size_t offset_of(const fp_picture *picture, int x, int y)
{
    return 4 * ((size_t)y * (size_t)picture->width + (size_t)x);
}

static verdict judge_pixel(const fp_picture *mesa, const fp_picture *ours, int x, int y, int tolerance)
{
    const uint8_t *a = mesa->color + offset_of(mesa, x, y), *b = ours->color + offset_of(ours, x, y);
    if (abs(a[0] - b[0]) <= tolerance && abs(a[1] - b[1]) <= tolerance && abs(a[2] - b[2]) <= tolerance)
        return SAME;
    return fp_picture_is_stray(mesa, ours, x, y, (fp_picture_tolerance){.color = tolerance, .depth = 1})
               ? ON_EDGE
               : WRONG;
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
            const verdict pixel = judge_pixel(mesa, ours, x, y, color_tolerance);
            found.on_edges += pixel == ON_EDGE;
            found.wrong += pixel == WRONG;
            heights[x] = pixel == WRONG ? heights[x] + 1 : 0;
            tall_columns = heights[x] >= PATCH_SIDE ? tall_columns + 1 : 0;
            found.has_patch |= tall_columns >= PATCH_SIDE;
            if (marked && pixel == ON_EDGE)
                memcpy(marked->color + offset_of(marked, x, y), (const uint8_t[]){0, 0, UINT8_MAX}, 3);
        }
    }
    free(heights);
    const size_t length = (size_t)mesa->width + (size_t)mesa->height;
    found.agrees = !found.has_patch && found.wrong <= length / LENGTH_PER_WRONG &&
                   found.on_edges <= length * STRAYS_PER_LENGTH;
    return found;
}

size_t fp_count_wrong_in_both(const fp_picture first[2], const fp_picture second[2], int color_tolerance)
{
    if (first->width != second->width || first->height != second->height)
        return 0;
    size_t count = 0;
    for (int y = 0; y < first->height; y++)
        for (int x = 0; x < first->width; x++)
            count += judge_pixel(&first[0], &first[1], x, y, color_tolerance) == WRONG &&
                     judge_pixel(&second[0], &second[1], x, y, color_tolerance) == WRONG;
    return count;
}
