/* The lighting equation (GL 1.5, section 2.14.1) in GLSL, step for step as pipeline/light_kernel.h has it. */
#ifndef FP_DEVICE_PROGRAM_LIGHTING_TEXT_H
#define FP_DEVICE_PROGRAM_LIGHTING_TEXT_H

#include "device/program/key.h"

/* Appends statements that set the colour varyings. They read `eye`, `eye_normal`, `object`, the attributes by
 * their names, and the functions `inverse_root`, `unit_vector` and `power`. */
void fp_write_lighting(fp_text *text, const fp_vertex_key *key);

#endif
