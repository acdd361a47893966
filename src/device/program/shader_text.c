/* Writes the GLSL of a program. Nothing that the state does not ask for is in it. */
#include "device/program/program.h"

enum { LARGEST_WINDOW_VIEWPORT = 1 << 14 };

unsigned fp_carried_outputs(const fp_fragment_key *key)
{
    return FP_BIT(FP_OUTPUT_COLOR) | (key->sums_colors ? FP_BIT(FP_OUTPUT_SECONDARY) : 0) |
           (key->fog_mode ? FP_BIT(FP_OUTPUT_SCALARS) : 0) | key->texturing.units << FP_OUTPUT_TEXTURE0;
}

/* A power of two, which makes the division by it exact. */
GLint fp_window_viewport_size(const fp_host *host)
{
    GLint size = LARGEST_WINDOW_VIEWPORT;
    while (size > 1 && (size > host->limits.viewport_size[0] || size > host->limits.viewport_size[1]))
        size /= 2;
    return size;
}

static void add_if_any(fp_text *text, const char *code)
{
    if (code)
        fp_text_add(text, "%s\n", code);
}

/* What both shaders declare. `direction` is "out" or "in". */
static void declare_shared(fp_text *text, const fp_program *program, const char *direction)
{
    FP_EACH_BIT (output, fp_carried_outputs(&program->key))
        fp_text_add(text, "%s vec4 output%u;\n", direction, output);
    for (int i = 0; i < program->variant->extras; i++)
        fp_text_add(text, "%s vec4 extra%d;\n", direction, i);
    fp_text_add(text, "uniform vec4 parameters[%d];\n", FP_VARIANT_PARAMETERS);
}

static void write_position(fp_text *text, const fp_host *host, const fp_program *program)
{
    fp_text_add(text, "gl_Position = input0;\n");
    if (program->variant->in_window) {
        fp_text_add(text,
                    "gl_Position.xy = (input0.xy / %d.0 - 1.0) * input0.w;\n"
                    "gl_Position.z = (clamp(input0.z, 0.0, 1.0) * 2.0 - 1.0) * input0.w;\n",
                    fp_window_viewport_size(host) / 2);
        return;
    }
    if (program->key.flips_y)
        fp_text_add(text, "gl_Position.y = -gl_Position.y;\n");
    if (program->key.widens_z)
        fp_text_add(text, "gl_Position.z = gl_Position.z * 2.0 - gl_Position.w;\n");
    if (program->key.flips_z)
        fp_text_add(text, "gl_Position.z = -gl_Position.z;\n");
}

void fp_write_vertex_shader(fp_text *text, const fp_host *host, const fp_program *program)
{
    const fp_variant *variant = program->variant;
    const unsigned carried = fp_carried_outputs(&program->key);
    for (int i = 0; i < 1 + __builtin_popcount(carried) + variant->extras; i++)
        fp_text_add(text, "layout(location = %d) in vec4 input%d;\n", i, i);
    declare_shared(text, program, "out");
    fp_text_add(text, "invariant gl_Position;\nvoid main() {\n");
    write_position(text, host, program);
    int input = 1;
    FP_EACH_BIT (output, carried)
        fp_text_add(text, "output%u = input%d;\n", output, input++);
    for (int i = 0; i < variant->extras; i++)
        fp_text_add(text, "extra%d = input%d;\n", i, input++);
    if (variant->mode == GL_POINTS)
        fp_text_add(text, "gl_PointSize = 1.0;\n");
    add_if_any(text, variant->vertex);
    fp_text_add(text, "}\n");
}

static void write_fog(fp_text *text, GLenum mode)
{
    fp_text_add(text, "float fog = output%d.x * values[1].x;\n", FP_OUTPUT_SCALARS);
    const char *factor = mode == GL_EXP ? "exp2(-fog)" : "exp2(-fog * fog)";
    fp_text_add(text, "color.rgb = mix(values[0].rgb, color.rgb, clamp(%s, 0.0, 1.0));\n",
                mode == GL_LINEAR ? "fog + values[1].y" : factor);
}

