/* Hands the stream's batch to the host. */
#ifndef FP_DEVICE_DRAW_SUBMIT_H
#define FP_DEVICE_DRAW_SUBMIT_H

#include "device/draw/renderer.h"

bool fp_stream_open(fp_renderer *renderer);
void fp_stream_close(fp_renderer *renderer);

fp_footprint fp_footprint_of(const fp_renderer *renderer);

void fp_submit_batch(fp_renderer *renderer);

/* sample_count.c: in place of fp_submit_batch while a query is counting on GLES. */
void fp_count_and_submit_batch(fp_renderer *renderer);

#endif
