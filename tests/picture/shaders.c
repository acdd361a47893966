/* Programs for the scenes that use shaders. */
#include "picture/scene.h"

static void attach(const side *gl, GLuint program, GLenum stage, const char *preamble, const char *source)
{
    const char *const parts[] = {preamble, source};
    const GLuint shader = gl->CreateShader(stage);
    gl->ShaderSource(shader, 2, parts, NULL);
    gl->CompileShader(shader);
    gl->AttachShader(program, shader);
    gl->DeleteShader(shader);
}

GLuint new_program(const side *gl, const char *preamble, const char *vertex, const char *fragment)
{
    const GLuint program = gl->CreateProgram();
    if (vertex)
        attach(gl, program, GL_VERTEX_SHADER, preamble, vertex);
    if (fragment)
        attach(gl, program, GL_FRAGMENT_SHADER, preamble, fragment);
    return program;
}

void link_and_use(const side *gl, GLuint program)
{
    gl->LinkProgram(program);
    GLint is_linked = GL_FALSE;
    gl->GetProgramiv(program, GL_LINK_STATUS, &is_linked);
    EXPECT(is_linked);
    gl->UseProgram(program);
}

GLuint use_shaders(const side *gl, const char *vertex, const char *fragment)
{
    const GLuint program = new_program(gl, "#version 120\n", vertex, fragment);
    link_and_use(gl, program);
    return program;
}
