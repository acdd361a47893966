/* Thin, wide, stippled and smooth lines. */
#include "picture/scene.h"

#include <math.h>

enum { CELL = 16 };

static const float widths[] = {1, 2, 3, 4.5F, 1.4F, 0.3F};

/* A short line in each cell of the window. `grid` is the step of its ends' coordinates, in pixels; a
 * coarse one puts them on the centres, edges and corners of pixels, where the rules have ties. */
static void scatter_lines(const side *gl, uint64_t seed, double grid)
{
    fp_test_random random = {seed};
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Begin(GL_LINES);
    for (int i = 0; i < 2 * (SCENE_WIDTH / CELL) * (SCENE_HEIGHT / CELL); i++) {
        const int column = i / 2 % (SCENE_WIDTH / CELL);
        const int row = i / 2 / (SCENE_WIDTH / CELL);
        const double x = round(fp_test_random_double(&random, 3, CELL - 3) / grid) * grid;
        const double y = round(fp_test_random_double(&random, 3, CELL - 3) / grid) * grid;
        set_random_color(gl, &random);
        gl->Vertex3d(column * CELL + x, row * CELL + y, fp_test_random_double(&random, -0.1, 0.1));
    }
    gl->End();
}

static void aliased(const side *gl, int variant)
{
    static const double grids[] = {1, 0.5, 1.0 / 64};
    gl->LineWidth(widths[variant % LENGTH_OF(widths)]);
    scatter_lines(gl, variant, grids[variant / LENGTH_OF(widths)]);
}

static void stippled(const side *gl, int variant)
{
    static const GLushort patterns[] = {0x5555, 0x3F07, 0x1C47};
    gl->Enable(GL_LINE_STIPPLE);
    gl->LineStipple(1 + variant % 2, patterns[variant % 3]);
    aliased(gl, variant / 2 * LENGTH_OF(widths) + variant % 2);
}

static void smooth(const side *gl, int variant)
{
    gl->Enable(GL_LINE_SMOOTH);
    use_alpha_blending(gl);
    aliased(gl, 2 * LENGTH_OF(widths) + variant);
}

static void in_a_framebuffer_object(const side *gl, int variant)
{
    begin_offscreen(gl, 0);
    stippled(gl, variant);
    show_offscreen(gl);
}

static void multisampled(const side *gl, int variant)
{
    begin_offscreen(gl, 4);
    gl->ShadeModel(GL_FLAT); /* Mesa shifts a multisampled line's gradient by half a pixel */
    gl->Enable(GL_LINE_SMOOTH);
    (variant < 4 ? aliased : stippled)(gl, variant);
    show_offscreen(gl);
}

/* The pattern runs on through a strip or a loop, and starts again with each separate line. */
static void stipple_continues(const side *gl, int variant)
{
    static const GLenum modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP};
    use_pixel_coordinates(gl);
    gl->Enable(GL_LINE_STIPPLE);
    gl->LineStipple(3, 0x0C4F);
    for (int ring = 1; ring < 8; ring++) {
        gl->LineWidth(1 + ring % 2);
        gl->Begin(modes[variant]);
        for (int i = 0; i < 2 * ring + 2; i++) {
            const double angle = i * M_PI / (ring + 1) + 0.1;
            gl->Vertex2d(80 + 10 * ring * cos(angle), 64 + 8 * ring * sin(angle));
        }
        gl->End();
    }
}

static void in_perspective(const side *gl, int variant)
{
    fp_test_random random = {7};
    use_perspective(gl);
    use_random_texture(gl, &random);
    gl->Enable(GL_FOG);
    gl->Fogf(GL_FOG_DENSITY, 0.1F);
    gl->LineWidth(3);
    gl->LineStipple(4, 0x3F3F);
    if (variant & 1)
        gl->Enable(GL_LINE_STIPPLE);
    if (variant & 2) {
        gl->Enable(GL_LINE_SMOOTH);
        use_alpha_blending(gl);
    }
    gl->Begin(GL_LINES);
    for (int i = 0; i < 24; i++) {
        const int spoke = i / 2;
        set_random_color(gl, &random);
        gl->TexCoord2d(i % 2, spoke * 0.1);
        gl->Vertex3d(1.3 * cos(spoke * 0.52 + 0.1), 1.3 * sin(spoke * 0.52 + 0.1), i % 2 ? -9 : 1.5);
    }
    gl->End();
}

/* A line is clipped to the viewport, but its width is not. */
static void past_the_viewport(const side *gl, int variant)
{
    gl->Viewport(variant ? -20 : 30, 30, 100, 70);
    gl->LineWidth(15);
    gl->Begin(GL_LINE_LOOP);
    for (int i = 0; i < 5; i++) {
        gl->Color3d(1, i / 4.0, 1 - i / 4.0);
        gl->Vertex2d(1.2 * cos(i * 1.3 + 0.3), 1.2 * sin(i * 1.3 + 0.3));
    }
    gl->End();
}

/* Whole coordinates miss their ties by a rounding error when the viewport is no power of two. */
static void near_ties(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant};
    gl->Viewport(5, 5, 150, 118);
    gl->Ortho(0, 150, variant ? 118 : 0, variant ? 0 : 118, -1, 1);
    gl->LineWidth(3);
    gl->Begin(GL_LINES);
    for (int i = 0; i < 100; i++) {
        const int x = fp_test_random_int(&random, 10, 140);
        const int y = fp_test_random_int(&random, 10, 108);
        set_random_color(gl, &random);
        gl->Vertex2i(x, y);
        gl->Vertex2i(x + (i % 3 - 1) * 7, y + (i % 5 - 2) * 4);
    }
    gl->End();
}

static void wider_than_the_limit(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->LineWidth(variant ? INFINITY : 1000);
    gl->Begin(GL_LINES);
    gl->Vertex2f(10.3F, 20.2F);
    gl->Vertex2f(11.6F, 100.9F);
    gl->End();
}

SCENES(lines, {SCENE(aliased), .variants = 18}, {SCENE(stippled), .variants = 6},
       {SCENE(smooth), .variants = 4}, {SCENE(in_a_framebuffer_object), .variants = 4},
       /* Two samples at the edge of a dash fall the other way. */
       {SCENE(multisampled), .variants = 6, .stray_pixels = 2}, {SCENE(stipple_continues), .variants = 3},
       {SCENE(in_perspective), .variants = 4}, {SCENE(past_the_viewport), .variants = 2},
       {SCENE(near_ties), .variants = 2}, {SCENE(wider_than_the_limit), .variants = 2})
