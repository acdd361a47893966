/* Texture environments: the modes, the combiners and the crossbar. */
#include "picture/texture_shapes.h"

static const GLenum formats[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA};
static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};

static void start(const side *gl)
{
    use_pixel_coordinates(gl);
    gl->Color4f(0.7F, 0.4F, 0.2F, 0.6F);
}

static void use_unit(const side *gl, int unit, GLenum format, GLenum mode)
{
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    use_noise_texture(gl, GL_TEXTURE_2D, format, 4 << unit % 3, 4 << unit / 3, 1);
    gl->TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    gl->TexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const float[]){0.1F * unit, 0.9F, 0.5F, 0.3F});
}

static void every_mode_and_format(const side *gl, int variant)
{
    start(gl);
    for (int i = 0; i < 15; i++) {
        use_unit(gl, 0, formats[3 * variant + i / 5], modes[i % 5]);
        draw_tile(gl, i, 0, 1);
    }
}

/* The second variant skips units. */
static void eight_units(const side *gl, int variant)
{
    static const GLenum chain[] = {GL_MODULATE, GL_ADD, GL_BLEND, GL_DECAL};
    start(gl);
    for (int unit = variant; unit < 8; unit += 1 + 2 * variant) {
        use_unit(gl, unit, unit % 4 == 3 ? GL_RGBA : formats[unit % 6], chain[unit % 4]);
        draw_tile(gl, unit, 0, 1);
    }
}

/* Functions, sources and operands cycle with different periods, so the steps give many combinations. */
static void set_combiners(const side *gl, int step)
{
    static const GLenum functions[] = {GL_REPLACE,      GL_MODULATE,     GL_ADD,      GL_ADD_SIGNED,
                                       GL_INTERPOLATE,  GL_SUBTRACT,     GL_DOT3_RGB, GL_DOT3_RGBA,
                                       GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT};
    static const GLenum sources[] = {GL_TEXTURE,  GL_CONSTANT, GL_TEXTURE0, GL_PRIMARY_COLOR,
                                     GL_PREVIOUS, GL_TEXTURE2, GL_TEXTURE1};
    gl->TexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, functions[step % 10]);
    gl->TexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, functions[step % 6]);
    gl->TexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, step % 3 ? 1 : 2);
    gl->TexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, step % 7 ? 1 : 4);
    for (int i = 0; i < 3; i++) {
        gl->TexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB + i, sources[(step + 2 * i) % 7]);
        gl->TexEnvi(GL_TEXTURE_ENV, GL_SRC0_ALPHA + i, sources[(3 * step + i) % 7]);
        gl->TexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + i, GL_SRC_COLOR + (step / 3 + i) % 4);
        gl->TexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + i, GL_SRC_ALPHA + (step / 4 + i) % 2);
    }
}

static void combine_and_crossbar(const side *gl, int variant)
{
    start(gl);
    use_unit(gl, 0, GL_RGBA, GL_MODULATE);
    use_unit(gl, 2, GL_INTENSITY, GL_DECAL);
    use_unit(gl, 1, variant ? GL_ALPHA : GL_RGBA, GL_COMBINE);
    for (int i = 0; i < 10; i++) {
        set_combiners(gl, 10 * variant + i);
        draw_tile(gl, i, 0, 1);
    }
}

/* The specular colour is added after texturing, and fog after that. */
static void with_color_sum_and_fog(const side *gl, int variant)
{
    start(gl);
    use_unit(gl, variant, GL_RGBA, GL_MODULATE);
    gl->Enable(GL_COLOR_SUM);
    gl->SecondaryColor3f(0.3F, 0, 0.1F);
    gl->Enable(GL_FOG);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.4F);
    gl->Translatef(0, 0, -0.5F);
    draw_tile(gl, 0, 0, 1);
}

/* By ARB_texture_env_crossbar, a unit that reads a disabled one does nothing. Mesa reads zeros. */
static void crossbar_to_a_disabled_unit(const side *gl, int variant)
{
    GLubyte pixel[4];
    start(gl);
    use_unit(gl, variant, GL_RGB, GL_COMBINE);
    gl->TexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_TEXTURE3);
    draw_tile(gl, 0, 0, 1);
    gl->ReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT(pixel[1] == (gl == &ours ? 102 : 0));
    gl->TexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_TEXTURE);
    draw_tile(gl, 0, 0, 1);
}

SCENES(texture_environments, {SCENE(every_mode_and_format), .variants = 2},
       {SCENE(eight_units), .variants = 2}, {SCENE(combine_and_crossbar), .variants = 2},
       {SCENE(with_color_sum_and_fog)}, {SCENE(crossbar_to_a_disabled_unit)})
