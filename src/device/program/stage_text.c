#include "device/program/stage_text.h"

#include "device/program/built_in_state.h"
#include "device/program/uniforms.h"
#include "device/program/varyings.h"

#include <stdlib.h>

static void rename_uniforms(fp_text *text, const fp_glsl_program *code)
{
    for (int i = 0; i < code->uniform_count; i++) {
        const char *name = code->uniforms[i].host_name;
        if (!name || code->uniforms[i].state >= 0)
            continue;
        const int length = (int)strcspn(name, ".[");
        fp_text_add(text, "#define %.*s " FP_SECOND_PREFIX "%.*s\n", length, name, length, name);
    }
}

void fp_declare_stage(fp_text *text, const fp_host *host, const fp_stage_key *stages, int stage)
{
    const fp_glsl_program *code = fp_stage_code(stages, stage);
    const fp_glsl_usage *usage = &code->usage[stage];
    FP_EACH_BIT (sampler, usage->samplers) {
        const int slot = fp_first_slot(stages, stage) + (int)sampler;
        fp_declare_lookups(text, &stages->samplers[slot], FP_FIRST_SAMPLER_UNIT + slot, sampler,
                           code->samplers[sampler].lookups[stage]);
    }
    if (usage->uses_ftransform)
        fp_text_add(text, "vec4 fp_ftransform() { return object.mvp * position; }\n");
    if (fp_is_second_code(stages, stage))
        rename_uniforms(text, code);
    fp_text state = {0};
    fp_declare_built_ins(&state, code, stage);
    text->failed |= state.failed;
    if (!text->failed)
        fp_glsl_print(code, (fp_glsl_stage)stage, host->limits.is_gles ? FP_GLSL_300_ES : FP_GLSL_330_CORE,
                      &(fp_glsl_hooks){UINT32_MAX, state.characters}, text);
    free(state.characters);
}

void fp_call_vertex_stage(fp_text *text, const fp_program_key *program)
{
    static const char *const inputs[] = {"Vertex = position", "Normal = normal.xyz", "Color = color",
                                         "SecondaryColor = secondary", "FogCoord = fog_coord.x"};
    const fp_vertex_key *key = program->vertex;
    const fp_glsl_usage *usage = fp_stage_usage(program->stages, FP_VERTEX_STAGE);
    FP_EACH_BIT (input, usage->reads & (FP_BIT(FP_GLSL_IN_MULTI_TEX_COORD0) - 1))
        fp_text_add(text, "    fp_%s;\n", inputs[input]);
    FP_EACH_BIT (unit, usage->reads >> FP_GLSL_IN_MULTI_TEX_COORD0 & (FP_BIT(FP_TEXTURE_UNITS) - 1))
        fp_text_add(text, "    fp_MultiTexCoord%u = coord%u;\n", unit, unit);
    FP_EACH_BIT (index, usage->attributes)
        fp_text_add(text, "    fp_Attribute%u = %s;\n", index,
                    fp_attribute_name((unsigned)fp_generic_attribute(index)));
    fp_text_add(text, "    fp_main();\n");
    /* Without gl_ClipVertex, GL leaves clipping undefined. As in Mesa, the position then stands for it: in
     * eye coordinates under an assembly program, and as it is under a shader. */
    if (key->matrices & FP_READS_UNPROJECTION)
        fp_text_add(text, "    vec4 eye = object.unprojection * fp_Position;\n");
    else
        fp_text_add(text, "    vec4 eye = fp_%s;\n",
                    usage->writes & FP_BIT(FP_GLSL_OUT_CLIP_VERTEX) ? "ClipVertex" : "Position");
}

/* A back colour that is not written is the front one, and that is the attribute or black. */
static const char *color_of(const fp_vertex_key *key, uint32_t writes, unsigned output)
{
    if (output == FP_OUTPUT_BACK_COLOR && (writes & FP_BIT(FP_GLSL_OUT_BACK_COLOR)))
        return "fp_BackColor";
    if (output == FP_OUTPUT_BACK_SECONDARY && (writes & FP_BIT(FP_GLSL_OUT_BACK_SECONDARY_COLOR)))
        return "fp_BackSecondaryColor";
    if (output == FP_OUTPUT_SECONDARY || output == FP_OUTPUT_BACK_SECONDARY)
        return writes & FP_BIT(FP_GLSL_OUT_FRONT_SECONDARY_COLOR) ? "fp_FrontSecondaryColor" : FP_NO_VALUE;
    if (writes & FP_BIT(FP_GLSL_OUT_FRONT_COLOR))
        return "fp_FrontColor";
    return key->inputs & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_COLOR) ? "color" : FP_NO_VALUE;
}

