#include "device/program/stage_program.h"

#include "device/program/built_in_state.h"

#include <stdio.h>
#include <stdlib.h>

fp_stage_program *fp_create_stage_program(const fp_stage_key *key)
{
    fp_stage_program *program = calloc(1, sizeof *program);
    if (!program)
        return NULL;
    program->key = *key;
    bool has_memory = true;
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_glsl_program *code = fp_owned_code(key, stage);
        struct fp_known_uniforms *known = &program->uniforms[stage];
        if (!code)
            continue;
        fp_keep_executable(key->executables[stage]);
        known->locations = calloc((size_t)code->uniform_count + 1, sizeof *known->locations);
        known->values = calloc(fp_count_values(code) + 1, sizeof *known->values);
        has_memory &= known->locations && known->values;
    }
    if (has_memory)
        return program;
    fp_free_stage_program(program);
    return NULL;
}

void fp_free_stage_program(fp_stage_program *program)
{
    for (int stage = 0; program && stage < FP_STAGES; stage++) {
        if (fp_owned_code(&program->key, stage))
            fp_drop_executable(program->key.executables[stage]);
        free(program->uniforms[stage].locations);
        free(program->uniforms[stage].values);
    }
    free(program);
}

static void locate_sampler(fp_stage_program *program, const GladGLContext *gl, GLuint name, int slot)
{
    const int unit = FP_FIRST_SAMPLER_UNIT + slot;
    char uniform[24];
    snprintf(uniform, sizeof uniform, "image%d", unit);
    gl->Uniform1i(gl->GetUniformLocation(name, uniform), unit);
    snprintf(uniform, sizeof uniform, "unit%d", unit);
    program->sampler_locations[slot] = gl->GetUniformLocation(name, uniform);
}

bool fp_locate_stage_uniforms(fp_stage_program *program, const fp_host *host, GLuint name)
{
    fp_text text = {0};
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_glsl_program *code = fp_owned_code(&program->key, stage);
        for (int i = 0; code && i < code->uniform_count; i++) {
            const fp_glsl_variable *uniform = &code->uniforms[i];
            const bool is_renamed = uniform->state < 0 && fp_is_second_code(&program->key, stage);
            GLint *location = &program->uniforms[stage].locations[i];
            *location = -1;
            if (!uniform->host_name)
                continue;
            text.length = 0;
            fp_text_add(&text, "%s%s", is_renamed ? FP_SECOND_PREFIX : "", uniform->host_name);
            if (!text.failed)
                *location = host->gl.GetUniformLocation(name, text.characters);
        }
    }
    for (int slot = 0; slot < FP_SAMPLER_SLOTS; slot++)
        if (program->key.samplers[slot].format)
            locate_sampler(program, &host->gl, name, slot);
    free(text.characters);
    return !text.failed;
}

bool fp_stage_program_is_retired(const fp_stage_program *program)
{
    for (int stage = 0; stage < FP_STAGES; stage++)
        if (program->key.executables[stage] && fp_executable_is_retired(program->key.executables[stage]))
            return true;
    return false;
}
