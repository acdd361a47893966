/* A host's copy of a texture. The caller of each function holds the lock of the texture's store. */
#ifndef FP_DEVICE_TEXTURE_MIRROR_H
#define FP_DEVICE_TEXTURE_MIRROR_H

#include "device/host/encode.h"
#include "device/host/read_source.h"
#include "device/program/texturing_key.h"
#include "device/texture/group.h"
#include "resource/texture.h"

/* A device's copies of textures, which are its group's if it has one. The tools for copies to and from them
 * hold nothing until they are used. */
typedef struct fp_mirrors {
    fp_host *host;
    fp_read_source *source;
    fp_texture_store *store;
    fp_member member;
    GLuint framebuffer;
    fp_scratch_texture encoded;
    fp_staging staging;
    fp_pass copy_color, copy_depth, encode_depth, encode_stencil;
} fp_mirrors;

struct fp_unit_values {
    GLuint name; /* on the host, as is the target */
    GLenum target;
    float uniforms[FP_UNIT_UNIFORMS][4];
};

/* Where the images lie in the host's texture. Normally level `first` is its level 0, and borders are left
 * out. An atlas has a single level, with the images' levels side by side and the faces of a cube above each
 * other: that is how a shader reaches borders and single faces. */
typedef struct fp_mirror_layout {
    const fp_storage *storage; /* on the host */
    GLenum target;
    int is_atlas;
    int axes, faces;
    int first, last;
    int size[3], border; /* of level `first`; the size is without the border */
} fp_mirror_layout;

typedef struct fp_host_sampling {
    GLint filters[2], wrap[3], levels[2], compare[2];
    float lod_range[2], border_color[4], anisotropy;
} fp_host_sampling;

typedef struct fp_mirror {
    fp_texture_mirror base;
    GLuint name;
    fp_mirror_layout layout;
    fp_host_sampling sampling; /* as the host has it */
    fp_tick made;              /* these two only in a group */
    fp_change last_change;
    bool is_renderbuffer; /* the name is a multisampled one's, and nothing else is used */
    bool is_attached;     /* to a framebuffer of framebuffers.h, now or earlier */

    /* How to draw with the texture, as of this revision of it. */
    uint64_t revision;
    bool is_complete;
    fp_sampler_key key;
    struct fp_unit_values values;

    fp_texel_box stale[];
} fp_mirror;

/* Where texel (0, 0, 0) of an image's border would be on the host. */
typedef struct fp_host_place {
    GLenum target;
    int level;
    int at[3];
} fp_host_place;

static inline const void *fp_mirror_owner(const fp_mirrors *mirrors)
{
    return mirrors->member.group ? (const void *)mirrors->member.group : mirrors;
}

/* How many rows of this width are converted at once on their way to or from the host. */
static inline int fp_band_height(int width)
{
    return (1 << 16) / width;
}

/* Finds or makes the device's mirror, as the other hosts of its group have left it. NULL if memory runs out.
 */
fp_mirror *fp_mirror_of(fp_mirrors *mirrors, fp_texture *texture);

/* Gives the host every image in the unbroken chain of mipmaps around the base level, which is whole.
 * False if memory runs out. */
bool fp_mirror_update(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror);

void fp_mirror_set_sampling(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_sampling *sampling);

/* Draws what is pending, and binds the host's texture for glTex* calls. */
void fp_mirror_edit(fp_mirrors *mirrors, fp_mirror *mirror);

/* Due after any other change to it. */
void fp_mirror_note_change(fp_mirrors *mirrors, fp_mirror *mirror);

/* Gives the host a box of an image, whose texel (0, 0, 0) goes to `place`. False if memory runs out. */
bool fp_mirror_upload(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                      const fp_texture_image *image, const fp_texel_box *box);

/* Of a level of the host's texture. */
void fp_mirror_level_size(const fp_mirror_layout *layout, int level, int size[3]);

fp_host_place fp_mirror_place(const fp_mirror_layout *layout, int kind, int index);

/* Deletes the device's mirrors of textures that are gone. */
void fp_mirror_collect(fp_mirrors *mirrors);

/* Deletes the tools, and the mirrors unless they are a group's. It takes the lock itself. */
void fp_free_mirrors(fp_mirrors *mirrors);

/* sampling.c: what is left to the host, and what to the shader. */

bool fp_sampling_wants_atlas(const fp_device_limits *limits, const fp_texture *texture);

/* Fills in the mirror's key and values for a complete texture, and returns the host's part. */
fp_host_sampling fp_derive_sampling(const fp_device_limits *limits, const fp_texture *texture,
                                    fp_mirror *mirror);

/* copy.c: changes that are made on the host. */

/* Lets the host use these of its levels, and no others, until the next draw with the texture. */
void fp_mirror_open_levels(fp_mirrors *mirrors, fp_mirror *mirror, int first, int last);

/* Applies `state` with an image, or a layer of one, as its framebuffer for reading or for drawing. Detaching
 * is due afterwards, as an attachment would keep a deleted texture's memory. */
void fp_mirror_attach(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, int z,
                      GLenum binding, fp_host_state *state);
void fp_mirror_detach(fp_mirrors *mirrors, const fp_mirror *mirror, GLenum binding);

/* These are fp_device_copy_to_texture, fp_device_write_texture and fp_device_generate_mipmaps. */
bool fp_mirror_copy(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                    const fp_pixel_read *read);
bool fp_mirror_write(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                     const fp_texture_image *part);
bool fp_mirror_generate_mipmaps(fp_mirrors *mirrors, fp_texture *texture);

/* fetch.c: images that only the host has. */

/* Frees the CPU's texels of a large texture whose mirror is up to date, if nothing needs them. */
void fp_mirror_drop_copies(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror);

/* This is fp_device_fetch_texture. */
bool fp_mirror_fetch(fp_mirrors *mirrors, fp_texture *texture);

#endif
