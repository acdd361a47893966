/* Large, smooth, attenuated and fading points, and sprites. */
#include "picture/texture_shapes.h"

static const float sizes[] = {1, 2, 3, 4.5F, 7.7F, 12, 0.2F};

/* Rows of points of each size, on a grid of quarter pixels that has all the ties. */
static void draw_rows(const side *gl)
{
    fp_test_random random = {1};
    gl->Viewport(0, 0, 256, SCENE_HEIGHT);
    gl->Translatef(-1, -1, 0);
    gl->Scalef(2.0F / 256, 2.0F / SCENE_HEIGHT, 1);
    gl->Enable(GL_DEPTH_TEST);
    for (int row = 0; row < LENGTH_OF(sizes); row++) {
        gl->PointSize(sizes[row]);
        gl->Begin(GL_POINTS);
        for (int i = 0; i < 12; i++) {
            const int quarters_up = i / 3;
            set_random_color(gl, &random);
            gl->TexCoord2d(i * 0.1, row * 0.1);
            gl->Vertex3d(i * 13.25, row * 18 + quarters_up * 0.25, i * 0.05);
        }
        gl->End();
    }
}

static void aliased(const side *gl, int variant)
{
    if (variant) {
        gl->PointParameterf(GL_POINT_SIZE_MIN, 2.2F);
        gl->PointParameterf(GL_POINT_SIZE_MAX, 6);
    }
    draw_rows(gl);
}

static void smooth(const side *gl, int variant)
{
    gl->Enable(GL_POINT_SMOOTH);
    if (variant)
        use_alpha_blending(gl);
    draw_rows(gl);
}

/* Each bit of the variant replaces the coordinates of one unit. */
static void sprites(const side *gl, int variant)
{
    fp_test_random random = {2};
    gl->Enable(GL_POINT_SPRITE_ARB);
    gl->Enable(GL_POINT_SMOOTH);
    for (int unit = 0; unit < 2; unit++) {
        gl->ActiveTexture(GL_TEXTURE0 + unit);
        gl->BindTexture(GL_TEXTURE_2D, 1 + unit);
        use_random_texture(gl, &random);
        gl->TexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, variant >> unit & 1);
    }
    draw_rows(gl);
    /* Mesa would lose a polygon's coordinates too. */
    if (gl != &ours)
        gl->Disable(GL_POINT_SPRITE_ARB);
    draw_gradient(gl, 10, 115, 100, 10);
}

static void sprite_origin(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    if (variant)
        begin_offscreen(gl, 0);
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGB, 4, 4, 1);
    gl->Enable(GL_POINT_SPRITE);
    gl->TexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    gl->PointSize(32);
    for (int i = 0; i < 2; i++) {
        gl->PointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, i ? GL_UPPER_LEFT : GL_LOWER_LEFT);
        gl->Begin(GL_POINTS);
        gl->Vertex2i(40 + 60 * i, 60);
        gl->End();
    }
    if (variant)
        show_offscreen(gl);
}

static void offscreen(const side *gl, int variant)
{
    begin_offscreen(gl, variant & 1 ? 4 : 0);
    gl->PointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 0);
    /* Mesa shifts the coordinates of a multisampled sprite by half a pixel, so those are not replaced. */
    (variant & 2 ? sprites : aliased)(gl, variant == 2);
    show_offscreen(gl);
}

static void attenuated(const side *gl, int variant)
{
    static const GLenum shapes[] = {GL_DITHER, GL_POINT_SMOOTH, GL_POINT_SPRITE_ARB, GL_FOG};
    fp_test_random random = {3};
    use_perspective(gl);
    use_alpha_blending(gl);
    gl->Enable(shapes[variant]);
    gl->Fogf(GL_FOG_DENSITY, 0.1F);
    gl->PointSize(20);
    gl->PointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){0.1F, 0.2F, 0.3F});
    gl->PointParameterf(GL_POINT_SIZE_MIN, 2.7F);
    gl->PointParameterf(GL_POINT_SIZE_MAX, 14);
    gl->Begin(GL_POINTS);
    for (int i = 0; i < 48; i++) {
        const int row = i / 8;
        const double distance = 1.5 + i * 0.3;
        set_random_color(gl, &random);
        gl->Vertex3d((i % 8 - 3.4) * 0.17 * distance, (row - 2.4) * 0.17 * distance, 4 - distance);
    }
    gl->End();
}

