/* Parses expressions (GLSL 1.20, section 5.1). */
#include "glsl/parser.h"

#include <string.h>

static glsl_node *number(glsl_parser *p, const char *text)
{
    uint64_t integer;
    fp_glsl_value value;
    if (fp_glsl_read_integer(text, &integer)) {
        if (integer > UINT32_MAX)
            fp_glsl_warn(p->job, &p->at, "the integer `%s' is out of range", text);
        return fp_glsl_literal(p, vector_type(FP_GLSL_INT, 1),
                               (fp_glsl_value){.i = (int32_t)(uint32_t)integer});
    }
    if (!fp_glsl_read_float(text, &value.f))
        FAIL(p, "`%s' is not a number", text);
    if (p->pp.version < 120 && (text[strlen(text) - 1] | 0x20) == 'f')
        fp_glsl_warn(p->job, &p->at, "the suffix of `%s' is not in GLSL 1.10", text);
    return fp_glsl_literal(p, vector_type(FP_GLSL_FLOAT, 1), value);
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_NESTING deep */

/* Leaves p->at as it is. */
static glsl_node *parse_arguments(glsl_parser *p)
{
    const glsl_position at = p->at;
    glsl_node *first = NULL, **last = &first;
    fp_glsl_expect(p, '(');
    if (p->code == TOKEN_TYPE && p->token.word->type->base == BASE_VOID) {
        fp_glsl_advance(p);
    } else if (p->code != ')') {
        do {
            *last = fp_glsl_parse_assignment(p);
            last = &(*last)->next;
        } while (fp_glsl_accept(p, ','));
    }
    fp_glsl_expect(p, ')');
    p->at = at;
    return first;
}

static glsl_node *parse_name(glsl_parser *p)
{
    glsl_word *name = fp_glsl_expect_name(p);
    if (p->code == '(')
        return fp_glsl_call(p, name, parse_arguments(p));
    if (!name->meaning)
        FAIL(p, "`%s' undeclared", name->text);
    return fp_glsl_reference(p, name->meaning->variable);
}

static glsl_node *parse_primary(glsl_parser *p)
{
    if (p->has_constructor || fp_glsl_is_at_type(p)) {
        const glsl_type type = p->has_constructor ? p->constructor : fp_glsl_parse_type(p);
        p->has_constructor = false;
        return fp_glsl_construct(p, type, parse_arguments(p));
    }
    glsl_node *node;
    p->at = p->token.at;
    switch (p->code) {
    case TOKEN_NAME: return parse_name(p);
    case TOKEN_NUMBER: node = number(p, p->token.word->text); break;
    case TOKEN_TRUE:
    case TOKEN_FALSE:
        node = fp_glsl_literal(p, vector_type(FP_GLSL_BOOL, 1), (fp_glsl_value){.i = p->code == TOKEN_TRUE});
        break;
    case '(':
        fp_glsl_advance(p);
        node = fp_glsl_parse_expression(p);
        fp_glsl_expect(p, ')');
        return node;
    default: fp_glsl_unexpected(p, "an expression");
    }
    fp_glsl_advance(p);
    return node;
}

static glsl_node *parse_field(glsl_parser *p, glsl_node *whole)
{
    const char *name = fp_glsl_expect_name(p)->text;
    if (p->code != '(')
        return fp_glsl_field(p, whole, name);
    if (strcmp(name, "length") != 0 || parse_arguments(p))
        FAIL(p, "the only method is `length()'");
    return fp_glsl_length(p, whole);
}

static glsl_node *parse_postfix(glsl_parser *p)
{
    for (glsl_node *node = parse_primary(p);;) {
        const int code = p->code;
        const glsl_position at = p->token.at;
        if (fp_glsl_accept(p, '[')) {
            glsl_node *index = fp_glsl_parse_expression(p);
            fp_glsl_expect(p, ']');
            p->at = at;
            node = fp_glsl_index(p, node, index);
        } else if (fp_glsl_accept(p, '.')) {
            node = parse_field(p, node);
        } else if (fp_glsl_accept(p, TOKEN_INCREMENT) || fp_glsl_accept(p, TOKEN_DECREMENT)) {
            p->at = at;
            node = fp_glsl_unary(p, NODE_POSTFIX, code, node);
        } else {
            return node;
        }
    }
}

static glsl_node *parse_unary(glsl_parser *p)
{
    const int code = p->code;
    if (code != '+' && code != '-' && code != '!' && code != '~' && code != TOKEN_INCREMENT &&
        code != TOKEN_DECREMENT)
        return parse_postfix(p);
    const glsl_position at = p->token.at;
    fp_glsl_descend(p);
    fp_glsl_advance(p);
    glsl_node *operand = parse_unary(p);
    p->depth--;
    p->at = at;
    return fp_glsl_unary(p, NODE_PREFIX, code, operand);
}

static glsl_node *parse_binary(glsl_parser *p, int least)
{
    glsl_node *left = parse_unary(p);
    while (fp_glsl_precedence(p->code) >= least) {
        const int code = p->code;
        const glsl_position at = p->token.at;
        fp_glsl_descend(p);
        fp_glsl_advance(p);
        glsl_node *right = parse_binary(p, fp_glsl_precedence(code) + 1);
        p->depth--;
        p->at = at;
        left = fp_glsl_binary(p, code, left, right);
    }
    return left;
}

glsl_node *fp_glsl_parse_assignment(glsl_parser *p)
{
    fp_glsl_descend(p);
    glsl_node *node = parse_binary(p, 1);
    const int code = p->code;
    const glsl_position at = p->token.at;
    if (fp_glsl_accept(p, '?')) {
        glsl_node *yes = fp_glsl_parse_expression(p);
        fp_glsl_expect(p, ':');
        glsl_node *no = fp_glsl_parse_assignment(p);
        p->at = at;
        node = fp_glsl_select(p, node, yes, no);
    } else if (code == '=' || (code >= TOKEN_ADD_ASSIGN && code <= TOKEN_DIVIDE_ASSIGN)) {
        fp_glsl_advance(p);
        glsl_node *value = fp_glsl_parse_assignment(p);
        p->at = at;
        node = fp_glsl_assign(p, code, node, value);
    }
    p->depth--;
    return node;
}

glsl_node *fp_glsl_parse_expression(glsl_parser *p)
{
    glsl_node *node = fp_glsl_parse_assignment(p);
    while (fp_glsl_accept(p, ','))
        node = fp_glsl_binary(p, ',', node, fp_glsl_parse_assignment(p));
    return node;
}

/* NOLINTEND(misc-no-recursion) */
