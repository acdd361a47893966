/* The host's framebuffers for GL's framebuffer objects. They are found by what is attached to them, so GL's
 * objects can be shared and deleted with no host in reach. */
#ifndef FP_DEVICE_HOST_FRAMEBUFFERS_H
#define FP_DEVICE_HOST_FRAMEBUFFERS_H

#include "device/host/host.h"

typedef struct fp_host_image {
    GLuint name;   /* 0 for none */
    GLenum target; /* GL_RENDERBUFFER, GL_TEXTURE_2D, GL_TEXTURE_3D or a face of a cube */
    GLint level, layer;
} fp_host_image;

/* Colour image i is attachment i and draw buffer i, as GLES requires. The first output is the read buffer.
 * It has no padding. */
typedef struct fp_host_attachments {
    fp_host_image images[FP_TARGET_IMAGES];
    unsigned outputs;
    GLenum depth_point; /* where the last image goes */
} fp_host_attachments;

enum { FP_CACHED_FRAMEBUFFERS = 48 };

/* It starts zeroed. */
typedef struct fp_framebuffer_cache {
    struct fp_cached_framebuffer {
        fp_host_attachments attachments;
        GLuint name;
        bool is_stale;
        uint64_t last_use;
    } entries[FP_CACHED_FRAMEBUFFERS];
    uint64_t clock;
} fp_framebuffer_cache;

static inline GLenum fp_depth_point(bool has_depth, bool has_stencil)
{
    return !has_stencil ? GL_DEPTH_ATTACHMENT
           : has_depth  ? GL_DEPTH_STENCIL_ATTACHMENT
                        : GL_STENCIL_ATTACHMENT;
}

/* 0 after a report that the host refuses these images. */
GLuint fp_find_framebuffer(fp_framebuffer_cache *cache, fp_host *host, const fp_host_attachments *wanted);

/* Due once an attached image is deleted: its name may come back, and a framebuffer keeps its memory. */
void fp_mark_framebuffers_stale(fp_framebuffer_cache *cache);

/* Spares those that stand for GL's bound objects. */
void fp_delete_stale_framebuffers(fp_framebuffer_cache *cache, fp_host *host);

void fp_free_framebuffers(fp_framebuffer_cache *cache, fp_host *host);

#endif
