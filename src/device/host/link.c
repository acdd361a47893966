/* Compiles and links shaders in the dialect of the host. */
#include "device/host/host.h"

#include <stdio.h>

#define GLES_PRECISIONS                  \
    "precision highp float;\n"           \
    "precision highp int;\n"             \
    "precision highp sampler2D;\n"       \
    "precision highp usampler2D;\n"      \
    "precision highp sampler3D;\n"       \
    "precision highp samplerCube;\n"     \
    "precision highp sampler2DShadow;\n" \
    "precision highp samplerCubeShadow;\n"

static const char *preamble_of(const fp_host *host)
{
    if (!host->limits.is_gles)
        return "#version 330 core\n";
    return host->limits.has_clip_distances
               ? "#version 300 es\n#extension GL_EXT_clip_cull_distance : enable\n" GLES_PRECISIONS
               : "#version 300 es\n" GLES_PRECISIONS;
}

static void report_log(fp_host *host, const char *action, PFNGLGETSHADERINFOLOGPROC get_log, GLuint name)
{
    char log[FP_HOST_MESSAGE_SIZE] = "";
    get_log(name, sizeof log, NULL, log);
    for (char *end = strchr(log, '\n'); end; end = strchr(end, '\n'))
        *end = end[1] ? ' ' : '\0';
    fp_host_report(host, GL_INVALID_OPERATION, "the host failed to %s: %s", action,
                   log[0] ? log : "it gave no reason");
}

static bool attach_shader(fp_host *host, GLuint program, GLenum type, const char *source)
{
    const GladGLContext *gl = &host->gl;
    const GLuint shader = gl->CreateShader(type);
    if (!shader) {
        fp_host_report(host, GL_OUT_OF_MEMORY, "the host could not create a shader");
        return false;
    }
    const char *const parts[] = {preamble_of(host), source};
    gl->ShaderSource(shader, 2, parts, NULL);
    gl->CompileShader(shader);
    GLint is_compiled = GL_FALSE;
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    if (is_compiled)
        gl->AttachShader(program, shader);
    else
        report_log(host, type == GL_VERTEX_SHADER ? "compile a vertex shader" : "compile a fragment shader",
                   gl->GetShaderInfoLog, shader);
    gl->DeleteShader(shader);
    return is_compiled;
}

static void name_captured(const fp_host *host, GLuint program, int count)
{
    char names[FP_MOST_CAPTURED][24];
    const char *list[FP_MOST_CAPTURED];
    for (int i = 0; i < count; i++) {
        snprintf(names[i], sizeof names[i], "captured%d", i);
        list[i] = names[i];
    }
    host->gl.TransformFeedbackVaryings(program, count, list, GL_INTERLEAVED_ATTRIBS);
}

GLuint fp_host_link(fp_host *host, const char *vertex_source, const char *fragment_source)
{
    return fp_host_link_capturing(host, vertex_source, fragment_source, 0);
}

GLuint fp_host_link_capturing(fp_host *host, const char *vertex_source, const char *fragment_source,
                              int captured)
{
    const GladGLContext *gl = &host->gl;
    const GLuint program = gl->CreateProgram();
    if (!program) {
        fp_host_report(host, GL_OUT_OF_MEMORY, "the host could not create a program");
        return 0;
    }
    if (attach_shader(host, program, GL_VERTEX_SHADER, vertex_source) &&
        attach_shader(host, program, GL_FRAGMENT_SHADER, fragment_source)) {
        GLint is_linked = GL_FALSE;
        if (captured)
            name_captured(host, program, captured);
        gl->LinkProgram(program);
        gl->GetProgramiv(program, GL_LINK_STATUS, &is_linked);
        if (is_linked)
            return program;
        report_log(host, "link a program", gl->GetProgramInfoLog, program);
    }
    gl->DeleteProgram(program);
    return 0;
}
