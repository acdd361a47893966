/* Framebuffer objects: what can be attached, and what is drawn into it. */
#include "picture/framebuffer_shapes.h"
#include "picture/texture_shapes.h"

static void draw_picture(const side *gl, float size)
{
    gl->ClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    gl->Clear(GL_COLOR_BUFFER_BIT);
    draw_gradient(gl, size / 4, size / 8, size / 2, size * 3 / 4);
}

static void attach_level(const side *gl, GLenum target, GLuint texture, int level, int layer)
{
    if (target == GL_TEXTURE_1D)
        gl->FramebufferTexture1D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, level);
    else if (target == GL_TEXTURE_3D)
        gl->FramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, level, layer);
    else
        gl->FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, target, texture, level);
    EXPECT(is_complete(gl));
}

/* Tiles of a texture at several scales, and so at several levels. */
static void show_levels(const side *gl, GLenum target)
{
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl->Enable(target);
    gl->Color3f(1, 1, 1);
    for (int i = 0; i < 4; i++)
        draw_tile(gl, i, 0, (float)((target == GL_TEXTURE_RECTANGLE_ARB ? 8 : 1) << i));
}

/* Only a part of each image is drawn over, so its texels have to be there first. */
static void targets_and_levels(const side *gl, int variant)
{
    static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_RECTANGLE_ARB};
    const GLenum target = targets[variant / 2];
    const int level = target == GL_TEXTURE_RECTANGLE_ARB ? 0 : variant % 2;
    use_pixel_coordinates(gl);
    const GLuint texture = use_new_texture(gl, target);
    for (int i = 0; i < (target == GL_TEXTURE_RECTANGLE_ARB ? 1 : 6); i++)
        define_noise(gl, target, i, GL_RGBA8, 32 >> i, 32 >> i, i < 2 ? 4 >> i : 1);
    if (target != GL_TEXTURE_RECTANGLE_ARB)
        set_filters(gl, target, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    gl->Disable(target);
    use_new_framebuffer(gl);
    for (int layer = 0; layer < 2; layer++) {
        attach_level(gl, target, texture, level, layer);
        draw_gradient(gl, 2.0F + 4 * (float)layer, 0, 10, 12);
    }
    show_levels(gl, target);
}

