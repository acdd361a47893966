/* ARB vertex and fragment programs, as objects of GL. */
#ifndef FP_GL_PROGRAM_ASSEMBLY_H
#define FP_GL_PROGRAM_ASSEMBLY_H

#include "glsl/assembly/assembly.h"
#include "state/program.h"
#include "state/vertex.h"
#include "util/thread.h"

#include <GL/fixpipe.h>

enum { FP_PROGRAM_MATRIX_DEPTH = 4 };

/* What one glProgramStringARB made. It never changes, so any thread that holds it may read it. */
typedef struct fp_assembly_code {
    fp_executable executable; /* of one stage */
    fp_asm_translation translation;
    GLsizei length;
    char text[];
} fp_assembly_code;

typedef struct fp_assembly_program {
    fp_object object;
    fp_asm_stage stage;
    fp_mutex lock;          /* for `code` */
    fp_assembly_code *code; /* NULL until a string has loaded */
    fp_vec4 local[FP_ASM_LOCAL_PARAMETERS];
} fp_assembly_program;

typedef struct fp_assembly_target {
    fp_assembly_program *bound;   /* NULL for name 0 */
    fp_assembly_program *unnamed; /* what name 0 stands for; NULL until it is first used */
    fp_assembly_code *in_force;   /* what the program state points to, with `values` */
    union fp_glsl_value *values;
    fp_vec4 env[FP_ASM_ENV_PARAMETERS];
} fp_assembly_target;

typedef struct fp_context_assembly {
    fp_assembly_target targets[FP_ASM_STAGES];
    uint64_t serial;
    fp_asm_error error;                        /* of the last string; its message is empty if that loaded */
    double *matrices[FP_ASM_PROGRAM_MATRICES]; /* the tops of the stacks */
} fp_context_assembly;

/* assembly_stages.c */

/* Brings the program state up to date. fp_validate_assembly calls it while FP_DIRTY_ASSEMBLY is set. */
void fp_update_assembly(fixpipe_context *ctx);
void fp_free_assembly(fp_context_assembly *assembly);

/* A new reference, or NULL. */
fp_assembly_code *fp_acquire_assembly_code(fp_assembly_program *program);

/* assembly_objects.c */

/* Raises GL_INVALID_ENUM and returns false unless `target` names a stage. */
bool fp_assembly_stage(fixpipe_context *ctx, GLenum target, fp_asm_stage *stage);

/* Raises GL_OUT_OF_MEMORY and returns NULL if the unnamed program cannot be made. */
fp_assembly_program *fp_bound_assembly(fixpipe_context *ctx, fp_asm_stage stage);

#endif
