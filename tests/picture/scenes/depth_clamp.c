/* ARB_depth_clamp. */
#include "picture/scene.h"

enum { RANGES = 4 };

static void use_depth_clamp(const side *gl, int variant)
{
    static const double ranges[RANGES][2] = {{0, 1}, {0.25, 0.75}, {0.9, 0.2}, {0.1, 0.8}};
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_LEQUAL);
    gl->DepthRange(ranges[variant][0], ranges[variant][1]);
    if (variant == 3)
        gl->ClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    gl->Enable(GL_DEPTH_CLAMP);
}

static void draw_slope(const side *gl, GLenum mode, float y, float left_z, float right_z)
{
    gl->Begin(mode);
    gl->Color3f(1, 0.3F, 0);
    gl->Vertex3f(10.25F, y + 0.25F, left_z);
    gl->Color3f(0, 0.5F, 1);
    gl->Vertex3f(150.25F, y + 3.25F, right_z);
    gl->Vertex3f(140.25F, y + 14.25F, right_z);
    gl->End();
}

/* Through both planes, wholly before and wholly behind them, and between them. */
static void polygons(const side *gl, int variant)
{
    use_depth_clamp(gl, variant);
    draw_slope(gl, GL_TRIANGLES, 2, 2, -3);
    draw_slope(gl, GL_TRIANGLES, 20, 2, 4);
    draw_slope(gl, GL_TRIANGLES, 38, -0.2F, -0.7F);
    gl->NewList(1, GL_COMPILE);
    draw_slope(gl, GL_TRIANGLES, 56, -2, -9);
    gl->EndList();
    gl->CallList(1);
    gl->Enable(GL_POLYGON_OFFSET_FILL);
    gl->PolygonOffset(2, 100);
    draw_slope(gl, GL_TRIANGLES, 74, 2, -3);
    gl->Disable(GL_POLYGON_OFFSET_FILL);
    gl->Disable(GL_DEPTH_CLAMP);
    draw_slope(gl, GL_TRIANGLES, 100, 2, -3);
}

static void points_and_lines(const side *gl, int variant)
{
    static const GLubyte bits[16] = {0xFF, 0, 0, 0, 0x81, 0, 0, 0, 0xFF};
    use_depth_clamp(gl, variant);
    for (int i = 0; i < 2; i++) {
        gl->LineWidth(i ? 4 : 1);
        gl->PointSize(i ? 6 : 1);
        draw_slope(gl, GL_LINES, 6 + 50.0F * (float)i, 2, -3);
        draw_slope(gl, GL_POINTS, 24 + 50.0F * (float)i, 2, -3);
        /* Mesa clips a raster position all the same, so it is given the clamped one. */
        if (gl == &ours)
            gl->RasterPos3f(20 + 60.0F * (float)i, 110, i ? 5 : -5);
        else
            gl->WindowPos3f(20 + 60.0F * (float)i, 110, i ? 0 : 1);
        gl->Bitmap(8, 3, 0, 0, 0, 0, bits);
    }
}

/* A floor that runs from behind the eye to far past the far plane. */
static void behind_the_eye(const side *gl, int variant)
{
    (void)variant;
    use_perspective(gl);
    gl->DepthFunc(GL_LEQUAL);
    gl->Enable(GL_DEPTH_CLAMP);
    gl->Begin(GL_TRIANGLES);
    gl->Color3f(0.2F, 0.8F, 0.4F);
    gl->Vertex3f(-2.1F, -0.13F, 9);
    gl->Vertex3f(1.3F, -0.13F, 8);
    gl->Vertex4f(0.11F, 0.1F, -1, 0);
    gl->End();
}

/* Shadow volumes rely on a clamped pass having the depths of an ordinary one. */
static void equal_depths(const side *gl, int variant)
{
    (void)variant;
    use_perspective(gl);
    gl->Color3f(1, 0, 0);
    draw_ball(gl, 12);
    gl->Enable(GL_DEPTH_CLAMP);
    gl->DepthFunc(GL_EQUAL);
    gl->Color3f(0, 1, 0);
    draw_ball(gl, 12);
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) == 0);
}

SCENES(depth_clamp, {SCENE(polygons), .variants = RANGES}, {SCENE(points_and_lines), .variants = RANGES},
       {SCENE(behind_the_eye)}, {SCENE(equal_depths)})
