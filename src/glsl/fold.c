/* The values of operators and constructors on constants. Integers wrap, and one divided by zero is zero. */
#include "glsl/parser.h"

static bool has_constant_operands(const glsl_node *node)
{
    for (const glsl_node *operand = node->operands; operand; operand = operand->next)
        if (!operand->value)
            return false;
    return true;
}

fp_glsl_value *fp_glsl_start_folding(glsl_parser *p, glsl_node *node)
{
    if (!has_constant_operands(node))
        return NULL;
    fp_glsl_value *value = fp_glsl_keep(p->job, (size_t)fp_glsl_components(node->type) * sizeof *value);
    node->value = value;
    return value;
}

static double number_at(const glsl_node *node, int i)
{
    return node->type.base == FP_GLSL_FLOAT ? (double)node->value[i].f : (double)node->value[i].i;
}

static fp_glsl_value value_of(double number, int base)
{
    if (base == FP_GLSL_FLOAT)
        return (fp_glsl_value){.f = (float)number};
    if (base == FP_GLSL_BOOL)
        return (fp_glsl_value){.i = number != 0};
    return (fp_glsl_value){.i = number >= INT32_MAX  ? INT32_MAX
                                : number > INT32_MIN ? (int32_t)number
                                                     : INT32_MIN};
}

/* From one scalar or one matrix. */
static void fold_matrix(glsl_type type, const glsl_node *from, fp_glsl_value *value)
{
    const bool has_matrix = is_matrix(from->type);
    for (int column = 0; column < type.columns; column++)
        for (int row = 0; row < type.rows; row++, value++) {
            if (has_matrix && column < from->type.columns && row < from->type.rows)
                *value = from->value[column * from->type.rows + row];
            else if (column == row)
                value->f = has_matrix ? 1.0F : (float)number_at(from, 0);
        }
}

static void fold_constructor(const glsl_node *node, fp_glsl_value *value)
{
    const glsl_node *argument = node->operands;
    if (is_matrix(node->type) && !argument->next &&
        (is_matrix(argument->type) || is_scalar(argument->type))) {
        fold_matrix(node->type, argument, value);
        return;
    }
    const int wanted = fp_glsl_components(node->type);
    int filled = 0;
    for (; argument; argument = argument->next) {
        const int count = fp_glsl_components(argument->type);
        for (int i = 0; i < count && filled < wanted; i++)
            value[filled++] = is_aggregate(node->type) ? argument->value[i]
                                                       : value_of(number_at(argument, i), node->type.base);
    }
    while (filled < wanted)
        value[filled++] = value[0];
}

static fp_glsl_value arithmetic(int code, int base, fp_glsl_value a, fp_glsl_value b)
{
    if (base == FP_GLSL_FLOAT)
        return (fp_glsl_value){.f = code == '+'   ? a.f + b.f
                                    : code == '-' ? a.f - b.f
                                    : code == '*' ? a.f * b.f
                                                  : a.f / b.f};
    const int64_t x = a.i, y = b.i;
    if (code == '/')
        return (fp_glsl_value){.i = y ? (int32_t)(x / y) : 0};
    return (fp_glsl_value){.i = (int32_t)(code == '+' ? x + y : code == '-' ? x - y : x * y)};
}

/* A vector on the left is a matrix of one row. */
static void fold_product(const glsl_node *a, const glsl_node *b, fp_glsl_value *value)
{
    const int rows = is_matrix(a->type) ? a->type.rows : 1, inner = b->type.rows;
    for (int column = 0; column < b->type.columns; column++)
        for (int row = 0; row < rows; row++)
            for (int k = 0; k < inner; k++)
                value[column * rows + row].f += a->value[k * rows + row].f * b->value[column * inner + k].f;
}

static void fold_arithmetic(const glsl_node *node, fp_glsl_value *value)
{
    const glsl_node *a = node->operands, *b = a->next;
    const bool a_repeats = is_scalar(a->type), b_repeats = is_scalar(b->type);
    if (node->code == '*' && !a_repeats && !b_repeats && (is_matrix(a->type) || is_matrix(b->type))) {
        fold_product(a, b, value);
        return;
    }
    for (int i = 0; i < fp_glsl_components(node->type); i++)
        value[i] =
            arithmetic(node->code, node->type.base, a->value[a_repeats ? 0 : i], b->value[b_repeats ? 0 : i]);
}

static bool compare(glsl_parser *p, int code, const glsl_node *a, const glsl_node *b)
{
    switch (code) {
    case '<': return number_at(a, 0) < number_at(b, 0);
    case '>': return number_at(a, 0) > number_at(b, 0);
    case TOKEN_LESS_EQUAL: return number_at(a, 0) <= number_at(b, 0);
    case TOKEN_GREATER_EQUAL: return number_at(a, 0) >= number_at(b, 0);
    case TOKEN_AND: return a->value->i && b->value->i;
    case TOKEN_OR: return a->value->i || b->value->i;
    default:
        fp_glsl_spend(p->job, (size_t)fp_glsl_components(a->type) * sizeof *a->value);
        return fp_glsl_equal_values(a->type, a->value, b->value) == (code == TOKEN_EQUAL);
    }
}

static void fold_prefix(const glsl_node *node, fp_glsl_value *value)
{
    const int base = node->type.base, sign = node->code == '-' ? -1 : 1;
    for (int i = 0; i < fp_glsl_components(node->type); i++) {
        const fp_glsl_value operand = node->operands->value[i];
        value[i] = node->code == '!' ? (fp_glsl_value){.i = !operand.i}
                                     : arithmetic('*', base, operand, value_of(sign, base));
    }
}

glsl_node *fp_glsl_fold(glsl_parser *p, glsl_node *node)
{
    const glsl_node *first = node->operands;
    if (node->kind == NODE_SELECT && first->value)
        node->value = first->value->i ? first->next->value : first->next->next->value;
    if (node->kind == NODE_SELECT || !has_constant_operands(node))
        return node;
    if (node->kind == NODE_CONSTRUCT)
        fold_constructor(node, fp_glsl_start_folding(p, node));
    else if (node->kind == NODE_PREFIX)
        fold_prefix(node, fp_glsl_start_folding(p, node));
    else if (node->code == ',')
        node->value = first->next->value;
    else if (node->type.base == FP_GLSL_BOOL)
        fp_glsl_start_folding(p, node)->i = compare(p, node->code, first, first->next);
    else
        fold_arithmetic(node, fp_glsl_start_folding(p, node));
    return node;
}
