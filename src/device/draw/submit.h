/* Turns the stream's batch into calls in the queue. */
#ifndef FP_DEVICE_DRAW_SUBMIT_H
#define FP_DEVICE_DRAW_SUBMIT_H

#include "device/draw/renderer.h"

/* WebGL's strides end at 255 bytes. So the arrays of a longer vertex step by one vec4, and the indices by
 * whole vertices. This is that step of the indices. */
static inline uint32_t fp_index_scale(const fp_host_stream *stream)
{
    return stream->source == FP_VERTICES_STREAMED && stream->stride > 15 ? stream->stride : 1;
}

/* For a batch whose vertices have clip or window coordinates. */
fp_footprint fp_footprint_of(const fp_renderer *renderer);

/* The batch's data is in the rings. It may be queued again until more is added to them. */
void fp_queue_batch(fp_renderer *renderer, const fp_draw_state *state);

/* Queues the batch's vertex stage and its uniforms under the plain state, but no draw. False if the host
 * refuses it. */
bool fp_queue_program(fp_renderer *renderer);

#endif
