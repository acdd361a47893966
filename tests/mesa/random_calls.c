/* The commands that random sequences are made of. A new command is one more row of EACH_CALL. */
#include "mesa/random_calls.h"

#include "support/random.h"

#include <stdio.h>

enum { MAX_ARGUMENTS = 10, ARGUMENT_TEXT_SIZE = 160, BAD_ENUM = 0x1234, BAD_ENUM_ODDS = 12 };

/* Each argument has its own generator, since C leaves the order of their evaluation open. */
typedef struct argument {
    fp_test_random random;
    call_limits limits;
    char text[ARGUMENT_TEXT_SIZE];
    union {
        GLfloat floats[16];
        GLdouble doubles[16];
        GLint ints[16];
    };
} argument;

static GLenum any_enum(argument *a, const GLenum *choices, size_t count)
{
    GLenum value = choices[fp_test_random_int(&a->random, 0, (int)count - 1)];
    if (fp_test_random_int(&a->random, 1, BAD_ENUM_ODDS) == 1)
        value = BAD_ENUM;
    snprintf(a->text, sizeof a->text, "0x%04X", value);
    return value;
}

/* Coarse steps make equal and zero arguments common, and keep most arithmetic exact. */
static double any_number(argument *a, double low, double high, double step)
{
    double value = step * fp_test_random_int(&a->random, (int)(low / step), (int)(high / step));
    snprintf(a->text, sizeof a->text, "%.10g", value);
    return value;
}

/* Sixteen numbers, near the identity when read as a matrix, so that products stay well conditioned. */
static argument *any_array(argument *a, GLenum type)
{
    size_t length = 0;
    for (int i = 0; i < 16; i++) {
        double value = fp_test_random_int(&a->random, -2, 2) / 8.0 + (i % 5 == 0);
        if (type == GL_FLOAT)
            a->floats[i] = (float)value;
        else if (type == GL_DOUBLE)
            a->doubles[i] = value;
        else
            value = a->ints[i] = (GLint)(value * 8);
        length += snprintf(a->text + length, sizeof a->text - length, "%s%g%s", i ? ", " : "{", value,
                           i == 15 ? "}" : "");
    }
    return a;
}

/* Each takes its position in the call. An ENUM is now and then none of its choices. */
#define ENUM(n, ...) any_enum(&a[n], (const GLenum[]){__VA_ARGS__}, COUNT_OF(((const GLenum[]){__VA_ARGS__})))
#define INT(n, low, high) (GLint) any_number(&a[n], low, high, 1)
#define REAL(n) any_number(&a[n], -2, 2, 0.5)
#define UNIT(n) any_number(&a[n], 0, 1, 0.125)
#define FLOATS(n) any_array(&a[n], GL_FLOAT)->floats
#define DOUBLES(n) any_array(&a[n], GL_DOUBLE)->doubles
#define INTS(n) any_array(&a[n], GL_INT)->ints
#define FACE(n) ENUM(n, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK)
#define LIGHT(n) ENUM(n, GL_LIGHT0, GL_LIGHT1, GL_LIGHT7, GL_LIGHT7 + 1)
#define COORDINATE(n) ENUM(n, GL_S, GL_T, GL_R, GL_Q)
#define TEXTURE_UNIT(n) ENUM(n, GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE3)
#define TYPE(n) ENUM(n, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE)
#define MATERIAL_COLORS GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE
#define CAPABILITY(n)                                                                              \
    ENUM(n, GL_LIGHTING, GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_RESCALE_NORMAL, \
         GL_CULL_FACE, GL_CLIP_PLANE0, GL_CLIP_PLANE5, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_Q, GL_VIEWPORT)
#define ARRAY(n)                                                                                      \
    ENUM(n, GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_INDEX_ARRAY, GL_TEXTURE_COORD_ARRAY, \
         GL_EDGE_FLAG_ARRAY, GL_FOG_COORD_ARRAY, GL_SECONDARY_COLOR_ARRAY)

