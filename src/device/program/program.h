/* The programs that stand in for fixed function, generated from a key and cached by it. */
#ifndef FP_DEVICE_PROGRAM_PROGRAM_H
#define FP_DEVICE_PROGRAM_PROGRAM_H

#include "device/host/host.h"
#include "device/program/key.h"
#include "device/program/stage_program.h"

/* What a variant's shaders are given. */
typedef struct fp_variant_values {
    float parameters[FP_VARIANT_PARAMETERS][4];
    GLuint image; /* a 2D texture of the host, or 0 */
    unsigned replaced_units;
} fp_variant_values;

typedef struct fp_fragment_values {
    float fog_color[4];
    float terms[4]; /* two for fog, then the alpha reference in steps, and the steps up to 1 */
    float source_factor[4];
    /* For the depth clamp: the scale and offset from NDC, and the range; polygon offset's factor and
     * constant. */
    float depths[4], depth_offset[4];
} fp_fragment_values;

typedef struct fp_program {
    fp_vertex_key vertex_key;
    fp_fragment_key fragment_key;
    const fp_variant *variant;
    unsigned replaced_units;
    GLuint name; /* 0 if the host refused it */
    GLint values_location, parameters_location;
    fp_fragment_values values; /* as the host has been told them, like the next two */
    float parameters[FP_VARIANT_PARAMETERS][4];
    fp_texturing_uniforms texturing;
    fp_stage_program *stages; /* NULL if both are fixed function */
    uint64_t last_use;
    struct fp_program *next;
} fp_program;

enum { FP_PROGRAM_BUCKETS = 128, FP_PROGRAM_LIMIT = 512 };

typedef struct fp_program_cache {
    fp_program *buckets[FP_PROGRAM_BUCKETS];
    fp_program *latest;
    int count, staged_count;
    uint64_t uses;
} fp_program_cache;

/* Finds or makes the program; past FP_PROGRAM_LIMIT, the one unused for longest makes way. It may change the
 * host's current program. Reports a failure and returns NULL. */
fp_program *fp_find_program(fp_program_cache *cache, fp_host *host, const fp_program_key *key);

/* Deletes the programs whose executables GL no longer refers to. No draw may be waiting. */
void fp_collect_programs(fp_program_cache *cache, fp_host *host);
void fp_free_programs(fp_program_cache *cache, fp_host *host);

#endif
