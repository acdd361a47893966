/* Variables, their elements, members and swizzles, and writing to them (GLSL 1.20, sections 5.5 to 5.8). */
#include "glsl/parser.h"
#include "util/macros.h"

#include <string.h>

glsl_node *fp_glsl_reference(glsl_parser *p, glsl_variable *variable)
{
    glsl_node *node = fp_glsl_node(p, NODE_VARIABLE, variable->type, NULL);
    node->variable = variable;
    node->sampler = 0;
    variable->is_named = true;
    if (variable->storage == STORAGE_CONST)
        node->value = variable->initializer->value;
    if (variable->id || (node->value && !is_aggregate(node->type)))
        return node;
    node->use = fp_glsl_add_use(p, USE_GLOBAL);
    node->use->variable = variable;
    node->use->is_read = true;
    node->use->elements = node->use->members = UINT32_MAX;
    return node;
}

static glsl_node *part_of(glsl_parser *p, glsl_node_kind kind, glsl_type type, glsl_node *whole)
{
    glsl_node *node = fp_glsl_node(p, kind, type, whole);
    if (whole->kind >= NODE_VARIABLE && whole->kind <= NODE_SWIZZLE) {
        node->variable = whole->variable;
        node->use = whole->use;
    }
    return node;
}

static void reach_element(glsl_parser *p, const glsl_node *array, int index)
{
    glsl_variable *variable = array->variable;
    if (array->type.length == UNSIZED) {
        fp_glsl_check_size(p, array->type, index < INT32_MAX ? index + 1 : index);
        if (variable->role == ROLE_TEX_COORD && index >= p->limits->texture_coords)
            FAIL(p, "the index of `gl_TexCoord' must be below gl_MaxTextureCoords (%d)",
                 p->limits->texture_coords);
        if (index >= variable->reach)
            variable->reach = index + 1;
    }
    if (array->use)
        array->use->reach = index + 1;
    if (array->use && variable->role != ROLE_OWN && index < 32)
        array->use->elements = FP_BIT(index);
}

glsl_node *fp_glsl_index(glsl_parser *p, glsl_node *whole, glsl_node *index)
{
    glsl_type type = element_type(whole->type);
    int count = whole->type.length;
    if (!count) {
        if (!is_plain(type) || is_scalar(type))
            FAIL(p, "`%s' cannot be indexed", NAME_OF(p, type));
        count = is_matrix(type) ? type.columns : type.rows;
        type = vector_type(type.base, is_matrix(type) ? type.rows : 1);
    }
    if (!is_scalar_of(index->type, FP_GLSL_INT))
        FAIL(p, "an index must be an `int', not `%s'", NAME_OF(p, index->type));
    if (!index->value && count == UNSIZED)
        FAIL(p, "the index of an array without a size must be constant");
    whole->next = index;
    glsl_node *node = part_of(p, NODE_INDEX, type, whole);
    if (!index->value)
        return node;

    const int i = index->value->i;
    if (i < 0 || (count != UNSIZED && i >= count))
        FAIL(p, "the index %d is outside `%s'", i, NAME_OF(p, whole->type));
    if (whole->kind == NODE_VARIABLE && whole->type.length)
        reach_element(p, whole, i);
    if (whole->sampler >= 0)
        node->sampler = whole->sampler + i * fp_glsl_samplers(type);
    if (whole->value)
        node->value = whole->value + (ptrdiff_t)i * fp_glsl_components(type);
    return node;
}

static glsl_node *member(glsl_parser *p, glsl_node *whole, const char *name)
{
    const glsl_struct *structure = whole->type.structure;
    int i = 0;
    /* A shader has one copy of each of its own names. */
    while (i < structure->member_count &&
           (structure->is_built_in ? strcmp(structure->members[i].name, name) != 0
                                   : structure->members[i].name != name))
        i++;
    if (i == structure->member_count)
        FAIL(p, "`%s' has no member `%s'", structure->name, name);
    glsl_node *node = part_of(p, NODE_MEMBER, structure->members[i].type, whole);
    node->code = i;
    if (node->use && node->variable->role != ROLE_OWN)
        node->use->members = FP_BIT(i);
    if (whole->sampler >= 0)
        node->sampler = whole->sampler + structure->members[i].sampler_offset;
    if (whole->value)
        node->value = whole->value + structure->members[i].offset;
    return node;
}

