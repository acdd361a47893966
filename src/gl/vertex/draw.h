/* A draw from vertex arrays, between its checks and its vertices. */
#ifndef FP_GL_VERTEX_DRAW_H
#define FP_GL_VERTEX_DRAW_H

#include "gl/vertex/streams.h"

/* Passes each attribute of vertex `i` to `set`, the position last. */
void fp_pass_element(fixpipe_context *ctx, const fp_array_draw *draw, size_t i,
                     void (*set)(fixpipe_context *ctx, int attribute, fp_vec4 value));

/* Sends a checked draw through the pipeline. False if the context cannot render. */
bool fp_execute_draw(fixpipe_context *ctx, fp_array_draw *draw);

#endif
