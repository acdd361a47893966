/* Built-in variables, constants and structs (GLSL 1.20, chapter 7). A shader gets each when it first names
 * it. */
#include "glsl/parser.h"
#include "util/macros.h"

#include <stddef.h>
#include <string.h>

enum { VERTEX = 1 << FP_GLSL_VERTEX, FRAGMENT = 1 << FP_GLSL_FRAGMENT };

#define LIMIT(member) offsetof(fp_glsl_limits, member)

/* Names are without their gl_. */
static const struct {
    const char *name, *type;
    uint8_t role, readers, writers;
} varyings[] = {
    {"Vertex", "vec4", FP_GLSL_IN_VERTEX, VERTEX, 0},
    {"Normal", "vec3", FP_GLSL_IN_NORMAL, VERTEX, 0},
    {"Color", "vec4", FP_GLSL_IN_COLOR, VERTEX | FRAGMENT, 0},
    {"SecondaryColor", "vec4", FP_GLSL_IN_SECONDARY_COLOR, VERTEX | FRAGMENT, 0},
    {"FogCoord", "float", FP_GLSL_IN_FOG_COORD, VERTEX, 0},
    {"MultiTexCoord0", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0, VERTEX, 0},
    {"MultiTexCoord1", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 1, VERTEX, 0},
    {"MultiTexCoord2", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 2, VERTEX, 0},
    {"MultiTexCoord3", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 3, VERTEX, 0},
    {"MultiTexCoord4", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 4, VERTEX, 0},
    {"MultiTexCoord5", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 5, VERTEX, 0},
    {"MultiTexCoord6", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 6, VERTEX, 0},
    {"MultiTexCoord7", "vec4", FP_GLSL_IN_MULTI_TEX_COORD0 + 7, VERTEX, 0},
    {"FragCoord", "vec4", FP_GLSL_IN_FRAG_COORD, FRAGMENT, 0},
    {"FrontFacing", "bool", FP_GLSL_IN_FRONT_FACING, FRAGMENT, 0},
    {"PointCoord", "vec2", FP_GLSL_IN_POINT_COORD, FRAGMENT, 0},
    {"FogFragCoord", "float", FP_GLSL_FOG_FRAG_COORD, FRAGMENT, VERTEX},
    {"TexCoord", "vec4", ROLE_TEX_COORD, FRAGMENT, VERTEX},
    {"Position", "vec4", FP_GLSL_OUT_POSITION, 0, VERTEX},
    {"PointSize", "float", FP_GLSL_OUT_POINT_SIZE, 0, VERTEX},
    {"ClipVertex", "vec4", FP_GLSL_OUT_CLIP_VERTEX, 0, VERTEX},
    {"FrontColor", "vec4", FP_GLSL_OUT_FRONT_COLOR, 0, VERTEX},
    {"BackColor", "vec4", FP_GLSL_OUT_BACK_COLOR, 0, VERTEX},
    {"FrontSecondaryColor", "vec4", FP_GLSL_OUT_FRONT_SECONDARY_COLOR, 0, VERTEX},
    {"BackSecondaryColor", "vec4", FP_GLSL_OUT_BACK_SECONDARY_COLOR, 0, VERTEX},
    {"FragColor", "vec4", FP_GLSL_OUT_FRAG_COLOR, 0, FRAGMENT},
    {"FragDepth", "float", FP_GLSL_OUT_FRAG_DEPTH, 0, FRAGMENT},
    {"FragData", "vec4", ROLE_FRAG_DATA, 0, FRAGMENT},
};

static const struct {
    const char *name;
    size_t limit;
} constants[] = {
    {"MaxLights", LIMIT(lights)},
    {"MaxClipPlanes", LIMIT(clip_planes)},
    {"MaxTextureUnits", LIMIT(texture_units)},
    {"MaxTextureCoords", LIMIT(texture_coords)},
    {"MaxVertexAttribs", LIMIT(vertex_attributes)},
    {"MaxVertexUniformComponents", LIMIT(uniform_components[FP_GLSL_VERTEX])},
    {"MaxFragmentUniformComponents", LIMIT(uniform_components[FP_GLSL_FRAGMENT])},
    {"MaxVaryingFloats", LIMIT(varying_floats)},
    {"MaxVertexTextureImageUnits", LIMIT(samplers[FP_GLSL_VERTEX])},
    {"MaxTextureImageUnits", LIMIT(samplers[FP_GLSL_FRAGMENT])},
    {"MaxCombinedTextureImageUnits", LIMIT(combined_samplers)},
    {"MaxDrawBuffers", LIMIT(draw_buffers)},
};

#define MATRICES(name, length)                                                                    \
    {name, "mat4", length}, {name "Inverse", "mat4", length}, {name "Transpose", "mat4", length}, \
    {                                                                                             \
        name "InverseTranspose", "mat4", length                                                   \
    }
#define PLANES(name)                                                                      \
    {name "S", "vec4", LIMIT(texture_coords)}, {name "T", "vec4", LIMIT(texture_coords)}, \
        {name "R", "vec4", LIMIT(texture_coords)},                                        \
    {                                                                                     \
        name "Q", "vec4", LIMIT(texture_coords)                                           \
    }

