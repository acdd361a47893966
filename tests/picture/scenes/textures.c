/* Sampling: formats, wrapping, filters, levels, cube maps and depth textures. */
#include "picture/texture_shapes.h"

static const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D};
static const GLenum filters[] = {GL_NEAREST,
                                 GL_LINEAR,
                                 GL_NEAREST_MIPMAP_NEAREST,
                                 GL_LINEAR_MIPMAP_NEAREST,
                                 GL_NEAREST_MIPMAP_LINEAR,
                                 GL_LINEAR_MIPMAP_LINEAR};

static void set_wrap(const side *gl, GLenum target, GLenum s, GLenum t, GLenum r)
{
    gl->TexParameteri(target, GL_TEXTURE_WRAP_S, s);
    gl->TexParameteri(target, GL_TEXTURE_WRAP_T, t);
    gl->TexParameteri(target, GL_TEXTURE_WRAP_R, r);
    gl->TexParameterfv(target, GL_TEXTURE_BORDER_COLOR, (const float[]){0.8F, 0.2F, 0.6F, 0.4F});
}

/* Each shows its border colour too, which the format reduces as it does a texel. */
static void internal_formats(const side *gl, int variant)
{
    static const GLenum formats[] = {1,
                                     2,
                                     3,
                                     4,
                                     GL_ALPHA,
                                     GL_LUMINANCE,
                                     GL_LUMINANCE_ALPHA,
                                     GL_INTENSITY,
                                     GL_RGB,
                                     GL_RGBA,
                                     GL_ALPHA8,
                                     GL_ALPHA16,
                                     GL_LUMINANCE12,
                                     GL_LUMINANCE8_ALPHA8,
                                     GL_LUMINANCE16_ALPHA16,
                                     GL_INTENSITY16,
                                     GL_RGB10,
                                     GL_RGBA12,
                                     GL_COMPRESSED_ALPHA,
                                     GL_COMPRESSED_INTENSITY};
    use_pixel_coordinates(gl);
    gl->Color4f(0.9F, 0.8F, 0.7F, 0.6F);
    for (int i = 0; i < LENGTH_OF(formats); i++) {
        use_noise_texture(gl, GL_TEXTURE_2D, formats[i], 4, 4, 1);
        set_filters(gl, GL_TEXTURE_2D, filters[variant], filters[variant]);
        set_wrap(gl, GL_TEXTURE_2D, GL_CLAMP_TO_BORDER, GL_REPEAT, GL_REPEAT);
        draw_tile(gl, i, -0.5F, 1.5F);
    }
}

/* Columns are the modes, and rows are pairs of filters. The last row gives each axis another mode. */
static void wrapping(const side *gl, int variant)
{
    const GLenum target = targets[variant];
    use_pixel_coordinates(gl);
    use_noise_texture(gl, target, GL_RGBA, 4, 2, 4);
    for (int i = 0; i < TILE_COUNT; i++) {
        const int row = i / 5;
        /* Each tile needs a shader compiled, so only 2D textures get every row. */
        if (target != GL_TEXTURE_2D && !(row % 2))
            continue;
        set_filters(gl, target, filters[row % 2], filters[row > 0]);
        set_wrap(gl, target, wraps[i % 5], wraps[(i + (row == 3)) % 5], wraps[(i + 2 * (row == 3)) % 5]);
        draw_tile(gl, i, -1.5F, 2.5F);
    }
}

/* The columns' levels of detail run from magnified to beyond the last level. */
static void mipmap_filters(const side *gl, int variant)
{
    static const float spans[] = {1, 2.5F, 6.5F, 9.5F, 80};
    const GLenum target = targets[variant % 3], wrap = wraps[variant == 4 ? 3 : variant > 0];
    use_pixel_coordinates(gl);
    use_noise_texture(gl, target, GL_RGBA, 16, 8, 4);
    set_wrap(gl, target, wrap, GL_MIRRORED_REPEAT, wrap);
    for (int i = 0; i < TILE_COUNT; i++) {
        set_filters(gl, target, filters[2 + i / 5], GL_LINEAR);
        draw_tile(gl, i, -0.137F, spans[i % 5] - 0.137F);
    }
}

