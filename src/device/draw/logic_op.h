/* Logic operations on hosts that have none. The shader applies the operation to a copy of the framebuffer,
 * the backdrop, which is renewed whenever a primitive may touch one that came after the last copy. */
#ifndef FP_DEVICE_DRAW_LOGIC_OP_H
#define FP_DEVICE_DRAW_LOGIC_OP_H

#include "device/program/program.h"

struct fp_gpu;
struct fp_draw_state;

/* For GL's operation, while GL_COLOR_LOGIC_OP is enabled. */
void fp_derive_logic_op(const struct fp_gpu *gpu, struct fp_draw_state *derived);

/* `operation` is that of a fragment key, and may be 0. */
bool fp_reads_backdrop(GLenum operation);

/* Appends statements that replace `vec4 color`. They may read `uniform sampler2D backdrop`. */
void fp_write_logic_op(fp_text *text, GLenum operation);

/* Renews the backdrop for as many of the batch's primitives as keep clear of each other, from its index
 * `first`, and returns where they end. 0 if the host has no room for it. The host's state stays. */
uint32_t fp_renew_backdrop(struct fp_gpu *gpu, uint32_t first);

#endif
