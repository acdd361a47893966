/* Parses and checks statements (GLSL 1.20, chapter 6). A statement in the source becomes a list of any
 * length, even none. */
#include "glsl/parser.h"

#include <string.h>

glsl_statement *fp_glsl_statement(glsl_parser *p, glsl_statement_kind kind)
{
    glsl_statement *statement = fp_glsl_keep(p->job, sizeof *statement);
    statement->kind = kind;
    return statement;
}

/* Returns the new end of the list. */
static glsl_statement **append(glsl_statement **last, glsl_statement *list)
{
    for (*last = list; *last;)
        last = &(*last)->next;
    return last;
}

static glsl_node *parse_condition(glsl_parser *p)
{
    const glsl_position at = p->token.at;
    glsl_node *condition = fp_glsl_parse_expression(p);
    p->at = at;
    fp_glsl_check_condition(p, condition);
    return condition;
}

static bool assigns_output(const glsl_parser *p, const glsl_node *node)
{
    const glsl_variable *target = node->kind == NODE_ASSIGN ? node->operands->variable : NULL;
    return target && target->role != ROLE_OWN && !p->branches && !strcmp(p->function->name, "main");
}

/* A declaration or an expression, with its semicolon. */
static glsl_statement *parse_simple(glsl_parser *p)
{
    if (fp_glsl_accept(p, ';'))
        return NULL;
    if (fp_glsl_is_at_declaration(p)) {
        glsl_statement *declarations = fp_glsl_parse_declaration(p);
        if (!p->has_constructor)
            return declarations;
    }
    const glsl_use *earlier = p->uses;
    const glsl_node *expression = fp_glsl_parse_expression(p);
    fp_glsl_expect(p, ';');
    if (!expression->has_effects)
        return NULL;
    if (assigns_output(p, expression))
        for (glsl_use *use = p->uses; use != earlier; use = use->next)
            use->reaches_output = true;
    glsl_statement *statement = fp_glsl_statement(p, STATEMENT_EXPRESSION);
    statement->expression = expression;
    return statement;
}

static glsl_statement *parse_return(glsl_parser *p)
{
    glsl_statement *statement = fp_glsl_statement(p, STATEMENT_RETURN);
    const glsl_position at = p->at;
    const glsl_function *function = p->function;
    const glsl_node *value = p->code == ';' ? NULL : fp_glsl_parse_expression(p);
    p->at = at;
    if (function->type.base == BASE_VOID ? value != NULL : !value || !same_type(value->type, function->type))
        FAIL(p, "`return' with %s, in function `%s' returning `%s'",
             value ? fp_glsl_format(p->job, "type `%s'", NAME_OF(p, value->type)) : "no value",
             function->name, NAME_OF(p, function->type));
    statement->expression = value;
    p->has_return = true;
    fp_glsl_expect(p, ';');
    return statement;
}

static glsl_statement *jump(glsl_parser *p, int code)
{
    if (code == TOKEN_DISCARD && p->stage != FP_GLSL_FRAGMENT)
        FAIL(p, "`discard' may only appear in a fragment shader");
    if (code == TOKEN_DISCARD)
        fp_glsl_add_use(p, USE_DISCARD);
    else if (!p->loops)
        FAIL(p, "`%s' may only appear in a loop", fp_glsl_spelling(code));
    glsl_statement *statement = fp_glsl_statement(p, STATEMENT_JUMP);
    statement->jump = code;
    return statement;
}

