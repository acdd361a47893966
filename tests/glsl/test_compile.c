/* What the GLSL compiler accepts and refuses, what its log says, and the values of constants. */
#include "glsl/shaders.h"
#include "support/test.h"
#include "util/macros.h"

#include <stdio.h>
#include <string.h>

#define MAIN(statements) "void main() { " statements " }"

/* `message` is part of the log; NULL if the shader is right. */
static void check(fp_glsl_stage stage, const char *source, const char *message)
{
    fp_glsl_shader *shader = fp_test_compile(stage, source);
    if (shader->is_compiled != !message || (message && !strstr(shader->log, message)))
        fail_msg("%s\nlog: %s\nwanted: %s", source, shader->log, message ? message : "success");
    fp_release(&shader->object);
}

static void check_all(fp_glsl_stage stage, const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        check(stage, cases[i][0], cases[i][1]);
}

static void the_log_has_string_line_and_column(void **state)
{
    (void)state;
    const char *const strings[] = {"#define USE(x) x\nvoid main() {?",
                                   "/* a\r\nb */\r\n  \\\n    USE(colour); }"};
    const int lengths[] = {30, -1};
    fp_glsl_shader *shader = fp_glsl_compile(FP_GLSL_FRAGMENT, 2, strings, lengths, &fp_test_glsl_limits);
    assert_false(shader->is_compiled);
    assert_string_equal(shader->log, "1:4(9): error: `colour' undeclared\n");
    fp_release(&shader->object);
    check(FP_GLSL_FRAGMENT, "#line 40 7\n float x = y;", "7:41(12): error");
    check(FP_GLSL_FRAGMENT, "#define BAD y\n\nfloat x = BAD;", "0:3(11): error");
}

static void the_preprocessor(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"#if 1 + 2 * 3 != 7 || (1 << 4 | 3) % 5 != 4 || ~0 != -1 || 010 != 0x8\n#error\n#endif", NULL},
        {"#if 0 && 1 / 0\n#elif defined __LINE__ && !defined(X) && __VERSION__ == 110\n#else\n#error\n#endif",
         NULL},
        {"#if 0\n#bogus ' $\n#if\n#else\n#endif\n#elif 1\n#elif\n#endif", NULL},
        {"#define a a\n#define f(x) x f\nfloat a; float f(f)(float);", "syntax error, unexpected `f'"},
        {"#define TWICE(x) (2 * x)\n#define CALL TWICE\n#if CALL(CALL(3)) != 12\n#error\n#endif", NULL},
        {"#define N 4\n#define GLUE(a, b) a##b\n#define V(n) GLUE(vec, n)\nV(N) v = GLUE(, vec4)(0.0);",
         NULL},
        {"#define F(x) float x;\nF\n(\na\n) float F;", NULL},
        {"#define A (1)\n#define A  (1)\n#undef A\n#define A 2", NULL},
        {"#if !GL_ARB_draw_buffers || defined GL_ES\n#error\n#endif", NULL},
        {"#define A 1\n#define A 2", "redefinition of macro `A'"},
        {"#define F(a, b) a\nF(1)", "takes 2 arguments"},
        {"#define F(a) a\nF(1", "have no end"},
        {"#define F(a, a) a", "malformed"},
        {"#define GL_MINE", "reserved"},
        {"#if 1 / 0\n#endif", "division by zero"},
        {"#if 1", "unterminated #if"},
        {"#if 1\n#else\n#else\n#endif", "#else after #else"},
        {"#endif", "without #if"},
        {"#error too old, sorry", "#error too old, sorry"},
        {"/* open", "unterminated comment"},
        {"float a;\n#version 120", "must come before"},
        {"#version 130", "`130' is not supported"},
        {"#extension GL_EXT_gpu_shader4 : require", "not supported"},
        {"#extension GL_EXT_gpu_shader4 : enable", NULL},
        {"#extension all : enable", "cannot enable all"},
        {"void main() {\n#pragma debug(on)\n}", "outside functions"},
        {"void main() {}\n#pragma debug(on)\n", NULL},
    };
    check_all(FP_GLSL_FRAGMENT, cases, FP_COUNT_OF(cases));
}

