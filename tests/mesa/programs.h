/* Short ways to make GLSL programs on either side, and to look at them. */
#ifndef FP_MESA_PROGRAMS_H
#define FP_MESA_PROGRAMS_H

#include "mesa/sides.h"

static inline GLint get_integer(const side *gl, GLenum name)
{
    GLint value = -1;
    gl->GetIntegerv(name, &value);
    return value;
}

static inline GLint of_object(const side *gl, GLuint object, GLenum name)
{
    GLint value = -1;
    (gl->IsShader(object) ? gl->GetShaderiv : gl->GetProgramiv)(object, name, &value);
    return value;
}

static inline GLuint compile(const side *gl, GLenum type, const char *source)
{
    const GLuint shader = gl->CreateShader(type);
    gl->ShaderSource(shader, 1, &source, NULL);
    gl->CompileShader(shader);
    return shader;
}

/* A linked program of one shader, which is in use. */
static inline GLuint use(const side *gl, GLenum type, const char *source)
{
    const GLuint program = gl->CreateProgram();
    gl->AttachShader(program, compile(gl, type, source));
    gl->LinkProgram(program);
    assert_true(of_object(gl, program, GL_LINK_STATUS));
    gl->UseProgram(program);
    return program;
}

#endif
