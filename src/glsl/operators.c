/* The types of operators' operands and results (GLSL 1.20, sections 4.1.10, 5.8 and 5.9). */
#include "glsl/parser.h"

/* The printer loops along a chain such as a + b + c, and recurses into all other operands. So those weigh
 * more. */
enum { NESTED_HEIGHT = MAX_CHAIN / (2 * MAX_NESTING) };

static glsl_node *make(glsl_parser *p, glsl_node_kind kind, int code, glsl_type type, glsl_node *operands)
{
    glsl_node *node = fp_glsl_keep(p->job, sizeof *node);
    *node = (glsl_node){.type = type, .kind = kind, .code = code, .sampler = -1, .operands = operands};
    for (glsl_node *operand = operands; operand; operand = operand->next) {
        const bool is_chained = kind == NODE_BINARY && operand == operands && operand->kind == NODE_BINARY &&
                                fp_glsl_precedence(operand->code) >= fp_glsl_precedence(code) &&
                                !is_aggregate(operand->type) && !is_aggregate(type);
        if (is_chained)
            operand->chained = node;
        const int height = operand->value && is_plain(operand->type)
                               ? 0
                               : operand->height + (is_chained ? 1 : NESTED_HEIGHT);
        if (height > MAX_CHAIN)
            FAIL(p, "the expression is too long or too deeply nested");
        if (height > node->height)
            node->height = height;
        node->has_effects |= operand->has_effects;
        if (operand->type.length == UNSIZED && kind != NODE_INDEX)
            FAIL(p, "an array without a size can only be indexed");
    }
    return node;
}

glsl_node *fp_glsl_node(glsl_parser *p, glsl_node_kind kind, glsl_type type, glsl_node *operands)
{
    return make(p, kind, 0, type, operands);
}

static glsl_node *pair(glsl_node *first, glsl_node *second)
{
    first->next = second;
    return first;
}

glsl_node *fp_glsl_literal(glsl_parser *p, glsl_type type, fp_glsl_value each)
{
    glsl_node *node = fp_glsl_node(p, NODE_LITERAL, type, NULL);
    fp_glsl_value *value = fp_glsl_start_folding(p, node);
    for (int i = 0; i < type.rows; i++)
        value[i] = each;
    return node;
}

bool fp_glsl_converts(const glsl_parser *p, glsl_type from, glsl_type to)
{
    return p->pp.version >= 120 && same_type(from, vector_type(FP_GLSL_INT, from.rows)) &&
           same_type(to, vector_type(FP_GLSL_FLOAT, from.rows));
}

glsl_node *fp_glsl_convert(glsl_parser *p, glsl_node *node, glsl_type to)
{
    if (!fp_glsl_converts(p, node->type, to))
        return node;
    glsl_node *next = node->next;
    return pair(fp_glsl_fold(p, fp_glsl_node(p, NODE_CONSTRUCT, to, pair(node, NULL))), next);
}

/* Converts a node from int to float, if the other operand is float. */
static glsl_node *promote(glsl_parser *p, glsl_node *node, const glsl_node *other)
{
    return other->type.base == FP_GLSL_FLOAT
               ? fp_glsl_convert(p, node, vector_type(FP_GLSL_FLOAT, node->type.rows))
               : node;
}

void fp_glsl_check_condition(glsl_parser *p, const glsl_node *node)
{
    if (!is_scalar_of(node->type, FP_GLSL_BOOL))
        FAIL(p, "a condition must be a `bool', not `%s'", NAME_OF(p, node->type));
}

glsl_node *fp_glsl_unary(glsl_parser *p, glsl_node_kind kind, int code, glsl_node *operand)
{
    if (code == '~')
        FAIL(p, "the operator `~' is reserved");
    if (code == '!' ? !is_scalar_of(operand->type, FP_GLSL_BOOL) : !is_numeric(operand->type))
        FAIL(p, "the operator `%s' cannot take `%s'", fp_glsl_spelling(code), NAME_OF(p, operand->type));
    glsl_node *node = make(p, kind, code, operand->type, operand);
    if (code != TOKEN_INCREMENT && code != TOKEN_DECREMENT)
        return fp_glsl_fold(p, node);
    fp_glsl_write_to(p, operand, true);
    node->has_effects = true;
    return node;
}

