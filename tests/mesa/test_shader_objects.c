/* Shader and program objects, their queries and their errors. fixpipe has no host here. */
#define GL_GLEXT_PROTOTYPES
#include "gl/context/context.h"
#include "mesa/programs.h"

#include <stdio.h>
#include <string.h>

enum { NO_OBJECT = 999 };

static const char plain[] = "uniform vec4 tint; void main() { gl_FragColor = tint; }";

static void names_have_a_kind(void **state)
{
    const side *gl = *state;
    const GLuint shader = gl->CreateShader(GL_VERTEX_SHADER);
    const GLuint program = gl->CreateProgram();
    GLint value = 7;
    assert_true(gl->IsShader(shader) && gl->IsProgram(program));
    assert_false(gl->IsShader(program) || gl->IsProgram(shader) || gl->IsShader(0) || gl->IsProgram(0));
    assert_int_equal(of_object(gl, shader, GL_SHADER_TYPE), GL_VERTEX_SHADER);
    assert_raises(CreateShader(GL_TEXTURE_2D), GL_INVALID_ENUM);
    for (int exists = 0; exists < 2; exists++) {
        const GLenum error = exists ? GL_INVALID_OPERATION : GL_INVALID_VALUE;
        const GLuint no_shader = exists ? program : NO_OBJECT;
        const GLuint no_program = exists ? shader : NO_OBJECT;
        char text[4];
        assert_raises(ShaderSource(no_shader, 1, &(const char *){NULL}, NULL), error);
        assert_raises(CompileShader(no_shader), error);
        assert_raises(DeleteShader(no_shader), error);
        assert_raises(GetShaderiv(no_shader, GL_DELETE_STATUS, &value), error);
        assert_raises(GetShaderInfoLog(no_shader, 4, NULL, text), error);
        assert_raises(GetShaderSource(no_shader, 4, NULL, text), error);
        assert_raises(AttachShader(program, no_shader), error);
        assert_raises(DetachShader(program, no_shader), error);
        assert_raises(AttachShader(no_program, shader), error);
        assert_raises(DetachShader(no_program, shader), error);
        assert_raises(LinkProgram(no_program), error);
        assert_raises(UseProgram(no_program), error);
        assert_raises(ValidateProgram(no_program), error);
        assert_raises(DeleteProgram(no_program), error);
        assert_raises(BindAttribLocation(no_program, 1, "a"), error);
        assert_raises(GetProgramiv(no_program, GL_DELETE_STATUS, &value), error);
        assert_raises(GetProgramInfoLog(no_program, 4, NULL, text), error);
        assert_raises(GetAttachedShaders(no_program, 0, NULL, NULL), error);
        assert_raises(GetActiveUniform(no_program, 0, 4, NULL, NULL, NULL, text), error);
        assert_raises(GetActiveAttrib(no_program, 0, 4, NULL, NULL, NULL, text), error);
        assert_raises(GetUniformLocation(no_program, "a"), error);
        assert_raises(GetAttribLocation(no_program, "a"), error);
    }
    assert_raises(GetShaderiv(shader, GL_LINK_STATUS, &value), GL_INVALID_ENUM);
    assert_raises(GetProgramiv(program, GL_COMPILE_STATUS, &value), GL_INVALID_ENUM);
    assert_raises(GetProgramiv(program, GL_OBJECT_TYPE_ARB, &value), GL_INVALID_ENUM);
    assert_int_equal(value, 7);
    assert_raises(DeleteShader(0), GL_NO_ERROR);
    assert_raises(DeleteProgram(0), GL_NO_ERROR);
}

