/* Formats beyond 8 bits a channel, S3TC, rectangle textures and anisotropy. */
#include "picture/texture_shapes.h"

#include <string.h>

static const GLenum s3tc_formats[] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,        GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,       GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
    GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,       GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
    GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT};

static const GLenum color_formats[TILE_COUNT] = {GL_RGBA4,
                                                 GL_RGB5_A1,
                                                 GL_RGB5,
                                                 GL_RGB10_A2,
                                                 GL_RGBA16,
                                                 GL_R8,
                                                 GL_RG8,
                                                 GL_R16,
                                                 GL_RG16,
                                                 GL_R16F,
                                                 GL_RG32F,
                                                 GL_RGB16F_ARB,
                                                 GL_RGBA32F_ARB,
                                                 GL_ALPHA16F_ARB,
                                                 GL_INTENSITY32F_ARB,
                                                 GL_LUMINANCE_ALPHA16F_ARB,
                                                 GL_SRGB8,
                                                 GL_SRGB8_ALPHA8,
                                                 GL_SLUMINANCE8,
                                                 GL_SLUMINANCE8_ALPHA8};

static void set_wrap(const side *gl, GLenum target, GLenum wrap)
{
    gl->TexParameteri(target, GL_TEXTURE_WRAP_S, wrap);
    gl->TexParameteri(target, GL_TEXTURE_WRAP_T, wrap);
    gl->TexParameterfv(target, GL_TEXTURE_BORDER_COLOR, (const float[]){1, 0, 1, 0});
}

/* 1024 texels that every format holds exactly. */
static const GLubyte *extremes(int seed)
{
    static GLubyte texels[4 * 1024];
    const GLubyte *bytes = noise(seed);
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = bytes[i] < 100 ? 0 : 255;
    return texels;
}

static void sized_formats(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->Color4f(0.9F, 0.8F, 0.7F, 0.6F);
    for (int i = 0; i < TILE_COUNT; i++) {
        use_noise_texture(gl, GL_TEXTURE_2D, color_formats[i], 4, 4, 1);
        set_filters(gl, GL_TEXTURE_2D, variant ? GL_LINEAR : GL_NEAREST, variant ? GL_LINEAR : GL_NEAREST);
        draw_tile(gl, i, 0, 1);
    }
}

/* The texels lie far outside [0, 1], and a dark colour brings them into view. The last are too fine for
 * bytes. */
static void range_and_precision(const side *gl, int variant)
{
    static const GLenum formats[] = {GL_RGBA32F_ARB, GL_RGBA16F_ARB, GL_LUMINANCE16F_ARB, GL_RG32F,
                                     GL_RGB16F_ARB};
    static const GLushort halves[2][4] = {{0x4400, 0x4700, 0x3C00, 0x4800}, {0x4800, 0x4000, 0x4600, 0x4400}};
    static const GLushort fine[4] = {0x8010, 0x8030, 0x80D0, 0x80F0};
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Color4f(0.125F, 0.125F, 0.125F, 0.125F);
    for (int i = 0; i < 10; i++) {
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->TexImage2D(GL_TEXTURE_2D, 0, formats[i % 5], 2, 1, 0, GL_RGBA, GL_HALF_FLOAT_ARB, halves);
        set_wrap(gl, GL_TEXTURE_2D, i < 5 ? GL_REPEAT : GL_CLAMP_TO_BORDER);
        gl->TexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){3, 5, 7, 6});
        draw_tile(gl, i, -0.5F, 1.5F);
    }
    GLushort back[4];
    use_new_texture(gl, GL_TEXTURE_2D);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY16, 2, 2, 0, GL_LUMINANCE, GL_UNSIGNED_SHORT, fine);
    gl->GetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_SHORT, back);
    EXPECT(memcmp(back, fine, sizeof fine) == 0);
    gl->Color4f(1, 1, 1, 1);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.5F + 0.5F / 255);
    draw_tile(gl, 10, 0, 1);
}

static void copies(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    for (int i = 0; i < TILE_COUNT; i++) {
        const int x = i % TILE_COLUMNS * TILE_SIZE, y = i / TILE_COLUMNS * TILE_SIZE;
        gl->Disable(GL_TEXTURE_2D);
        gl->WindowPos2i(x, y);
        gl->DrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, i < 3 ? extremes(i) : noise(i));
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->CopyTexImage2D(GL_TEXTURE_2D, 0, color_formats[i], x, y, 8, 8, 0);
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 3, 3, GL_RG, GL_UNSIGNED_BYTE, extremes(i));
        if (variant) {
            float texels[8 * 8 * 4];
            gl->GetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texels);
            gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_FLOAT, texels);
        }
        draw_tile(gl, i, 0, 1);
    }
}

