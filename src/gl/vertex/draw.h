/* A draw from vertex arrays, between its checks and its vertices. */
#ifndef FP_GL_VERTEX_DRAW_H
#define FP_GL_VERTEX_DRAW_H

#include "gl/context/debug.h"
#include "pipeline/fetch.h"

typedef struct fp_draw {
    GLenum mode;
    size_t count;
    fp_index_array indices;       /* `data` is NULL for neighbouring elements */
    uint32_t range[2];            /* the lowest and highest element */
    fp_attribute_mask attributes; /* those whose streams are open */
    fp_stream streams[FP_ATTRIBUTE_COUNT];
} fp_draw;

/* Opens the enabled arrays among `wanted`. False if the draw's range cannot be read from one. */
bool fp_open_streams(fixpipe_context *ctx, fp_reporter *report, fp_draw *draw, fp_attribute_mask wanted);

/* Passes each attribute of vertex `i` to `set`, the position last. */
void fp_pass_element(fixpipe_context *ctx, const fp_draw *draw, size_t i,
                     void (*set)(fixpipe_context *ctx, int attribute, fp_vec4 value));

/* Sends a checked draw through the pipeline. */
void fp_execute_draw(fixpipe_context *ctx, fp_draw *draw);

#endif
