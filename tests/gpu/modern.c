/* What a program does with the driver directly. */
#include "gpu/modern.h"

void use_own_program(void)
{
    static const char *const bodies[] = {
        "void main() { gl_Position = vec4(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 3.0 : -1.0, -0.5, "
        "1.0); }",
        "out highp vec4 color; void main() { color = vec4(0.0, 1.0, 0.0, 1.0); }"};
    const GLuint program = driver.CreateProgram();
    for (int i = 0; i < 2; i++) {
        const char *const parts[] = {driver_kind == FP_MESA_GLES_3_0 ? "#version 300 es\n" : "#version 330\n",
                                     bodies[i]};
        const GLuint shader = driver.CreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        driver.ShaderSource(shader, 2, parts, NULL);
        driver.CompileShader(shader);
        driver.AttachShader(program, shader);
    }
    driver.LinkProgram(program);
    driver.UseProgram(program);
    GLuint vertex_array = 0;
    driver.GenVertexArrays(1, &vertex_array);
    driver.BindVertexArray(vertex_array);
}

GLuint bind_own_framebuffer(GLenum color_format, int samples)
{
    GLuint framebuffer = 0;
    GLuint buffers[2];
    driver.GenFramebuffers(1, &framebuffer);
    driver.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    driver.GenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        driver.BindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        driver.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples,
                                              i ? GL_DEPTH_COMPONENT16 : color_format, SIDE, SIDE);
        driver.FramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                       GL_RENDERBUFFER, buffers[i]);
    }
    driver.Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    return framebuffer;
}