/* Mesa leaves out fading, which is optional, so it is given the size and alpha that fading leads to. */
static void fading(const side *gl, int variant)
{
    begin_offscreen(gl, variant ? 4 : 0);
    use_pixel_coordinates(gl);
    gl->PointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 8);
    for (int size = 1; size <= 10; size++) {
        const bool is_worked_out = gl != &ours && variant && size < 8;
        gl->PointSize(is_worked_out ? 8 : (float)size);
        gl->Color4d(1, 1, 1, is_worked_out ? size * size / 64.0 : 1);
        gl->Begin(GL_POINTS);
        gl->Vertex2d(size * 14.2, 60.3);
        gl->End();
    }
    show_offscreen(gl);
}

/* A point is kept or dropped whole, by its centre. */
static void past_the_viewport(const side *gl, int variant)
{
    gl->Viewport(variant & 1 ? -10 : 30, variant & 1 ? -10 : 30, 100, 70);
    if (variant & 2)
        gl->Enable(GL_POINT_SMOOTH);
    gl->PointSize(25);
    gl->Begin(GL_POINTS);
    for (int i = 0; i < 16; i++) {
        static const float places[] = {-0.951F, 0.013F, 0.951F, 1.051F};
        gl->Color3d(1, i / 16.0, i % 2);
        gl->Vertex2f(places[i % 4], places[i / 4]);
    }
    gl->End();
}

static void scissored(const side *gl, int variant)
{
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(10, 1 + variant * 36, 130, 70);
    draw_rows(gl);
}

static void larger_than_the_limit(const side *gl, int variant)
{
    (void)variant;
    gl->PointParameterf(GL_POINT_SIZE_MAX, 1e9F);
    gl->PointSize(1000);
    gl->Begin(GL_POINTS);
    gl->Vertex2f(-0.91F, 0.1F);
    gl->End();
}

static void in_a_distant_viewport(const side *gl, int variant)
{
    gl->Rectf(0.5F, 0.5F, 0.9F, 0.9F);
    gl->Viewport(variant ? INT32_MIN : 1 << 24, 0, SCENE_WIDTH, SCENE_HEIGHT);
    for (int i = 0; i < 4; i++) {
        gl->PointSize(1 + (float)i);
        gl->LineWidth(2);
        gl->Begin(i < 2 ? GL_POINTS : GL_LINES);
        gl->Vertex2f(-0.5F, 0);
        gl->Vertex2f(0.5F, 0.3F);
        gl->End();
    }
}

static void more_than_a_batch(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->PointSize(1 + (float)variant);
    gl->Begin(GL_POINTS);
    for (int i = 0; i < 3 * SCENE_WIDTH * SCENE_HEIGHT - 999; i++) {
        const int row = i / SCENE_WIDTH;
        gl->Color3ub(i, row, i / 999);
        gl->Vertex2d(i % SCENE_WIDTH + 0.3, row % SCENE_HEIGHT + 0.3);
    }
    gl->End();
}

SCENES(points, {SCENE(aliased), .variants = 2},
       /* Rounding decides a pixel whose centre is on the very rim. */
       {SCENE(smooth), .variants = 2, .stray_pixels = 4}, {SCENE(sprites), .variants = 4},
       {SCENE(sprite_origin), .variants = 2}, {SCENE(offscreen), .variants = 4},
       {SCENE(attenuated), .variants = 4}, {SCENE(fading), .variants = 2},
       {SCENE(past_the_viewport), .variants = 4}, {SCENE(scissored), .variants = 2},
       {SCENE(larger_than_the_limit)}, {SCENE(in_a_distant_viewport), .variants = 2},
       {SCENE(more_than_a_batch), .variants = 2})
