#include "device/program/uniforms.h"

#include "device/program/built_in_state.h"
#include "math/matrix.h"

static const struct {
    const char *type, *name; /* a numbered one gets its index after the name */
    uint8_t size;
    bool is_numbered;
} kinds[] = {
    [FP_UNIFORM_MVP] = {"mat4", "mvp", 4, false},
    [FP_UNIFORM_MODELVIEW] = {"mat4", "modelview", 4, false},
    [FP_UNIFORM_NORMAL_MATRIX] = {"mat3", "normal_matrix", 3, false},
    [FP_UNIFORM_UNSCALED_NORMAL_MATRIX] = {"mat3", "unscaled_normal_matrix", 3, false},
    [FP_UNIFORM_UNPROJECTION] = {"mat4", "unprojection", 4, false},
    [FP_UNIFORM_ATTRIBUTE] = {"vec4", NULL, 1, false},
    [FP_UNIFORM_SHININESS] = {"vec4", "shininess", 1, false},
    [FP_UNIFORM_SCENE_AMBIENT] = {"vec4", "scene_ambient", 1, false},
    [FP_UNIFORM_LIGHT] = {"Light", "light", 7, true},
    [FP_UNIFORM_CLIP_PLANE] = {"vec4", "clip_plane", 1, true},
    [FP_UNIFORM_TEXGEN_PLANES] = {"mat4", "texgen_planes", 4, true},
    [FP_UNIFORM_TEXTURE_MATRIX] = {"mat4", "texture_matrix", 4, true},
    [FP_UNIFORM_VIEWPORT] = {"Viewport", "viewport", 2, false},
    [FP_UNIFORM_POINT] = {"Point", "point", 2, false},
};
_Static_assert(4 + 4 + 3 + FP_PER_VERTEX_COUNT + 1 <= FP_LARGEST_ENTRY, "all of an entry's uniforms");
_Static_assert(1 + 7 * FP_LIGHTS + FP_CLIP_PLANES + 8 * FP_TEXTURE_UNITS + 4 <= FP_LARGEST_STATE,
               "all others");

/* Every member is a vec4, since drivers disagree on how to pack smaller ones. */
static const char light_type[] = "struct Light {\n"
                                 "    vec4 ambient, diffuse, specular, position, halfway;\n"
                                 "    vec4 spot;        // the direction, and the cosine of the cutoff\n"
                                 "    vec4 attenuation; // the three terms, and the spot's exponent\n"
                                 "};\n";
static const char point_types[] = "struct Viewport {\n"
                                  "    vec4 scale;\n"
                                  "    vec4 offset; // w is the near plane in NDC\n"
                                  "};\n"
                                  "struct Point {\n"
                                  "    vec4 size; // then the least, the greatest and the fade threshold\n"
                                  "    vec4 attenuation;\n"
                                  "};\n";

const char *fp_attribute_name(unsigned attribute)
{
    static const char *const names[FP_PER_VERTEX_COUNT] = {
        "position",     "normal",         "color",         "secondary",     "color_index",    "fog_coord",
        "edge_flag",    "coord0",         "coord1",        "coord2",        "coord3",         "coord4",
        "coord5",       "coord6",         "coord7",        "generic0",      "generic1",       "generic2",
        "generic3",     "generic4",       "generic5",      "generic6",      "generic7",       "generic8",
        "generic9",     "generic10",      "generic11",     "generic12",     "generic13",      "generic14",
        "generic15",    "front_emission", "front_ambient", "front_diffuse", "front_specular", "back_emission",
        "back_ambient", "back_diffuse",   "back_specular"};
    return names[attribute];
}

static void add(fp_uniform_list *list, fp_uniform_kind kind, unsigned index)
{
    list->uniforms[list->count++] = (fp_uniform){(uint8_t)kind, (uint8_t)index};
    list->size += kinds[kind].size;
}