static void the_source_is_joined_and_returned(void **state)
{
    const side *gl = *state;
    const GLuint shader = gl->CreateShader(GL_FRAGMENT_SHADER);
    const char *const parts[] = {"void maXX", "in() {}", NULL};
    char text[32];
    GLsizei length = -1;
    assert_int_equal(of_object(gl, shader, GL_SHADER_SOURCE_LENGTH), 0);
    gl->CompileShader(shader);
    assert_false(of_object(gl, shader, GL_COMPILE_STATUS));
    gl->ShaderSource(shader, 2, parts, (const GLint[]){7, -1});
    assert_raises(ShaderSource(shader, -1, parts, NULL), GL_INVALID_VALUE);
    assert_raises(ShaderSource(shader, 1, NULL, NULL), GL_INVALID_VALUE);
    assert_raises(ShaderSource(shader, 3, parts, NULL), GL_INVALID_OPERATION);
    assert_raises(GetShaderSource(shader, -1, NULL, text), GL_INVALID_VALUE);
    assert_int_equal(of_object(gl, shader, GL_SHADER_SOURCE_LENGTH), 15);
    gl->GetShaderSource(shader, sizeof text, &length, text);
    assert_string_equal(text, "void main() {}");
    assert_int_equal(length, 14);
    gl->GetShaderSource(shader, 5, &length, text);
    assert_string_equal(text, "void");
    assert_int_equal(length, 4);
    gl->GetShaderSource(shader, 0, &length, text);
    assert_string_equal(text, "void");
    assert_int_equal(length, 0);
    gl->CompileShader(shader);
    gl->ShaderSource(shader, 1, parts, NULL);
    assert_true(of_object(gl, shader, GL_COMPILE_STATUS));
    assert_int_equal(of_object(gl, shader, GL_INFO_LOG_LENGTH), 0);
}

static void failures_have_logs(void **state)
{
    const side *gl = *state;
    const GLuint shader = compile(gl, GL_FRAGMENT_SHADER, "void main()\n{ gl_FragColor = colour; }");
    const GLuint program = gl->CreateProgram();
    char log[512];
    assert_false(of_object(gl, shader, GL_COMPILE_STATUS));
    gl->GetShaderInfoLog(shader, sizeof log, NULL, log);
    assert_contains(log, "0:2(");
    assert_contains(log, "colour");
    assert_int_equal(of_object(gl, shader, GL_INFO_LOG_LENGTH), strlen(log) + 1);
    gl->AttachShader(program, shader);
    gl->LinkProgram(program);
    gl->ValidateProgram(program);
    assert_false(of_object(gl, program, GL_LINK_STATUS) || of_object(gl, program, GL_VALIDATE_STATUS));
    gl->LinkProgram(program);
    gl->GetProgramInfoLog(program, sizeof log, NULL, log);
    assert_contains(log, "compiled");
    assert_raises(GetProgramInfoLog(program, -1, NULL, log), GL_INVALID_VALUE);
    assert_raises(UseProgram(program), GL_INVALID_OPERATION);
    assert_raises(GetUniformLocation(program, "a"), GL_INVALID_OPERATION);
    assert_raises(GetAttribLocation(program, "a"), GL_INVALID_OPERATION);
    gl->DetachShader(program, shader);
    gl->LinkProgram(program);
    assert_true(of_object(gl, program, GL_LINK_STATUS));
    gl->AttachShader(program, gl->CreateShader(GL_VERTEX_SHADER));
    gl->LinkProgram(program);
    assert_false(of_object(gl, program, GL_LINK_STATUS));
}

static void deletion_waits_for_the_last_user(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, plain);
    const GLuint other = gl->CreateProgram();
    GLuint shaders[2] = {0};
    GLsizei count = 0;
    gl->GetAttachedShaders(program, 2, &count, shaders);
    assert_int_equal(count, 1);
    assert_raises(GetAttachedShaders(program, -1, &count, shaders), GL_INVALID_VALUE);
    assert_raises(AttachShader(program, shaders[0]), GL_INVALID_OPERATION);
    assert_raises(DetachShader(other, shaders[0]), GL_INVALID_OPERATION);
    gl->AttachShader(other, shaders[0]);
    gl->DeleteShader(shaders[0]);
    gl->DeleteShader(shaders[0]);
    gl->DeleteProgram(program);
    assert_int_equal(of_object(gl, shaders[0], GL_DELETE_STATUS), GL_TRUE);
    assert_int_equal(of_object(gl, program, GL_DELETE_STATUS), GL_TRUE);
    assert_int_equal(of_object(gl, program, GL_ATTACHED_SHADERS), 1);
    gl->UseProgram(program);
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), program);
    gl->UseProgram(0);
    /* Mesa releases a program only when it next draws. */
    gl->Rectf(0, 0, 1, 1);
    gl->Finish();
    assert_false(gl->IsProgram(program));
    assert_true(gl->IsShader(shaders[0]));
    gl->DetachShader(other, shaders[0]);
    assert_false(gl->IsShader(shaders[0]));
}

