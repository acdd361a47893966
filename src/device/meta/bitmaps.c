/* Draws bitmaps as quads over one shared texture, the atlas, so that any amount of text is one batch.
 * The atlas is a run of bytes that holds each distinct bitmap once, found by its contents, at one bit a
 * pixel. When it is full it starts again. Small bitmaps that follow each other along a line are first joined
 * into one, a strip, since a quad costs a host more than the pixels of a character. */
#include "device/meta/meta.h"

#include <stdlib.h>

enum {
    ATLAS_WIDTH = 1024,
    ATLAS_HEIGHT = 256,
    ATLAS_SLOTS = 1 << 14,
    PIECE = 256, /* a larger bitmap is cut into squares of this side */
    STRIP_WIDTH = 512,
    STRIP_HEIGHT = 64,
    GLYPH = 32 /* the largest side of a bitmap that joins a strip, and the largest gap before it */
};

typedef struct atlas_slot {
    uint32_t offset, size; /* in bytes; a size of 0 marks a free slot */
} atlas_slot;

typedef struct strip {
    fp_area used; /* in the window; empty when there is no strip */
    int bottom;   /* the window row of rows[0] */
    fp_vec4 raster[FP_OUTPUT_COUNT];
    uint8_t rows[STRIP_HEIGHT][STRIP_WIDTH / 8];
} strip;

typedef struct fp_atlas {
    uint32_t used_bytes, used_slots;
    uint32_t sent_bytes; /* those that the host has */
    strip strip;
    atlas_slot slots[ATLAS_SLOTS];
    uint8_t bytes[ATLAS_WIDTH * ATLAS_HEIGHT];
    uint8_t piece[PIECE * PIECE / 8];
} fp_atlas;

/* extra0 is the position within the bitmap, the offset of its first byte, and the bytes in a row. */
static const fp_variant bitmap_variant = {
    .mode = GL_TRIANGLES,
    .in_window = true,
    .extras = 1,
    .before = "ivec4 spot = ivec4(extra0);\n"
              "int address = spot.z + spot.y * spot.w + (spot.x >> 3);\n"
              "int eight = int(texelFetch(image, ivec2(address & 1023, address >> 10), 0).r * 255.0 + 0.5);\n"
              "if ((eight & (128 >> (spot.x & 7))) == 0) discard;\n",
};
_Static_assert(ATLAS_WIDTH == 1024, "the shader splits an address at bit 10");

static uint32_t hash_bytes(const uint8_t *bytes, size_t size)
{
    const uint64_t odd = 0x9E3779B97F4A7C15;
    uint64_t hash = size, word;
    size_t i = 0;
    for (; i + sizeof word <= size; i += sizeof word) {
        memcpy(&word, bytes + i, sizeof word);
        hash = (hash ^ word) * odd;
        hash ^= hash >> 32;
    }
    for (word = 0; i < size; i++)
        word = word << 8 | bytes[i];
    hash = (hash ^ word) * odd;
    return (uint32_t)(((hash ^ hash >> 32) * odd) >> 32);
}

static void send_new_bytes(fp_meta *meta)
{
    fp_atlas *atlas = meta->atlas;
    if (atlas->sent_bytes == atlas->used_bytes)
        return;
    const int first_row = (int)atlas->sent_bytes / ATLAS_WIDTH;
    const int last_row = (int)(atlas->used_bytes - 1) / ATLAS_WIDTH;
    const fp_image rows = fp_tight_image(atlas->bytes + (size_t)first_row * ATLAS_WIDTH, ATLAS_WIDTH,
                                         last_row + 1 - first_row, 1, GL_RED, GL_UNSIGNED_BYTE);
    fp_fill_scratch(meta->host, &meta->atlas_scratch, first_row, &rows);
    atlas->sent_bytes = atlas->used_bytes;
}

