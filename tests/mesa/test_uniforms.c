/* Uniforms: their names, every command on every type, and display lists. fixpipe has no host here. */
#include "mesa/programs.h"

#include <stdio.h>
#include <string.h>

static const char lights[] =
    "#version 120\n"
    "struct Light { vec3 color; float powers[2]; }; uniform Light lights[2];"
    "uniform float weights[4] = float[](1, 2, 3, 4); uniform int n; uniform float unused;"
    "void main() { gl_FragColor = vec4(lights[n].color, lights[n].powers[n] * weights[n]); }";

static const char two_samplers[] =
    "uniform sampler2D flat_one; uniform samplerCube cubes[2]; void main() { gl_FragColor = "
    "texture2D(flat_one, vec2(0)) + textureCube(cubes[0], vec3(1)) + textureCube(cubes[1], vec3(1)); }";

static float value_of(const side *gl, GLuint program, const char *name)
{
    GLfloat values[4] = {-1};
    gl->GetUniformfv(program, gl->GetUniformLocation(program, name), values);
    return values[0];
}

static void names_find_members_and_elements(void **state)
{
    static const char *const absent[] = {"unused",      "lights",
                                         "lights[0]",   "lights[2].color",
                                         "weights[4]",  "weights[-1]",
                                         "weights[01]", "weights[1] ",
                                         "weights[1",   "weight",
                                         "gl_Fog.end",  "weights[99999999999]",
                                         "weights[ 1]", ""};
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, lights);
    for (size_t i = 0; i < COUNT_OF(absent); i++)
        assert_int_equal(gl->GetUniformLocation(program, absent[i]), -1);
    assert_near(value_of(gl, program, "weights"), 1, 0);
    assert_near(value_of(gl, program, "weights[0]"), 1, 0);
    assert_near(value_of(gl, program, "weights[3]"), 4, 0);
    gl->Uniform1fv(gl->GetUniformLocation(program, "lights[0].powers[1]"), 3, (const GLfloat[]){5, 6, 7});
    assert_near(value_of(gl, program, "lights[0].powers[0]"), 0, 0);
    assert_near(value_of(gl, program, "lights[0].powers[1]"), 5, 0);
    assert_near(value_of(gl, program, "lights[1].color"), 0, 0);

    assert_int_equal(of_object(gl, program, GL_ACTIVE_UNIFORMS), 6);
    assert_int_equal(of_object(gl, program, GL_ACTIVE_UNIFORM_MAX_LENGTH), sizeof "lights[0].powers[0]");
    char all[512] = "";
    for (GLuint i = 0; i < 6; i++) {
        char name[32];
        GLsizei length = 0;
        GLint size = 0;
        GLenum type = 0;
        gl->GetActiveUniform(program, i, sizeof name, &length, &size, &type, name);
        assert_int_equal(length, strlen(name));
        (void)snprintf(all + strlen(all), sizeof all - strlen(all), "<%s %d %X>", name, size, type);
    }
    assert_contains(all, "<weights[0] 4 1406>");
    assert_contains(all, "<lights[1].color 1 8B51>");
    assert_contains(all, "<lights[1].powers[0] 2 1406>");
    assert_raises(GetActiveUniform(program, 6, 0, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
    assert_raises(GetActiveUniform(program, 0, -1, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
}

static void an_initialiser_keeps_an_unused_uniform_active(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER,
                               "#version 120\nuniform int n = 3; void main() { gl_FragColor = vec4(1); }");
    assert_near(value_of(gl, program, "n"), 3, 0);
}

enum { SCALAR_COMMANDS = 8, COMMANDS = SCALAR_COMMANDS + 8 + 2 * 9 };

static void set(const side *gl, int command, GLint location, GLsizei count)
{
    static const GLint ints[8] = {2, 0, 3, 1, 5, 6, 0, 7};
    GLfloat floats[32];
    for (int i = 0; i < 32; i++)
        floats[i] = i == 1 ? 0 : 1.3F * (float)(i - 4);
    const PFNGLUNIFORM1FVPROC of_floats[] = {gl->Uniform1fv, gl->Uniform2fv, gl->Uniform3fv, gl->Uniform4fv};
    const PFNGLUNIFORM1IVPROC of_ints[] = {gl->Uniform1iv, gl->Uniform2iv, gl->Uniform3iv, gl->Uniform4iv};
    const PFNGLUNIFORMMATRIX2FVPROC of_matrices[] = {
        gl->UniformMatrix2fv,   gl->UniformMatrix3fv,   gl->UniformMatrix4fv,
        gl->UniformMatrix2x3fv, gl->UniformMatrix2x4fv, gl->UniformMatrix3x2fv,
        gl->UniformMatrix3x4fv, gl->UniformMatrix4x2fv, gl->UniformMatrix4x3fv};
    switch (command) {
    case 0: gl->Uniform1f(location, 0.25F); return;
    case 1: gl->Uniform2f(location, 1.75F, -0.0F); return;
    case 2: gl->Uniform3f(location, 3, -4.75F, 5); return;
    case 3: gl->Uniform4f(location, 0, 6, 7, 8); return;
    case 4: gl->Uniform1i(location, 9); return;
    case 5: gl->Uniform2i(location, 0, -10); return;
    case 6: gl->Uniform3i(location, 11, 0, 12); return;
    case 7: gl->Uniform4i(location, 13, 14, 15, 0); return;
    default: command -= SCALAR_COMMANDS;
    }
    if (command < 4)
        of_floats[command](location, count, floats);
    else if (command < 8)
        of_ints[command - 4](location, count, ints);
    else
        of_matrices[(command - 8) / 2](location, count, command % 2, floats);
}

typedef struct outcome {
    GLfloat floats[2][16];
    GLint ints[2][16];
    GLenum error;
} outcome;

static outcome try_command(const side *gl, GLuint program, int command, GLsizei count, bool is_listed)
{
    const GLint locations[] = {gl->GetUniformLocation(program, "u"), gl->GetUniformLocation(program, "u[1]")};
    outcome result = {0};
    if (is_listed)
        gl->NewList(1, GL_COMPILE);
    set(gl, command, locations[0], count);
    if (is_listed) {
        gl->EndList();
        gl->CallList(1);
    }
    result.error = gl->GetError();
    for (int i = 0; i < 2 && locations[i] >= 0; i++) {
        gl->GetUniformfv(program, locations[i], result.floats[i]);
        gl->GetUniformiv(program, locations[i], result.ints[i]);
    }
    return result;
}

static void compare_commands(const char *type, bool is_array)
{
    const bool is_sampler = type[0] == 's';
    const char *open = is_sampler ? "texture2D" : "float";
    const char *close = is_sampler ? ", vec2(0)).x" : ")";
    char source[256];
    (void)snprintf(source, sizeof source,
                   "#version 120\nuniform %s u%s; void main() { gl_FragColor = vec4(%s(u%s%s + %s(u%s%s); }",
                   type, is_array ? "[2]" : "", open, is_array ? "[0]" : "", close, open,
                   is_array ? "[1]" : "", close);
    const GLuint programs[] = {use(&ours, GL_FRAGMENT_SHADER, source),
                               use(&mesa, GL_FRAGMENT_SHADER, source)};
    for (int command = 0; command < COMMANDS; command++)
        for (GLsizei count = 0; count <= 2; count++) {
            const bool is_listed = count == 2 - command % 2;
            const outcome actual = try_command(&ours, programs[0], command, count, is_listed);
            const outcome expected = try_command(&mesa, programs[1], command, count, is_listed);
            if (actual.error != expected.error)
                fail_msg("command %d with count %d gives 0x%X on %s", command, count, actual.error, source);
            assert_memory_equal(&actual, &expected, sizeof actual);
        }
}

static void every_command_acts_on_every_type_as_in_mesa(void **state)
{
    static const char *const types[] = {"float",  "vec2",   "vec3",   "vec4",     "int",    "ivec2",
                                        "ivec3",  "ivec4",  "bool",   "bvec2",    "bvec3",  "bvec4",
                                        "mat2",   "mat3",   "mat4",   "mat2x3",   "mat2x4", "mat3x2",
                                        "mat3x4", "mat4x2", "mat4x3", "sampler2D"};
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(types); i++)
        compare_commands(types[i / 2], i % 2);
}

static void bad_locations_and_counts_are_refused(void **state)
{
    const side *gl = *state;
    GLfloat values[4] = {0};
    assert_raises(Uniform1f(-1, 0), GL_INVALID_OPERATION);
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, lights);
    assert_raises(Uniform1f(-1, 0), GL_NO_ERROR);
    assert_raises(Uniform1f(-2, 0), GL_INVALID_OPERATION);
    assert_raises(Uniform1f(1000, 0), GL_INVALID_OPERATION);
    assert_raises(Uniform1fv(0, -1, values), GL_INVALID_VALUE);
    assert_raises(GetUniformfv(program, 1000, values), GL_INVALID_OPERATION);
    assert_raises(GetUniformfv(gl->CreateProgram(), 0, values), GL_INVALID_OPERATION);
    gl->Begin(GL_POINTS);
    gl->Uniform1f(-1, 0);
    gl->End();
    assert_error(GL_INVALID_OPERATION);
}

