/* The GLSL of the vertex stage. */
#include "device/program/lighting_text.h"
#include "device/program/stage_text.h"
#include "device/program/text.h"
#include "device/program/uniforms.h"
#include "device/program/varyings.h"

/* As in pipeline/lanes.h: a zero vector stays zero, and 0 to the power 0 is 1. */
static const char functions[] =
    "float inverse_root(float square) { return inversesqrt(max(square, 1.1754944e-38)); }\n"
    "vec3 unit_vector(vec3 v) { return v * inverse_root(dot(v, v)); }\n"
    "float power(float base, float exponent) {\n"
    "    return exponent == 0.0 ? 1.0 : base > 0.0 ? pow(base, exponent) : 0.0;\n"
    "}\n";

static bool has_finished_outputs(const fp_vertex_key *key)
{
    return key->source == FP_VERTICES_FINISHED || key->source == FP_VERTICES_LIT;
}

static bool runs_own_stage(const fp_program_key *program)
{
    return !has_finished_outputs(program->vertex) && fp_stage_code(program->stages, FP_VERTEX_STAGE);
}

/* Every filled primitive of the host route gets its position from the one product, whatever its source.
 * ftransform() is the same. */
static const char *clip_position(const fp_program_key *program)
{
    if (program->vertex->source == FP_VERTICES_FINISHED)
        return "finished_position";
    return runs_own_stage(program) ? "fp_Position" : "(object.mvp * position)";
}

/* In the order of their locations. */
static void declare_inputs(fp_text *text, const fp_program_key *program)
{
    const fp_vertex_key *key = program->vertex;
    int location = 0;
    if (has_finished_outputs(key)) {
        fp_text_add(text, "layout(location = %d) in vec4 finished_position;\n", location++);
        FP_EACH_BIT (output, fp_finished_outputs(key)) {
            fp_text_add(text, "layout(location = %d) in vec4 finished_", location++);
            if (FP_BIT(output) & FP_VARYING_OUTPUTS)
                fp_text_add(text, "user%u;\n", output - FP_OUTPUT_VARYING0);
            else
                fp_text_add(text, "%s;\n", fp_varying_name(output) + 2);
        }
        for (int i = 0; i < program->variant->extras; i++)
            fp_text_add(text, "layout(location = %d) in vec4 finished_extra%d;\n", location++, i);
    }
    FP_EACH_ATTRIBUTE (attribute, key->per_vertex)
        fp_text_add(text, "layout(location = %d) in vec4 %s;\n", location++,
                    fp_attribute_name((unsigned)attribute));
    if (key->has_one_entry)
        fp_text_add(text, "#define object objects[0]\n");
    else if (key->source == FP_VERTICES_LIT || key->source == FP_VERTICES_STREAMED)
        fp_text_add(text, "layout(location = %d) in float entry;\n#define object objects[int(entry)]\n",
                    location);
    else if (key->source == FP_VERTICES_INSTANCED)
        fp_text_add(text, "#define object objects[gl_InstanceID]\n");
}

/* `window` is an expression for a vec4: window x, y and z, and clip w. */
static void write_window_position(fp_text *text, const fp_host *host, const char *window)
{
    fp_text_add(text,
                "    gl_Position = %s;\n"
                "    gl_Position.xy = (gl_Position.xy / %d.0 - 1.0) * gl_Position.w;\n"
                "    gl_Position.z = (clamp(gl_Position.z, 0.0, 1.0) * 2.0 - 1.0) * gl_Position.w;\n",
                window, fp_window_viewport_size(host) / 2);
}

static void write_clip_position(fp_text *text, const fp_program_key *program)
{
    const fp_vertex_key *key = program->vertex;
    fp_text_add(text, "    gl_Position = %s;\n", clip_position(program));
    if (key->flips_y)
        fp_text_add(text, "    gl_Position.y = -gl_Position.y;\n");
    if (key->widens_z)
        fp_text_add(text, "    gl_Position.z = gl_Position.z * 2.0 - gl_Position.w;\n");
    if (key->flips_z)
        fp_text_add(text, "    gl_Position.z = -gl_Position.z;\n");
}

