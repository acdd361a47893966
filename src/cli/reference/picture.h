/* Pictures in memory: comparing two, and saving one as PNG. */
#ifndef FP_CLI_REFERENCE_PICTURE_H
#define FP_CLI_REFERENCE_PICTURE_H

#include "cli/reference/reference.h"

#include <stddef.h>
#include <stdint.h>

/* Rows run from the bottom up, as glReadPixels gives them. */
typedef struct fp_picture {
    int width, height;
    uint8_t *color; /* RGBA */
    float *depth;   /* in [0, 1] */
} fp_picture;

/* A picture of zeros. False, with nothing to free, when memory runs out. */
bool fp_picture_create(fp_picture *picture, int width, int height);
void fp_picture_free(fp_picture *picture);

static inline size_t fp_picture_pixels(const fp_picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

/* Whether all its pixels have one colour. */
bool fp_picture_is_blank(const fp_picture *picture);

/* How far a pixel may be from the reference and still count as the same. */
typedef struct fp_picture_tolerance {
    int color; /* of 255, in any channel */
    double depth;
} fp_picture_tolerance;

typedef struct fp_picture_difference {
    size_t pixels; /* how many are beyond the tolerance */
    int first_x, first_y;
    int largest_color;
    double largest_depth;
} fp_picture_difference;

/* All three have one size. `marked` may be NULL; it gets a dim copy of `expected` that is red where
 * the colour differs and blue where only the depth does. */
fp_picture_difference fp_picture_compare(const fp_picture *expected, const fp_picture *actual,
                                         fp_picture_tolerance tolerance, fp_picture *marked);

/* A stray is a pixel that differs, but is explained by an edge that has moved by one pixel: each picture's
 * value there lies within the other's values around it. The depth tolerance must be above 0. */
bool fp_picture_is_stray(const fp_picture *a, const fp_picture *b, int x, int y,
                         fp_picture_tolerance tolerance);
size_t fp_picture_count_strays(const fp_picture *a, const fp_picture *b, fp_picture_tolerance tolerance);

/* Saves the colours without their alpha, as a window shows them. Loads libpng on first use. */
bool fp_picture_save(const fp_picture *picture, const char *path, fp_reference_error *error);

#endif
