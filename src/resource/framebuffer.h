/* Framebuffer and renderbuffer objects. What they hold is under the lock of their texture store, and
 * releasing the last reference to one takes that lock. */
#ifndef FP_RESOURCE_FRAMEBUFFER_H
#define FP_RESOURCE_FRAMEBUFFER_H

#include "resource/texture.h"
#include "state/framebuffer.h"
#include "util/object.h"

/* The colour attachments come first. */
enum { FP_COLOR_POINTS = 8, FP_DEPTH_POINT = FP_COLOR_POINTS, FP_STENCIL_POINT, FP_ATTACHMENT_POINTS };
enum { FP_ATTACHMENT_NAMES = 32 };

/* Its image is level 0 of a texture without a name, so it is shared, kept and read back as textures are. */
typedef struct fp_renderbuffer {
    fp_object object;
    fp_texture *texture;
    int samples; /* a multisampled image exists only on the host */
} fp_renderbuffer;

/* It has a reference to one of the two objects, or is empty. */
typedef struct fp_attachment_point {
    fp_renderbuffer *renderbuffer;
    fp_texture *texture;
    int face, level, layer;
} fp_attachment_point;

/* What glDrawBuffers and glReadBuffer chose. */
typedef struct fp_buffer_choice {
    GLenum drawn[FP_DRAW_BUFFERS], read;
} fp_buffer_choice;

typedef struct fp_framebuffer {
    fp_object object;
    fp_texture_store *store;
    fp_attachment_point points[FP_ATTACHMENT_POINTS];
    fp_buffer_choice buffers;
} fp_framebuffer;

typedef enum fp_completeness {
    FP_COMPLETE,
    FP_BAD_ATTACHMENT,
    FP_NO_ATTACHMENT,
    FP_UNEQUAL_SAMPLES,
    FP_NO_DRAWN_IMAGE,
    FP_NO_READ_IMAGE,
    FP_UNSUPPORTED
} fp_completeness;

/* It holds no reference. */
typedef struct fp_attached_image {
    fp_texture *texture; /* NULL for none */
    int index, layer;
} fp_attached_image;

enum { FP_DEPTH_IMAGE = FP_DRAW_BUFFERS, FP_TARGET_IMAGES };

/* The images that a complete framebuffer draws into, or reads: one for each draw buffer or one for the read
 * buffer, and one for depth and stencil. If those are none, the first is some image that is not an output. */
typedef struct fp_render_target {
    fp_attached_image images[FP_TARGET_IMAGES];
    unsigned outputs; /* a bit for each colour image in use */
    bool has_depth, has_stencil;
    int samples;
    int size[2]; /* of what all attachments cover */
} fp_render_target;

/* The caller holds the lock, as it does for all below. Each has one reference. NULL if memory runs out. */
fp_renderbuffer *fp_renderbuffer_create(fp_texture_store *store, GLuint name);
fp_framebuffer *fp_framebuffer_create(fp_texture_store *store, GLuint name);

/* A 2D texture of one undefined image, which is never sampled. NULL if memory runs out. */
fp_texture *fp_create_drawn_texture(fp_texture_store *store, const fp_image_shape *shape);

/* False, with nothing changed, if memory runs out. */
bool fp_renderbuffer_define(fp_renderbuffer *renderbuffer, const fp_format *format, const int size[2],
                            int samples);

/* Returns the renderbuffer that was there, or NULL, for the caller to release after the lock. */
fp_renderbuffer *fp_framebuffer_attach(fp_framebuffer *framebuffer, int point, const fp_attachment_point *to);

fp_attached_image fp_image_at(const fp_attachment_point *point);

static inline const fp_image_shape *fp_attached_shape(fp_attached_image image)
{
    return &image.texture->images[image.index].shape;
}

static inline bool fp_same_image(fp_attached_image a, fp_attached_image b)
{
    return a.texture == b.texture && a.index == b.index && a.layer == b.layer;
}

/* `features` are the host's FP_HAS_* bits. */
fp_completeness fp_framebuffer_completeness(const fp_framebuffer *framebuffer, unsigned features);

/* For a complete framebuffer. */
fp_render_target fp_framebuffer_target(const fp_framebuffer *framebuffer, bool is_drawn);

#endif
