/* The framebuffer that pixels are read from: what it is like, and copies of it that shaders can sample. */
#ifndef FP_DEVICE_HOST_READ_SOURCE_H
#define FP_DEVICE_HOST_READ_SOURCE_H

#include "device/host/depth_search.h"
#include "device/host/staging.h"

/* What is known holds until the host is released: then the program may resize its window. */
typedef struct fp_read_source {
    fp_host *host;
    fp_staging staging;   /* pixels on their way to or from the host */
    fp_staging read_back; /* colours on their way to `color`, if `is_read_back` */
    bool is_described, is_measured, is_read_back;
    GLint framebuffer;
    fp_surface surface;
    bool has_color;
    bool knows_size;
    int size[2];         /* the most that it can be, unless `knows_size` */
    GLbitfield copied;   /* the buffers that the host has agreed to copy into the scratch textures below */
    int scratch_size[2]; /* WebGL wants all attachments of a framebuffer to be of one size */
    fp_scratch_texture color, depth; /* a pixel has the same position in them as in the source */
    fp_scratch_texture encoded;      /* RGBA8, and attached beside `depth` */
    fp_depth_search search;
} fp_read_source;

void fp_free_source(fp_read_source *source);

/* Applies `state`, and makes its read framebuffer the source. Pending draws stay pending. */
void fp_describe_source(fp_read_source *source, const fp_host_state *state);

/* As fp_host_begin, and applied, with `read_buffer` chosen and the source described. Reports
 * GL_INVALID_OPERATION if it lacks `buffer`, which is one of glClear's bits. */
bool fp_open_source(fp_read_source *source, GLenum read_buffer, GLbitfield buffer, fp_host_state *state);

/* The pixels of the source that has just been opened. */
fp_area fp_source_bounds(fp_read_source *source);

/* The type of GL_RGBA pixels in which the host gives the source's colours without loss. */
GLenum fp_source_color_type(const fp_read_source *source);

/* Copies a box of one buffer into `color` or `depth`, with samples resolved. Afterwards `state` is applied,
 * and draws into that scratch texture. Reports a failure. */
bool fp_capture_source(fp_read_source *source, GLbitfield buffer, fp_area box, fp_host_state *state);

/* The same, but silent if the host refuses the buffer's format. */
bool fp_try_capture(fp_read_source *source, GLbitfield buffer, fp_area box, fp_host_state *state);

#endif
