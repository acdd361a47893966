/* Prints statements and functions. */
#include "glsl/printer.h"

static void put_local(glsl_printer *p, glsl_type type, const char *name, const glsl_node *initializer)
{
    fp_glsl_put_declarator(p, type, name);
    if (!initializer && type.length) {
        fp_glsl_put(p, ";\n");
        fp_glsl_put_zeroing(p, type, "", name);
        return;
    }
    fp_glsl_put(p, " = ");
    if (initializer)
        fp_glsl_put_expression(p, initializer, BINDS_ASSIGNMENT);
    else
        fp_glsl_put_zero(p, type);
    fp_glsl_put(p, ";\n");
}

static void put_declaration(glsl_printer *p, const glsl_variable *variable)
{
    glsl_type type = variable->type;
    if (variable->storage == STORAGE_CONST && !is_aggregate(type))
        return;
    if (variable->storage == STORAGE_CONST)
        fp_glsl_put(p, "const ");
    if (type.length == UNSIZED)
        type.length = variable->reach ? variable->reach : 1;
    put_local(p, type, fp_glsl_variable_name(p, variable), variable->initializer);
}

static void put_between(glsl_printer *p, const char *before, const glsl_node *node, const char *after)
{
    fp_glsl_put(p, "%s", before);
    if (node)
        fp_glsl_put_expression(p, node, BINDS_COMMA);
    fp_glsl_put(p, "%s", after);
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_NESTING deep */

static void put_statements(glsl_printer *p, const glsl_statement *statement);

/* What lies between braces, and the closing one. */
static void put_body(glsl_printer *p, const glsl_statement *list)
{
    p->indent++;
    put_statements(p, list);
    p->indent--;
    fp_glsl_put(p, "}");
}

static void put_if(glsl_printer *p, const glsl_statement *statement)
{
    for (;;) {
        put_between(p, "if (", statement->expression, ") {\n");
        put_body(p, statement->body);
        statement = statement->otherwise;
        if (!statement)
            return;
        fp_glsl_put(p, " else ");
        if (statement->kind != STATEMENT_IF || statement->next)
            break;
    }
    fp_glsl_put(p, "{\n");
    put_body(p, statement);
}

static void put_statements(glsl_printer *p, const glsl_statement *statement)
{
    for (; statement; statement = statement->next) {
        switch (statement->kind) {
        case STATEMENT_DECLARATION: put_declaration(p, statement->variable); continue;
        case STATEMENT_EXPRESSION: put_between(p, "", statement->expression, ";"); break;
        case STATEMENT_JUMP: fp_glsl_put(p, "%s;", fp_glsl_spelling(statement->jump)); break;
        case STATEMENT_RETURN:
            put_between(p, p->function->returns_bool ? "return true" : "return ", statement->expression, ";");
            break;
        case STATEMENT_IF: put_if(p, statement); break;
        case STATEMENT_BLOCK:
            fp_glsl_put(p, "{\n");
            put_body(p, statement->body);
            break;
        case STATEMENT_LOOP:
            put_between(p, "for (; ", statement->expression, "; ");
            put_between(p, "", statement->step, ") {\n");
            put_body(p, statement->body);
            break;
        case STATEMENT_DO:
            fp_glsl_put(p, "do {\n");
            put_body(p, statement->body);
            put_between(p, " while (", statement->expression, ");");
            break;
        }
        fp_glsl_put(p, "\n");
    }
}

/* NOLINTEND(misc-no-recursion) */

static bool ends_in_return(const glsl_statement *list)
{
    while (list && list->next)
        list = list->next;
    return list && list->kind == STATEMENT_RETURN;
}

void fp_glsl_put_function(glsl_printer *p, const glsl_symbol *symbol)
{
    const glsl_function *function = symbol->function;
    const glsl_type type = result_type(symbol);
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    p->function = symbol;
    fp_glsl_put_type(p, type);
    fp_glsl_put(p, " %s(", symbol->host_name);
    for (const glsl_variable *parameter = function->parameters; parameter; parameter = parameter->next) {
        fp_glsl_put(p, "%s%s", parameter == function->parameters ? "" : ", ", direction_of(parameter));
        fp_glsl_put_declarator(p, parameter->type, fp_glsl_variable_name(p, parameter));
    }
    fp_glsl_put(p, ") {\n");
    p->indent = 1;
    for (const glsl_variable *parameter = function->parameters; parameter; parameter = parameter->next)
        if (parameter->storage == STORAGE_OUT)
            fp_glsl_put_zeroing(p, parameter->type, "", fp_glsl_variable_name(p, parameter));
    put_statements(p, function->body->body);
    if (type.base != BASE_VOID && !ends_in_return(function->body->body)) {
        put_local(p, type, "fp_result", NULL);
        fp_glsl_put(p, "return fp_result;\n");
    }
    p->indent = 0;
    fp_glsl_put(p, "}\n");
    fp_glsl_end_part(p);
}
