/* Programs for the scenes that use shaders. */
#include "picture/scene.h"

static void attach(const side *gl, GLuint program, GLenum stage, const char *source)
{
    const char *const parts[] = {"#version 120\n", source};
    const GLuint shader = gl->CreateShader(stage);
    gl->ShaderSource(shader, 2, parts, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader);
}

GLuint use_shaders(const side *gl, const char *vertex, const char *fragment)
{
    const GLuint program = gl->CreateProgram();
    if (vertex)
        attach(gl, program, GL_VERTEX_SHADER, vertex);
    if (fragment)
        attach(gl, program, GL_FRAGMENT_SHADER, fragment);
    gl->LinkProgram(program);
    GLint is_linked = GL_FALSE;
    gl->GetProgramiv(program, GL_LINK_STATUS, &is_linked);
    EXPECT(is_linked);
    gl->UseProgram(program);
    return program;
}