/* v_depth is z times w, which the fragment shader divides again. */
static void write_unclipped_depth(fp_text *text, const fp_program_key *program)
{
    fp_text_add(text, "    v_depth = %s.z%s;\n    gl_Position.z = 0.0;\n", clip_position(program),
                program->variant->in_window ? " * finished_position.w" : "");
}

/* A point is kept or dropped by its centre, and then placed in the window as draw/points.c would. */
static void write_point(fp_text *text, const fp_host *host, const fp_program_key *program)
{
    fp_text_add(text,
                "    vec4 clip = %s;\n"
                "    bool is_inside = clip.w > 0.0 && all(lessThanEqual(abs(clip.xyz), clip.www)) &&\n"
                "        clip.z >= viewport.offset.w * clip.w;\n"
                "    vec3 window = clip.xyz * (1.0 / clip.w) * viewport.scale.xyz + viewport.offset.xyz;\n"
                "    float size = point.size.x, fade_threshold = point.size.w;\n",
                clip_position(program));
    FP_EACH_BIT (plane, program->vertex->planes)
        fp_text_add(text, "    is_inside = is_inside && dot(clip_plane%u, eye) >= 0.0;\n", plane);
    if (program->vertex->attenuates_points)
        fp_text_add(
            text,
            "    size *= inverse_root(dot(point.attenuation.xyz, vec3(1.0, abs(eye.z), eye.z * eye.z)));\n");
    fp_text_add(text, "    size = %s;\n    vec4 square;\n%s",
                program->vertex->sizes_points ? "fp_PointSize" : "min(max(size, point.size.y), point.size.z)",
                program->variant->placement);
    write_window_position(text, host, "vec4(roundEven(square.xy * 256.0) / 256.0, window.z, 1.0)");
    if (fp_stage_reads(program->stages, FP_FRAGMENT_STAGE, FP_GLSL_IN_FRAG_COORD))
        fp_text_add(text, "    gl_Position *= clip.w;\n");
    fp_text_add(text, "    if (!is_inside) gl_Position = vec4(0.0, 0.0, 2.0, -1.0);\n");
    if (program->variant->extras)
        fp_text_add(text, "    extra0 = square;\n");
}

static void write_clip_distances(fp_text *text, const fp_host *host, const fp_vertex_key *key)
{
    int place = 0;
    FP_EACH_BIT (plane, key->planes) {
        if (!fp_discards_at_planes(host, key))
            fp_text_add(text, "    gl_ClipDistance[%d]", place);
        else if (place % 4)
            fp_text_add(text, "    v_distances%d[%d]", place / 4, place % 4);
        else
            fp_text_add(text, "    v_distances%d = vec4(0.0);\n    v_distances%d[0]", place / 4, place / 4);
        fp_text_add(text, " = dot(clip_plane%u, eye);\n", plane);
        place++;
    }
}

/* GL 1.5, section 2.11.4. */
static void write_coordinates(fp_text *text, const fp_vertex_key *key, unsigned unit)
{
    if (key->inputs & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_TEXTURE0 + unit))
        fp_text_add(text, "    v_coord%u = coord%u;\n", unit, unit);
    for (int i = 0; i < 4; i++) {
        const GLenum mode = key->texgen[unit][i];
        if (!mode)
            continue;
        fp_text_add(text, "    v_coord%u[%d] = ", unit, i);
        if (mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR)
            fp_text_add(text, "dot(texgen_planes%u[%d], %s);\n", unit, i,
                        mode == GL_EYE_LINEAR ? "eye" : "position");
        else if (mode == GL_SPHERE_MAP)
            fp_text_add(text, "0.5 * unit_vector(reflection + vec3(0.0, 0.0, 1.0))[%d] + 0.5;\n", i);
        else
            fp_text_add(text, "%s[%d];\n", mode == GL_NORMAL_MAP ? "eye_normal" : "reflection", i);
    }
    if (key->texture_matrices & FP_BIT(unit))
        fp_text_add(text, "    v_coord%u = texture_matrix%u * v_coord%u;\n", unit, unit, unit);
}

