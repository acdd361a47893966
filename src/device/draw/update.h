/* Opens a renderer, and keeps it in step with GL's state. */
#ifndef FP_DEVICE_DRAW_UPDATE_H
#define FP_DEVICE_DRAW_UPDATE_H

#include "device/draw/renderer.h"

/* `renderer` is zeroed. fp_renderer_close is due whether or not it succeeds. */
bool fp_renderer_open(fp_renderer *renderer, fp_mirrors *mirrors, const fp_device_sources *sources,
                      bool transforms_on_host);
void fp_renderer_close(fp_renderer *renderer);

/* Acquires the host and reads the sources again, which settles the draw state and the sink's outputs. */
void fp_renderer_update(fp_renderer *renderer, unsigned dirty);

#endif
