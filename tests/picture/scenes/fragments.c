/* What happens to a fragment after texturing: colour sum, fog, the tests, blending and the masks. */
#include "picture/scene.h"

static const GLenum comparisons[] = {GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                     GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};
static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};

/* Cells of 20 x 16 pixels, eight to a row. */
static void draw_cell(const side *gl, int cell)
{
    const int row = cell / 8;
    draw_gradient(gl, (float)(cell % 8 * 20), (float)(row * 16), 19, 15);
}

static void draw_background(const side *gl)
{
    use_pixel_coordinates(gl);
    draw_gradient(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
}

static void draw_floor(const side *gl)
{
    gl->Begin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const float x = i == 1 || i == 2 ? 2 : -2;
        gl->Color4f(1, (float)i / 3, 0.2F, 0.8F);
        gl->FogCoordf(3 * (float)i);
        gl->SecondaryColor3f(0.3F, 0.9F - (float)i / 4, 0.4F);
        gl->Vertex3f(x, -1, i < 2 ? 2 : -12);
    }
    gl->End();
}

static void fog(const side *gl, int variant)
{
    static const GLint modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    use_perspective(gl);
    gl->Enable(GL_FOG);
    gl->Fogi(GL_FOG_MODE, modes[variant % 3]);
    gl->Fogi(GL_FOG_COORD_SRC, variant < 3 ? GL_FRAGMENT_DEPTH : GL_FOG_COORD);
    gl->Fogfv(GL_FOG_COLOR, (const float[]){0.2F, 0.5F, 0.9F, 0.1F});
    gl->Fogf(GL_FOG_DENSITY, 0.2F);
    gl->Fogf(GL_FOG_START, 3);
    gl->Fogf(GL_FOG_END, 8);
    draw_floor(gl);
    gl->Fogfv(GL_FOG_COLOR, (const float[]){1, 1, 0, 1});
    gl->Rotatef(180, 0, 0, 1);
    gl->Enable(GL_COLOR_SUM);
    draw_floor(gl);
}

static void distant_fog(const side *gl, int variant)
{
    (void)variant;
    gl->MatrixMode(GL_PROJECTION);
    gl->Ortho(-1, 1, -1, 1, 0, 100000);
    gl->MatrixMode(GL_MODELVIEW);
    gl->Translatef(0, 0, -75000);
    gl->Enable(GL_FOG);
    gl->Fogi(GL_FOG_MODE, GL_LINEAR);
    gl->Fogf(GL_FOG_END, 100000);
    gl->Rectf(-0.5F, -0.5F, 0.5F, 0.5F);
}

/* The variant's bits are lighting, separate specular and GL_COLOR_SUM. */
static void color_sum(const side *gl, int variant)
{
    use_perspective(gl);
    if (variant & 1)
        gl->Enable(GL_LIGHTING);
    gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, variant & 2 ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    if (variant & 4)
        gl->Enable(GL_COLOR_SUM);
    gl->Enable(GL_LIGHT0);
    gl->Materialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.8F, 0.1F, 0.1F, 1});
    gl->Materialf(GL_FRONT, GL_SHININESS, 12);
    draw_floor(gl);
    gl->Color3f(0.1F, 0.1F, 0.8F);
    draw_ball(gl, 12);
}

static void alpha_test(const side *gl, int variant)
{
    static const float alphas[] = {0, 0.2F, 0.399F, 0.4F, 0.401F, 0.41F, 1, 3};
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Enable(GL_ALPHA_TEST);
    for (int row = 0; row < LENGTH_OF(comparisons); row++) {
        gl->AlphaFunc(comparisons[row], 0.4F);
        for (int i = 0; i < LENGTH_OF(alphas); i++) {
            gl->Color4f(1, 1, 0, alphas[i]);
            gl->Recti(i * 20, row * 16, i * 20 + 19, row * 16 + 15);
        }
    }
}

