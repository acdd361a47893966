/* Reads and writes the texels of an image as pixels of any format, whether or not they are compressed. */
#include "resource/texture.h"

static size_t blocks_along(int texels)
{
    return ((size_t)texels + FP_BLOCK_SIDE - 1) / FP_BLOCK_SIDE;
}

uint64_t fp_shape_bytes(const fp_image_shape *shape)
{
    const int *size = shape->size;
    if (!shape->storage)
        return 0;
    const uint64_t layer = shape->storage->compression
                               ? (uint64_t)blocks_along(size[0]) * blocks_along(size[1])
                               : (uint64_t)size[0] * size[1];
    return layer * size[2] * shape->storage->size;
}

uint8_t *fp_block(const fp_texture_image *image, int x, int y)
{
    const size_t index = y / FP_BLOCK_SIDE * blocks_along(image->shape.size[0]) + x / FP_BLOCK_SIDE;
    return image->texels + index * image->shape.storage->size;
}

fp_image fp_texels_as_pixels(const fp_texture_image *image, const fp_texel_box *box)
{
    const fp_storage *storage = image->shape.storage;
    const int *size = image->shape.size;
    fp_image whole = fp_tight_image(image->texels, size[0], size[1], size[2], storage->format, storage->type);
    whole.is_unclamped = storage->is_float;
    return fp_crop_image(&whole, box->at[0], box->at[1], box->at[2], box->size[0], box->size[1],
                         box->size[2]);
}

/* A box is worked on in strips of one row of blocks, so that each conversion has more than one to do. */
enum { STRIP_WIDTH = 32 * FP_BLOCK_SIDE };

typedef struct strip {
    const fp_texture_image *image;
    fp_texel_box whole; /* its blocks, as far as they lie in the image */
    fp_texel_box part;  /* what of that is in the box */
    uint8_t texels[FP_BLOCK_SIDE][STRIP_WIDTH][4];
} strip;

/* Moves on to the next strip of a box; the first comes after a zeroed `whole`. False after the last. */
static bool next_strip(strip *s, const fp_texel_box *box)
{
    const int left = box->at[0] & -FP_BLOCK_SIDE;
    const int right = (int)blocks_along(box->at[0] + box->size[0]) * FP_BLOCK_SIDE;
    int x = s->whole.at[0] + STRIP_WIDTH, y = s->whole.at[1];
    if (!s->whole.size[0] || x >= right) {
        x = left;
        y = s->whole.size[0] ? y + FP_BLOCK_SIDE : box->at[1] & -FP_BLOCK_SIDE;
    }
    const fp_texel_box image = fp_whole_box(&s->image->shape);
    s->whole =
        (fp_texel_box){{x, y, 0}, {right - x < STRIP_WIDTH ? right - x : STRIP_WIDTH, FP_BLOCK_SIDE, 1}};
    fp_intersect_boxes(&s->whole, &image);
    s->part = s->whole;
    fp_intersect_boxes(&s->part, box);
    return !fp_box_is_empty(&s->part);
}

/* The strip's part of an image whose first pixel is at `origin`. */
static fp_image crop_to_part(const strip *s, const fp_image *image, const int origin[3])
{
    return fp_crop_image(image, s->part.at[0] - origin[0], s->part.at[1] - origin[1], 0, s->part.size[0],
                         s->part.size[1], 1);
}

static fp_image strip_pixels(const strip *s)
{
    const fp_image all = fp_tight_image(s->texels, STRIP_WIDTH, FP_BLOCK_SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE);
    return crop_to_part(s, &all, s->whole.at);
}

static void decode_strip(strip *s)
{
    for (int x = 0; x < s->whole.size[0]; x += FP_BLOCK_SIDE) {
        fp_block_texels block;
        fp_decode_block(s->image->shape.storage->compression,
                        fp_block(s->image, s->whole.at[0] + x, s->whole.at[1]), &block);
        for (size_t y = 0; y < FP_BLOCK_SIDE; y++)
            memcpy(s->texels[y][x], block.at[FP_BLOCK_SIDE * y], FP_BLOCK_SIDE * sizeof *block.at);
    }
}

/* Past the image's edge a block repeats its first texels, which then cost it no precision. */
static void encode_strip(const strip *s)
{
    const unsigned size[2] = {s->whole.size[0], s->whole.size[1]};
    for (unsigned left = 0; left < size[0]; left += FP_BLOCK_SIDE) {
        fp_block_texels block;
        for (unsigned i = 0; i < FP_BLOCK_TEXELS; i++) {
            const unsigned x = left + i % FP_BLOCK_SIDE, y = i / FP_BLOCK_SIDE;
            memcpy(block.at[i], s->texels[y < size[1] ? y : 0][x < size[0] ? x : left], 4);
        }
        fp_encode_block(s->image->shape.storage->compression, &block,
                        fp_block(s->image, s->whole.at[0] + (int)left, s->whole.at[1]));
    }
}

void fp_read_texels(const fp_texture_image *image, const fp_texel_box *box, const fp_image *to)
{
    if (!image->shape.storage->compression) {
        fp_image texels = fp_texels_as_pixels(image, box);
        texels.absent = fp_absent_channels(image->shape.format);
        fp_convert_image(to, &texels, NULL, FP_LUMINANCE_IS_RED);
        return;
    }
    for (strip s = {.image = image}; next_strip(&s, box);) {
        const fp_image decoded = strip_pixels(&s), part = crop_to_part(&s, to, box->at);
        decode_strip(&s);
        fp_convert_image(&part, &decoded, NULL, FP_LUMINANCE_IS_RED);
    }
}

void fp_write_texels(const fp_texture_image *image, const fp_texel_box *box, const fp_image *from,
                     const fp_pixel_transfer *transfer)
{
    if (!image->shape.storage->compression) {
        const fp_image texels = fp_texels_as_pixels(image, box);
        fp_convert_image(&texels, from, transfer, FP_LUMINANCE_IS_RED);
        return;
    }
    for (strip s = {.image = image}; next_strip(&s, box);) {
        const fp_image decoded = strip_pixels(&s), part = crop_to_part(&s, from, box->at);
        if (!fp_same_box(&s.part, &s.whole))
            decode_strip(&s);
        fp_convert_image(&decoded, &part, transfer, FP_LUMINANCE_IS_RED);
        encode_strip(&s);
    }
}