static bool has_texgen_planes(const uint16_t modes[4])
{
    for (int i = 0; i < 4; i++)
        if (modes[i] == GL_OBJECT_LINEAR || modes[i] == GL_EYE_LINEAR)
            return true;
    return false;
}

void fp_list_uniforms(const fp_vertex_key *key, fp_uniform_list *entry, fp_uniform_list *state)
{
    entry->count = entry->size = state->count = state->size = 0;
    add(entry, FP_UNIFORM_MVP, 0);
    if (key->needs_eye || (key->matrices & FP_READS_MODELVIEW))
        add(entry, FP_UNIFORM_MODELVIEW, 0);
    if (key->needs_normal)
        add(entry, FP_UNIFORM_NORMAL_MATRIX, 0);
    if (key->matrices & FP_READS_NORMAL_MATRIX)
        add(entry, FP_UNIFORM_UNSCALED_NORMAL_MATRIX, 0);
    if (key->matrices & FP_READS_UNPROJECTION)
        add(entry, FP_UNIFORM_UNPROJECTION, 0);
    FP_EACH_ATTRIBUTE (attribute, key->inputs & ~key->per_vertex)
        add(entry, FP_UNIFORM_ATTRIBUTE, (unsigned)attribute);
    if (key->is_lit) {
        add(entry, FP_UNIFORM_SHININESS, 0);
        add(state, FP_UNIFORM_SCENE_AMBIENT, 0);
    }
    for (unsigned i = 0; i < FP_LIGHTS && key->lights[i]; i++)
        add(state, FP_UNIFORM_LIGHT, i);
    FP_EACH_BIT (plane, key->planes)
        add(state, FP_UNIFORM_CLIP_PLANE, plane);
    FP_EACH_BIT (unit, key->outputs >> FP_OUTPUT_TEXTURE0)
        if (has_texgen_planes(key->texgen[unit]))
            add(state, FP_UNIFORM_TEXGEN_PLANES, unit);
    FP_EACH_BIT (unit, key->texture_matrices)
        add(state, FP_UNIFORM_TEXTURE_MATRIX, unit);
    if (key->is_point) {
        add(state, FP_UNIFORM_VIEWPORT, 0);
        add(state, FP_UNIFORM_POINT, 0);
    }
}

static fp_vec4 three_and(const float v[3], float w)
{
    return (fp_vec4){v[0], v[1], v[2], w};
}

/* What a light does not use is zero, so that it ends no batch. */
static void fetch_light(const fp_prepared_light *light, fp_vec4 values[7])
{
    const fp_light_source *source = light->source;
    values[0] = three_and(source->ambient, 0);
    values[1] = three_and(source->diffuse, 0);
    values[2] = three_and(source->specular, 0);
    values[3] = three_and(light->position, 0);
    values[4] = light->is_local ? (fp_vec4){0} : three_and(light->halfway, 0);
    values[5] = light->is_spot ? three_and(light->spot_direction, light->spot_cosine) : (fp_vec4){0};
    values[6] = three_and(source->attenuation, source->spot_exponent);
}

static void fetch_texgen_planes(const fp_texgen_unit *unit, fp_vec4 values[4])
{
    for (int i = 0; i < 4; i++) {
        const fp_texgen *rule = &unit->coordinates[i];
        memcpy(&values[i], rule->mode == GL_OBJECT_LINEAR ? rule->object_plane : rule->eye_plane,
               sizeof *values);
    }
}

static FP_NOINLINE void fetch_normal_matrix(const fp_geometry_state *state, fp_vec4 values[3])
{
    double matrix[9];
    fp_shader_normal_matrix(state, matrix);
    for (size_t i = 0; i < 3; i++)
        values[i] = (fp_vec4){(float)matrix[3 * i], (float)matrix[3 * i + 1], (float)matrix[3 * i + 2]};
}

static FP_NOINLINE void fetch_unprojection(const fp_geometry_state *state, fp_vec4 values[4])
{
    double matrix[16];
    if (!fp_mat4_invert(matrix, state->matrices[FP_MATRIX_PROJECTION]))
        fp_mat4_identity(matrix);
    fp_mat4_to_float((float *)values, matrix);
}

