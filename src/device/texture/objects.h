/* GL's framebuffer objects on the host. One stays bound until the next flush at most. */
#ifndef FP_DEVICE_TEXTURE_OBJECTS_H
#define FP_DEVICE_TEXTURE_OBJECTS_H

#include "device/texture/proxy.h"

/* A device has none until it first meets a framebuffer object. */
typedef struct fp_objects {
    fp_attacher attacher;
    const fp_device_sources *sources;
    fp_proxy drawn[FP_TARGET_IMAGES], read[FP_TARGET_IMAGES], mipmaps;
    bool has_proxies; /* that are due to be written back */
    bool was_used;    /* since the last flush */
    /* The host's framebuffer whose absent channels were last cleared, and its texture's revision then. */
    GLuint cleared;
    uint64_t cleared_revision;
} fp_objects;

/* These take the lock of the textures' store. The first is due at a flush, with nothing pending. */
void fp_release_objects(fp_objects *objects);
void fp_free_objects(fp_objects *objects);

/* The caller of the rest holds it. */

/* This is fp_device_bind_target. */
bool fp_bind_target(fp_objects *objects, bool is_drawn, const fp_render_target *target);

/* Due before anything but a draw touches the host's textures. `objects` may be NULL. */
void fp_finish_drawing(fp_objects *objects);

#endif