static void level_controls(const side *gl, int variant)
{
    static const struct {
        GLenum name;
        float values[5];
    } rows[] = {{GL_TEXTURE_BASE_LEVEL, {0, 1, 3, 5, 6}},
                {GL_TEXTURE_MAX_LEVEL, {0, 1, 2, 3, 100}},
                {GL_TEXTURE_MIN_LOD, {-2, 1.5F, 2, 3.25F, 9}},
                {GL_TEXTURE_MAX_LOD, {-2, 0.25F, 0.5F, 1, 9}},
                {GL_TEXTURE_LOD_BIAS, {-9, -0.5F, 0, 1.25F, 99}}};
    use_pixel_coordinates(gl);
    if (variant / 2)
        gl->TexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 0.75F);
    for (int i = 0; i < TILE_COUNT; i++) {
        const int row = i / 5 + variant / 2;
        use_noise_texture(gl, GL_TEXTURE_2D, GL_RGB, 32, 32, 1);
        set_filters(gl, GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
        set_wrap(gl, GL_TEXTURE_2D, wraps[variant % 2], GL_REPEAT, GL_REPEAT);
        gl->TexParameterf(GL_TEXTURE_2D, rows[row].name, rows[row].values[i % 5]);
        draw_tile(gl, i, -0.5F, 1.5F);
    }
}

