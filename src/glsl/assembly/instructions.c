/* The instructions and their operands (ARB_vertex_program, section 2.14.5; ARB_fragment_program, 3.11.5). */
#include "glsl/assembly/parser.h"

#include <string.h>

enum { VERTEX = 1 << FP_ASM_VERTEX, FRAGMENT = 1 << FP_ASM_FRAGMENT, BOTH = VERTEX | FRAGMENT };
enum { LARGEST_OFFSET = 4096 }; /* Mesa's; the specification promises 64 */

typedef struct opcode {
    char name[4];
    uint8_t stages, functions;
    /* What follows the name: a destination, an address register, a vector, a scalar, a vector with an
     * extended swizzle, or a digit for a texture and which of its target's lookups to make. */
    const char *syntax;
    const char *pattern;
} opcode;

static const opcode opcodes[] = {
    {"ABS", BOTH, 0, "dv", "abs($0)"},
    {"ADD", BOTH, 0, "dvv", "$0 + $1"},
    /* The clamp keeps the conversion, and the sum with an offset, from overflowing. */
    {"ARL", VERTEX, 0, "as", "int(floor(clamp($0, -65536.0, 65536.0)))"},
    {"CMP", FRAGMENT, FP_ASM_USES_CMP, "dvvv", "compare($0, $1, $2)"},
    {"COS", FRAGMENT, 0, "ds", "vec4(cos($0))"},
    {"DP3", BOTH, 0, "dvv", "vec4(dot($0.xyz, $1.xyz))"},
    {"DP4", BOTH, 0, "dvv", "vec4(dot($0, $1))"},
    {"DPH", BOTH, 0, "dvv", "vec4(dot(vec4($0.xyz, 1.0), $1))"},
    {"DST", BOTH, 0, "dvv", "vec4(1.0, $0.y * $1.y, $0.z, $1.w)"},
    {"EX2", BOTH, 0, "ds", "vec4(exp2($0))"},
    {"EXP", VERTEX, 0, "ds", "vec4(exp2(floor($0)), fract($0), exp2($0), 1.0)"},
    {"FLR", BOTH, 0, "dv", "floor($0)"},
    {"FRC", BOTH, 0, "dv", "fract($0)"},
    {"KIL", FRAGMENT, 0, "v", "if (any(lessThan($0, vec4(0.0)))) discard"},
    {"LG2", BOTH, 0, "ds", "vec4(log2($0))"},
    {"LIT", BOTH, FP_ASM_USES_POWER | FP_ASM_USES_LIT, "dv", "light($0)"},
    {"LOG", VERTEX, FP_ASM_USES_LOG, "ds", "logarithm(abs($0))"},
    {"LRP", FRAGMENT, 0, "dvvv", "mix($2, $1, $0)"},
    {"MAD", BOTH, 0, "dvvv", "$0 * $1 + $2"},
    {"MAX", BOTH, 0, "dvv", "max($0, $1)"},
    {"MIN", BOTH, 0, "dvv", "min($0, $1)"},
    {"MOV", BOTH, 0, "dv", "$0"},
    {"MUL", BOTH, 0, "dvv", "$0 * $1"},
    {"POW", BOTH, FP_ASM_USES_POWER, "dss", "vec4(power($0, $1))"},
    {"RCP", BOTH, 0, "ds", "vec4(1.0 / $0)"},
    {"RSQ", BOTH, 0, "ds", "vec4(inversesqrt(abs($0)))"},
    {"SCS", FRAGMENT, 0, "ds", "vec4(cos($0), sin($0), 0.0, 1.0)"},
    {"SGE", BOTH, 0, "dvv", "vec4(greaterThanEqual($0, $1))"},
    {"SIN", FRAGMENT, 0, "ds", "vec4(sin($0))"},
    {"SLT", BOTH, 0, "dvv", "vec4(lessThan($0, $1))"},
    {"SUB", BOTH, 0, "dvv", "$0 - $1"},
    {"SWZ", BOTH, 0, "de", "$0"},
    {"TEX", FRAGMENT, 0, "dv0", NULL},
    {"TXB", FRAGMENT, 0, "dv2", NULL},
    {"TXP", FRAGMENT, 0, "dv1", NULL},
    {"XPD", BOTH, 0, "dvv", "vec4(cross($0.xyz, $1.xyz), 1.0)"},
};

