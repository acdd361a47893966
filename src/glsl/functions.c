/* Declares, defines and calls a shader's own functions (GLSL 1.20, section 6.1). */
#include "glsl/parser.h"

#include <string.h>

static glsl_storage parse_direction(glsl_parser *p)
{
    if (fp_glsl_accept(p, TOKEN_OUT))
        return STORAGE_OUT;
    if (fp_glsl_accept(p, TOKEN_INOUT))
        return STORAGE_INOUT;
    fp_glsl_accept(p, TOKEN_IN);
    return STORAGE_PLAIN;
}

/* NULL for "(void)". */
static glsl_variable *parse_parameter(glsl_parser *p, bool is_first)
{
    const bool is_const = fp_glsl_accept(p, TOKEN_CONST);
    const glsl_storage storage = parse_direction(p);
    glsl_type type = fp_glsl_parse_type(p);
    if (type.base == BASE_VOID && is_first && p->code == ')')
        return NULL;
    glsl_word *name = p->code == TOKEN_NAME ? fp_glsl_expect_name(p) : NULL;
    type = fp_glsl_parse_array(p, type);
    if (type.base == BASE_VOID || type.length == UNSIZED)
        FAIL(p, "a parameter cannot be of type `%s'", NAME_OF(p, type));
    if (storage != STORAGE_PLAIN && (is_const || fp_glsl_samplers(type)))
        FAIL(p, "an `out' or `inout' parameter cannot be const or hold a sampler");
    if (storage != STORAGE_PLAIN && type.length)
        fp_glsl_require_120(p, "an array as an `out' or `inout' parameter");
    glsl_variable *parameter = fp_glsl_new_variable(p, name ? name->text : "", type, false);
    parameter->storage = storage;
    parameter->is_read_only = is_const;
    if (name)
        fp_glsl_declare(p, name)->variable = parameter;
    return parameter;
}

static glsl_variable *parse_parameters(glsl_parser *p)
{
    glsl_variable *first = NULL, **last = &first;
    fp_glsl_expect(p, '(');
    for (int count = 0; p->code != ')'; count++) {
        if (count)
            fp_glsl_expect(p, ',');
        if (count == MAX_LIST)
            FAIL(p, "a function has more than %d parameters", MAX_LIST);
        *last = parse_parameter(p, !count);
        if (*last)
            last = &(*last)->next;
    }
    fp_glsl_advance(p);
    return first;
}

/* Each step over a parameter counts as work, since overloads make it quadratic. */
static bool same_parameters(glsl_parser *p, const glsl_variable *a, const glsl_variable *b)
{
    for (; a && b && same_type(a->type, b->type); a = a->next, b = b->next)
        fp_glsl_spend(p->job, 4);
    return !a && !b;
}

static glsl_function *declare_function(glsl_parser *p, glsl_type type, glsl_word *name,
                                       glsl_variable *parameters)
{
    int count = 0;
    glsl_function *function = name->functions;
    for (; function && !same_parameters(p, function->parameters, parameters);
         function = function->next_overload)
        if (++count == MAX_LIST)
            FAIL(p, "more than %d functions are named `%s'", MAX_LIST, name->text);
    if (!function) {
        function = fp_glsl_keep(p->job, sizeof *function);
        *function = (glsl_function){.origin = new_origin(p),
                                    .name = name->text,
                                    .type = type,
                                    .parameters = parameters,
                                    .next_overload = name->functions};
        *p->last_function = name->functions = function;
        p->last_function = &function->next;
    }
    if (!same_type(function->type, type))
        FAIL(p, "the return type of `%s' differs from its prototype's", name->text);
    for (const glsl_variable *a = function->parameters, *b = parameters; a && b; a = a->next, b = b->next)
        if (a->storage != b->storage || a->is_read_only != b->is_read_only)
            FAIL(p, "the qualifiers of `%s' differ from its prototype's", name->text);
    return function;
}

static void parse_body(glsl_parser *p, glsl_function *function, glsl_variable *parameters)
{
    const glsl_position at = p->at;
    if (p->function)
        FAIL(p, "function `%s' is defined inside another", function->name);
    if (function->body)
        FAIL(p, "function `%s' redefined", function->name);
    for (const glsl_variable *parameter = parameters; parameter; parameter = parameter->next)
        if (!parameter->name[0])
            FAIL(p, "a parameter of `%s' has no name", function->name);
    function->parameters = parameters;
    p->function = function;
    p->has_return = false;
    p->uses = NULL;
    function->body = fp_glsl_parse_block(p);
    function->uses = p->uses;
    p->function = NULL;
    if (function->type.base != BASE_VOID && !p->has_return)
        fp_glsl_fail(p->job, &at, "function `%s' has no return statement", function->name);
}

