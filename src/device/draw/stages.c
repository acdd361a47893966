#include "device/draw/stages.h"

#include "device/draw/route.h"
#include "device/draw/stream.h"
#include "device/program/built_in_state.h"

#include <GL/glext.h>
#include <stdlib.h>

static void release_executables(fp_stages *stages)
{
    for (int stage = 0; stage < FP_STAGES; stage++) {
        fp_release((fp_object *)stages->key.executables[stage]);
        stages->key.executables[stage] = NULL;
    }
}

void fp_free_stages(fp_stages *stages)
{
    release_executables(stages);
    for (int stage = 0; stage < FP_STAGES; stage++)
        free(stages->stores[stage].values);
}

static bool reserve_values(struct fp_value_store *store, size_t count)
{
    if (store->values && count <= store->capacity)
        return true;
    free(store->values);
    store->values = calloc(count + 1, sizeof *store->values);
    store->capacity = count;
    return store->values;
}

static void change(fp_renderer *renderer, void *copy, const void *wanted, size_t size)
{
    if (!size || memcmp(copy, wanted, size) == 0)
        return;
    fp_stream_end_batch(renderer);
    memcpy(copy, wanted, size);
    renderer->stages.serial++;
}

static void fetch_state(fp_renderer *renderer)
{
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_glsl_program *code = fp_owned_code(&renderer->stages.key, stage);
        if (!code)
            continue;
        fp_glsl_value *copy = renderer->stages.stores[stage].values + code->value_count;
        for (int i = 0; i < code->uniform_count; i++) {
            const fp_glsl_variable *uniform = &code->uniforms[i];
            if (!fp_is_loose_state(uniform))
                continue;
            float values[FP_LARGEST_BUILT_IN];
            fp_fetch_built_in(uniform, &renderer->sources, values);
            change(renderer, copy, values, (size_t)fp_count_components(uniform) * sizeof *values);
            copy += fp_count_components(uniform);
        }
    }
}

static void take_executables(fp_renderer *renderer, fp_executable *const executables[FP_STAGES])
{
    fp_stages *stages = &renderer->stages;
    fp_stream_end_batch(renderer);
    release_executables(stages);
    stages->serial++;
    stages->is_broken = false;
    stages->fetch_state = NULL;
    bool reads_state = false;
    stages->sampler_count = 0;
    memset(stages->key.samplers, 0, sizeof stages->key.samplers);
    for (int stage = 0; stage < FP_STAGES; stage++) {
        fp_retain((fp_object *)executables[stage]);
        stages->key.executables[stage] = executables[stage];
    }
    stages->active = executables[FP_VERTEX_STAGE] || executables[FP_FRAGMENT_STAGE] ? &stages->key : NULL;
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_glsl_program *code = fp_owned_code(&stages->key, stage);
        if (!code)
            continue;
        const size_t count = fp_count_values(code);
        stages->stores[stage].serial = 0;
        reads_state |= count > (size_t)code->value_count;
        stages->sampler_count += code->sampler_count;
        stages->is_broken |= !reserve_values(&stages->stores[stage], count);
    }
    if (stages->is_broken)
        fp_host_report(renderer->host, GL_OUT_OF_MEMORY, "no memory for a program's uniforms");
    if (executables[FP_VERTEX_STAGE] && !fp_take_host_route(renderer))
        stages->is_broken = true;
    if (stages->sampler_count > FP_SAMPLER_SLOTS) {
        fp_host_report(renderer->host, GL_INVALID_OPERATION,
                       "nothing is drawn: the two stages have %d samplers, and the most is %d",
                       stages->sampler_count, FP_SAMPLER_SLOTS);
        stages->is_broken = true;
    }
    stages->fetch_state = reads_state && !stages->is_broken ? fetch_state : NULL;
}

static void update_values(fp_renderer *renderer, int stage)
{
    const fp_glsl_program *code = fp_owned_code(&renderer->stages.key, stage);
    const fp_stage_state *state = fp_stage_in_force(renderer->sources.program, stage);
    struct fp_value_store *store = &renderer->stages.stores[stage];
    if (code && store->serial != state->serial)
        change(renderer, store->values, state->values, (size_t)code->value_count * sizeof *store->values);
    store->serial = state->serial;
}

static void update_samplers(fp_renderer *renderer)
{
    fp_stages *stages = &renderer->stages;
    fp_sampler_binding bindings[FP_SAMPLER_SLOTS];
    fp_sampler_key keys[FP_SAMPLER_SLOTS];
    struct fp_unit_values textures[FP_SAMPLER_SLOTS];
    size_t count = 0;
    for (int stage = 0; stage < FP_STAGES; stage++) {
        const fp_glsl_program *code = fp_owned_code(&stages->key, stage);
        for (int i = 0; code && i < code->sampler_count; i++)
            bindings[count++] = fp_binding_of(&code->samplers[i], stages->stores[stage].values);
    }
    if (!fp_prepare_samplers(renderer->mirrors, renderer->sources.texture, bindings, count, keys, textures))
        fp_host_report(renderer->host, GL_OUT_OF_MEMORY, "no memory for the host's copy of a texture");
    change(renderer, stages->key.samplers, keys, count * sizeof *keys);
    change(renderer, stages->textures, textures, count * sizeof *textures);
}

void fp_update_stages(fp_renderer *renderer, unsigned dirty)
{
    fp_stages *stages = &renderer->stages;
    fp_executable *executables[FP_STAGES];
    for (int stage = 0; stage < FP_STAGES; stage++)
        executables[stage] = fp_stage_in_force(renderer->sources.program, stage)->executable;
    const bool is_new =
        stages->is_broken || memcmp(executables, stages->key.executables, sizeof executables) != 0;
    if (renderer->sources.program->expects_vertex_stage)
        fp_take_host_route(renderer);
    if (is_new)
        take_executables(renderer, executables);
    if (!stages->active || stages->is_broken)
        return;
    for (int stage = 0; stage < FP_STAGES; stage++)
        update_values(renderer, stage);
    if (stages->sampler_count && (is_new || (dirty & FP_DIRTY_SINK) != FP_DIRTY_UNIFORMS))
        update_samplers(renderer);
}
