/* Runs printed shaders on Mesa's core and GLES contexts. Each fragment shader checks its own results. */
#include "glsl/shaders.h"
#include "support/reference.h"
#include "support/test.h"
#include "util/macros.h"

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>

#define HOST(result, name, ...) ((result(*)(__VA_ARGS__))fp_mesa_proc(#name))
/* `one` is 1, and `yes` true, but the compiler does not know. */
#define START \
    V120 "#extension GL_ARB_shader_texture_lod : require\nuniform float one = 1; uniform bool yes = true;\n"
#define CHECK(statements, condition) \
    "void main() { " statements " gl_FragColor = vec4(0, " condition ", 0, 1); }"

enum { HOST_FRAGMENT_SHADER = 0x8B30, HOST_VERTEX_SHADER };

/* A vertex shader, or NULL, and a fragment shader. */
static const char *const programs[][2] = {
    /* Conversions, precedence and numbers. */
    {NULL,
     START "float half_of(float x) { return x / 2; } void get(out int i, inout float f, out ivec2 v) { i = "
           "3; f++; v.x = 4; }" CHECK("int n = int(one); float a, b = n; vec2 v; get(a, b, v); v *= n + 1;",
                                      "half_of(n) == 0.5 && a == 3 && b == 2 && v == vec2(8, 0)")},
    {NULL,
     START CHECK("float a = one - (one - 3) * -(-one) - -2, b = (a = a + 1, a) / (2 * (yes ? one : 0));",
                 "a == 6 && b == 3 && (yes || yes ^^ yes) && !((yes || yes) ^^ yes)")},
    {NULL, START CHECK("", "one * 16777215.0 - 16777214 == 1 && 1e30 * one > 9e29 && 1e39 > 3e38 * one && "
                           "int(one) * (-2147483647 - 1) < 0 && noise2(one) == vec2(0)")},
    /* Names that the host has a use for, or forbids. */
    {NULL, START "struct layout { float __x, _x; }; float texture(float flat) { return flat; } float "
                 "fp_main, u0_one;" CHECK("layout uint = layout(1, 2); float round = texture(uint._x); { "
                                          "float round = round + uint.__x; fp_main = round; }",
                                          "fp_main == 3 && round == 2")},
    /* What is never assigned reads as zero. */
    {NULL, START
     "struct S { mat2 m; int a[2]; }; S g[2]; varying vec2 v; float f() { if (!yes) return 1.0; }" CHECK(
         "S s; float a[]; bool b;", "s == g[1] && s.m[1][1] == 0 && s.a[1] == 0 && a[3] == 0 && !b && f() == "
                                    "0 && v == vec2(0) && gl_TexCoord[1].w == 0")},
    /* ?: and the comma on what WebGL forbids there. Only the chosen side runs. */
    {NULL,
     START "int n; struct S { int a[2]; }; S next() { n++; return S(int[](n, n)); } void add(int k) { n += "
           "k; if (k > 0) return; }" CHECK("S s = yes ? next() : next(); int a[2] = (s, n++, !yes ? s.a : "
                                           "next().a); yes ? add(10) : add(20); add(100), add(0);",
                                           "s.a[0] == 1 && a[1] == 3 && next().a.length() == 2 && n == 114 "
                                           "&& (yes ? s : next()) != (!yes ? s : next())")},
    /* Initialisers, constants and several shaders. */
    {NULL, START
     "int n; int count() { return ++n; } int unused = count(); float a = one * count(); float c[]; const "
     "float k[] = float[](1, 2);"
     "const float l[] = true ? k : k; float c[] = l; float late; struct S { float x; }; float f(S s);" CHECK(
         "", "a == 2 && c[int(one)] == 2 && late == 5 && f(S(2)) == 4") "\f"
                                                                        "struct S { float x; }; float late = "
                                                                        "5.0, a; float f(S s) { return s.x * "
                                                                        "a; }"},
    /* Loops. */
    {NULL, START CHECK("int n, k; for (int i, a[2]; bool go = i < 5; i++) { if (i == 1) continue; else if (i "
                       "== 9) break; n += i + a[1]; }"
                       "while (k < 3) k++; do k *= 2; while (k < 20);",
                       "n == 9 && k == 24")},
    /* Uniforms in structs, and built-in ones. */
    {NULL, START
     "struct L { vec2 at; int n[2]; }; uniform L l[2] = L[](L(vec2(1), int[](2, 3)), L(vec2(4, 5), int[](6, "
     "7)));" CHECK("gl_LightSourceParameters s = gl_LightSource[1];",
                   "l[int(one)].at.y == 5 && l[1].n[1] == 7 && s.position.x + gl_NormalScale == 0")},
    /* Varyings that cross vectors, and attributes. */
    {START "attribute mat2 m; varying vec3 a, b[2]; varying mat3x2 c; varying float d, idle;"
           "void main() { gl_Position = ftransform(); a = vec3(1, 2, 3); b[1] = a + 3; c = mat3x2(7, 8, 9, "
           "10, 11, 12); idle = d = m[1].y; }",
     START "varying vec3 a, b[2]; varying mat3x2 c; varying float d;" CHECK(
         "", "a == vec3(1, 2, 3) && b[0] == vec3(0) && b[1] == vec3(4, 5, 6) && c == mat3x2(7, 8, 9, 10, 11, "
             "12) && d == 21")},
    /* Lowered lookups. Those of define_lookups return the coordinates in xyz, and in w 100 times the
     * sampler's number plus the bias, level or gradients. */
    {NULL, START
     "uniform sampler1D a; uniform sampler1DShadow b; uniform sampler2DRect c; uniform sampler2D d;" CHECK(
         "", "texture1DProj(a, vec2(6, 2), 7) == vec4(3, 0, 0, 7) && shadow1DLod(b, vec3(1, 2, 3), 4) == "
             "vec4(1, 0, 3, 104) &&"
             "texture2DRectProjGradARB(c, vec4(2, 4, 9, 2), vec2(1, 0), vec2(0, 2)) == vec4(1, 2, 0, 203) && "
             "texture2DProj(d, vec3(1)) == vec4(0, 0, 0, 1)")},
    {NULL, START
     "uniform struct S { float k; sampler1D t[2]; } s[2]; uniform sampler2D d[2];"
     "float pick(sampler1D t) { return texture1D(t, 0).w; } float second(S s) { return pick(s.t[1]) + s.k; "
     "}" CHECK("int i = 0;",
               "second(s[int(one)]) == 300 && pick(s[0].t[++i]) == 100 && texture1D(s[1].t[0], 0).w == 200 &&"
               "texture2DGradARB(d[i--], vec2(0), vec2(0), vec2(0)).w == 1 && i == 0")},
    {START "uniform sampler1D t; varying vec4 v;" PLACED("v = texture1D(t, 5); gl_Position.w = 1;"),
     START "varying vec4 v;" CHECK("", "v == vec4(5, 0, 0, 0)")},
};

