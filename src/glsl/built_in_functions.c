/* The built-in functions other than lookups (GLSL 1.20, chapter 8): their signatures and constant values. */
#include "glsl/parser.h"
#include "util/macros.h"

#include <math.h>
#include <string.h>

enum { MOST_ARGUMENTS = 3 };

/* Constant arguments. A scalar fills its whole row. */
typedef struct constants {
    double x[16], y[16], z[16];
    int size, columns; /* the first's rows and columns */
    int count;
} constants;

#define DEGREES_PER_RADIAN 57.295779513082320877
/* Defines a function that gives component `i` of a result. */
#define COMPONENT(name, expression)                         \
    static double fold_##name(const constants *c, int i)    \
    {                                                       \
        const double x = c->x[i], y = c->y[i], z = c->z[i]; \
        (void)x, (void)y, (void)z;                          \
        return (expression);                                \
    }

static double dot(const constants *c, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i < c->size; i++)
        sum += a[i] * b[i];
    return sum;
}

static double hermite(double t)
{
    t = fmin(fmax(t, 0), 1);
    return t * t * (3 - 2 * t);
}

static double fold_distance(const constants *c, int i)
{
    double difference[4] = {0};
    for (i = 0; i < c->size; i++)
        difference[i] = c->x[i] - c->y[i];
    return sqrt(dot(c, difference, difference));
}

static double fold_refract(const constants *c, int i)
{
    const double cosine = dot(c, c->x, c->y), eta = c->z[0], k = 1 - eta * eta * (1 - cosine * cosine);
    return k < 0 ? 0 : eta * c->x[i] - (eta * cosine + sqrt(k)) * c->y[i];
}

/* clang-format off */
COMPONENT(radians, x / DEGREES_PER_RADIAN)
COMPONENT(degrees, x * DEGREES_PER_RADIAN)
COMPONENT(sin, sin(x))
COMPONENT(cos, cos(x))
COMPONENT(tan, tan(x))
COMPONENT(asin, asin(x))
COMPONENT(acos, acos(x))
COMPONENT(atan, c->count == 2 ? atan2(x, y) : atan(x))
COMPONENT(pow, pow(x, y))
COMPONENT(exp, exp(x))
COMPONENT(log, log(x))
COMPONENT(exp2, exp2(x))
COMPONENT(log2, log2(x))
COMPONENT(sqrt, sqrt(x))
COMPONENT(inversesqrt, 1 / sqrt(x))
COMPONENT(abs, fabs(x))
COMPONENT(sign, (x > 0) - (x < 0))
COMPONENT(floor, floor(x))
COMPONENT(ceil, ceil(x))
COMPONENT(fract, x - floor(x))
COMPONENT(mod, x - y * floorf((float)(x / y)))
COMPONENT(min, fmin(x, y))
COMPONENT(max, fmax(x, y))
COMPONENT(clamp, fmin(fmax(x, y), z))
COMPONENT(mix, x * (1 - z) + y * z)
COMPONENT(step, y >= x)
COMPONENT(smoothstep, hermite((z - x) / (y - x)))
COMPONENT(length, sqrt(dot(c, c->x, c->x)))
COMPONENT(dot, dot(c, c->x, c->y))
COMPONENT(cross, c->x[(i + 1) % 3] * c->y[(i + 2) % 3] - c->x[(i + 2) % 3] * c->y[(i + 1) % 3])
COMPONENT(normalize, x ? x / sqrt(dot(c, c->x, c->x)) : 0)
COMPONENT(faceforward, dot(c, c->y, c->z) < 0 ? x : -x)
COMPONENT(reflect, x - 2 * dot(c, c->x, c->y) * y)
COMPONENT(matrixCompMult, x * y)
COMPONENT(outerProduct, c->x[i % c->size] * c->y[i / c->size])
COMPONENT(transpose, c->x[i % c->columns * c->size + i / c->columns])
COMPONENT(lessThan, x < y)
COMPONENT(lessThanEqual, x <= y)
COMPONENT(greaterThan, x > y)
COMPONENT(greaterThanEqual, x >= y)
COMPONENT(equal, x == y)
COMPONENT(notEqual, x != y)
COMPONENT(any, dot(c, c->x, c->x) > 0)
COMPONENT(all, dot(c, c->x, c->x) == c->size)
COMPONENT(not, !x)
COMPONENT(zero, 0)

