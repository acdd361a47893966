/* Stencil state for each face. */
#include "picture/scene.h"

/* Gives each stencil index a colour of its own. It reads them, because show_stencil would rely on the state
 * that is under test. */
static void show_stencil_by_reading(const side *gl)
{
    GLubyte indices[SCENE_WIDTH * SCENE_HEIGHT];
    static GLubyte colors[SCENE_WIDTH * SCENE_HEIGHT][3];
    gl->ReadPixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, indices);
    for (int i = 0; i < LENGTH_OF(indices); i++)
        for (int channel = 0; channel < 3; channel++)
            colors[i][channel] = (GLubyte)(indices[i] * (37 + 48 * channel));
    gl->Disable(GL_STENCIL_TEST);
    gl->WindowPos2i(0, 0);
    gl->DrawPixels(SCENE_WIDTH, SCENE_HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, colors);
}

/* Some of three overlapping triangles, which are counter-clockwise, clockwise and counter-clockwise. */
static void draw_some_faces(const side *gl, float x, float y, int first, int count)
{
    static const float corners[9][2] = {{0, 0},  {26, 2},  {7, 24},  {4, 4},  {11, 28},
                                        {30, 8}, {10, 10}, {31, 17}, {16, 27}};
    gl->Begin(GL_TRIANGLES);
    for (int i = 3 * first; i < 3 * (first + count); i++)
        gl->Vertex2f(x + corners[i][0] + 0.31F, y + corners[i][1] + 0.23F);
    gl->End();
}

static void draw_faces(const side *gl, float x, float y)
{
    draw_some_faces(gl, x, y, 0, 3);
}

enum { SEPARATE_OPERATIONS, SEPARATE_VALUES, ATI_FORM, TWO_SIDE_FORM, FORMS };

static void use_stencils(const side *gl, int form)
{
    gl->Enable(GL_STENCIL_TEST);
    if (form == SEPARATE_OPERATIONS) {
        gl->StencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR_WRAP);
        gl->StencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_INVERT);
    } else if (form == SEPARATE_VALUES) {
        gl->StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
        gl->StencilFuncSeparate(GL_FRONT, GL_ALWAYS, 5, 0xFF);
        gl->StencilFuncSeparate(GL_BACK, GL_NOTEQUAL, 0x1A, 0x0F);
        gl->StencilMaskSeparate(GL_BACK, 0x0E);
    } else if (form == ATI_FORM) {
        gl->StencilFuncSeparateATI(GL_ALWAYS, GL_EQUAL, 1, 0xFF);
        gl->StencilOpSeparateATI(GL_FRONT_AND_BACK, GL_DECR_WRAP, GL_KEEP, GL_INCR);
    } else {
        gl->Enable(GL_STENCIL_TEST_TWO_SIDE_EXT);
        gl->StencilOp(GL_KEEP, GL_KEEP, GL_INCR);
        gl->ActiveStencilFaceEXT(GL_BACK);
        gl->StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
        gl->StencilFunc(GL_ALWAYS, 9, 0xFF);
    }
}

/* The columns are both glFrontFace settings, drawn directly and from a list. Some cross the viewport's
 * edge. */