static void define_lookups(fp_text *text, const fp_glsl_program *program, fp_glsl_stage stage)
{
    for (int i = 0; i < program->sampler_count; i++) {
        const unsigned lookups = program->samplers[i].lookups[stage];
        if (lookups & FP_GLSL_LOOKUP_BIAS)
            fp_text_add(text, "vec4 fp_texture%d(vec3 p, float b) { return vec4(p, %d.0 + b); }\n", i,
                        100 * i);
        if (lookups & FP_GLSL_LOOKUP_LOD)
            fp_text_add(text, "vec4 fp_texture_lod%d(vec3 p, float l) { return vec4(p, %d.0 + l); }\n", i,
                        100 * i);
        if (lookups & FP_GLSL_LOOKUP_GRAD)
            fp_text_add(
                text,
                "vec4 fp_texture_grad%d(vec3 p, vec3 x, vec3 y) { return vec4(p, %d.0 + x.x + y.y); }\n", i,
                100 * i);
    }
}

/* The least that a device does. Attribute N holds 10 N, 10 N + 1 and so on. */
static void write_stage(fp_text *text, const fp_glsl_program *program, fp_glsl_stage stage,
                        fp_glsl_dialect dialect)
{
    const bool is_vertex = stage == FP_GLSL_VERTEX;
    fp_text_add(text, "#version %s\nprecision highp float;\nprecision highp int;\n",
                dialect == FP_GLSL_300_ES ? "300 es" : "330 core");
    fp_text_add(text,
                is_vertex ? "vec4 fp_ftransform() { return vec4(0, 0, 0, 1); }\n" : "out vec4 color;\n");
    for (int i = 0; i < program->varying_vectors; i++)
        fp_text_add(text, "flat %s vec4 v%d;\n", is_vertex ? "out" : "in", i);
    define_lookups(text, program, stage);
    fp_glsl_print(program, stage, dialect, &(fp_glsl_hooks){0}, text);
    fp_text_add(text, "void main() {\n");
    FP_EACH_BIT (i, program->usage[stage].attributes)
        fp_text_add(text, "fp_Attribute%u = vec4(0, 1, 2, 3) + %u.0;\n", i, 10 * i);
    for (int i = 0; i < program->varying_vectors && !is_vertex; i++)
        fp_text_add(text, "fp_Varying%d = v%d;\n", i, i);
    fp_text_add(text, "fp_main();\n");
    for (int i = 0; i < program->varying_vectors && is_vertex; i++)
        fp_text_add(text, "v%d = fp_Varying%d;\n", i, i);
    fp_text_add(text, is_vertex ? "gl_Position = fp_Position; gl_PointSize = 1.0; }\n"
                                : "color = fp_FragColor; }\n");
}

