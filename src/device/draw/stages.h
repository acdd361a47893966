/* Keeps the renderer in step with a program's own shaders, their uniforms and their textures. GL changes
 * these in place, so the batch has a copy, and ends when that has to change. */
#ifndef FP_DEVICE_DRAW_STAGES_H
#define FP_DEVICE_DRAW_STAGES_H

#include "device/draw/renderer.h"

/* The step of fp_renderer_update for these shaders. The draw state has to be derived again after
 * FP_DIRTY_PROGRAM. */
void fp_update_stages(fp_renderer *renderer, unsigned dirty);

void fp_free_stages(fp_stages *stages);

#endif
