/* Textures that change between draws. */
#include "picture/texture_shapes.h"

#include <string.h>

static void paste_noise(const side *gl, GLenum target, int level, int x, int y, int size)
{
    gl->TexSubImage2D(target, level, x, y, size, size, GL_BGRA, GL_UNSIGNED_BYTE, noise(x + y));
}

/* Each draw shows the texture as it was at the time. */
static void changes_within_a_frame(const side *gl, int variant)
{
    const GLenum target = GL_TEXTURE_2D;
    int tile = 0;
    use_pixel_coordinates(gl);
    const GLuint first = use_noise_texture(gl, target, GL_RGBA, 8, 8, 1);
    draw_tile(gl, tile++, 0, 1);
    paste_noise(gl, target, 0, 1, 2, 3);
    paste_noise(gl, target, 0, 6, 5, 2);
    draw_tile(gl, tile++, 0, 1);
    define_noise(gl, target, 0, GL_LUMINANCE, 8, 8, 1);
    draw_tile(gl, tile++, 0, 1);
    define_noise(gl, target, 0, GL_RGB, 16, 4, 1);
    draw_tile(gl, tile++, 0, 1);
    gl->TexParameteri(target, GL_TEXTURE_BASE_LEVEL, 1);
    draw_tile(gl, tile++, 0, 1);
    paste_noise(gl, target, 1, 1, 1, 2);
    draw_tile(gl, tile++, 0, 1);

    gl->PushAttrib(variant ? GL_ALL_ATTRIB_BITS : GL_TEXTURE_BIT);
    set_filters(gl, target, GL_LINEAR, GL_LINEAR);
    draw_tile(gl, tile++, 0, 1);
    use_noise_texture(gl, GL_TEXTURE_3D, GL_RGB, 4, 4, 4);
    draw_tile(gl, tile++, 0, 1);
    gl->TexSubImage3D(GL_TEXTURE_3D, 0, 1, 1, 1, 2, 3, 2, GL_RGBA, GL_UNSIGNED_BYTE, noise(0));
    draw_tile(gl, tile++, 0, 1);
    gl->PopAttrib();
    draw_tile(gl, tile++, 0, 1);

    gl->DeleteTextures(1, &first);
    draw_tile(gl, tile++, 0, 1);
    use_noise_texture(gl, target, GL_RGB, 2, 2, 1);
    draw_tile(gl, tile, 0, 1);
}

/* Tiles from `tile` on show five levels. */
static void draw_levels(const side *gl, GLenum target, int tile)
{
    set_filters(gl, target, GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR);
    for (int level = 0; level < 5; level++) {
        gl->TexParameterf(target, GL_TEXTURE_MIN_LOD, level);
        draw_tile(gl, tile + level, 0, 1);
    }
}

static void generated_mipmaps(const side *gl, int variant)
{
    static const int sizes[][3] = {{16, 16, 1}, {16, 4, 1}, {21, 13, 1}, {8, 8, 8}};
    const GLenum target = variant == 3 ? GL_TEXTURE_3D : GL_TEXTURE_2D;
    use_pixel_coordinates(gl);
    use_new_texture(gl, target);
    gl->TexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    define_noise(gl, target, 0, GL_RGBA, sizes[variant][0], sizes[variant][1], sizes[variant][2]);
    draw_levels(gl, target, 0);
    if (target == GL_TEXTURE_3D)
        gl->TexSubImage3D(target, 0, 4, 3, 2, 3, 3, 3, GL_RGBA, GL_UNSIGNED_BYTE, noise(0));
    else
        paste_noise(gl, target, 0, 9, 1, 3);
    draw_levels(gl, target, 5);
    if (target == GL_TEXTURE_3D)
        gl->CopyTexSubImage3D(target, 0, 1, 1, 4, 20, 20, 6, 6);
    else
        gl->CopyTexSubImage2D(target, 0, 2, 0, 20, 20, 12, 4);
    draw_levels(gl, target, 10);
}

