/* Mipmaps on the CPU. Each texel is a linear lookup in the level below, as on a GPU: for even
 * sizes that is the box filter that the specification recommends. */
#include "resource/texture.h"

#include <math.h>

typedef uint8_t byte4 __attribute__((vector_size(4)));
typedef int32_t int4 __attribute__((vector_size(16)));

/* Where a texel's centre falls in the level below, along one axis. */
typedef struct tap {
    int at[2];
    float weight; /* of the second */
} tap;

typedef struct reduction {
    int kind;
    const fp_texture_image *from, *to;
} reduction;

static tap find_tap(const reduction *r, int axis, int at)
{
    const int border = fp_border_along(r->kind, &r->to->shape, axis);
    const int from = fp_inner_size(r->kind, &r->from->shape, axis);
    const int to = fp_inner_size(r->kind, &r->to->shape, axis);
    if (at < border || at >= to + border) {
        const int edge = at < border ? 0 : from + border;
        return (tap){{edge, edge}, 0};
    }
    const int halves = (2 * (at - border) + 1) * from - to;
    const int first = border + halves / (2 * to), rest = halves % (2 * to);
    return (tap){{first, first + (rest != 0)}, (float)rest / (float)(2 * to)};
}

static int corner_count(const tap taps[3])
{
    return taps[2].weight > 0 ? 8 : 4;
}

/* Returns the weight of one of the texels that a lookup mixes. */
static float find_corner(const tap taps[3], int corner, int at[3])
{
    float weight = 1;
    for (int axis = 0; axis < 3; axis++) {
        const int side = corner >> axis & 1;
        at[axis] = taps[axis].at[side];
        weight *= side ? taps[axis].weight : 1 - taps[axis].weight;
    }
    return weight;
}

/* ---- One or four linear bytes a texel ---- */

static void filter_bytes(const fp_texture_image *image, const tap taps[3], uint8_t *out)
{
    const bool has_four = image->shape.storage->size == 4;
    fp_vec4 color = {0.5F, 0.5F, 0.5F, 0.5F};
    for (int corner = 0; corner < corner_count(taps); corner++) {
        int at[3];
        const float weight = find_corner(taps, corner, at);
        const uint8_t *texel = fp_texel(image, at[0], at[1], at[2]);
        byte4 bytes = {*texel};
        if (has_four)
            memcpy(&bytes, texel, 4);
        color += weight * __builtin_convertvector(__builtin_convertvector(bytes, int4), fp_vec4);
    }
    const byte4 result = __builtin_convertvector(__builtin_convertvector(color, int4), byte4);
    *out = result[0];
    if (has_four)
        memcpy(out, &result, 4);
}

/* The usual case, two channels at a time. */
static void average_rows(const uint32_t *below, const uint32_t *above, uint32_t *out, size_t count)
{
    const uint32_t mask = 0x00FF00FF;
    for (size_t x = 0; x < count; x++) {
        const uint32_t texels[4] = {below[2 * x], below[2 * x + 1], above[2 * x], above[2 * x + 1]};
        uint32_t even = 0x00020002, odd = even;
        for (int i = 0; i < 4; i++) {
            even += texels[i] & mask;
            odd += texels[i] >> 8 & mask;
        }
        out[x] = (even >> 2 & mask) | (odd >> 2 & mask) << 8;
    }
}

static void reduce_bytes(const reduction *r, const fp_texel_box *box)
{
    const fp_image_shape *from = &r->from->shape;
    const bool is_plain =
        !from->border && from->size[0] % 2 == 0 && from->size[1] % 2 == 0 && from->size[2] == 1;
    const size_t size = from->storage->size, count = box->size[0];
    const int left = box->at[0];
    for (int z = box->at[2]; z < box->at[2] + box->size[2]; z++) {
        for (int y = box->at[1]; y < box->at[1] + box->size[1]; y++) {
            uint8_t *out = fp_texel(r->to, left, y, z);
            if (is_plain) {
                const uint8_t *below = fp_texel(r->from, 2 * left, 2 * y, 0),
                              *above = below + size * from->size[0];
                if (size == 4)
                    average_rows((const uint32_t *)below, (const uint32_t *)above, (uint32_t *)out, count);
                for (size_t x = 0; size == 1 && x < count; x++)
                    out[x] = (below[2 * x] + below[2 * x + 1] + above[2 * x] + above[2 * x + 1] + 2) / 4;
                continue;
            }
            tap taps[3] = {[1] = find_tap(r, 1, y), find_tap(r, 2, z)};
            for (size_t x = 0; x < count; x++) {
                taps[0] = find_tap(r, 0, left + (int)x);
                filter_bytes(r->from, taps, out + x * size);
            }
        }
    }
}

