/* Writes the GLSL. */
#include "glsl/assembly/parser.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const char component_letters[] = "xyzw";

/* In the order of the FP_ASM_USES_* bits. */
static const char *const functions[] = {
    /* GLSL leaves 0 to the power 0 undefined, and LIT needs 1. */
    "float power(float base, float exponent)\n"
    "{\n"
    "    return exponent == 0.0 ? 1.0 : pow(base, exponent);\n"
    "}\n",

    "vec4 light(vec4 v)\n"
    "{\n"
    "    float specular = power(max(v.y, 0.0), clamp(v.w, -128.0, 128.0));\n"
    "    return vec4(1.0, max(v.x, 0.0), v.x > 0.0 ? specular : 0.0, 1.0);\n"
    "}\n",

    /* A host's log2 may fall on the wrong side of a power of two. */
    "vec4 logarithm(float x)\n"
    "{\n"
    "    float exponent = floor(log2(x));\n"
    "    float mantissa = x / exp2(exponent);\n"
    "    float error = mantissa >= 2.0 ? 1.0 : mantissa < 1.0 ? -1.0 : 0.0;\n"
    "    return vec4(exponent + error, mantissa * exp2(-error), log2(x), 1.0);\n"
    "}\n",

    /* Not mix(), which would let an infinity through from the side that is not chosen. */
    "vec4 compare(vec4 a, vec4 b, vec4 c)\n"
    "{\n"
    "    return vec4(a.x < 0.0 ? b.x : c.x, a.y < 0.0 ? b.y : c.y, a.z < 0.0 ? b.z : c.z,\n"
    "                a.w < 0.0 ? b.w : c.w);\n"
    "}\n",
};

/* Nine digits give the same float back. printf's own decimal point depends on the locale. */
static void print_number(fp_text *text, float value)
{
    char digits[48];
    snprintf(digits, sizeof digits, "%.8e", (double)fabsf(value));
    const char *exponent = strrchr(digits, 'e');
    const char *fraction = exponent - 8;
    int length = 8;
    while (length > 1 && fraction[length - 1] == '0')
        length--;
    fp_text_add(text, "%s%c.%.*s%s", signbit(value) ? "-" : "", digits[0], length, fraction,
                strcmp(exponent, "e+00") == 0 ? "" : exponent);
}

/* Prints up to the next of the `marks`, and returns where that is. */
static const char *print_until(fp_text *text, const char *pattern, const char *marks)
{
    const size_t length = strcspn(pattern, marks);
    fp_text_append(text, pattern, length);
    return pattern + length;
}

static void print_built_in(fp_text *text, const fp_asm_binding *binding)
{
    static const char *const endings[] = {[0] = "Transpose",
                                          [FP_ASM_INVERSE] = "InverseTranspose",
                                          [FP_ASM_TRANSPOSE] = "",
                                          [FP_ASM_INVERSE | FP_ASM_TRANSPOSE] = "Inverse"};
    for (const char *at = binding->built_in; *(at = print_until(text, at, "#$@~")); at++) {
        if (*at == '#' || *at == '$')
            fp_text_add(text, "%d", *at == '#' ? binding->uniform.index : binding->uniform.row);
        else
            fp_text_add(text, "%s", *at == '@' ? binding->word : endings[binding->uniform.modifiers]);
    }
}

static void print_parameter(fp_text *text, const fp_asm_parameter *parameter)
{
    const fp_asm_binding *binding = &parameter->binding;
    if (binding->built_in) {
        print_built_in(text, binding);
    } else if (binding->uniform.source != FP_ASM_CONSTANT) {
        fp_text_add(text, FP_ASM_PARAMETERS_NAME "[%d]", parameter->slot);
    } else {
        for (int i = 0; i < 4; i++) {
            fp_text_add(text, "%s", i ? ", " : "vec4(");
            print_number(text, binding->uniform.value[i]);
        }
        fp_text_add(text, ")");
    }
}

static void print_input(fp_text *text, fp_asm_stage stage, int input)
{
    static const char *const names[FP_ASM_IN_TEXCOORD0][FP_ASM_STAGES] = {
        [FP_ASM_IN_POSITION] = {"gl_Vertex", "gl_FragCoord"},
        [FP_ASM_IN_NORMAL] = {"vec4(gl_Normal, 1.0)", ""},
        [FP_ASM_IN_COLOR] = {"gl_Color", "gl_Color"},
        [FP_ASM_IN_SECONDARY] = {"gl_SecondaryColor", "gl_SecondaryColor"},
        [FP_ASM_IN_FOG] = {"vec4(gl_FogCoord, 0.0, 0.0, 1.0)", "vec4(gl_FogFragCoord, 0.0, 0.0, 1.0)"},
    };
    /* Generic attribute 0 is the position. */
    if (input < FP_ASM_IN_TEXCOORD0 || input == FP_ASM_IN_GENERIC0)
        fp_text_add(text, "%s", names[input % FP_ASM_IN_GENERIC0][stage]);
    else if (input > FP_ASM_IN_GENERIC0)
        fp_text_add(text, FP_ASM_ATTRIBUTE_PREFIX "%d", input - FP_ASM_IN_GENERIC0);
    else
        fp_text_add(text, stage == FP_ASM_VERTEX ? "gl_MultiTexCoord%d" : "gl_TexCoord[%d]",
                    input - FP_ASM_IN_TEXCOORD0);
}