enum { IN_120 = 1, VERTEX_ONLY = 2, FRAGMENT_ONLY = 4, IS_NOISE = 8 };

#define FUNCTION(name, signatures) {#name, signatures, fold_##name, 0}

/* A signature is a letter for the result and one for each parameter. With sizes N and R:
 *   g  float or vecN    v, i, b  vecN, ivecN, bvecN    r  vecR    1 to 4  float to vec4    B  bool
 *   m  matNxR           t  matRxN                        j  int or ivecN            I  int
 * The first that fits is taken. Those on ints are from GLSL 1.30, and Mesa has them in every version. */
static const struct built_in {
    const char *name, *signatures;
    double (*fold)(const constants *, int);
    unsigned flags;
} built_ins[] = {
    FUNCTION(radians, "gg"), FUNCTION(degrees, "gg"),
    FUNCTION(sin, "gg"), FUNCTION(cos, "gg"), FUNCTION(tan, "gg"),
    FUNCTION(asin, "gg"), FUNCTION(acos, "gg"), FUNCTION(atan, "gg ggg"),
    FUNCTION(pow, "ggg"), FUNCTION(exp, "gg"), FUNCTION(log, "gg"), FUNCTION(exp2, "gg"), FUNCTION(log2, "gg"),
    FUNCTION(sqrt, "gg"), FUNCTION(inversesqrt, "gg"),
    FUNCTION(abs, "jj gg"), FUNCTION(sign, "jj gg"),
    FUNCTION(floor, "gg"), FUNCTION(ceil, "gg"), FUNCTION(fract, "gg"),
    FUNCTION(mod, "ggg gg1"), FUNCTION(min, "jjj jjI ggg gg1"), FUNCTION(max, "jjj jjI ggg gg1"),
    FUNCTION(clamp, "jjjj jjII gggg gg11"), FUNCTION(mix, "gggg ggg1"),
    FUNCTION(step, "ggg g1g"), FUNCTION(smoothstep, "gggg g11g"),
    FUNCTION(length, "1g"), FUNCTION(distance, "1gg"), FUNCTION(dot, "1gg"), FUNCTION(cross, "333"),
    FUNCTION(normalize, "gg"), FUNCTION(faceforward, "gggg"), FUNCTION(reflect, "ggg"), FUNCTION(refract, "ggg1"),
    FUNCTION(matrixCompMult, "mmm"),
    {"outerProduct", "mrv", fold_outerProduct, IN_120},
    {"transpose", "tm", fold_transpose, IN_120},
    FUNCTION(lessThan, "bii bvv"), FUNCTION(lessThanEqual, "bii bvv"),
    FUNCTION(greaterThan, "bii bvv"), FUNCTION(greaterThanEqual, "bii bvv"),
    FUNCTION(equal, "bii bvv bbb"), FUNCTION(notEqual, "bii bvv bbb"),
    FUNCTION(any, "Bb"), FUNCTION(all, "Bb"), FUNCTION(not, "bb"),
    {"ftransform", "4", NULL, VERTEX_ONLY},
    {"dFdx", "gg", fold_zero, FRAGMENT_ONLY},
    {"dFdy", "gg", fold_zero, FRAGMENT_ONLY},
    {"fwidth", "gg", fold_zero, FRAGMENT_ONLY},
    {"noise1", "1g", NULL, IS_NOISE}, {"noise2", "2g", NULL, IS_NOISE},
    {"noise3", "3g", NULL, IS_NOISE}, {"noise4", "4g", NULL, IS_NOISE},
};
/* clang-format on */

/* A letter that needs a vector gives a type that nothing has where N is 1. */
static glsl_type type_of_letter(char letter, int n, int r)
{
    const int size = n > 1 ? n : 0;
    switch (letter) {
    case 'g': return vector_type(FP_GLSL_FLOAT, n);
    case 'v': return vector_type(FP_GLSL_FLOAT, size);
    case 'i': return vector_type(FP_GLSL_INT, size);
    case 'b': return vector_type(FP_GLSL_BOOL, size);
    case 'j': return vector_type(FP_GLSL_INT, n);
    case 'I': return vector_type(FP_GLSL_INT, 1);
    case 'r': return vector_type(FP_GLSL_FLOAT, r);
    case 'B': return vector_type(FP_GLSL_BOOL, 1);
    case 'm': return matrix_type(size, r);
    case 't': return matrix_type(r, size);
    default: return vector_type(FP_GLSL_FLOAT, letter - '0');
    }
}