/* ---- Any other storage, through floats, in tiles of whole blocks ---- */

/* A tile reads twice its size, and up to three texels more where a side is odd or has a border. */
enum {
    TILE_WIDTH = 16,
    TILE_HEIGHT = FP_BLOCK_SIDE,
    MOST_READ = (2 * TILE_WIDTH + 3) * (2 * TILE_HEIGHT + 3) * 2
};

static fp_image float_pixels(const fp_storage *storage, const float *texels, const fp_texel_box *box)
{
    fp_image image = fp_tight_image(texels, box->size[0], box->size[1], box->size[2],
                                    storage->depth_bits ? GL_DEPTH_COMPONENT : GL_RGBA, GL_FLOAT);
    image.is_unclamped = true;
    return image;
}

static void convert_srgb(float *texels, const fp_texel_box *box, bool decodes)
{
    for (int i = 0; i < box->size[0] * box->size[1] * box->size[2]; i++) {
        for (int c = 0; c < 3; c++) {
            const float value = texels[4 * i + c];
            if (decodes)
                texels[4 * i + c] =
                    value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
            else
                texels[4 * i + c] =
                    value <= 0.0031308F ? value * 12.92F : 1.055F * powf(value, 1 / 2.4F) - 0.055F;
        }
    }
}

static void reduce_tile(const reduction *r, const fp_texel_box *tile)
{
    const fp_storage *storage = r->from->shape.storage;
    const int components = storage->depth_bits ? 1 : 4;
    float in[4 * MOST_READ] = {0}, out[4 * TILE_WIDTH * TILE_HEIGHT] = {0};
    fp_texel_box read;
    for (int axis = 0; axis < 3; axis++) {
        read.at[axis] = find_tap(r, axis, tile->at[axis]).at[0];
        read.size[axis] = find_tap(r, axis, tile->at[axis] + tile->size[axis] - 1).at[1] + 1 - read.at[axis];
    }
    const fp_image source = float_pixels(storage, in, &read), result = float_pixels(storage, out, tile);
    fp_read_texels(r->from, &read, &source);
    if (storage->is_srgb)
        convert_srgb(in, &read, true);
    for (int i = 0; i < tile->size[0] * tile->size[1]; i++) {
        const tap taps[3] = {find_tap(r, 0, tile->at[0] + i % tile->size[0]),
                             find_tap(r, 1, tile->at[1] + i / tile->size[0]), find_tap(r, 2, tile->at[2])};
        for (int corner = 0; corner < corner_count(taps); corner++) {
            int at[3];
            const float weight = find_corner(taps, corner, at);
            const int index = ((at[2] - read.at[2]) * read.size[1] + at[1] - read.at[1]) * read.size[0] +
                              at[0] - read.at[0];
            /* A weight of 0 is skipped, since 0 times infinity is NaN. */
            for (int c = 0; weight > 0 && c < components; c++)
                out[i * components + c] += weight * in[index * components + c];
        }
    }
    if (storage->is_srgb)
        convert_srgb(out, tile, false);
    fp_write_texels(r->to, tile, &result, NULL);
}

