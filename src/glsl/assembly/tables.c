/* A program's names and parameters, and the limits on them. */
#include "glsl/assembly/parser.h"

#include <string.h>

static const struct {
    const char *name;
    int limits[FP_ASM_STAGES];
} resources[FP_ASM_RESOURCES] = {
    [FP_ASM_INSTRUCTIONS] = {"instructions", {FP_ASM_MAX_INSTRUCTIONS, FP_ASM_MAX_INSTRUCTIONS}},
    [FP_ASM_TEMPORARIES] = {"temporaries", {FP_ASM_MAX_TEMPORARIES, FP_ASM_MAX_TEMPORARIES}},
    [FP_ASM_PARAMETERS] = {"parameters", {FP_ASM_MAX_PARAMETERS, FP_ASM_MAX_PARAMETERS}},
    [FP_ASM_ATTRIBUTES] = {"attributes", {FP_ASM_MAX_ATTRIBUTES, 4 + FP_TEXTURE_UNITS}},
    [FP_ASM_ADDRESSES] = {"address registers", {FP_ASM_MAX_ADDRESSES, 0}},
    [FP_ASM_ALU_INSTRUCTIONS] = {"instructions", {0, FP_ASM_MAX_INSTRUCTIONS}},
    [FP_ASM_TEXTURE_INSTRUCTIONS] = {"instructions", {0, FP_ASM_MAX_INSTRUCTIONS}},
    [FP_ASM_TEXTURE_INDIRECTIONS] = {"texture indirections", {0, FP_ASM_MAX_INSTRUCTIONS}},
};

int fp_asm_limit(fp_asm_stage stage, fp_asm_resource resource)
{
    return resources[resource].limits[stage];
}

int fp_asm_count(fp_asm_parser *parser, fp_asm_resource resource, fp_asm_token at)
{
    const int limit = fp_asm_limit(parser->stage, resource);
    if (parser->counts[resource] < limit)
        return parser->counts[resource]++;
    fp_asm_fail(&parser->lexer, at, "too many %s: the limit is %d", resources[resource].name, limit);
    return 0;
}

/* FNV-1a. */
static uint32_t hash_of(const void *bytes, size_t size)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)bytes)[i]) * 16777619U;
    return hash ^ hash >> 16;
}

static uint16_t *find_symbol(fp_asm_parser *parser, fp_asm_token name)
{
    for (uint32_t at = hash_of(name.text, (size_t)name.length);; at++) {
        uint16_t *entry = &parser->symbol_table[at % FP_COUNT_OF(parser->symbol_table)];
        if (!*entry)
            return entry;
        const fp_asm_token other = parser->symbols[*entry - 1].name;
        if (other.length == name.length && memcmp(other.text, name.text, (size_t)name.length) == 0)
            return entry;
    }
}

void fp_asm_declare(fp_asm_parser *parser, fp_asm_token name, fp_asm_register meaning)
{
    uint16_t *entry = find_symbol(parser, name);
    if (*entry)
        fp_asm_fail(&parser->lexer, name, "'%.*s' is declared twice", FP_ASM_SHOW(name));
    if (parser->symbol_count == FP_ASM_MAX_NAMES)
        fp_asm_fail(&parser->lexer, name, "too many names: the limit is %d", FP_ASM_MAX_NAMES);
    if (parser->lexer.failed)
        return;
    parser->symbols[parser->symbol_count] = (fp_asm_symbol){name, meaning};
    *entry = (uint16_t)++parser->symbol_count;
}

fp_asm_register fp_asm_variable(fp_asm_parser *parser)
{
    if (parser->lexer.token.kind != FP_ASM_WORD)
        fp_asm_expected(&parser->lexer, "a variable");
    const fp_asm_token name = fp_asm_take(&parser->lexer);
    const uint16_t entry = *find_symbol(parser, name);
    if (entry)
        return parser->symbols[entry - 1].meaning;
    fp_asm_fail(&parser->lexer, name, "'%.*s' is not declared", FP_ASM_SHOW(name));
    return (fp_asm_register){FP_ASM_NO_FILE, 0};
}

int fp_asm_intern(fp_asm_parser *parser, const fp_asm_binding *binding, fp_asm_token at)
{
    for (uint32_t place = hash_of(binding, sizeof *binding); !parser->lexer.failed; place++) {
        uint16_t *entry = &parser->parameter_table[place % FP_COUNT_OF(parser->parameter_table)];
        if (!*entry) {
            fp_asm_count(parser, FP_ASM_PARAMETERS, at);
            if (parser->lexer.failed)
                break;
            parser->parameters[parser->parameter_count] = (fp_asm_parameter){*binding, -1, false};
            *entry = (uint16_t)++parser->parameter_count;
        }
        if (memcmp(&parser->parameters[*entry - 1].binding, binding, sizeof *binding) == 0)
            return *entry - 1;
    }
    return 0;
}

static bool is_constant(const fp_asm_binding *binding)
{
    return !binding->built_in && binding->uniform.source == FP_ASM_CONSTANT;
}

static void add_slot(fp_asm_parser *parser, int index)
{
    parser->parameters[index].slot = parser->slot_count;
    parser->slots[parser->slot_count++] = (uint16_t)index;
}

void fp_asm_place_parameter(fp_asm_parser *parser, int index)
{
    const fp_asm_parameter *parameter = &parser->parameters[index];
    if (parameter->slot < 0 && !parameter->binding.built_in && !is_constant(&parameter->binding))
        add_slot(parser, index);
}

/* ARB_vertex_program, section 2.14.3.7: constants may repeat in such arrays, and count each time. */
void fp_asm_place_array(fp_asm_parser *parser, fp_asm_array *array, fp_asm_token at)
{
    if (array->slot >= 0)
        return;
    array->slot = parser->slot_count;
    for (int i = 0; i < array->size; i++) {
        const int index = parser->elements[array->first + i];
        fp_asm_parameter *parameter = &parser->parameters[index];
        if (parameter->is_indexed && is_constant(&parameter->binding))
            fp_asm_count(parser, FP_ASM_PARAMETERS, at);
        else if (parameter->is_indexed)
            fp_asm_fail(&parser->lexer, at, "arrays with relative addresses bind the same state twice");
        if (parser->lexer.failed)
            return;
        parameter->is_indexed = true;
        add_slot(parser, index);
    }
}
