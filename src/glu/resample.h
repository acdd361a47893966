/* Resizes an image of any format and type. */
#ifndef FP_GLU_RESAMPLE_H
#define FP_GLU_RESAMPLE_H

#include "image/image.h"

/* Each new pixel is the mean of the area that it covers. libGLU varies that from function to function. */
typedef struct fp_resampling {
    bool interpolates; /* the area is at least one old pixel wide, and wraps around the edges */
    bool rounds_down;  /* from unsigned bytes to unsigned bytes */
} fp_resampling;

/* A new, unpadded image in the format of `from`. Neither is empty. The caller frees its pixels, which are
 * NULL when memory runs out. */
fp_image fp_resample(const fp_image *from, const int size[3], GLenum type, fp_resampling how);

#endif
