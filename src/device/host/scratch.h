/* fixpipe's own images on the host. */
#ifndef FP_DEVICE_HOST_SCRATCH_H
#define FP_DEVICE_HOST_SCRATCH_H

#include "device/host/area.h"
#include "device/host/host.h"
#include "image/image.h"

/* An image on the host, with a framebuffer if it is drawn into. It starts zeroed. */
typedef struct fp_scratch_texture {
    GLenum format; /* a sized internal format */
    int size[2];
    GLuint texture;
    GLuint renderbuffer; /* in place of the texture for GL_STENCIL_INDEX8 */
    GLuint framebuffer;
} fp_scratch_texture;

/* The format nearest to a surface's colours that its host can draw into. It is never sRGB. */
GLenum fp_color_format_like(const fp_surface *surface);

/* The format that takes GL_RGBA pixels of this type as they are. */
GLenum fp_scratch_format_of(GLenum type);

/* Gives a scratch texture this format and size; its contents are lost if either is new. Reports a failure. */
bool fp_shape_scratch(fp_host *host, fp_scratch_texture *scratch, GLenum format, const int size[2]);

/* The same, where a larger scratch texture will do. */
bool fp_reserve_scratch(fp_host *host, fp_scratch_texture *scratch, GLenum format, const int size[2]);

/* Copies an image of the scratch texture's own format and type into it, from row `y` up. Pending draws stay
 * pending. */
void fp_fill_scratch(fp_host *host, const fp_scratch_texture *scratch, int y, const fp_image *image);

/* Applies `state` with the scratch texture as its draw framebuffer. */
void fp_target_scratch(fp_host *host, fp_scratch_texture *scratch, fp_host_state *state);

/* Copies a box from the read framebuffer to the same place in the draw framebuffer. */
void fp_blit_area(fp_host *host, fp_area box, GLbitfield buffers);

void fp_free_scratch(fp_host *host, fp_scratch_texture *scratch);

#endif