/* Left out: the narrow formats, where rounding decides, and sRGB luminance, which Mesa averages undecoded. */
static void generated_mipmaps(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    for (int i = 4; i < TILE_COUNT - 2; i++) {
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->TexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
        define_noise(gl, GL_TEXTURE_2D, 0, color_formats[i], variant ? 37 : 64, variant ? 11 : 16, 1);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
        draw_tile(gl, i, 0.003F, 0.5F);
    }
}

static GLsizei block_bytes(int format, int width, int height)
{
    return (width + 3) / 4 * ((height + 3) / 4) * (format % 4 < 2 ? 8 : 16);
}

/* Random bytes are blocks in every mode. WebGL takes the second variant's size only decoded. */
static void s3tc_blocks(const side *gl, int variant)
{
    const int width = variant ? 14 : 16, height = variant ? 7 : 8;
    use_pixel_coordinates(gl);
    for (int i = 0; i < 16; i++) {
        const GLenum format = s3tc_formats[i % 8];
        use_new_texture(gl, GL_TEXTURE_2D);
        for (int level = 0; width >> level; level++) {
            const int w = width >> level, h = height >> level ? height >> level : 1;
            gl->CompressedTexImage2D(GL_TEXTURE_2D, level, format, w, h, 0, block_bytes(i, w, h),
                                     noise(i + level));
        }
        draw_tile(gl, i, 0.003F, 1);
        gl->CompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 8, height - 4, format, block_bytes(i, 8, 4),
                                    noise(99));
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, i / 8);
        draw_tile(gl, i, 0.003F, 1);
    }
}

/* Encoders differ, so each block has two colours that every encoder keeps. */
static void compression_on_request(const side *gl, int variant)
{
    static const GLubyte colors[4][4] = {
        {255, 0, 0, 255}, {0, 255, 255, 255}, {255, 255, 0, 255}, {0, 0, 255, 255}};
    GLubyte texels[8 * 8][4];
    (void)variant;
    for (int i = 0; i < 8 * 8; i++)
        memcpy(texels[i], colors[i / 32 * 2 + (i % 3 == 0)], 4);
    use_pixel_coordinates(gl);
    for (int i = 0; i < 10; i++) {
        const GLenum format = i < 8 ? s3tc_formats[i] : i == 8 ? GL_COMPRESSED_RGB : GL_COMPRESSED_RGBA;
        GLint chosen = 0, size = 0;
        GLubyte blocks[64];
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->TexImage2D(GL_TEXTURE_2D, 0, format, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        draw_tile(gl, i, 0, 1);
        gl->GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT, &chosen);
        gl->GetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &size);
        gl->GetCompressedTexImage(GL_TEXTURE_2D, 0, blocks);
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->CompressedTexImage2D(GL_TEXTURE_2D, 0, chosen, 8, 8, 0, size, blocks);
        gl->CopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, i % TILE_COLUMNS * TILE_SIZE + 2,
                              i / TILE_COLUMNS * TILE_SIZE, 4, 4);
        draw_tile(gl, 10 + i, 0, 1);
    }
}

static void compressed_cube(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_new_texture(gl, GL_TEXTURE_CUBE_MAP_EXT);
    set_wrap(gl, GL_TEXTURE_CUBE_MAP_EXT, GL_CLAMP_TO_EDGE);
    set_filters(gl, GL_TEXTURE_CUBE_MAP_EXT, variant ? GL_LINEAR : GL_NEAREST,
                variant ? GL_LINEAR : GL_NEAREST);
    for (int face = 0; face < 6; face++)
        gl->CompressedTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X_EXT + face, 0, s3tc_formats[3], 4, 4, 0, 16,
                                 noise(face));
    gl->MatrixMode(GL_TEXTURE);
    for (int i = 0; i < 6; i++) {
        gl->LoadIdentity();
        gl->Rotatef(90.0F * (float)(i < 4 ? i : 2 * i - 7), i >= 4, i < 4, 0);
        gl->Translatef(0, 0, 1);
        gl->Scalef(1, 1, 0);
        draw_tile(gl, i, -0.97F, 0.99F);
    }
}