void fp_glsl_parse_function(glsl_parser *p, glsl_type type, glsl_word *name)
{
    const glsl_position at = p->at;
    const glsl_meaning *other = name->meaning;
    fp_glsl_check_own_name(p, name);
    if (p->scope && p->pp.version > 110)
        FAIL(p, "function `%s' is declared inside another", name->text);
    if (other && other->scope == p->scope && (other->structure || p->pp.version > 110))
        FAIL(p, "`%s' redeclared", name->text);
    if (type.length == UNSIZED || fp_glsl_samplers(type))
        FAIL(p, "function `%s' cannot return `%s'", name->text, NAME_OF(p, type));
    p->scope++;
    glsl_variable *parameters = parse_parameters(p);
    p->at = at;
    if (!strcmp(name->text, "main") && (parameters || type.base != BASE_VOID))
        FAIL(p, "main must take no parameters and return void");
    glsl_function *function = declare_function(p, type, name, parameters);
    if (p->code == '{')
        parse_body(p, function, parameters);
    else
        fp_glsl_expect(p, ';');
    fp_glsl_close_scope(p);
}

enum { NO_MATCH, CONVERTED, EXACT };

static int match(glsl_parser *p, const glsl_variable *parameter, const glsl_node *argument)
{
    int result = EXACT;
    fp_glsl_spend(p->job, 4);
    for (; parameter && argument; parameter = parameter->next, argument = argument->next) {
        fp_glsl_spend(p->job, 4);
        if (same_type(parameter->type, argument->type))
            continue;
        if ((parameter->storage != STORAGE_OUT && !fp_glsl_converts(p, argument->type, parameter->type)) ||
            (parameter->storage != STORAGE_PLAIN && !fp_glsl_converts(p, parameter->type, argument->type)))
            return NO_MATCH;
        result = CONVERTED;
    }
    return parameter || argument ? NO_MATCH : result;
}

static glsl_node *call_own(glsl_parser *p, const glsl_function *function, glsl_node *arguments)
{
    glsl_node **argument = &arguments;
    for (const glsl_variable *parameter = function->parameters; parameter && *argument;
         parameter = parameter->next) {
        if (parameter->storage == STORAGE_PLAIN)
            *argument = fp_glsl_convert(p, *argument, parameter->type);
        else
            fp_glsl_write_to(p, *argument, parameter->storage == STORAGE_INOUT);
        argument = &(*argument)->next;
    }
    glsl_node *node = fp_glsl_node(p, NODE_CALL, function->type, arguments);
    node->has_effects = true;
    node->use = fp_glsl_add_use(p, USE_CALL);
    node->use->function = function;
    return node;
}

static _Noreturn void refuse_call(glsl_parser *p, const char *why, const char *name,
                                  const glsl_node *arguments)
{
    const char *list = "";
    for (int i = 0; arguments && i < 32; arguments = arguments->next, i++)
        list = fp_glsl_format(p->job, "%s%s%s", list, i ? ", " : "", NAME_OF(p, arguments->type));
    FAIL(p, "%s for call to `%s(%s)'", why, name, list);
}

glsl_node *fp_glsl_call(glsl_parser *p, glsl_word *name, glsl_node *arguments)
{
    if (name->meaning && p->pp.version > 110)
        FAIL(p, "`%s' is not a function", name->text);
    const glsl_function *candidate = NULL;
    int candidates = 0;
    for (const glsl_function *function = name->functions; function; function = function->next_overload) {
        const int result = match(p, function->parameters, arguments);
        if (result == EXACT)
            return call_own(p, function, arguments);
        if (result == CONVERTED) {
            candidate = function;
            candidates++;
        }
    }
    if (candidates == 1)
        return call_own(p, candidate, arguments);
    /* A shader's own function hides all built-in ones of its name. */
    glsl_node *node = name->functions ? NULL : fp_glsl_call_lookup(p, name->text, arguments);
    if (!node && !name->functions)
        node = fp_glsl_call_built_in(p, name->text, arguments);
    if (!node)
        refuse_call(p, candidates ? "more than one function matches" : "no matching function", name->text,
                    arguments);
    return node;
}