static void relinking_resets_uniforms_and_a_failure_keeps_the_program(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, plain);
    GLfloat tint[4];
    gl->Uniform4f(gl->GetUniformLocation(program, "tint"), 1, 2, 3, 4);
    gl->LinkProgram(program);
    const GLint location = gl->GetUniformLocation(program, "tint");
    gl->GetUniformfv(program, location, tint);
    assert_near(tint[3], 0, 0);
    gl->Uniform4f(location, 5, 6, 7, 8);
    gl->GetUniformfv(program, location, tint);
    assert_near(tint[3], 8, 0);
    gl->AttachShader(program, compile(gl, GL_FRAGMENT_SHADER, plain));
    gl->LinkProgram(program);
    assert_false(of_object(gl, program, GL_LINK_STATUS));
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), program);
    assert_raises(Rectf(0, 0, 1, 1), GL_NO_ERROR);
}

static void attributes_are_bound_at_the_next_link(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_VERTEX_SHADER,
                               "attribute mat3 basis; attribute float unused;"
                               "void main() { gl_Position = vec4(basis * gl_Vertex.xyz, 1.0); }");
    const GLint before = gl->GetAttribLocation(program, "basis");
    assert_true(before > 0);
    gl->BindAttribLocation(program, 9, "basis");
    gl->BindAttribLocation(program, 5, "basis");
    gl->BindAttribLocation(program, 5, "absent");
    assert_raises(BindAttribLocation(program, 1, "gl_Normal"), GL_INVALID_OPERATION);
    assert_raises(BindAttribLocation(program, 16, "basis"), GL_INVALID_VALUE);
    assert_int_equal(gl->GetAttribLocation(program, "basis"), before);
    gl->LinkProgram(program);
    assert_int_equal(gl->GetAttribLocation(program, "basis"), 5);
    assert_int_equal(gl->GetAttribLocation(program, "unused"), -1);
    assert_int_equal(gl->GetAttribLocation(program, "gl_Vertex"), -1);
    assert_int_equal(of_object(gl, program, GL_ACTIVE_ATTRIBUTES), 2);
    assert_int_equal(of_object(gl, program, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH), sizeof "gl_Vertex");
    for (GLuint i = 0; i < 2; i++) {
        char name[16];
        GLint size = 0;
        GLenum type = 0;
        gl->GetActiveAttrib(program, i, sizeof name, NULL, &size, &type, name);
        assert_string_equal(name, type == GL_FLOAT_MAT3 ? "basis" : "gl_Vertex");
        assert_int_equal(size, 1);
    }
    assert_raises(GetActiveAttrib(program, 2, 0, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
    gl->BindAttribLocation(program, 14, "basis");
    gl->LinkProgram(program);
    assert_false(of_object(gl, program, GL_LINK_STATUS));
}

static void handles_name_either_kind(void **state)
{
    const side *gl = *state;
    const GLhandleARB shader = gl->CreateShaderObjectARB(GL_FRAGMENT_SHADER_ARB);
    const GLhandleARB program = gl->CreateProgramObjectARB();
    GLint integer = 0;
    GLfloat number = 0;
    GLhandleARB attached = 0;
    char log[256];
    gl->ShaderSourceARB(shader, 1, &(const char *){"wrong"}, NULL);
    gl->CompileShaderARB(shader);
    gl->GetInfoLogARB(shader, sizeof log, NULL, log);
    assert_contains(log, "error");
    gl->GetObjectParameterivARB(shader, GL_OBJECT_TYPE_ARB, &integer);
    gl->GetObjectParameterfvARB(program, GL_OBJECT_TYPE_ARB, &number);
    assert_int_equal(integer, GL_SHADER_OBJECT_ARB);
    assert_near(number, GL_PROGRAM_OBJECT_ARB, 0);
    gl->LinkProgramARB(program);
    gl->UseProgramObjectARB(program);
    assert_int_equal(gl->GetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    assert_raises(GetHandleARB(GL_SHADER_OBJECT_ARB), GL_INVALID_ENUM);
    gl->AttachObjectARB(program, shader);
    gl->GetAttachedObjectsARB(program, 1, NULL, &attached);
    assert_int_equal(attached, shader);
    gl->DeleteObjectARB(shader);
    gl->DetachObjectARB(program, shader);
    assert_raises(GetObjectParameterivARB(shader, GL_OBJECT_TYPE_ARB, &integer), GL_INVALID_VALUE);
}

static void flags_and_the_hint_are_in_attribute_groups(void **state)
{
    const side *gl = *state;
    gl->PushAttrib(GL_ENABLE_BIT | GL_HINT_BIT);
    gl->Enable(GL_VERTEX_PROGRAM_POINT_SIZE);
    gl->Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
    gl->Hint(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, GL_NICEST);
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, plain);
    assert_true(gl->IsEnabled(GL_VERTEX_PROGRAM_POINT_SIZE) && gl->IsEnabled(GL_VERTEX_PROGRAM_TWO_SIDE));
    assert_int_equal(get_integer(gl, GL_FRAGMENT_SHADER_DERIVATIVE_HINT), GL_NICEST);
    gl->PopAttrib();
    assert_false(gl->IsEnabled(GL_VERTEX_PROGRAM_POINT_SIZE) || gl->IsEnabled(GL_VERTEX_PROGRAM_TWO_SIDE));
    /* Mesa forgets to restore this hint. */
    if (gl == &ours)
        assert_int_equal(get_integer(gl, GL_FRAGMENT_SHADER_DERIVATIVE_HINT), GL_DONT_CARE);
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), program);
}

