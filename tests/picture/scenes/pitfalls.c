/* What often breaks when a program moves to another implementation of fixed function. */
#include "picture/scene.h"

static const float square[4][2] = {{20, 20}, {100, 20}, {100, 100}, {20, 100}};

static void draw_square(const side *gl, GLenum mode)
{
    gl->Begin(mode);
    for (int i = 0; i < 4; i++)
        gl->Vertex2d(square[i][0] + 0.5, square[mode == GL_QUAD_STRIP ? i % 2 * 2 : i][1] + 0.5);
    gl->End();
}

static void normal_outside_begin_lights_arrays(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Normal3f(0.8F, 0, 0.6F);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->VertexPointer(2, GL_FLOAT, 0, square);
    gl->DrawArrays(GL_QUADS, 0, 4);
    GLubyte pixel[4] = {0};
    gl->ReadPixels(50, 50, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT(pixel[0] == 133); /* 255 * (0.2 * 0.2 + 0.8 * 0.6) */
}

static void arrays_play_no_part_in_immediate_mode(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant};
    use_pixel_coordinates(gl);
    use_random_texture(gl, &random);
    gl->EnableClientState(GL_TEXTURE_COORD_ARRAY);
    gl->TexCoordPointer(2, GL_FLOAT, 0, square);
    draw_gradient(gl, 20, 20, 100, 80);
}

static void rare_primitives_and_empty_ones(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        gl->Begin(mode);
        gl->End();
    }
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) == 0);
    draw_square(gl, variant ? GL_QUAD_STRIP : GL_POLYGON);
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) > 3000);
}

static void five_rows_and_dashes_of_eight(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->LineWidth(5);
    gl->LineStipple(1, 0x00FF);
    if (variant)
        gl->Enable(GL_LINE_STIPPLE);
    gl->Begin(GL_LINES);
    gl->Vertex2f(16.25F, 50.5F);
    gl->Vertex2f(144.25F, 50.5F);
    gl->End();
    EXPECT(count_red_pixels(gl, 20, 0, 1, SCENE_HEIGHT) == 5);
    EXPECT(count_red_pixels(gl, 32, 50, 8, 1) == 8);
    EXPECT(count_red_pixels(gl, 40, 50, 8, 1) == (variant ? 0 : 8));
}

static void outlined_quad_has_no_diagonal(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Enable(GL_CULL_FACE);
    gl->Color3f(0, 0, 1);
    gl->Recti(10, 10, 110, 110);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    gl->Enable(GL_POLYGON_OFFSET_LINE);
    gl->PolygonOffset(-1, -1);
    gl->Color3f(1, 0, 0);
    draw_square(gl, GL_QUADS);
    /* Thin lines are the host's own, and SwiftShader loses one corner. */
    const int missing = 4 * 80 - count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    EXPECT(missing == 0 || (missing == 1 && is_on_webgl()));
    EXPECT(count_red_pixels(gl, 22, 22, 76, 76) == 0);
}

static void raster_position_in_perspective(const side *gl, int variant)
{
    static const GLubyte block[] = {0xFF, 0, 0, 0, 0xFF, 0, 0, 0};
    (void)variant;
    use_perspective(gl);
    gl->RasterPos3f(2, 1, -4);
    gl->Bitmap(8, 2, 0, 0, 0, 0, block);
    gl->RasterPos3f(0.1F, 0.1F, 6);
    gl->Bitmap(8, 2, 0, 0, 0, 0, block);
    EXPECT(count_red_pixels(gl, 107, 77, 8, 2) == 16);
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) == 16);
}

static void reversed_depth_range(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthRange(1, 0);
    gl->LineWidth(4);
    gl->PointSize(4);
    for (int i = 0; i < 2; i++) {
        gl->Color3d(i, 1 - i, 0);
        draw_square(gl, (const GLenum[]){GL_QUADS, GL_LINE_LOOP, GL_POINTS}[variant]);
        gl->Translatef(0, 0, -0.5F);
    }
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) >= 64);
}

SCENES(pitfalls, {SCENE(normal_outside_begin_lights_arrays)}, {SCENE(arrays_play_no_part_in_immediate_mode)},
       {SCENE(rare_primitives_and_empty_ones), .variants = 2},
       {SCENE(five_rows_and_dashes_of_eight), .variants = 2}, {SCENE(outlined_quad_has_no_diagonal)},
       {SCENE(raster_position_in_perspective)}, {SCENE(reversed_depth_range), .variants = 3})
