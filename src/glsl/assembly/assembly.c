/* A whole program: its options, declarations and instructions. */
#include "glsl/assembly/parser.h"

#include <stdlib.h>

/* The fog options, and the precision hints, exclude each other. Mesa lets one be repeated. */
static bool accept_exclusive(fp_asm_lexer *lexer, const char *name, const char **setting, const char *value)
{
    const fp_asm_token at = lexer->token;
    if (!fp_asm_accept(lexer, name))
        return false;
    if (*setting && *setting != value)
        fp_asm_fail(lexer, at, "%s conflicts with an earlier option", name);
    *setting = value;
    return true;
}

static bool accept_fragment_option(fp_asm_lexer *lexer, fp_asm_options *options)
{
    static const char *const fogs[][2] = {
        {"ARB_fog_linear", "(gl_Fog.end - gl_FogFragCoord) * gl_Fog.scale"},
        {"ARB_fog_exp", "exp(-gl_Fog.density * gl_FogFragCoord)"},
        {"ARB_fog_exp2", "exp(-(gl_Fog.density * gl_FogFragCoord) * (gl_Fog.density * gl_FogFragCoord))"},
    };
    static const char *const hints[] = {"ARB_precision_hint_fastest", "ARB_precision_hint_nicest"};
    for (size_t i = 0; i < FP_COUNT_OF(fogs); i++)
        if (accept_exclusive(lexer, fogs[i][0], &options->fog_factor, fogs[i][1]))
            return true;
    for (size_t i = 0; i < FP_COUNT_OF(hints); i++)
        if (accept_exclusive(lexer, hints[i], &options->precision, hints[i]))
            return true;
    if (fp_asm_accept(lexer, "ARB_fragment_program_shadow"))
        options->has_shadow = true;
    else if (fp_asm_accept(lexer, "ARB_draw_buffers") || fp_asm_accept(lexer, "ATI_draw_buffers"))
        options->has_draw_buffers = true;
    else
        return false;
    return true;
}

static void parse_option(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    if (parser->stage == FP_ASM_VERTEX && fp_asm_accept(lexer, "ARB_position_invariant"))
        parser->options.is_position_invariant = true;
    else if (parser->stage == FP_ASM_VERTEX || !accept_fragment_option(lexer, &parser->options))
        fp_asm_expected(lexer, "an option that this kind of program has");
}

static bool is_reserved(const fp_asm_parser *parser, fp_asm_token word)
{
    static const char *const words[] = {"ALIAS", "ATTRIB", "END",     "OPTION", "OUTPUT",
                                        "PARAM", "TEMP",   "program", "result", "state"};
    for (size_t i = 0; i < FP_COUNT_OF(words); i++)
        if (fp_asm_is(word, words[i]))
            return true;
    return fp_asm_is_opcode(parser, word) || fp_asm_is(word, fp_asm_input_word(parser)) ||
           fp_asm_is(word, parser->stage == FP_ASM_VERTEX ? "ADDRESS" : "texture");
}

static fp_asm_token take_new_name(fp_asm_parser *parser)
{
    const fp_asm_token name = parser->lexer.token;
    if (name.kind != FP_ASM_WORD || (*name.text >= '0' && *name.text <= '9'))
        fp_asm_expected(&parser->lexer, "a name");
    else if (is_reserved(parser, name))
        fp_asm_fail(&parser->lexer, name, "'%.*s' is a reserved word", FP_ASM_SHOW(name));
    return fp_asm_take(&parser->lexer);
}

static void declare_registers(fp_asm_parser *parser, fp_asm_file file, fp_asm_resource resource)
{
    do {
        const fp_asm_token name = take_new_name(parser);
        fp_asm_declare(parser, name, (fp_asm_register){file, fp_asm_count(parser, resource, name)});
    } while (fp_asm_accept(&parser->lexer, ","));
}

static void declare_array(fp_asm_parser *parser, fp_asm_token name)
{
    fp_asm_lexer *lexer = &parser->lexer;
    const int size = fp_asm_is(lexer->token, "]") ? -1 : fp_asm_integer(lexer, FP_ASM_MAX_PARAMETERS + 1);
    fp_asm_expect(lexer, "]");
    fp_asm_expect(lexer, "=");
    fp_asm_expect(lexer, "{");
    const int first = parser->element_count;
    do
        fp_asm_array_item(parser);
    while (fp_asm_accept(lexer, ","));
    fp_asm_expect(lexer, "}");
    const int count = parser->element_count - first;
    if (size >= 0 && size != count)
        fp_asm_fail(lexer, name, "'%.*s' has size %d, but is given %d", FP_ASM_SHOW(name), size, count);
    fp_asm_declare(parser, name, (fp_asm_register){FP_ASM_ARRAY, parser->array_count});
    if (!lexer->failed)
        parser->arrays[parser->array_count++] = (fp_asm_array){first, count, -1};
}

