/* Compares with Mesa's a picture from another rasteriser, which rounds, interpolates and filters differently.
 */
#ifndef FP_PICTURE_LOOSE_H
#define FP_PICTURE_LOOSE_H

#include "cli/reference/picture.h"
#include "picture/scene.h"

typedef struct loose_verdict {
    size_t moved, wrong; /* pixels whose match is one pixel away, and those with none */
    bool matches;
} loose_verdict;

loose_verdict compare_loosely(const scene *wanted, const fp_picture *expected, const fp_picture *actual,
                              fp_picture *marked);

#endif
