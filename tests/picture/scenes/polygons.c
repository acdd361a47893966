/* Primitives, flat shading, polygon mode, offset, stipple and clip planes. */
#include "picture/scene.h"

#include <math.h>
#include <string.h>

/* A figure of each primitive type, from GL_POINTS to GL_POLYGON. Every other one faces away. */
static void draw_every_primitive(const side *gl, bool with_edge_flags)
{
    static const float zigzag[8][2] = {{0, 0},  {1, 30},  {11, 2}, {12, 36},
                                       {22, 1}, {21, 33}, {33, 3}, {32, 31}};
    fp_test_random random = {5};
    use_pixel_coordinates(gl);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        const bool is_round = mode == GL_TRIANGLE_FAN || mode == GL_QUADS || mode == GL_POLYGON;
        /* Edge flags play no part in these, though Mesa lets them. */
        const bool is_connected =
            mode == GL_TRIANGLE_STRIP || mode == GL_TRIANGLE_FAN || mode == GL_QUAD_STRIP;
        const GLenum row = mode / 4;
        gl->Begin(mode);
        for (int i = 0; i < 8; i++) {
            const double angle = (mode % 2 ? 0.75 : -0.75) * i;
            set_random_color(gl, &random);
            gl->EdgeFlag(!with_edge_flags || is_connected || i % 3 != 1);
            gl->Vertex2d(mode % 4 * 39 + 3.31 + (is_round ? 17 + 17 * cos(angle) : zigzag[i][0]),
                         row * 42 + 3.27 + (is_round ? 17 + 17 * sin(angle) : zigzag[i][1]));
        }
        gl->End();
    }
}

static void shading(const side *gl, int variant)
{
    gl->ShadeModel(variant ? GL_FLAT : GL_SMOOTH);
    draw_every_primitive(gl, false);
}

/* Triangles that cover no pixel's centre are dropped before the host. Corners lie just beside centres and the
 * lines through them, where snapping to subpixels decides. */
static void specks(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant + 1};
    use_pixel_coordinates(gl);
    gl->Begin(GL_TRIANGLES);
    for (int i = 0; i < 20000; i++) {
        const int at[2] = {fp_test_random_int(&random, 2, SCENE_WIDTH - 4),
                           fp_test_random_int(&random, 2, SCENE_HEIGHT - 4)};
        set_random_color(gl, &random);
        for (int corner = 0; corner < 3; corner++) {
            double position[2];
            for (int axis = 0; axis < 2; axis++) {
                const int quarters = fp_test_random_int(&random, 0, 4 + 4 * variant);
                position[axis] = at[axis] + quarters / 4.0 + fp_test_random_int(&random, -4, 4) / 768.0;
            }
            gl->Vertex2dv(position);
        }
    }
    gl->End();
}

enum { IMMEDIATE, ARRAYS, ELEMENTS, LISTED, PATHS };

static void draw_quad_by(const side *gl, int path)
{
    static const float corners[4][2] = {{-0.8F, -0.8F}, {0.8F, -0.7F}, {0.7F, 0.8F}, {-0.8F, 0.8F}};
    static const float colors[4][3] = {{1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 0, 1}};
    gl->VertexPointer(2, GL_FLOAT, 0, corners);
    gl->ColorPointer(3, GL_FLOAT, 0, colors);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_COLOR_ARRAY);
    if (path == LISTED)
        gl->NewList(1, GL_COMPILE);
    if (path == ARRAYS) {
        gl->DrawArrays(GL_QUADS, 0, 4);
    } else if (path == ELEMENTS) {
        gl->DrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2, 3});
    } else {
        gl->Begin(GL_QUADS);
        for (int i = 0; i < 4; i++)
            gl->ArrayElement(i);
        gl->End();
    }
    if (path == LISTED) {
        gl->EndList();
        gl->CallList(1);
    }
}

/* Which diagonal splits a quad depends on its path, and on whether it is clipped. */
static void quad_diagonal(const side *gl, int variant)
{
    gl->Enable(GL_DEPTH_TEST);
    gl->Scalef(variant == PATHS ? 1.3F : 1, 1, 1);
    draw_quad_by(gl, variant % PATHS);
}

/* A sloping quad has one diagonal on every path, which Mesa has only in a list. */
static void every_path_passes_equal(const side *gl, int variant)
{
    use_perspective(gl);
    gl->Rotatef(40, 1, 0.7F, 0);
    gl->ColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw_quad_by(gl, LISTED);
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl->DepthFunc(GL_EQUAL);
    draw_quad_by(gl, gl == &ours ? variant : LISTED);
}

static void mode_per_face(const side *gl, int variant)
{
    gl->PolygonMode(GL_FRONT, GL_POINT + variant % 3);
    gl->PolygonMode(GL_BACK, GL_POINT + variant / 3 % 3);
    gl->ShadeModel(variant % 2 ? GL_FLAT : GL_SMOOTH);
    gl->PointSize(3);
    draw_every_primitive(gl, variant % 4 < 2);
}

static void outlines(const side *gl, int variant)
{
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    gl->LineWidth(variant & 1 ? 3 : 1);
    gl->LineStipple(2, 0x0F3F);
    gl->Enable(variant & 2 ? GL_LINE_STIPPLE : GL_LINE_SMOOTH);
    use_alpha_blending(gl);
    draw_every_primitive(gl, false);
}

