/* glBlitFramebuffer, and multisampled renderbuffers. */
#include "picture/framebuffer_shapes.h"
#include "picture/texture_shapes.h"

enum { ALL_BUFFERS = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

static GLuint use_whole_framebuffer(const side *gl, GLenum format, int samples)
{
    const GLuint framebuffer = use_new_framebuffer(gl);
    attach_renderbuffer(gl, GL_COLOR_ATTACHMENT0, format, samples);
    attach_renderbuffer(gl, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples);
    EXPECT(is_complete(gl));
    gl->Clear(ALL_BUFFERS);
    return framebuffer;
}

/* Overlapping rectangles on pixel boundaries, which write colour, depth and stencil. */
static void draw_blocks(const side *gl)
{
    use_pixel_coordinates(gl);
    gl->PushAttrib(GL_ENABLE_BIT);
    gl->Enable(GL_DEPTH_TEST);
    gl->Enable(GL_STENCIL_TEST);
    gl->StencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int i = 0; i < 4; i++) {
        gl->Translatef(0, 0, 0.125F);
        gl->Color4f(0.25F * (float)i, 1 - 0.25F * (float)i, 0.6F, 0.4F);
        gl->Recti(4 + 8 * i, 2 + 6 * i, 30 + 8 * i, 20 + 6 * i);
    }
    gl->PopAttrib();
}

/* From an object, and within the window, which GLES refuses. Only the scissor box limits a blit. */
static void stretched_and_mirrored(const side *gl, int variant)
{
    const GLenum filter = variant % 2 ? GL_LINEAR : GL_NEAREST;
    const GLbitfield mask = variant % 2 ? GL_COLOR_BUFFER_BIT : ALL_BUFFERS;
    if (variant < 2)
        use_whole_framebuffer(gl, GL_RGB8, 0);
    draw_blocks(gl);
    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    gl->PushAttrib(GL_ALL_ATTRIB_BITS);
    gl->ColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    gl->DepthMask(GL_FALSE);
    gl->StencilMask(0);
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(0, 0, 150, 120);
    gl->BlitFramebuffer(2, 2, 42, 32, 160, 64, 80, 124, mask, filter);
    gl->BlitFramebuffer(2, 32, 42, 2, 70, 10, 110, 40, mask, filter);
    gl->PopAttrib();
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_stencil(gl);
}

static void from_the_window(const side *gl, int variant)
{
    static const GLenum formats[] = {GL_RGBA8, GL_RGBA16F_ARB, GL_RGBA8};
    draw_blocks(gl);
    const GLuint framebuffer = use_whole_framebuffer(gl, formats[variant], variant == 2 ? 4 : 0);
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    gl->BlitFramebuffer(0, 0, 60, 40, 70, 50, 130, 90, ALL_BUFFERS, GL_NEAREST);
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    show_framebuffer(gl, ALL_BUFFERS);
    show_stencil(gl);
}

/* To the window, to a texture of another format, and through a second multisampled object. */
static void resolving(const side *gl, int variant)
{
    const GLuint drawn = use_whole_framebuffer(gl, variant == 1 ? GL_RGB8 : GL_RGBA8, 4);
    draw_blocks(gl);
    gl->Begin(GL_TRIANGLES);
    gl->Vertex2f(60.25F, 10.5F);
    gl->Vertex2f(150.5F, 40.25F);
    gl->Vertex2f(20.75F, 120.5F);
    gl->End();
    GLuint texture = 0, other = drawn;
    if (variant == 1) {
        other = use_new_framebuffer(gl);
        texture = attach_texture(gl, GL_COLOR_ATTACHMENT0, GL_RGBA8, 32);
        gl->BindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
        gl->BlitFramebuffer(40, 20, 72, 52, 0, 0, 32, 32, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    } else if (variant == 2) {
        other = use_whole_framebuffer(gl, GL_RGBA8, 4);
        gl->BindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
        gl->BlitFramebuffer(0, 0, 100, 100, 20, 10, 120, 110, ALL_BUFFERS, GL_NEAREST);
    }
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, other);
    show_framebuffer(gl, variant == 1 ? GL_COLOR_BUFFER_BIT : ALL_BUFFERS);
    if (texture)
        show_texture(gl, texture, 7);
    show_stencil(gl);
}

/* From level 0 to level 1 of one texture, and to a second draw buffer. */
static void between_levels(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    const GLuint texture = use_noise_texture(gl, GL_TEXTURE_2D, GL_RGBA8, 32, 32, 1);
    gl->Disable(GL_TEXTURE_2D);
    use_new_framebuffer(gl);
    gl->FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, 77);
    gl->FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 1);
    const GLuint second = attach_texture(gl, GL_COLOR_ATTACHMENT1, GL_RGBA8, 16);
    gl->DrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    gl->BlitFramebuffer(4, 4, 12, 12, 0, 0, 16, 16, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_texture(gl, second, 1);
    gl->BindTexture(GL_TEXTURE_2D, texture);
    show_image(gl, GL_TEXTURE_2D, 1, 0, 0);
}

SCENES(blits, {SCENE(stretched_and_mirrored), .variants = 4}, {SCENE(from_the_window), .variants = 3},
       {SCENE(resolving), .variants = 3}, {SCENE(between_levels)})
