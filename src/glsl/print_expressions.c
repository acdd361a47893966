/* Prints expressions. Helpers stay out of line, so that the frames of the recursion are small. */
#include "glsl/printer.h"
#include "util/macros.h"

/* WebGL forbids arrays and structs as operands of ?: and the comma. So fp_putN stores one in a global and
 * returns a bool, and fp_getN takes that bool and returns the global. Each place has its own N, which this
 * returns. */
static FP_NOINLINE int define_carrier(glsl_printer *p, glsl_type type)
{
    const int n = p->helper_count++;
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    fp_glsl_put_type(p, type);
    fp_glsl_put(p, " fp_held%d;\nbool fp_put%d(", n, n);
    fp_glsl_put_type(p, type);
    fp_glsl_put(p, " fp_v) { fp_held%d = fp_v; return true; }\n", n);
    fp_glsl_put_type(p, type);
    fp_glsl_put(p, " fp_get%d(bool fp_b) { return fp_held%d; }\n", n, n);
    fp_glsl_end_part(p);
    return n;
}

/* ES has no conversion on the way out of an `out` parameter, so a function in between does it. */
static int define_adapter(glsl_printer *p, const glsl_symbol *callee, const glsl_node *arguments)
{
    const int n = p->helper_count++;
    const glsl_type type = result_type(callee);
    const glsl_variable *const parameters = callee->function->parameters;
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    fp_glsl_put_type(p, type);
    fp_glsl_put(p, " fp_call%d(", n);
    const glsl_node *argument = arguments;
    for (const glsl_variable *v = parameters; v; v = v->next, argument = argument->next) {
        fp_glsl_put(p, "%s", direction_of(v));
        fp_glsl_put_type(p, argument->type);
        fp_glsl_put(p, " fp_a%d%s", v->id, v->next ? ", " : ") {\n");
    }
    p->indent = 1;
    for (const glsl_variable *v = parameters; v; v = v->next)
        if (v->storage == STORAGE_OUT) {
            fp_glsl_put_type(p, v->type);
            fp_glsl_put(p, " fp_o%d;\n", v->id);
        }
    if (type.base != BASE_VOID) {
        fp_glsl_put_type(p, type);
        fp_glsl_put(p, " fp_result = ");
    }
    fp_glsl_put(p, "%s(", callee->host_name);
    for (const glsl_variable *v = parameters; v; v = v->next)
        fp_glsl_put(p, "fp_%s%d%s", v->storage == STORAGE_OUT ? "o" : "a", v->id, v->next ? ", " : ");\n");
    argument = arguments;
    for (const glsl_variable *v = parameters; v; v = v->next, argument = argument->next)
        if (v->storage == STORAGE_OUT)
            fp_glsl_put(p, "fp_a%d = %s(fp_o%d);\n", v->id,
                        is_plain(v->type) ? fp_glsl_basic_of(argument->type)->name : "", v->id);
    fp_glsl_put(p, "return%s;\n}\n", type.base != BASE_VOID ? " fp_result" : "");
    fp_glsl_end_part(p);
    return n;
}

static FP_NOINLINE void put_callee(glsl_printer *p, const glsl_node *call)
{
    const glsl_symbol *callee = symbol_of(p->program, call->use->function);
    bool converts = false;
    const glsl_node *argument = call->operands;
    for (const glsl_variable *parameter = callee->function->parameters; parameter;
         parameter = parameter->next, argument = argument->next)
        converts |= parameter->type.base != argument->type.base;
    if (converts)
        fp_glsl_put(p, "fp_call%d", define_adapter(p, callee, call->operands));
    else
        fp_glsl_put(p, "%s", callee->host_name);
}

/* Constant arrays and structs are printed as they were written, which keeps the text as short as the source.
 */
static bool is_folded(const glsl_node *node)
{
    return node->value && is_plain(node->type);
}

static int binding_of(const glsl_node *node)
{
    if (is_folded(node))
        return is_scalar(node->type) && node->value->i < 0 ? BINDS_PREFIX : BINDS_POSTFIX;
    switch (node->kind) {
    case NODE_PREFIX: return BINDS_PREFIX;
    case NODE_BINARY: return is_aggregate(node->type) ? BINDS_POSTFIX : 2 * fp_glsl_precedence(node->code);
    case NODE_SELECT: return is_aggregate(node->type) ? BINDS_POSTFIX : BINDS_ASSIGNMENT;
    case NODE_ASSIGN: return BINDS_ASSIGNMENT;
    default: return BINDS_POSTFIX;
    }
}

/* NOLINTBEGIN(misc-no-recursion): a node's height limits it */

static void put_arguments(glsl_printer *p, const glsl_node *argument)
{
    fp_glsl_put(p, "(");
    for (; argument; argument = argument->next) {
        fp_glsl_put_expression(p, argument, BINDS_ASSIGNMENT);
        if (argument->next)
            fp_glsl_put(p, ", ");
    }
    fp_glsl_put(p, ")");
}

static void put_carried(glsl_printer *p, const glsl_node *node, int carrier)
{
    fp_glsl_put(p, "fp_put%d(", carrier);
    fp_glsl_put_expression(p, node, BINDS_ASSIGNMENT);
    fp_glsl_put(p, ")");
}