static void harmless_slips_are_accepted(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"float a__b = 1.0f;; void f() {};", NULL},
        {"uniform ivec2 n; ivec2 m = clamp(abs(n), sign(n.x), max(n.y, min(n.x, 2)));", NULL},
        {"float a\\\nb; float c = ab;\n#if UNDEFINED\n#error\n#else one\n#endif two", NULL},
        {"uniform sampler2DRect s[2]; uniform int i; vec4 c = texture2DRect(s[i], gl_PointCoord);", NULL},
        {"float a;\n#extension GL_ARB_draw_buffers : enable", NULL},
        {"float centroid, mat2x3, highp, texture, flat, uint; // \xC3\xA9", NULL},
    };
    check_all(FP_GLSL_FRAGMENT, cases, FP_COUNT_OF(cases));
}

static void these_need_version_120(void **state)
{
    (void)state;
    static const char *const sources[] = {
        "float a = 1;",
        "mat2x3 m;",
        "mat3 m = mat3(mat4(1.0));",
        "mat2 m = transpose(mat2(1.0));",
        "uniform float u = 1.0;",
        "const float c = sqrt(4.0);",
        "float[2] a;",
        "float a[2]; int n = a.length();",
        "float a[2], b[2]; void main() { a = b; }",
        "float a[2]; bool b = a == a;",
        "invariant centroid varying float v;",
    };
    for (size_t i = 0; i < FP_COUNT_OF(sources); i++) {
        char newer[100];
        snprintf(newer, sizeof newer, V120 "%s", sources[i]);
        check(FP_GLSL_FRAGMENT, sources[i], "error");
        check(FP_GLSL_FRAGMENT, newer, NULL);
    }
}

static void wrong_declarations(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"float a; int a;", "`a' redeclared"},
        {"void f(int a) { int a; }", "`a' redeclared"},
        {MAIN("for (int i = 0;;) { int i; }"), "`i' redeclared"},
        {MAIN("if (true) int i; i = 1;"), "`i' undeclared"},
        {"float gl_Mine;", "reserved prefix"},
        {"float goto;", "reserved word `goto'"},
        {"const float c;", "must be initialized"},
        {"uniform float u; const float c = u;", "constant expression"},
        {"attribute float a;", "not in a vertex shader"},
        {"varying int v;", "cannot be of type `int'"},
        {"sampler2D s;", "must be a uniform"},
        {MAIN("uniform float u;"), "outside functions"},
        {"float a[0];", "above 0"},
        {"float a[2][2];", "arrays of arrays"},
        {"float a[]; float b = a[3]; float a[3];", "needs a size above 3"},
        {"varying vec4 gl_TexCoord[9];", "gl_MaxTextureCoords"},
        {"uniform vec4 gl_TexCoord[2];", "another qualifier"},
        {"struct S { float a; int a; };", "member `a' redeclared"},
        {V120 "varying float v; float a = v; invariant v;", "after it has been used"},
        {"void f() {} void f() {}", "redefined"},
        {"void f(); int f() { return 1; }", "return type"},
        {"void f(out int a); void f(int a) {}", "qualifiers"},
        {"float f() {}", "no return statement"},
        {"int main() { return 0; }", "main must"},
    };
    check_all(FP_GLSL_FRAGMENT, cases, FP_COUNT_OF(cases));
}

static void wrong_expressions_and_statements(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"vec3 v = vec3(1.0) + vec2(1.0);", "cannot take `vec3' and `vec2'"},
        {V120 "vec3 v = mat2x3(1) * vec3(1);", "cannot take `mat2x3' and `vec3'"},
        {"int i = 5 % 2;", "`%' is reserved"},
        {"int i = 09;", "not a number"},
        {"vec3 v = vec3(1.0, 2.0);", "too few"},
        {"vec2 v = vec2(1.0, 2.0, 3.0);", "too many"},
        {"vec2 v; float a = v.z;", "not a swizzle"},
        {"vec2 v; vec2 a = v.xg;", "not a swizzle"},
        {"vec2 v; float a = v[2];", "outside `vec2'"},
        {"uniform int i; vec4 c = gl_TexCoord[i];", "must be constant"},
        {MAIN("vec2 v; v.xx = v;"), "repeats"},
        {MAIN("gl_Color.x++;"), "read-only variable `gl_Color'"},
        {"void f(out float a) {}" MAIN("f(1.0);"), "can be assigned"},
        {V120 MAIN("int i; i = 1.0;"), "cannot be assigned"},
        {MAIN("if (1) {}"), "must be a `bool'"},
        {MAIN("break;"), "only appear in a loop"},
        {V120 "float f() { return 1; }", "`return' with type `int'"},
        {MAIN("gl_FragColor = gl_FragData[0] = vec4(0.0);"), "both"},
        {"float sin(vec2 a) { return a.x; } float b = sin(1.0);",
         "no matching function for call to `sin(float)'"},
        {V120 "void f(int a, float b); void f(float a, int b);" MAIN("f(1, 1);"), "more than one function"},
        {"uniform sampler2D s; vec4 c = texture2DLod(s, vec2(0.0), 0.0);", "no matching function"},
        {"vec4 c = ftransform();", "no matching function"},
    };
    check_all(FP_GLSL_FRAGMENT, cases, FP_COUNT_OF(cases));
    check(FP_GLSL_VERTEX, MAIN("discard;"), "fragment shader");
    check(FP_GLSL_VERTEX, "vec4 c = gl_FragCoord;", "undeclared");
    check(FP_GLSL_VERTEX, "uniform sampler2D s; vec4 c = texture2D(s, vec2(0.0), 1.0);",
          "no matching function");
}

