/* The fast path between colour images that give each component one byte. */
#ifndef FP_IMAGE_SHUFFLE_H
#define FP_IMAGE_SHUFFLE_H

#include "image/image.h"

/* Converts, with a luminance taken from red. False, with nothing done, if an image is of another kind. */
bool fp_shuffle_image(const fp_image *to, const fp_image *from);

#endif
