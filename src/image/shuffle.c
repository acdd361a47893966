#include "image/shuffle.h"

#include "image/format.h"

#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a pixel's first byte is taken as its lowest");

/* Byte k of a result is byte shifts[k] / 8 of the source if masks[k] is 255; then `fill` is added. */
typedef struct shuffle {
    uint32_t shifts[4], masks[4], fill;
} shuffle;

/* The channel in each byte of a pixel. */
static bool find_channels(const fp_image *image, uint8_t channels[4])
{
    const bool is_packed =
        image->type == GL_UNSIGNED_INT_8_8_8_8 || image->type == GL_UNSIGNED_INT_8_8_8_8_REV;
    if (!is_packed && image->type != GL_UNSIGNED_BYTE)
        return false;
    const bool is_reversed = is_packed && (image->type == GL_UNSIGNED_INT_8_8_8_8) != image->swap_bytes;
    const fp_pixel_format *format = fp_find_pixel_format(image->format);
    for (int k = 0; k < 4; k++)
        channels[k] = format->channels[is_reversed ? 3 - k : k];
    return true;
}

static bool find_shuffle(shuffle *result, const fp_image *to, const fp_image *from)
{
    uint8_t wanted[4], given[4];
    if (!find_channels(to, wanted) || !find_channels(from, given))
        return false;
    *result = (shuffle){0};
    for (size_t k = 0; k < to->pixel_size && k < 4; k++) {
        const int channel = wanted[k] % FP_CHANNEL_LUMINANCE;
        for (size_t j = 0; j < from->pixel_size && j < 4; j++) {
            if (from->absent >> given[j] & 1)
                continue;
            if (given[j] == channel || (given[j] == FP_CHANNEL_LUMINANCE && channel != 3)) {
                result->shifts[k] = 8 * j;
                result->masks[k] = 255;
            }
        }
        if (channel == 3 && !result->masks[k])
            result->fill |= 255U << 8 * k;
    }
    return true;
}

typedef uint32_t pixel_quad __attribute__((vector_size(16)));

/* Inlined with constant sizes, so that the copies become plain loads and stores. */
static inline __attribute__((always_inline)) void
shuffle_quad(const shuffle *how, uint8_t *to, size_t to_size, const uint8_t *from, size_t from_size)
{
    uint32_t words[4] = {0};
    for (size_t i = 0; i < 4; i++)
        memcpy(&words[i], from + i * from_size, from_size == 3 ? 4 : from_size);
    const pixel_quad pixels = {words[0], words[1], words[2], words[3]};
    pixel_quad result = {how->fill, how->fill, how->fill, how->fill};
    for (size_t k = 0; k < to_size; k++)
        result |= (pixels >> how->shifts[k] & how->masks[k]) << 8 * k;
    for (size_t i = 0; i < 4; i++)
        memcpy(to + i * to_size, &(uint32_t){result[i]}, to_size);
}

static inline __attribute__((always_inline)) void
shuffle_row(shuffle how, uint8_t *to, size_t to_size, const uint8_t *from, size_t from_size, size_t count)
{
    /* A pixel of three bytes is loaded as four, so the row's last ones go through a copy. */
    for (; count > 4; count -= 4, to += 4 * to_size, from += 4 * from_size)
        shuffle_quad(&how, to, to_size, from, from_size);
    uint8_t last[16] = {0}, result[16];
    memcpy(last, from, count * from_size);
    shuffle_quad(&how, result, to_size, last, from_size);
    memcpy(to, result, count * to_size);
}

bool fp_shuffle_image(const fp_image *to, const fp_image *from)
{
    shuffle how;
    const size_t sizes = 10 * to->pixel_size + from->pixel_size;
    if ((to->pixel_size != 4 && from->pixel_size != 4 && to->pixel_size != 1) ||
        !find_shuffle(&how, to, from))
        return false;
    for (int z = 0; z < to->depth; z++) {
        for (int y = 0; y < to->height; y++) {
            uint8_t *target = fp_image_row(to, y, z);
            const uint8_t *source = fp_image_row(from, y, z);
            switch (sizes) {
            case 41: shuffle_row(how, target, 4, source, 1, to->width); break;
            case 42: shuffle_row(how, target, 4, source, 2, to->width); break;
            case 43: shuffle_row(how, target, 4, source, 3, to->width); break;
            case 11: shuffle_row(how, target, 1, source, 1, to->width); break;
            case 12: shuffle_row(how, target, 1, source, 2, to->width); break;
            case 13: shuffle_row(how, target, 1, source, 3, to->width); break;
            case 14: shuffle_row(how, target, 1, source, 4, to->width); break;
            case 24: shuffle_row(how, target, 2, source, 4, to->width); break;
            case 34: shuffle_row(how, target, 3, source, 4, to->width); break;
            default: shuffle_row(how, target, 4, source, 4, to->width);
            }
        }
    }
    return true;
}