/* A rectangle has no mipmaps, so a bias does nothing to it. */
static const fp_asm_target targets[] = {
    {"1D", "sampler1D", {"texture1D($3, $0.x)", "texture1DProj($3, $0)", "texture1D($3, $0.x, $0.w)"}},
    {"2D", "sampler2D", {"texture2D($3, $0.xy)", "texture2DProj($3, $0)", "texture2D($3, $0.xy, $0.w)"}},
    {"3D", "sampler3D", {"texture3D($3, $0.xyz)", "texture3DProj($3, $0)", "texture3D($3, $0.xyz, $0.w)"}},
    {"CUBE",
     "samplerCube",
     {"textureCube($3, $0.xyz)", "textureCube($3, $0.xyz / $0.w)", "textureCube($3, $0.xyz, $0.w)"}},
    {"RECT",
     "sampler2DRect",
     {"texture2DRect($3, $0.xy)", "texture2DRectProj($3, $0)", "texture2DRect($3, $0.xy)"}},
    {"SHADOW1D",
     "sampler1DShadow",
     {"shadow1D($3, $0.xyz)", "shadow1DProj($3, $0)", "shadow1D($3, $0.xyz, $0.w)"}},
    {"SHADOW2D",
     "sampler2DShadow",
     {"shadow2D($3, $0.xyz)", "shadow2DProj($3, $0)", "shadow2D($3, $0.xyz, $0.w)"}},
    {"SHADOWRECT",
     "sampler2DRectShadow",
     {"shadow2DRect($3, $0.xyz)", "shadow2DRectProj($3, $0)", "shadow2DRect($3, $0.xyz)"}},
};

static bool saturates(fp_asm_token word)
{
    return word.length == 7 && memcmp(word.text + 3, "_SAT", 4) == 0;
}

static const opcode *find_opcode(const fp_asm_parser *parser, fp_asm_token word)
{
    if (word.length != 3 && !saturates(word))
        return NULL;
    for (const opcode *op = opcodes; op < opcodes + FP_COUNT_OF(opcodes); op++)
        if (memcmp(op->name, word.text, 3) == 0 && (op->stages & FP_BIT(parser->stage)))
            return word.length == 3 || (parser->stage == FP_ASM_FRAGMENT && *op->syntax == 'd') ? op : NULL;
    return NULL;
}

bool fp_asm_is_opcode(const fp_asm_parser *parser, fp_asm_token word)
{
    return find_opcode(parser, word) != NULL;
}

/* The components that up to four letters name, all from one set. False if they name none. */
static bool read_components(const fp_asm_parser *parser, const char *letters, int count, uint8_t *components)
{
    if (count < 1 || count > 4)
        return false;
    const char *set = parser->stage == FP_ASM_FRAGMENT && *letters < 'w' ? "rgba" : "xyzw";
    for (int i = 0; i < count; i++) {
        const char *found = memchr(set, letters[i], 4);
        if (!found)
            return false;
        components[i] = (uint8_t)(found - set);
    }
    return true;
}

static unsigned take_mask(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    if (!fp_asm_accept(lexer, "."))
        return 0xF;
    uint8_t components[4];
    bool is_valid = read_components(parser, lexer->token.text, lexer->token.length, components);
    unsigned mask = 0;
    for (int i = 0; is_valid && i < lexer->token.length; i++) {
        is_valid = FP_BIT(components[i]) > mask;
        mask |= FP_BIT(components[i]);
    }
    if (!is_valid)
        fp_asm_expected(lexer, "a write mask");
    fp_asm_take(lexer);
    return mask;
}

static void take_destination(fp_asm_parser *parser, fp_asm_instruction *instruction)
{
    fp_asm_lexer *lexer = &parser->lexer;
    const fp_asm_token at = lexer->token;
    const fp_asm_register to = fp_asm_is(at, "result") ? fp_asm_output(parser) : fp_asm_variable(parser);
    if (to.file == FP_ASM_OUTPUT)
        parser->outputs |= FP_BIT(to.index);
    else if (to.file != FP_ASM_TEMPORARY)
        fp_asm_fail(lexer, at, "'%.*s' is neither a temporary nor a result", FP_ASM_SHOW(at));
    if (parser->options.is_position_invariant && (parser->outputs & FP_BIT(FP_ASM_OUT_POSITION)))
        fp_asm_fail(lexer, at, "a position-invariant program cannot write result.position");
    instruction->to = to;
    instruction->mask = take_mask(parser);
}

