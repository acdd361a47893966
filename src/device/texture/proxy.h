/* An image that the host cannot attach as it is gets drawn through a proxy: a plain texture that is filled
 * from it first, and written back afterwards. The caller holds the lock of the textures' store. */
#ifndef FP_DEVICE_TEXTURE_PROXY_H
#define FP_DEVICE_TEXTURE_PROXY_H

#include "device/host/framebuffers.h"
#include "device/texture/mirror.h"

typedef enum fp_proxy_use {
    FP_PROXY_READ,
    FP_PROXY_DRAWN,
    FP_PROXY_BLENDED /* drawn into, and the host must not find an alpha in it */
} fp_proxy_use;

/* It starts zeroed. */
typedef struct fp_proxy {
    fp_texture *texture;
    fp_attached_image original; /* has a reference, until it is written back */
    fp_image_shape shape;       /* the original's, and its texture's revision, when the proxy was filled */
    uint64_t revision;
    bool is_on_host; /* it was filled from the host's texture `mirror_name`, and not from the CPU */
    GLuint mirror_name;
    fp_proxy_use use;
} fp_proxy;

/* What the host's framebuffers are made with. It starts zeroed but for the first. */
typedef struct fp_attacher {
    fp_mirrors *mirrors;
    fp_framebuffer_cache cache;
    uint64_t deletions; /* the store's count of deleted attachments, as the cache knows it */
} fp_attacher;

/* fp_find_framebuffer, among those whose images still exist. */
GLuint fp_attach_images(fp_attacher *attacher, const fp_host_attachments *wanted);
void fp_follow_deletions(fp_attacher *attacher);

/* Brings the texture's mirror up to date, as far as it has images. NULL if memory runs out. */
fp_mirror *fp_current_mirror(fp_mirrors *mirrors, fp_texture *texture);

/* Whether a mirror has the image, in a form that a draw leaves as GL wants it. */
bool fp_mirror_can_take_draws(const fp_mirrors *mirrors, const fp_mirror *mirror, fp_attached_image image);

/* Notes that the host is about to have newer texels. */
void fp_hold_image(fp_mirrors *mirrors, fp_mirror *mirror, fp_attached_image image);

/* Whether a proxy can leave out an alpha channel that the image has on the host, and its format lacks. */
bool fp_can_drop_alpha(fp_attached_image image);

/* Copies the lower left `size` of an image to the proxy, which is not due to be written back. Returns the
 * proxy's mirror, or NULL if memory runs out. */
fp_mirror *fp_fill_proxy(fp_attacher *attacher, fp_proxy *proxy, fp_attached_image image, const int size[2],
                         fp_proxy_use use);

/* Does nothing unless it was filled to be drawn into. False if memory runs out. */
bool fp_write_back_proxy(fp_attacher *attacher, fp_proxy *proxy);

/* This is fp_device_generate_mipmaps for an atlas, whose faces go through the proxy one at a time. */
bool fp_generate_through_proxy(fp_attacher *attacher, fp_proxy *proxy, fp_texture *texture);

void fp_free_proxy(fp_proxy *proxy);

#endif