/* `take` reads what follows the equals sign. */
static void declare_binding(fp_asm_parser *parser, fp_asm_register (*take)(fp_asm_parser *))
{
    const fp_asm_token name = take_new_name(parser);
    if (take == fp_asm_single_parameter && fp_asm_accept(&parser->lexer, "[")) {
        declare_array(parser, name);
        return;
    }
    fp_asm_expect(&parser->lexer, "=");
    fp_asm_declare(parser, name, take(parser));
}

static void parse_statement(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    if (fp_asm_accept(lexer, "TEMP"))
        declare_registers(parser, FP_ASM_TEMPORARY, FP_ASM_TEMPORARIES);
    else if (parser->stage == FP_ASM_VERTEX && fp_asm_accept(lexer, "ADDRESS"))
        declare_registers(parser, FP_ASM_ADDRESS, FP_ASM_ADDRESSES);
    else if (fp_asm_accept(lexer, "PARAM"))
        declare_binding(parser, fp_asm_single_parameter);
    else if (fp_asm_accept(lexer, "ATTRIB"))
        declare_binding(parser, fp_asm_input);
    else if (fp_asm_accept(lexer, "OUTPUT"))
        declare_binding(parser, fp_asm_output);
    else if (fp_asm_accept(lexer, "ALIAS"))
        declare_binding(parser, fp_asm_variable);
    else
        fp_asm_parse_instruction(parser);
}

static void parse_program(fp_asm_parser *parser)
{
    fp_asm_lexer *lexer = &parser->lexer;
    parser->counts[FP_ASM_TEXTURE_INDIRECTIONS] = parser->stage == FP_ASM_FRAGMENT;
    while (fp_asm_accept(lexer, "OPTION")) {
        parse_option(parser);
        fp_asm_expect(lexer, ";");
    }
    /* Whatever follows END is ignored. */
    while (!lexer->failed && !fp_asm_is(lexer->token, "END")) {
        parse_statement(parser);
        fp_asm_expect(lexer, ";");
    }
}

/* False when memory runs out. */
static bool finish(const fp_asm_parser *parser, fp_asm_translation *translation)
{
    fp_text text = {0};
    fp_asm_print_shader(parser, &text);
    translation->glsl = text.characters;
    translation->uniforms = calloc((size_t)parser->slot_count + 1, sizeof(fp_asm_uniform));
    if (parser->body.failed || text.failed || !translation->uniforms)
        return false;
    translation->uniform_count = parser->slot_count;
    for (int slot = 0; slot < parser->slot_count; slot++) {
        /* A built-in only keeps its place in an array, as a constant that is never read. */
        const fp_asm_binding *binding = &parser->parameters[parser->slots[slot]].binding;
        if (!binding->built_in)
            translation->uniforms[slot] = binding->uniform;
    }
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
        translation->texture_units |= parser->targets[unit] ? FP_BIT(unit) : 0;
    translation->generic_attributes = parser->inputs >> FP_ASM_IN_GENERIC0 & ~1U;
    for (int resource = 0; resource < FP_ASM_RESOURCES; resource++)
        translation->counts[resource] = parser->counts[resource];
    return true;
}

bool fp_asm_translate(fp_asm_stage stage, const char *text, size_t length, fp_asm_translation *translation,
                      fp_asm_error *error)
{
    *translation = (fp_asm_translation){0};
    *error = (fp_asm_error){.is_out_of_memory = true, .message = "out of memory"};
    fp_asm_parser *parser = calloc(1, sizeof *parser);
    if (!parser)
        return false;
    parser->stage = stage;
    fp_asm_start(&parser->lexer, text, length, stage == FP_ASM_VERTEX ? "!!ARBvp1.0" : "!!ARBfp1.0", error);
    parse_program(parser);
    error->is_out_of_memory = !parser->lexer.failed;
    const bool is_done = !parser->lexer.failed && finish(parser, translation);
    free(parser->body.characters);
    free(parser);
    if (is_done)
        *error = (fp_asm_error){.position = -1};
    else
        fp_asm_translation_free(translation);
    return is_done;
}

void fp_asm_translation_free(fp_asm_translation *translation)
{
    free(translation->glsl);
    free(translation->uniforms);
    *translation = (fp_asm_translation){0};
}