/* The offset of these bytes in the atlas. */
static uint32_t find_bytes(fp_meta *meta, const uint8_t *bytes, uint32_t size)
{
    fp_atlas *atlas = meta->atlas;
    const uint32_t home = hash_bytes(bytes, size) % ATLAS_SLOTS;
    uint32_t i = home;
    for (; atlas->slots[i].size; i = (i + 1) % ATLAS_SLOTS)
        if (atlas->slots[i].size == size && memcmp(atlas->bytes + atlas->slots[i].offset, bytes, size) == 0)
            return atlas->slots[i].offset;
    if (atlas->used_slots == ATLAS_SLOTS / 2 || size > sizeof atlas->bytes - atlas->used_bytes) {
        fp_stream_flush(meta->renderer);
        memset(atlas->slots, 0, sizeof atlas->slots);
        atlas->used_bytes = atlas->sent_bytes = atlas->used_slots = 0;
        i = home;
    }
    atlas->slots[i] = (atlas_slot){atlas->used_bytes, size};
    memcpy(atlas->bytes + atlas->used_bytes, bytes, size);
    atlas->used_bytes += size;
    atlas->used_slots++;
    return atlas->slots[i].offset;
}

static void draw_piece(fp_meta *meta, const fp_vec4 *raster, int x, int y, const fp_image *piece)
{
    const uint32_t row_size = (piece->width + 7) / 8;
    const uint8_t *bytes = piece->pixels;
    if (piece->row_stride != row_size || piece->first_bit || piece->lsb_first) {
        fp_image tight = *piece;
        bytes = tight.pixels = memset(meta->atlas->piece, 0, (size_t)row_size * piece->height);
        tight.row_stride = row_size;
        tight.first_bit = 0;
        tight.lsb_first = false;
        fp_copy_image(&tight, piece);
    }
    /* The halves keep interpolation's rounding away from whole numbers. */
    const fp_vec4 corner = {0, 0, (float)find_bytes(meta, bytes, row_size * piece->height) + 0.5F,
                            (float)row_size + 0.5F};
    const fp_vec4 right = {piece->width}, up = {0, piece->height};
    fp_stream_raster_quad(meta->renderer, raster, (fp_area){{x, y}, {x + piece->width, y + piece->height}},
                          (const fp_vec4[]){corner, corner + right, corner + right + up, corner + up});
}

static void end_strip(fp_meta *meta)
{
    fp_atlas *atlas = meta->atlas;
    const fp_area used = atlas->strip.used;
    if (fp_area_is_empty(used))
        return;
    /* Drawing it may flush, which must find no strip. */
    atlas->strip.used = (fp_area){0};
    const fp_image piece = {.width = fp_area_side(used, 0),
                            .height = fp_area_side(used, 1),
                            .pixels = atlas->piece,
                            .row_stride = (size_t)(fp_area_side(used, 0) + 7) / 8};
    for (int i = 0; i < piece.height; i++) {
        uint8_t *row = atlas->strip.rows[used.low[1] - atlas->strip.bottom + i];
        memcpy(piece.pixels + i * piece.row_stride, row, piece.row_stride);
        memset(row, 0, sizeof atlas->strip.rows[0]);
    }
    draw_piece(meta, atlas->strip.raster, used.low[0], used.low[1], &piece);
}

/* Bitmaps wait to be joined and uploaded until their batch ends. */
static void complete_batch(void *meta)
{
    end_strip(meta);
    send_new_bytes(meta);
}

static bool open_atlas(fp_meta *meta)
{
    if (!fp_shape_scratch(meta->host, &meta->atlas_scratch, GL_R8, (const int[]){ATLAS_WIDTH, ATLAS_HEIGHT}))
        return false;
    meta->atlas = calloc(1, sizeof *meta->atlas);
    if (meta->atlas) {
        meta->renderer->complete_batch = complete_batch;
        meta->renderer->complete_user = meta;
    } else {
        fp_host_report(meta->host, GL_OUT_OF_MEMORY, "no memory for bitmaps");
    }
    return meta->atlas;
}