static void shaders_see_the_limits_that_glGet_gives(void **state)
{
    static const struct {
        const char *constant;
        GLenum name;
        GLint least;
    } limits[] = {{"VertexUniformComponents", GL_MAX_VERTEX_UNIFORM_COMPONENTS, 512},
                  {"FragmentUniformComponents", GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 64},
                  {"VaryingFloats", GL_MAX_VARYING_FLOATS, 32},
                  {"VertexAttribs", GL_MAX_VERTEX_ATTRIBS, 16},
                  {"DrawBuffers", GL_MAX_DRAW_BUFFERS, 1},
                  {"TextureCoords", GL_MAX_TEXTURE_COORDS, 8},
                  {"TextureImageUnits", GL_MAX_TEXTURE_IMAGE_UNITS, 16},
                  {"VertexTextureImageUnits", GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, 16},
                  {"CombinedTextureImageUnits", GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 16}};
    const side *gl = *state;
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        char source[128];
        const GLint limit = get_integer(gl, limits[i].name);
        assert_true(limit >= limits[i].least);
        (void)snprintf(source, sizeof source, "float a[gl_Max%s == %d ? 1 : -1];", limits[i].constant, limit);
        assert_true(of_object(gl, compile(gl, GL_VERTEX_SHADER, source), GL_COMPILE_STATUS));
    }
}

static void the_last_units_have_images_but_no_coordinates(void **state)
{
    const side *gl = *state;
    GLfloat values[16];
    gl->ActiveTexture(GL_TEXTURE15);
    gl->BindTexture(GL_TEXTURE_2D, 3);
    gl->PushAttrib(GL_TEXTURE_BIT);
    gl->BindTexture(GL_TEXTURE_2D, 4);
    gl->ActiveTexture(GL_TEXTURE7);
    assert_int_equal(get_integer(gl, GL_TEXTURE_BINDING_2D), 0);
    gl->PopAttrib();
    assert_int_equal(get_integer(gl, GL_ACTIVE_TEXTURE), GL_TEXTURE15);
    assert_int_equal(get_integer(gl, GL_TEXTURE_BINDING_2D), 3);
    gl->DeleteTextures(1, &(GLuint){3});
    assert_int_equal(get_integer(gl, GL_TEXTURE_BINDING_2D), 0);
    gl->TexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 2);
    gl->GetTexEnvfv(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, values);
    assert_near(values[0], 2, 0);
    /* Programs reset every unit in one loop. */
    gl->Disable(GL_TEXTURE_2D);
    gl->MatrixMode(GL_TEXTURE);
    gl->LoadIdentity();
    assert_raises(TexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_OPERATION);
    assert_raises(GetTexGenfv(GL_S, GL_EYE_PLANE, values), GL_INVALID_OPERATION);
    assert_raises(Enable(GL_TEXTURE_GEN_S), GL_INVALID_OPERATION);
    assert_raises(GetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS, values), GL_INVALID_OPERATION);
    assert_raises(GetFloatv(GL_CURRENT_TEXTURE_COORDS, values), GL_INVALID_OPERATION);
    assert_raises(GetFloatv(GL_TEXTURE_MATRIX, values), GL_INVALID_OPERATION);
    assert_raises(ClientActiveTexture(GL_TEXTURE8), GL_INVALID_ENUM);
    assert_raises(ActiveTexture(GL_TEXTURE0 + get_integer(gl, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)),
                  GL_INVALID_ENUM);
}