static void put_left_operand(glsl_printer *p, const glsl_node *node)
{
    const glsl_node *left = node->operands;
    if (node->code == ',' && is_aggregate(left->type))
        put_carried(p, left, define_carrier(p, left->type));
    else
        fp_glsl_put_expression(p, left, 2 * fp_glsl_precedence(node->code));
}

static FP_NOINLINE void put_chain(glsl_printer *p, const glsl_node *last)
{
    const glsl_node *node = last;
    while (node->operands->chained && !node->operands->value)
        node = node->operands;
    put_left_operand(p, node);
    for (;; node = node->chained) {
        fp_glsl_put(p, node->code == ',' ? "%s " : " %s ", fp_glsl_spelling(node->code));
        fp_glsl_put_expression(p, node->operands->next, 2 * fp_glsl_precedence(node->code) + 1);
        if (node == last)
            return;
    }
}

/* A ?: or a comma that gives an array or a struct. */
static FP_NOINLINE void put_aggregate_choice(glsl_printer *p, const glsl_node *node)
{
    const glsl_node *first = node->operands, *second = first->next;
    if (node->value) {
        fp_glsl_put_expression(p, node->kind == NODE_SELECT && !first->value->i ? second->next : second,
                               BINDS_POSTFIX);
        return;
    }
    const int carrier = define_carrier(p, node->type);
    fp_glsl_put(p, "fp_get%d((", carrier);
    if (node->kind == NODE_SELECT) {
        fp_glsl_put_expression(p, first, BINDS_ASSIGNMENT + 1);
        fp_glsl_put(p, " ? ");
        put_carried(p, second, carrier);
        fp_glsl_put(p, " : ");
        put_carried(p, second->next, carrier);
    } else {
        put_left_operand(p, node);
        fp_glsl_put(p, ", ");
        put_carried(p, second, carrier);
    }
    fp_glsl_put(p, "))");
}

static FP_NOINLINE void put_select(glsl_printer *p, const glsl_node *condition)
{
    fp_glsl_put_expression(p, condition, BINDS_ASSIGNMENT + 1);
    fp_glsl_put(p, " ? ");
    fp_glsl_put_expression(p, condition->next, BINDS_ASSIGNMENT + 1);
    fp_glsl_put(p, " : ");
    fp_glsl_put_expression(p, condition->next->next, BINDS_ASSIGNMENT + 1);
}

static FP_NOINLINE void put_postfix(glsl_printer *p, const glsl_node *node)
{
    static const char letters[4][2] = {"x", "y", "z", "w"};
    const glsl_node *whole = node->operands;
    fp_glsl_put_expression(p, whole, BINDS_POSTFIX);
    if (node->kind == NODE_INDEX) {
        fp_glsl_put(p, "[");
        fp_glsl_put_expression(p, whole->next, BINDS_ASSIGNMENT);
        fp_glsl_put(p, "]");
    } else if (node->kind == NODE_MEMBER) {
        fp_glsl_put(p, ".%s", fp_glsl_member_name(p, whole->type.structure, node->code));
    } else if (node->kind == NODE_SWIZZLE) {
        for (int i = 0; i < node->type.rows; i++)
            fp_glsl_put(p, i ? "%s" : ".%s", letters[node->code >> 2 * i & 3]);
    } else {
        fp_glsl_put(p, "%s", fp_glsl_spelling(node->code));
    }
}

static void put_operation(glsl_printer *p, const glsl_node *node)
{
    switch (node->kind) {
    case NODE_VARIABLE: fp_glsl_put(p, "%s", fp_glsl_variable_name(p, node->variable)); break;
    case NODE_PREFIX:
        fp_glsl_put(p, "%s", fp_glsl_spelling(node->code));
        fp_glsl_put_expression(p, node->operands, BINDS_POSTFIX);
        break;
    case NODE_BINARY:
    case NODE_SELECT:
        if (is_aggregate(node->type))
            put_aggregate_choice(p, node);
        else if (node->kind == NODE_BINARY)
            put_chain(p, node);
        else
            put_select(p, node->operands);
        break;
    case NODE_ASSIGN:
        fp_glsl_put_expression(p, node->operands, BINDS_POSTFIX);
        fp_glsl_put(p, " %s ", fp_glsl_spelling(node->code));
        fp_glsl_put_expression(p, node->operands->next, BINDS_ASSIGNMENT);
        break;
    case NODE_CONSTRUCT:
        fp_glsl_put_type(p, node->type);
        put_arguments(p, node->operands);
        break;
    case NODE_CALL:
        put_callee(p, node);
        put_arguments(p, node->operands);
        break;
    case NODE_BUILT_IN:
        fp_glsl_put(p, "%s", node->built_in);
        put_arguments(p, node->operands);
        break;
    case NODE_LOOKUP: fp_glsl_put_lookup(p, node); break;
    default: put_postfix(p, node);
    }
}

void fp_glsl_put_expression(glsl_printer *p, const glsl_node *node, int binds)
{
    const bool is_enclosed = binding_of(node) < binds;
    if (is_enclosed)
        fp_glsl_put(p, "(");
    if (is_folded(node))
        fp_glsl_put_constant(p, node->type, node->value);
    else
        put_operation(p, node);
    if (is_enclosed)
        fp_glsl_put(p, ")");
}

/* NOLINTEND(misc-no-recursion) */