/* In the order of their enum. */
static const struct {
    const char *name, *type;
    size_t length; /* the limit that gives it; 0 if it is no array */
} uniforms[FP_GLSL_STATES] = {
    MATRICES("ModelViewMatrix", 0),
    MATRICES("ProjectionMatrix", 0),
    MATRICES("ModelViewProjectionMatrix", 0),
    MATRICES("TextureMatrix", LIMIT(texture_coords)),
    {"NormalMatrix", "mat3", 0},
    {"NormalScale", "float", 0},
    {"DepthRange", "gl_DepthRangeParameters", 0},
    {"ClipPlane", "vec4", LIMIT(clip_planes)},
    {"Point", "gl_PointParameters", 0},
    {"FrontMaterial", "gl_MaterialParameters", 0},
    {"BackMaterial", "gl_MaterialParameters", 0},
    {"LightSource", "gl_LightSourceParameters", LIMIT(lights)},
    {"LightModel", "gl_LightModelParameters", 0},
    {"FrontLightModelProduct", "gl_LightModelProducts", 0},
    {"BackLightModelProduct", "gl_LightModelProducts", 0},
    {"FrontLightProduct", "gl_LightProducts", LIMIT(lights)},
    {"BackLightProduct", "gl_LightProducts", LIMIT(lights)},
    {"TextureEnvColor", "vec4", LIMIT(texture_units)},
    PLANES("EyePlane"),
    PLANES("ObjectPlane"),
    {"Fog", "gl_FogParameters", 0},
};

enum { MOST_MEMBERS = 12 };

/* Each member's name follows its number of floats. */
static const struct {
    const char *name, *members[MOST_MEMBERS];
} structs[] = {
    {"DepthRangeParameters", {"1near", "1far", "1diff"}},
    {"PointParameters",
     {"1size", "1sizeMin", "1sizeMax", "1fadeThresholdSize", "1distanceConstantAttenuation",
      "1distanceLinearAttenuation", "1distanceQuadraticAttenuation"}},
    {"MaterialParameters", {"4emission", "4ambient", "4diffuse", "4specular", "1shininess"}},
    {"LightSourceParameters",
     {"4ambient", "4diffuse", "4specular", "4position", "4halfVector", "3spotDirection", "1spotExponent",
      "1spotCutoff", "1spotCosCutoff", "1constantAttenuation", "1linearAttenuation",
      "1quadraticAttenuation"}},
    {"LightModelParameters", {"4ambient"}},
    {"LightModelProducts", {"4sceneColor"}},
    {"LightProducts", {"4ambient", "4diffuse", "4specular"}},
    {"FogParameters", {"4color", "1density", "1start", "1end", "1scale"}},
};

static int limit_at(const glsl_parser *p, size_t offset)
{
    int limit;
    memcpy(&limit, (const char *)p->limits + offset, sizeof limit);
    return limit;
}

/* It belongs to no scope that ever closes. */
static glsl_meaning *add_meaning(glsl_parser *p, glsl_word *word)
{
    word->meaning = fp_glsl_scratch(p->job, sizeof *word->meaning);
    word->meaning->word = word;
    return word->meaning;
}

static void declare_struct(glsl_parser *p, glsl_word *word)
{
    for (size_t i = 0; i < FP_COUNT_OF(structs) && !word->meaning; i++) {
        if (strcmp(word->text + 3, structs[i].name) != 0)
            continue;
        glsl_struct structure = {.name = word->text, .is_built_in = true};
        structure.members = fp_glsl_keep(p->job, MOST_MEMBERS * sizeof *structure.members);
        for (int k = 0; k < MOST_MEMBERS && structs[i].members[k]; k++)
            fp_glsl_add_member(&structure, structs[i].members[k] + 1,
                               vector_type(FP_GLSL_FLOAT, structs[i].members[k][0] - '0'));
        add_meaning(p, word)->structure = fp_glsl_keep_struct(p, &structure);
    }
}

static glsl_variable *add_variable(glsl_parser *p, glsl_word *word, const char *type_name,
                                   glsl_storage storage, int role)
{
    glsl_word *type = fp_glsl_word(&p->pp.lexer, type_name);
    if (!type->type)
        declare_struct(p, type);
    glsl_variable *variable = fp_glsl_new_variable(
        p, word->text, type->type ? type_of_basic(type->type) : type_of_struct(type->meaning->structure),
        true);
    variable->storage = storage;
    variable->role = role;
    variable->is_read_only = true;
    return add_meaning(p, word)->variable = variable;
}

static void declare_varying(glsl_parser *p, glsl_word *word)
{
    for (size_t i = 0; i < FP_COUNT_OF(varyings); i++) {
        if (!((varyings[i].readers | varyings[i].writers) & FP_BIT(p->stage)) ||
            strcmp(word->text + 3, varyings[i].name) != 0)
            continue;
        const bool is_input = varyings[i].readers & FP_BIT(p->stage);
        const glsl_storage storage =
            is_input && p->stage == FP_GLSL_VERTEX ? STORAGE_ATTRIBUTE : STORAGE_VARYING;
        glsl_variable *variable = add_variable(p, word, varyings[i].type, storage, varyings[i].role);
        variable->is_read_only = is_input;
        if (variable->role == ROLE_TEX_COORD)
            variable->type.length = UNSIZED;
        else if (variable->role == ROLE_FRAG_DATA)
            variable->type.length = p->limits->draw_buffers;
    }
}

void fp_glsl_declare_built_in(glsl_parser *p, glsl_word *word)
{
    declare_varying(p, word);
    for (int i = 0; i < FP_GLSL_STATES && !word->meaning; i++)
        if (!strcmp(word->text + 3, uniforms[i].name))
            add_variable(p, word, uniforms[i].type, STORAGE_UNIFORM, ROLE_STATE + i)->type.length =
                uniforms[i].length ? limit_at(p, uniforms[i].length) : 0;
    for (size_t i = 0; i < FP_COUNT_OF(constants) && !word->meaning; i++)
        if (!strcmp(word->text + 3, constants[i].name)) {
            glsl_variable *variable = add_variable(p, word, "int", STORAGE_CONST, ROLE_CONSTANT);
            variable->initializer =
                fp_glsl_literal(p, variable->type, (fp_glsl_value){.i = limit_at(p, constants[i].limit)});
        }
    declare_struct(p, word);
}