/* A rectangle wins over a 2D texture. Rows are filters and formats, and columns are ways to wrap. */
static void rectangles(const side *gl, int variant)
{
    const GLenum target = GL_TEXTURE_RECTANGLE_ARB;
    use_pixel_coordinates(gl);
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGB, 2, 2, 1);
    for (int i = 0; i < 9; i++) {
        use_new_texture(gl, target);
        define_noise(gl, target, 0, i < 6 ? GL_RGBA : GL_LUMINANCE16, 5, 3, 1);
        set_filters(gl, target, i / 3 == 1 ? GL_LINEAR : GL_NEAREST, i / 3 == 1 ? GL_LINEAR : GL_NEAREST);
        set_wrap(gl, target, wraps[1 + i % 3]);
        if (variant)
            gl->CopyTexSubImage2D(target, 0, 1, 1, 10, 10, 2, 2);
        draw_tile(gl, i, -2, 6);
    }
    gl->Disable(target);
    draw_tile(gl, 9, 0, 1);
}

static void packed_depth_and_stencil(const side *gl, int variant)
{
    GLuint pixels[16 * 16], back[16 * 16] = {0};
    memcpy(pixels, noise(3), sizeof pixels);
    use_pixel_coordinates(gl);
    gl->WindowPos2i(100, 100);
    gl->DrawPixels(16, 16, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, pixels);
    use_new_texture(gl, GL_TEXTURE_2D);
    if (variant)
        gl->CopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8_EXT, 100, 100, 16, 16, 0);
    else
        gl->TexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8_EXT, 16, 16, 0, GL_DEPTH_STENCIL_EXT,
                       GL_UNSIGNED_INT_24_8_EXT, pixels);
    draw_tile(gl, 0, 0, 1);
    for (int source = 0; source < 2; source++) {
        if (source)
            gl->ReadPixels(100, 100, 16, 16, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, back);
        else
            gl->GetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL_EXT, GL_UNSIGNED_INT_24_8_EXT, back);
        for (int i = 0; i < 16 * 16; i++)
            EXPECT((back[i] & 255) == (pixels[i] & 255) && (back[i] >> 8) - (pixels[i] >> 8) + 2 <= 4);
    }
}

static void half_and_red_green_pixels(const side *gl, int variant)
{
    GLushort halves[40 * 40 * 2];
    (void)variant;
    use_pixel_coordinates(gl);
    draw_gradient(gl, 0, 0, 40, 40);
    gl->ReadPixels(0, 0, 40, 40, GL_RG, GL_HALF_FLOAT_ARB, halves);
    gl->WindowPos2i(50, 0);
    gl->DrawPixels(40, 40, GL_RG, GL_HALF_FLOAT_ARB, halves);
    gl->WindowPos2i(100, 0);
    gl->DrawPixels(20, 40, GL_BGRA, GL_HALF_FLOAT_ARB, halves);
}

/* Stripes that run into the distance, which plain mipmaps blur to grey. Drivers filter as they like, so a
 * host has to keep them apart, and the picture only shows what is left after a threshold. */
static void anisotropy(const side *gl, int variant)
{
    GLubyte stripes[64 * 64], pixel[4];
    float most = 0;
    for (int i = 0; i < 64 * 64; i++)
        stripes[i] = i % 16 < 8 ? 255 : 0;
    use_pixel_coordinates(gl);
    use_new_texture(gl, GL_TEXTURE_2D);
    gl->TexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 64, 64, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, stripes);
    set_filters(gl, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    gl->GetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, &most);
    gl->TexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, variant ? most : 1);
    gl->MatrixMode(GL_TEXTURE);
    gl->Scalef(0.5F, 8, 1);
    draw_tile(gl, 0, 0, 1);
    gl->Disable(GL_TEXTURE_2D);
    for (int x = 4; x < TILE_SIZE; x += 8) {
        gl->ReadPixels(x, 16, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        gl->Color3f(pixel[0] > 170, pixel[0] < 85, 1);
        gl->Recti(x - 4, 0, x + 4, TILE_SIZE);
        EXPECT(variant ? pixel[0] > 170 || pixel[0] < 85 : pixel[0] > 110 && pixel[0] < 145);
    }
}

SCENES(texture_formats, {SCENE(sized_formats), .variants = 2}, {SCENE(range_and_precision)},
       {SCENE(copies), .variants = 2}, {SCENE(generated_mipmaps), .variants = 2},
       {SCENE(s3tc_blocks), .variants = 2}, {SCENE(compression_on_request)},
       {SCENE(compressed_cube), .variants = 2}, {SCENE(rectangles), .variants = 2},
       {SCENE(packed_depth_and_stencil), .variants = 2}, {SCENE(half_and_red_green_pixels)},
       {SCENE(anisotropy), .variants = 2})