/* Ends a statement with the value of an FP_OUTPUT_*. */
static void write_value(fp_text *text, const fp_vertex_key *key, const fp_glsl_usage *usage, unsigned output)
{
    const char *fog = usage->writes & FP_BIT(FP_GLSL_FOG_FRAG_COORD) ? "fp_FogFragCoord" : "0.0";
    if (output >= FP_OUTPUT_TEXTURE0 && (usage->tex_coords & FP_BIT(output - FP_OUTPUT_TEXTURE0)))
        fp_text_add(text, "fp_TexCoord[%u];\n", output - FP_OUTPUT_TEXTURE0);
    else if (output >= FP_OUTPUT_TEXTURE0)
        fp_text_add(text, FP_NO_VALUE ";\n");
    else if (output == FP_OUTPUT_SCALARS && key->is_captured)
        fp_text_add(text, "vec4(%s, %s, %s, 0.0);\n", fog, key->sizes_points ? "fp_PointSize" : "0.0",
                    key->inputs & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_EDGE_FLAG) ? "edge_flag.x" : "1.0");
    else if (output == FP_OUTPUT_SCALARS)
        fp_text_add(text, "%s;\n", fog);
    else if (output < FP_OUTPUT_COLOR)
        fp_text_add(text, "%s;\n", output == FP_OUTPUT_EYE ? "eye" : "fp_Position");
    else
        fp_text_add(text, "clamp(%s, 0.0, 1.0);\n", color_of(key, usage->writes, output));
}

void fp_pass_stage_outputs(fp_text *text, const fp_program_key *program)
{
    const fp_vertex_key *key = program->vertex;
    int captured = 0;
    FP_EACH_BIT (output, fp_varying_outputs(key)) {
        if (key->is_captured)
            fp_text_add(text, "    captured%d = ", captured++);
        else
            fp_text_add(text, "    %s = ", fp_varying_name(output));
        write_value(text, key, fp_stage_usage(program->stages, FP_VERTEX_STAGE), output);
    }
    for (int i = 0; i < key->user_varyings; i++)
        fp_text_add(text, "    %s%d = fp_Varying%d;\n", key->is_captured ? "captured" : "v_user",
                    captured + i, i);
}

/* Points, lines and images have no face of their own, even where the host draws them as triangles. */
static const char *facing(const fp_program_key *program)
{
    const fp_variant *variant = program->variant;
    if (variant->is_polygon || (variant->mode == GL_TRIANGLES && !variant->in_window))
        return "gl_FrontFacing";
    return program->vertex->is_back ? "false" : "true";
}

void fp_call_fragment_stage(fp_text *text, const fp_program_key *program)
{
    const fp_glsl_usage *usage = fp_stage_usage(program->stages, FP_FRAGMENT_STAGE);
    const unsigned outputs = program->vertex->outputs;
    const char *sprite = program->variant->coordinate;
    if (usage->reads & FP_BIT(FP_GLSL_IN_COLOR))
        fp_text_add(text, "fp_Color = color;\n");
    if (usage->reads & FP_BIT(FP_GLSL_IN_SECONDARY_COLOR))
        fp_text_add(text, "fp_SecondaryColor = %s;\n",
                    outputs & FP_BIT(FP_OUTPUT_SECONDARY) ? "secondary" : FP_NO_VALUE);
    if (usage->reads & FP_BIT(FP_GLSL_FOG_FRAG_COORD))
        fp_text_add(text, "fp_FogFragCoord = v_fog;\n");
    if (usage->reads & FP_BIT(FP_GLSL_IN_FRAG_COORD))
        fp_text_add(text, "fp_FragCoord = gl_FragCoord;\n");
    if (usage->reads & FP_BIT(FP_GLSL_IN_FRONT_FACING))
        fp_text_add(text, "fp_FrontFacing = %s;\n", facing(program));
    if (usage->reads & FP_BIT(FP_GLSL_IN_POINT_COORD) && sprite)
        fp_text_add(text, "fp_PointCoord = %s.xy;\n", sprite);
    FP_EACH_BIT (unit, usage->tex_coords)
        fp_text_add(text, "fp_TexCoord[%u] = coord%u;\n", unit, unit);
    for (int i = 0; i < program->vertex->user_varyings; i++)
        fp_text_add(text, "fp_Varying%d = v_user%d;\n", i, i);
    const bool writes_depth = usage->writes & FP_BIT(FP_GLSL_OUT_FRAG_DEPTH);
    if (writes_depth)
        fp_text_add(text, "fp_FragDepth = gl_FragCoord.z;\n");
    fp_text_add(text, "fp_main();\ncolor = %s;\n", usage->frag_data & 1 ? "fp_FragData[0]" : "fp_FragColor");
    if (writes_depth)
        fp_text_add(text, "gl_FragDepth = clamp(fp_FragDepth, 0.0, 1.0);\n");
}

void fp_write_result(fp_text *text, const fp_program_key *program, int index)
{
    const int element = program->fragment->frag_data[index];
    if (element)
        fp_text_add(text, "result%d = fp_FragData[%d];\n", index, element);
    else
        fp_text_add(text, "result%d = color;\n", index);
}