/* With linear filters, GLES keeps a cube's faces side by side in one image. */
static void cube_faces(const side *gl, int variant)
{
    const GLenum cube = GL_TEXTURE_CUBE_MAP;
    use_pixel_coordinates(gl);
    const GLuint texture = use_noise_texture(gl, cube, GL_RGB8, 16, 16, 1);
    set_filters(gl, cube, variant ? GL_LINEAR_MIPMAP_NEAREST : GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    gl->Disable(cube);
    use_new_framebuffer(gl);
    for (int face = 0; face < 6; face++) {
        attach_level(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, texture, 0, 0);
        draw_gradient(gl, (float)face, 2, 9, 11);
    }
    gl->GenerateMipmap(cube);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl->PixelZoom(1, 1);
    for (int i = 0; i < 12; i++)
        show_image(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, i / 6, 20 * (i % 6), 20 * (i / 6));
}

/* Neither image is part of a texture that could be sampled. */
static void lone_images(const side *gl, int variant)
{
    const GLenum target = variant ? GL_TEXTURE_CUBE_MAP_NEGATIVE_Y : GL_TEXTURE_2D;
    use_pixel_coordinates(gl);
    const GLuint texture = use_new_texture(gl, variant ? GL_TEXTURE_CUBE_MAP : target);
    gl->Disable(variant ? GL_TEXTURE_CUBE_MAP : target);
    define_noise(gl, target, 0, GL_RGBA8, 32, 32, 1);
    if (!variant)
        gl->TexParameteri(target, GL_TEXTURE_BASE_LEVEL, 2);
    use_new_framebuffer(gl);
    attach_level(gl, target, texture, 0, 0);
    draw_gradient(gl, 4, 4, 20, 10);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_image(gl, target, 0, 10, 10);
}

/* Uploads, draws and reads take turns while the texture stays attached. */
static void between_draws(const side *gl, int variant)
{
    GLubyte texels[32 * 32 * 4];
    use_pixel_coordinates(gl);
    const GLuint texture = use_noise_texture(gl, GL_TEXTURE_2D, GL_RGBA8, 32 << variant, 32 << variant, 1);
    gl->Disable(GL_TEXTURE_2D);
    use_new_framebuffer(gl);
    attach_level(gl, GL_TEXTURE_2D, texture, variant, 0);
    draw_gradient(gl, 0, 0, 12, 12);
    gl->TexSubImage2D(GL_TEXTURE_2D, variant, 8, 8, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise(3));
    draw_gradient(gl, 14, 14, 6, 6);
    gl->GetTexImage(GL_TEXTURE_2D, variant, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    draw_gradient(gl, 18, 0, 6, 16);
    gl->Flush();
    draw_gradient(gl, 0, 24, 16, 6);
    gl->CopyTexSubImage2D(GL_TEXTURE_2D, variant, 24, 24, 0, 0, 8, 8);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_image(gl, GL_TEXTURE_2D, variant, 0, 0);
    gl->WindowPos2i(40, 0);
    gl->DrawPixels(32, 32, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

/* The blend reads the framebuffer's alpha, which some of these lack. */
static void color_formats(const side *gl, int variant)
{
    static const GLenum formats[] = {GL_RGB8,       GL_ALPHA8,       GL_LUMINANCE8, GL_LUMINANCE8_ALPHA8,
                                     GL_INTENSITY8, GL_R8,           GL_RG16,       GL_RGBA16,
                                     GL_RGB16F_ARB, GL_SRGB8_ALPHA8, GL_RGBA16F_ARB};
    GLubyte pixels[32 * 32 * 4];
    use_pixel_coordinates(gl);
    use_new_framebuffer(gl);
    const GLuint texture = attach_texture(gl, GL_COLOR_ATTACHMENT0, formats[variant], 32);
    EXPECT(is_complete(gl));
    draw_picture(gl, 32);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    draw_gradient(gl, 0, 12, 32, 8);
    gl->Disable(GL_BLEND);
    gl->ReadPixels(0, 0, 32, 32, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_texture(gl, texture, 0);
    gl->WindowPos2i(40, 0);
    gl->DrawPixels(32, 32, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void mipmaps_of_a_drawn_texture(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    const GLuint framebuffer = use_new_framebuffer(gl);
    attach_texture(gl, GL_COLOR_ATTACHMENT0, variant ? GL_RGB8 : GL_RGBA8, 32);
    set_filters(gl, GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    for (int frame = 0; frame < 2; frame++) {
        gl->BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        gl->Disable(GL_TEXTURE_2D);
        draw_picture(gl, frame ? 32 : 16);
        gl->GenerateMipmap(GL_TEXTURE_2D);
        show_levels(gl, GL_TEXTURE_2D);
    }
}

/* A shadow map, with no colours at all. */
static void depth_textures(const side *gl, int variant)
{
    static const GLenum formats[] = {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24, GL_DEPTH24_STENCIL8};
    use_new_framebuffer(gl);
    const GLuint texture = attach_texture(gl, GL_DEPTH_ATTACHMENT, formats[variant], 32);
    gl->DrawBuffer(GL_NONE);
    gl->ReadBuffer(GL_NONE);
    EXPECT(is_complete(gl));
    gl->PushAttrib(GL_VIEWPORT_BIT | GL_ENABLE_BIT);
    gl->Viewport(0, 0, 32, 32);
    gl->Enable(GL_DEPTH_TEST);
    gl->Clear(GL_DEPTH_BUFFER_BIT);
    draw_ball(gl, 12);
    gl->PopAttrib();
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    use_pixel_coordinates(gl);
    show_texture(gl, texture, 0);
}

/* The depth buffer is larger than the colours, as where one serves several textures. */
static void unequal_sizes(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_new_framebuffer(gl);
    attach_renderbuffer(gl, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 0);
    gl->Enable(GL_DEPTH_TEST);
    gl->Clear(GL_DEPTH_BUFFER_BIT);
    GLuint textures[2];
    for (int i = 0; i < 2; i++) {
        textures[i] = attach_texture(gl, GL_COLOR_ATTACHMENT0, GL_RGBA8, 32 << (i + variant) % 2);
        EXPECT(is_complete(gl));
        draw_picture(gl, i ? 32 : 24);
    }
    gl->Disable(GL_DEPTH_TEST);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    for (int i = 0; i < 2; i++)
        show_texture(gl, textures[i], i);
}

/* A test whose buffer is not attached always passes, though the image has both. */
static void halves_of_depth_and_stencil(const side *gl, int variant)
{
    static const GLenum points[] = {GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT, GL_STENCIL_ATTACHMENT,
                                    GL_DEPTH_STENCIL_ATTACHMENT};
    use_pixel_coordinates(gl);
    use_new_framebuffer(gl);
    attach_renderbuffer(gl, GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    attach_renderbuffer(gl, points[variant], variant == 2 ? GL_STENCIL_INDEX8 : GL_DEPTH24_STENCIL8, 0);
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    gl->StencilFunc(GL_EQUAL, 0, 0xFF);
    gl->StencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int i = 0; i < 4; i++) {
        (i < 2 ? gl->Enable : gl->Disable)(GL_DEPTH_TEST);
        (i < 2 ? gl->Disable : gl->Enable)(GL_STENCIL_TEST);
        draw_gradient(gl, 10.0F + 20 * (float)(i % 2), i < 2 ? 10 : 70, 60, 40);
    }
    show_framebuffer(gl, GL_COLOR_BUFFER_BIT);
}

static void draw_emulated(const side *gl)
{
    static const GLubyte glyph[32] = {0xF0, 0, 0, 0, 0x99, 0, 0, 0, 0x5A, 0, 0, 0, 0xFF};
    GLuint query = 0, samples = 0;
    draw_gradient(gl, 0, 0, 50, 50);
    gl->Color3f(1, 0.2F, 0.4F);
    gl->WindowPos2i(60, 10);
    gl->Bitmap(8, 4, 0, 0, 12, 0, glyph);
    gl->DrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, noise(1));
    gl->WindowPos2i(100, 10);
    gl->CopyPixels(30, 5, 50, 30, GL_COLOR);
    gl->LineWidth(5);
    gl->PointSize(9);
    for (int i = 0; i < 2; i++) {
        gl->Begin(i ? GL_POINTS : GL_LINES);
        gl->Vertex2f(10.3F + 20 * (float)i, 60.2F);
        gl->Vertex2f(90.3F + 20 * (float)i, 110.2F);
        gl->End();
    }
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->LogicOp(GL_XOR);
    gl->Recti(20, 70, 120, 90);
    gl->Disable(GL_COLOR_LOGIC_OP);
    gl->GenQueries(1, &query);
    gl->BeginQuery(GL_SAMPLES_PASSED, query);
    gl->Recti(SCENE_WIDTH - 10, 100, SCENE_WIDTH + 10, 107);
    gl->EndQuery(GL_SAMPLES_PASSED);
    gl->GetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    EXPECT(samples == 70);
}

/* The window's own draw and read buffers do not affect an object. */
static void emulated_drawing(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->PushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    gl->DrawBuffer(GL_NONE);
    gl->ReadBuffer(GL_NONE);
    const GLuint framebuffer = use_new_framebuffer(gl);
    attach_renderbuffer(gl, GL_COLOR_ATTACHMENT0, variant ? GL_RGB8 : GL_RGBA8, 0);
    attach_renderbuffer(gl, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    gl->Clear(GL_COLOR_BUFFER_BIT);
    draw_emulated(gl);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl->PopAttrib();
    gl->BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    show_framebuffer(gl, GL_COLOR_BUFFER_BIT);
}

/* The list is out of order and has a gap. Each buffer starts with a colour of its own, and one has no alpha.
 */
static void draw_buffers(const side *gl, int variant)
{
    static const GLenum listed[] = {GL_COLOR_ATTACHMENT3, GL_NONE, GL_COLOR_ATTACHMENT0,
                                    GL_COLOR_ATTACHMENT1};
    GLuint textures[4];
    use_pixel_coordinates(gl);
    use_new_framebuffer(gl);
    for (int i = 0; i < 4; i++) {
        textures[i] = attach_texture(gl, GL_COLOR_ATTACHMENT0 + i, i == 1 ? GL_RGB8 : GL_RGBA8, 32);
        gl->DrawBuffer(GL_COLOR_ATTACHMENT0 + i);
        gl->ClearColor(0.2F * (float)i, 0.4F, 1 - 0.2F * (float)i, 0.6F);
        gl->Clear(GL_COLOR_BUFFER_BIT);
    }
    gl->DrawBuffers(4, listed);
    gl->Enable(variant ? GL_COLOR_LOGIC_OP : GL_BLEND);
    gl->LogicOp(GL_XOR);
    gl->BlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl->Color4ub(200, 30, 90, 128);
    gl->Recti(4, 4, 20, 28);
    gl->WindowPos2i(16, 8);
    gl->DrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise(2));
    gl->Disable(variant ? GL_COLOR_LOGIC_OP : GL_BLEND);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    for (int i = 0; i < 4; i++)
        show_texture(gl, textures[i], i);
}

/* More objects than fixpipe keeps host framebuffers for, with names that the host gives out again. */
static void many_objects(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    for (int i = 0; i < 80; i++) {
        const GLuint framebuffer = use_new_framebuffer(gl);
        const GLuint texture = attach_texture(gl, GL_COLOR_ATTACHMENT0, GL_RGBA8, 4);
        gl->ClearColor((float)i / 80, (float)(i % 3) / 2, 0.5F, 1);
        gl->Clear(GL_COLOR_BUFFER_BIT);
        gl->DeleteFramebuffers(1, &framebuffer);
        show_texture(gl, texture, i % TILE_COUNT);
        if (i > 60)
            gl->DeleteTextures(1, &texture);
    }
}

/* One draw goes into a level, and the next samples it while drawing into another part of it. In between,
 * variant 0 points the sampler at the texture's unit, and the others switch to a program whose fragment or
 * vertex stage samples it. */
static void a_shader_samples_what_was_drawn(const side *gl, int variant)
{
#define SAMPLED "texture2DLod(image, vec2(0.1), 1.0).gbra; }"
    use_pixel_coordinates(gl);
    gl->ActiveTexture(GL_TEXTURE0 + 9);
    const GLuint texture = use_noise_texture(gl, GL_TEXTURE_2D, GL_RGBA8, 64, 64, 1);
    set_filters(gl, GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST);
    const GLuint program =
        variant == 2 ? use_shaders(gl,
                                   "uniform sampler2D image; void main() { gl_Position = ftransform();\n"
                                   "gl_FrontColor = " SAMPLED,
                                   NULL)
                     : use_shaders(gl, NULL,
                                   "#extension GL_ARB_shader_texture_lod : require\n"
                                   "uniform sampler2D image; void main() { gl_FragColor = " SAMPLED);
    const GLint image = gl->GetUniformLocation(program, "image");
    gl->Uniform1i(image, variant ? 9 : 0);
    gl->UseProgram(variant ? 0 : program);
    use_new_framebuffer(gl);
    attach_level(gl, GL_TEXTURE_2D, texture, 1, 0);
    gl->Color3f(0.9F, 0.5F, 0.1F);
    gl->Recti(0, 0, 16, 16);
    /* Mesa's threads would read the texels before they are drawn. */
    if (gl != &ours)
        gl->Finish();
    gl->UseProgram(program);
    gl->Uniform1i(image, 9);
    gl->Recti(16, 16, 32, 32);
    gl->UseProgram(0);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    show_image(gl, GL_TEXTURE_2D, 1, 0, 0);
}

SCENES(framebuffer_objects, {SCENE(targets_and_levels), .variants = 7}, {SCENE(cube_faces), .variants = 2},
       {SCENE(lone_images), .variants = 2}, {SCENE(between_draws), .variants = 2},
       {SCENE(color_formats), .variants = 11}, {SCENE(mipmaps_of_a_drawn_texture), .variants = 2},
       {SCENE(depth_textures), .variants = 3}, {SCENE(unequal_sizes), .variants = 2},
       {SCENE(halves_of_depth_and_stencil), .variants = 4}, {SCENE(emulated_drawing), .variants = 2},
       {SCENE(draw_buffers), .variants = 2}, {SCENE(many_objects)},
       {SCENE(a_shader_samples_what_was_drawn), .variants = 3})
