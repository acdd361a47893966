/* Parses and checks the declarations of variables (GLSL 1.20, chapter 4). */
#include "glsl/parser.h"

typedef struct declaration {
    glsl_storage storage;
    bool is_invariant, is_centroid;
    glsl_type type;
} declaration;

static const char *const storage_names[] = {"global", "const", "uniform", "attribute", "varying"};

static glsl_storage storage_of(int code)
{
    switch (code) {
    case TOKEN_CONST: return STORAGE_CONST;
    case TOKEN_UNIFORM: return STORAGE_UNIFORM;
    case TOKEN_ATTRIBUTE: return STORAGE_ATTRIBUTE;
    case TOKEN_VARYING: return STORAGE_VARYING;
    default: return STORAGE_PLAIN;
    }
}

bool fp_glsl_is_at_declaration(glsl_parser *p)
{
    return storage_of(p->code) != STORAGE_PLAIN || p->code == TOKEN_INVARIANT || p->code == TOKEN_CENTROID ||
           p->code == TOKEN_STRUCT || fp_glsl_is_at_type(p);
}

static void check_variable(glsl_parser *p, const declaration *d, const char *name, glsl_type type)
{
    const char *storage = storage_names[d->storage];
    if (type.base == BASE_VOID)
        FAIL(p, "`%s' cannot be of type `void'", name);
    if (d->storage >= STORAGE_UNIFORM && p->scope)
        FAIL(p, "%s `%s' must be declared outside functions", storage, name);
    if (d->storage == STORAGE_ATTRIBUTE && p->stage != FP_GLSL_VERTEX)
        FAIL(p, "attribute `%s' is not in a vertex shader", name);
    if (d->storage >= STORAGE_ATTRIBUTE &&
        (type.base != FP_GLSL_FLOAT || (type.length && d->storage == STORAGE_ATTRIBUTE)))
        FAIL(p, "%s `%s' cannot be of type `%s'", storage, name, NAME_OF(p, type));
    if (fp_glsl_samplers(type) && d->storage != STORAGE_UNIFORM)
        FAIL(p, "`%s' holds a sampler, so it must be a uniform", name);
    if ((d->is_invariant || d->is_centroid) && d->storage != STORAGE_VARYING)
        FAIL(p, "`%s' is no varying, so it cannot be invariant or centroid", name);
}

/* The unsized array that this declares again, or NULL. */
static glsl_variable *redeclared(glsl_parser *p, glsl_word *name, glsl_type type)
{
    const glsl_meaning *meaning = fp_glsl_meaning(p, name);
    glsl_variable *earlier = meaning && meaning->scope == p->scope ? meaning->variable : NULL;
    const bool is_same = earlier && earlier->type.length == UNSIZED && type.length &&
                         same_type(element_type(type), element_type(earlier->type));
    return is_same ? earlier : NULL;
}

/* Returns the assignment that a local's initialiser becomes, or NULL. */
static glsl_statement *resize(glsl_parser *p, const declaration *d, glsl_variable *array, glsl_type type,
                              glsl_node *initializer)
{
    if (array->storage != d->storage)
        FAIL(p, "`%s' redeclared with another qualifier", array->name);
    if (type.length != UNSIZED && type.length < array->reach)
        FAIL(p, "`%s' needs a size above %d, which it was indexed with", array->name, array->reach - 1);
    if (array->role == ROLE_TEX_COORD && type.length > p->limits->texture_coords)
        FAIL(p, "`gl_TexCoord' cannot be larger than gl_MaxTextureCoords (%d)", p->limits->texture_coords);
    array->type = type;
    array->is_invariant |= d->is_invariant;
    if (!p->scope) {
        array->initializer = initializer;
        array->uses = p->uses;
    }
    if (!p->scope || !initializer)
        return NULL;
    glsl_statement *statement = fp_glsl_statement(p, STATEMENT_EXPRESSION);
    statement->expression = fp_glsl_assign(p, '=', fp_glsl_reference(p, array), initializer);
    return statement;
}

/* Gives `type` its size, if it has none. */
static glsl_node *parse_initializer(glsl_parser *p, const declaration *d, const char *name, glsl_type *type)
{
    const glsl_position at = p->at;
    if (d->storage >= STORAGE_ATTRIBUTE || fp_glsl_samplers(*type))
        FAIL(p, "%s `%s' cannot be initialized", storage_names[d->storage], name);
    if (d->storage == STORAGE_UNIFORM || type->length)
        fp_glsl_require_120(p, type->length ? "an array's initializer" : "a uniform's initializer");
    glsl_node *value = fp_glsl_parse_assignment(p);
    p->at = at;
    if (type->length == UNSIZED && value->type.length > 0)
        type->length = value->type.length;
    value = fp_glsl_convert(p, value, *type);
    if (!same_type(value->type, *type) || type->length == UNSIZED)
        FAIL(p, "an initializer of type `%s' cannot be assigned to `%s', of type `%s'",
             NAME_OF(p, value->type), name, NAME_OF(p, *type));
    if (d->storage != STORAGE_PLAIN && !value->value)
        FAIL(p, "the initializer of %s `%s' must be a constant expression", storage_names[d->storage], name);
    return value;
}

