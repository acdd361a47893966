/* Reads and writes a few neighbouring pixels of any format and type. */
#ifndef FP_IMAGE_SPAN_H
#define FP_IMAGE_SPAN_H

#include "image/format.h"

enum { FP_SPAN_PIXELS = 128 };

typedef struct fp_span {
    const fp_image *image;
    const fp_pixel_format *format;
    const fp_pixel_type *type;
    uint8_t *row;
    size_t first, count; /* at most FP_SPAN_PIXELS */
} fp_span;

/* Writing clamps to [0, 1] unless the image is unclamped, takes a luminance from red, and masks indices. */
void fp_read_colors(const fp_span *span, float (*colors)[4]);
void fp_write_colors(const fp_span *span, float (*colors)[4]);
void fp_read_depths(const fp_span *span, double *depths);
void fp_write_depths(const fp_span *span, const double *depths);
void fp_read_indices(const fp_span *span, uint32_t *indices);
void fp_write_indices(const fp_span *span, const uint32_t *indices);

/* The elements' bits, in the machine's byte order: one for each component, or for each packed pixel. */
void fp_read_elements(const fp_span *span, uint32_t *elements);
void fp_write_elements(const fp_span *span, const uint32_t *elements);

#endif