/* Returns false if the operands do not fit. */
static bool arithmetic_type(int code, glsl_type a, glsl_type b, glsl_type *result)
{
    if (!is_numeric(a) || !is_numeric(b) || a.base != b.base)
        return false;
    *result = is_scalar(a) ? b : a;
    if (is_scalar(a) || is_scalar(b))
        return true;
    if (code != '*' || (!is_matrix(a) && !is_matrix(b)))
        return same_type(a, b);
    *result = is_matrix(a) ? matrix_type(b.columns, a.rows) : vector_type(FP_GLSL_FLOAT, b.columns);
    return (is_matrix(a) ? a.columns : a.rows) == b.rows;
}

static bool binary_type(glsl_parser *p, int code, glsl_type a, glsl_type b, glsl_type *result)
{
    *result = vector_type(FP_GLSL_BOOL, 1);
    switch (code) {
    case '+':
    case '-':
    case '*':
    case '/': return arithmetic_type(code, a, b, result);
    case '<':
    case '>':
    case TOKEN_LESS_EQUAL:
    case TOKEN_GREATER_EQUAL: return same_type(a, b) && is_scalar(a) && is_numeric(a);
    case TOKEN_EQUAL:
    case TOKEN_NOT_EQUAL:
        if (a.length)
            fp_glsl_require_120(p, "comparing arrays");
        return same_type(a, b) && a.base != BASE_VOID && !fp_glsl_samplers(a);
    case TOKEN_AND:
    case TOKEN_OR:
    case TOKEN_XOR: return same_type(a, *result) && same_type(b, *result);
    default: FAIL(p, "the operator `%s' is reserved", fp_glsl_spelling(code));
    }
}

static _Noreturn void refuse_operands(glsl_parser *p, const char *name, const glsl_node *left,
                                      const glsl_node *right)
{
    FAIL(p, "the operator `%s' cannot take `%s' and `%s'", name, NAME_OF(p, left->type),
         NAME_OF(p, right->type));
}

static glsl_node *as_operand(glsl_node *node)
{
    if (node->kind == NODE_CALL && node->type.base == BASE_VOID)
        node->use->needs_value = true;
    return node;
}

glsl_node *fp_glsl_binary(glsl_parser *p, int code, glsl_node *left, glsl_node *right)
{
    glsl_type type = right->type;
    if (code != ',') {
        left = promote(p, left, right);
        right = promote(p, right, left);
        if (!binary_type(p, code, left->type, right->type, &type))
            refuse_operands(p, fp_glsl_spelling(code), left, right);
    }
    return fp_glsl_fold(p, make(p, NODE_BINARY, code, type, pair(as_operand(left), as_operand(right))));
}

glsl_node *fp_glsl_assign(glsl_parser *p, int code, glsl_node *left, glsl_node *right)
{
    fp_glsl_write_to(p, left, code != '=');
    right = promote(p, right, left);
    glsl_type type = right->type;
    if (code != '=' && !arithmetic_type("+-*/"[code - TOKEN_ADD_ASSIGN], left -> type, right -> type, &type))
        refuse_operands(p, fp_glsl_spelling(code), left, right);
    if (!same_type(type, left->type))
        FAIL(p, "a value of type `%s' cannot be assigned to a variable of type `%s'", NAME_OF(p, type),
             NAME_OF(p, left->type));
    glsl_node *node = make(p, NODE_ASSIGN, code, type, pair(left, right));
    node->has_effects = true;
    return node;
}

glsl_node *fp_glsl_select(glsl_parser *p, glsl_node *condition, glsl_node *yes, glsl_node *no)
{
    fp_glsl_check_condition(p, condition);
    yes = promote(p, yes, no);
    no = promote(p, no, yes);
    if (!same_type(yes->type, no->type) || fp_glsl_samplers(yes->type))
        refuse_operands(p, "?:", yes, no);
    if (yes->type.length)
        fp_glsl_require_120(p, "choosing between arrays");
    return fp_glsl_fold(
        p, fp_glsl_node(p, NODE_SELECT, yes->type, pair(condition, pair(as_operand(yes), as_operand(no)))));
}
