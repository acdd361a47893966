/* Checks constructors (GLSL 1.20, section 5.4). */
#include "glsl/parser.h"

static void check_plain(glsl_parser *p, glsl_type type, const glsl_node *arguments)
{
    const int wanted = fp_glsl_components(type);
    int given = 0;
    for (const glsl_node *argument = arguments; argument; argument = argument->next) {
        if (!is_plain(argument->type))
            FAIL(p, "`%s' cannot be made from `%s'", NAME_OF(p, type), NAME_OF(p, argument->type));
        if (given >= wanted)
            FAIL(p, "too many arguments for `%s'", NAME_OF(p, type));
        if (is_matrix(type) && is_matrix(argument->type)) {
            fp_glsl_require_120(p, "making a matrix from a matrix");
            if (arguments->next)
                FAIL(p, "a matrix must be the only argument of `%s'", NAME_OF(p, type));
            return;
        }
        given += fp_glsl_components(argument->type);
    }
    if (given < wanted && given != 1)
        FAIL(p, "too few components for `%s'", NAME_OF(p, type));
}

/* Converts the arguments, and returns the type with its size. */
static glsl_type check_aggregate(glsl_parser *p, glsl_type type, glsl_node **argument)
{
    int count = 0;
    for (const glsl_node *node = *argument; node; node = node->next)
        count++;
    if (type.length == UNSIZED && count) {
        fp_glsl_check_size(p, type, count);
        type.length = count;
    }
    if (count != (type.length ? type.length : type.structure->member_count))
        FAIL(p, "`%s' cannot be made from %d arguments", NAME_OF(p, type), count);
    for (int i = 0; *argument; i++, argument = &(*argument)->next) {
        const glsl_type wanted = type.length ? element_type(type) : type.structure->members[i].type;
        *argument = fp_glsl_convert(p, *argument, wanted);
        if (!same_type((*argument)->type, wanted))
            FAIL(p, "argument %d of `%s' is `%s', not `%s'", i + 1, NAME_OF(p, type),
                 NAME_OF(p, (*argument)->type), NAME_OF(p, wanted));
    }
    return type;
}

glsl_node *fp_glsl_construct(glsl_parser *p, glsl_type type, glsl_node *arguments)
{
    if (type.base == BASE_VOID || fp_glsl_samplers(type))
        FAIL(p, "`%s' has no constructor", NAME_OF(p, type));
    if (is_aggregate(type))
        type = check_aggregate(p, type, &arguments);
    else
        check_plain(p, type, arguments);
    return fp_glsl_fold(p, fp_glsl_node(p, NODE_CONSTRUCT, type, arguments));
}
