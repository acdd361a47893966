#include "device/draw/stage_uniforms.h"

#include "device/program/built_in_state.h"

static bool queue_values(fp_renderer *renderer, const fp_glsl_program *code,
                         const struct fp_known_uniforms *known, const fp_glsl_value *values)
{
    bool has_submitted = false;
    for (int i = 0, next_state = code->value_count; i < code->uniform_count; i++) {
        const fp_glsl_variable *uniform = &code->uniforms[i];
        const int count = fp_count_components(uniform);
        int offset = uniform->offset;
        if (fp_is_loose_state(uniform)) {
            offset = next_state;
            next_state += count;
        } else if (uniform->state >= 0) {
            continue;
        }
        const size_t size = (size_t)count * sizeof *values;
        if (known->locations[i] < 0 || memcmp(known->values + offset, values + offset, size) == 0)
            continue;
        memcpy(known->values + offset, values + offset, size);
        const fp_uniform_shape shape = {(uint8_t)uniform->columns, (uint8_t)uniform->rows,
                                        uniform->base != FP_GLSL_FLOAT};
        if (!fp_queue_has_room(&renderer->queue, size)) {
            fp_submit_queue(renderer);
            has_submitted = true;
        }
        fp_queue_typed_uniform(&renderer->queue, known->locations[i], shape, values + offset, size);
    }
    return has_submitted;
}

bool fp_queue_stages(fp_renderer *renderer, fp_stage_program *program)
{
    const fp_stages *stages = &renderer->stages;
    fp_queue *queue = &renderer->queue;
    bool has_submitted = false;
    for (int stage = 0; stage < FP_STAGES && program->serial != stages->serial; stage++) {
        const fp_glsl_program *code = fp_owned_code(&stages->key, stage);
        if (code)
            has_submitted |=
                queue_values(renderer, code, &program->uniforms[stage], stages->stores[stage].values);
    }
    program->serial = stages->serial;
    for (int slot = 0; slot < stages->sampler_count; slot++) {
        const struct fp_unit_values *texture = &stages->textures[slot];
        if (!texture->name)
            continue;
        fp_queue_texture(queue, FP_FIRST_SAMPLER_UNIT + slot, texture->target, texture->name);
        fp_queue_vectors(queue, program->sampler_locations[slot], program->sampler_values[slot],
                         texture->uniforms, sizeof texture->uniforms);
    }
    return has_submitted;
}
