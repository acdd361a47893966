/* Copies pixels from any format and type to any other. This is both unpacking and packing. */
#ifndef FP_IMAGE_CONVERT_H
#define FP_IMAGE_CONVERT_H

#include "image/transfer.h"

/* How a colour becomes a luminance: glReadPixels adds red, green and blue, and textures take red. */
typedef enum fp_luminance_rule { FP_LUMINANCE_IS_RED, FP_LUMINANCE_IS_SUM } fp_luminance_rule;

/* The images are of one size, have memory, and do not overlap. Both hold colours, both depths or both
 * indices; or `from` holds colour indices, and `to` the colours that `transfer` maps them to. Otherwise
 * `transfer` may be NULL for none. Values are clamped to [0, 1] unless `to` is unclamped. Packed stencil
 * indices move only if both sides have them. Writes no padding, allocates nothing and cannot fail. */
void fp_convert_image(const fp_image *to, const fp_image *from, const fp_pixel_transfer *transfer,
                      fp_luminance_rule luminance);

/* The same format and type on both sides, and no value changes: only layout and byte order do. */
void fp_copy_image(const fp_image *to, const fp_image *from);

#endif
