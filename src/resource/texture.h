/* Texture objects. Their images live on the CPU; each host that draws with one keeps a mirror of it, and
 * hosts that share their objects keep one between them. */
#ifndef FP_RESOURCE_TEXTURE_H
#define FP_RESOURCE_TEXTURE_H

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
    GLenum format; /* the base format, or 0 for an image that was never specified */
} fp_image_shape;

typedef struct fp_texture_image {
    fp_image_shape shape;
    /* Four bytes each: a 32-bit depth, or R, G, B and A. Luminance and intensity are in R, and channels
     * that the format lacks hold anything. NULL until something is written. */
    uint32_t *texels;
    bool derived; /* generated from the level below, and neither has changed since */
    bool on_host; /* the texture's holder has newer texels */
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
    _Atomic(fp_texture_mirror *) orphans; /* of freed textures; only their owners can delete them */
    atomic_bool has_holders;              /* false only if no texture has one */
} fp_texture_store;

struct fp_texture {
    fp_texture_store *store;
    fp_texture *next, **link;
    unsigned references;
    GLuint name;
    int kind;
    bool deleted;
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
    return kind == FP_TEXTURE_CUBE ? 2 : kind - FP_TEXTURE_1D + 1;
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

static inline uint32_t *fp_texel(const fp_texture_image *image, int x, int y, int z)
{
    return image->texels + ((size_t)z * image->shape.size[1] + y) * image->shape.size[0] + x;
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

/* The pixel format and type of texels. */
static inline GLenum fp_texel_format(bool is_depth)
{
    return is_depth ? GL_DEPTH_COMPONENT : GL_RGBA;
}

static inline GLenum fp_texel_type(bool is_depth)
{
    return is_depth ? GL_UNSIGNED_INT : GL_UNSIGNED_BYTE;
}

void fp_intersect_boxes(fp_texel_box *box, const fp_texel_box *other);

/* The texture has one reference. NULL if memory runs out. */
fp_texture *fp_texture_create(fp_texture_store *store, int kind, GLuint name,
                              const fp_texture_parameters *parameters);
void fp_texture_release(fp_texture *texture);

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

/* Whether a change to the image calls for new mipmaps. */
bool fp_texture_generates_from(const fp_texture *texture, int index);

/* Gives the levels above the base level the shapes of its mipmaps. Those that have them keep their texels. */
void fp_texture_shape_mipmaps(fp_texture *texture, int face);

/* Follows a change to a box of an image on the CPU: tells the mirrors, and generates mipmaps if they are
 * wanted. False if memory runs out. */
bool fp_texture_commit(fp_texture *texture, int index, const fp_texel_box *box);

#endif