/* A condition that declares a variable becomes the start of the body. Returns where the rest goes. */
static glsl_statement **parse_loop_condition(glsl_parser *p, glsl_statement *loop)
{
    glsl_statement *declaration = fp_glsl_parse_condition_variable(p);
    if (!declaration) {
        loop->expression = parse_condition(p);
        return &loop->body;
    }
    glsl_node *condition = fp_glsl_reference(p, p->meanings->variable);
    fp_glsl_check_condition(p, condition);
    glsl_statement *test = fp_glsl_statement(p, STATEMENT_IF);
    test->expression = fp_glsl_unary(p, NODE_PREFIX, '!', condition);
    test->body = jump(p, TOKEN_BREAK);
    declaration->next = test;
    return append(&loop->body, declaration);
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_NESTING deep */

static glsl_statement *parse_statement(glsl_parser *p);

/* In the current scope. */
static glsl_statement *parse_body(glsl_parser *p)
{
    p->branches++;
    glsl_statement *list = p->code == '{' ? fp_glsl_parse_block(p)->body : parse_statement(p);
    p->branches--;
    return list;
}

/* A branch that can never run is checked and then dropped, so that it makes nothing active. */
static glsl_statement *parse_branch(glsl_parser *p, bool can_run)
{
    glsl_use *earlier = p->uses;
    p->scope++;
    glsl_statement *list = parse_body(p);
    fp_glsl_close_scope(p);
    if (can_run)
        return list;
    p->uses = earlier;
    return NULL;
}

/* A chain of else-ifs does not count as nesting. */
static glsl_statement *parse_if(glsl_parser *p)
{
    glsl_statement *first = NULL, **last = &first;
    int count = 0;
    bool is_decided = false;
    do {
        if (++count > MAX_CHAIN)
            FAIL(p, "an `if' has more than %d branches", MAX_CHAIN);
        glsl_statement *statement = *last = fp_glsl_statement(p, STATEMENT_IF);
        fp_glsl_expect(p, '(');
        statement->expression = parse_condition(p);
        fp_glsl_expect(p, ')');
        const fp_glsl_value *constant = statement->expression->value;
        statement->body = parse_branch(p, !is_decided && (!constant || constant->i));
        is_decided |= constant && constant->i;
        if (!fp_glsl_accept(p, TOKEN_ELSE))
            return first;
        last = &statement->otherwise;
    } while (fp_glsl_accept(p, TOKEN_IF));
    *last = parse_branch(p, !is_decided);
    return first;
}

static glsl_statement *parse_loop(glsl_parser *p, bool is_for)
{
    glsl_statement *loop = fp_glsl_statement(p, STATEMENT_LOOP), **body = &loop->body;
    p->scope++;
    p->loops++;
    fp_glsl_expect(p, '(');
    glsl_statement *start = is_for ? parse_simple(p) : NULL;
    if (!is_for || p->code != ';')
        body = parse_loop_condition(p, loop);
    if (is_for) {
        fp_glsl_expect(p, ';');
        loop->step = p->code == ')' ? NULL : fp_glsl_parse_expression(p);
    }
    fp_glsl_expect(p, ')');
    *body = parse_body(p);
    p->loops--;
    fp_glsl_close_scope(p);
    if (!start)
        return loop;
    glsl_statement *block = fp_glsl_statement(p, STATEMENT_BLOCK);
    append(append(&block->body, start), loop);
    return block;
}

static glsl_statement *parse_do(glsl_parser *p)
{
    glsl_statement *loop = fp_glsl_statement(p, STATEMENT_DO);
    p->loops++;
    loop->body = parse_branch(p, true);
    p->loops--;
    fp_glsl_expect(p, TOKEN_WHILE);
    fp_glsl_expect(p, '(');
    loop->expression = parse_condition(p);
    fp_glsl_expect(p, ')');
    fp_glsl_expect(p, ';');
    return loop;
}

static glsl_statement *parse_statement(glsl_parser *p)
{
    fp_glsl_descend(p);
    glsl_statement *list;
    const int code = p->code;
    p->at = p->token.at;
    if (code == '{') {
        p->scope++;
        list = fp_glsl_parse_block(p);
        fp_glsl_close_scope(p);
    } else if (fp_glsl_accept(p, TOKEN_IF)) {
        list = parse_if(p);
    } else if (fp_glsl_accept(p, TOKEN_FOR) || fp_glsl_accept(p, TOKEN_WHILE)) {
        list = parse_loop(p, code == TOKEN_FOR);
    } else if (fp_glsl_accept(p, TOKEN_DO)) {
        list = parse_do(p);
    } else if (fp_glsl_accept(p, TOKEN_RETURN)) {
        list = parse_return(p);
    } else if (code == TOKEN_BREAK || code == TOKEN_CONTINUE || code == TOKEN_DISCARD) {
        list = jump(p, code);
        fp_glsl_advance(p);
        fp_glsl_expect(p, ';');
    } else {
        list = parse_simple(p);
    }
    p->depth--;
    return list;
}

glsl_statement *fp_glsl_parse_block(glsl_parser *p)
{
    glsl_statement *block = fp_glsl_statement(p, STATEMENT_BLOCK);
    fp_glsl_expect(p, '{');
    for (glsl_statement **last = &block->body; !fp_glsl_accept(p, '}');)
        last = append(last, parse_statement(p));
    return block;
}

/* NOLINTEND(misc-no-recursion) */
