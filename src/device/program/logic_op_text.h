/* The GLSL of a logic operation, for hosts that have none. draw/backdrop.h has the other half. */
#ifndef FP_DEVICE_PROGRAM_LOGIC_OP_TEXT_H
#define FP_DEVICE_PROGRAM_LOGIC_OP_TEXT_H

#include "util/text.h"

#include <GL/gl.h>

/* Applies it to `result0` and so on. values[2] has the largest level of each of the surface's channels,
 * unless the operation is GL_CLEAR or GL_SET. */
void fp_write_logic_op(fp_text *text, GLenum operation, int results);

#endif
