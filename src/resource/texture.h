/* Texture objects. Their images live on the CPU; each host that draws with one keeps a mirror of it, and
 * hosts that share their objects keep one between them. That mirror is the holder while it has texels that
 * the CPU lacks. */
#ifndef FP_RESOURCE_TEXTURE_H
#define FP_RESOURCE_TEXTURE_H

#include "image/convert.h"
#include "resource/format.h"
#include "state/texture.h"
#include "util/thread.h"

#include <stdatomic.h>

enum { FP_TEXTURE_LEVELS = 15, FP_CUBE_FACES = 6 };

/* Counted from the first texel of the border. It is empty when it is zeroed. */
typedef struct fp_texel_box {
    int at[3], size[3];
} fp_texel_box;

typedef struct fp_image_shape {
    int size[3]; /* with the border; 1 along an axis that the texture lacks */
    int border;
    GLenum internal_format;
    GLenum format;             /* the base format, or 0 for an image that was never specified */
    const fp_storage *storage; /* on the CPU; NULL for such an image */
} fp_image_shape;

typedef struct fp_texture_image {
    fp_image_shape shape;
    uint8_t *texels; /* or blocks, with no padding; NULL until something is written, and once dropped */
    bool derived;    /* generated from the level below, and neither has changed since */
    bool on_host;    /* the texture's holder has newer texels */
    bool is_dropped; /* it is on the host only to save memory */
} fp_texture_image;

/* The start of a block from malloc, whose rest belongs to the owner. */
typedef struct fp_texture_mirror {
    struct fp_texture_mirror *next;
    const void *owner;
    fp_texel_box *stale; /* by fp_image_index: what has changed since the owner last looked */
} fp_texture_mirror;

/* The textures of a group of contexts. The lock guards them and all that they hold. */
typedef struct fp_texture_store {
    fp_mutex lock;
    fp_texture *textures;
    unsigned contexts;
    _Atomic(fp_texture_mirror *) orphans; /* of freed textures; only their owners can delete them */
    atomic_bool has_holders;              /* false only if no texture has one */
    uint64_t deleted_attachments;         /* images of hosts that framebuffers there may still name */
} fp_texture_store;

struct fp_texture {
    fp_texture_store *store;
    fp_texture *next, **link;
    unsigned references;
    GLuint name;
    int kind;
    bool deleted;
    bool keeps_texels; /* the CPU has a use for its copy, so that is not dropped */
    uint64_t revision; /* grows with every change */
    fp_texture_parameters parameters;
    fp_texture_mirror *mirrors, *holder;
    fp_texture_image images[];
};

static inline int fp_face_count(int kind)
{
    return kind == FP_TEXTURE_CUBE ? FP_CUBE_FACES : 1;
}

static inline int fp_axis_count(int kind)
{
    return kind == FP_TEXTURE_1D ? 1 : kind == FP_TEXTURE_3D ? 3 : 2;
}

static inline int fp_kind_of_sampler(GLenum type)
{
    switch (type) {
    case GL_SAMPLER_1D:
    case GL_SAMPLER_1D_SHADOW: return FP_TEXTURE_1D;
    case GL_SAMPLER_2D:
    case GL_SAMPLER_2D_SHADOW: return FP_TEXTURE_2D;
    case GL_SAMPLER_3D: return FP_TEXTURE_3D;
    case GL_SAMPLER_CUBE: return FP_TEXTURE_CUBE;
    default: return FP_TEXTURE_RECTANGLE;
    }
}

static inline int fp_image_count(int kind)
{
    return fp_face_count(kind) * FP_TEXTURE_LEVELS;
}

static inline int fp_image_index(int face, int level)
{
    return face * FP_TEXTURE_LEVELS + level;
}

static inline int fp_border_along(int kind, const fp_image_shape *shape, int axis)
{
    return axis < fp_axis_count(kind) ? shape->border : 0;
}

static inline int fp_inner_size(int kind, const fp_image_shape *shape, int axis)
{
    return shape->size[axis] - 2 * fp_border_along(kind, shape, axis);
}

static inline bool fp_has_interior(int kind, const fp_image_shape *shape)
{
    return fp_inner_size(kind, shape, 0) > 0 && fp_inner_size(kind, shape, 1) > 0 &&
           fp_inner_size(kind, shape, 2) > 0;
}