static void lists_hold_the_program_and_a_copy_of_the_values(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, lights);
    GLfloat weights[] = {7, 8};
    gl->UseProgram(0);
    gl->NewList(1, GL_COMPILE);
    gl->UseProgram(program);
    gl->Uniform1fv(gl->GetUniformLocation(program, "weights"), 2, weights);
    assert_true(gl->IsProgram(gl->CreateProgram()));
    gl->EndList();
    weights[1] = 0;
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), 0);
    assert_near(value_of(gl, program, "weights[1]"), 2, 0);
    gl->CallList(1);
    assert_int_equal(get_integer(gl, GL_CURRENT_PROGRAM), program);
    assert_near(value_of(gl, program, "weights[1]"), 8, 0);
}

static void samplers_of_two_types_cannot_share_a_unit(void **state)
{
    const side *gl = *state;
    const GLuint program = use(gl, GL_FRAGMENT_SHADER, two_samplers);
    const GLint cubes = gl->GetUniformLocation(program, "cubes");
    gl->VertexPointer(2, GL_FLOAT, 0, (const GLfloat[]){0, 0});
    gl->EnableClientState(GL_VERTEX_ARRAY);
    assert_raises(Uniform1iv(cubes, 2, (const GLint[]){1, -1}), GL_INVALID_VALUE);
    assert_raises(Uniform1i(cubes, get_integer(gl, GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)), GL_INVALID_VALUE);
    assert_near(value_of(gl, program, "cubes"), 0, 0);
    gl->Uniform1i(cubes, 15);
    gl->ValidateProgram(program);
    assert_false(of_object(gl, program, GL_VALIDATE_STATUS));
    assert_raises(DrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    assert_raises(Begin(GL_POINTS), GL_INVALID_OPERATION);
    gl->Uniform1iv(cubes, 2, (const GLint[]){15, 15});
    gl->ValidateProgram(program);
    assert_true(of_object(gl, program, GL_VALIDATE_STATUS));
    assert_raises(DrawArrays(GL_POINTS, 0, 1), GL_NO_ERROR);
}

int main(void)
{
    fixpipe_enable_gl21();
    const struct CMUnitTest tests[] = {
        ON_EACH_SIDE(names_find_members_and_elements),
        ON_EACH_SIDE(an_initialiser_keeps_an_unused_uniform_active),
        SIDE_BY_SIDE(every_command_acts_on_every_type_as_in_mesa),
        ON_EACH_SIDE(bad_locations_and_counts_are_refused),
        ON_EACH_SIDE(lists_hold_the_program_and_a_copy_of_the_values),
        ON_EACH_SIDE(samplers_of_two_types_cannot_share_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
