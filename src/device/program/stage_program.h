/* What a generated program knows about the uniforms of a program's own shaders. */
#ifndef FP_DEVICE_PROGRAM_STAGE_PROGRAM_H
#define FP_DEVICE_PROGRAM_STAGE_PROGRAM_H

#include "device/program/stage_key.h"

typedef struct fp_stage_program {
    fp_stage_key key; /* it keeps the executables */
    uint64_t serial;  /* of the values that the host has been told; 0 for none */
    struct fp_known_uniforms {
        GLint *locations;      /* for each uniform of fp_owned_code */
        fp_glsl_value *values; /* as fp_count_values lays them out */
    } uniforms[FP_STAGES];
    GLint sampler_locations[FP_SAMPLER_SLOTS];
    float sampler_values[FP_SAMPLER_SLOTS][FP_UNIT_UNIFORMS][4];
} fp_stage_program;

/* NULL if memory runs out. */
fp_stage_program *fp_create_stage_program(const fp_stage_key *key);
void fp_free_stage_program(fp_stage_program *program);

/* The host's program `name` is current. False if memory runs out. */
bool fp_locate_stage_uniforms(fp_stage_program *program, const fp_host *host, GLuint name);

/* Whether GL no longer refers to one of its executables, so that it cannot be used again. */
bool fp_stage_program_is_retired(const fp_stage_program *program);

#endif
