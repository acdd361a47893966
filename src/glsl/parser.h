/* The parser and the type checker, which make a shader's trees in one pass. */
#ifndef FP_GLSL_PARSER_H
#define FP_GLSL_PARSER_H

#include "glsl/preprocessor.h"
#include "glsl/tree.h"

/* What a name stands for in a scope: a variable or a struct. */
typedef struct glsl_meaning {
    glsl_word *word;
    int scope;
    glsl_variable *variable;
    const glsl_struct *structure;
    struct glsl_meaning *hidden, *earlier;
} glsl_meaning;

typedef struct glsl_parser {
    glsl_job *job;
    glsl_shader *shader;
    fp_glsl_stage stage;
    const fp_glsl_limits *limits;
    glsl_preprocessor pp;
    glsl_token token;
    int code;         /* the token's, in this version */
    glsl_position at; /* what the checker's errors point to */
    int depth, scope, loops, branches, local_count;
    glsl_meaning *meanings; /* the latest */
    glsl_function *function;
    bool has_return;
    glsl_use *uses; /* of the function or initialiser so far, the latest first */
    /* A statement began with this type, and turned out to be an expression. */
    glsl_type constructor;
    bool has_constructor;
    glsl_variable **last_global;
    glsl_function **last_function;
    glsl_struct **last_struct;
} glsl_parser;

#define FAIL(p, ...) fp_glsl_fail((p)->job, &(p)->at, __VA_ARGS__)
#define NAME_OF(p, type) fp_glsl_type_name((p)->job, type)

static inline glsl_origin new_origin(glsl_parser *p)
{
    return (glsl_origin){p->shader, p->shader->origin_count++};
}

/* parser.c: tokens and scopes. */
void fp_glsl_advance(glsl_parser *p);
bool fp_glsl_accept(glsl_parser *p, int code);
void fp_glsl_expect(glsl_parser *p, int code);
/* Also points p->at to it. */
glsl_word *fp_glsl_expect_name(glsl_parser *p);
_Noreturn void fp_glsl_unexpected(glsl_parser *p, const char *wanted);
/* The caller takes one from p->depth afterwards. */
void fp_glsl_descend(glsl_parser *p);
void fp_glsl_require_120(glsl_parser *p, const char *what);
void fp_glsl_close_scope(glsl_parser *p);
/* NULL if the name is no variable or struct. */
glsl_meaning *fp_glsl_meaning(glsl_parser *p, glsl_word *word);
void fp_glsl_check_own_name(glsl_parser *p, const glsl_word *word);
/* The caller fills in the variable or struct. */
glsl_meaning *fp_glsl_declare(glsl_parser *p, glsl_word *word);
glsl_variable *fp_glsl_new_variable(glsl_parser *p, const char *name, glsl_type type, bool is_global);
glsl_struct *fp_glsl_keep_struct(glsl_parser *p, const glsl_struct *structure);
glsl_use *fp_glsl_add_use(glsl_parser *p, int kind);

/* built_in_variables.c. Gives a name its built-in meaning, if it has one. */
void fp_glsl_declare_built_in(glsl_parser *p, glsl_word *word);

/* specifiers.c. */
bool fp_glsl_is_at_type(glsl_parser *p);
glsl_type fp_glsl_parse_type(glsl_parser *p);
/* Takes "[size]" or "[]", if that comes next. */
glsl_type fp_glsl_parse_array(glsl_parser *p, glsl_type element);
void fp_glsl_check_size(glsl_parser *p, glsl_type element, int length);

/* declarations.c. Both leave p->has_constructor set instead if a constructor starts there. */
bool fp_glsl_is_at_declaration(glsl_parser *p);
glsl_statement *fp_glsl_parse_declaration(glsl_parser *p);
/* NULL if the loop's condition declares nothing. */
glsl_statement *fp_glsl_parse_condition_variable(glsl_parser *p);

/* functions.c. From the opening parenthesis on. */
void fp_glsl_parse_function(glsl_parser *p, glsl_type type, glsl_word *name);
glsl_node *fp_glsl_call(glsl_parser *p, glsl_word *name, glsl_node *arguments);

/* statements.c. */
glsl_statement *fp_glsl_statement(glsl_parser *p, glsl_statement_kind kind);
/* Between braces, in the current scope. */
glsl_statement *fp_glsl_parse_block(glsl_parser *p);

/* expressions.c. */
glsl_node *fp_glsl_parse_expression(glsl_parser *p);
glsl_node *fp_glsl_parse_assignment(glsl_parser *p);

/* operators.c. Each checks its operands and makes a node. Operands are linked by `next`. */
glsl_node *fp_glsl_node(glsl_parser *p, glsl_node_kind kind, glsl_type type, glsl_node *operands);
glsl_node *fp_glsl_literal(glsl_parser *p, glsl_type type, fp_glsl_value each);
bool fp_glsl_converts(const glsl_parser *p, glsl_type from, glsl_type to);
/* Returns the node as it is if there is no implicit conversion. The result takes its place in a list. */
glsl_node *fp_glsl_convert(glsl_parser *p, glsl_node *node, glsl_type to);
void fp_glsl_check_condition(glsl_parser *p, const glsl_node *node);
glsl_node *fp_glsl_unary(glsl_parser *p, glsl_node_kind kind, int code, glsl_node *operand);
glsl_node *fp_glsl_binary(glsl_parser *p, int code, glsl_node *left, glsl_node *right);
glsl_node *fp_glsl_assign(glsl_parser *p, int code, glsl_node *left, glsl_node *right);
glsl_node *fp_glsl_select(glsl_parser *p, glsl_node *condition, glsl_node *yes, glsl_node *no);

/* access.c: variables and their parts. */
glsl_node *fp_glsl_reference(glsl_parser *p, glsl_variable *variable);
glsl_node *fp_glsl_index(glsl_parser *p, glsl_node *whole, glsl_node *index);
glsl_node *fp_glsl_field(glsl_parser *p, glsl_node *whole, const char *name);
glsl_node *fp_glsl_length(glsl_parser *p, glsl_node *array);
void fp_glsl_write_to(glsl_parser *p, const glsl_node *target, bool also_reads);

/* constructors.c. */
glsl_node *fp_glsl_construct(glsl_parser *p, glsl_type type, glsl_node *arguments);

/* built_in_functions.c and lookups.c. NULL if there is none of the name that takes the arguments. */
glsl_node *fp_glsl_call_built_in(glsl_parser *p, const char *name, glsl_node *arguments);
glsl_node *fp_glsl_call_lookup(glsl_parser *p, const char *name, glsl_node *arguments);

/* fold.c. Gives an operator or a constructor its value, if all its operands have one. Returns the node. */
glsl_node *fp_glsl_fold(glsl_parser *p, glsl_node *node);
/* Room for the node's value, or NULL if an operand has none. */
fp_glsl_value *fp_glsl_start_folding(glsl_parser *p, glsl_node *node);

#endif
