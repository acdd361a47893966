/* The way back from a program's own vertex stage to the software pipeline. */
#ifndef FP_DEVICE_DRAW_CAPTURE_H
#define FP_DEVICE_DRAW_CAPTURE_H

#include "device/draw/renderer.h"

/* fp_device_vertex_shader. */
bool fp_describe_vertex_shader(fp_renderer *renderer, fp_vertex_shader *shader);

void fp_free_capture(fp_renderer *renderer);

#endif
