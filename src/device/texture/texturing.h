/* Texturing on the host: what the fragment shader does for each unit, and what it is given. */
#ifndef FP_DEVICE_TEXTURE_TEXTURING_H
#define FP_DEVICE_TEXTURE_TEXTURING_H

#include "device/texture/mirror.h"
#include "glsl/glsl.h"

/* All that a draw needs. A batch goes on while this stays the same, bit for bit. */
typedef struct fp_texturing {
    fp_texturing_key key;
    struct fp_unit_values unit[FP_TEXTURE_UNITS];
} fp_texturing;

/* Brings the host's textures up to date and describes their use by the first `unit_count` units. Where it has
 * to change one, it first has the pending primitives drawn. Returns false, with the unit left out, if memory
 * runs out. */
bool fp_texturing_prepare(fp_mirrors *mirrors, const fp_texture_state *state, int unit_count,
                          fp_texturing *texturing);

typedef struct fp_sampler_binding {
    int unit, kind;
} fp_sampler_binding;

/* `values` are those of the sampler's program. */
fp_sampler_binding fp_binding_of(const fp_glsl_sampler *sampler, const fp_glsl_value *values);

/* Whether a draw may read the texture, by fixed function or by a sampler. */
bool fp_is_sampled(const fp_device_sources *sources, const fp_texture *texture);

/* fp_texturing_prepare for the samplers of a program's own shaders. Both results are zero for an incomplete
 * texture. */
bool fp_prepare_samplers(fp_mirrors *mirrors, const fp_texture_state *state,
                         const fp_sampler_binding *bindings, size_t count, fp_sampler_key *keys,
                         struct fp_unit_values *values);

#endif
