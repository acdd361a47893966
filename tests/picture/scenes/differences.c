/* Where fixpipe keeps to the specification and Mesa does not. Mesa is led to the right picture by other
 * calls. */
#include "picture/scene.h"

static void color_sum_is_clamped_before_fog(const side *gl, int variant)
{
    (void)variant;
    gl->Enable(GL_FOG);
    gl->Enable(GL_COLOR_SUM);
    gl->SecondaryColor3f(gl == &ours ? 0.5F : 0, 0, 0);
    gl->Translatef(0, 0, -0.7F);
    gl->Rectf(-0.5F, -0.5F, 0.5F, 0.5F);
}

static void strips_ignore_edge_flags(const side *gl, int variant)
{
    (void)variant;
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    gl->Begin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 5; i++) {
        gl->EdgeFlag(gl != &ours || i % 2);
        gl->Vertex2d(i * 0.31 - 0.7, i % 2 * 0.83);
    }
    gl->End();
}

/* The right of the quad is outside the window. */
static void stipple_continues_round_a_clipped_outline(const side *gl, int variant)
{
    static const float corners[][2] = {{10.5F, 10.5F}, {103.5F, 10.5F}, {103.5F, 110.5F}, {10.5F, 110.5F}};
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Translatef(70, 0, 0);
    gl->Enable(GL_LINE_STIPPLE);
    gl->LineStipple(1, 0x00FF);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    gl->Begin(gl == &ours ? GL_POLYGON : GL_LINE_LOOP);
    for (int i = 0; i < 4; i++)
        gl->Vertex2fv(corners[i]);
    gl->End();
}

static void line_offset_leaves_filled_polygons(const side *gl, int variant)
{
    (void)variant;
    gl->Enable(GL_DEPTH_TEST);
    gl->PolygonOffset(0, 3000);
    if (gl == &ours)
        gl->Enable(GL_POLYGON_OFFSET_LINE);
    gl->Rectf(-0.5F, -0.5F, 0.5F, 0.5F);
}

static void sprites_keep_to_the_scissor_box(const side *gl, int variant)
{
    (void)variant;
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(0, SCENE_HEIGHT / 2, SCENE_WIDTH, 20);
    if (gl == &ours)
        gl->Enable(GL_POINT_SPRITE_ARB);
    gl->PointSize(10);
    gl->Begin(GL_POINTS);
    gl->Vertex2f(0, 0);
    gl->End();
}

SCENES(differences, {SCENE(line_offset_leaves_filled_polygons)}, {SCENE(sprites_keep_to_the_scissor_box)},
       {SCENE(color_sum_is_clamped_before_fog)}, {SCENE(strips_ignore_edge_flags)},
       {SCENE(stipple_continues_round_a_clipped_outline)})
