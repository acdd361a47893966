/* The GLSL around a program's own shaders, which feeds their inputs and takes their outputs. */
#ifndef FP_DEVICE_PROGRAM_STAGE_TEXT_H
#define FP_DEVICE_PROGRAM_STAGE_TEXT_H

#include "device/program/key.h"

/* Appends the stage's code, with the uniforms and functions that it needs. A vertex stage reads `object` and
 * `position`. */
void fp_declare_stage(fp_text *text, const fp_host *host, const fp_stage_key *stages, int stage);

/* Appends statements that run the vertex stage on the attributes, and set `vec4 eye` if that is needed. */
void fp_call_vertex_stage(fp_text *text, const fp_program_key *program);

/* After that, these set the varyings, or under `is_captured` the outputs captured0, captured1 and so on. */
void fp_pass_stage_outputs(fp_text *text, const fp_program_key *program);

/* Appends statements that run the fragment stage on `color` and the varyings, and leave its first result in
 * `color`. */
void fp_call_fragment_stage(fp_text *text, const fp_program_key *program);

/* Appends a statement that sets `result<index>`. */
void fp_write_result(fp_text *text, const fp_program_key *program, int index);

#endif