/* The box may grow. */
static void reduce(const reduction *r, fp_texel_box *box)
{
    const GLenum name = r->from->shape.storage->name;
    if (name == GL_RGBA8 || name == GL_R8) {
        reduce_bytes(r, box);
        return;
    }
    const fp_texel_box whole = fp_whole_box(&r->to->shape);
    for (int axis = 0; axis < 2; axis++) {
        box->size[axis] =
            (box->at[axis] % FP_BLOCK_SIDE + box->size[axis] + FP_BLOCK_SIDE - 1) & -FP_BLOCK_SIDE;
        box->at[axis] &= -FP_BLOCK_SIDE;
    }
    fp_intersect_boxes(box, &whole);
    for (int z = box->at[2]; z < box->at[2] + box->size[2]; z++) {
        for (int y = box->at[1]; y < box->at[1] + box->size[1]; y += TILE_HEIGHT) {
            for (int x = box->at[0]; x < box->at[0] + box->size[0]; x += TILE_WIDTH) {
                fp_texel_box tile = {{x, y, z}, {TILE_WIDTH, TILE_HEIGHT, 1}};
                fp_intersect_boxes(&tile, box);
                reduce_tile(r, &tile);
            }
        }
    }
}

/* ---- Chains of levels ---- */

/* Turns a box into one of the next level that holds every texel that depends on it. */
static void halve_box(fp_texel_box *box, const fp_image_shape *next)
{
    for (int axis = 0; axis < 3; axis++) {
        const int end = (box->at[axis] + box->size[axis]) / 2 + 2;
        box->at[axis] = box->at[axis] < 2 ? 0 : box->at[axis] / 2 - 1;
        box->size[axis] = (end < next->size[axis] ? end : next->size[axis]) - box->at[axis];
    }
}

bool fp_texture_generates_from(const fp_texture *texture, int index)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    return parameters->generate_mipmap && index % FP_TEXTURE_LEVELS == parameters->base_level &&
           fp_has_interior(texture->kind, &texture->images[index].shape);
}

void fp_texture_shape_mipmaps(fp_texture *texture, int face)
{
    const int base = fp_image_index(face, texture->parameters.base_level);
    const int top = fp_image_index(face, fp_texture_top_level(texture, face));
    fp_image_shape shape = texture->images[base].shape;
    for (int index = base + 1; index <= top; index++) {
        fp_halve_shape(texture->kind, &shape);
        if (!fp_same_shape(&shape, &texture->images[index].shape))
            fp_texture_define(texture, index, &shape, false);
    }
}

/* Brings the level above `index` up to date, and turns `box` into what changed there. */
static bool derive_next(fp_texture *texture, int index, fp_texel_box *box)
{
    fp_texture_image *from = &texture->images[index], *to = from + 1;
    if (to->derived)
        halve_box(box, &to->shape);
    else
        *box = fp_whole_box(&to->shape);
    if (!fp_texture_allocate(to))
        return false;
    reduce(&(reduction){texture->kind, from, to}, box);
    fp_texture_touch(texture, index + 1, box);
    to->derived = true;
    return true;
}

/* `changed` is a box of the base level. */
static bool derive_chain(fp_texture *texture, int face, fp_texel_box changed)
{
    const int top = fp_image_index(face, fp_texture_top_level(texture, face));
    int index = fp_image_index(face, texture->parameters.base_level);
    bool succeeded = true;
    fp_texture_shape_mipmaps(texture, face);
    while (index < top && texture->images[index].texels && succeeded) {
        succeeded = derive_next(texture, index, &changed);
        index += succeeded;
    }
    if ((index + 1) % FP_TEXTURE_LEVELS)
        texture->images[index + 1].derived = false;
    return succeeded;
}

bool fp_texture_generate_mipmaps(fp_texture *texture, int face)
{
    const int base = fp_image_index(face, texture->parameters.base_level);
    return derive_chain(texture, face, fp_whole_box(&texture->images[base].shape));
}

bool fp_texture_commit(fp_texture *texture, int index, const fp_texel_box *box)
{
    fp_texture_touch(texture, index, box);
    texture->images[index].derived = false;
    if (fp_texture_generates_from(texture, index))
        return derive_chain(texture, index / FP_TEXTURE_LEVELS, *box);
    if ((index + 1) % FP_TEXTURE_LEVELS)
        texture->images[index + 1].derived = false;
    return true;
}