static void constants_are_folded(void **state)
{
    (void)state;
    static const struct {
        const char *components;
        float expected[4];
    } cases[] = {
        {"7 / 2, -7 / 2, 7 / 2.0, 2147483647 + 1 < 0", {3, -3, 3.5F, 1}},
        {"0x1F, 017, 1.5e2, .025E+2", {31, 15, 150, 2.5F}},
        {"int(-2.7), bool(0.5), ivec2(3.9).yx", {-2, 1, 3, 3}},
        {"true ^^ true, !false, false ? 1 : 2.5, (1, 2)", {0, 1, 2.5F, 2}},
        {"mat2(1, 2, 3, 4) * vec2(1, 10), vec2(1, 10) * mat2(1, 2, 3, 4)", {31, 42, 21, 43}},
        {"mat3x2(1, 2, 3, 4, 5, 6) * mat2x3(1, 0, 1, 0, 2, 0)", {6, 8, 6, 8}},
        {"mat3(mat2(5))[2], mat2(5)[0][1]", {0, 0, 1, 0}},
        {"transpose(mat2x3(1, 2, 3, 4, 5, 6))[1], outerProduct(vec2(1, 2), vec3(3, 4, 5))[2]", {2, 5, 5, 10}},
        {"S(1, int[](2, 3)).b[1], float[3](1, 2, 3).length(), S(0, int[](1, 2)) == S(-0.0, int[](1, 2)), "
         "gl_MaxClipPlanes",
         {3, 3, 1, 6}},
        {"degrees(atan(1.0, -1.0)), sin(radians(30.0)), pow(2, 10), inversesqrt(0.25)", {135, 0.5F, 1024, 2}},
        {"mod(-1.0, 3.0), fract(-0.25), smoothstep(0, 4, 1), mix(2, 4, 0.25)", {2, 0.75F, 0.15625F, 2.5F}},
        {"cross(vec3(1, 0, 0), vec3(0, 2, 0)), distance(vec2(1), vec2(4, 5))", {0, 0, 2, 5}},
        {"reflect(vec2(1, -1), vec2(0, 1)), refract(vec2(0.6, -0.8), vec2(0, 1), 4.0 / 3)",
         {1, 1, 0.8F, -0.6F}},
        {"any(lessThan(ivec2(1, 5), ivec2(2))), all(not(bvec2(0, 1))), max(7, 2) / 2, step(1, 1)",
         {1, 0, 3, 1}},
    };
    for (size_t i = 0; i < FP_COUNT_OF(cases); i++) {
        char source[300];
        snprintf(source, sizeof source,
                 V120 "struct S { float a; int b[2]; }; uniform vec4 u = vec4(%s);" MAIN("gl_FragColor = u;"),
                 cases[i].components);
        fp_glsl_program *program = fp_test_linked(NULL, source);
        for (int k = 0; k < 4; k++)
            assert_near(program->initial_values[k].f, cases[i].expected[k], 1e-5);
        fp_release(&program->object);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_log_has_string_line_and_column),
        cmocka_unit_test(the_preprocessor),
        cmocka_unit_test(harmless_slips_are_accepted),
        cmocka_unit_test(these_need_version_120),
        cmocka_unit_test(wrong_declarations),
        cmocka_unit_test(wrong_expressions_and_statements),
        cmocka_unit_test(constants_are_folded),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
