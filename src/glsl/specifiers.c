/* Parses type specifiers: keywords, structs and array sizes. */
#include "glsl/parser.h"

#include <string.h>

void fp_glsl_check_size(glsl_parser *p, glsl_type element, int length)
{
    if (length > MAX_COMPONENTS / fp_glsl_components(element_type(element)))
        FAIL(p, "an array has more than %d components", MAX_COMPONENTS);
}

glsl_type fp_glsl_parse_array(glsl_parser *p, glsl_type element)
{
    const glsl_position name = p->at, bracket = p->token.at;
    if (!fp_glsl_accept(p, '['))
        return element;
    const glsl_node *size = p->code == ']' ? NULL : fp_glsl_parse_assignment(p);
    fp_glsl_expect(p, ']');
    p->at = bracket;
    if (element.length || p->code == '[')
        FAIL(p, "arrays of arrays are not allowed");
    if (element.base == BASE_VOID)
        FAIL(p, "arrays of `void' are not allowed");
    if (size && (!size->value || (size->kind == NODE_BINARY && size->code == ',') ||
                 !is_scalar_of(size->type, FP_GLSL_INT)))
        FAIL(p, "an array's size must be a constant integer");
    if (size && size->value->i <= 0)
        FAIL(p, "an array's size must be above 0");
    element.length = size ? size->value->i : UNSIZED;
    fp_glsl_check_size(p, element, element.length);
    p->at = name;
    return element;
}

bool fp_glsl_is_at_type(glsl_parser *p)
{
    const glsl_meaning *meaning = p->code == TOKEN_NAME ? fp_glsl_meaning(p, p->token.word) : NULL;
    return p->code == TOKEN_TYPE || (meaning && meaning->structure);
}

static void parse_member(glsl_parser *p, glsl_struct *structure, glsl_type type)
{
    const glsl_word *name = fp_glsl_expect_name(p);
    type = fp_glsl_parse_array(p, type);
    fp_glsl_check_own_name(p, name);
    if (type.base == BASE_VOID || type.length == UNSIZED)
        FAIL(p, "member `%s' cannot be of type `%s'", name->text, NAME_OF(p, type));
    const int count = structure->member_count;
    for (int i = 0; i < count; i++)
        if (structure->members[i].name == name->text)
            FAIL(p, "member `%s' redeclared", name->text);
    if (count == MAX_LIST || structure->components + fp_glsl_components(type) > MAX_COMPONENTS)
        FAIL(p, "a struct has more than %d members or %d components", MAX_LIST, MAX_COMPONENTS);
    /* The room doubles at each power of two. */
    if (!(count & (count - 1))) {
        glsl_member *members = fp_glsl_keep(p->job, (count ? 2 * (size_t)count : 1) * sizeof *members);
        if (count)
            memcpy(members, structure->members, (size_t)count * sizeof *members);
        structure->members = members;
    }
    fp_glsl_add_member(structure, name->text, type);
    const int deepest = p->limits->struct_depth ? p->limits->struct_depth : MAX_STRUCT_DEPTH;
    if (structure->depth >= deepest)
        FAIL(p, "structs are nested more than %d deep", deepest);
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_NESTING deep */

static glsl_type parse_struct(glsl_parser *p)
{
    fp_glsl_descend(p);
    glsl_word *name = p->code == '{' ? NULL : fp_glsl_expect_name(p);
    const glsl_position at = p->at;
    glsl_struct structure = {.name = name ? name->text : "struct"};
    fp_glsl_expect(p, '{');
    do {
        if (p->code == TOKEN_STRUCT && p->pp.version > 110)
            fp_glsl_fail(p->job, &p->token.at, "a struct cannot be defined inside another");
        const glsl_type type = fp_glsl_parse_type(p);
        do
            parse_member(p, &structure, type);
        while (fp_glsl_accept(p, ','));
        fp_glsl_expect(p, ';');
    } while (!fp_glsl_accept(p, '}'));
    const glsl_struct *kept = fp_glsl_keep_struct(p, &structure);
    p->at = at;
    if (name && !p->scope && name->functions)
        FAIL(p, "`%s' redeclared", name->text);
    if (name)
        fp_glsl_declare(p, name)->structure = kept;
    p->depth--;
    return type_of_struct(kept);
}

glsl_type fp_glsl_parse_type(glsl_parser *p)
{
    glsl_type type;
    p->at = p->token.at;
    if (fp_glsl_accept(p, TOKEN_STRUCT)) {
        type = parse_struct(p);
    } else {
        if (!fp_glsl_is_at_type(p))
            fp_glsl_unexpected(p, "a type");
        const glsl_word *word = p->token.word;
        type = p->code == TOKEN_TYPE ? type_of_basic(word->type) : type_of_struct(word->meaning->structure);
        fp_glsl_advance(p);
    }
    if (p->code == '[')
        fp_glsl_require_120(p, "an array type");
    return fp_glsl_parse_array(p, type);
}

/* NOLINTEND(misc-no-recursion) */