static fp_asm_register take_address(fp_asm_parser *parser)
{
    const fp_asm_token at = parser->lexer.token;
    const fp_asm_register address = fp_asm_variable(parser);
    if (address.file != FP_ASM_ADDRESS)
        fp_asm_fail(&parser->lexer, at, "'%.*s' is not an address register", FP_ASM_SHOW(at));
    fp_asm_expect(&parser->lexer, ".");
    fp_asm_expect(&parser->lexer, "x");
    return address;
}

static void take_element(fp_asm_parser *parser, fp_asm_operand *operand, fp_asm_token at)
{
    fp_asm_lexer *lexer = &parser->lexer;
    fp_asm_array *array = &parser->arrays[operand->from.index];
    fp_asm_expect(lexer, "[");
    if (lexer->token.kind == FP_ASM_WORD) {
        take_address(parser);
        if (fp_asm_accept(lexer, "+"))
            operand->offset = fp_asm_integer(lexer, LARGEST_OFFSET);
        else if (fp_asm_accept(lexer, "-"))
            operand->offset = -fp_asm_integer(lexer, LARGEST_OFFSET + 1);
        fp_asm_place_array(parser, array, at);
    } else {
        const int element = array->first + fp_asm_integer(lexer, array->size);
        operand->from = (fp_asm_register){FP_ASM_PARAMETER, parser->elements[element]};
    }
    fp_asm_expect(lexer, "]");
}

static void take_source(fp_asm_parser *parser, fp_asm_operand *operand)
{
    fp_asm_lexer *lexer = &parser->lexer;
    const fp_asm_token at = lexer->token;
    if (fp_asm_is(at, fp_asm_input_word(parser)))
        operand->from = fp_asm_input(parser);
    else if (fp_asm_is(at, "state") || fp_asm_is(at, "program") || fp_asm_is(at, "{") ||
             at.kind == FP_ASM_INTEGER || at.kind == FP_ASM_REAL)
        operand->from = fp_asm_single_parameter(parser);
    else if (fp_asm_is(at, "result"))
        operand->from = fp_asm_output(parser);
    else
        operand->from = fp_asm_variable(parser);

    if (operand->from.file == FP_ASM_OUTPUT || operand->from.file == FP_ASM_ADDRESS)
        fp_asm_fail(lexer, at, "'%.*s' cannot be read", FP_ASM_SHOW(at));
    if (operand->from.file == FP_ASM_ARRAY)
        take_element(parser, operand, at);
    if (operand->from.file == FP_ASM_PARAMETER && !lexer->failed)
        fp_asm_place_parameter(parser, operand->from.index);
}

static fp_asm_operand take_operand(fp_asm_parser *parser, bool is_scalar)
{
    fp_asm_lexer *lexer = &parser->lexer;
    fp_asm_operand operand = {.swizzle = {0, 1, 2, 3}, .is_scalar = is_scalar};
    operand.negated = fp_asm_sign(lexer) ? 0xF : 0;
    take_source(parser, &operand);
    if (!fp_asm_accept(lexer, ".")) {
        if (is_scalar)
            fp_asm_expected(lexer, "one component, such as '.x'");
        return operand;
    }
    const int count = lexer->token.length;
    if ((count != 1 && (count != 4 || is_scalar)) ||
        !read_components(parser, lexer->token.text, count, operand.swizzle))
        fp_asm_expected(lexer, is_scalar ? "one component" : "one or four components");
    fp_asm_take(lexer);
    if (count == 1)
        memset(operand.swizzle + 1, operand.swizzle[0], 3);
    return operand;
}

