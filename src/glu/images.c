/* Finding a caller's images, and gluScaleImage. */
#include "glu/images.h"

#include "gl/context/debug.h"
#include "glu/resample.h"
#include "image/convert.h"

#include <stdlib.h>

enum { STORE_SETTINGS = 8 };

/* In the order of fp_pixel_store. */
static const GLenum unpack_names[STORE_SETTINGS] = {
    GL_UNPACK_SWAP_BYTES,  GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,  GL_UNPACK_IMAGE_HEIGHT,
    GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_ALIGNMENT};
static const GLenum pack_names[STORE_SETTINGS] = {
    GL_PACK_SWAP_BYTES,  GL_PACK_LSB_FIRST, GL_PACK_ROW_LENGTH,  GL_PACK_IMAGE_HEIGHT,
    GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_IMAGES, GL_PACK_ALIGNMENT};

static fp_pixel_store read_store(const GLenum names[STORE_SETTINGS])
{
    /* The queries fail between glBegin and glEnd, and leave GL's initial settings. */
    GLint v[STORE_SETTINGS] = {[STORE_SETTINGS - 1] = 4};
    for (int i = 0; i < STORE_SETTINGS; i++)
        glGetIntegerv(names[i], &v[i]);
    return (fp_pixel_store){v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]};
}

fp_pixel_store fp_glu_unpack_store(void)
{
    return read_store(unpack_names);
}

void fp_glu_set_unpack_store(const fp_pixel_store *store)
{
    const GLint values[STORE_SETTINGS] = {store->swap_bytes,   store->lsb_first,   store->row_length,
                                          store->image_height, store->skip_pixels, store->skip_rows,
                                          store->skip_images,  store->alignment};
    for (int i = 0; i < STORE_SETTINGS; i++)
        glPixelStorei(unpack_names[i], values[i]);
}

GLint fp_glu_locate(const char *call, const fp_client_image *client, fp_image *image)
{
    const bool is_later = fp_is_later_pixel_format(client->format, client->type);
    switch (is_later ? GL_INVALID_ENUM : fp_locate_image(image, client, client->store)) {
    case GL_NO_ERROR: break;
    case GL_INVALID_VALUE: fp_warn(call, "an image's size is negative"); return GLU_INVALID_VALUE;
    case GL_OUT_OF_MEMORY: fp_warn(call, "an image is larger than memory"); return GLU_OUT_OF_MEMORY;
    default:
        fp_warn(call, "format 0x%04X and type 0x%04X do not describe an image", client->format, client->type);
        return !is_later && fp_format_components(client->format) &&
                       fp_check_pixel_format(client->format, client->type) == GL_INVALID_OPERATION
                   ? GLU_INVALID_OPERATION
                   : GLU_INVALID_ENUM;
    }
    if (client->pixels)
        return 0;
    fp_warn(call, "an image's address is NULL");
    return GLU_INVALID_VALUE;
}

GLint GLAPIENTRY gluScaleImage(GLenum format, GLsizei widthIn, GLsizei heightIn, GLenum typeIn,
                               const void *dataIn, GLsizei widthOut, GLsizei heightOut, GLenum typeOut,
                               void *dataOut)
{
    if (!widthIn || !heightIn || !widthOut || !heightOut)
        return 0;
    const fp_pixel_store unpack = read_store(unpack_names), pack = read_store(pack_names);
    const fp_client_image in = {2, widthIn, heightIn, 1, format, typeIn, dataIn, &unpack};
    const fp_client_image out = {2, widthOut, heightOut, 1, format, typeOut, dataOut, &pack};
    fp_image from, to;
    GLint error = fp_glu_locate(__func__, &in, &from);
    if (!error)
        error = fp_glu_locate(__func__, &out, &to);
    if (error)
        return error;

    /* Programs scale an image onto itself, which libGLU allows. */
    const int size[3] = {widthOut, heightOut, 1};
    const fp_image scaled = fp_resample(&from, size, typeOut, (fp_resampling){.interpolates = true});
    if (!scaled.pixels)
        return GLU_OUT_OF_MEMORY;
    fp_copy_image(&to, &scaled);
    free(scaled.pixels);
    return 0;
}
