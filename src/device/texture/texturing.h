/* Texturing on the host: what the fragment shader does for each unit, and what it is given. */
#ifndef FP_DEVICE_TEXTURE_TEXTURING_H
#define FP_DEVICE_TEXTURE_TEXTURING_H

#include "device/host/pass.h"
#include "device/host/scratch.h"
#include "state/texture.h"

struct fp_gpu;
struct fp_text;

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
    uint8_t biased;
    uint8_t border; /* the width of the images' borders */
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

/* All that a draw needs. A batch goes on while this stays the same, bit for bit. */
typedef struct fp_texturing {
    fp_texturing_key key;
    struct fp_unit_values {
        GLuint name; /* on the host, as is the target */
        GLenum target;
        float uniforms[FP_UNIT_UNIFORMS][4];
    } unit[FP_TEXTURE_UNITS];
} fp_texturing;

/* Kept with each program. */
typedef struct fp_texturing_uniforms {
    GLint locations[FP_TEXTURE_UNITS];
    float values[FP_TEXTURE_UNITS][FP_UNIT_UNIFORMS][4];
} fp_texturing_uniforms;

/* For copies to and from textures. It starts zeroed, and holds nothing until it is used. */
typedef struct fp_texture_tools {
    GLuint framebuffer;
    fp_scratch_texture encoded;
    fp_pass copy_depth, encode_depth;
} fp_texture_tools;

/* Brings the host's textures up to date and describes their use. Where it has to change one, it first has
 * the pending primitives drawn. Returns false, with the unit left out, if memory runs out. */
bool fp_texturing_prepare(struct fp_gpu *gpu, const fp_texture_state *state, fp_texturing *texturing);

/* Fills in a unit's combiners, once all samplers are known. Returns whether they read the constant colour. */
bool fp_derive_environment(const fp_texture_environment *environment, int unit, fp_texturing_key *texturing);

/* Appends the uniforms and functions of the units to a fragment shader. */
void fp_texturing_declare(struct fp_text *text, const fp_texturing_key *texturing);

/* Appends the statements that apply the units to `vec4 color`, which holds the primary colour. They read
 * a `vec4 coordN` for each unit N in key->units. */
void fp_texturing_emit(struct fp_text *text, const fp_texturing_key *key);

/* For a program that has just been linked, and is in use. */
void fp_texturing_locate(struct fp_gpu *gpu, GLuint program, const fp_texturing_key *key,
                         fp_texturing_uniforms *uniforms);

/* Binds the textures, and sets the uniforms of the program in use. */
void fp_texturing_apply(struct fp_gpu *gpu, const fp_texturing *texturing, fp_texturing_uniforms *uniforms);

/* Deletes the device's copies of all textures, and its tools. */
void fp_texturing_release(struct fp_gpu *gpu);

#endif