/* Bitmaps in a strip never overlap, since each must blend on its own. */
static bool continues_strip(const fp_meta *meta, const fp_vec4 *raster, fp_area box)
{
    const strip *open = &meta->atlas->strip;
    const int gap = box.low[0] - open->used.high[0];
    if (fp_area_is_empty(open->used) || gap < 0 || gap > GLYPH ||
        box.high[0] > open->used.low[0] + STRIP_WIDTH || box.low[1] < open->bottom ||
        box.high[1] > open->bottom + STRIP_HEIGHT)
        return false;
    FP_EACH_BIT (output, meta->renderer->carried)
        if (!fp_same_bits(raster[output], open->raster[output]))
            return false;
    return raster[FP_OUTPUT_WINDOW][2] == open->raster[FP_OUTPUT_WINDOW][2];
}

static void add_to_strip(fp_meta *meta, const fp_vec4 *raster, fp_area box, const fp_image *glyph)
{
    strip *open = &meta->atlas->strip;
    if (!continues_strip(meta, raster, box)) {
        end_strip(meta);
        open->used = box;
        open->bottom = box.low[1] - (STRIP_HEIGHT - GLYPH) / 2;
        FP_EACH_BIT (output, meta->renderer->carried | FP_BIT(FP_OUTPUT_WINDOW))
            open->raster[output] = raster[output];
    }
    open->used.high[0] = box.high[0];
    open->used.low[1] = box.low[1] < open->used.low[1] ? box.low[1] : open->used.low[1];
    open->used.high[1] = box.high[1] > open->used.high[1] ? box.high[1] : open->used.high[1];

    const int x = box.low[0] - open->used.low[0];
    const int size = (int)(glyph->first_bit + glyph->width + 7) / 8;
    for (int y = 0; y < glyph->height; y++) {
        const uint8_t *from = glyph->pixels + y * glyph->row_stride;
        uint8_t *to = open->rows[box.low[1] - open->bottom + y] + x / 8;
        uint64_t bits = 0;
        for (int i = 0; i < size; i++)
            bits |= (uint64_t)from[i] << (56 - 8 * i);
        bits = (bits << glyph->first_bit & ~(UINT64_MAX >> glyph->width)) >> x % 8;
        for (; bits; bits <<= 8)
            *to++ |= (uint8_t)(bits >> 56);
    }
}

void fp_meta_draw_bitmap(fp_meta *meta, const fp_vec4 *raster, float x, float y, const fp_image *bitmap)
{
    if (!(x >= -0x1p30F && x <= 0x1p30F && y >= -0x1p30F && y <= 0x1p30F))
        return;
    const int limit = fp_window_viewport_size(meta->host), left = (int)x, bottom = (int)y;
    const fp_area box =
        fp_clip_area((fp_area){{0, 0}, {limit, limit}}, left, bottom, bitmap->width, bitmap->height);
    if (fp_area_is_empty(box) || (!meta->atlas && !open_atlas(meta)))
        return;
    fp_stream_select(meta->renderer, &bitmap_variant,
                     &(fp_variant_values){.image = meta->atlas_scratch.texture});
    if (bitmap->width <= GLYPH && bitmap->height <= GLYPH && !bitmap->lsb_first) {
        const fp_image glyph = fp_crop_image(bitmap, box.low[0] - left, box.low[1] - bottom, 0,
                                             fp_area_side(box, 0), fp_area_side(box, 1), 1);
        add_to_strip(meta, raster, box, &glyph);
        return;
    }
    end_strip(meta);
    for (int row = box.low[1]; row < box.high[1]; row += PIECE) {
        for (int column = box.low[0]; column < box.high[0]; column += PIECE) {
            const fp_area part = fp_clip_area(box, column, row, PIECE, PIECE);
            const fp_image piece = fp_crop_image(bitmap, column - left, row - bottom, 0,
                                                 fp_area_side(part, 0), fp_area_side(part, 1), 1);
            draw_piece(meta, raster, column, row, &piece);
        }
    }
}
