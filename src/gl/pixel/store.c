/* Images in the program's memory (GL 1.5, sections 3.6.1 and 3.6.4). */
#include "gl/context/context.h"

/* A handler of its own, since set_parameter's commands go into lists and glPixelStore does not. */
void fp_pixel_store_parameter(fixpipe_context *ctx, GLenum pname, const fp_parameter *parameter)
{
    fp_set_parameter(ctx, FP_SETTER_PIXEL_STORE, pname, parameter);
}

static bool locate(fixpipe_context *ctx, const fp_client_image *client, fp_pixel_direction direction,
                   fp_image *image)
{
    GLenum error = GL_NO_ERROR;
    if (!fp_find_image(ctx, fp_error, direction, client, image, &error))
        return false;
    if (error == GL_NO_ERROR)
        return true;
    if (error == GL_INVALID_VALUE && client->dimensions == 3)
        fp_error(ctx, error, "the size is %d x %d x %d, but must not be negative", client->width,
                 client->height, client->depth);
    else if (error == GL_INVALID_VALUE)
        fp_error(ctx, error, "the size is %d x %d, but must not be negative", client->width, client->height);
    else if (error == GL_OUT_OF_MEMORY)
        fp_error(ctx, error, "under the pixel store settings, the image is larger than memory can be");
    else if (error == GL_INVALID_ENUM && !fp_format_components(client->format))
        fp_enum_error(ctx, "format", client->format);
    else
        fp_error(ctx, error, "type cannot be %s when format is %s", FP_NAME(client->type),
                 FP_NAME(client->format));
    return false;
}

/* Raises the error for a format or type that the context lacks. */
static bool check_known(fixpipe_context *ctx, const fp_client_image *client)
{
    if (!fp_is_later_pixel_format(client->format, client->type) || fp_has(ctx, FP_GL21))
        return true;
    if (fp_is_later_pixel_format(client->format, 0))
        fp_enum_error(ctx, "format", client->format);
    else
        fp_enum_error(ctx, "type", client->type);
    return false;
}

bool fp_locate_texels(fixpipe_context *ctx, const fp_client_image *client, fp_image *image)
{
    /* Programs give textures packed depths without checking the version. */
    const bool is_packed = client->format == GL_DEPTH_STENCIL && fp_packs_depth(client->type);
    if (client->format != GL_STENCIL_INDEX)
        return (is_packed || check_known(ctx, client)) && locate(ctx, client, FP_UNPACK, image);
    fp_enum_error(ctx, "format", client->format);
    return false;
}

bool fp_locate_unpacked(fixpipe_context *ctx, const fp_client_image *client, fp_image *image)
{
    return check_known(ctx, client) && locate(ctx, client, FP_UNPACK, image);
}

bool fp_locate_packed(fixpipe_context *ctx, const fp_client_image *client, fp_image *image)
{
    return check_known(ctx, client) && locate(ctx, client, FP_PACK, image);
}

/* The store settings apply when a list is compiled, and the pixel transfer when it is called. */
const fp_client_image *fp_list_keep_image(fixpipe_context *ctx, const fp_client_image *client)
{
    fp_image given, copy;
    GLenum error = GL_NO_ERROR;
    if (!fp_find_image(ctx, fp_record_error, FP_UNPACK, client, &given, &error))
        return NULL;
    const bool has_pixels = !error && given.pixels && !fp_locate_image(&copy, client, &fp_tight_store);
    const size_t size = has_pixels ? fp_image_size(&copy) : 0;
    fp_client_image *kept =
        fp_list_allocate(ctx, error == GL_OUT_OF_MEMORY ? SIZE_MAX : sizeof *kept + size, 1);
    if (!kept)
        return NULL;
    *kept = *client;
    kept->store = &fp_tight_store;
    kept->pixels = has_pixels ? kept + 1 : NULL;
    if (has_pixels) {
        copy.pixels = (uint8_t *)(kept + 1);
        /* A bitmap's rows end in bits that are not copied. */
        if (copy.type == GL_BITMAP)
            memset(copy.pixels, 0, size);
        fp_copy_image(&copy, &given);
    }
    return kept;
}