/* Both sides are compared as the framebuffer would hold them (GL 1.5, section 4.1.4). */
static void write_alpha_test(fp_text *text, GLenum function)
{
    static const char *const operators[] = {"<", "==", "<=", ">", "!=", ">="};
    /* After a plain discard, ANGLE drops the shader's output and then refuses to draw without one. */
    if (function == GL_NEVER)
        fp_text_add(text, "if (values[1].w > 0.0) discard;\n");
    else
        fp_text_add(text,
                    "if (!(roundEven(clamp(color.a, 0.0, 1.0) * values[1].w) %s values[1].z)) discard;\n",
                    operators[function - GL_LESS]);
}

/* An operation's low four bits are its truth table: its results where source and target are 11, 10, 01
 * and 00, in that order. */
bool fp_reads_backdrop(GLenum operation)
{
    return ((operation ^ operation >> 1) & 0x5) != 0;
}

static void write_logic_op(fp_text *text, GLenum operation)
{
    static const char *const terms[] = {"source & target", "source & ~target", "~source & target",
                                        "~source & ~target"};
    fp_text_add(text,
                "uvec4 source = uvec4(roundEven(clamp(color, 0.0, 1.0) * 255.0));\n"
                "uvec4 target = uvec4(%s);\n"
                "uvec4 bits = uvec4(0);\n",
                fp_reads_backdrop(operation) ? "texelFetch(backdrop, ivec2(gl_FragCoord.xy), 0) * 255.0 + 0.5"
                                             : "0");
    FP_EACH_BIT (term, operation & 0xF)
        fp_text_add(text, "bits |= %s;\n", terms[term]);
    fp_text_add(text, "color = vec4(bits & 255u) / 255.0;\n");
}

void fp_write_fragment_shader(fp_text *text, const fp_host *host, const fp_program *program)
{
    const fp_fragment_key *key = &program->key;
    const fp_variant *variant = program->variant;
    declare_shared(text, program, "in");
    fp_text_add(text, "uniform vec4 values[3];\nuniform sampler2D image, backdrop;\n");
    for (int i = 0; i < key->results; i++)
        fp_text_add(text, "layout(location = %d) out vec4 result%d;\n", i, i);
    fp_texturing_declare(text, &key->texturing);
    add_if_any(text, variant->declarations);
    fp_text_add(text, "void main() {\nvec4 color = output%d;\n", FP_OUTPUT_COLOR);
    FP_EACH_BIT (unit, key->texturing.units) {
        if (program->replaced_units & FP_BIT(unit))
            fp_text_add(text, "vec4 coord%u = %s;\n", unit, variant->coordinate);
        else
            fp_text_add(text, "vec4 coord%u = output%u;\n", unit, FP_OUTPUT_TEXTURE0 + unit);
    }
    add_if_any(text, variant->before);
    fp_texturing_emit(text, &key->texturing, host->quirks.has_faulty_short_cut);
    if (key->sums_colors)
        fp_text_add(text, "color.rgb = min(color.rgb + output%d.rgb, 1.0);\n", FP_OUTPUT_SECONDARY);
    if (key->fog_mode)
        write_fog(text, key->fog_mode);
    add_if_any(text, variant->after);
    if (key->alpha_to_one)
        fp_text_add(text, "color.a = 1.0;\n");
    if (key->alpha_function)
        write_alpha_test(text, key->alpha_function);
    if (key->scales_source)
        fp_text_add(text, "color.rgb = clamp(color.rgb, 0.0, 1.0) * values[2].rgb;\n");
    if (key->logic_op)
        write_logic_op(text, key->logic_op);
    for (int i = 0; i < key->results; i++)
        fp_text_add(text, "result%d = color;\n", i);
    fp_text_add(text, "}\n");
}
