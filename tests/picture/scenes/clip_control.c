/* glClipControl. A variant's bits are the upper left origin, clip depth from 0, and a host without the
 * extension. */
#include "picture/texture_shapes.h"

#include <string.h>

static fixpipe_proc load_without_clip_control(const char *name)
{
    return strstr(name, "ClipControl") ? NULL : scene_host_proc(name);
}

static void use_clip_control(const side *gl, int variant)
{
    if (variant & 4 && gl == &ours) {
        fixpipe_detach();
        EXPECT(fixpipe_attach(load_without_clip_control));
    }
    gl->ClipControl(variant & 1 ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                    variant & 2 ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
}

static void draw_triangle(const side *gl, float x, float y, bool is_clockwise)
{
    gl->Begin(GL_TRIANGLES);
    gl->Vertex3f(x + (is_clockwise ? 30.2F : 0), y, -0.2F);
    gl->Vertex3f(x + (is_clockwise ? 0 : 30.2F), y + 3.3F, -0.5F);
    gl->Vertex3f(x + 9.4F, y + 27.1F, -0.9F);
    gl->End();
}

/* Each row has both windings under both front faces: two-sided, with outlined backs, and culled. */
static void facing(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_clip_control(gl, variant);
    gl->Enable(GL_DEPTH_TEST);
    gl->Enable(GL_LIGHTING);
    gl->LightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    gl->Materialfv(GL_FRONT, GL_EMISSION, (const float[]){0, 0.8F, 0, 1});
    gl->Materialfv(GL_BACK, GL_EMISSION, (const float[]){0.8F, 0, 0, 1});
    for (int row = 0; row < 3; row++) {
        gl->PolygonMode(GL_BACK, row == 1 ? GL_LINE : GL_FILL);
        (row == 2 ? gl->Enable : gl->Disable)(GL_CULL_FACE);
        for (int column = 0; column < 4; column++) {
            gl->FrontFace(column & 2 ? GL_CW : GL_CCW);
            draw_triangle(gl, 5.3F + 38 * (float)column, 4.2F + 36 * (float)row, column & 1);
        }
    }
}

static void sprites(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_clip_control(gl, variant);
    use_noise_texture(gl, GL_TEXTURE_2D, GL_RGB, 4, 4, 1);
    gl->Enable(GL_DEPTH_TEST);
    gl->Enable(GL_POINT_SPRITE_ARB);
    gl->TexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, GL_TRUE);
    gl->PointSize(24);
    gl->Begin(GL_POINTS);
    gl->Vertex3f(30, 20, -0.3F);
    gl->Vertex3f(40, 30, -0.6F);
    gl->Vertex3f(100, 90, 0.4F);
    gl->End();
}

/* Some lie between the two modes' near planes, and some cross them. */
static void points_and_lines(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_clip_control(gl, variant);
    gl->Enable(GL_DEPTH_TEST);
    for (int i = 0; i < 4; i++) {
        const float x = 10.3F + 38 * (float)i;
        gl->PointSize((float)i + 1);
        gl->LineWidth((float)i + 1);
        gl->Begin(GL_POINTS);
        gl->Vertex3f(x, 10.3F, -0.4F);
        gl->Vertex3f(x, 20.3F, 0.4F);
        gl->End();
        gl->Begin(GL_LINES);
        gl->Vertex3f(x, 30.1F, -0.8F);
        gl->Vertex3f(x + 21.3F, 100.2F, 0.3F);
        gl->End();
    }
}

/* The raster position follows the origin. Images, stipple and the scissor box stay in window coordinates. */
static void window_operations(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_clip_control(gl, variant);
    gl->Enable(GL_DEPTH_TEST);
    gl->RasterPos3f(10.2F, 30.2F, -0.3F);
    gl->DrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, noise(1));
    gl->RasterPos3f(50.2F, 30.2F, -0.6F);
    gl->Bitmap(32, 16, 0, 0, 0, 0, noise(2));
    gl->WindowPos3f(100, 10, 0.25F);
    gl->DrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, noise(3));
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(0, 50, 120, 22);
    gl->Enable(GL_POLYGON_STIPPLE);
    gl->PolygonStipple(noise(4));
    gl->Translatef(0, 0, -0.5F);
    draw_gradient(gl, 20, 40, 130, 45);
}

/* The reason for depth from 0: an infinite far plane at 0. The second bit adds polygon offset. */
static void reversed_depth(const side *gl, int variant)
{
    use_clip_control(gl, variant | 2);
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadMatrixf((const float[]){1.6F, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, -1, 0, 0, 2.2F, 0});
    gl->MatrixMode(GL_MODELVIEW);
    gl->ClearDepth(0);
    gl->Clear(GL_DEPTH_BUFFER_BIT);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_GREATER);
    gl->Enable(GL_FOG);
    gl->Fogf(GL_FOG_DENSITY, 0.2F);
    gl->Translatef(0.1F, 0.3F, -3);
    gl->Rotatef(-50, 1, 0.2F, 0);
    draw_gradient(gl, -0.7F, -1.4F, 1.3F, 3.5F);
    if (variant & 2)
        gl->Enable(GL_POLYGON_OFFSET_FILL);
    gl->PolygonOffset(2, 100);
    gl->Rotatef(40, 0, 1, 0);
    draw_gradient(gl, -0.9F, -0.2F, 1.7F, 1.1F);
}

SCENES(clip_control, {SCENE(facing), .variants = 8}, {SCENE(sprites), .variants = 8},
       {SCENE(points_and_lines), .variants = 8}, {SCENE(window_operations), .variants = 8},
       {SCENE(reversed_depth), .variants = 8})
