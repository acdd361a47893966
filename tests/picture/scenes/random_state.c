/* Seeded random combinations of state, each with a few random primitives. */
#include "picture/scene.h"

#include <math.h>

static fp_test_random dice;

static int one_of(int count)
{
    return fp_test_random_int(&dice, 0, count - 1);
}

static float between(double low, double high)
{
    return (float)fp_test_random_double(&dice, low, high);
}

/* The order in which arguments are evaluated is the compiler's, so a call draws one number at most. */
static const float *vector(double low, double high)
{
    static float values[4];
    for (int i = 0; i < 4; i++)
        values[i] = between(low, high);
    return values;
}

static void choose_enables(const side *gl)
{
    static const GLenum enables[] = {GL_LIGHTING,
                                     GL_LIGHT1,
                                     GL_COLOR_MATERIAL,
                                     GL_FOG,
                                     GL_COLOR_SUM,
                                     GL_TEXTURE_2D,
                                     GL_TEXTURE_GEN_S,
                                     GL_CLIP_PLANE1,
                                     GL_CULL_FACE,
                                     GL_LINE_SMOOTH,
                                     GL_LINE_STIPPLE,
                                     GL_POINT_SMOOTH,
                                     GL_POLYGON_STIPPLE,
                                     GL_ALPHA_TEST,
                                     GL_BLEND,
                                     GL_SCISSOR_TEST,
                                     GL_DEPTH_TEST,
                                     GL_POLYGON_OFFSET_FILL,
                                     GL_POLYGON_OFFSET_LINE,
                                     GL_POINT_SPRITE_ARB};
    for (int i = 0; i < LENGTH_OF(enables); i++)
        (one_of(3) == 0 ? gl->Enable : gl->Disable)(enables[i]);
}

static void choose_vertex_state(const side *gl)
{
    gl->ShadeModel(one_of(3) ? GL_SMOOTH : GL_FLAT);
    gl->FrontFace(GL_CW + one_of(2));
    gl->LightModeli(GL_LIGHT_MODEL_TWO_SIDE, one_of(2));
    gl->LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, one_of(2));
    gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR + one_of(2));
    gl->Lightfv(GL_LIGHT1, GL_POSITION, vector(0.5, 3));
    gl->Lightfv(GL_LIGHT1, GL_DIFFUSE, vector(0, 1));
    gl->Materialfv(GL_FRONT, GL_SPECULAR, vector(0, 0.6));
    gl->Materialfv(GL_BACK, GL_EMISSION, vector(0, 0.6));
    gl->Materialf(GL_FRONT_AND_BACK, GL_SHININESS, between(1, 20));
    gl->TexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR + one_of(3));
    gl->TexGenfv(GL_S, GL_EYE_PLANE, vector(-0.2, 0.2));
    gl->TexGenfv(GL_S, GL_OBJECT_PLANE, vector(-0.2, 0.2));
    const float *plane = vector(-1, 1);
    gl->ClipPlane(GL_CLIP_PLANE1, (const double[]){plane[0], plane[1], plane[2], 0.5});
}

static void choose_raster_state(const side *gl)
{
    static const GLenum fog_modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    static const GLenum environments[] = {GL_MODULATE, GL_DECAL, GL_BLEND, GL_REPLACE, GL_ADD};
    GLubyte pattern[128];
    for (int i = 0; i < LENGTH_OF(pattern); i++)
        pattern[i] = (GLubyte)one_of(256);
    gl->PolygonStipple(pattern);
    gl->LineStipple(2, (GLushort)one_of(65536));
    gl->LineWidth(one_of(2) ? 1 : between(1, 6));
    gl->PointSize(one_of(3) ? between(1, 12) : 1);
    gl->PolygonMode(GL_FRONT, one_of(2) ? GL_FILL : GL_POINT + one_of(2));
    gl->PolygonMode(GL_BACK, one_of(2) ? GL_FILL : GL_LINE);
    gl->PolygonOffset(0, between(-3000, 3000));
    gl->TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)environments[one_of(LENGTH_OF(environments))]);
    gl->TexEnvi(GL_POINT_SPRITE_ARB, GL_COORD_REPLACE_ARB, one_of(2));
    gl->Fogi(GL_FOG_MODE, (GLint)fog_modes[one_of(LENGTH_OF(fog_modes))]);
    gl->Fogfv(GL_FOG_COLOR, vector(0, 1));
    gl->Fogf(GL_FOG_DENSITY, between(0.05, 0.3));
    gl->Fogf(GL_FOG_END, between(4, 10));
    gl->AlphaFunc(GL_GREATER, between(0.1, 0.6));
    gl->BlendFunc(GL_SRC_ALPHA, one_of(2) ? GL_ONE : GL_ONE_MINUS_SRC_ALPHA);
    gl->Scissor(one_of(40), 20, 110, 90);
}

/* Steers clear of the differences in docs/conformance.md, and of what rounding decides. */
static void avoid_differences(const side *gl, GLenum mode)
{
    GLint polygon_modes[2];
    gl->GetIntegerv(GL_POLYGON_MODE, polygon_modes);
    if (mode >= GL_TRIANGLES && (polygon_modes[0] != GL_FILL || polygon_modes[1] != GL_FILL)) {
        gl->Disable(GL_LINE_STIPPLE);
        gl->DepthFunc(GL_ALWAYS); /* neighbours draw their common edge twice */
    }
    if (mode != GL_POINTS)
        gl->Disable(GL_POINT_SPRITE_ARB);
    if (gl->IsEnabled(GL_FOG)) {
        gl->Disable(GL_COLOR_SUM);
        gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR);
    }
}

/* Its corners lie on a circle, so a quad or a polygon is flat and convex. */
static void draw_figure(const side *gl, GLenum mode)
{
    const bool is_strip = mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP;
    const float *place = vector(-1, 1);
    gl->PushAttrib(GL_LINE_BIT | GL_POINT_BIT | GL_DEPTH_BUFFER_BIT);
    avoid_differences(gl, mode);
    gl->PushMatrix();
    gl->Translatef(1.5F * place[0], place[1], place[2]);
    gl->Rotatef(place[3] * 50 + 180 * (float)one_of(2), 0.3F, 1, 0.2F);
    /* In a list, Mesa always splits a quad the same way. */
    if (mode == GL_QUADS)
        gl->NewList(1, GL_COMPILE);
    gl->Begin(mode);
    for (int i = 0; i < 8; i++) {
        const int step = !is_strip ? i : i % 2 ? -(i + 1) / 2 : i / 2;
        set_random_color(gl, &dice);
        gl->SecondaryColor3fv(vector(0, 0.3));
        gl->Normal3fv(vector(0.1, 1));
        gl->TexCoord2fv(vector(0, 0.5));
        gl->Vertex2d(1.2 * cos(step * 0.75), 1.2 * sin(step * 0.75));
    }
    gl->End();
    if (mode == GL_QUADS) {
        gl->EndList();
        gl->CallList(1);
    }
    gl->PopMatrix();
    gl->PopAttrib();
}

static void combination(const side *gl, int variant)
{
    dice = (fp_test_random){(uint64_t)variant};
    use_perspective(gl);
    use_random_texture(gl, &dice);
    gl->Enable(GL_LIGHT0);
    gl->Enable(GL_NORMALIZE);
    for (int i = 0; i < 2; i++) {
        choose_enables(gl);
        choose_vertex_state(gl);
        choose_raster_state(gl);
        for (int figure = 0; figure < 3; figure++)
            draw_figure(gl, (GLenum)one_of(GL_POLYGON + 1));
    }
}

SCENES(random_state, {SCENE(combination), .variants = 24})
