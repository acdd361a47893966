/* GL_GENERATE_MIPMAP on the CPU. Each texel is a linear lookup in the level below, as on a GPU: for even
 * sizes that is the box filter that the specification recommends. */
#include "resource/texture.h"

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

static uint32_t filter(const fp_texture_image *image, const tap taps[3])
{
    fp_vec4 color = {0.5F, 0.5F, 0.5F, 0.5F};
    double depth = 0, total = 0;
    for (int corner = 0; corner < (taps[2].weight > 0 ? 8 : 4); corner++) {
        int at[3];
        float weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            const int side = corner >> axis & 1;
            at[axis] = taps[axis].at[side];
            weight *= side ? taps[axis].weight : 1 - taps[axis].weight;
        }
        const uint32_t texel = *fp_texel(image, at[0], at[1], at[2]);
        color += weight * __builtin_convertvector(__builtin_convertvector((byte4)texel, int4), fp_vec4);
        depth += (double)weight * texel;
        total += weight;
    }
    if (image->shape.format == GL_DEPTH_COMPONENT)
        return (uint32_t)(depth / total);
    return (uint32_t) __builtin_convertvector(__builtin_convertvector(color, int4), byte4);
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

static void reduce(const reduction *r, const fp_texel_box *box)
{
    const fp_image_shape *from = &r->from->shape;
    const bool is_plain = from->format != GL_DEPTH_COMPONENT && !from->border && from->size[0] % 2 == 0 &&
                          from->size[1] % 2 == 0 && from->size[2] == 1;
    const int left = box->at[0];
    for (int z = box->at[2]; z < box->at[2] + box->size[2]; z++) {
        for (int y = box->at[1]; y < box->at[1] + box->size[1]; y++) {
            uint32_t *out = fp_texel(r->to, left, y, z);
            if (is_plain) {
                const uint32_t *below = fp_texel(r->from, 2 * left, 2 * y, 0);
                average_rows(below, below + from->size[0], out, box->size[0]);
                continue;
            }
            tap taps[3] = {[1] = find_tap(r, 1, y), find_tap(r, 2, z)};
            for (int x = 0; x < box->size[0]; x++) {
                taps[0] = find_tap(r, 0, left + x);
                out[x] = filter(r->from, taps);
            }
        }
    }
}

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

bool fp_texture_commit(fp_texture *texture, int index, const fp_texel_box *box)
{
    const int face = index / FP_TEXTURE_LEVELS;
    fp_texture_touch(texture, index, box);
    texture->images[index].derived = false;
    bool succeeded = true;
    if (fp_texture_generates_from(texture, index)) {
        const int top = fp_image_index(face, fp_texture_top_level(texture, face));
        fp_texel_box changed = *box;
        fp_texture_shape_mipmaps(texture, face);
        while (index < top && texture->images[index].texels && succeeded) {
            succeeded = derive_next(texture, index, &changed);
            index += succeeded;
        }
    }
    if ((index + 1) % FP_TEXTURE_LEVELS)
        texture->images[index + 1].derived = false;
    return succeeded;
}
