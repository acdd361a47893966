/* The bindings of parameters: constants, program.* and state.* (ARB_vertex_program, section 2.14.3.2). */
#include "glsl/assembly/parser.h"

/* A name, and the `built_in` of its binding. A list of them ends with NULL. */
typedef struct property {
    const char *name, *glsl;
} property;

static const property material_properties[] = {
    {"ambient", "gl_@Material.ambient"},
    {"diffuse", "gl_@Material.diffuse"},
    {"specular", "gl_@Material.specular"},
    {"emission", "gl_@Material.emission"},
    {"shininess", "vec4(gl_@Material.shininess, 0.0, 0.0, 1.0)"},
    {NULL, NULL},
};
static const property light_properties[] = {
    {"ambient", "gl_LightSource[#].ambient"},
    {"diffuse", "gl_LightSource[#].diffuse"},
    {"specular", "gl_LightSource[#].specular"},
    {"position", "gl_LightSource[#].position"},
    {"attenuation", "vec4(gl_LightSource[#].constantAttenuation, gl_LightSource[#].linearAttenuation, "
                    "gl_LightSource[#].quadraticAttenuation, gl_LightSource[#].spotExponent)"},
    {"half", "vec4(gl_LightSource[#].halfVector.xyz, 1.0)"},
    {NULL, NULL},
};
static const property spot_properties[] = {
    {"direction", "vec4(gl_LightSource[#].spotDirection, gl_LightSource[#].spotCosCutoff)"},
    {NULL, NULL},
};
static const property model_properties[] = {
    {"scenecolor", "vec4(gl_@LightModelProduct.sceneColor.rgb, gl_@Material.diffuse.a)"},
    {NULL, NULL},
};
static const property product_properties[] = {
    {"ambient", "vec4(gl_@LightProduct[#].ambient.rgb, gl_@Material.ambient.a)"},
    {"diffuse", "vec4(gl_@LightProduct[#].diffuse.rgb, gl_@Material.diffuse.a)"},
    {"specular", "vec4(gl_@LightProduct[#].specular.rgb, gl_@Material.specular.a)"},
    {NULL, NULL},
};
static const property texgen_properties[] = {
    {"s", "gl_@PlaneS[#]"}, {"t", "gl_@PlaneT[#]"}, {"r", "gl_@PlaneR[#]"},
    {"q", "gl_@PlaneQ[#]"}, {NULL, NULL},
};
static const property fog_properties[] = {
    {"color", "gl_Fog.color"},
    {"params", "vec4(gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale)"},
    {NULL, NULL},
};
static const property point_properties[] = {
    {"size", "vec4(gl_Point.size, gl_Point.sizeMin, gl_Point.sizeMax, gl_Point.fadeThresholdSize)"},
    {"attenuation", "vec4(gl_Point.distanceConstantAttenuation, gl_Point.distanceLinearAttenuation, "
                    "gl_Point.distanceQuadraticAttenuation, 1.0)"},
    {NULL, NULL},
};
static const property clip_properties[] = {{"plane", "gl_ClipPlane[#]"}, {NULL, NULL}};
static const property texenv_properties[] = {{"color", "gl_TextureEnvColor[#]"}, {NULL, NULL}};
static const property depth_properties[] = {
    {"range", "vec4(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1.0)"},
    {NULL, NULL},
};

/* Bindings that differ only in their row, or else in their index. */
typedef struct binding_range {
    fp_asm_binding first;
    int count;
    bool is_matrix;
} binding_range;

static const char *take_property(fp_asm_lexer *lexer, const property *properties)
{
    fp_asm_expect(lexer, ".");
    for (; properties->name; properties++)
        if (fp_asm_accept(lexer, properties->name))
            return properties->glsl;
    fp_asm_expected(lexer, "a property of that state");
    return NULL;
}

static const char *take_face(fp_asm_lexer *lexer)
{
    return !fp_asm_accept_member(lexer, "front") && fp_asm_accept_member(lexer, "back") ? "Back" : "Front";
}

