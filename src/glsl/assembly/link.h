/* Hands a translation to the GLSL front end. */
#ifndef FP_GLSL_ASSEMBLY_LINK_H
#define FP_GLSL_ASSEMBLY_LINK_H

#include "glsl/assembly/assembly.h"
#include "glsl/glsl.h"

/* A program of that one stage, with generic attribute N at location N. NULL if memory ran out. */
fp_glsl_program *fp_asm_link(fp_asm_stage stage, const fp_asm_translation *translation);

#endif
