/* What the pixel formats and types are made of (GL 1.5, tables 3.5 to 3.12). */
#ifndef FP_IMAGE_FORMAT_H
#define FP_IMAGE_FORMAT_H

#include "image/image.h"

enum { FP_CHANNEL_LUMINANCE = 4 };

typedef struct fp_pixel_format {
    GLenum name;
    int components;
    uint8_t channels[4]; /* of each component: 0 to 3 for red to alpha, or FP_CHANNEL_LUMINANCE */
} fp_pixel_format;

typedef struct fp_pixel_type {
    GLenum name;
    int size;   /* of one element, in bytes; 0 for GL_BITMAP */
    int fields; /* the components packed into an element; 0 if each has its own */
    uint8_t bits[4], shifts[4];
} fp_pixel_type;

/* NULL for an unknown name. */
const fp_pixel_format *fp_find_pixel_format(GLenum name);
const fp_pixel_type *fp_find_pixel_type(GLenum name);

#endif