static glsl_node *swizzle(glsl_parser *p, glsl_node *whole, const char *name)
{
    const char *set = strchr("xyzw", name[0]) ? "xyzw" : strchr("rgba", name[0]) ? "rgba" : "stpq";
    int count = 0, code = 0;
    for (; name[count]; count++) {
        const char *letter = strchr(set, name[count]);
        if (count == 4 || !letter || letter - set >= whole->type.rows)
            FAIL(p, "`%s' is not a swizzle of `%s'", name, NAME_OF(p, whole->type));
        code |= (int)(letter - set) << 2 * count;
    }
    glsl_node *node = part_of(p, NODE_SWIZZLE, vector_type(whole->type.base, count), whole);
    node->code = code;
    fp_glsl_value *value = fp_glsl_start_folding(p, node);
    for (int i = 0; value && i < count; i++)
        value[i] = whole->value[code >> 2 * i & 3];
    return node;
}

glsl_node *fp_glsl_field(glsl_parser *p, glsl_node *whole, const char *name)
{
    if (whole->type.structure && !whole->type.length)
        return member(p, whole, name);
    if (!is_plain(whole->type) || is_scalar(whole->type) || is_matrix(whole->type))
        FAIL(p, "`%s' has no member `%s'", NAME_OF(p, whole->type), name);
    return swizzle(p, whole, name);
}

glsl_node *fp_glsl_length(glsl_parser *p, glsl_node *array)
{
    fp_glsl_require_120(p, "`length()'");
    if (array->type.length <= 0)
        FAIL(p, "`%s' has no length", NAME_OF(p, array->type));
    glsl_node *length =
        fp_glsl_literal(p, vector_type(FP_GLSL_INT, 1), (fp_glsl_value){.i = array->type.length});
    return array->has_effects ? fp_glsl_binary(p, ',', array, length) : length;
}

static bool repeats_component(const glsl_node *swizzle)
{
    unsigned seen = 0;
    for (int i = 0; i < swizzle->type.rows; i++)
        seen |= FP_BIT(swizzle->code >> 2 * i & 3);
    return __builtin_popcount(seen) < swizzle->type.rows;
}

static void check_one_kind_of_color(glsl_parser *p, int role)
{
    if (role != FP_GLSL_OUT_FRAG_COLOR && role != ROLE_FRAG_DATA)
        return;
    const glsl_meaning *other =
        fp_glsl_word(&p->pp.lexer, role == ROLE_FRAG_DATA ? "gl_FragColor" : "gl_FragData")->meaning;
    if (other && other->variable->is_written)
        FAIL(p, "the shader writes to both `gl_FragColor' and `gl_FragData'");
}

void fp_glsl_write_to(glsl_parser *p, const glsl_node *target, bool also_reads)
{
    const glsl_node *node = target;
    for (; node->kind >= NODE_INDEX && node->kind <= NODE_SWIZZLE; node = node->operands)
        if (node->kind == NODE_SWIZZLE && repeats_component(node))
            FAIL(p, "a swizzle that repeats a component cannot be assigned to");
    if (node->kind != NODE_VARIABLE)
        FAIL(p, "only a variable or a part of one can be assigned to");
    if (node->variable->is_read_only || fp_glsl_samplers(target->type))
        FAIL(p, "assignment to read-only variable `%s'", node->variable->name);
    if (target->type.length)
        fp_glsl_require_120(p, "assigning a whole array");
    check_one_kind_of_color(p, node->variable->role);
    node->variable->is_written = true;
    if (node->use) {
        node->use->is_written = true;
        node->use->is_read = also_reads;
    }
}
