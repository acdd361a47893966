/* The preprocessor (GLSL 1.20, section 3.3). The parser pulls tokens from it one by one. */
#ifndef FP_GLSL_PREPROCESSOR_H
#define FP_GLSL_PREPROCESSOR_H

#include "glsl/lexer.h"

typedef struct glsl_tokens {
    glsl_token *items;
    int count, capacity;
} glsl_tokens;

typedef struct glsl_macro {
    glsl_tokens body;
    int parameter_count; /* -1 without parentheses */
    enum { MACRO_OWN, MACRO_PREDEFINED, MACRO_LINE, MACRO_FILE, MACRO_VERSION } kind;
    bool is_expanding;
} glsl_macro;

typedef struct glsl_preprocessor {
    glsl_job *job;
    glsl_lexer lexer;
    int version;
    unsigned supported, enabled; /* extensions */
    bool is_all_invariant;
    int braces;     /* how many are open; the parser counts them */
    bool has_begun; /* so that #version comes too late */
    bool is_mid_line, is_in_condition;
    struct glsl_conditional *conditional; /* the innermost open #if */
    struct glsl_expansion *expansion, *spare_expansions;
    void *spare_tokens[32]; /* arrays that can be used again, by the log of their capacity */
    int depth, macro_tokens;
} glsl_preprocessor;

/* directives.c. The lexer is open already. */
void fp_glsl_open_preprocessor(glsl_preprocessor *pp, unsigned extensions);
/* The next token of the source that is not in a directive or skipped. */
glsl_token fp_glsl_source_token(glsl_preprocessor *pp);

/* macros.c. The next token, with macros replaced. */
glsl_token fp_glsl_next_token(glsl_preprocessor *pp);
glsl_tokens fp_glsl_expand(glsl_preprocessor *pp, glsl_tokens tokens);
void fp_glsl_push_token(glsl_preprocessor *pp, glsl_tokens *tokens, glsl_token token);
/* `line` follows "#define". */
void fp_glsl_define(glsl_preprocessor *pp, glsl_tokens line);

/* condition.c. Evaluates the expression that starts `tokens`, and takes it off them. */
int64_t fp_glsl_evaluate(glsl_preprocessor *pp, const glsl_position *at, glsl_tokens *tokens);

#endif
