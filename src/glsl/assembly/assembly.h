/* Translates ARB_vertex_program and ARB_fragment_program text into a GLSL 1.20 shader.
 *
 * The shader reads GL's state through GLSL's built-in variables. For the rest it declares:
 *     uniform vec4 parameters[uniform_count];    fed as `uniforms` says
 *     uniform sampler... textureN;               for each texture unit N that it samples
 *     attribute vec4 attribN;                    for each generic attribute N above 0 that it reads */
#ifndef FP_GLSL_ASSEMBLY_ASSEMBLY_H
#define FP_GLSL_ASSEMBLY_ASSEMBLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FP_ASM_PARAMETERS_NAME "parameters"
#define FP_ASM_SAMPLER_PREFIX "texture"
#define FP_ASM_ATTRIBUTE_PREFIX "attrib"

typedef enum fp_asm_stage { FP_ASM_VERTEX, FP_ASM_FRAGMENT, FP_ASM_STAGES } fp_asm_stage;

enum {
    FP_ASM_MAX_LENGTH = 4 << 20, /* of the text, in bytes */
    FP_ASM_MAX_NAMES = 4096,
    FP_ASM_MAX_INSTRUCTIONS = 16384,
    FP_ASM_MAX_TEMPORARIES = 256,
    FP_ASM_MAX_PARAMETERS = 1024,
    FP_ASM_MAX_ATTRIBUTES = 16,
    FP_ASM_MAX_ADDRESSES = 1,
    FP_ASM_ENV_PARAMETERS = 256,
    FP_ASM_LOCAL_PARAMETERS = 1024,
    FP_ASM_PROGRAM_MATRICES = 8,
    FP_ASM_DRAW_BUFFERS = 8
};

/* What glGetProgramivARB counts. */
typedef enum fp_asm_resource {
    FP_ASM_INSTRUCTIONS,
    FP_ASM_TEMPORARIES,
    FP_ASM_PARAMETERS,
    FP_ASM_ATTRIBUTES,
    FP_ASM_ADDRESSES,
    FP_ASM_ALU_INSTRUCTIONS,
    FP_ASM_TEXTURE_INSTRUCTIONS,
    FP_ASM_TEXTURE_INDIRECTIONS,
    FP_ASM_RESOURCES
} fp_asm_resource;

int fp_asm_limit(fp_asm_stage stage, fp_asm_resource resource);

typedef enum fp_asm_source { FP_ASM_CONSTANT, FP_ASM_ENV, FP_ASM_LOCAL, FP_ASM_PROGRAM_MATRIX } fp_asm_source;

enum { FP_ASM_INVERSE = 1, FP_ASM_TRANSPOSE = 2 };

/* What feeds one element of `parameters`. */
typedef struct fp_asm_uniform {
    fp_asm_source source;
    int index;          /* of the parameter or the matrix */
    int modifiers, row; /* of a matrix: FP_ASM_INVERSE and FP_ASM_TRANSPOSE, and then the row to take */
    float value[4];     /* of a constant */
} fp_asm_uniform;

typedef struct fp_asm_translation {
    char *glsl;
    fp_asm_uniform *uniforms;
    int uniform_count;
    uint32_t texture_units, generic_attributes; /* a bit for each that is declared */
    int counts[FP_ASM_RESOURCES];
} fp_asm_translation;

typedef struct fp_asm_error {
    bool is_out_of_memory;
    int position; /* in bytes from the start of the text */
    char message[192];
} fp_asm_error;

/* The text needs no terminator. On failure, fills `error` and leaves nothing to free. */
bool fp_asm_translate(fp_asm_stage stage, const char *text, size_t length, fp_asm_translation *translation,
                      fp_asm_error *error);

void fp_asm_translation_free(fp_asm_translation *translation);

#endif