static void objects_are_shared_and_outlive_a_context(void **state)
{
    (void)state;
    const side *gl = &ours;
    fixpipe_context *first = fixpipe_current_context();
    fixpipe_context *second = fixpipe_create_context(first);
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, plain);
    GLfloat tint[4];
    assert_true(fixpipe_make_current(second));
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), 0);
    glUseProgram(program);
    glUniform4f(0, 1, 2, 3, 4);
    assert_true(fixpipe_make_current(first));
    glGetUniformfv(program, 0, tint);
    assert_near(tint[2], 3, 0);
    glUseProgram(0);
    glDeleteProgram(program);
    assert_true(glIsProgram(program));
    fixpipe_destroy_context(second);
    assert_false(glIsProgram(program));
}

static void only_a_change_ends_the_batch(void **state)
{
    (void)state;
    const fixpipe_context *ctx = fixpipe_current_context();
    const GLuint program = use(&ours, GL_FRAGMENT_SHADER, plain);
    assert_null(fp_stage_in_force(&ctx->state.program, FP_VERTEX_STAGE)->executable);
    const fp_stage_state *stage = fp_stage_in_force(&ctx->state.program, FP_FRAGMENT_STAGE);
    const uint64_t serial = stage->serial;
    glRectf(0, 0, 1, 1);
    glUniform4f(0, 0, 0, 0, 0);
    glUseProgram(program);
    assert_true((ctx->gate & FP_GATE_VERTICES) && stage->serial == serial);
    glUniform4f(0, 0, 0, 0, 1);
    assert_true(!(ctx->gate & FP_GATE_VERTICES) && stage->serial > serial);
    assert_true(stage->changes[0] == stage->serial);
}

static void only_the_switch_shows_glsl(void **state)
{
    (void)state;
    const side *gl = &ours;
    assert_memory_equal(glGetString(GL_VERSION), "2.1 ", 4);
    assert_string_equal(glGetString(GL_SHADING_LANGUAGE_VERSION), "1.20");
    fixpipe_current_context()->state.features.is_gl21 = false;
    assert_raises(GetString(GL_SHADING_LANGUAGE_VERSION), GL_INVALID_ENUM);
    assert_raises(ActiveTexture(GL_TEXTURE8), GL_INVALID_ENUM);
    assert_raises(Enable(GL_VERTEX_PROGRAM_TWO_SIDE), GL_INVALID_ENUM);
    assert_raises(CreateProgram(), GL_INVALID_OPERATION);
}

int main(void)
{
    fixpipe_enable_gl21();
    const struct CMUnitTest tests[] = {
        ON_EACH_SIDE(names_have_a_kind),
        ON_EACH_SIDE(the_source_is_joined_and_returned),
        ON_EACH_SIDE(failures_have_logs),
        ON_EACH_SIDE(deletion_waits_for_the_last_user),
        ON_EACH_SIDE(relinking_resets_uniforms_and_a_failure_keeps_the_program),
        ON_EACH_SIDE(attributes_are_bound_at_the_next_link),
        ON_EACH_SIDE(handles_name_either_kind),
        ON_EACH_SIDE(flags_and_the_hint_are_in_attribute_groups),
        ON_EACH_SIDE(shaders_see_the_limits_that_glGet_gives),
        ON_EACH_SIDE(the_last_units_have_images_but_no_coordinates),
        SIDE_BY_SIDE(objects_are_shared_and_outlive_a_context),
        SIDE_BY_SIDE(only_a_change_ends_the_batch),
        SIDE_BY_SIDE(only_the_switch_shows_glsl),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