#define FRAGMENT_CAPABILITY(n)                                                                            \
    ENUM(n, GL_FOG, GL_BLEND, GL_DITHER, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_ALPHA_TEST, GL_SCISSOR_TEST,  \
         GL_COLOR_LOGIC_OP, GL_LINE_STIPPLE, GL_POLYGON_OFFSET_LINE, GL_POINT_SMOOTH, GL_SAMPLE_COVERAGE, \
         GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_AUTO_NORMAL, GL_MAP2_VERTEX_3)
#define ANY_CAPABILITY(n) (fp_test_random_int(&a[n].random, 0, 1) ? CAPABILITY(n) : FRAGMENT_CAPABILITY(n))
#define COMPARISON(n) ENUM(n, GL_NEVER, GL_LEQUAL, GL_ALWAYS)
#define FACTOR(n) ENUM(n, GL_ZERO, GL_SRC_COLOR, GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_ALPHA)
#define OPERATION(n) ENUM(n, GL_KEEP, GL_INVERT, GL_INCR_WRAP)
#define TARGET(n) ENUM(n, GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_CUBE_MAP)
#define BUFFER(n) ENUM(n, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER)

/* Enough for any image or map below, under any store settings. */
static const GLfloat zeros[1024];

/* X(how often, command, (arguments)) */
/* clang-format off */
#define EACH_CALL(X) \
    X(10, Enable, (ANY_CAPABILITY(0))) \
    X(5, Disable, (ANY_CAPABILITY(0))) \
    X(1, IsEnabled, (CAPABILITY(0))) \
    X(3, MatrixMode, (ENUM(0, GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE))) \
    X(3, PushMatrix, ()) \
    X(3, PopMatrix, ()) \
    X(4, LoadIdentity, ()) \
    X(1, LoadMatrixf, (FLOATS(0))) \
    X(1, LoadTransposeMatrixd, (DOUBLES(0))) \
    X(1, MultMatrixd, (DOUBLES(0))) \
    X(1, MultTransposeMatrixf, (FLOATS(0))) \
    X(1, Translatef, (REAL(0), REAL(1), REAL(2))) \
    X(1, Scaled, (INT(0, 1, 2), INT(1, -2, -1), INT(2, 1, 2))) \
    X(1, Rotatef, (INT(0, -400, 400), REAL(1), REAL(2), REAL(3))) \
    X(1, Frustum, (REAL(0), REAL(1), REAL(2), REAL(3), INT(4, 0, 2), INT(5, 0, 4))) \
    X(1, Ortho, (REAL(0), REAL(1), REAL(2), REAL(3), REAL(4), REAL(5))) \
    X(1, Viewport, (INT(0, -9, 9), INT(1, -9, 9), INT(2, -20, 99), INT(3, -20, 99))) \
    X(1, DepthRange, (REAL(0), REAL(1))) \
    X(1, ClipPlane, (ENUM(0, GL_CLIP_PLANE0, GL_CLIP_PLANE5), DOUBLES(1))) \
    X(2, ActiveTexture, (TEXTURE_UNIT(0))) \
    X(1, End, ()) \
    X(2, Color4f, (UNIT(0), UNIT(1), UNIT(2), UNIT(3))) \
    X(1, Color3ub, (INT(0, 0, 255), INT(1, 0, 255), INT(2, 0, 255))) \
    X(1, SecondaryColor3d, (UNIT(0), UNIT(1), UNIT(2))) \
    X(1, Normal3fv, (FLOATS(0))) \
    X(1, Indexi, (INT(0, 0, 9))) \
    X(1, FogCoordf, (REAL(0))) \
    X(1, EdgeFlag, (INT(0, 0, 1))) \
    X(1, TexCoord2f, (REAL(0), REAL(1))) \
    X(1, MultiTexCoord4iv, (INT(0, GL_TEXTURE0, GL_TEXTURE3), INTS(1))) \
    X(1, WindowPos3f, (INT(0, -9, 99), INT(1, -9, 99), REAL(2))) \
    X(2, EnableClientState, (ARRAY(0))) \
    X(1, DisableClientState, (ARRAY(0))) \
    X(1, ClientActiveTexture, (TEXTURE_UNIT(0))) \
    X(1, VertexPointer, (INT(0, 1, 5), GL_SHORT, INT(2, 0, 8), NULL)) \
    X(1, NormalPointer, (TYPE(0), INT(1, 0, 8), NULL)) \
    X(1, ColorPointer, (INT(0, 2, 5), GL_UNSIGNED_BYTE, INT(2, 0, 8), NULL)) \
    X(1, TexCoordPointer, (INT(0, 1, 4), TYPE(1), INT(2, 0, 8), NULL)) \
    X(1, FogCoordPointer, (TYPE(0), INT(1, 0, 8), NULL)) \
    X(1, IndexPointer, (TYPE(0), INT(1, 0, 8), NULL)) \
    X(1, EdgeFlagPointer, (INT(0, 0, 8), NULL)) \
    X(1, CullFace, (FACE(0))) \
    X(1, FrontFace, (ENUM(0, GL_CW, GL_CCW))) \
    X(1, ShadeModel, (ENUM(0, GL_FLAT, GL_SMOOTH))) \
    X(1, PolygonMode, (FACE(0), ENUM(1, GL_POINT, GL_LINE, GL_FILL))) \
    X(3, Lightfv, (LIGHT(0), ENUM(1, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION), FLOATS(2))) \
    X(1, Lightiv, (LIGHT(0), ENUM(1, GL_DIFFUSE, GL_POSITION, GL_SPOT_EXPONENT), INTS(2))) \
    X(2, Lightf, (LIGHT(0), ENUM(1, GL_SPOT_EXPONENT, GL_SPOT_CUTOFF, GL_LINEAR_ATTENUATION), INT(2, -30, 180))) \
    X(1, LightModelfv, (ENUM(0, GL_LIGHT_MODEL_AMBIENT, GL_LIGHT_MODEL_TWO_SIDE), FLOATS(1))) \
    X(1, LightModeli, (ENUM(0, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_COLOR_CONTROL), ENUM(1, 0, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR))) \
    X(3, Materialfv, (FACE(0), ENUM(1, MATERIAL_COLORS, GL_SHININESS, GL_COLOR_INDEXES), FLOATS(2))) \
    X(1, Materialf, (GL_BACK, GL_SHININESS, INT(2, -20, 150))) \
    X(1, ColorMaterial, (FACE(0), ENUM(1, MATERIAL_COLORS))) \
    X(2, TexGeni, (COORDINATE(0), GL_TEXTURE_GEN_MODE, ENUM(2, GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_NORMAL_MAP))) \
    X(2, TexGenfv, (COORDINATE(0), ENUM(1, GL_OBJECT_PLANE, GL_EYE_PLANE), FLOATS(2))) \
    X(8, PushAttrib, (a->limits.groups)) \
    X(8, PopAttrib, ()) \
    X(1, PushClientAttrib, (ENUM(0, GL_CLIENT_VERTEX_ARRAY_BIT, GL_CLIENT_ALL_ATTRIB_BITS))) \
    X(1, PopClientAttrib, ()) \
    X(1, PushName, (INT(0, 0, 9))) \
    X(1, PopName, ()) \
    X(1, PassThrough, (REAL(0))) \
    X(1, ListBase, (INT(0, 0, 2))) \
    X(8, CallList, (INT(0, a->limits.open_list + 1, RANDOM_LISTS + 1))) \
    X(1, DeleteLists, (INT(0, 1, RANDOM_LISTS), INT(1, -1, 1))) \
    X(1, Flush, ()) \
    X(1, PointSize, (REAL(0))) \
    X(1, PointParameterfv, (ENUM(0, GL_POINT_SIZE_MIN, GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_DISTANCE_ATTENUATION), FLOATS(1))) \
    X(1, LineWidth, (REAL(0))) \
    X(1, LineStipple, (INT(0, -9, 300), INT(1, 0, 65535))) \
    X(1, PolygonOffset, (REAL(0), REAL(1))) \
    X(1, Fogf, (ENUM(0, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END, GL_FOG_INDEX), REAL(1))) \
    X(1, Fogi, (ENUM(0, GL_FOG_MODE, a->limits.groups & GL_FOG_BIT ? GL_FOG_MODE : GL_FOG_COORD_SRC), ENUM(1, GL_LINEAR, GL_EXP2, GL_FOG_COORD))) \
    X(1, Fogiv, (ENUM(0, GL_FOG_COLOR, GL_FOG_END), INTS(1))) \
    X(1, Scissor, (INT(0, -9, 9), INT(1, -9, 9), INT(2, -20, 99), INT(3, -20, 99))) \
    X(1, SampleCoverage, (REAL(0), INT(1, 0, 1))) \
    X(1, AlphaFunc, (COMPARISON(0), REAL(1))) \
    X(1, StencilFunc, (COMPARISON(0), INT(1, 0, 255), INT(2, 0, 255))) \
    X(1, StencilOp, (OPERATION(0), OPERATION(1), OPERATION(2))) \
    X(1, DepthFunc, (COMPARISON(0))) \
    X(1, DepthMask, (INT(0, 0, 1))) \
    X(1, BlendFunc, (FACTOR(0), FACTOR(1))) \
    X(1, BlendFuncSeparate, (FACTOR(0), FACTOR(1), FACTOR(2), FACTOR(3))) \
    X(1, BlendEquation, (ENUM(0, GL_FUNC_SUBTRACT, GL_MIN))) \
    X(1, BlendColor, (REAL(0), REAL(1), REAL(2), REAL(3))) \
    X(1, LogicOp, (ENUM(0, GL_CLEAR, GL_XOR, GL_SET))) \
    X(1, ColorMask, (INT(0, 0, 1), INT(1, 0, 1), INT(2, 0, 1), INT(3, 0, 1))) \
    X(1, ClearColor, (REAL(0), REAL(1), REAL(2), REAL(3))) \
    X(1, ClearDepth, (REAL(0))) \
    X(1, ClearStencil, (INT(0, 0, 255))) \
    X(1, ClearAccum, (REAL(0), REAL(1), REAL(2), REAL(3))) \
    X(1, Hint, (ENUM(0, GL_FOG_HINT, GL_TEXTURE_COMPRESSION_HINT), ENUM(1, GL_FASTEST, GL_NICEST))) \
    X(2, PixelStorei, (ENUM(0, GL_UNPACK_ALIGNMENT, GL_UNPACK_SKIP_ROWS, GL_PACK_ROW_LENGTH, GL_PACK_LSB_FIRST), INT(1, -1, 4))) \
    X(1, PixelTransferf, (ENUM(0, GL_RED_SCALE, GL_DEPTH_BIAS, GL_INDEX_SHIFT, GL_MAP_STENCIL), INT(1, -2, 2))) \
    X(1, PixelZoom, (REAL(0), REAL(1))) \
    X(1, PixelMapfv, (ENUM(0, GL_PIXEL_MAP_I_TO_G, GL_PIXEL_MAP_A_TO_A), INT(1, 1, 4), FLOATS(2))) \
    X(3, BindTexture, (TARGET(0), INT(1, 0, 3))) \
    X(1, DeleteTextures, (INT(0, -1, 2), (GLuint *)INTS(1) + 1)) \
    X(2, TexParameteri, (TARGET(0), ENUM(1, GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_WRAP_T), ENUM(2, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR, GL_CLAMP))) \
    X(1, TexParameterf, (TARGET(0), ENUM(1, GL_TEXTURE_PRIORITY, GL_TEXTURE_MAX_LOD, GL_TEXTURE_BASE_LEVEL), INT(2, -1, 2))) \
    X(2, TexEnvi, (GL_TEXTURE_ENV, ENUM(1, GL_TEXTURE_ENV_MODE, GL_COMBINE_ALPHA, GL_SRC1_RGB), ENUM(2, GL_ADD, GL_DECAL, GL_COMBINE, GL_CONSTANT))) \
    X(1, TexEnvfv, (GL_TEXTURE_ENV, ENUM(1, GL_TEXTURE_ENV_COLOR, GL_RGB_SCALE), FLOATS(2))) \
    X(2, TexImage2D, (GL_TEXTURE_2D, INT(1, 0, 1), GL_RGBA8, INT(3, 1, 4), INT(4, 1, 4), 0, GL_RGB, ENUM(7, GL_FLOAT, GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_BYTE), zeros)) \
    X(1, TexSubImage2D, (GL_TEXTURE_2D, 0, INT(2, -1, 2), 0, INT(4, 1, 2), 1, GL_RGB, GL_FLOAT, zeros)) \
    X(2, BindBuffer, (BUFFER(0), INT(1, 0, 2))) \
    X(1, BufferData, (GL_ARRAY_BUFFER, INT(1, 1, 9), zeros, GL_STREAM_COPY)) \
    X(1, BufferSubData, (GL_ARRAY_BUFFER, INT(1, 0, 4), INT(2, 1, 4), zeros)) \
    X(1, Map1f, (GL_MAP1_VERTEX_3, INT(1, 0, 1), INT(2, 1, 4), 3, INT(4, 1, 4), FLOATS(5))) \
    X(1, MapGrid2f, (INT(0, 0, 4), REAL(1), REAL(2), INT(3, 0, 4), REAL(4), REAL(5))) \
    X(1, BeginQuery, (ENUM(0, GL_SAMPLES_PASSED), INT(1, 0, 2))) \
    X(1, EndQuery, (ENUM(0, GL_SAMPLES_PASSED)))