static void write_constant_attributes(fp_text *text, const fp_vertex_key *key)
{
    FP_EACH_ATTRIBUTE (attribute, key->inputs & ~key->per_vertex) {
        const char *name = fp_attribute_name((unsigned)attribute);
        fp_text_add(text, "    vec4 %s = object.%s;\n", name, name);
    }
}

static void write_outputs(fp_text *text, const fp_vertex_key *key)
{
    if (key->needs_normal)
        fp_text_add(text, "    vec3 eye_normal = %s(object.normal_matrix * normal.xyz);\n",
                    key->normalizes ? "unit_vector" : "");
    if (key->needs_normal && key->needs_eye)
        fp_text_add(text, "    vec3 reflection = reflect(unit_vector(eye.xyz), eye_normal);\n");
    if (key->is_lit) {
        fp_write_lighting(text, key);
    } else {
        fp_text_add(text, "    v_color = clamp(color, 0.0, 1.0);\n");
        if (key->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
            fp_text_add(text, "    v_secondary = clamp(secondary, 0.0, 1.0);\n");
    }
    if (key->outputs & FP_BIT(FP_OUTPUT_SCALARS))
        fp_text_add(text, "    v_fog = %s;\n",
                    key->inputs & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_FOG) ? "fog_coord.x" : "abs(eye.z)");
    FP_EACH_BIT (unit, key->outputs >> FP_OUTPUT_TEXTURE0)
        write_coordinates(text, key, unit);
}

static void pass_outputs(fp_text *text, const fp_program_key *program)
{
    FP_EACH_BIT (output, program->vertex->outputs) {
        const char *name = fp_varying_name(output);
        fp_text_add(text, "    %s = finished_%s%s;\n", name, name + 2,
                    output == FP_OUTPUT_SCALARS ? ".x" : "");
    }
    for (int i = 0; i < program->vertex->user_varyings; i++)
        fp_text_add(text, "    v_user%d = finished_user%d;\n", i, i);
    for (int i = 0; i < program->variant->extras; i++)
        fp_text_add(text, "    extra%d = finished_extra%d;\n", i, i);
}

void fp_write_vertex_shader(fp_text *text, const fp_host *host, const fp_program_key *program)
{
    const fp_vertex_key *key = program->vertex;
    declare_inputs(text, program);
    for (int i = 0; i < fp_count_captured(key); i++)
        fp_text_add(text, "out vec4 captured%d;\n", i);
    if (!key->is_captured)
        fp_declare_varyings(text, host, program, "out");
    if (key->source != FP_VERTICES_FINISHED)
        fp_declare_uniforms(text, key);
    fp_text_add(text, "invariant gl_Position;\n");
    if (runs_own_stage(program))
        fp_declare_stage(text, host, program->stages, FP_VERTEX_STAGE);
    else if (!has_finished_outputs(key))
        fp_text_add(text, "%s", functions);
    fp_text_add(text, "void main() {\n");
    write_constant_attributes(text, key);
    if (runs_own_stage(program))
        fp_call_vertex_stage(text, program);
    if (key->needs_eye)
        fp_text_add(text, "    vec4 eye = object.modelview * position;\n");
    if (key->is_point) {
        write_point(text, host, program);
    } else if (program->variant->in_window) {
        write_window_position(text, host, "finished_position");
    } else {
        write_clip_position(text, program);
        write_clip_distances(text, host, key);
    }
    if (key->clamps_depth)
        write_unclipped_depth(text, program);
    if (has_finished_outputs(key))
        pass_outputs(text, program);
    else if (runs_own_stage(program))
        fp_pass_stage_outputs(text, program);
    else
        write_outputs(text, key);
    if (program->variant->mode == GL_POINTS)
        fp_text_add(text, "    gl_PointSize = 1.0;\n");
    fp_add_if_any(text, program->variant->vertex);
    fp_text_add(text, "}\n");
}