static void depth_test(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Recti(0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    gl->DepthMask(variant != 1);
    if (variant == 2)
        gl->Disable(GL_DEPTH_TEST);
    for (int row = 0; row < 3; row++) {
        gl->LoadIdentity();
        gl->Translatef(0, 0, (float)(row - 1) / 2);
        for (int i = 0; i < LENGTH_OF(comparisons); i++) {
            gl->DepthFunc(comparisons[i]);
            draw_cell(gl, row * 8 + i);
        }
    }
}

static void stencil_test(const side *gl, int variant)
{
    static const GLenum actions[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                     GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    static const GLint cleared[] = {0, 0x1FF, 0x35};
    static const GLint references[] = {-4, 300, 0x27};
    use_pixel_coordinates(gl);
    gl->ClearStencil(cleared[variant]);
    gl->Clear(GL_STENCIL_BUFFER_BIT);
    gl->Enable(GL_STENCIL_TEST);
    gl->Enable(GL_DEPTH_TEST);
    gl->ColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    gl->StencilMask(variant == 2 ? 0x3C : ~0U);
    for (int cell = 0; cell < 64; cell++) {
        gl->DepthFunc(cell % 3 ? GL_ALWAYS : GL_NEVER);
        gl->StencilFunc(comparisons[cell / 8], references[variant], variant == 2 ? 0x0D : ~0U);
        gl->StencilOp(actions[cell % 8], actions[(cell + 1) % 8], actions[(cell + 2) % 8]);
        draw_cell(gl, cell);
    }
    gl->ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    show_stencil(gl);
}

static void blending(const side *gl, int variant)
{
    static const GLenum factors[] = {GL_ZERO,
                                     GL_ONE,
                                     GL_SRC_COLOR,
                                     GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,
                                     GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,
                                     GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,
                                     GL_ONE_MINUS_DST_ALPHA,
                                     GL_CONSTANT_COLOR,
                                     GL_ONE_MINUS_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA,
                                     GL_ONE_MINUS_CONSTANT_ALPHA,
                                     GL_SRC_ALPHA_SATURATE};
    draw_background(gl);
    gl->Enable(GL_BLEND);
    gl->BlendEquation(equations[variant]);
    for (int cell = 0; cell < (variant ? 2 : 15); cell++) {
        const int source = variant ? 6 - 5 * cell : cell;
        gl->BlendColor(0.2F, 0.9F, (float)cell / 15, 0.3F);
        gl->BlendFuncSeparate(factors[source], factors[(source + 5) % 14], factors[(source + 8) % 14],
                              factors[(source + 3) % 14]);
        draw_cell(gl, 3 * cell + 9);
    }
}

static void blend_equations(const side *gl, int variant)
{
    (void)variant;
    draw_background(gl);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE);
    for (int rgb = 0; rgb < 5; rgb++)
        for (int alpha = 0; alpha < 5; alpha++) {
            gl->BlendEquationSeparate(equations[rgb], equations[alpha]);
            draw_gradient(gl, 32.0F * (float)rgb, 25.0F * (float)alpha, 28, 22);
        }
}

/* WebGL refuses half of these pairs. */
static void pairs_of_constant_factors(const side *gl, int variant)
{
    draw_background(gl);
    gl->Enable(GL_BLEND);
    gl->BlendColor(0.9F, 0.2F, 0.6F, 0.35F);
    gl->BlendEquation(variant ? GL_MAX : GL_FUNC_ADD);
    for (int pair = 0; pair < 16; pair++) {
        gl->BlendFunc(GL_CONSTANT_COLOR + pair / 4, GL_CONSTANT_COLOR + pair % 4);
        draw_cell(gl, pair);
    }
}

static void masks_and_scissor(const side *gl, int variant)
{
    (void)variant;
    draw_background(gl);
    for (int mask = 0; mask < 16; mask += 3) {
        gl->ColorMask(mask & 1, mask & 2, mask & 4, mask & 8);
        draw_cell(gl, mask);
    }
    gl->Enable(GL_SCISSOR_TEST);
    draw_cell(gl, 63); /* the initial box is the window */
    gl->Scissor(-10, 40, 60, 30);
    draw_gradient(gl, 0, 30, 100, 50);
    gl->Scissor(90, 50, 0, 0);
    draw_gradient(gl, 80, 40, 50, 50);
    gl->Disable(GL_SCISSOR_TEST);
    gl->DrawBuffer(GL_NONE);
    gl->Enable(GL_DEPTH_TEST);
    draw_cell(gl, 50);
}

static void clears(const side *gl, int variant)
{
    (void)variant;
    draw_background(gl);
    /* None of these touches a clear. */
    gl->Viewport(0, 0, 5, 5);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_ZERO, GL_ZERO);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_NEVER, 0);
    gl->Enable(GL_SCISSOR_TEST);
    for (int i = 0; i < 8; i++) {
        gl->Scissor(i * 20, 20, 18, 80);
        gl->ClearColor(2, (float)i / 8, -1, 0.5F);
        gl->ClearDepth((i - 1) / 5.0);
        gl->ClearStencil(37 * i);
        gl->ColorMask(GL_TRUE, GL_TRUE, i != 3, i != 5);
        gl->DepthMask(i != 2);
        gl->StencilMask(i == 4 ? 0x0F : ~0U);
        gl->Clear((i == 6 ? 0 : GL_COLOR_BUFFER_BIT) | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    }
    gl->Scissor(0, 0, SCENE_WIDTH, 50);
    gl->Disable(GL_ALPHA_TEST);
    gl->Viewport(0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    show_stencil(gl);
}

/* The variant's bits are a reversed depth range, the upper left origin, and clip depth from 0. */
static void viewports(const side *gl, int variant)
{
    use_perspective(gl);
    gl->ClipControl(variant & 2 ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                    variant & 4 ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
    gl->Enable(GL_CULL_FACE);
    gl->DepthRange(variant & 1, !(variant & 1));
    gl->Viewport(-20, -10, 120, 100);
    draw_floor(gl);
    gl->DepthRange(variant & 1 ? 0.7 : 0.2, variant & 1 ? 0.2 : 0.7);
    gl->Viewport(80, 50, 100, 90);
    draw_floor(gl);
}

static void polygon_offset(const side *gl, int variant)
{
    static const float offsets[][2] = {{-1, 0}, {1, 0}, {0, -4000}, {0, 4000}, {-2, -2}};
    use_perspective(gl);
    gl->DepthRange(variant, !variant);
    gl->Rotatef(50, 1, 0, 0);
    gl->Rectf(-2, -1, 2, 1);
    gl->Enable(GL_POLYGON_OFFSET_FILL);
    for (int i = 0; i < LENGTH_OF(offsets); i++) {
        gl->PolygonOffset(offsets[i][0], offsets[i][1]);
        draw_gradient(gl, -1.9F + 0.77F * (float)i, -1.3F, 0.6F, 2);
    }
}

SCENES(fragments, {SCENE(fog), .variants = 6}, {SCENE(distant_fog)}, {SCENE(color_sum), .variants = 8},
       {SCENE(alpha_test)}, {SCENE(depth_test), .variants = 3}, {SCENE(stencil_test), .variants = 3},
       {SCENE(blending), .variants = 5}, {SCENE(blend_equations)},
       {SCENE(pairs_of_constant_factors), .variants = 2}, {SCENE(masks_and_scissor)}, {SCENE(clears)},
       {SCENE(viewports), .variants = 8}, {SCENE(polygon_offset), .variants = 2})
