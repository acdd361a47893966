#include "device/texture/texturing.h"

#include <GL/glext.h>
#include <math.h>

/* NULL if the texture is incomplete, or after setting `*failed`. */
static const fp_mirror *ready_mirror(fp_mirrors *mirrors, fp_texture *texture, bool *failed)
{
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    if (mirror && mirror->revision == texture->revision)
        return mirror->is_complete ? mirror : NULL;
    const bool is_complete = fp_texture_last_level(texture) >= 0;
    if (!mirror || (is_complete && !fp_mirror_update(mirrors, texture, mirror))) {
        *failed = true;
        return NULL;
    }
    if (is_complete) {
        const fp_host_sampling sampling = fp_derive_sampling(&mirrors->host->limits, texture, mirror);
        fp_mirror_set_sampling(mirrors, mirror, &sampling);
        fp_mirror_drop_copies(mirrors, texture, mirror);
    }
    mirror->revision = texture->revision;
    mirror->is_complete = is_complete;
    return is_complete ? mirror : NULL;
}

/* False, with nothing filled in, where ready_mirror gives NULL. */
static bool describe(fp_mirrors *mirrors, const fp_texture_unit *unit, int kind, fp_sampler_key *key,
                     struct fp_unit_values *values, bool *failed)
{
    const fp_mirror *mirror = ready_mirror(mirrors, unit->bound[kind], failed);
    if (!mirror)
        return false;
    *values = mirror->values;
    *key = mirror->key;
    const fp_texture_parameters *parameters = &unit->bound[kind]->parameters;
    const float bias = parameters->lod_bias + unit->environment.lod_bias;
    key->biased = bias != 0 && parameters->min_filter != parameters->mag_filter;
    if (key->biased)
        values->uniforms[FP_UNIT_LOD][0] = fminf(fmaxf(bias, -FP_MAX_LOD_BIAS), FP_MAX_LOD_BIAS);
    return true;
}

/* Returns false if memory ran out. */
static bool prepare_sampler(fp_mirrors *mirrors, const fp_texture_unit *unit, int index,
                            fp_texturing *texturing)
{
    bool failed = false;
    for (int kind = FP_TEXTURE_KINDS - 1; kind >= 0 && !failed; kind--) {
        if (unit->enabled[kind] && describe(mirrors, unit, kind, &texturing->key.unit[index].sampler,
                                            &texturing->unit[index], &failed)) {
            texturing->key.units |= FP_BIT(index);
            break;
        }
    }
    return !failed;
}

static bool is_enabled(const fp_texture_unit *unit)
{
    return unit->enabled[0] | unit->enabled[1] | unit->enabled[2] | unit->enabled[3] | unit->enabled[4];
}

bool fp_texturing_prepare(fp_mirrors *mirrors, const fp_texture_state *state, int unit_count,
                          fp_texturing *texturing)
{
    memset(texturing, 0, sizeof *texturing);
    unsigned enabled = 0;
    for (int unit = 0; unit < unit_count; unit++)
        enabled |= (unsigned)is_enabled(&state->units[unit]) << unit;
    fp_texture_store *store = state->store;
    if (!enabled && !store->orphans)
        return true;

    bool succeeded = true;
    fp_lock(&store->lock);
    fp_mirror_collect(mirrors);
    FP_EACH_BIT (unit, enabled)
        succeeded &= prepare_sampler(mirrors, &state->units[unit], unit, texturing);
    if (mirrors->member.is_awaited)
        fp_group_publish(&mirrors->member);
    fp_unlock(&store->lock);

    FP_EACH_BIT (unit, texturing->key.units) {
        const fp_texture_environment *environment = &state->units[unit].environment;
        if (fp_derive_environment(environment, unit, &texturing->key))
            memcpy(texturing->unit[unit].uniforms[FP_UNIT_CONSTANT], environment->color,
                   sizeof environment->color);
    }
    return succeeded;
}

fp_sampler_binding fp_binding_of(const fp_glsl_sampler *sampler, const fp_glsl_value *values)
{
    return (fp_sampler_binding){values[sampler->offset].i, fp_kind_of_sampler(sampler->type)};
}

static bool has_sampler_for(const fp_stage_state *stage, const fp_texture_unit *units,
                            const fp_texture *texture)
{
    const fp_glsl_program *code = stage->executable ? stage->executable->program : NULL;
    for (int i = 0; code && i < code->sampler_count; i++) {
        const fp_sampler_binding binding = fp_binding_of(&code->samplers[i], stage->values);
        if (units[binding.unit].bound[binding.kind] == texture)
            return true;
    }
    return false;
}

bool fp_is_sampled(const fp_device_sources *sources, const fp_texture *texture)
{
    const fp_texture_unit *units = sources->texture->units;
    const fp_stage_state *fragment = fp_stage_in_force(sources->program, FP_FRAGMENT_STAGE);
    for (int unit = 0; !fragment->executable && unit < FP_TEXTURE_UNITS; unit++)
        if (units[unit].enabled[texture->kind] && units[unit].bound[texture->kind] == texture)
            return true;
    return has_sampler_for(fragment, units, texture) ||
           has_sampler_for(fp_stage_in_force(sources->program, FP_VERTEX_STAGE), units, texture);
}

bool fp_prepare_samplers(fp_mirrors *mirrors, const fp_texture_state *state,
                         const fp_sampler_binding *bindings, size_t count, fp_sampler_key *keys,
                         struct fp_unit_values *values)
{
    bool failed = false;
    memset(keys, 0, count * sizeof *keys);
    memset(values, 0, count * sizeof *values);
    fp_lock(&state->store->lock);
    for (size_t i = 0; i < count; i++)
        describe(mirrors, &state->units[bindings[i].unit], bindings[i].kind, &keys[i], &values[i], &failed);
    if (mirrors->member.is_awaited)
        fp_group_publish(&mirrors->member);
    fp_unlock(&state->store->lock);
    return !failed;
}
