/* Hands a program's own uniforms and textures to the queue. */
#ifndef FP_DEVICE_DRAW_STAGE_UNIFORMS_H
#define FP_DEVICE_DRAW_STAGE_UNIFORMS_H

#include "device/draw/renderer.h"

/* Queues the uniforms and textures that the batch's program lacks, after its state. If they are too many
 * to wait, it submits the queue and returns true; the draw has then to be submitted before the rings change.
 */
bool fp_queue_stages(fp_renderer *renderer, fp_stage_program *program);

#endif
