#include "fuzz/choices.h"

#include "cli/scene/player.h"

#include <regex.h>
#include <stdio.h>
#include <string.h>

enum { MOST_FUNCTIONS = 2048, MOST_CHOICES = 255, FAVOUR = 5, USUAL_INTEGER = 8 };

#define FAVOURITES                                                                                  \
    "glEnable|glEnableClientState|glVertexPointer|glTexImage2D|glBindTexture|glNewList|glCallList|" \
    "glRenderMode|glDrawElements|glDrawArrays|glBindBuffer|glBufferData|glTexParameteri|glTexEnvi|glMap2f"
#define NUMBER_TYPES "(UNSIGNED_)?(BYTE|SHORT|INT)|FLOAT"
#define COMPARISONS "NEVER|ALWAYS|LESS|GREATER|(L|G|NOT)?EQUAL"
#define MAPS "MAP[12]_(COLOR_4|INDEX|NORMAL|TEXTURE_COORD_.|VERTEX_.)"
#define FACES "FRONT|BACK|FRONT_AND_BACK"
#define COLORS "AMBIENT|DIFFUSE|SPECULAR|EMISSION|AMBIENT_AND_DIFFUSE"
#define ARRAYS "(VERTEX|NORMAL|(SECONDARY_)?COLOR|INDEX|FOG_COORD|EDGE_FLAG|TEXTURE_COORD)_ARRAY"

/* The first rule that matches "function.parameter" gives the enums that it usually gets, without their GL_,
 * or else its usual range. */