static inline bool fp_same_shape(const fp_image_shape *a, const fp_image_shape *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static inline fp_texel_box fp_whole_box(const fp_image_shape *shape)
{
    return (fp_texel_box){.size = {shape->size[0], shape->size[1], shape->size[2]}};
}

static inline bool fp_box_is_empty(const fp_texel_box *box)
{
    return box->size[0] <= 0 || box->size[1] <= 0 || box->size[2] <= 0;
}

static inline bool fp_same_box(const fp_texel_box *a, const fp_texel_box *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

static inline bool fp_has_depths(const fp_image_shape *shape)
{
    return shape->storage && shape->storage->depth_bits;
}

static inline bool fp_is_compressed(const fp_image_shape *shape)
{
    return shape->storage && shape->storage->compression;
}

/* Of an image that is not compressed. */
static inline uint8_t *fp_texel(const fp_texture_image *image, int x, int y, int z)
{
    const fp_image_shape *shape = &image->shape;
    return image->texels + (((size_t)z * shape->size[1] + y) * shape->size[0] + x) * shape->storage->size;
}

static inline bool fp_uses_mipmaps(GLenum min_filter)
{
    return min_filter != GL_NEAREST && min_filter != GL_LINEAR;
}

/* Whether a filter mixes neighbouring texels of one level. */
static inline bool fp_is_linear(GLenum filter)
{
    return filter == GL_LINEAR || filter == GL_LINEAR_MIPMAP_NEAREST || filter == GL_LINEAR_MIPMAP_LINEAR;
}

static inline bool fp_uses_border(GLenum wrap)
{
    return wrap == GL_CLAMP || wrap == GL_CLAMP_TO_BORDER;
}

void fp_intersect_boxes(fp_texel_box *box, const fp_texel_box *other);

/* Moves a texture that has no mirrors to another store. */
void fp_texture_move(fp_texture *texture, fp_texture_store *store);

/* The texture has one reference. NULL if memory runs out. */
fp_texture *fp_texture_create(fp_texture_store *store, int kind, GLuint name,
                              const fp_texture_parameters *parameters);
void fp_texture_release(fp_texture *texture);
/* The same for a caller that does not hold the store's lock. It does not take NULL. */
void fp_texture_lock_and_release(fp_texture *texture);

/* Gives an image a shape and undefined texels. False, with nothing changed, if it `allocates` and cannot. */
bool fp_texture_define(fp_texture *texture, int index, const fp_image_shape *shape, bool allocates);

/* Unlinks an owner's mirrors of freed textures, and returns them as a list. */
fp_texture_mirror *fp_take_orphans(fp_texture_store *store, const void *owner);

/* The same for all of its mirrors. The texels that only they have are given up. */
fp_texture_mirror *fp_take_mirrors(fp_texture_store *store, const void *owner);

/* Makes sure that a non-empty image has texels. False if memory runs out. */
bool fp_texture_allocate(fp_texture_image *image);

/* Tells the mirrors that texels have changed on the CPU. */
void fp_texture_touch(fp_texture *texture, int index, const fp_texel_box *box);

/* The next level's shape. False if this one is the last. */
bool fp_halve_shape(int kind, fp_image_shape *shape);

/* The level at which a chain of mipmaps from the base level ends. */
int fp_texture_top_level(const fp_texture *texture, int face);

/* Whether a level has texels to sample, and the same shape on every face. */
bool fp_texture_level_is_whole(const fp_texture *texture, int level);

/* Whether a level is whole, and has the shape of a mipmap of the one below. */
bool fp_texture_level_follows(const fp_texture *texture, int level);

/* The last level that is sampled, or -1 if the texture is incomplete. */
int fp_texture_last_level(const fp_texture *texture);

/* Frees an image's texels, which `holder` has too. */
void fp_texture_drop(fp_texture *texture, int index, fp_texture_mirror *holder);

/* texels.c: the texels exist, and a box lies in the image. */

uint64_t fp_shape_bytes(const fp_image_shape *shape);

/* The block of a compressed image that has this texel. */
uint8_t *fp_block(const fp_texture_image *image, int x, int y);

/* For an image that is not compressed. */
fp_image fp_texels_as_pixels(const fp_texture_image *image, const fp_texel_box *box);

/* Channels that the base format lacks read as 0, or as 1 for alpha. sRGB is not decoded. */
void fp_read_texels(const fp_texture_image *image, const fp_texel_box *box, const fp_image *to);
void fp_write_texels(const fp_texture_image *image, const fp_texel_box *box, const fp_image *from,
                     const fp_pixel_transfer *transfer);

/* texture_mipmaps.c */

/* Whether a change to the image calls for new mipmaps. */
bool fp_texture_generates_from(const fp_texture *texture, int index);

/* Gives the levels above the base level the shapes of its mipmaps. Those that have them keep their texels. */
void fp_texture_shape_mipmaps(fp_texture *texture, int face);

/* Makes them anew on the CPU, where the base level is up to date. False if memory runs out. */
bool fp_texture_generate_mipmaps(fp_texture *texture, int face);

/* Follows a change to a box of an image on the CPU: tells the mirrors, and generates mipmaps if they are
 * wanted. False if memory runs out. */
bool fp_texture_commit(fp_texture *texture, int index, const fp_texel_box *box);

#endif