static void print_register(fp_asm_parser *parser, fp_asm_register which, int offset)
{
    fp_text *text = &parser->body;
    switch (which.file) {
    case FP_ASM_TEMPORARY: fp_text_add(text, "r%d", which.index); break;
    case FP_ASM_INPUT: print_input(text, parser->stage, which.index); break;
    case FP_ASM_OUTPUT: fp_text_add(text, "result%d", which.index); break;
    case FP_ASM_PARAMETER: print_parameter(text, &parser->parameters[which.index]); break;
    case FP_ASM_ARRAY: fp_text_add(text, "array%d(address + %d)", which.index, offset); break;
    default: fp_text_add(text, "address");
    }
}

static void print_extended_swizzle(fp_asm_parser *parser, const fp_asm_operand *operand)
{
    fp_text *text = &parser->body;
    for (int i = 0; i < 4; i++) {
        fp_text_add(text, "%s%s", i ? ", " : "vec4(", operand->negated & FP_BIT(i) ? "-" : "");
        if (operand->swizzle[i] >= FP_ASM_ZERO) {
            fp_text_add(text, "%d.0", operand->swizzle[i] - FP_ASM_ZERO);
        } else {
            print_register(parser, operand->from, operand->offset);
            fp_text_add(text, ".%c", component_letters[operand->swizzle[i]]);
        }
    }
    fp_text_add(text, ")");
}

/* As an expression that needs no brackets around it. */
static void print_operand(fp_asm_parser *parser, const fp_asm_operand *operand)
{
    char swizzle[] = ".xyzw";
    for (int i = 0; i < 4; i++) {
        if (operand->swizzle[i] >= FP_ASM_ZERO || (operand->negated && operand->negated != 0xF)) {
            print_extended_swizzle(parser, operand);
            return;
        }
        swizzle[1 + i] = component_letters[operand->swizzle[i]];
    }
    if (operand->is_scalar)
        swizzle[2] = '\0';
    if (operand->negated)
        fp_text_add(&parser->body, "(-");
    print_register(parser, operand->from, operand->offset);
    fp_text_add(&parser->body, "%s%s", strcmp(swizzle, ".xyzw") == 0 ? "" : swizzle,
                operand->negated ? ")" : "");
}

/* One assignment, so that a destination that is also a source is read first. */
void fp_asm_print_instruction(fp_asm_parser *parser, const fp_asm_instruction *instruction)
{
    fp_text *text = &parser->body;
    const bool is_masked = instruction->mask != 0xF;
    char mask[6] = "";
    if (is_masked) {
        int length = 0;
        mask[length++] = '.';
        FP_EACH_BIT (component, instruction->mask)
            mask[length++] = component_letters[component];
    }
    const char *opening = instruction->saturates ? "clamp(" : is_masked ? "(" : "";
    const char *closing = instruction->saturates ? ", 0.0, 1.0)" : is_masked ? ")" : "";

    fp_text_add(text, "    ");
    if (instruction->to.file != FP_ASM_NO_FILE) {
        print_register(parser, instruction->to, 0);
        fp_text_add(text, "%s = %s", mask, opening);
    }
    for (const char *at = instruction->pattern; *(at = print_until(text, at, "$")); at += 2) {
        if (at[1] == '3')
            fp_text_add(text, FP_ASM_SAMPLER_PREFIX "%d", instruction->unit);
        else
            print_operand(parser, &instruction->operands[at[1] - '0']);
    }
    fp_text_add(text, "%s%s;\n", closing, mask);
}

/* An address outside the array reads zeros. The specification leaves that undefined. */
static void print_array(const fp_asm_parser *parser, fp_text *text, int index)
{
    const fp_asm_array *array = &parser->arrays[index];
    fp_text_add(text, "vec4 array%d(int i)\n{\n    if (i < 0 || i >= %d) return vec4(0.0);\n", index,
                array->size);
    for (int i = 0; i < array->size; i++) {
        const fp_asm_binding *binding = &parser->parameters[parser->elements[array->first + i]].binding;
        if (!binding->built_in)
            continue;
        fp_text_add(text, "    if (i == %d) return ", i);
        print_built_in(text, binding);
        fp_text_add(text, ";\n");
    }
    fp_text_add(text, "    return " FP_ASM_PARAMETERS_NAME "[%d + i];\n}\n", array->slot);
}

