/* A compiled shader: typed trees, in which conversions are explicit and constants have their values. */
#ifndef FP_GLSL_TREE_H
#define FP_GLSL_TREE_H

#include "glsl/lexer.h"

typedef enum glsl_storage {
    STORAGE_PLAIN, /* a global, a local or an `in` parameter */
    STORAGE_CONST,
    STORAGE_UNIFORM,
    STORAGE_ATTRIBUTE,
    STORAGE_VARYING, /* also built-in outputs, and a fragment's built-in inputs */
    STORAGE_OUT,
    STORAGE_INOUT
} glsl_storage;

/* Which built-in a variable is. Below these come FP_GLSL_IN_* and FP_GLSL_OUT_*. */
enum {
    ROLE_OWN = -1,
    ROLE_TEX_COORD = FP_GLSL_BUILT_INS,
    ROLE_FRAG_DATA,
    ROLE_CONSTANT,
    ROLE_STATE /* plus which */
};

typedef struct glsl_variable {
    glsl_origin origin;
    const char *name;
    glsl_type type;
    glsl_storage storage;
    int role;
    int id;    /* of a local or a parameter, from 1; 0 for a global */
    int reach; /* of an unsized array: one more than the highest index */
    bool is_read_only, is_centroid, is_invariant;
    bool is_named, is_written; /* anywhere in the shader */
    struct glsl_node *initializer;
    struct glsl_use *uses;      /* by a global's initialiser */
    struct glsl_variable *next; /* global or parameter */
} glsl_variable;

typedef struct glsl_function {
    glsl_origin origin;
    const char *name;
    glsl_type type;
    glsl_variable *parameters;
    struct glsl_statement *body; /* NULL for a prototype */
    struct glsl_use *uses;
    struct glsl_function *next, *next_overload;
} glsl_function;

typedef struct glsl_lookup {
    uint8_t sampler; /* SAMPLER_* */
    uint8_t form;    /* FP_GLSL_LOOKUP_* */
    bool is_projective;
} glsl_lookup;

/* Something in a function or an initialiser that the linker must know of. With these it walks no tree. */
typedef struct glsl_use {
    enum { USE_GLOBAL, USE_CALL, USE_LOOKUP, USE_DISCARD, USE_FTRANSFORM } kind;
    bool is_read, is_written;
    bool reaches_output; /* main's outermost block assigns it to an output */
    bool needs_value;    /* a void call is an operand, which WebGL forbids */
    bool is_resolved;    /* it only names the sampler of a lookup, by constant indices */
    glsl_lookup lookup;
    int reach;                  /* one more than an array's constant index; 0 for any other use */
    uint32_t elements, members; /* of a built-in */
    glsl_variable *variable;
    const glsl_function *function;
    const struct glsl_node *sampler;
    struct glsl_use *next;
} glsl_use;

typedef enum glsl_node_kind {
    NODE_LITERAL,
    NODE_VARIABLE,
    NODE_INDEX,
    NODE_MEMBER,
    NODE_SWIZZLE,
    NODE_PREFIX,
    NODE_POSTFIX,
    NODE_BINARY, /* also the comma */
    NODE_ASSIGN,
    NODE_SELECT,
    NODE_CONSTRUCT,
    NODE_CALL,
    NODE_BUILT_IN,
    NODE_LOOKUP
} glsl_node_kind;

typedef struct glsl_node {
    glsl_type type;
    uint8_t kind;
    bool has_effects;
    uint16_t code;   /* the operator's token; the member; a swizzle's components, two bits each */
    uint16_t height; /* how deep the printer goes into it: see NESTED_HEIGHT */
    int sampler;     /* how many of its variable's samplers come before it; -1 if an index is not constant */
    const fp_glsl_value *value; /* NULL unless it is a constant expression */
    struct glsl_node *operands, *next;
    const struct glsl_node *chained; /* the binary operator whose left operand it is */
    union {
        glsl_variable *variable; /* also of an element, member or swizzle of one */
        const char *built_in;
    };
    glsl_use *use; /* of a global or part of one, a call or a lookup */
} glsl_node;

typedef enum glsl_statement_kind {
    STATEMENT_BLOCK,
    STATEMENT_DECLARATION,
    STATEMENT_EXPRESSION,
    STATEMENT_IF,
    STATEMENT_LOOP, /* tests first; a for's initialisation precedes it in a block */
    STATEMENT_DO,
    STATEMENT_RETURN,
    STATEMENT_JUMP
} glsl_statement_kind;

typedef struct glsl_statement {
    glsl_statement_kind kind;
    int jump; /* the keyword's token */
    const glsl_variable *variable;
    const glsl_node *expression, *step;
    struct glsl_statement *body, *otherwise, *next; /* each starts a list */
} glsl_statement;

typedef struct glsl_shader {
    fp_glsl_shader public;
    glsl_job job;
    glsl_variable *globals; /* with the built-ins that it names */
    glsl_function *functions;
    glsl_struct *structs;
    int origin_count;
    bool is_all_invariant;
} glsl_shader;

#endif