static void draw_source(const side *gl)
{
    use_pixel_coordinates(gl);
    gl->PushAttrib(GL_ENABLE_BIT);
    gl->Enable(GL_DEPTH_TEST);
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGBA, 8, 8, 1);
    gl->Begin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const float right = corner == 1 || corner == 2, up = corner >= 2;
        gl->TexCoord2f(right, up);
        gl->Vertex3f(TILE_SIZE * right, TILE_SIZE * up, 0.9F - right - 0.7F * up);
    }
    gl->End();
    gl->PopAttrib();
}

/* Copies from the framebuffer, and then changes a part of each copy from client memory. */
static void copies_in_each_format(const side *gl, int variant)
{
    static const GLenum formats[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY,
                                     GL_RGB,   GL_RGBA,      GL_DEPTH_COMPONENT};
    draw_source(gl);
    for (int i = 0; i < LENGTH_OF(formats); i++) {
        use_new_texture(gl, GL_TEXTURE_2D);
        gl->CopyTexImage2D(GL_TEXTURE_2D, variant, formats[i], 4, 8, 16, 16, 0);
        gl->CopyTexSubImage2D(GL_TEXTURE_2D, 0, 8, 2, 20, 1, 6, 10);
        draw_tile(gl, 1 + i, 0, 1);
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 1, 9, 4, 4,
                          formats[i] == GL_DEPTH_COMPONENT ? formats[i] : GL_RGBA, GL_UNSIGNED_BYTE,
                          noise(i));
        draw_tile(gl, 11 + i, 0, 1);
    }
}

static void copies_to_each_target(const side *gl, int variant)
{
    draw_source(gl);
    use_new_texture(gl, GL_TEXTURE_1D);
    gl->CopyTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 0, 5, 32, 0);
    gl->CopyTexSubImage1D(GL_TEXTURE_1D, 0, 8, 0, 20, 8);
    draw_tile(gl, 1, 0, 1);

    /* What lies outside the window leaves the texture alone. */
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGBA, 32, 32, 1);
    gl->CopyTexSubImage2D(GL_TEXTURE_2D, variant, 0, 0, -5, -3, 16, 16);
    draw_levels(gl, GL_TEXTURE_2D, 5);

    use_noise_texture(gl, GL_TEXTURE_3D, GL_RGBA, 16, 16, 4);
    gl->CopyTexSubImage3D(GL_TEXTURE_3D, variant, 0, 0, 1, 2, 2, 8, 8);
    draw_levels(gl, GL_TEXTURE_3D, 10);

    use_new_texture(gl, GL_TEXTURE_CUBE_MAP);
    gl->TexParameteri(GL_TEXTURE_CUBE_MAP, GL_GENERATE_MIPMAP, variant);
    for (int i = 0; i < 12; i++)
        gl->CopyTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i % 6, 0, GL_RGB, i, i, 8, 8, 0);
    gl->MatrixMode(GL_TEXTURE);
    gl->Translatef(0.013F, 0, 0.4F);
    for (int i = 0; i < 4; i++) {
        set_filters(gl, GL_TEXTURE_CUBE_MAP, i % 2 ? GL_LINEAR : GL_NEAREST, i % 2 ? GL_LINEAR : GL_NEAREST);
        gl->CopyTexSubImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_Z, 0, i, i, 5 * i, 0, 4, 4);
        draw_tile(gl, 15 + i, -1, 1);
    }
}