static void print_declarations(const fp_asm_parser *parser, fp_text *text)
{
    fp_text_add(text, "#version 120\n");
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++) {
        if (parser->targets[unit] && strstr(parser->targets[unit]->name, "RECT")) {
            fp_text_add(text, "#extension GL_ARB_texture_rectangle : enable\n");
            break;
        }
    }
    for (int unit = 0; unit < FP_TEXTURE_IMAGE_UNITS; unit++)
        if (parser->targets[unit])
            fp_text_add(text, "uniform %s " FP_ASM_SAMPLER_PREFIX "%d;\n", parser->targets[unit]->sampler,
                        unit);
    FP_EACH_BIT (generic, parser->inputs >> FP_ASM_IN_GENERIC0 & ~1U)
        fp_text_add(text, "attribute vec4 " FP_ASM_ATTRIBUTE_PREFIX "%u;\n", generic);
    if (parser->slot_count)
        fp_text_add(text, "uniform vec4 " FP_ASM_PARAMETERS_NAME "[%d];\n", parser->slot_count);
    FP_EACH_BIT (function, parser->functions)
        fp_text_add(text, "%s", functions[function]);
    for (int i = 0; i < parser->array_count; i++)
        if (parser->arrays[i].slot >= 0)
            print_array(parser, text, i);
}

static void print_color(const fp_asm_options *options, fp_text *text, int output)
{
    if (options->fog_factor)
        fp_text_add(text,
                    "    result%d = clamp(result%d, 0.0, 1.0);\n"
                    "    result%d.rgb = mix(gl_Fog.color.rgb, result%d.rgb, clamp(%s, 0.0, 1.0));\n",
                    output, output, output, output, options->fog_factor);
    if (options->has_draw_buffers)
        fp_text_add(text, "    gl_FragData[%d] = result%d;\n", output - FP_ASM_OUT_COLOR0, output);
    else
        fp_text_add(text, "    gl_FragColor = result%d;\n", output);
}

static void print_result(const fp_asm_parser *parser, fp_text *text, int output)
{
    static const char *const names[FP_ASM_OUT_TEXCOORD0][2] = {
        [FP_ASM_OUT_POSITION] = {"gl_Position", ""},
        [FP_ASM_OUT_FRONT_COLOR] = {"gl_FrontColor", ""},
        [FP_ASM_OUT_FRONT_SECONDARY] = {"gl_FrontSecondaryColor", ""},
        [FP_ASM_OUT_BACK_COLOR] = {"gl_BackColor", ""},
        [FP_ASM_OUT_BACK_SECONDARY] = {"gl_BackSecondaryColor", ""},
        [FP_ASM_OUT_FOG] = {"gl_FogFragCoord", ".x"},
        [FP_ASM_OUT_POINT_SIZE] = {"gl_PointSize", ".x"},
        [FP_ASM_OUT_DEPTH] = {"gl_FragDepth", ".z"},
    };
    if (output < FP_ASM_OUT_TEXCOORD0)
        fp_text_add(text, "    %s = result%d%s;\n", names[output][0], output, names[output][1]);
    else if (output < FP_ASM_OUT_COLOR0)
        fp_text_add(text, "    gl_TexCoord[%d] = result%d;\n", output - FP_ASM_OUT_TEXCOORD0, output);
    else
        print_color(&parser->options, text, output);
}

void fp_asm_print_shader(const fp_asm_parser *parser, fp_text *text)
{
    /* A program need not write the position, but GLSL must. */
    const bool needs_position = parser->stage == FP_ASM_VERTEX && !parser->options.is_position_invariant;
    const uint32_t outputs = parser->outputs | (needs_position ? FP_BIT(FP_ASM_OUT_POSITION) : 0);
    print_declarations(parser, text);
    fp_text_add(text, "void main()\n{\n");
    if (parser->counts[FP_ASM_ADDRESSES])
        fp_text_add(text, "    int address = 0;\n");
    for (int i = 0; i < parser->counts[FP_ASM_TEMPORARIES]; i++)
        fp_text_add(text, "    vec4 r%d = vec4(0.0);\n", i);
    FP_EACH_BIT (output, outputs)
        fp_text_add(text, "    vec4 result%u = vec4(0.0, 0.0, 0.0, 1.0);\n", output);
    fp_text_append(text, parser->body.characters, parser->body.length);
    FP_EACH_BIT (output, outputs)
        print_result(parser, text, (int)output);
    if (parser->options.is_position_invariant)
        fp_text_add(text, "    gl_Position = ftransform();\n"
                          "    gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;\n");
    fp_text_add(text, "}\n");
}