static void offset(const side *gl, int variant)
{
    static const GLenum enables[] = {GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL};
    use_perspective(gl);
    gl->Rotatef(25, 1, 0.3F, 0.2F);
    gl->Scalef(1.7F, 1.7F, 1.7F);
    gl->Enable(GL_CULL_FACE);
    gl->Color3f(0.2F, 0.3F, 0.7F);
    draw_ball(gl, 8);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_POINT + variant % 3);
    gl->Enable(enables[variant % 3]);
    gl->PolygonOffset(variant < 3 ? -2 : 0, -3000);
    gl->Color3f(1, 1, 0);
    draw_ball(gl, 8);
}

static void fill_randomly(GLubyte *bytes, int count, uint64_t seed)
{
    fp_test_random random = {seed};
    for (int i = 0; i < count; i++)
        bytes[i] = (GLubyte)fp_test_random_bits(&random);
}

/* The pattern is fixed to the window, and leaves lines and points alone. */
static void stipple(const side *gl, int variant)
{
    GLubyte pattern[128];
    fill_randomly(pattern, sizeof pattern, 1);
    if (variant)
        begin_offscreen(gl, 0);
    gl->Viewport(3, 5, 150, 120);
    gl->Enable(GL_POLYGON_STIPPLE);
    gl->Rectf(0.1F, 0.4F, 0.4F, 0.9F);
    gl->PolygonStipple(pattern);
    gl->Rectf(0.5F, 0.4F, 0.7F, 0.9F);
    gl->PushAttrib(GL_POLYGON_STIPPLE_BIT);
    memset(pattern, 0xC3, sizeof pattern);
    gl->PolygonStipple(pattern);
    gl->Rectf(0.8F, 0.4F, 1, 0.9F);
    gl->PopAttrib();
    gl->LineWidth(3);
    draw_every_primitive(gl, false);
    if (variant)
        show_offscreen(gl);
}

/* It is unpacked when a list is compiled, and packed again for its query. */
static void stipple_with_pixel_store(const side *gl, int variant)
{
    GLubyte pattern[8 * 40];
    fill_randomly(pattern, sizeof pattern, 2);
    gl->PixelStorei(GL_UNPACK_LSB_FIRST, variant);
    gl->PixelStorei(GL_UNPACK_ROW_LENGTH, 50);
    gl->PixelStorei(GL_UNPACK_SKIP_PIXELS, 8);
    gl->PixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    gl->NewList(1, GL_COMPILE);
    gl->PolygonStipple(pattern);
    gl->EndList();
    memset(pattern, 0x0F, sizeof pattern);
    gl->PixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    gl->CallList(1);
    gl->Enable(GL_POLYGON_STIPPLE);
    gl->Rectf(-1, -1, 0, 1);

    gl->PixelStorei(GL_PACK_LSB_FIRST, !variant);
    gl->PixelStorei(GL_PACK_ALIGNMENT, 8);
    gl->GetPolygonStipple(pattern);
    gl->PolygonStipple(pattern);
    gl->Rectf(0, -1, 1, 1);
}

static void smooth(const side *gl, int variant)
{
    gl->Enable(GL_POLYGON_SMOOTH);
    use_alpha_blending(gl);
    shading(gl, variant);
}

static void clip_planes(const side *gl, int variant)
{
    static const double planes[][4] = {{1, 0.2, 0, 0.6}, {0, -1, 0.4, 0.5}, {-0.3, 0.1, -1, 0.7}};
    use_perspective(gl);
    gl->Scalef(2, 2, 2);
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Enable(GL_NORMALIZE);
    /* The triangles at the poles have no area, and so no side, but they have an outline. */
    gl->LightModeli(GL_LIGHT_MODEL_TWO_SIDE, variant % 2 == 0);
    for (int i = 0; i < LENGTH_OF(planes); i++) {
        gl->ClipPlane(GL_CLIP_PLANE0 + 2 * i, planes[i]);
        gl->Enable(GL_CLIP_PLANE0 + 2 * i);
        gl->Rotatef(11, 1, 2, 3);
    }
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_FILL - variant % 2);
    gl->ShadeModel(variant & 2 ? GL_FLAT : GL_SMOOTH);
    /* Each edge is drawn twice, and rounding would settle which is nearer. */
    gl->DepthFunc(variant % 2 ? GL_ALWAYS : GL_LESS);
    draw_ball(gl, 10);
}

/* A floor that runs from behind the eye to beyond the far plane. */
static void frustum_clipping(const side *gl, int variant)
{
    use_perspective(gl);
    gl->DepthRange(variant ? 1 : 0.2, variant ? 0 : 0.9);
    gl->Translatef(0, -0.4F, 0);
    gl->Rotatef(-88, 1, 0.05F, 0);
    draw_gradient(gl, -9, -8, 15, 40);
}

SCENES(polygons, {SCENE(specks), .variants = 2}, {SCENE(shading), .variants = 2},
       {SCENE(quad_diagonal), .variants = PATHS + 1}, {SCENE(every_path_passes_equal), .variants = PATHS},
       {SCENE(mode_per_face), .variants = 9},

       /* Where smooth edges meet, the errors of several blends add up. */
       {SCENE(outlines), .variants = 4, .color_tolerance = 4}, {SCENE(offset), .variants = 6},
       {SCENE(stipple), .variants = 2}, {SCENE(stipple_with_pixel_store), .variants = 2}, {SCENE(smooth)},
       {SCENE(clip_planes), .variants = 4}, {SCENE(frustum_clipping), .variants = 2})
