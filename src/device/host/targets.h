/* Which of the host's framebuffers GL's draw and read buffers stand for. Nothing else decides that. */
#ifndef FP_DEVICE_HOST_TARGETS_H
#define FP_DEVICE_HOST_TARGETS_H

#include "device/host/host.h"

/* What one of glDrawBuffer's names for a window's buffers includes. */
bool fp_names_front(GLenum buffer);
bool fp_names_back(GLenum buffer);

/* Puts one of GL's framebuffer objects in place of the window, or for NULL takes it away. */
void fp_host_bind_object(fp_host *host, bool is_drawn, const fp_host_object *object);

/* The bound object that has this framebuffer of the host's, or NULL. */
const fp_host_object *fp_host_object_named(const fp_host *host, GLint name);

/* Directs the draws of `state` to GL's draw buffer. */
void fp_host_target_draws(const fp_host *host, fp_host_state *state);

/* Directs its reads to a buffer of glReadBuffer's. GL_NONE serves for depth and stencil. */
void fp_host_target_reads(const fp_host *host, GLenum buffer, fp_host_state *state);

/* How many outputs a fragment shader needs, to reach all of GL's draw buffers. */
int fp_host_count_outputs(const fp_host *host);

/* Where glDrawBuffers listed the buffer that one of those goes to. 0 after glDrawBuffer. */
int fp_host_entry_of_output(const fp_host *host, int output);

#endif