static const struct rule {
    const char *parameter, *enums;
    unsigned low, high;
} rules[] = {
#define ENUMS(parameter, enums) \
    {                           \
        parameter, enums, 0, 0  \
    }
#define RANGE(parameter, low, high) \
    {                               \
        parameter, NULL, low, high  \
    }
    ENUMS(
        ".*\\.cap",
        "LIGHTING|LIGHT[017]|TEXTURE_([123]D|CUBE_MAP|RECTANGLE_ARB|GEN_.)|CLIP_PLANE[01]|.*_TEST|FOG|BLEND|"
        "DEPTH_CLAMP|STENCIL_TEST_TWO_SIDE_EXT|CULL_FACE|COLOR_(MATERIAL|SUM|LOGIC_OP)|(AUTO_|"
        "RESCALE_)NORMAL|NORMALIZE|DITHER|"
        "(POINT|LINE|POLYGON)_(SMOOTH|STIPPLE|SPRITE|OFFSET_(FILL|LINE|POINT))|MULTISAMPLE|"
        "SAMPLE_(COVERAGE|ALPHA_TO_[A-Z]*)|" MAPS),
    ENUMS(".*ClientState\\.array", ARRAYS),
    ENUMS("GetPointerv\\.pname", ".*_POINTER"),
    ENUMS("GetVertexAttrib.*\\.pname", "VERTEX_ATTRIB_ARRAY_[A-Z_]*|CURRENT_VERTEX_ATTRIB"),
    ENUMS("GetString\\.name", "VENDOR|RENDERER|VERSION|EXTENSIONS"),
    ENUMS("(Begin|.*Draw(Arrays|.*Elements))\\.mode",
          "POINTS|LINES|LINE_(LOOP|STRIP)|TRIANGLE(S|_STRIP|_FAN)|QUAD(S|_STRIP)|POLYGON"),
    ENUMS("NewList\\.mode", "COMPILE.*"),
    ENUMS("MatrixMode\\.mode", "MODELVIEW|PROJECTION|TEXTURE"),
    ENUMS("RenderMode\\.mode", "RENDER|FEEDBACK|SELECT"),
    ENUMS("(PolygonMode|EvalMesh.)\\.mode", "POINT|LINE|FILL"),
    ENUMS("ShadeModel\\.mode", "FLAT|SMOOTH"),
    ENUMS("FrontFace\\.mode", "C?CW"),
    ENUMS("CullFace\\.mode|.*\\.face", FACES),
    ENUMS("ColorMaterial\\.mode", COLORS),
    ENUMS("BlendEquation.*", "FUNC_.*|MIN|MAX"),
    ENUMS("BlendFunc.*", "ZERO|ONE|(ONE_MINUS_)?(SRC|DST|CONSTANT)_(COLOR|ALPHA)|SRC_ALPHA_SATURATE"),
    ENUMS("Hint\\.target", ".*_HINT"),
    ENUMS("Hint\\.mode", "FASTEST|NICEST|DONT_CARE"),
    ENUMS(".*\\.(front|back)?func", COMPARISONS),
    ENUMS("StencilOp.*", "KEEP|ZERO|REPLACE|INVERT|(IN|DE)CR(_WRAP)?"),
    ENUMS("LogicOp.*", "CLEAR|SET|NOOP|INVERT|EQUIV|XOR|N?(AND|OR|COPY)(_REVERSE|_INVERTED)?"),
    ENUMS("Accum\\.op", "ACCUM|LOAD|RETURN|MULT|ADD"),
    ENUMS("(Draw|Read)Buffers?\\.(bufs?|src)", "NONE|LEFT|(FRONT|BACK)_LEFT|COLOR_ATTACHMENT[0-2]|" FACES),
    ENUMS(".*Framebuffer.*\\.target", "(DRAW_|READ_)?FRAMEBUFFER"),
    ENUMS(".*Renderbuffer.*\\.(renderbuffer)?target", "RENDERBUFFER"),
    ENUMS(".*\\.attachment", "COLOR_ATTACHMENT[0-2]|(DEPTH|STENCIL|DEPTH_STENCIL)_ATTACHMENT|BACK_LEFT"),
    ENUMS(".*\\.textarget", "TEXTURE_([123]D|RECTANGLE_ARB|CUBE_MAP_NEGATIVE_Y)"),
    ENUMS("GetFramebuffer.*\\.pname", "FRAMEBUFFER_ATTACHMENT_.*"),
    ENUMS("GetRenderbuffer.*\\.pname", "RENDERBUFFER_.*"),
    ENUMS("Renderbuffer.*\\.internalformat", "RGBA?(8|16F)|ALPHA|DEPTH_(COMPONENT16|STENCIL)|STENCIL_INDEX8"),
    ENUMS("GenerateMipmap\\.target", "TEXTURE_([123]D|CUBE_MAP)"),
    ENUMS("BlitFramebuffer\\.filter", "NEAREST|LINEAR"),
    RANGE(".*\\.(frame|render)buffers?|.*\\.(samples|layer)", 0, 2),
    ENUMS("(Clear|BlitFramebuffer)\\.mask", "(COLOR|DEPTH|STENCIL|ACCUM)_BUFFER_BIT"),
    ENUMS("PushAttrib.*", ".*_BITS?"),
    ENUMS("PushClientAttrib.*", "CLIENT_.*_BITS?"),
    ENUMS("ClipControl\\.origin", "(LOW|UPP)ER_LEFT"),
    ENUMS("ClipControl\\.depth", "(NEGATIVE_ONE|ZERO)_TO_ONE"),
    ENUMS("CreateShader\\.type", "(VERTEX|FRAGMENT)_SHADER"),
    ENUMS("Get(Shaderiv|Programiv|ObjectParameter.*)\\.pname", "OBJECT_.*_ARB"),
    ENUMS(".*\\.plane", "CLIP_PLANE[015]"),
    ENUMS(".*\\.light", "LIGHT[017]"),
    ENUMS("LightModel.*\\.pname", "LIGHT_MODEL_.*"),
    ENUMS("LightModel.*", "ZERO|ONE|SINGLE_COLOR|SEPARATE_SPECULAR_COLOR"),
    ENUMS(".*Light.*\\.pname", "POSITION|SPOT_.*|(CONSTANT|LINEAR|QUADRATIC)_ATTENUATION|" COLORS),
    ENUMS(".*Material.*\\.pname", "SHININESS|COLOR_INDEXES|" COLORS),
    ENUMS("Fog[if]v?\\.pname", "FOG_(MODE|COLOR|DENSITY|START|END|INDEX|COORD_SRC)"),
    ENUMS("Fog[if]v?\\..*", "LINEAR|EXP2?|FOG_COORD|FRAGMENT_DEPTH"),
    ENUMS("PointParameter.*\\.pname", "POINT_(SIZE_M..|FADE_.*|DISTANCE_.*|SPRITE_COORD_ORIGIN)"),
    ENUMS(".*TexGen.*\\.coord", "[STRQ]"),
    ENUMS(".*TexGen.*\\.pname", "TEXTURE_GEN_MODE|(EYE|OBJECT)_PLANE"),
    ENUMS("TexGen.*", "(EYE|OBJECT)_LINEAR|(SPHERE|NORMAL|REFLECTION)_MAP"),
    ENUMS(".*ActiveTexture.*|MultiTexCoord.*\\.target", "TEXTURE[017]"),
    ENUMS(".*TexEnv.*\\.target", "TEXTURE_ENV|TEXTURE_FILTER_CONTROL|POINT_SPRITE_ARB"),
    ENUMS(".*TexEnv.*\\.pname", "TEXTURE_(ENV_.*|LOD_BIAS)|(COMBINE|SRC[0-2]|OPERAND.)_(RGB|ALPHA)|"
                                "(RGB|ALPHA)_SCALE|COORD_REPLACE_ARB"),
    ENUMS("TexEnv.*", "ONE|MODULATE|DECAL|BLEND|REPLACE|ADD(_SIGNED)?|COMBINE|INTERPOLATE|SUBTRACT|DOT3_.*|"
                      "TEXTURE[017]?|CONSTANT|PRIMARY_COLOR|PREVIOUS|(ONE_MINUS_)?SRC_(COLOR|ALPHA)"),
    ENUMS("GetTexLevel.*\\.pname",
          "TEXTURE_(WIDTH|HEIGHT|DEPTH|BORDER|INTERNAL_FORMAT|.*_SIZE|COMPRESSED|.*_TYPE_ARB)"),
    ENUMS(".*TexParameter.*\\.pname",
          "TEXTURE_(M.._(FILTER|LOD)|WRAP_.|(BASE|MAX)_LEVEL|BORDER_COLOR|"
          "LOD_BIAS|PRIORITY|COMPARE_.*|MAX_ANISOTROPY_EXT)|GENERATE_MIPMAP|DEPTH_TEXTURE_MODE"),
    ENUMS("(.*TexParameter.*|BindTexture)\\.target", "TEXTURE_([123]D|CUBE_MAP|RECTANGLE_ARB)"),
    ENUMS("TexParameter.*", "ONE|(NEAREST|LINEAR)(_MIPMAP_.*)?|CLAMP(_TO_.*)?|(MIRRORED_)?REPEAT|ALPHA|"
                            "COMPARE_R_TO_TEXTURE|INTENSITY|LESS"),
    ENUMS(".*Image1D\\.target", "(PROXY_)?TEXTURE_1D"),
    ENUMS(".*Image3D\\.target", "(PROXY_)?TEXTURE_3D"),
    ENUMS(".*Image2D\\.target", "(PROXY_)?TEXTURE_(2D|RECTANGLE_ARB)|TEXTURE_CUBE_MAP_.*_[XYZ]"),
    ENUMS("Get.*Tex.*\\.target",
          "TEXTURE_([123]D|RECTANGLE_ARB)|PROXY_TEXTURE_2D|TEXTURE_CUBE_MAP_POSITIVE_X"),
    ENUMS("Compressed.*\\.(internal)?format", "COMPRESSED_.*_S3TC_.*"),
    ENUMS(".*\\.internalformat",
          "(COMPRESSED_)?(ALPHA|LUMINANCE(_ALPHA)?|INTENSITY|RGBA?|DEPTH_COMPONENT)(4|16)?|R3_G3_B2|"
          "RG?(8|16|16F|32F)|RGBA(16|32)F_ARB|SRGB8.*|COMPRESSED_RGBA_S3TC_.*|DEPTH24_STENCIL8_EXT"),
    ENUMS("InterleavedArrays\\.format", "([TCN][2-4](F|UB)_)*V[2-4]F"),
    ENUMS(".*\\.format",
          "RGBA?|BGRA?|ABGR_EXT|RED|RG|DEPTH_STENCIL_EXT|ALPHA|LUMINANCE(_ALPHA)?|(COLOR|STENCIL)_INDEX|"
          "DEPTH_COMPONENT"),
    ENUMS("CopyPixels\\.type", "COLOR|DEPTH|STENCIL"),
    ENUMS("FeedbackBuffer\\.type", "[234]D.*"),
    ENUMS("CallLists\\.type", "._BYTES|" NUMBER_TYPES),
    ENUMS(".*Elements\\.type", "UNSIGNED_(BYTE|SHORT|INT)"),
    ENUMS(".*Pointer\\.type", "DOUBLE|HALF_FLOAT|" NUMBER_TYPES),
    ENUMS(".*\\.type",
          "BITMAP|HALF_FLOAT_ARB|UNSIGNED_(BYTE_2.*|SHORT_5.*|INT_8_8_8_8|INT_2.*)|" NUMBER_TYPES),
    ENUMS("PixelStore.\\.pname", "(UN)?PACK_.*"),
    ENUMS("PixelTransfer.\\.pname", "MAP_(COLOR|STENCIL)|INDEX_(SHIFT|OFFSET)|[A-Z]*_(SCALE|BIAS)"),
    ENUMS(".*\\.map", "PIXEL_MAP_._TO_."),
    ENUMS("Map1.\\.target", "MAP1_(COLOR_4|INDEX|NORMAL|TEXTURE_COORD_.|VERTEX_.)"),
    ENUMS("Map2.\\.target", "MAP2_(COLOR_4|INDEX|NORMAL|TEXTURE_COORD_.|VERTEX_.)"),
    ENUMS("GetMap.*\\.target", MAPS),
    ENUMS("GetMap.*\\.query", "COEFF|ORDER|DOMAIN"),
    ENUMS(".*Query.*\\.target", "SAMPLES_PASSED"),
    ENUMS("GetQuery.*\\.pname", "QUERY_.*|CURRENT_QUERY"),
    ENUMS(".*Buffer.*\\.target", "((ELEMENT_)?ARRAY|PIXEL_(UN)?PACK)_BUFFER"),
    ENUMS("GetBuffer.*\\.pname", "BUFFER_.*"),
    ENUMS(".*\\.usage", "(STATIC|STREAM)_DRAW"),
    RANGE("MapBufferRange\\.access", 0, 63),
    ENUMS(".*\\.access", "(READ|WRITE)_ONLY|READ_WRITE"),
    ENUMS("SecondaryColorPointer\\.size", "BGRA"),
    RANGE(".*VertexAttrib.*\\.index", 0, 3),
    RANGE(".*Pointer\\.size", 2, 4),
    RANGE("(Feedback|Select)Buffer\\.size|BufferData\\.size|.*\\.pixels|.*\\.bitmap|Color.*|.*Stipple.*", 0,
          239),
    RANGE("Map[12].\\..*stride", 4, 7),
    RANGE(".*\\.(border|level|.offset)", 0, 1),
    RANGE(".*\\.(list|lists|textures?|buffers?|arrays?|ids?|n|range|drawcount|base|first|start)", 0, 3),
    RANGE(".*\\.(count|end)|(Viewport|Scissor)\\.(width|height)", 0, 40),
#undef ENUMS
#undef RANGE
};

