/* Framebuffer objects, made through the driver as a program would make its own. */
#include "picture/scene.h"

#include <string.h>

#define HOST(name) ((__typeof__(ours.name))scene_host_proc("gl" #name))

const char *host_version(void)
{
    return (const char *)HOST(GetString)(GL_VERSION);
}

bool is_on_webgl(void)
{
    return strstr(host_version(), "WebGL") != NULL;
}

static GLenum attachment_for(GLenum depth_format)
{
    switch (depth_format) {
    case GL_DEPTH_COMPONENT16:
    case GL_DEPTH_COMPONENT24: return GL_DEPTH_ATTACHMENT;
    case GL_STENCIL_INDEX8: return GL_STENCIL_ATTACHMENT;
    default: return GL_DEPTH_STENCIL_ATTACHMENT;
    }
}

static void attach_buffer(GLenum attachment, GLenum format, int samples, int width, int height)
{
    GLuint name = 0;
    HOST(GenRenderbuffers)(1, &name);
    HOST(BindRenderbuffer)(GL_RENDERBUFFER, name);
    HOST(RenderbufferStorageMultisample)(GL_RENDERBUFFER, samples, format, width, height);
    HOST(FramebufferRenderbuffer)(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

GLuint new_host_framebuffer(host_buffers buffers, int width, int height)
{
    GLuint name = 0;
    HOST(GenFramebuffers)(1, &name);
    bind_host_framebuffer(GL_DRAW_FRAMEBUFFER, name);
    attach_buffer(GL_COLOR_ATTACHMENT0, buffers.color, buffers.samples, width, height);
    attach_buffer(attachment_for(buffers.depth), buffers.depth, buffers.samples, width, height);
    return name;
}

void bind_host_framebuffer(GLenum target, GLuint name)
{
    HOST(BindFramebuffer)(target, name);
}

void blit_host_framebuffer(int width, int height, GLbitfield mask)
{
    HOST(BlitFramebuffer)(0, 0, width, height, 0, 0, width, height, mask, GL_NEAREST);
}

void begin_offscreen(const side *gl, int samples)
{
    const host_buffers buffers = {GL_RGBA8, GL_DEPTH24_STENCIL8, samples};
    gl->Flush();
    bind_host_framebuffer(GL_FRAMEBUFFER, new_host_framebuffer(buffers, SCENE_WIDTH, SCENE_HEIGHT));
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void show_offscreen(const side *gl)
{
    gl->Flush();
    bind_host_framebuffer(GL_DRAW_FRAMEBUFFER, 0);
    blit_host_framebuffer(SCENE_WIDTH, SCENE_HEIGHT, GL_COLOR_BUFFER_BIT);
    bind_host_framebuffer(GL_FRAMEBUFFER, 0);
}
