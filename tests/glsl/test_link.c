/* The GLSL linker's errors and reflection. */
#include "glsl/shaders.h"
#include "support/test.h"
#include "util/macros.h"

#include <string.h>

#define SHOWN(value) "void main() { gl_FragColor = vec4(" value "); }"

static void link_errors(void **state)
{
    (void)state;
    /* A vertex shader, a fragment shader, and part of the log; NULL if they link. */
    static const char *const cases[][3] = {
        {"void f() {}", NULL, "lacks `main'"},
        {"void main() {}", NULL, "does not write to `gl_Position'"},
        {"void f();" PLACED("f();"), NULL, "unresolved reference to function `f'"},
        {"void f();" PLACED("if (1 > 2) f();"), NULL, NULL},
        {"void f(); void g() { f(); }" PLACED("g();") "\fvoid g(); void f() { g(); }", NULL, "recursive"},
        {"void f(); void unused() { f(); } void f() { unused(); }" PLACED(""), NULL, "recursive"},
        {PLACED("") "\f" PLACED(""), NULL, "more than once"},
        {"int f();" PLACED("f();") "\fvoid f() {}", NULL, "differs from its prototype"},
        {"float a;" PLACED("") "\fint a;", NULL, "different type `int'"},
        {"float a[];" PLACED("a[2] = 0.0;") "\ffloat a[2];", NULL, "indexed with 2"},
        {"float a = 1.0;" PLACED("") "\ffloat a = 2.0;", NULL, "differing values"},
        {"uniform struct S { float x; } s;" PLACED(""), "uniform struct S { float y; } s;" SHOWN("0.0"),
         "different type"},
        {"varying vec2 v;" PLACED(""), "varying vec3 v;" SHOWN("0.0"), "`vec2' in the vertex shader"},
        {"varying float v;" PLACED(""), "varying float v;" SHOWN("v"), "not written"},
        {PLACED(""), "varying float v; void main() { float unused = v; }", NULL},
        {NULL, "varying float v;" SHOWN("v"), NULL},
        {V120 "invariant varying float v;" PLACED(""), "varying float v;" SHOWN("0.0"), "invariant"},
        {V120 "centroid varying float v;" PLACED("v = 1;"), "varying float v;" SHOWN("v"), NULL},
        {NULL, SHOWN("0.0") "\fvoid f() { gl_FragData[0].x = 0.0; }", "both"},
        {NULL, "uniform vec4 u[99];" SHOWN("u[63]"), NULL},
        {NULL, "uniform vec4 u[99];" SHOWN("u[64]"), "more than 256 components"},
        {NULL, "uniform sampler2D s[17];" SHOWN("texture2D(s[16], vec2(0.0))"), "more than 16 samplers"},
        {"uniform sampler2D t[5];" PLACED("vec4 c = texture2D(t[4], vec2(0.0));"),
         "uniform sampler2D s[16];" SHOWN("texture2D(s[15], vec2(0.0))"), "more than 20 samplers"},
        {"varying float v[64];" PLACED("v[0] = 1.0;"), "varying float v[64];" SHOWN("v[0]"), NULL},
        {"varying float v[65];" PLACED("v[0] = 1.0;"), "varying float v[65];" SHOWN("v[0]"), "more than 64"},
        {"attribute mat4 a, b, c, d;" PLACED("mat4 m = a + b + c + d;"), NULL, NULL},
        {"attribute mat4 a, b, c, d;" PLACED("vec4 v = (a + b + c + d) * gl_Color;"), NULL,
         "more than 16 attributes"},
    };
    for (size_t i = 0; i < FP_COUNT_OF(cases); i++) {
        fp_glsl_program *program = fp_test_link(cases[i][0], cases[i][1], NULL, 0);
        const char *message = cases[i][2];
        if (program->is_linked != !message || (message && !strstr(program->log, message)))
            fail_msg("case %zu: %s", i, program->log);
        fp_release(&program->object);
    }
}

static void a_shader_that_failed_does_not_link(void **state)
{
    (void)state;
    fp_glsl_shader *shader = fp_test_compile(FP_GLSL_FRAGMENT, "void main() {} ?");
    fp_glsl_program *program = fp_glsl_link(&shader, 1, NULL, 0, &fp_test_glsl_limits);
    assert_false(program->is_linked);
    assert_string_equal(program->log, "error: a fragment shader is not compiled\n");
    fp_release(&shader->object);
    fp_release(&program->object);
}

