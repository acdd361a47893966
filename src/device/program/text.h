/* Writes the GLSL of a program. Nothing that its key does not ask for is in it. */
#ifndef FP_DEVICE_PROGRAM_TEXT_H
#define FP_DEVICE_PROGRAM_TEXT_H

#include "device/host/host.h"
#include "device/program/key.h"

void fp_write_vertex_shader(fp_text *text, const fp_host *host, const fp_program_key *program);
void fp_write_fragment_shader(fp_text *text, const fp_host *host, const fp_program_key *program);

#endif