enum { RULE_COUNT = FP_COUNT_OF(rules) };

/* Derived from the rules at the first use. */
static struct {
    unsigned enums[RULE_COUNT][MOST_CHOICES], enum_counts[RULE_COUNT];
    uint8_t rule_of[MOST_FUNCTIONS][FP_SCENE_MAX_ARGUMENTS]; /* RULE_COUNT for none */
    const fp_scene_function *commands[MOST_FUNCTIONS];
    struct family {
        unsigned first, count;
    } families[MOST_FUNCTIONS];
    unsigned family_count;
} known;

static void compile(regex_t *pattern, const char *start, const char *text)
{
    char whole[600];
    (void)snprintf(whole, sizeof whole, "^%s(%s)$", start, text);
    FP_REQUIRE(regcomp(pattern, whole, REG_EXTENDED | REG_NOSUB) == 0);
}

static bool matches(const regex_t *pattern, const char *text)
{
    return regexec(pattern, text, 0, NULL, 0) == 0;
}

static void learn_enums(int rule)
{
    regex_t pattern;
    compile(&pattern, "GL_", rules[rule].enums);
    for (size_t i = 0; i < fp_gl21_enum_count && known.enum_counts[rule] < MOST_CHOICES; i++)
        if (matches(&pattern, fp_scene_enums[i].name))
            known.enums[rule][known.enum_counts[rule]++] = fp_scene_enums[i].value;
    FP_REQUIRE(known.enum_counts[rule] > 0);
    regfree(&pattern);
}

