/* The framebuffer that pixels are read from: what it is like, and copies of it that shaders can sample. */
#ifndef FP_DEVICE_HOST_READ_SOURCE_H
#define FP_DEVICE_HOST_READ_SOURCE_H

#include "device/host/scratch.h"

/* What is known holds until the host is released: then the program may resize its window. */
typedef struct fp_read_source {
    bool is_described, is_measured;
    GLint framebuffer;
    fp_host_surface surface;
    bool has_color;
    bool knows_size;
    int size[2];         /* the most that it can be, unless `knows_size` */
    GLbitfield copied;   /* the buffers that the host has agreed to copy into the scratch textures below */
    int scratch_size[2]; /* WebGL wants all attachments of a framebuffer to be of one size */
    fp_scratch_texture color, depth; /* a pixel has the same position in them as in the source */
    fp_scratch_texture encoded;      /* RGBA8, and attached beside `depth` */
} fp_read_source;

/* Applies `state`, and makes its read framebuffer the source. Pending draws stay pending. */
void fp_describe_source(struct fp_gpu *gpu, const fp_host_state *state);

/* As fp_gpu_begin, and applied, with `read_buffer` chosen and the source described. Reports
 * GL_INVALID_OPERATION if it lacks `buffer`, which is one of glClear's bits. */
bool fp_open_source(struct fp_gpu *gpu, GLenum read_buffer, GLbitfield buffer, fp_host_state *state);

/* The pixels of the source that has just been opened. */
fp_area fp_source_bounds(struct fp_gpu *gpu);

/* The type of GL_RGBA pixels in which the host gives the source's colours without loss. */
GLenum fp_source_color_type(const struct fp_gpu *gpu);

/* Copies a box of one buffer into `color` or `depth`, with samples resolved. Afterwards `state` is applied,
 * and draws into that scratch texture. Reports a failure. */
bool fp_capture_source(struct fp_gpu *gpu, GLbitfield buffer, fp_area box, fp_host_state *state);

/* The same, but silent if the host refuses the buffer's format. */
bool fp_try_capture(struct fp_gpu *gpu, GLbitfield buffer, fp_area box, fp_host_state *state);

#endif
