#include "svg/scenes.h"

#include "support/random.h"

#include <math.h>
#include <stdbool.h>

static void look(const side *gl)
{
    gl->MatrixMode(GL_PROJECTION);
    gl->Frustum(-0.4, 0.4, -0.4, 0.4, 1, 20);
    gl->MatrixMode(GL_MODELVIEW);
    gl->Translatef(0, 0, -3);
}

/* A square about (x, y), whose z runs from `left` to `right`. */
static void slab(const side *gl, unsigned rgba, float x, float y, float left, float right)
{
    gl->Color4ub(rgba >> 24, rgba >> 16 & 255, rgba >> 8 & 255, rgba & 255);
    gl->Begin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const bool is_right = i == 1 || i == 2;
        gl->Vertex3f(x + (is_right ? 0.4F : -0.4F), y + (i < 2 ? -0.4F : 0.4F), is_right ? right : left);
    }
    gl->End();
}

static const unsigned RED = 0xE03020FF, GREEN = 0x20C040FF, BLUE = 0x3050F0FF, YELLOW = 0xF0D020FF;

static void cycle(const side *gl, int variant)
{
    (void)variant;
    look(gl);
    for (int i = 0; i < 3; i++) {
        gl->Rotatef(120, 0, 0, 1);
        gl->Color3f(i == 0, i == 1, i == 2);
        gl->Begin(GL_QUADS);
        gl->Vertex3f(-1, -0.6F, -0.3F);
        gl->Vertex3f(1, -0.6F, 0.3F);
        gl->Vertex3f(1, -0.2F, 0.3F);
        gl->Vertex3f(-1, -0.2F, -0.3F);
        gl->End();
    }
}

static void piercing(const side *gl, int is_foggy)
{
    look(gl);
    if (is_foggy)
        gl->Enable(GL_FOG);
    gl->Fogi(GL_FOG_MODE, is_foggy == 1 ? GL_LINEAR : GL_EXP2);
    gl->Fogf(GL_FOG_END, 5);
    gl->Fogf(GL_FOG_DENSITY, 0.3F);
    gl->Fogfv(GL_FOG_COLOR, (float[]){0.7F, 0.7F, 0.6F, 1});
    for (int i = 0; i < 3; i++) {
        gl->Rotatef(115, 0.2F, 0.3F, 1);
        gl->Color3f(i != 0, i != 1, i != 2);
        gl->Begin(GL_TRIANGLES);
        gl->Vertex3f(-1, -0.7F, -0.8F);
        gl->Vertex3f(1, -0.5F, 0.7F);
        gl->Vertex3f(0, 1, 0.1F);
        gl->End();
    }
}

/* The seed's last digit chooses large triangles, many small ones, or smooth shading. */
static void soup(const side *gl, int seed)
{
    static const struct {
        int count;
        double size;
    } kinds[] = {{40, 1}, {300, 0.3}, {8, 1.2}};
    const int kind = seed % 10;
    fp_test_random random = {(uint64_t)seed};
    look(gl);
    gl->ShadeModel(kind == 2 ? GL_SMOOTH : GL_FLAT);
    gl->Begin(GL_TRIANGLES);
    for (int i = 0; i < kinds[kind].count; i++) {
        double draws[7][3];
        for (int k = 0; k < 21; k++)
            draws[k / 3][k % 3] = fp_test_random_double(&random, k < 12 ? -1 : 0, 1);
        for (int v = 1; v <= 3; v++) {
            for (int k = 0; k < 3; k++)
                draws[v][k] = draws[0][k] * (kind == 1 ? 1 : 0.4) + draws[v][k] * kinds[kind].size;
            gl->Color3dv(draws[3 + v]);
            gl->Vertex3dv(draws[v]);
        }
    }
    gl->End();
}

/* Drawn from back to front, so that the frame is a fair reference. */
static void translucent(const side *gl, int variant)
{
    static const GLenum factors[][2] = {
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}, {GL_ONE, GL_ONE_MINUS_SRC_ALPHA}, {GL_DST_COLOR, GL_ZERO}};
    slab(gl, (RED & ~255U) | 40, -0.2F, 0, 0.9F, -0.9F);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(factors[variant][0], factors[variant][1]);
    slab(gl, 0x10704080, 0.1F, 0.2F, 0.2F, 0.2F);
    slab(gl, 0x602090A0, 0, -0.3F, -0.1F, -0.1F);
}

static void strokes(const side *gl, int variant)
{
    (void)variant;
    slab(gl, RED, -0.3F, 0, -0.5F, 0.5F);
    slab(gl, GREEN, 0.4F, 0.2F, 0.5F, -0.5F);
    gl->LineWidth(12);
    gl->LineStipple(5, 0x1C7F);
    for (int i = 0; i < 4; i++) {
        (i % 2 ? gl->Enable : gl->Disable)(GL_LINE_STIPPLE);
        gl->Begin(GL_LINE_STRIP);
        for (int k = 0; k < 3; k++) {
            gl->Color3f(i < 2 ? 1 : (float)k / 2, 1, 0);
            gl->Vertex3f(0.9F * (float)(k - 1), 0.2F * (float)i - 0.3F, 0.1F);
        }
        gl->End();
    }
    gl->PointSize(30);
    gl->Color3f(1, 1, 1);
    for (int i = 0; i < 6; i++) {
        (i % 2 ? gl->Enable : gl->Disable)(GL_POINT_SMOOTH);
        gl->Begin(GL_POINTS);
        gl->Vertex3f(0.25F * (float)i - 0.6F, 0.425F - 0.825F * (float)(i / 2 % 2 == 1), 0);
        gl->End();
    }
}

