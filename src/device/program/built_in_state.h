/* GL's state as the built-in uniforms of GLSL 1.20, section 7.5. */
#ifndef FP_DEVICE_PROGRAM_BUILT_IN_STATE_H
#define FP_DEVICE_PROGRAM_BUILT_IN_STATE_H

#include "device/device.h"
#include "glsl/glsl.h"

static inline int fp_count_components(const fp_glsl_variable *uniform)
{
    return uniform->columns * uniform->rows * uniform->size;
}

/* The member of the palette's entry from which a vertex stage reads a built-in uniform, or NULL. */
const char *fp_palette_member(int state);

/* Whether it is a built-in uniform that some stage reads from outside the palette. */
static inline bool fp_is_loose_state(const fp_glsl_variable *uniform)
{
    return uniform->state >= 0 &&
           ((uniform->stages & FP_BIT(FP_GLSL_FRAGMENT)) || !fp_palette_member(uniform->state));
}

/* The components of a program's own uniforms, followed by those of its loose state in the list's order. */
size_t fp_count_values(const fp_glsl_program *code);

enum { FP_LARGEST_BUILT_IN = 16 * FP_TEXTURE_UNITS };

/* gl_NormalMatrix. As in Mesa, it is part of the whole modelview matrix's inverse. */
void fp_shader_normal_matrix(const fp_geometry_state *geometry, double matrix[9]);

void fp_fetch_built_in(const fp_glsl_variable *uniform, const fp_device_sources *sources, float *values);

/* Declares the built-in uniforms of a stage, for fp_glsl_hooks. */
void fp_declare_built_ins(fp_text *text, const fp_glsl_program *code, int stage);

#endif
