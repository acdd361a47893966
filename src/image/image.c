#include "image/image.h"

#include "image/format.h"

const fp_pixel_store fp_tight_store = {.alignment = 1};

/* a * b + c, which sticks at UINT64_MAX. */
static uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c)
{
    uint64_t result;
    if (__builtin_mul_overflow(a, b, &result) || __builtin_add_overflow(result, c, &result))
        return UINT64_MAX;
    return result;
}

static uint64_t row_size(size_t pixel_size, uint64_t pixels)
{
    return pixel_size ? pixels * pixel_size : (pixels + 7) / 8;
}

static bool is_empty(const fp_image *image)
{
    return !image->width || !image->height || !image->depth;
}

GLenum fp_locate_image(fp_image *image, const fp_client_image *client, const fp_pixel_store *store)
{
    if (client->width < 0 || client->height < 0 || client->depth < 0)
        return GL_INVALID_VALUE;
    const GLenum error = fp_check_pixel_format(client->format, client->type);
    if (error)
        return error;
    const fp_pixel_type *type = fp_find_pixel_type(client->type);
    const size_t pixel_size = (size_t)type->size * (type->fields ? 1 : fp_format_components(client->format));
    const bool is_volume = client->dimensions == 3;
    const uint64_t padding = (uint64_t)store->alignment - 1;
    const uint64_t row_stride =
        (row_size(pixel_size, store->row_length ? store->row_length : client->width) + padding) & ~padding;
    const uint64_t image_stride =
        multiply_add(row_stride, is_volume && store->image_height ? store->image_height : client->height, 0);
    *image = (fp_image){
        .width = client->width,
        .height = client->height,
        .depth = client->depth,
        .format = client->format,
        .type = client->type,
        .pixels = (uint8_t *)client->pixels,
        .pixel_size = pixel_size,
        .row_stride = (size_t)row_stride,
        .image_stride = (size_t)image_stride,
        .first_bit = pixel_size ? 0 : store->skip_pixels % 8,
        .swap_bytes = store->swap_bytes && type->size > 1,
        .lsb_first = store->lsb_first,
    };
    if (is_empty(image))
        return GL_NO_ERROR;
    uint64_t skipped =
        pixel_size ? (uint64_t)store->skip_pixels * pixel_size : (uint64_t)store->skip_pixels / 8;
    skipped = multiply_add(row_stride, store->skip_rows, skipped);
    skipped = multiply_add(image_stride, is_volume ? store->skip_images : 0, skipped);
    uint64_t end = multiply_add(row_size(pixel_size, (uint64_t)image->width + image->first_bit), 1, skipped);
    end = multiply_add(row_stride, image->height - 1, end);
    end = multiply_add(image_stride, image->depth - 1, end);
    if (end > PTRDIFF_MAX)
        return GL_OUT_OF_MEMORY;
    if (image->pixels)
        image->pixels += skipped;
    return GL_NO_ERROR;
}

fp_image fp_tight_image(const void *pixels, int width, int height, int depth, GLenum format, GLenum type)
{
    fp_image image = {0};
    fp_locate_image(&image, &(fp_client_image){3, width, height, depth, format, type, pixels, NULL},
                    &fp_tight_store);
    return image;
}

size_t fp_image_size(const fp_image *image)
{
    if (is_empty(image))
        return 0;
    return (size_t)(image->depth - 1) * image->image_stride +
           (size_t)(image->height - 1) * image->row_stride +
           (size_t)row_size(image->pixel_size, (uint64_t)image->width + image->first_bit);
}

fp_image fp_crop_image(const fp_image *image, int x, int y, int z, int width, int height, int depth)
{
    fp_image part = *image;
    part.width = width;
    part.height = height;
    part.depth = depth;
    if (!image->pixels || is_empty(&part))
        return part;
    part.pixels = fp_image_row(image, y, z) + (size_t)x * image->pixel_size;
    if (!image->pixel_size) {
        part.pixels += ((size_t)x + image->first_bit) / 8;
        part.first_bit = ((size_t)x + image->first_bit) % 8;
    }
    return part;
}