static bool take_lighting_state(fp_asm_lexer *lexer, fp_asm_binding *binding)
{
    const property *properties;
    if (fp_asm_accept(lexer, "material")) {
        binding->word = take_face(lexer);
        properties = material_properties;
    } else if (fp_asm_accept(lexer, "light")) {
        binding->uniform.index = fp_asm_index(lexer, FP_LIGHTS);
        properties = fp_asm_accept_member(lexer, "spot") ? spot_properties : light_properties;
    } else if (fp_asm_accept(lexer, "lightprod")) {
        binding->uniform.index = fp_asm_index(lexer, FP_LIGHTS);
        binding->word = take_face(lexer);
        properties = product_properties;
    } else if (fp_asm_accept(lexer, "lightmodel")) {
        if (fp_asm_accept_member(lexer, "ambient")) {
            binding->built_in = "gl_LightModel.ambient";
            return true;
        }
        binding->word = take_face(lexer);
        properties = model_properties;
    } else {
        return false;
    }
    binding->built_in = take_property(lexer, properties);
    return true;
}

static void take_other_state(fp_asm_lexer *lexer, bool is_vertex, fp_asm_binding *binding)
{
    const property *properties;
    if (fp_asm_accept(lexer, "fog")) {
        properties = fog_properties;
    } else if (is_vertex && fp_asm_accept(lexer, "texgen")) {
        binding->uniform.index = fp_asm_optional_index(lexer, FP_TEXTURE_UNITS);
        fp_asm_expect(lexer, ".");
        binding->word = fp_asm_is(lexer->token, "eye") ? "Eye" : "Object";
        if (!fp_asm_accept(lexer, "eye") && !fp_asm_accept(lexer, "object"))
            fp_asm_expected(lexer, "'eye' or 'object'");
        properties = texgen_properties;
    } else if (is_vertex && fp_asm_accept(lexer, "clip")) {
        binding->uniform.index = fp_asm_index(lexer, FP_CLIP_PLANES);
        properties = clip_properties;
    } else if (is_vertex && fp_asm_accept(lexer, "point")) {
        properties = point_properties;
    } else if (!is_vertex && fp_asm_accept(lexer, "texenv")) {
        binding->uniform.index = fp_asm_optional_index(lexer, FP_TEXTURE_UNITS);
        properties = texenv_properties;
    } else if (!is_vertex && fp_asm_accept(lexer, "depth")) {
        properties = depth_properties;
    } else {
        fp_asm_expected(lexer, "state that this kind of program can bind");
        return;
    }
    binding->built_in = take_property(lexer, properties);
}

/* [a], or in an array [a..b]. Returns how many that is. */
static int take_range(fp_asm_lexer *lexer, bool is_in_array, int limit, int *first)
{
    fp_asm_expect(lexer, "[");
    const fp_asm_token at = lexer->token;
    *first = fp_asm_integer(lexer, limit);
    const int last = is_in_array && fp_asm_accept(lexer, "..") ? fp_asm_integer(lexer, limit) : *first;
    if (last < *first)
        fp_asm_fail(lexer, at, "the range runs backwards");
    fp_asm_expect(lexer, "]");
    return last - *first + 1;
}

