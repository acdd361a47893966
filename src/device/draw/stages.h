/* Keeps the renderer in step with a program's own shaders, their uniforms and their textures. GL changes
 * these in place, so the batch has a copy, and ends when that has to change. */
#ifndef FP_DEVICE_DRAW_STAGES_H
#define FP_DEVICE_DRAW_STAGES_H

#include "device/draw/renderer.h"

/* The part of fp_renderer_update. The draw state has to be derived again after FP_DIRTY_PROGRAM. */
void fp_update_stages(fp_renderer *renderer, unsigned dirty);

void fp_fetch_stage_state(fp_renderer *renderer);

/* Due before anything is added to the batch, since the device hears of no change to matrices or lights. */
static inline void fp_follow_state(fp_renderer *renderer)
{
    if (FP_UNLIKELY(renderer->stages.reads_state))
        fp_fetch_stage_state(renderer);
}

/* Queues the uniforms and textures that the batch's program lacks, after its state. If they are too many
 * to wait, it submits the queue and returns true; the draw has then to be submitted before the rings change.
 */
bool fp_queue_stages(fp_renderer *renderer, fp_stage_program *program);

void fp_free_stages(fp_stages *stages);

#endif
