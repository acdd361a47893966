/* Images in the program's memory and in the framebuffer, for every command that takes or returns one. */
#ifndef FP_GL_PIXEL_PIXELS_H
#define FP_GL_PIXEL_PIXELS_H

#include "gl/context/debug.h"
#include "image/convert.h"
#include "resource/buffer.h"

#include <GL/fixpipe.h>

enum { FP_ACCUM_BITS = 16 };

typedef enum fp_pixel_direction { FP_UNPACK, FP_PACK } fp_pixel_direction;

/* fp_state.pixel */
typedef struct fp_pixel_state {
    fp_pixel_store unpack, pack;
    fp_buffer *buffers[2]; /* by direction; it holds a reference to each */
    float zoom[2];
    GLenum read_buffer;
    float accum_clear[4];
    fp_pixel_transfer transfer;
} fp_pixel_state;

/* While a pixel buffer is bound, a command's pointer is an offset into it. This turns that into the address
 * of `size` bytes, made of elements of `alignment` bytes, which the caller then reads or writes. Without such
 * a buffer it leaves the pointer alone. False after GL_INVALID_OPERATION. */
bool fp_locate_bytes(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                     const void **pointer, size_t size, size_t alignment);

/* The same for an image under the store settings. Unless it returns false, `error` is fp_locate_image's
 * result, and is not raised. */
bool fp_find_image(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                   const fp_client_image *client, fp_image *image, GLenum *error);

/* Finds the pixels that a command reads, or those that it writes, under the store settings. These raise
 * the errors of fp_locate_image and fp_locate_bytes, and then return false. Pass the image on to
 * fp_convert_image, with &ctx->state.pixel.transfer where the pixel transfer applies. */
bool fp_locate_unpacked(fixpipe_context *ctx, const fp_client_image *client, fp_image *image);
bool fp_locate_packed(fixpipe_context *ctx, const fp_client_image *client, fp_image *image);
/* For a texture, which takes no stencil indices unless they are packed with depths. */
bool fp_locate_texels(fixpipe_context *ctx, const fp_client_image *client, fp_image *image);

/* A copy of the image that lives as long as the list being compiled. An invalid image is kept without its
 * pixels, to raise its error when the list is called. NULL after GL_OUT_OF_MEMORY, or if a pixel buffer's
 * error is recorded in its place. */
const fp_client_image *fp_list_keep_image(fixpipe_context *ctx, const fp_client_image *client);

/* Fills `to`, which is one image deep, from the read buffer at (x, y), through the pixel transfer. Its
 * format says whether colours, depths or stencil indices are read. Pixels outside the framebuffer, which
 * without a host are all of them, stay as they are. False after an error, such as GL_INVALID_OPERATION for
 * a buffer that the framebuffer lacks. */
bool fp_read_framebuffer(fixpipe_context *ctx, GLint x, GLint y, const fp_image *to,
                         fp_luminance_rule luminance);

#endif