/* The last two variants go through the pixel transfer, under which Mesa overruns a buffer. */
static void reading_a_copy_back(const side *gl, int variant)
{
    const GLenum format = variant % 2 ? GL_DEPTH_COMPONENT : GL_RGBA;
    const int count = 16 * 16 * (variant % 2 ? 1 : 4);
    float window[16 * 16 * 4], texels[16 * 16 * 4];
    draw_source(gl);
    use_new_texture(gl, GL_TEXTURE_2D);
    if (variant >= 2 && gl != &ours)
        return;
    gl->PixelTransferf(GL_RED_BIAS, variant < 2 ? 0 : 51.0F / 255);
    gl->PixelTransferf(GL_DEPTH_SCALE, variant < 2 ? 1 : 0.5F);
    gl->CopyTexImage2D(GL_TEXTURE_2D, 0, format, 3, 5, 16, 16, 0);
    gl->ReadPixels(3, 5, 16, 16, format, GL_FLOAT, window);
    gl->GetTexImage(GL_TEXTURE_2D, 0, format, GL_FLOAT, texels);
    for (int i = 0; i < count; i++)
        EXPECT(texels[i] - window[i] < 1e-6F && window[i] - texels[i] < 1e-6F);
    if (variant < 2)
        draw_tile(gl, 1, 0, 1);
}

/* Mesa drops border texels, so they are given the border colour here. */
static void bordered_images(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_new_texture(gl, GL_TEXTURE_2D);
    gl->TexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (const float[]){1, 1, 1, 1});
    for (int level = 0, size = 8; size; level++, size /= 2) {
        GLuint texels[10 * 10];
        memset(texels, 0xFF, sizeof texels);
        for (int y = 1; y <= size; y++)
            memcpy(&texels[y * (size + 2) + 1], noise(y), size * sizeof *texels);
        gl->TexImage2D(GL_TEXTURE_2D, level, GL_RGBA, size + 2, size + 2, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                       texels);
    }
    set_filters(gl, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_NEAREST, variant ? GL_NEAREST : GL_LINEAR);
    for (int i = 0; i < TILE_COUNT; i++) {
        const int level = i / 5;
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[i % 5]);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[(i + level) % 5]);
        gl->TexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, level);
        draw_tile(gl, i, -0.5F, 1.5F);
    }
}

/* A difference from Mesa: by the specification, red border texels show in place of the border colour. */
static void border_texels(const side *gl, int variant)
{
    const GLubyte texels[3][4] = {{255, 0, 0, 255}, {0, 255, 0, 255}, {255, 0, 0, 255}};
    GLubyte pixel[4];
    use_pixel_coordinates(gl);
    use_new_texture(gl, GL_TEXTURE_1D);
    gl->TexImage1D(GL_TEXTURE_1D, variant, GL_RGBA, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    gl->TexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    draw_tile(gl, 0, -1, 1);
    gl->ReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT(pixel[0] == (gl == &ours ? 255 : 0) && pixel[1] == 0);
    draw_tile(gl, 0, 0, 1);
}

static void textures_in_lists(const side *gl, int variant)
{
    GLubyte texels[4 * 4 * 4];
    memcpy(texels, noise(0), sizeof texels);
    use_pixel_coordinates(gl);
    gl->NewList(1, variant ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
    use_new_texture(gl, GL_TEXTURE_2D);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    draw_tile(gl, 0, 0, 1);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 1, 1, 2, 2, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, texels);
    gl->CopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 3, 14, 14, 4, 1);
    draw_tile(gl, 1, 0, 1);
    gl->EndList();
    memset(texels, 0, sizeof texels);
    gl->PixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    for (int i = 0; i < 2; i++) {
        gl->Translatef(0, TILE_SIZE, 0);
        gl->CallList(1);
        gl->PixelTransferf(GL_GREEN_BIAS, 0.5F);
    }
}

SCENES(texture_updates, {SCENE(changes_within_a_frame), .variants = 2},

       /* Mesa rounds each level upwards, and that adds up. */
       {SCENE(generated_mipmaps), .variants = 4, .color_tolerance = 3}, {SCENE(copies_in_each_format)},
       {SCENE(copies_to_each_target), .variants = 2}, {SCENE(reading_a_copy_back), .variants = 4},
       {SCENE(bordered_images), .variants = 2}, {SCENE(border_texels)},
       {SCENE(textures_in_lists), .variants = 2})