static void attach(GLuint host, const fp_glsl_program *program, fp_glsl_stage stage, fp_glsl_dialect dialect)
{
    fp_text text = {0};
    write_stage(&text, program, stage, dialect);
    const GLuint shader = HOST(GLuint, glCreateShader,
                               GLenum)(stage == FP_GLSL_VERTEX ? HOST_VERTEX_SHADER : HOST_FRAGMENT_SHADER);
    HOST(void, glShaderSource, GLuint, GLsizei, char **, GLint *)(shader, 1, &text.characters, NULL);
    HOST(void, glCompileShader, GLuint)(shader);
    char log[500] = "";
    HOST(void, glGetShaderInfoLog, GLuint, GLsizei, GLsizei *, char *)(shader, sizeof log, NULL, log);
    if (strstr(log, "error"))
        fail_msg("%s%s", log, text.characters);
    HOST(void, glAttachShader, GLuint, GLuint)(host, shader);
    free(text.characters);
}

static void set_uniforms(GLuint host, const fp_glsl_program *program)
{
    for (const fp_glsl_variable *u = program->uniforms; u < program->uniforms + program->uniform_count; u++) {
        if (!u->host_name || u->state >= 0)
            continue;
        char name[] = "glUniform1fv";
        name[9] = (char)('0' + u->rows);
        name[10] = u->base == FP_GLSL_FLOAT ? 'f' : 'i';
        const GLint location = HOST(GLint, glGetUniformLocation, GLuint, const char *)(host, u->host_name);
        ((void (*)(GLint, GLsizei, const void *))fp_mesa_proc(name))(location, u->size,
                                                                     program->initial_values + u->offset);
    }
}

static bool draws_green(const fp_glsl_program *program, fp_glsl_dialect dialect)
{
    const GLuint host = HOST(GLuint, glCreateProgram, void)();
    attach(host, program, FP_GLSL_VERTEX, dialect);
    attach(host, program, FP_GLSL_FRAGMENT, dialect);
    HOST(void, glLinkProgram, GLuint)(host);
    HOST(void, glUseProgram, GLuint)(host);
    set_uniforms(host, program);
    HOST(void, glClear, GLbitfield)(GL_COLOR_BUFFER_BIT);
    HOST(void, glDrawArrays, GLenum, GLint, GLsizei)(GL_POINTS, 0, 1);
    GLubyte pixel[4] = {0};
    HOST(void, glReadPixels, GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *)
    (0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return HOST(GLenum, glGetError, void)() == GL_NO_ERROR && pixel[1] == 255;
}

static void run_all(fp_mesa_kind kind, fp_glsl_dialect dialect)
{
    fp_mesa *mesa = fp_test_open_mesa(kind, 1, 1);
    GLuint array;
    HOST(void, glGenVertexArrays, GLsizei, GLuint *)(1, &array);
    HOST(void, glBindVertexArray, GLuint)(array);
    for (size_t i = 0; i < FP_COUNT_OF(programs); i++) {
        const char *vertex = programs[i][0]
                                 ? programs[i][0]
                                 : "varying vec2 v;" PLACED("gl_Position.w = 1.0; if (false) v.x = 1.0;");
        fp_glsl_program *program = fp_test_linked(vertex, programs[i][1]);
        if (!draws_green(program, dialect))
            fail_msg("%s", programs[i][1]);
        fp_release(&program->object);
    }
    fp_mesa_close(mesa);
}

static void on_core(void **state)
{
    (void)state;
    run_all(FP_MESA_CORE_3_3, FP_GLSL_330_CORE);
}

static void on_gles(void **state)
{
    (void)state;
    run_all(FP_MESA_GLES_3_0, FP_GLSL_300_ES);
}

static void assert_printed(const fp_glsl_program *program, fp_glsl_hooks hooks, const char *present,
                           const char *absent)
{
    fp_text text = {0};
    fp_glsl_print(program, FP_GLSL_FRAGMENT, FP_GLSL_300_ES, &hooks, &text);
    if (!strstr(text.characters, present) || strstr(text.characters, absent))
        fail_msg("%s", text.characters);
    free(text.characters);
}

static void the_hooks_decide_lookups_and_state(void **state)
{
    (void)state;
    fp_glsl_program *program =
        fp_test_linked(NULL, "uniform sampler2D s; vec4 idle() { return gl_Color; } vec4 get(sampler2D t) { "
                             "return texture2D(t, gl_Fog.color.xy); }"
                             "void main() { gl_FragColor = get(s); }");
    assert_printed(program, (fp_glsl_hooks){0}, "return texture(fp_sampler0, fp_Fog.color.xy);", "idle");
    assert_printed(program, (fp_glsl_hooks){1, NULL}, "fp_texture0(vec3(fp_Fog.color.xy, 0.0), 0.0)",
                   "fp_sampler0");
    assert_printed(program, (fp_glsl_hooks){0, "fp_FogParameters fp_Fog;"}, "};\nfp_FogParameters fp_Fog;",
                   "uniform fp_Fog");
    fp_release(&program->object);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(on_core), cmocka_unit_test(on_gles),
                                       cmocka_unit_test(the_hooks_decide_lookups_and_state)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
