#include "picture/framebuffer_shapes.h"

#include "picture/texture_shapes.h"

GLuint use_new_framebuffer(const side *gl)
{
    GLuint name = 0;
    gl->GenFramebuffers(1, &name);
    gl->BindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

bool is_complete(const side *gl)
{
    return gl->CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

GLuint attach_texture(const side *gl, GLenum attachment, GLenum format, int size)
{
    const GLenum pixels = attachment == GL_DEPTH_ATTACHMENT ? GL_DEPTH_COMPONENT : GL_RGBA;
    const GLuint name = use_new_texture(gl, GL_TEXTURE_2D);
    gl->Disable(GL_TEXTURE_2D);
    gl->TexImage2D(GL_TEXTURE_2D, 0, (GLint)format, size, size, 0, pixels, GL_UNSIGNED_BYTE, NULL);
    gl->FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachment, GL_TEXTURE_2D, name, 0);
    return name;
}

void attach_renderbuffer(const side *gl, GLenum attachment, GLenum format, int samples)
{
    GLuint name = 0;
    gl->GenRenderbuffers(1, &name);
    gl->BindRenderbuffer(GL_RENDERBUFFER, name);
    gl->RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SCENE_WIDTH, SCENE_HEIGHT);
    gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

void show_framebuffer(const side *gl, GLbitfield mask)
{
    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    gl->BlitFramebuffer(0, 0, SCENE_WIDTH, SCENE_HEIGHT, 0, 0, SCENE_WIDTH, SCENE_HEIGHT, mask, GL_NEAREST);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
}

void show_texture(const side *gl, GLuint texture, int tile)
{
    gl->BindTexture(GL_TEXTURE_2D, texture);
    gl->Enable(GL_TEXTURE_2D);
    gl->Color4f(1, 1, 1, 1);
    draw_tile(gl, tile, 0, 1);
    gl->Disable(GL_TEXTURE_2D);
}

void show_image(const side *gl, GLenum target, int level, int x, int y)
{
    static GLubyte texels[64 * 64 * 4];
    GLint size = 0;
    gl->GetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &size);
    gl->GetTexImage(target, level, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    gl->WindowPos2i(x, y);
    gl->DrawPixels(size, size, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}