static void filled(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->NewList(1, GL_COMPILE);
    draw_faces(gl, 0, 0);
    gl->EndList();
    gl->NewList(2, GL_COMPILE);
    use_stencils(gl, variant % FORMS);
    gl->EndList();
    gl->CallList(2);
    gl->ClipControl(variant < FORMS ? GL_LOWER_LEFT : GL_UPPER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    for (int i = 0; i < 12; i++) {
        const int row = i / 4;
        (row ? gl->Enable : gl->Disable)(GL_CULL_FACE);
        gl->CullFace(row == 1 ? GL_FRONT : GL_BACK);
        gl->FrontFace(i & 1 ? GL_CW : GL_CCW);
        gl->LoadIdentity();
        gl->Translatef(42.0F * (float)(i % 4) - 3, 40.0F * (float)row + 4, 0);
        if (i & 2)
            gl->CallList(1);
        else
            draw_faces(gl, 0, 0);
    }
    show_stencil_by_reading(gl);
}

static void give_front_the_back_state(const side *gl)
{
    const bool is_active = gl->IsEnabled(GL_STENCIL_TEST_TWO_SIDE_EXT);
#define NAME(suffix) (is_active ? GL_STENCIL_##suffix : GL_STENCIL_BACK_##suffix)
    const GLenum names[] = {
        NAME(FUNC),     NAME(REF), NAME(VALUE_MASK), NAME(FAIL), NAME(PASS_DEPTH_FAIL), NAME(PASS_DEPTH_PASS),
        NAME(WRITEMASK)};
    GLint v[LENGTH_OF(names)];
    for (int i = 0; i < LENGTH_OF(names); i++)
        gl->GetIntegerv(names[i], &v[i]);
    gl->StencilFuncSeparate(GL_FRONT, (GLenum)v[0], v[1], (GLuint)v[2]);
    gl->StencilOpSeparate(GL_FRONT, (GLenum)v[3], (GLenum)v[4], (GLenum)v[5]);
    gl->StencilMaskSeparate(GL_FRONT, (GLuint)v[6]);
}

/* Outlines and corners take their polygon's face (GL 2.0, section 4.1.5). llvmpipe takes them for fronts, so
 * it is told each one's state. */
static void unfilled(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_stencils(gl, variant);
    for (int i = 0; i < 12; i++) {
        const int row = i / 4;
        gl->PolygonMode(GL_FRONT, row == 0 ? GL_LINE : row == 1 ? GL_POINT : GL_FILL);
        gl->PolygonMode(GL_BACK, row == 1 ? GL_POINT : GL_LINE);
        gl->FrontFace(i & 1 ? GL_CW : GL_CCW);
        gl->LineWidth(i & 2 ? 3 : 1);
        gl->PointSize(i & 2 ? 5 : 1);
        const float x = 38.0F * (float)(i % 4) + 4, y = 40.0F * (float)row + 4;
        if (gl == &ours)
            draw_faces(gl, x, y);
        for (int face = 0; gl != &ours && face < 3; face++) {
            gl->PushAttrib(GL_STENCIL_BUFFER_BIT);
            if ((face ^ i) & 1)
                give_front_the_back_state(gl);
            draw_some_faces(gl, x, y, face, 1);
            gl->PopAttrib();
        }
    }
    show_stencil_by_reading(gl);
}

/* Points, lines and images use the front state, however their triangles are wound for the host. */
static void faceless(const side *gl, int variant)
{
    static const GLubyte bits[32] = {0xFF, 0, 0, 0, 0x81, 0, 0, 0, 0xBD, 0, 0, 0, 0xFF};
    use_pixel_coordinates(gl);
    use_stencils(gl, variant);
    for (int i = 0; i < 4; i++) {
        const float x = 38.0F * (float)i + 6.3F;
        gl->FrontFace(i & 1 ? GL_CW : GL_CCW);
        gl->LineWidth(i & 2 ? 5 : 1);
        gl->PointSize(i & 2 ? 9 : 1);
        for (GLenum mode = GL_POINTS; mode <= GL_LINE_LOOP; mode += 2) {
            gl->Begin(mode);
            gl->Vertex2f(x, 10.2F + 20 * (float)mode);
            gl->Vertex2f(x + 25, 14.2F + 20 * (float)mode);
            gl->Vertex2f(x + 6, 34.2F + 20 * (float)mode);
            gl->End();
        }
        gl->WindowPos2i((int)x, 100);
        gl->Bitmap(8, 4, 0, 0, 12, 0, bits);
        gl->DrawPixels(4, 8, GL_LUMINANCE, GL_UNSIGNED_BYTE, bits);
    }
    /* A clear uses the front write mask. */
    gl->ClearStencil(0x31);
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(0, 118, SCENE_WIDTH, 6);
    gl->Clear(GL_STENCIL_BUFFER_BIT);
    gl->Disable(GL_SCISSOR_TEST);
    show_stencil_by_reading(gl);
}

SCENES(two_sided_stencil, {SCENE(filled), .variants = 2 * FORMS}, {SCENE(unfilled), .variants = FORMS},
       {SCENE(faceless), .variants = FORMS})