static fp_asm_operand take_extended_swizzle(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    fp_asm_operand operand = {0};
    take_source(parser, &operand);
    char letters[4];
    int count = 0;
    for (int i = 0; i < 4; i++) {
        fp_asm_expect(lexer, ",");
        operand.negated |= fp_asm_sign(lexer) << i;
        if (lexer->token.kind == FP_ASM_INTEGER) {
            operand.swizzle[i] = (uint8_t)(FP_ASM_ZERO + fp_asm_integer(lexer, 2));
            continue;
        }
        uint8_t components[4];
        letters[count++] = lexer->token.length == 1 ? *lexer->token.text : '?';
        if (read_components(parser, letters, count, components))
            operand.swizzle[i] = components[count - 1];
        else
            fp_asm_expected(lexer, "0, 1 or a component from the same set as the others");
        fp_asm_take(lexer);
    }
    return operand;
}

static void take_texture(fp_asm_parser *parser, fp_asm_instruction *instruction, int lookup)
{
    fp_asm_lexer *lexer = &parser->lexer;
    fp_asm_expect(lexer, "texture");
    const int unit = instruction->unit = fp_asm_optional_index(lexer, FP_TEXTURE_IMAGE_UNITS);
    fp_asm_expect(lexer, ",");
    const fp_asm_token at = lexer->token;
    for (const fp_asm_target *target = targets; target < targets + FP_COUNT_OF(targets); target++) {
        if (!fp_asm_accept(lexer, target->name))
            continue;
        if (strstr(target->name, "SHADOW") && !parser->options.has_shadow)
            fp_asm_fail(lexer, at, "%s needs OPTION ARB_fragment_program_shadow", target->name);
        if (parser->targets[unit] && parser->targets[unit] != target)
            fp_asm_fail(lexer, at, "texture[%d] is already sampled as %s", unit, parser->targets[unit]->name);
        parser->targets[unit] = target;
        instruction->pattern = target->lookups[lookup];
        return;
    }
    fp_asm_expected(lexer, "a texture target");
}

/* ARB_fragment_program, section 3.11.6. KIL counts as a texture instruction. */
static void count_for_fragments(fp_asm_parser *parser, const fp_asm_instruction *instruction, bool is_texture,
                                fp_asm_token at)
{
    const int *indirection = &parser->counts[FP_ASM_TEXTURE_INDIRECTIONS];
    const fp_asm_register to = instruction->to;
    const fp_asm_register from = instruction->operands[0].from;
    fp_asm_count(parser, is_texture ? FP_ASM_TEXTURE_INSTRUCTIONS : FP_ASM_ALU_INSTRUCTIONS, at);
    if (is_texture && ((from.file == FP_ASM_TEMPORARY && parser->written_in[from.index] == *indirection) ||
                       (to.file == FP_ASM_TEMPORARY && parser->computed_in[to.index] == *indirection)))
        fp_asm_count(parser, FP_ASM_TEXTURE_INDIRECTIONS, at);
    if (to.file == FP_ASM_TEMPORARY)
        parser->written_in[to.index] = *indirection;
    for (int i = 0; i < 4 && !is_texture; i++) {
        const fp_asm_register used = i < 3 ? instruction->operands[i].from : to;
        if (used.file == FP_ASM_TEMPORARY)
            parser->computed_in[used.index] = *indirection;
    }
}

void fp_asm_parse_instruction(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    const opcode *op = find_opcode(parser, lexer->token);
    if (!op) {
        fp_asm_expected(lexer, "an instruction, a declaration or END");
        return;
    }
    const fp_asm_token at = fp_asm_take(lexer);
    fp_asm_count(parser, FP_ASM_INSTRUCTIONS, at);
    fp_asm_instruction instruction = {.pattern = op->pattern, .saturates = saturates(at), .mask = 0xF};
    fp_asm_operand *operand = instruction.operands;
    for (const char *part = op->syntax; *part; part++) {
        if (part != op->syntax)
            fp_asm_expect(lexer, ",");
        switch (*part) {
        case 'd': take_destination(parser, &instruction); break;
        case 'a': instruction.to = take_address(parser); break;
        case 'v':
        case 's': *operand++ = take_operand(parser, *part == 's'); break;
        case 'e': *operand++ = take_extended_swizzle(parser); break;
        default: take_texture(parser, &instruction, *part - '0');
        }
    }
    if (lexer->failed)
        return;
    if (parser->stage == FP_ASM_FRAGMENT)
        count_for_fragments(parser, &instruction, !op->pattern || instruction.to.file == FP_ASM_NO_FILE, at);
    parser->functions |= op->functions;
    fp_asm_print_instruction(parser, &instruction);
}
