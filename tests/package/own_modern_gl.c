/* A program without FIXPIPE_GL21: it draws with fixpipe into a framebuffer of its own, and over that with
 * a shader of its own. Those calls must reach the host, whether it links them or, with USE_GLAD, loads them.
 */
#ifdef USE_GLAD
#include <glad/gl.h>
#else
#define GL_GLEXT_PROTOTYPES
#endif
#include <GL/fixpipe.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdio.h>
#include <string.h>

static int open_host(int is_gles)
{
    static const EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE};
    static const EGLint gles[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(is_gles ? EGL_OPENGL_ES_API : EGL_OPENGL_API))
        return 0;
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, is_gles ? gles : core);
    return context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context);
}

static void bind_own_framebuffer(void)
{
    GLuint framebuffer = 0;
    GLuint color = 0;
    glGenRenderbuffers(1, &color);
    glBindRenderbuffer(GL_RENDERBUFFER, color);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 2, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, color);
}

static void attach_shader(GLuint program, GLenum stage, const char *version, const char *text)
{
    const char *parts[] = {version, text};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

/* A green triangle over the right pixel. */
static void draw_with_own_shader(const char *version)
{
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, version,
                  "void main() { gl_Position = vec4(gl_VertexID / 2 * 4, gl_VertexID % 2 * 8 - 4, 0, 1); }");
    attach_shader(program, GL_FRAGMENT_SHADER, version,
                  "out mediump vec4 color; void main() { color = vec4(0, 1, 0, 1); }");
    glLinkProgram(program);
    glUseProgram(program);
    GLuint vertex_array = 0;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    /* Without a loader, the names of GL 1.5 are fixpipe's. */
    ((void (*)(GLint, GLint, GLsizei, GLsizei))eglGetProcAddress("glViewport"))(0, 0, 2, 1);
    glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 1);
}

#define OWN(name, result, ...) ((result(*)(__VA_ARGS__))fixpipe_get_proc_address(name))

int main(int argc, char **argv)
{
    const int is_gles = argc > 1 && strcmp(argv[1], "gles") == 0;
    if (!open_host(is_gles))
        return 1;
#ifdef USE_GLAD
    if (!gladLoadGL(eglGetProcAddress))
        return 1;
#endif
    bind_own_framebuffer();
    if (!fixpipe_attach(eglGetProcAddress))
        return 1;
    OWN("glViewport", void, GLint, GLint, GLsizei, GLsizei)(0, 0, 2, 1);
    glColor3f(1, 0, 0);
    glRectf(-1, -1, 1, 1);
    fixpipe_flush();
    draw_with_own_shader(is_gles ? "#version 300 es\n" : "#version 330 core\n");
    unsigned char pixels[8] = {0};
    glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);

    const char *extensions = OWN("glGetString", const char *, GLenum)(GL_EXTENSIONS);
    int count = 0;
    for (const char *at = extensions; *at; at++)
        count += *at == ' ';
    OWN("glEnable", void, GLenum)(GL_DEPTH_CLAMP);
    printf("left %d %d, right %d %d, version %.3s, %d extensions, error 0x%X, %s\n", pixels[0], pixels[1],
           pixels[4], pixels[5], OWN("glGetString", const char *, GLenum)(GL_VERSION), count,
           OWN("glGetError", GLenum, void)(),
           fixpipe_get_proc_address("glBlendEquationSeparate") ? "more functions" : "no more functions");
    fixpipe_detach();
    return 0;
}
