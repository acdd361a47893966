/* Compares an SVG file with a frame. */
#ifndef FP_SVG_JUDGE_H
#define FP_SVG_JUDGE_H

#include "cli/reference/picture.h"

typedef struct agreement {
    double judged;   /* the share of the frame that is away from edges */
    double agreeing; /* the share of that where no channel differs by more than 5 in 255 */
} agreement;

/* Leaves the rasterised figure beside it, with .png added to the name. Zeros if that fails. */
agreement judge_svg(const char *path, const fp_picture *frame);

/* False, with nothing to free, if it cannot be read. */
bool read_png(const char *path, fp_picture *picture);

#endif