/* After the name. Returns the statement that a local needs, or NULL. */
static glsl_statement *parse_declarator(glsl_parser *p, const declaration *d, glsl_word *name)
{
    glsl_type type = fp_glsl_parse_array(p, d->type);
    check_variable(p, d, name->text, type);
    if (!p->scope)
        p->uses = NULL;
    glsl_node *initializer = fp_glsl_accept(p, '=') ? parse_initializer(p, d, name->text, &type) : NULL;
    if (!initializer && d->storage == STORAGE_CONST)
        FAIL(p, "const `%s' must be initialized", name->text);
    glsl_variable *earlier = redeclared(p, name, type);
    if (earlier)
        return resize(p, d, earlier, type, initializer);

    glsl_variable *variable = fp_glsl_new_variable(p, name->text, type, !p->scope);
    fp_glsl_declare(p, name)->variable = variable;
    variable->storage = d->storage;
    variable->is_invariant = d->is_invariant;
    variable->is_centroid = d->is_centroid;
    variable->is_read_only =
        d->storage == STORAGE_VARYING ? p->stage == FP_GLSL_FRAGMENT : d->storage != STORAGE_PLAIN;
    variable->initializer = initializer;
    if (!p->scope) {
        variable->uses = p->uses;
        return NULL;
    }
    glsl_statement *statement = fp_glsl_statement(p, STATEMENT_DECLARATION);
    statement->variable = variable;
    return statement;
}

/* "invariant a, b;", after the keyword. */
static void parse_invariants(glsl_parser *p)
{
    do {
        glsl_word *name = fp_glsl_expect_name(p);
        const glsl_meaning *meaning = fp_glsl_meaning(p, name);
        glsl_variable *variable = meaning ? meaning->variable : NULL;
        if (p->scope)
            FAIL(p, "`%s' must be made invariant outside functions", name->text);
        if (!variable)
            FAIL(p, "`%s' undeclared", name->text);
        if (variable->storage != STORAGE_VARYING || (p->stage == FP_GLSL_FRAGMENT && !variable->is_read_only))
            FAIL(p, "`%s' does not pass between the stages, so it cannot be invariant", name->text);
        if (variable->is_named)
            FAIL(p, "`%s' cannot be made invariant after it has been used", name->text);
        variable->is_invariant = true;
    } while (fp_glsl_accept(p, ','));
    fp_glsl_expect(p, ';');
}

/* Returns false if the type turns out to start a constructor. */
static bool parse_specifiers(glsl_parser *p, declaration *d)
{
    d->is_centroid = fp_glsl_accept(p, TOKEN_CENTROID);
    d->storage = storage_of(p->code);
    if (d->storage != STORAGE_PLAIN)
        fp_glsl_advance(p);
    const bool may_construct = p->scope && d->storage == STORAGE_PLAIN && !d->is_centroid &&
                               !d->is_invariant && p->code != TOKEN_STRUCT;
    p->constructor = d->type = fp_glsl_parse_type(p);
    p->has_constructor = may_construct && p->code == '(';
    return !p->has_constructor;
}

glsl_statement *fp_glsl_parse_declaration(glsl_parser *p)
{
    declaration d = {.is_invariant = fp_glsl_accept(p, TOKEN_INVARIANT)};
    if (d.is_invariant && p->code == TOKEN_NAME && !fp_glsl_is_at_type(p)) {
        parse_invariants(p);
        return NULL;
    }
    if (!parse_specifiers(p, &d) || fp_glsl_accept(p, ';'))
        return NULL;
    glsl_word *name = fp_glsl_expect_name(p);
    if (p->code == '(') {
        if (d.storage != STORAGE_PLAIN || d.is_invariant || d.is_centroid)
            FAIL(p, "the return type of `%s' cannot have qualifiers", name->text);
        fp_glsl_parse_function(p, d.type, name);
        return NULL;
    }
    glsl_statement *first = NULL;
    for (glsl_statement **last = &first;; name = fp_glsl_expect_name(p)) {
        *last = parse_declarator(p, &d, name);
        if (*last)
            last = &(*last)->next;
        if (!fp_glsl_accept(p, ','))
            break;
    }
    fp_glsl_expect(p, ';');
    return first;
}

glsl_statement *fp_glsl_parse_condition_variable(glsl_parser *p)
{
    declaration d = {0};
    if (!fp_glsl_is_at_declaration(p) || !parse_specifiers(p, &d))
        return NULL;
    glsl_word *name = fp_glsl_expect_name(p);
    if (p->code != '=')
        fp_glsl_unexpected(p, "`='");
    return parse_declarator(p, &d, name);
}