static void odd_sizes(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    for (int i = 0; i < TILE_COUNT; i++) {
        use_noise_texture(gl, targets[variant], GL_RGB, 1 + 3 * i, 1 + i % 7, 3);
        set_filters(gl, targets[variant], GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
        set_wrap(gl, targets[variant], wraps[i % 2], GL_REPEAT, GL_REPEAT);
        draw_tile(gl, i, -0.25F, 1.25F);
    }
}

/* An incomplete texture gives way to the next enabled one, or to the plain colour. */
static void completeness(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    if (variant)
        use_noise_texture(gl, GL_TEXTURE_1D, GL_RGB, 4, 1, 1);
    for (int i = 0; i < 10; i++) {
        const GLenum target = i < 8 ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP;
        gl->Disable(GL_TEXTURE_2D);
        use_noise_texture(gl, target, GL_RGB, 4, 4, 1);
        set_filters(gl, target, i == 7 ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
        switch (i) {
        case 1: define_noise(gl, target, 1, GL_RGB, 4, 2, 1); break;
        case 2: define_noise(gl, target, 2, GL_RGBA, 1, 1, 1); break;
        case 3: gl->TexImage2D(target, 0, GL_RGB, 0, 0, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL); break;
        case 4: gl->TexParameteri(target, GL_TEXTURE_BASE_LEVEL, 100); break;
        case 5: gl->TexParameteri(target, GL_TEXTURE_MAX_LEVEL, 0); /* fall through */
        case 6:
        case 7: define_noise(gl, target, 0, GL_RGB, 8, 8, 1); break;
        case 8: define_noise(gl, GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_RGB, 2, 2, 1); break;
        case 9: define_noise(gl, GL_TEXTURE_CUBE_MAP_POSITIVE_Z, 1, GL_RGB, 1, 1, 1); break;
        default: break;
        }
        draw_tile(gl, i, 0, 1);
    }
}

/* Each tile looks at one face and past its edges. */
static void cube_faces(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_noise_texture(gl, GL_TEXTURE_CUBE_MAP, GL_RGBA, 4, 4, 1);
    set_wrap(gl, GL_TEXTURE_CUBE_MAP, wraps[variant], wraps[variant], wraps[variant]);
    gl->MatrixMode(GL_TEXTURE);
    for (int i = 0; i < 18; i++) {
        const int face = i % 6;
        set_filters(gl, GL_TEXTURE_CUBE_MAP, i < 12 ? filters[i / 6] : GL_LINEAR_MIPMAP_NEAREST,
                    filters[i >= 6]);
        gl->TexParameterf(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_LOD, i < 12 ? -1000 : 1);
        gl->LoadIdentity();
        gl->Rotatef(face < 4 ? 90 * face : 180 * face - 630, face >= 4, face < 4, 0);
        gl->Translatef(0.013F, 0, 1);
        gl->Scalef(1, 1, 0);
        draw_tile(gl, i, -1.3F, 1.3F);
    }
}

static void use_depth_texture(const side *gl, GLenum target)
{
    float depths[16];
    for (int i = 0; i < 16; i++)
        depths[i] = (float)(i * 7 % 16) / 15;
    use_new_texture(gl, target);
    if (target == GL_TEXTURE_1D)
        gl->TexImage1D(target, 0, GL_DEPTH_COMPONENT16, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    else
        gl->TexImage2D(target, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
}

/* Two rows of nearest lookups and two of linear ones, each pair with every function and then with none. */
static void depth_textures(const side *gl, int variant)
{
    static const GLenum modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};
    const GLenum target = targets[variant > 0];
    use_pixel_coordinates(gl);
    gl->Color4f(0.9F, 0.8F, 0.7F, 0.6F);
    use_depth_texture(gl, target);
    /* In 1D, Mesa compares with t. */
    gl->MatrixMode(GL_TEXTURE);
    if (target == GL_TEXTURE_1D)
        gl->LoadMatrixf((const float[16]){[0] = 1, [9] = 1, [10] = 1, [15] = 1});
    set_wrap(gl, target, wraps[variant], wraps[variant], GL_REPEAT);
    for (int i = 0; i < TILE_COUNT; i++) {
        /* Each tile needs a shader compiled, so the variants share the tiles out. */
        if (i % 10 < 8 && (i + i / 10 + variant) % 3)
            continue;
        set_filters(gl, target, filters[i >= 10 && variant != 1], filters[i >= 10]);
        gl->TexParameteri(target, GL_DEPTH_TEXTURE_MODE, modes[i % 3]);
        gl->TexParameteri(target, GL_TEXTURE_COMPARE_MODE, i % 10 < 8 ? GL_COMPARE_R_TO_TEXTURE : GL_NONE);
        gl->TexParameteri(target, GL_TEXTURE_COMPARE_FUNC, GL_NEVER + i % 10 % 8);
        draw_tile(gl, i, -0.25F, 1.25F);
    }
}

static void cube_of_depths(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_new_texture(gl, GL_TEXTURE_CUBE_MAP);
    set_filters(gl, GL_TEXTURE_CUBE_MAP, filters[variant], filters[variant]);
    for (int face = 0; face < 6; face++)
        gl->TexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_DEPTH_COMPONENT, 4, 4, 0,
                       GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, noise(face));
    gl->MatrixMode(GL_TEXTURE);
    gl->Translatef(0.013F, 0, 0.4F);
    draw_tile(gl, 0, -1, 1);
}

/* Mesa compares with t here. */
static void shadow_in_one_dimension(const side *gl, int variant)
{
    GLubyte pixel[4];
    use_pixel_coordinates(gl);
    use_depth_texture(gl, targets[variant]);
    gl->TexParameteri(GL_TEXTURE_1D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (int t = 1; t >= 0; t--) {
        gl->TexCoord3f(0.4F, t, 0.25F);
        gl->Recti(0, 0, 8, 8);
        gl->ReadPixels(4, 4, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        EXPECT(pixel[0] == 255 || gl != &ours);
    }
}

/* q divides, under perspective, down a floor that passes through several levels. */
static void projected_floor(const side *gl, int variant)
{
    use_perspective(gl);
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGB, 16, 16, 1);
    set_filters(gl, GL_TEXTURE_2D, filters[1 + 4 * variant], GL_LINEAR);
    gl->Begin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const float x = i == 1 || i == 2, far = i >= 2;
        gl->TexCoord4f(2 * x, 6 * far, 0, 1 + x);
        gl->Vertex3f(2 * x - 1, far - 1, 1.5F - 6 * far);
    }
    gl->End();
}

SCENES(textures, {SCENE(internal_formats), .variants = 2}, {SCENE(wrapping), .variants = 3},
       {SCENE(mipmap_filters), .variants = 5}, {SCENE(level_controls), .variants = 4},
       {SCENE(odd_sizes), .variants = 3}, {SCENE(completeness), .variants = 2},
       {SCENE(cube_faces), .variants = 2}, {SCENE(depth_textures), .variants = 4},
       {SCENE(shadow_in_one_dimension)}, {SCENE(cube_of_depths), .variants = 2},
       {SCENE(projected_floor), .variants = 2})
