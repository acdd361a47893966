/* A linked program. Its shaders' trees stay as they are; symbols say what their globals and functions became.
 */
#ifndef FP_GLSL_LINKER_H
#define FP_GLSL_LINKER_H

#include "glsl/tree.h"

/* A global, function or struct that is the same in all shaders of a stage; a uniform or struct, in both. */
typedef struct glsl_symbol {
    int id;
    const char *host_name;
    glsl_type type;
    const glsl_variable *variable; /* the declaration with the initialiser, or else the first */
    const glsl_function *function; /* the definition, if there is one */
    unsigned stages;               /* that reach it */
    unsigned passing_stages;       /* that use it other than to name a lookup's sampler */
    int reach;                     /* the elements that its declarations need */
    int used_reach; /* and those that reachable code does; of a packed varying, those that pass */
    bool is_written, is_invariant; /* in any shader */
    bool is_read, reaches_output;  /* see glsl_use */
    bool returns_bool;             /* a void function that is an operand */
    int location;                  /* of an attribute or a varying; -1 for none */
    int first_uniform, uniform_count, first_sampler;
    struct glsl_symbol *next;
    /* The searches for recursion, and for what main reaches. */
    bool is_open, is_checked;
    const glsl_use *cursor;
    struct glsl_symbol *caller, *next_pending;
} glsl_symbol;

typedef struct glsl_program {
    fp_glsl_program public;
    glsl_job job;
    int shader_count, symbol_count;
    glsl_map symbols; /* by a shader's address, an array of them by origin */
    /* What main reaches. Globals are in the order of declaration, and a function comes before its callers. */
    glsl_symbol *uniforms, *globals[FP_GLSL_STAGES], *functions[FP_GLSL_STAGES], *main[FP_GLSL_STAGES];
    const char **paths;                       /* for each active uniform, the host's expression for it */
    uint32_t passed_samplers[FP_GLSL_STAGES]; /* those that a lookup may meet only when it runs */
    glsl_shader *shaders[];
} glsl_program;

typedef struct glsl_linker {
    glsl_job *job;
    glsl_program *program;
    const fp_glsl_limits *limits;
    const fp_glsl_binding *bindings;
    int binding_count;
    glsl_map keys; /* symbols, by what makes them the same */
    glsl_symbol *pending, **last_function;
} glsl_linker;

#define LINK_ERROR(l, ...) fp_glsl_fail((l)->job, NULL, __VA_ARGS__)

/* `declaration` is a struct, a global or a function. */
static inline glsl_symbol **symbol_place(const glsl_program *program, const void *declaration)
{
    const glsl_origin *origin = declaration;
    glsl_symbol **symbols = fp_glsl_find(&program->symbols, &origin->shader, sizeof(void *));
    return &symbols[origin->index];
}

static inline glsl_symbol *symbol_of(const glsl_program *program, const void *declaration)
{
    return *symbol_place(program, declaration);
}

static inline const char *stage_name(int stage)
{
    return stage == FP_GLSL_VERTEX ? "vertex" : "fragment";
}

/* merge.c. Makes the symbols, and lists all globals. */
void fp_glsl_merge(glsl_linker *l);
/* A stage's global other than a uniform; NULL if there is none. */
glsl_symbol *fp_glsl_global_named(glsl_linker *l, int stage, const char *name);
/* The name in the printed text: the prefix, the number, and as much of the user's name as is safe. */
enum { HOST_NAME_SIZE = 48 };
char *fp_glsl_host_name(char out[HOST_NAME_SIZE], const char *prefix, int number, const char *name);

/* recursion.c. */
void fp_glsl_refuse_recursion(glsl_linker *l);

/* reach.c. Lists the stage's functions, marks its globals, and fills in most of its usage. */
void fp_glsl_reach(glsl_linker *l, int stage);

/* uniforms.c and interface.c. These fill in the reflection. */
void fp_glsl_link_uniforms(glsl_linker *l);
void fp_glsl_link_attributes(glsl_linker *l);
void fp_glsl_link_varyings(glsl_linker *l);
fp_glsl_variable fp_glsl_describe(const char *name, glsl_type type, unsigned stages);
/* The samplers that a lookup may use. */
uint32_t fp_glsl_candidates(const glsl_program *program, int stage, const glsl_use *lookup);

/* print.c. */
void fp_glsl_print_stage(const fp_glsl_program *program, fp_glsl_stage stage, fp_glsl_dialect dialect,
                         const fp_glsl_hooks *hooks, fp_text *text);

#endif