void fp_fetch_uniforms(const fp_uniform_list *list, const fp_tnl *tnl, const fp_vec4 *current,
                       fp_vec4 *values)
{
    const fp_geometry_state *state = tnl->state;
    for (const fp_uniform *uniform = list->uniforms; uniform < list->uniforms + list->count; uniform++) {
        const unsigned index = uniform->index;
        switch ((fp_uniform_kind)uniform->kind) {
        case FP_UNIFORM_MVP: memcpy(values, tnl->mvp, sizeof tnl->mvp); break;
        case FP_UNIFORM_MODELVIEW: memcpy(values, tnl->modelview, sizeof tnl->modelview); break;
        case FP_UNIFORM_NORMAL_MATRIX:
            for (size_t i = 0; i < 3; i++)
                values[i] = three_and(tnl->normal_matrix + 3 * i, 0);
            break;
        case FP_UNIFORM_UNSCALED_NORMAL_MATRIX: fetch_normal_matrix(state, values); break;
        case FP_UNIFORM_UNPROJECTION: fetch_unprojection(state, values); break;
        case FP_UNIFORM_ATTRIBUTE: *values = fp_constant_attribute(tnl, current, index); break;
        case FP_UNIFORM_SHININESS:
            *values = (fp_vec4){state->lighting.materials[FP_FRONT].shininess,
                                state->lighting.materials[FP_BACK].shininess};
            break;
        case FP_UNIFORM_SCENE_AMBIENT: *values = three_and(tnl->lighting.ambient, 0); break;
        case FP_UNIFORM_LIGHT: fetch_light(&tnl->lighting.lights[index], values); break;
        case FP_UNIFORM_CLIP_PLANE: memcpy(values, tnl->planes[index], sizeof *values); break;
        case FP_UNIFORM_TEXGEN_PLANES: fetch_texgen_planes(&state->texgen[index], values); break;
        case FP_UNIFORM_TEXTURE_MATRIX: memcpy(values, tnl->units[index].matrix, 4 * sizeof *values); break;
        case FP_UNIFORM_VIEWPORT:
            values[0] = three_and(tnl->scale, 0);
            values[1] = three_and(tnl->offset, tnl->near_z);
            break;
        case FP_UNIFORM_POINT:
            values[0] = (fp_vec4){state->point.size, state->point.min_size, state->point.max_size,
                                  state->point.fade_threshold};
            values[1] = three_and(state->point.attenuation, 0);
            break;
        }
        values += kinds[uniform->kind].size;
    }
}

static void declare_members(fp_text *text, const fp_uniform_list *list)
{
    for (const fp_uniform *uniform = list->uniforms; uniform < list->uniforms + list->count; uniform++) {
        const char *name = kinds[uniform->kind].name;
        fp_text_add(text, "    %s %s", kinds[uniform->kind].type,
                    name ? name : fp_attribute_name(uniform->index));
        if (kinds[uniform->kind].is_numbered)
            fp_text_add(text, "%d", uniform->index);
        fp_text_add(text, ";\n");
    }
}

void fp_declare_uniforms(fp_text *text, const fp_vertex_key *key)
{
    fp_uniform_list entry, state;
    fp_list_uniforms(key, &entry, &state);
    fp_text_add(text, "%s%sstruct Object {\n", key->lights[0] ? light_type : "",
                key->is_point ? point_types : "");
    declare_members(text, &entry);
    fp_text_add(text, "};\nlayout(std140) uniform Palette {\n    Object objects[%u];\n};\n",
                key->has_one_entry ? 1 : FP_PALETTE_SIZE / entry.size);
    if (!state.count)
        return;
    fp_text_add(text, "layout(std140) uniform State {\n");
    declare_members(text, &state);
    fp_text_add(text, "};\n");
}
