/* The stages that a program's own shaders replace. */
#ifndef FP_DEVICE_PROGRAM_STAGE_KEY_H
#define FP_DEVICE_PROGRAM_STAGE_KEY_H

#include "device/host/host.h"
#include "device/program/texturing_key.h"
#include "glsl/glsl.h"

/* Part of a program's key. It has no padding. */
typedef struct fp_stage_key {
    fp_executable *executables[FP_STAGES];     /* NULL for fixed function */
    fp_sampler_key samplers[FP_SAMPLER_SLOTS]; /* zero where the texture is incomplete */
} fp_stage_key;

/* NULL for fixed function. `key` is NULL where both stages are. */
static inline const fp_glsl_program *fp_stage_code(const fp_stage_key *key, int stage)
{
    return key && key->executables[stage] ? key->executables[stage]->program : NULL;
}

static inline const fp_glsl_usage *fp_stage_usage(const fp_stage_key *key, int stage)
{
    const fp_glsl_program *code = fp_stage_code(key, stage);
    return code ? &code->usage[stage] : NULL;
}

static inline bool fp_stage_reads(const fp_stage_key *key, int stage, int input)
{
    const fp_glsl_usage *usage = fp_stage_usage(key, stage);
    return usage && (usage->reads & FP_BIT(input));
}

/* Where one executable has both stages, its uniforms and samplers count as the vertex stage's. This is the
 * code whose uniforms count as this stage's, or NULL. */
static inline const fp_glsl_program *fp_owned_code(const fp_stage_key *key, int stage)
{
    const bool is_shared = stage == FP_FRAGMENT_STAGE && key->executables[0] == key->executables[1];
    return is_shared ? NULL : fp_stage_code(key, stage);
}

/* Whether the stage comes from the second of two executables, so that its names may clash with the first's.
 */
static inline bool fp_is_second_code(const fp_stage_key *key, int stage)
{
    return stage == FP_FRAGMENT_STAGE && key->executables[FP_VERTEX_STAGE] && fp_owned_code(key, stage);
}

/* What the host's names for that one's own uniforms start with. */
#define FP_SECOND_PREFIX "second_"

/* The slot of the stage's first sampler. */
static inline int fp_first_slot(const fp_stage_key *key, int stage)
{
    return fp_is_second_code(key, stage) ? fp_stage_code(key, FP_VERTEX_STAGE)->sampler_count : 0;
}

#endif
