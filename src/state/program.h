/* What is in force for the vertex and fragment stages, as plain data. */
#ifndef FP_STATE_PROGRAM_H
#define FP_STATE_PROGRAM_H

#include "util/object.h"

#include <GL/gl.h>
#include <stdbool.h>

struct fp_glsl_program;
union fp_glsl_value;

/* In the order of fp_glsl_stage. */
enum { FP_VERTEX_STAGE, FP_FRAGMENT_STAGE, FP_STAGES };

/* The result of one link, or of one assembly string. */
typedef struct fp_executable {
    fp_object object;
    atomic_int keepers;              /* how many of its references are from fp_keep_executable */
    struct fp_glsl_program *program; /* linked; it holds a reference */
} fp_executable;

/* A device keeps each executable for which it has compiled something, so that the address stays a good key.
 * Once nothing but devices holds one, each can delete what it compiled, and drop it. */
static inline void fp_keep_executable(fp_executable *executable)
{
    fp_retain(&executable->object);
    atomic_fetch_add(&executable->keepers, 1);
}

static inline bool fp_executable_is_retired(const fp_executable *executable)
{
    return atomic_load(&executable->object.references) <= atomic_load(&executable->keepers);
}

static inline void fp_drop_executable(fp_executable *executable)
{
    atomic_fetch_sub(&executable->keepers, 1);
    fp_release(&executable->object);
}

/* A change to `executable` sets FP_DIRTY_PROGRAM, and one to the values FP_DIRTY_UNIFORMS, with
 * FP_DIRTY_BINDINGS if it is a sampler's. The values change in place, so a draw that waits needs a copy. */
typedef struct fp_stage_state {
    fp_executable *executable; /* NULL for none. Whoever sets it keeps it and the arrays below alive */
    /* The program's value store. Sampler N reads the unit values[program->samplers[N].offset].i, which is
     * below FP_TEXTURE_IMAGE_UNITS. */
    const union fp_glsl_value *values;
    uint64_t serial;         /* above 0; for one executable, it grows with each change of its values */
    const uint64_t *changes; /* for each of the program's uniforms, the serial of its last change; or NULL */
    const char *problem;     /* why a draw is GL_INVALID_OPERATION, or NULL */
} fp_stage_state;

typedef struct fp_program_state {
    fp_stage_state glsl[FP_STAGES];     /* only the stages that the program in use has */
    fp_stage_state assembly[FP_STAGES]; /* only those that are enabled */
    GLboolean point_size, two_side;     /* GL_VERTEX_PROGRAM_POINT_SIZE and _TWO_SIDE */
    GLenum derivative_hint;
    /* The context has made a vertex stage. Fixed function that is drawn before its use has to match it. */
    bool expects_vertex_stage;
} fp_program_state;

/* GLSL overrides assembly. The two stages may come from different programs. With no executable, the stage is
 * fixed function. */
static inline const fp_stage_state *fp_stage_in_force(const fp_program_state *state, int stage)
{
    return state->glsl[stage].executable ? &state->glsl[stage] : &state->assembly[stage];
}

#endif
