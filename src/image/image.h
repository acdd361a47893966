/* Where the pixels of an image lie in memory (GL 1.5, section 3.6.4). */
#ifndef FP_IMAGE_IMAGE_H
#define FP_IMAGE_IMAGE_H

#include "image/enums.h"

#include <GL/gl.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One direction of glPixelStore. */
typedef struct fp_pixel_store {
    GLboolean swap_bytes, lsb_first;
    GLint row_length, image_height;
    GLint skip_pixels, skip_rows, skip_images;
    GLint alignment;
} fp_pixel_store;

/* Nothing skipped, swapped or padded. */
extern const fp_pixel_store fp_tight_store;

/* An image as a GL command names it. */
typedef struct fp_client_image {
    int dimensions; /* the store's image height and skipped images count only if this is 3 */
    GLsizei width, height, depth;
    GLenum format, type;
    const void *pixels;
    const fp_pixel_store *store; /* NULL for the context's; a display list's copy brings its own */
} fp_client_image;

/* A box of pixels with the store settings worked out. It does not own its memory. */
typedef struct fp_image {
    int width, height, depth;
    GLenum format, type;
    uint8_t *pixels;   /* the first that is not skipped; NULL if the command gave none */
    size_t pixel_size; /* in bytes; 0 for GL_BITMAP */
    size_t row_stride, image_stride;
    unsigned first_bit; /* of each row of a GL_BITMAP, below 8 */
    bool swap_bytes, lsb_first;
    bool is_unclamped; /* colours that are written to it may leave [0, 1], if the type has such values */
    uint8_t absent;    /* a bit for each of red to alpha that is read as 0, 0, 0 or 1, whatever is there */
} fp_image;

/* GL_NO_ERROR, GL_INVALID_ENUM, or GL_INVALID_OPERATION for a packed type that does not suit the format. */
GLenum fp_check_pixel_format(GLenum format, GLenum type);

/* Whether either of the two came after GL 1.5. */
bool fp_is_later_pixel_format(GLenum format, GLenum type);

/* Whether a type holds a depth and a stencil index. */
static inline bool fp_packs_depth(GLenum type)
{
    return type == GL_UNSIGNED_INT_24_8 || type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
}

/* 1 to 4; 0 if it is not a pixel format. */
int fp_format_components(GLenum format);

/* Fills in `image`. Returns the errors of fp_check_pixel_format, GL_INVALID_VALUE for a negative size, or
 * GL_OUT_OF_MEMORY if the image would span more than the address space. `client->store` is not read. */
GLenum fp_locate_image(fp_image *image, const fp_client_image *client, const fp_pixel_store *store);

/* An unpadded image in memory that is known to hold it. The format and type are valid. */
fp_image fp_tight_image(const void *pixels, int width, int height, int depth, GLenum format, GLenum type);

/* The bytes from the first pixel to the end of the last. */
size_t fp_image_size(const fp_image *image);

/* A box that lies within the image. */
fp_image fp_crop_image(const fp_image *image, int x, int y, int z, int width, int height, int depth);

/* The GL_DEPTH_COMPONENT or GL_STENCIL_INDEX of packed pixels. Writing to one leaves the other as it is. */
static inline fp_image fp_image_aspect(const fp_image *image, GLenum format)
{
    fp_image aspect = *image;
    aspect.format = format;
    return aspect;
}

static inline uint8_t *fp_image_row(const fp_image *image, int y, int z)
{
    return image->pixels + (size_t)z * image->image_stride + (size_t)y * image->row_stride;
}

/* Pixel `x` of a row of a GL_BITMAP. */
static inline bool fp_image_bit(const fp_image *image, const uint8_t *row, size_t x)
{
    const size_t bit = x + image->first_bit;
    return row[bit / 8] >> (image->lsb_first ? bit % 8 : 7 - bit % 8) & 1;
}

#endif
