/* Compares pictures pixel by pixel. */
#include "cli/reference/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool fp_picture_create(fp_picture *picture, int width, int height)
{
    *picture = (fp_picture){.width = width, .height = height};
    picture->color = calloc(fp_picture_pixels(picture), 4);
    picture->depth = calloc(fp_picture_pixels(picture), sizeof *picture->depth);
    if (picture->color && picture->depth)
        return true;
    fp_picture_free(picture);
    return false;
}

void fp_picture_free(fp_picture *picture)
{
    free(picture->color);
    free(picture->depth);
    *picture = (fp_picture){0};
}

bool fp_picture_is_blank(const fp_picture *picture)
{
    return memcmp(picture->color, picture->color + 4, 4 * (fp_picture_pixels(picture) - 1)) == 0;
}

static int color_distance(const uint8_t *a, const uint8_t *b)
{
    int largest = 0;
    for (int i = 0; i < 4; i++)
        if (abs(a[i] - b[i]) > largest)
            largest = abs(a[i] - b[i]);
    return largest;
}

static void mark(uint8_t *pixel, const uint8_t *expected, bool color_differs, bool depth_differs)
{
    const bool differs = color_differs || depth_differs;
    memset(pixel, differs ? 0 : (expected[0] + expected[1] + expected[2]) / 9, 3);
    if (differs)
        pixel[color_differs ? 0 : 2] = 255;
    pixel[3] = 255;
}

fp_picture_difference fp_picture_compare(const fp_picture *expected, const fp_picture *actual,
                                         fp_picture_tolerance tolerance, fp_picture *marked)
{
    fp_picture_difference difference = {0};
    for (size_t i = 0; i < fp_picture_pixels(expected); i++) {
        const int color = color_distance(expected->color + 4 * i, actual->color + 4 * i);
        const double depth = fabs((double)expected->depth[i] - actual->depth[i]);
        const bool color_differs = color > tolerance.color;
        const bool depth_differs = !(depth <= tolerance.depth);
        if ((color_differs || depth_differs) && difference.pixels++ == 0) {
            difference.first_x = (int)(i % (size_t)expected->width);
            difference.first_y = (int)(i / (size_t)expected->width);
        }
        if (color > difference.largest_color)
            difference.largest_color = color;
        difference.largest_depth = fmax(difference.largest_depth, depth);
        if (marked)
            mark(marked->color + 4 * i, expected->color + 4 * i, color_differs, depth_differs);
    }
    return difference;
}

enum { DEPTH_CHANNEL = 4, CHANNELS };

/* In units of the tolerance. */
static double channel_of(const fp_picture *picture, int x, int y, int channel, fp_picture_tolerance tolerance)
{
    const size_t i = (size_t)y * (size_t)picture->width + (size_t)x;
    return channel == DEPTH_CHANNEL ? picture->depth[i] / tolerance.depth
                                    : picture->color[4 * i + channel] / (tolerance.color + 0.5);
}

/* Whether a pixel lies within the values of those up to `reach` from its place in the other picture. */
static bool fits_among(const fp_picture *picture, const fp_picture *other, int x, int y, int reach,
                       fp_picture_tolerance tolerance)
{
    for (int channel = 0; channel < CHANNELS; channel++) {
        const double value = channel_of(picture, x, y, channel, tolerance);
        bool has_lower = false;
        bool has_higher = false;
        for (int row = y - reach; row <= y + reach; row++) {
            for (int column = x - reach; column <= x + reach; column++) {
                if (row < 0 || column < 0 || row >= other->height || column >= other->width)
                    continue;
                const double excess = channel_of(other, column, row, channel, tolerance) - value;
                has_lower |= excess <= 1;
                has_higher |= excess >= -1;
            }
        }
        if (!has_lower || !has_higher)
            return false;
    }
    return true;
}

bool fp_picture_is_stray(const fp_picture *a, const fp_picture *b, int x, int y,
                         fp_picture_tolerance tolerance)
{
    return !fits_among(a, b, x, y, 0, tolerance) && fits_among(a, b, x, y, 1, tolerance) &&
           fits_among(b, a, x, y, 1, tolerance);
}

size_t fp_picture_count_strays(const fp_picture *a, const fp_picture *b, fp_picture_tolerance tolerance)
{
    size_t count = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++)
            count += fp_picture_is_stray(a, b, x, y, tolerance);
    return count;
}