static void learn_parameters(int rule)
{
    regex_t pattern;
    compile(&pattern, "gl", rules[rule].parameter);
    for (size_t f = 0; f < fp_gl21_function_count; f++) {
        const fp_scene_function *function = &fp_scene_functions[f];
        for (int p = 0; p < function->parameter_count; p++) {
            char name[100];
            (void)snprintf(name, sizeof name, "%s.%s", function->command, function->parameters[p].name);
            if (known.rule_of[f][p] == RULE_COUNT && matches(&pattern, name))
                known.rule_of[f][p] = (uint8_t)rule;
        }
    }
    regfree(&pattern);
}

/* The length of a name without a suffix such as "3fv". */
static size_t stem_length(const char *name)
{
    const size_t before_digit = strcspn(name, "1234");
    return name[before_digit] && name[before_digit + 1] != 'D' && strncmp(name, "glMap", strlen("glMap")) != 0
               ? before_digit
               : strlen(name);
}

static void learn_families(void)
{
    regex_t favourites;
    compile(&favourites, "", FAVOURITES);
    unsigned count = 0;
    for (size_t f = 0; f < fp_gl21_function_count; f++) {
        const fp_scene_function *function = &fp_scene_functions[f];
        if (strcmp(function->name, function->command) != 0 || function->name[2] == 'u')
            continue;
        const char *previous = count ? known.commands[count - 1]->name : "";
        const size_t stem = stem_length(function->name);
        if (stem == stem_length(previous) && strncmp(previous, function->name, stem) == 0)
            known.families[known.family_count - 1].count++;
        else
            for (int i = matches(&favourites, function->name) ? FAVOUR : 1; i > 0; i--)
                known.families[known.family_count++] = (struct family){count, 1};
        known.commands[count++] = function;
    }
    regfree(&favourites);
}

