/* GLSL's shader and program objects (GL 2.1, section 2.15). The two kinds share one set of names. */
#ifndef FP_GL_PROGRAM_OBJECTS_H
#define FP_GL_PROGRAM_OBJECTS_H

#include "state/program.h"

#include <GL/fixpipe.h>

/* Every context includes this header, and so it keeps glsl/glsl.h out. */
struct fp_glsl_limits;

typedef enum fp_glsl_kind { FP_SHADER_OBJECT = 1, FP_PROGRAM_OBJECT = 2, FP_EITHER_OBJECT = 3 } fp_glsl_kind;

/* The first member of both kinds. The share group's `glsl_lock` guards them. */
typedef struct fp_glsl_object {
    fp_object object; /* only its name holds a reference */
    fp_glsl_kind kind;
    bool is_deleted;
    int users; /* the programs that it is attached to, or the contexts where it is in use */
} fp_glsl_object;

typedef struct fp_shader_object {
    fp_glsl_object base;
    GLenum type;
    char *source;                    /* NULL until it is given */
    struct fp_glsl_shader *compiled; /* the last attempt, or NULL */
} fp_shader_object;

/* A successful link, with the values of its uniforms. A context that uses it keeps it past the next link. */
typedef struct fp_linked_program {
    fp_executable executable;
    union fp_glsl_value *values;
    int *uniform_at; /* by location */
    uint64_t serial;
    uint64_t changes[];
} fp_linked_program;

typedef struct fp_program_object {
    fp_glsl_object base;
    fp_shader_object **shaders;
    struct fp_glsl_binding *bindings; /* it owns their names */
    int shader_count, binding_count;
    struct fp_glsl_program *attempt; /* the last link, or NULL */
    fp_linked_program *linked;       /* NULL unless that succeeded */
    const char *log;                 /* a literal, or that of `attempt` */
    bool is_validated;
} fp_program_object;

typedef struct fp_context_glsl {
    fp_program_object *program; /* in use, or NULL */
    fp_linked_program *linked;  /* what is installed of it; holds a reference */
} fp_context_glsl;

/* objects.c */

/* Takes the lock and returns the object. Or raises the error for a wrong name, and returns NULL unlocked. */
void *fp_lock_glsl_object(fixpipe_context *ctx, GLuint name, fp_glsl_kind kind);
void fp_unlock_glsl(fixpipe_context *ctx);

/* Under the lock: takes a user from an object, which goes if it was deleted. Ignores NULL. */
void fp_leave_glsl_object(fixpipe_context *ctx, fp_glsl_object *object);

void fp_free_glsl(fixpipe_context *ctx);

/* programs.c */

/* A new reference to a program's successful link. NULL after an error. */
fp_linked_program *fp_acquire_linked(fixpipe_context *ctx, GLuint program);

/* Shows the installed program, as it is now, in the context's state. */
void fp_describe_stages(fixpipe_context *ctx);

/* limits.c */
struct fp_glsl_limits fp_glsl_limits_of(const fixpipe_context *ctx);

#endif
