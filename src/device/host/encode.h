/* GLES and WebGL read only colours, so depths and stencil indices are drawn as RGBA8 colours first. */
#ifndef FP_DEVICE_HOST_ENCODE_H
#define FP_DEVICE_HOST_ENCODE_H

#include "device/host/pass.h"

/* Each draws a box of the framebuffer of `state`: from the same box of a texture of depths, or of that
 * framebuffer's stencil buffer. They report a failure. */
bool fp_encode_depths(fp_host *host, fp_pass *pass, GLuint texture, fp_area box, fp_host_state *state);
bool fp_encode_stencil(fp_host *host, fp_pass *pass, fp_area box, fp_host_state *state);

/* Turns such colours, with no padding, into GL_DEPTH_COMPONENT or GL_STENCIL_INDEX in the same memory. */
fp_image fp_decode_colors(const fp_image *colors, GLenum format);

#endif
