/* GL's state as the host and the shaders need it. */
#ifndef FP_DEVICE_DRAW_DRAW_STATE_H
#define FP_DEVICE_DRAW_DRAW_STATE_H

#include "device/program/program.h"
#include "device/texture/texturing.h"

/* All of GL's state that the host sees. A batch goes on while this stays the same, bit for bit. */
typedef struct fp_draw_state {
    fp_host_state host;
    fp_vertex_key vertex_key; /* for finished vertices */
    fp_fragment_key key;
    fp_fragment_values values;
    fp_texturing texturing;
} fp_draw_state;

/* Whether the stencil test tells the faces apart. */
static inline bool fp_has_two_stencils(const fp_host_state *state)
{
    return (state->enables & FP_HOST_STENCIL_TEST) &&
           memcmp(&state->stencil[FP_FRONT], &state->stencil[FP_BACK], sizeof *state->stencil) != 0;
}

/* The unit of polygon offset. It is twice the buffer's step, as in Mesa: one is lost too easily in rounding.
 */
float fp_depth_step(const fp_surface *surface);

/* What the shader in force for a stage does, or NULL for fixed function. */
static inline const fp_glsl_usage *fp_usage_in_force(const fp_device_sources *sources, int stage)
{
    const fp_executable *executable = fp_stage_in_force(sources->program, stage)->executable;
    return executable ? &executable->program->usage[stage] : NULL;
}

/* How many units fixed function may texture with. */
static inline int fp_count_fixed_units(const fp_device_sources *sources)
{
    return fp_usage_in_force(sources, FP_FRAGMENT_STAGE) ? 0 : FP_TEXTURE_UNITS;
}

/* `derived` is zeroed. It brings the host's textures up to date, which may submit pending draws. */
void fp_derive_draw_state(fp_mirrors *mirrors, const fp_device_sources *sources, fp_draw_state *derived);

#endif
