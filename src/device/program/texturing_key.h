/* What the fragment shader does for each texture unit, and the GLSL for it. */
#ifndef FP_DEVICE_PROGRAM_TEXTURING_KEY_H
#define FP_DEVICE_PROGRAM_TEXTURING_KEY_H

#include "state/texture.h"
#include "util/text.h"

/* GL's enums fit in 16 bits. Every environment mode is expressed as a pair of these. */
typedef struct fp_combiner_key {
    uint16_t function, scale;
    uint16_t sources[3], operands[3];
} fp_combiner_key;

typedef struct fp_sampler_key {
    uint8_t is_atlas; /* see fp_mirror_layout */
    uint8_t kind;     /* FP_TEXTURE_* */
    uint8_t is_depth;
    uint8_t method;                           /* FP_SAMPLE_* */
    uint16_t format;                          /* the base format that the environment sees */
    uint16_t compare;                         /* the depth comparison's function, or 0 */
    uint16_t wrap[3], min_filter, mag_filter; /* each is 0 where the host sees to it */
    uint8_t biased : 1;
    uint8_t is_anisotropic : 7; /* only where the shader gives the host the level of detail */
    uint8_t border;             /* the width of the images' borders */
} fp_sampler_key;

enum {
    FP_SAMPLE_HOST,    /* one lookup */
    FP_SAMPLE_BLENDED, /* one lookup, mixed with the border colour */
    FP_SAMPLE_FETCHED  /* the shader wraps and filters single texels */
};

/* Part of the shader's key. It has no padding, and is zero where nothing is sampled. */
typedef struct fp_texturing_key {
    uint32_t units; /* a bit for each unit whose texture is enabled and complete */
    struct fp_unit_key {
        fp_sampler_key sampler;
        fp_combiner_key rgb, alpha;
    } unit[FP_TEXTURE_UNITS];
} fp_texturing_key;

/* A unit's uniforms, which are vec4s. The size is that of the base level without its border. The last holds
 * the bias, the least and greatest level of detail, and the number of levels above the base level. */
enum { FP_UNIT_CONSTANT, FP_UNIT_BORDER, FP_UNIT_SIZE, FP_UNIT_LOD, FP_UNIT_UNIFORMS };

/* Kept with each program. */
typedef struct fp_texturing_uniforms {
    GLint locations[FP_TEXTURE_UNITS];
    float values[FP_TEXTURE_UNITS][FP_UNIT_UNIFORMS][4];
} fp_texturing_uniforms;

/* Fills in a unit's combiners, once all samplers are known. Returns whether they read the constant colour. */
bool fp_derive_environment(const fp_texture_environment *environment, int unit, fp_texturing_key *texturing);

/* Appends the uniforms and functions of the units to a fragment shader. */
void fp_texturing_declare(fp_text *text, const fp_texturing_key *texturing);

/* Appends those of a sampler on a unit of the host, as glsl/glsl.h names them. `forms` has FP_GLSL_LOOKUP_*
 * bits. A key of zeros stands for an incomplete texture. */
void fp_declare_lookups(fp_text *text, const fp_sampler_key *key, unsigned unit, unsigned sampler,
                        unsigned forms);

/* Appends the statements that apply the units to `vec4 color`, which holds the primary colour. They read
 * a `vec4 coordN` for each unit N in key->units. For `avoids_short_cut`, see fp_host_quirks. */
void fp_texturing_emit(fp_text *text, const fp_texturing_key *key, bool avoids_short_cut);

#endif
