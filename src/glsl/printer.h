/* Prints a linked stage in what GLSL 3.30 and WebGL2's GLSL ES 3.00 share. A sampler's value is an int there:
 * its place in the program's list. */
#ifndef FP_GLSL_PRINTER_H
#define FP_GLSL_PRINTER_H

#include "glsl/linker.h"

/* Text that goes out when it is complete. So a type or helper that it needs can go out before it. */
typedef struct glsl_part {
    fp_text text;
    struct glsl_part *outer;
    int outer_indent;
} glsl_part;

typedef struct glsl_printer {
    const glsl_program *program;
    int stage;
    uint32_t lowered_samplers;
    fp_text *out;
    glsl_part *part;
    int indent, helper_count;
    const glsl_symbol *function;
    uint8_t *printed;                                            /* for each symbol of a struct, PRINTED_* */
    uint8_t selectors[SAMPLER_KINDS], projectors[SAMPLER_KINDS]; /* printed, by form and by size */
    char name[HOST_NAME_SIZE];
} glsl_printer;

enum { PRINTED_TYPE = 1, PRINTED_ZERO = 2 };

/* How tightly an expression must bind. Binary operators are at twice their precedence. */
enum { BINDS_COMMA = 0, BINDS_ASSIGNMENT = 1, BINDS_PREFIX = 30, BINDS_POSTFIX = 32 };

/* print_text.c. The format knows %s and %d. A line is indented at its start. */
__attribute__((format(printf, 2, 3))) void fp_glsl_put(glsl_printer *p, const char *format, ...);
void fp_glsl_begin_part(glsl_printer *p, glsl_part *part);
void fp_glsl_end_part(glsl_printer *p);
void fp_glsl_put_constant(glsl_printer *p, glsl_type type, const fp_glsl_value *value);

/* print_types.c. Both names last until the next. */
const char *fp_glsl_variable_name(glsl_printer *p, const glsl_variable *variable);
const char *fp_glsl_member_name(glsl_printer *p, const glsl_struct *structure, int index);
void fp_glsl_need_struct(glsl_printer *p, const glsl_struct *structure);
/* Leaves p->name as it is, like those below. */
void fp_glsl_put_type(glsl_printer *p, glsl_type type);
void fp_glsl_put_declarator(glsl_printer *p, glsl_type type, const char *name);
/* For a type that is no array. */
void fp_glsl_put_zero(glsl_printer *p, glsl_type type);
/* A statement that zeroes `prefix` followed by `name`. */
void fp_glsl_put_zeroing(glsl_printer *p, glsl_type type, const char *prefix, const char *name);

/* print_expressions.c, print_lookups.c and print_statements.c. */
void fp_glsl_put_expression(glsl_printer *p, const glsl_node *node, int binds);
void fp_glsl_put_lookup(glsl_printer *p, const glsl_node *node);
void fp_glsl_put_function(glsl_printer *p, const glsl_symbol *symbol);

static inline const char *direction_of(const glsl_variable *parameter)
{
    return parameter->storage == STORAGE_OUT ? "out " : parameter->storage == STORAGE_INOUT ? "inout " : "";
}

static inline glsl_type result_type(const glsl_symbol *function)
{
    return function->returns_bool ? vector_type(FP_GLSL_BOOL, 1) : function->function->type;
}

#endif
