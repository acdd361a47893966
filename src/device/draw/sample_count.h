/* Counts a batch's samples on a host whose queries cannot. */
#ifndef FP_DEVICE_DRAW_SAMPLE_COUNT_H
#define FP_DEVICE_DRAW_SAMPLE_COUNT_H

#include "device/draw/renderer.h"

/* In place of fp_queue_batch while a query is counting on GLES. */
void fp_count_and_queue_batch(fp_renderer *renderer);

#endif
