/* The GLSL of the fragment stage. */
#include "device/program/logic_op_text.h"
#include "device/program/stage_text.h"
#include "device/program/text.h"
#include "device/program/varyings.h"

/* fp_fragment_values, which one call sets. */
static const char values[] = "uniform vec4 values[5];\n"
                             "#define fog_color values[0].rgb\n"
                             "#define fog_scale values[1].x\n"
                             "#define fog_offset values[1].y\n"
                             "#define alpha_reference values[1].z\n"
                             "#define alpha_steps values[1].w\n"
                             "#define source_factor values[2].rgb\n"
                             "#define depth_transform values[3].xy\n"
                             "#define depth_range values[3].zw\n"
                             "#define depth_offset values[4].xy\n";

static void write_colors(fp_text *text, const fp_vertex_key *key)
{
    const char *color = key->is_two_sided ? "gl_FrontFacing ? v_color : v_back_color" : "v_color";
    fp_text_add(text, "vec4 color = %s;\n", key->outputs & FP_BIT(FP_OUTPUT_COLOR) ? color : FP_NO_VALUE);
    if (key->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
        fp_text_add(text, "vec4 secondary = %s;\n",
                    key->is_two_sided ? "gl_FrontFacing ? v_secondary : v_back_secondary" : "v_secondary");
}

static void write_clamped_depth(fp_text *text, const fp_variant *variant)
{
    fp_text_add(text, "float own_depth = v_depth * gl_FragCoord.w%s;\n",
                variant->in_window ? "" : " * depth_transform.x + depth_transform.y");
    if (variant->is_polygon)
        fp_text_add(
            text,
            "own_depth += dot(depth_offset, vec2(max(abs(dFdx(own_depth)), abs(dFdy(own_depth))), 1.0));\n");
    fp_text_add(text, "gl_FragDepth = clamp(own_depth, depth_range.x, depth_range.y);\n");
}

static void write_fog(fp_text *text, GLenum mode)
{
    fp_text_add(text, "float fog = v_fog * fog_scale;\n");
    const char *factor = mode == GL_EXP ? "exp2(-fog)" : "exp2(-fog * fog)";
    fp_text_add(text, "color.rgb = mix(fog_color, color.rgb, clamp(%s, 0.0, 1.0));\n",
                mode == GL_LINEAR ? "fog + fog_offset" : factor);
}

/* Both sides are compared as the framebuffer would hold them (GL 1.5, section 4.1.4). */
static void write_alpha_test(fp_text *text, GLenum function)
{
    static const char *const operators[] = {"<", "==", "<=", ">", "!=", ">="};
    /* After a plain discard, ANGLE drops the shader's output and then refuses to draw without one. */
    if (function == GL_NEVER)
        fp_text_add(text, "if (alpha_steps > 0.0) discard;\n");
    else
        fp_text_add(text,
                    "if (!(roundEven(clamp(color.a, 0.0, 1.0) * alpha_steps) %s alpha_reference)) discard;\n",
                    operators[function - GL_LESS]);
}

void fp_write_fragment_shader(fp_text *text, const fp_host *host, const fp_program_key *program)
{
    const fp_fragment_key *key = program->fragment;
    const fp_variant *variant = program->variant;
    const bool runs_own_stage = fp_stage_code(program->stages, FP_FRAGMENT_STAGE);
    if (program->vertex->is_captured) {
        fp_text_add(text, "void main() {}\n");
        return;
    }
    fp_declare_varyings(text, host, program, "in");
    fp_text_add(text, "%suniform sampler2D image, backdrop;\n", values);
    for (int i = 0; i < key->results; i++)
        fp_text_add(text, "layout(location = %d) out vec4 result%d;\n", i, i);
    fp_texturing_declare(text, &key->texturing);
    fp_add_if_any(text, variant->declarations);
    if (runs_own_stage)
        fp_declare_stage(text, host, program->stages, FP_FRAGMENT_STAGE);
    fp_text_add(text, "void main() {\n");
    if (program->vertex->clamps_depth)
        write_clamped_depth(text, variant);
    write_colors(text, program->vertex);
    FP_EACH_BIT (unit, program->vertex->outputs >> FP_OUTPUT_TEXTURE0) {
        if (program->replaced_units & FP_BIT(unit))
            fp_text_add(text, "vec4 coord%u = %s;\n", unit, variant->coordinate);
        else
            fp_text_add(text, "vec4 coord%u = v_coord%u;\n", unit, unit);
    }
    fp_add_if_any(text, variant->before);
    if (runs_own_stage)
        fp_call_fragment_stage(text, program);
    fp_texturing_emit(text, &key->texturing, host->quirks.has_faulty_short_cut);
    if (key->sums_colors)
        fp_text_add(text, "color.rgb = min(color.rgb + secondary.rgb, 1.0);\n");
    if (key->fog_mode)
        write_fog(text, key->fog_mode);
    fp_add_if_any(text, variant->after);
    /* Texturing comes first, since its derivatives need every pixel of a block. */
    for (int i = 0;
         fp_discards_at_planes(host, program->vertex) && i < __builtin_popcount(program->vertex->planes); i++)
        fp_text_add(text, "if (v_distances%d[%d] < 0.0) discard;\n", i / 4, i % 4);
    if (key->clamps_color)
        fp_text_add(text, "color = clamp(color, 0.0, 1.0);\n");
    if (key->alpha_to_one)
        fp_text_add(text, "color.a = 1.0;\n");
    if (key->alpha_function)
        write_alpha_test(text, key->alpha_function);
    if (key->scales_source)
        fp_text_add(text, "color.rgb = clamp(color.rgb, 0.0, 1.0) * source_factor;\n");
    for (int i = 0; i < key->results; i++)
        fp_write_result(text, program, i);
    if (key->logic_op)
        fp_write_logic_op(text, key->logic_op, key->results);
    fp_text_add(text, "}\n");
}