static void take_matrix(fp_asm_lexer *lexer, bool is_in_array, binding_range *range)
{
    fp_asm_binding *binding = &range->first;
    fp_asm_expect(lexer, ".");
    if (fp_asm_accept(lexer, "modelview")) {
        fp_asm_optional_index(lexer, 1);
        binding->built_in = "gl_ModelViewMatrix~[$]";
    } else if (fp_asm_accept(lexer, "projection")) {
        binding->built_in = "gl_ProjectionMatrix~[$]";
    } else if (fp_asm_accept(lexer, "mvp")) {
        binding->built_in = "gl_ModelViewProjectionMatrix~[$]";
    } else if (fp_asm_accept(lexer, "texture")) {
        binding->uniform.index = fp_asm_optional_index(lexer, FP_TEXTURE_UNITS);
        binding->built_in = "gl_TextureMatrix~[#][$]";
    } else if (fp_asm_accept(lexer, "program")) {
        binding->uniform.source = FP_ASM_PROGRAM_MATRIX;
        binding->uniform.index = fp_asm_index(lexer, FP_ASM_PROGRAM_MATRICES);
    } else {
        fp_asm_expected(lexer, "a matrix");
    }

    if (fp_asm_accept_member(lexer, "inverse"))
        binding->uniform.modifiers = FP_ASM_INVERSE;
    else if (fp_asm_accept_member(lexer, "transpose"))
        binding->uniform.modifiers = FP_ASM_TRANSPOSE;
    else if (fp_asm_accept_member(lexer, "invtrans"))
        binding->uniform.modifiers = FP_ASM_INVERSE | FP_ASM_TRANSPOSE;

    range->is_matrix = true;
    range->count = 4;
    if (fp_asm_accept_member(lexer, "row"))
        range->count = take_range(lexer, is_in_array, 4, &binding->uniform.row);
    else if (!is_in_array)
        fp_asm_expected(lexer, "'.row'");
}

static void take_constant(fp_asm_lexer *lexer, float value[4])
{
    if (!fp_asm_accept(lexer, "{")) {
        value[0] = value[1] = value[2] = value[3] = fp_asm_number(lexer);
        return;
    }
    value[3] = 1;
    int count = 0;
    do
        value[count++] = fp_asm_number(lexer);
    while (count < 4 && fp_asm_accept(lexer, ","));
    fp_asm_expect(lexer, "}");
}

static binding_range take_bindings(fp_asm_parser *parser, bool is_in_array)
{
    fp_asm_lexer *lexer = &parser->lexer;
    binding_range range = {.count = 1};
    fp_asm_uniform *uniform = &range.first.uniform;
    if (fp_asm_accept(lexer, "state")) {
        fp_asm_expect(lexer, ".");
        if (fp_asm_accept(lexer, "matrix"))
            take_matrix(lexer, is_in_array, &range);
        else if (!take_lighting_state(lexer, &range.first))
            take_other_state(lexer, parser->stage == FP_ASM_VERTEX, &range.first);
    } else if (fp_asm_accept(lexer, "program")) {
        fp_asm_expect(lexer, ".");
        const bool is_env = fp_asm_accept(lexer, "env");
        if (!is_env && !fp_asm_accept(lexer, "local"))
            fp_asm_expected(lexer, "'env' or 'local'");
        uniform->source = is_env ? FP_ASM_ENV : FP_ASM_LOCAL;
        range.count = take_range(lexer, is_in_array, is_env ? FP_ASM_ENV_PARAMETERS : FP_ASM_LOCAL_PARAMETERS,
                                 &uniform->index);
    } else if (lexer->token.kind == FP_ASM_WORD) {
        fp_asm_expected(lexer, "a constant, 'state' or 'program'");
    } else {
        take_constant(lexer, uniform->value);
    }
    return range;
}

fp_asm_register fp_asm_single_parameter(fp_asm_parser *parser)
{
    const fp_asm_token at = parser->lexer.token;
    const binding_range range = take_bindings(parser, false);
    return (fp_asm_register){FP_ASM_PARAMETER, fp_asm_intern(parser, &range.first, at)};
}

void fp_asm_array_item(fp_asm_parser *parser)
{
    const fp_asm_token at = parser->lexer.token;
    binding_range range = take_bindings(parser, true);
    if (parser->element_count + range.count > FP_ASM_MAX_ELEMENTS)
        fp_asm_fail(&parser->lexer, at, "too many array elements: the limit is %d", FP_ASM_MAX_ELEMENTS);
    int *step = range.is_matrix ? &range.first.uniform.row : &range.first.uniform.index;
    for (int i = 0; i < range.count && !parser->lexer.failed; i++, ++*step)
        parser->elements[parser->element_count++] = (uint16_t)fp_asm_intern(parser, &range.first, at);
}
