#include "picture/loose.h"

/* A scene's own tolerance is added. */
enum { COLOR_TOLERANCE = 4, MOST_MOVED = SCENE_WIDTH * SCENE_HEIGHT / 100, MOST_WRONG = 20 };
#define DEPTH_TOLERANCE 1e-3

loose_verdict compare_loosely(const scene *wanted, const fp_picture *expected, const fp_picture *actual,
                              fp_picture *marked)
{
    const fp_picture_tolerance tolerance = {COLOR_TOLERANCE + wanted->color_tolerance,
                                            DEPTH_TOLERANCE + wanted->depth_tolerance};
    const size_t differing = fp_picture_compare(expected, actual, tolerance, marked).pixels;
    const size_t moved = differing ? fp_picture_count_strays(expected, actual, tolerance) : 0;
    return (loose_verdict){moved, differing - moved,
                           moved <= MOST_MOVED &&
                               differing - moved <= MOST_WRONG + (size_t)wanted->stray_pixels};
}
