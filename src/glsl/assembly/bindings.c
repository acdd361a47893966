/* The bindings of attributes and results: vertex.*, fragment.* and result.*. */
#include "glsl/assembly/parser.h"

const char *fp_asm_input_word(const fp_asm_parser *parser)
{
    return parser->stage == FP_ASM_VERTEX ? "vertex" : "fragment";
}

/* 1 for the second of two members that may be left out. */
static int either_member(fp_asm_lexer *lexer, const char *first, const char *second)
{
    return !fp_asm_accept_member(lexer, first) && fp_asm_accept_member(lexer, second);
}

static int input_named(fp_asm_lexer *lexer, bool is_vertex)
{
    if (fp_asm_accept(lexer, "position"))
        return FP_ASM_IN_POSITION;
    if (fp_asm_accept(lexer, "color"))
        return FP_ASM_IN_COLOR + either_member(lexer, "primary", "secondary");
    if (fp_asm_accept(lexer, "fogcoord"))
        return FP_ASM_IN_FOG;
    if (fp_asm_accept(lexer, "texcoord"))
        return FP_ASM_IN_TEXCOORD0 + fp_asm_optional_index(lexer, FP_TEXTURE_UNITS);
    if (is_vertex && fp_asm_accept(lexer, "normal"))
        return FP_ASM_IN_NORMAL;
    if (is_vertex && fp_asm_accept(lexer, "attrib"))
        return FP_ASM_IN_GENERIC0 + fp_asm_index(lexer, FP_ASM_MAX_ATTRIBUTES);
    fp_asm_expected(lexer, "an attribute");
    return 0;
}

fp_asm_register fp_asm_input(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    const fp_asm_token at = lexer->token;
    fp_asm_expect(lexer, fp_asm_input_word(parser));
    fp_asm_expect(lexer, ".");
    const int input = input_named(lexer, parser->stage == FP_ASM_VERTEX);
    if (parser->inputs & FP_BIT(input ^ FP_ASM_IN_GENERIC0))
        fp_asm_fail(lexer, at, "vertex.attrib[%d] and the attribute that it may alias are both bound",
                    input % FP_ASM_IN_GENERIC0);
    if (!(parser->inputs & FP_BIT(input)))
        fp_asm_count(parser, FP_ASM_ATTRIBUTES, at);
    parser->inputs |= FP_BIT(input);
    return (fp_asm_register){FP_ASM_INPUT, input};
}

static int vertex_output(fp_asm_lexer *lexer)
{
    if (fp_asm_accept(lexer, "position"))
        return FP_ASM_OUT_POSITION;
    if (fp_asm_accept(lexer, "color")) {
        const int face =
            either_member(lexer, "front", "back") ? FP_ASM_OUT_BACK_COLOR : FP_ASM_OUT_FRONT_COLOR;
        return face + either_member(lexer, "primary", "secondary");
    }
    if (fp_asm_accept(lexer, "fogcoord"))
        return FP_ASM_OUT_FOG;
    if (fp_asm_accept(lexer, "pointsize"))
        return FP_ASM_OUT_POINT_SIZE;
    if (fp_asm_accept(lexer, "texcoord"))
        return FP_ASM_OUT_TEXCOORD0 + fp_asm_optional_index(lexer, FP_TEXTURE_UNITS);
    fp_asm_expected(lexer, "a result of a vertex program");
    return 0;
}

static int fragment_output(fp_asm_lexer *lexer, bool has_draw_buffers)
{
    if (fp_asm_accept(lexer, "color"))
        return FP_ASM_OUT_COLOR0 + (has_draw_buffers ? fp_asm_optional_index(lexer, FP_ASM_DRAW_BUFFERS) : 0);
    if (!fp_asm_accept(lexer, "depth"))
        fp_asm_expected(lexer, "'color' or 'depth'");
    return FP_ASM_OUT_DEPTH;
}

fp_asm_register fp_asm_output(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    fp_asm_expect(lexer, "result");
    fp_asm_expect(lexer, ".");
    return (fp_asm_register){FP_ASM_OUTPUT, parser->stage == FP_ASM_VERTEX
                                                ? vertex_output(lexer)
                                                : fragment_output(lexer, parser->options.has_draw_buffers)};
}