/* A wide curve that runs just behind a fine mesh: its joints must not show between the cells. */
static void curve(const side *gl, int variant)
{
    (void)variant;
    gl->Color3f(0.9F, 0.6F, 0.2F);
    for (int i = -12; i < 12; i++) {
        gl->Begin(GL_QUAD_STRIP);
        for (int k = 0; k < 4; k++)
            gl->Vertex3f((float)(i + k % 2) / 16, k < 2 ? -0.9F : 0.4F, (float)(i + k % 2) / 16);
        gl->End();
    }
    gl->Color3f(1, 1, 1);
    gl->LineWidth(10);
    gl->Begin(GL_LINE_STRIP);
    for (int i = -90; i <= 90; i++)
        gl->Vertex3f((float)i / 100, 0.05F * cosf((float)i / 20), (float)i / 100 + 0.02F);
    gl->End();
}

/* Green is drawn after red, with no depth test. Blue is behind red, so it cannot cover green there. */
static void call_order(const side *gl, int variant)
{
    gl->DepthMask(GL_FALSE);
    slab(gl, 0x808080FF, 0.4F, -0.4F, -0.9F, -0.9F);
    gl->DepthMask(GL_TRUE);
    slab(gl, RED, -0.3F, 0.1F, -0.5F, -0.5F);
    if (variant)
        gl->DepthFunc(GL_ALWAYS), gl->DepthMask(GL_FALSE);
    else
        gl->Disable(GL_DEPTH_TEST);
    slab(gl, YELLOW, -0.1F, 0.5F, -0.9F, -0.9F);
    slab(gl, GREEN, 0, 0.3F, 0.9F, 0.9F);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_LESS);
    slab(gl, BLUE, 0.15F, -0.1F, 0, 0);
}

static void layers(const side *gl, int variant)
{
    (void)variant;
    slab(gl, YELLOW, 0.5F, 0.5F, 0, 0);
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    slab(gl, RED, -0.3F, -0.2F, -0.9F, -0.9F);
    gl->Clear(GL_DEPTH_BUFFER_BIT);
    slab(gl, GREEN, 0, 0, 0.9F, 0.9F);
    gl->Viewport(SIDE / 2, SIDE / 2, SIDE / 2, SIDE / 2);
    gl->Scissor(SIDE / 2, SIDE / 2, SIDE / 4, SIDE / 3);
    gl->Enable(GL_SCISSOR_TEST);
    gl->ClearColor(1, 1, 1, 1);
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    cycle(gl, 0);
}

/* Part of the red slab is beyond the cleared depth. */
static void reversed(const side *gl, int variant)
{
    (void)variant;
    gl->ClearDepth(0.25);
    gl->Clear(GL_DEPTH_BUFFER_BIT);
    gl->DepthFunc(GL_GREATER);
    slab(gl, RED, -0.2F, 0, -0.9F, 0.9F);
    slab(gl, GREEN, 0, 0.2F, 0.5F, -0.5F);
    slab(gl, BLUE, 0.2F, -0.3F, 0.1F, 0.1F);
}

static void coplanar(const side *gl, int variant)
{
    (void)variant;
    slab(gl, RED, -0.4F, 0.5F, 0.5F, 0.5F);
    slab(gl, GREEN, -0.1F, 0.4F, 0.5F, 0.5F);
    gl->DepthFunc(GL_LEQUAL);
    slab(gl, BLUE, 0.4F, 0.55F, 0.5F, 0.5F);
    gl->DepthFunc(GL_LESS);
    look(gl);
    gl->Rotatef(-50, 1, 0.3F, 0);
    slab(gl, YELLOW, -0.2F, -0.7F, 0, 0);
    gl->Enable(GL_POLYGON_OFFSET_FILL);
    gl->PolygonOffset(-1, -1);
    slab(gl, GREEN, 0.2F, -0.8F, 0, 0);
}

static void masks(const side *gl, int variant)
{
    (void)variant;
    gl->ColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    slab(gl, RED, -0.3F, -0.3F, -0.5F, 0.5F);
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.3F);
    gl->Begin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        gl->Color4f(1, 0.5F, 0, i != 2);
        gl->Vertex2f(i == 1 ? 0.9F : -0.9F, i == 2 ? 0.9F : -0.5F);
    }
    gl->End();
}

const svg_scene svg_scenes[] = {
    {"cycle", cycle, 0},
    {"piercing", piercing, 0},
    {"linear-fog", piercing, 1},
    {"exp2-fog", piercing, 2},
    {"soup-10", soup, 10},
    {"soup-20", soup, 20},
    {"soup-11", soup, 11},
    {"soup-21", soup, 21},
    {"soup-12", soup, 12},
    {"alpha", translucent, 0},
    {"premultiplied", translucent, 1},
    {"multiplied", translucent, 2},
    {"strokes", strokes, 0},
    {"curve", curve, 0},
    {"test-off", call_order, 0},
    {"test-always", call_order, 1},
    {"layers", layers, 0},
    {"reversed", reversed, 0},
    {"coplanar", coplanar, 0},
    {"masks", masks, 0},
};
const size_t svg_scene_count = sizeof svg_scenes / sizeof *svg_scenes;
