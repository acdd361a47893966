/* A framebuffer object, made through the driver as a program would make its own. */
#include "picture/scene.h"

#include <string.h>

enum {
    FRAMEBUFFER = 0x8D40,
    DRAW_FRAMEBUFFER = 0x8CA9,
    RENDERBUFFER = 0x8D41,
    COLOR_ATTACHMENT0 = 0x8CE0,
    DEPTH_STENCIL_ATTACHMENT = 0x821A,
    DEPTH24_STENCIL8 = 0x88F0
};

#define HOST(name, ...) ((void (*)(__VA_ARGS__))scene_host_proc("gl" #name))

static void attach_buffer(GLenum attachment, GLenum format, int samples)
{
    GLuint name = 0;
    HOST(GenRenderbuffers, GLsizei, GLuint *)(1, &name);
    HOST(BindRenderbuffer, GLenum, GLuint)(RENDERBUFFER, name);
    HOST(RenderbufferStorageMultisample, GLenum, GLsizei, GLenum, GLsizei, GLsizei)
    (RENDERBUFFER, samples, format, SCENE_WIDTH, SCENE_HEIGHT);
    HOST(FramebufferRenderbuffer, GLenum, GLenum, GLenum, GLuint)
    (FRAMEBUFFER, attachment, RENDERBUFFER, name);
}

const char *host_version(void)
{
    return ((const char *(*)(GLenum))scene_host_proc("glGetString"))(GL_VERSION);
}

bool is_on_webgl(void)
{
    return strstr(host_version(), "WebGL") != NULL;
}

void begin_offscreen(const side *gl, int samples)
{
    GLuint name = 0;
    gl->Flush();
    HOST(GenFramebuffers, GLsizei, GLuint *)(1, &name);
    HOST(BindFramebuffer, GLenum, GLuint)(FRAMEBUFFER, name);
    attach_buffer(COLOR_ATTACHMENT0, GL_RGBA8, samples);
    attach_buffer(DEPTH_STENCIL_ATTACHMENT, DEPTH24_STENCIL8, samples);
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void show_offscreen(const side *gl)
{
    gl->Flush();
    HOST(BindFramebuffer, GLenum, GLuint)(DRAW_FRAMEBUFFER, 0);
    HOST(BlitFramebuffer, GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLbitfield, GLenum)
    (0, 0, SCENE_WIDTH, SCENE_HEIGHT, 0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    HOST(BindFramebuffer, GLenum, GLuint)(FRAMEBUFFER, 0);
}