static void uniforms_are_flattened(void **state)
{
    (void)state;
    enum {
        FLOAT_VEC2 = 0x8B50,
        FLOAT_VEC4 = 0x8B52,
        BOOL = 0x8B56,
        FLOAT_MAT2X3 = 0x8B65,
        SAMPLER_CUBE = 0x8B60
    };
    fp_glsl_program *program = fp_test_linked(
        V120 "uniform float unused; uniform mat2x3 m; float f() { return unused; }" PLACED(
            "vec3 v = m[0]; vec4 p = gl_LightSource[2].position;"),
        V120 "struct S { bool on; vec2 at[2]; }; uniform mat2x3 m = mat2x3(7); uniform samplerCube c[4];"
             "uniform S s[2] = S[](S(false, vec2[](vec2(1), vec2(2))), S(true, vec2[](vec2(3), vec2(4, "
             "5))));" SHOWN("textureCube(c[1], m[1]).xy, s[0].at[0]"));
    static const struct {
        const char *name;
        unsigned type, stages;
        int size, location, offset;
    } expected[] = {
        {"m", FLOAT_MAT2X3, 3, 1, 0, 0},
        {"c", SAMPLER_CUBE, 2, 2, 1, 6},
        {"s[0].on", BOOL, 2, 1, 3, 8},
        {"s[0].at", FLOAT_VEC2, 2, 2, 4, 9},
        {"s[1].on", BOOL, 2, 1, 6, 13},
        {"s[1].at", FLOAT_VEC2, 2, 2, 7, 14},
        {"gl_LightSource[2].position", FLOAT_VEC4, 1, 1, -1, 0},
    };
    assert_int_equal(program->uniform_count, FP_COUNT_OF(expected));
    for (size_t i = 0; i < FP_COUNT_OF(expected); i++) {
        const fp_glsl_variable *uniform = &program->uniforms[i];
        assert_string_equal(uniform->name, expected[i].name);
        assert_int_equal(uniform->type, expected[i].type);
        assert_int_equal(uniform->stages, expected[i].stages);
        assert_int_equal(uniform->size, expected[i].size);
        assert_int_equal(uniform->location, expected[i].location);
        assert_int_equal(uniform->offset, expected[i].offset);
    }
    const fp_glsl_variable *light = &program->uniforms[6];
    assert_true(light->state == FP_GLSL_LIGHT_SOURCE && light->element == 2 && light->member == 3);
    assert_string_equal(light->host_name, "fp_LightSource[2].position");
    assert_true(program->value_count == 18 && program->location_count == 9);
    assert_true(program->initial_values[4].f == 7 && program->initial_values[13].i == 1 &&
                program->initial_values[17].f == 5);
    assert_true(program->sampler_count == 2 && program->samplers[1].offset == 7);
    assert_int_equal(program->usage[FP_GLSL_FRAGMENT].samplers, 2);
    assert_int_equal(program->samplers[1].lookups[FP_GLSL_FRAGMENT], FP_GLSL_LOOKUP_BIAS);
    fp_release(&program->object);
}

static void attributes_get_locations(void **state)
{
    (void)state;
    static const char source[] = "attribute float a, b, idle; attribute mat3 m; void main() { gl_Position = "
                                 "ftransform() * a * b * m[0].x; }";
    const fp_glsl_binding bindings[] = {{"b", 9}, {"idle", 1}, {"missing", 4}, {"b", 2}, {"m", 14}};
    fp_glsl_program *program = fp_test_link(source, NULL, bindings, 4);
    assert_int_equal(program->attribute_count, 4);
    const int locations[] = {1, 2, 3, -1};
    for (int i = 0; i < 4; i++)
        assert_int_equal(program->attributes[i].location, locations[i]);
    assert_string_equal(program->attributes[3].name, "gl_Vertex");
    assert_int_equal(program->uniform_count, 1);
    assert_string_equal(program->uniforms[0].name, "gl_ModelViewProjectionMatrix");
    assert_int_equal(program->usage[FP_GLSL_VERTEX].attributes, 0x3E);
    fp_release(&program->object);

    program = fp_test_link(source, NULL, bindings, 5);
    assert_string_equal(program->log, "error: attribute `m' does not fit at location 14\n");
    fp_release(&program->object);
}

static void usage_is_what_main_reaches(void **state)
{
    (void)state;
    fp_glsl_program *program = fp_test_linked(
        V120 "invariant gl_Position; uniform int i; varying vec4 gl_TexCoord[3]; void idle() { gl_PointSize "
             "= gl_FogCoord; }"
             "centroid varying float c; varying vec3 v;" PLACED(
                 "gl_TexCoord[i] = gl_TextureMatrixInverse[5] * gl_MultiTexCoord2; c = v.x = gl_Fog.end;"),
        V120 "centroid varying float c; varying vec3 v; void drop() { discard; }"
             "void main() { if (gl_FrontFacing) drop(); gl_FragData[2] = dFdy(gl_TexCoord[6]) + vec4(v, c); "
             "if (false) gl_FragDepth = 0; }");
    const fp_glsl_usage *vertex = &program->usage[FP_GLSL_VERTEX],
                        *fragment = &program->usage[FP_GLSL_FRAGMENT];
    assert_int_equal(vertex->reads, FP_BIT(FP_GLSL_IN_MULTI_TEX_COORD0 + 2));
    assert_int_equal(vertex->writes, FP_BIT(FP_GLSL_OUT_POSITION));
    assert_int_equal(vertex->invariants, FP_BIT(FP_GLSL_OUT_POSITION));
    assert_int_equal(vertex->tex_coords, 7);
    assert_int_equal(vertex->state[FP_GLSL_TEXTURE_MATRIX + FP_GLSL_INVERSE], FP_BIT(5));
    assert_int_equal(vertex->state_members[FP_GLSL_FOG], FP_BIT(3));
    assert_int_equal(fragment->reads, FP_BIT(FP_GLSL_IN_FRONT_FACING));
    assert_int_equal(fragment->writes, 0);
    assert_int_equal(fragment->tex_coords, FP_BIT(6));
    assert_int_equal(fragment->frag_data, FP_BIT(2));
    assert_true(fragment->discards && !vertex->uses_ftransform);
    assert_true(program->varying_count == 2 && program->varying_vectors == 2 &&
                program->centroid_vectors == 2);
    fp_release(&program->object);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(link_errors),
        cmocka_unit_test(a_shader_that_failed_does_not_link),
        cmocka_unit_test(uniforms_are_flattened),
        cmocka_unit_test(attributes_get_locations),
        cmocka_unit_test(usage_is_what_main_reaches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
