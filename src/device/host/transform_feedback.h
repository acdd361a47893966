/* Reads back what the host's vertex shader writes. */
#ifndef FP_DEVICE_HOST_TRANSFORM_FEEDBACK_H
#define FP_DEVICE_HOST_TRANSFORM_FEEDBACK_H

#include "device/host/host.h"

/* Every host can interleave 16 vec4s, and some count gl_Position among them. */
enum { FP_FEEDBACK_VERTICES = 1024, FP_FEEDBACK_VECTORS = 15 };

/* It starts zeroed. */
typedef struct fp_transform_feedback {
    GLuint buffer;
    fp_vec4 *values;
} fp_transform_feedback;

/* Draws `count` points with the host's current program and arrays, and returns the `stride` vec4s of each,
 * which last until the next call. It leaves the host's bindings as they were. Reports a failure, and returns
 * NULL. */
const fp_vec4 *fp_feed_back(fp_host *host, fp_transform_feedback *feedback, size_t count, size_t stride);

void fp_free_transform_feedback(fp_host *host, fp_transform_feedback *feedback);

#endif
