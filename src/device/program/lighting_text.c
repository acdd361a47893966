#include "device/program/lighting_text.h"

static const char *const faces[] = {"front", "back"};

/* Sets `direction` and `strength`. */
static void write_path(fp_text *text, unsigned light)
{
    fp_text_add(text, "        vec3 direction = light.position.xyz;\n        float strength = 1.0;\n");
    if (light & FP_LIGHT_LOCAL)
        fp_text_add(text,
                    "        direction -= eye.xyz;\n"
                    "        float square = dot(direction, direction), nearness = inverse_root(square);\n"
                    "        direction *= nearness;\n");
    if (light & FP_LIGHT_ATTENUATES)
        fp_text_add(
            text, "        strength /= dot(light.attenuation.xyz, vec3(1.0, square * nearness, square));\n");
    if (light & FP_LIGHT_SPOT)
        fp_text_add(text, "        float cosine = -dot(direction, light.spot.xyz);\n"
                          "        strength = cosine >= light.spot.w ? strength * power(cosine, "
                          "light.attenuation.w) : 0.0;\n");
    /* The other lights' ambient colours are part of the scene's. */
    if (light & (FP_LIGHT_ATTENUATES | FP_LIGHT_SPOT))
        fp_text_add(text, "        ambient += light.ambient.rgb * strength;\n");
}

static void write_light(fp_text *text, const fp_vertex_key *key, int number)
{
    const unsigned light = key->lights[number];
    fp_text_add(text, "    {\n        Light light = light%d;\n", number);
    write_path(text, light);
    fp_text_add(text, "        float facing = dot(eye_normal, direction);\n");
    if (light & FP_LIGHT_SPECULAR && (light & FP_LIGHT_LOCAL || key->has_local_viewer))
        fp_text_add(text, "        float highlight = dot(eye_normal, unit_vector(direction + to_viewer));\n");
    else if (light & FP_LIGHT_SPECULAR)
        fp_text_add(text, "        float highlight = dot(eye_normal, light.halfway.xyz);\n");
    for (int face = FP_FRONT; face <= (key->is_two_sided ? FP_BACK : FP_FRONT); face++) {
        const char *sign = face == FP_BACK ? "-" : "";
        fp_text_add(text,
                    "        if (%sfacing > 0.0) {\n            %s_light += light.diffuse.rgb * (%sfacing * "
                    "strength);\n",
                    sign, faces[face], sign);
        if (light & FP_LIGHT_SPECULAR)
            fp_text_add(text,
                        "            %s_gloss += light.specular.rgb * (power(%shighlight, "
                        "object.shininess[%d]) * strength);\n",
                        faces[face], sign, face);
        fp_text_add(text, "        }\n");
    }
    fp_text_add(text, "    }\n");
}

static void write_face(fp_text *text, const fp_vertex_key *key, int face)
{
    static const char *const colors[FP_MATERIAL_COLORS] = {"emission", "ambient", "diffuse", "specular"};
    const char *name = faces[face], *prefix = face == FP_BACK ? "back_" : "";
    FP_EACH_BIT (which, key->tracked[face])
        fp_text_add(text, "    vec4 %s_%s = color;\n", name, colors[which]);
    fp_text_add(text,
                "    %s_light = %s_emission.rgb + %s_ambient.rgb * ambient + %s_diffuse.rgb * %s_light;\n"
                "    %s_gloss *= %s_specular.rgb;\n",
                name, name, name, name, name, name, name);
    if (key->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
        fp_text_add(text, "    v_%ssecondary = vec4(clamp(%s_gloss, 0.0, 1.0), 1.0);\n", prefix, name);
    else
        fp_text_add(text, "    %s_light += %s_gloss;\n", name, name);
    fp_text_add(text, "    v_%scolor = clamp(vec4(%s_light, %s_diffuse.a), 0.0, 1.0);\n", prefix, name, name);
}

void fp_write_lighting(fp_text *text, const fp_vertex_key *key)
{
    fp_text_add(text, "    vec3 ambient = scene_ambient.rgb, to_viewer = %s;\n",
                key->has_local_viewer ? "-unit_vector(eye.xyz)" : "vec3(0.0, 0.0, 1.0)");
    for (int face = FP_FRONT; face <= (key->is_two_sided ? FP_BACK : FP_FRONT); face++)
        fp_text_add(text, "    vec3 %s_light = vec3(0.0), %s_gloss = vec3(0.0);\n", faces[face], faces[face]);
    for (int i = 0; i < FP_LIGHTS && key->lights[i]; i++)
        write_light(text, key, i);
    for (int face = FP_FRONT; face <= (key->is_two_sided ? FP_BACK : FP_FRONT); face++)
        write_face(text, key, face);
}