/* clang-format on */

#define DEFINE_CALL(weight, name, arguments)                         \
    static void call_##name(const side *gl, argument *a)             \
    {                                                                \
        (void)a;                                                     \
        gl->name arguments; /* NOLINT(bugprone-macro-parentheses) */ \
    }
EACH_CALL(DEFINE_CALL)

static const struct call {
    int weight;
    const char *name;
    void (*make)(const side *gl, argument *a);
} calls[] = {
#define CALL_ROW(weight, name, arguments) {weight, #name, call_##name},
    EACH_CALL(CALL_ROW)};

static const struct call *choose_call(fp_test_random *random)
{
    int total = 0;
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        total += calls[i].weight;
    const struct call *call = calls;
    for (int left = fp_test_random_int(random, 0, total - 1); left >= call->weight; call++)
        left -= call->weight;
    return call;
}

void make_random_call(const side *gl, uint64_t seed, call_limits limits, char text[CALL_TEXT_SIZE])
{
    fp_test_random random = {seed};
    const struct call *call = choose_call(&random);
    argument arguments[MAX_ARGUMENTS] = {{.limits = limits}};
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        arguments[i].random.state = fp_test_random_bits(&random);
    call->make(gl, arguments);

    int count = MAX_ARGUMENTS;
    while (count > 0 && !arguments[count - 1].text[0])
        count--;
    /* An underscore stands for an argument that the command's row fixes. */
    int length = snprintf(text, CALL_TEXT_SIZE, "gl%s(%s", call->name, count ? "" : ");");
    for (int i = 0; i < count && length < CALL_TEXT_SIZE; i++)
        length += snprintf(text + length, CALL_TEXT_SIZE - length, "%s%s",
                           arguments[i].text[0] ? arguments[i].text : "_", i + 1 < count ? ", " : ");");
}
