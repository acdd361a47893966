/* glBitmap. */
#include "picture/scene.h"
#include "support/random.h"

#include <math.h>

static const GLubyte *noise(void)
{
    static GLubyte bytes[1 << 16];
    fp_test_random random = {7};
    for (int i = 0; i < LENGTH_OF(bytes); i++)
        bytes[i] = (GLubyte)fp_test_random_bits(&random);
    return bytes;
}

static void store_settings(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    fp_test_random random = {variant};
    use_pixel_coordinates(gl);
    for (int i = 0; i < 20; i++) {
        gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1 << i % 4);
        gl->PixelStorei(GL_UNPACK_LSB_FIRST, variant & 1);
        gl->PixelStorei(GL_UNPACK_ROW_LENGTH, variant & 2 ? 45 + i : 0);
        gl->PixelStorei(GL_UNPACK_SKIP_PIXELS, variant & 2 ? i : 0);
        gl->PixelStorei(GL_UNPACK_SKIP_ROWS, i % 3);
        gl->Color3f(1, (float)i / 20, 0.5F);
        gl->RasterPos2d(i % 5 * 32 + fp_test_random_double(&random, 0.5, 3), (int)(i / 5) * 32 + 2);
        gl->Bitmap(fp_test_random_int(&random, 1, 25), 25, 0.25F * (float)(i % 7), -1.5F, 0, 0, bits + i);
    }
}

static void text_from_lists(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    GLubyte glyph[48];
    const GLuint font = gl->GenLists(128);
    for (int c = 0; c < 128; c++) {
        for (int i = 0; i < LENGTH_OF(glyph); i++)
            glyph[i] = bits[c * 48 + i];
        gl->NewList(font + c, GL_COMPILE);
        gl->Bitmap(c == ' ' ? 0 : 5 + c % 6, 11, 0, 2, 6.5F + (float)(c % 6), variant ? 0.25F : 0, glyph);
        gl->EndList();
    }
    gl->PixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    gl->ListBase(font);
    use_pixel_coordinates(gl);
    for (int line = 0; line < 11; line++) {
        gl->Color3f((float)line / 10, 1, 0);
        gl->RasterPos2i(line, 12 * line);
        gl->Bitmap(0, 0, 0, 0, -9, 0, NULL);
        gl->CallLists(24, GL_UNSIGNED_BYTE, &"Sphinx of black quartz, judge my vow"[line]);
    }
}

/* The position is divided by w, and one behind the eye draws nothing. The viewport does not clip. */
static void under_perspective(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    use_perspective(gl);
    if (variant) {
        gl->Viewport(50, 30, 60, 60);
        gl->DepthRange(0.9, 0.2);
    }
    draw_ball(gl, 12);
    gl->Color3f(1, 0, 0);
    for (int i = -3; i < 7; i++) {
        gl->RasterPos3f(0.31F, 0.23F * (float)i, (float)i * 0.9F);
        gl->Bitmap(64, 9, 20, 0, 0, 0, bits);
    }
}

static void fragment_operations(const side *gl, int variant)
{
    static const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 200, 255, 255, 0, 30};
    static const GLenum features[] = {GL_TEXTURE_2D, GL_FOG,          GL_BLEND,
                                      GL_ALPHA_TEST, GL_SCISSOR_TEST, GL_COLOR_LOGIC_OP};
    const GLubyte *bits = noise();
    use_pixel_coordinates(gl);
    draw_gradient(gl, 10, 10, 140, 100);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->Fogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl->AlphaFunc(GL_GREATER, 0.55F);
    gl->Scissor(15, 20, 90, 70);
    gl->LogicOp(GL_XOR);
    gl->Enable(features[variant]);
    for (int i = 0; i < 8; i++) {
        /* Mesa leaves out the fog, so it is given the fogged colour. */
        const float clear = features[variant] == GL_FOG && gl != &ours ? expf((float)-i / 4) : 1;
        gl->Color4f(clear, 0.8F * clear, 0.6F * clear, (float)(i + 1) / 8);
        gl->TexCoord1f((float)i / 4 + 0.1F);
        /* Mesa stretches the texture over the bitmap, so it gets only the raster position's texel. */
        gl->Finish();
        if (gl != &ours)
            gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                           &texels[(size_t)i % 4 * 4]);
        gl->FogCoordf((float)i / 4);
        gl->RasterPos2i(14 * i, 12 * i);
        gl->Bitmap(40, 30, 0, 0, 0, 0, bits + i);
    }
}

/* Fog goes by z alone, as a point's does, however far to the side. glPopAttrib restores it. */
static void fog_by_depth(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    use_pixel_coordinates(gl);
    gl->Enable(GL_FOG);
    for (int i = 0; i < 4; i++) {
        const float z = (float)-i / 4, clear = gl == &ours ? 1 : expf(z);
        gl->Color3f(clear, clear, 0);
        gl->RasterPos3f((float)(100 - 30 * i), (float)(80 - 20 * i), z);
        if (variant) {
            gl->PushAttrib(GL_CURRENT_BIT);
            gl->RasterPos3f(1, 1, 0.9F);
            gl->PopAttrib();
        }
        gl->Bitmap(40, 30, 0, 0, 0, 0, bits + i);
    }
}

/* One is larger than the window, and the rest overflow the atlas by size and then by number. */
static void many_and_large(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1);
    gl->WindowPos2i(-300, -270);
    gl->Bitmap(700, 600, 0, 0, 0, 0, bits);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_ONE, GL_ONE);
    gl->Color4ub(1, 2, 0, 1);
    for (int i = 0; i < (variant ? 9000 : 150); i++) {
        gl->WindowPos2i(variant ? i % 150 * 16 : 0, variant ? i / 150 * 2 : 0);
        gl->Bitmap(variant ? 16 : 300, variant ? 2 : 128, 0, 0, 0, 0, bits + i);
    }
}

static void text_is_batched(const side *gl, int variant)
{
    const GLubyte *bits = noise();
    fixpipe_stats stats;
    const GLuint font = gl->GenLists(90);
    for (int c = 0; c < 90; c++) {
        gl->NewList(font + c, GL_COMPILE);
        gl->Bitmap(3, 2, 0, 0, 3, 0, bits + c);
        gl->EndList();
    }
    for (int i = 0; i < 5000; i++) {
        if (i % 50 == 0) {
            gl->Color3ub(255, (GLubyte)i, 0);
            gl->WindowPos2i(0, i / 50);
        }
        if (variant)
            gl->CallList(font + i % 90);
        else
            gl->Bitmap(3, 2, 0, 0, 3, 0, bits + i % 90);
    }
    gl->Flush();
    if (gl == &ours) {
        fixpipe_take_stats(&stats);
        EXPECT(stats.host_draws >= 1 && stats.host_draws <= 3);
    }
}

SCENES(bitmaps, {SCENE(store_settings), .variants = 4}, {SCENE(text_from_lists), .variants = 2},
       {SCENE(under_perspective), .variants = 2}, {SCENE(fragment_operations), .variants = 6},
       {SCENE(fog_by_depth), .variants = 2}, {SCENE(many_and_large), .variants = 2},
       {SCENE(text_is_batched), .variants = 2})
