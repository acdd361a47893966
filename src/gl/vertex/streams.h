/* Finds the vertex arrays that a draw reads, and the part of the draw that exists in them. */
#ifndef FP_GL_VERTEX_STREAMS_H
#define FP_GL_VERTEX_STREAMS_H

#include "gl/context/debug.h"
#include "pipeline/array_draw.h"

/* The attributes that a draw of this mode depends on, after fp_validate. Programs leave arrays enabled that
 * point nowhere, so no other may be read. */
fp_attribute_mask fp_needed_arrays(const fixpipe_context *ctx, GLenum mode);

/* Opens the enabled arrays among `wanted`, and passes the draw to `action`. Where it reaches past the end of
 * a buffer, `action` gets the primitives whose vertices exist, in any number of pieces. */
typedef void fp_draw_action(fixpipe_context *ctx, const fp_array_draw *draw);
void fp_open_draw(fixpipe_context *ctx, fp_reporter *report, fp_array_draw *draw, fp_attribute_mask wanted,
                  fp_draw_action *action);

/* Gives every vertex of a draw the current value of generic attribute 0 as its position. */
void fp_open_current_position(const fixpipe_context *ctx, fp_array_draw *draw);

#endif