static void learn(void)
{
    FP_REQUIRE(fp_gl21_function_count <= MOST_FUNCTIONS);
    memset(known.rule_of, RULE_COUNT, sizeof known.rule_of);
    for (int rule = 0; rule < RULE_COUNT; rule++) {
        learn_parameters(rule);
        if (rules[rule].enums)
            learn_enums(rule);
    }
    learn_families();
}

const fp_scene_function *fp_take_function(fp_input *input)
{
    if (!known.family_count)
        learn();
    const struct family family = known.families[fp_take_below(input, known.family_count)];
    return known.commands[family.first + (family.count > 1 ? fp_take_below(input, family.count) : 0)];
}

/* Wraps as a conversion in C does. */
static double fitted(int64_t number, fp_scene_type type)
{
    switch (type) {
    case FP_SCENE_BYTE: return (int8_t)number;
    case FP_SCENE_VOID:
    case FP_SCENE_UBYTE: return (uint8_t)number;
    case FP_SCENE_SHORT: return (int16_t)number;
    case FP_SCENE_USHORT: return (uint16_t)number;
    case FP_SCENE_INT: return (int32_t)number;
    case FP_SCENE_UINT: return (uint32_t)number;
    default: return (double)number;
    }
}

double fp_take_value(fp_input *input, const fp_scene_function *function, int index, fp_scene_type type)
{
    if (!known.family_count)
        learn();
    const int rule = known.rule_of[function - fp_scene_functions][index];
    const bool has_enums = rule < RULE_COUNT && rules[rule].enums;
    const bool is_enum = function->parameters[index].is_enum;
    if (has_enums && !fp_take_one_in(input, is_enum ? 32 : 4))
        return fitted(known.enums[rule][fp_take_below(input, known.enum_counts[rule])], type);
    if (is_enum && !fp_take_one_in(input, 16))
        return fp_take_one_in(input, 4)
                   ? fp_scene_enums[fp_gl21_enum_count - 1 -
                                    fp_take_below(input, fp_gl21_enum_count - fp_scene_enum_count)]
                         .value
                   : fp_scene_enum_values[fp_take_below(input, fp_scene_enum_value_count)];
    if (type == FP_SCENE_FLOAT || type == FP_SCENE_DOUBLE)
        return fp_take_real(input);
    if (rule == RULE_COUNT || has_enums)
        return fitted(fp_take_integer(input, USUAL_INTEGER), type);
    return fitted(rules[rule].low + fp_take_integer(input, rules[rule].high - rules[rule].low), type);
}