static bool fits(const glsl_parser *p, const char *letter, int n, int r, const glsl_node *argument)
{
    for (; *letter > ' ' && argument; letter++, argument = argument->next) {
        const glsl_type type = type_of_letter(*letter, n, r);
        if (!same_type(argument->type, type) && !fp_glsl_converts(p, argument->type, type))
            return false;
    }
    return *letter <= ' ' && !argument;
}

static void fold(glsl_parser *p, const struct built_in *function, glsl_node *node)
{
    /* In GLSL 1.10, no call is a constant expression. */
    fp_glsl_value *value =
        function->fold && node->operands && p->pp.version > 110 ? fp_glsl_start_folding(p, node) : NULL;
    if (!value)
        return;
    constants *c = fp_glsl_scratch(p->job, sizeof *c);
    c->size = node->operands->type.rows;
    c->columns = node->operands->type.columns;
    double *const rows[MOST_ARGUMENTS] = {c->x, c->y, c->z};
    for (const glsl_node *argument = node->operands; argument && c->count < MOST_ARGUMENTS;
         argument = argument->next) {
        double *row = rows[c->count++];
        const int count = fp_glsl_components(argument->type);
        for (int i = 0; i < 16; i++) {
            const fp_glsl_value given = argument->value[i % count];
            row[i] = argument->type.base == FP_GLSL_FLOAT ? (double)given.f : (double)given.i;
        }
    }
    for (int i = 0; i < fp_glsl_components(node->type); i++) {
        const double result = function->fold(c, i);
        value[i] = node->type.base == FP_GLSL_FLOAT ? (fp_glsl_value){.f = (float)result}
                                                    : (fp_glsl_value){.i = (int32_t)(int64_t)result};
    }
}

/* Noise is zero, as in Mesa and in later versions of GLSL, but is no constant expression. */
static glsl_node *noise(glsl_parser *p, glsl_type type, glsl_node *argument)
{
    glsl_node *node = fp_glsl_binary(p, ',', argument, fp_glsl_literal(p, type, (fp_glsl_value){0}));
    node->value = NULL;
    return node;
}

static void use_variable(glsl_parser *p, const char *name)
{
    fp_glsl_reference(p, fp_glsl_meaning(p, fp_glsl_word(&p->pp.lexer, name))->variable);
}

static glsl_node *call(glsl_parser *p, const struct built_in *function, const char *signature, int n, int r,
                       glsl_node *arguments)
{
    const glsl_type type = type_of_letter(*signature, n, r);
    for (glsl_node **argument = &arguments; *argument; argument = &(*argument)->next)
        *argument = fp_glsl_convert(p, *argument, type_of_letter(*++signature, n, r));
    if (function->flags & IS_NOISE)
        return noise(p, type, arguments);
    glsl_node *node = fp_glsl_node(p, NODE_BUILT_IN, type, arguments);
    node->built_in = function->name;
    fold(p, function, node);
    if (!strcmp(function->name, "ftransform")) {
        node->built_in = "fp_ftransform";
        fp_glsl_add_use(p, USE_FTRANSFORM);
        /* It makes the matrix and the attribute that it reads active. */
        use_variable(p, "gl_ModelViewProjectionMatrix");
        use_variable(p, "gl_Vertex");
    }
    return node;
}

static const struct built_in *find(const glsl_parser *p, const char *name)
{
    const unsigned barred =
        (p->pp.version < 120 ? IN_120 : 0) | (p->stage == FP_GLSL_VERTEX ? FRAGMENT_ONLY : VERTEX_ONLY);
    for (size_t i = 0; i < FP_COUNT_OF(built_ins); i++)
        if (name[0] == built_ins[i].name[0] && !strcmp(name, built_ins[i].name))
            return built_ins[i].flags & barred ? NULL : &built_ins[i];
    return NULL;
}

glsl_node *fp_glsl_call_built_in(glsl_parser *p, const char *name, glsl_node *arguments)
{
    const struct built_in *function = find(p, name);
    /* Only the first argument's rows can be R. */
    const int r = arguments && arguments->type.rows > 1 ? arguments->type.rows : 2;
    for (const char *signature = function ? function->signatures : ""; *signature;) {
        for (int n = 1; n <= 4; n++)
            if (fits(p, signature + 1, n, r, arguments))
                return call(p, function, signature, n, r, arguments);
        signature += strcspn(signature, " ");
        signature += *signature == ' ';
    }
    return NULL;
}
