/* Generic attributes, and a vertex shader's vertices on their way through the software pipeline. */
#include "picture/scene.h"

#include <math.h>

enum { PLACE, TINT = 3, SHIFT = 15 };

#define VERTEX_START                                               \
    "attribute vec4 place, tint; attribute vec2 shift;\n"          \
    "uniform float gain; varying vec3 shade; varying vec2 spot;\n" \
    "void main() {\n"                                              \
    "    vec4 moved = place + vec4(shift, 0, 0);\n"                \
    "    gl_Position = gl_ModelViewProjectionMatrix * moved;\n"    \
    "    gl_ClipVertex = gl_ModelViewMatrix * moved;\n"            \
    "    gl_FrontColor = vec4(tint.rgb * gain, 1);\n"              \
    "    gl_BackColor = vec4(1.0 - tint.rgb, 1);\n"                \
    "    gl_TexCoord[0] = vec4(tint.gb, 0, 1);\n"                  \
    "    gl_PointSize = 4.0 + 20.0 * tint.r;\n"                    \
    "    shade = tint.bgr; spot = moved.xy / 160.0;\n"

static const char vertex_source[] = VERTEX_START "}\n";
static const char fragment_source[] =
    "varying vec3 shade; varying vec2 spot;\n"
    "void main() { gl_FragColor = vec4(0.5 * shade + 0.3 * gl_Color.rgb + vec3(0.2 * spot, 0.1), 1); }\n";

/* The texts are GLSL 1.10. `fragment` may be NULL. */
static void use_bound_shaders(const side *gl, const char *vertex, const char *fragment)
{
    const GLuint program = new_program(gl, "", vertex, fragment);
    gl->BindAttribLocation(program, PLACE, "place");
    gl->BindAttribLocation(program, TINT, "tint");
    gl->BindAttribLocation(program, SHIFT, "shift");
    link_and_use(gl, program);
    gl->Uniform1f(gl->GetUniformLocation(program, "gain"), 0.9F);
}

static void use_program(const side *gl, bool has_fragment_shader)
{
    use_pixel_coordinates(gl);
    use_bound_shaders(gl, vertex_source, has_fragment_shader ? fragment_source : NULL);
}

static const GLshort corners[4][2] = {{0, 0}, {31, 3}, {36, 29}, {5, 24}};
static const GLubyte tints[4][4] = {{255, 20, 0}, {0, 255, 90}, {30, 60, 255}, {200, 200, 40}};

static void draw_shape(const side *gl, GLenum mode, float x, float y)
{
    gl->VertexAttrib2f(SHIFT, x, y);
    gl->Begin(mode);
    for (int i = 0; i < 4; i++) {
        gl->VertexAttrib4Nubv(TINT, tints[i]);
        gl->VertexAttrib2sv(PLACE, corners[i]);
    }
    gl->End();
}

/* The second variant turns fills into wide outlines. The shader's shift brings the lists into view. */
static void sources(const side *gl, int variant)
{
    static const GLubyte indices[] = {0, 1, 2, 0, 2, 3};
    static const GLushort halves[4][3] = {{0x3C00}, {0, 0x3800}, {0, 0, 0x3C00}, {0x3400, 0x3A00}};
    use_program(gl, true);
    gl->PolygonMode(GL_FRONT_AND_BACK, variant ? GL_LINE : GL_FILL);
    gl->LineWidth(3);
    draw_shape(gl, variant ? GL_QUADS : GL_TRIANGLE_FAN, 2.25F, 4.25F);
    gl->VertexAttribPointer(PLACE, 2, GL_SHORT, GL_FALSE, 0, corners);
    gl->VertexAttribPointer(TINT, 3, GL_UNSIGNED_BYTE, GL_TRUE, 4, tints);
    gl->EnableVertexAttribArray(PLACE);
    gl->EnableVertexAttribArray(TINT);
    gl->VertexAttrib2f(SHIFT, 42.25F, 4.25F);
    gl->DrawArrays(GL_TRIANGLE_FAN, 0, 4);
    gl->VertexAttribPointer(TINT, 3, GL_HALF_FLOAT, GL_FALSE, 0, halves);
    gl->VertexAttrib2f(SHIFT, 82.25F, 4.25F);
    gl->DrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, indices);
    gl->BindBuffer(GL_ARRAY_BUFFER, 1);
    gl->BufferData(GL_ARRAY_BUFFER, sizeof tints, tints, GL_STATIC_DRAW);
    gl->VertexAttribPointer(TINT, GL_BGRA, GL_UNSIGNED_BYTE, GL_TRUE, 0, NULL);
    gl->VertexAttrib2f(SHIFT, 120.25F, 4.25F);
    gl->DrawArrays(GL_TRIANGLE_FAN, 0, 4);
    /* Mesa's glArrayElement overlooks GL_BGRA. */
    gl->VertexAttribPointer(TINT, 4, GL_UNSIGNED_BYTE, GL_TRUE, 0, NULL);
    gl->VertexAttrib2f(SHIFT, 2.25F, 44.25F);
    gl->Begin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++)
        gl->ArrayElement(i);
    gl->End();
    gl->NewList(1, GL_COMPILE);
    draw_shape(gl, GL_TRIANGLE_FAN, 542.25F, 44.25F);
    gl->VertexAttrib2f(SHIFT, 582.25F, 44.25F);
    gl->DrawArrays(GL_TRIANGLE_FAN, 0, 4);
    gl->EndList();
    gl->Translatef(-500, 0, 0);
    gl->CallList(1);
    gl->Translatef(0, 40, 0);
    gl->CallList(1);
}

static void lines(const side *gl, int variant)
{
    use_program(gl, variant & 1);
    gl->LineWidth(variant & 2 ? 1 : 4);
    if (variant & 2) {
        gl->Enable(GL_LINE_STIPPLE);
        gl->LineStipple(2, 0x3C7F);
    }
    draw_shape(gl, GL_LINE_LOOP, 10.25F, 10.25F);
    draw_shape(gl, GL_LINES, 60.25F, 10.25F);
    gl->ClipPlane(GL_CLIP_PLANE2, (const GLdouble[]){-1, 0, 0, 80.75});
    gl->Enable(GL_CLIP_PLANE2);
    draw_shape(gl, GL_LINE_STRIP, 60.25F, 50.25F);
    gl->ShadeModel(GL_FLAT);
    draw_shape(gl, GL_LINE_LOOP, 10.25F, 90.25F);
}

static void points(const side *gl, int variant)
{
    use_program(gl, variant & 1);
    gl->PointSize(7);
    draw_shape(gl, GL_POINTS, 20.25F, 20.25F);
    gl->Enable(GL_VERTEX_PROGRAM_POINT_SIZE);
    draw_shape(gl, GL_POINTS, 100.25F, 20.25F);
    /* As the corners of a polygon, points go through the software pipeline on every host. */
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    draw_shape(gl, GL_QUADS, 100.25F, 80.25F);
    gl->Disable(GL_VERTEX_PROGRAM_POINT_SIZE);
    draw_shape(gl, GL_QUADS, 20.25F, 80.25F);
}

static void outlines(const side *gl, int variant)
{
    use_program(gl, variant);
    gl->Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
    gl->LineWidth(2);
    gl->PolygonMode(GL_FRONT, GL_LINE);
    draw_shape(gl, GL_QUADS, 10.25F, 10.25F);
    gl->VertexAttrib2f(SHIFT, 60.25F, 10.25F);
    gl->Begin(GL_POLYGON);
    for (int i = 0; i < 4; i++) {
        gl->EdgeFlag(i != 1);
        gl->VertexAttrib4Nubv(TINT, tints[i]);
        gl->VertexAttrib2sv(PLACE, corners[i]);
    }
    gl->End();
    gl->FrontFace(GL_CW);
    draw_shape(gl, GL_TRIANGLE_FAN, 10.25F, 60.25F);
    draw_shape(gl, GL_TRIANGLE_FAN, 140.25F, 60.25F);
    gl->PolygonMode(GL_BACK, GL_LINE);
    draw_shape(gl, GL_QUADS, 60.25F, 60.25F);
}

/* More values than one pass of transform feedback can take. */
static void many_varyings(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    gl->Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
    gl->Enable(GL_CLIP_PLANE0);
    use_bound_shaders(gl,
                      "varying vec4 rungs[9];\n" VERTEX_START
                      "    gl_FrontSecondaryColor = gl_BackSecondaryColor = tint;\n"
                      "    for (int i = 0; i < 9; i++) rungs[i] = tint * float(i) + 0.1;\n}\n",
                      "varying vec4 rungs[9];\nvoid main() {\n"
                      "    vec4 sum = gl_Color + gl_SecondaryColor + gl_TexCoord[0];\n"
                      "    for (int i = 0; i < 9; i++) sum += i < 5 ? rungs[i] : rungs[i].gbra;\n"
                      "    gl_FragColor = vec4(sum.rgb / 32.0, 1);\n}\n");
    gl->PolygonMode(GL_FRONT, GL_LINE);
    gl->FrontFace(GL_CW);
    gl->Scalef(4, 4, 1);
    draw_shape(gl, GL_TRIANGLE_FAN, 1.1F, 1.1F);
}

static void logic_op_and_occlusion(const side *gl, int variant)
{
    GLuint samples = 0;
    use_pixel_coordinates(gl);
    gl->Color3f(1, 1, 0);
    gl->Rectf(0, 0, 30, 128);
    use_bound_shaders(gl, vertex_source, variant ? "void main() { gl_FragColor = vec4(1, 0, 1, 1); }" : NULL);
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->LogicOp(GL_XOR);
    gl->VertexAttrib3f(TINT, 2, 0, 2);
    gl->VertexAttrib2f(SHIFT, 10, 10);
    gl->Recti(0, 0, 40, 30);
    gl->Disable(GL_COLOR_LOGIC_OP);
    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    gl->VertexAttrib2f(SHIFT, 140, 60);
    gl->Recti(0, 0, 40, 30);
    gl->EndQuery(GL_SAMPLES_PASSED);
    gl->GetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    EXPECT(samples == 20 * 30);
}

/* Draws what feedback returns: each polygon, textured by its own coordinates. */
static void feedback(const side *gl, int variant)
{
    enum { VERTEX_SIZE = 11, TRIANGLE_SIZE = 2 + 3 * VERTEX_SIZE };
    GLfloat values[512];
    fp_test_random random = {5};
    use_program(gl, variant);
    gl->FeedbackBuffer(LENGTH_OF(values), GL_3D_COLOR_TEXTURE, values);
    gl->RenderMode(GL_FEEDBACK);
    draw_shape(gl, GL_TRIANGLES, 10.25F, 10.25F);
    draw_shape(gl, GL_TRIANGLES, 400, 10);
    draw_shape(gl, GL_TRIANGLES, 140.25F, 60.25F);
    const GLint count = gl->RenderMode(GL_RENDER);
    EXPECT(count == 2 * TRIANGLE_SIZE);
    gl->UseProgram(0);
    if (!variant)
        use_random_texture(gl, &random);
    for (const GLfloat *at = values; at < values + count; at += TRIANGLE_SIZE) {
        gl->Begin(GL_TRIANGLES);
        for (const GLfloat *vertex = at + 2; vertex < at + TRIANGLE_SIZE; vertex += VERTEX_SIZE) {
            gl->Color4fv(vertex + 3);
            gl->TexCoord4fv(vertex + 7);
            gl->Vertex2fv(vertex);
        }
        gl->End();
    }
}

static void selection_and_raster_position(const side *gl, int variant)
{
    static const GLubyte bits[16] = {0xFF, 0, 0, 0, 0x81, 0, 0, 0, 0xFF};
    GLuint hits[16] = {0};
    GLfloat position[4];
    GLint is_valid = 1;
    (void)variant;
    use_program(gl, false);
    gl->SelectBuffer(LENGTH_OF(hits), hits);
    gl->RenderMode(GL_SELECT);
    gl->PushName(1);
    draw_shape(gl, GL_QUADS, 400, 10);
    gl->LoadName(2);
    draw_shape(gl, GL_QUADS, 100, 10);
    EXPECT(gl->RenderMode(GL_RENDER) == 1 && hits[3] == 2);
    /* Mesa gives a raster position only to gl_Vertex, and not to attribute 0. */
    use_bound_shaders(gl,
                      "attribute vec2 shift;\nvoid main() {\n"
                      "    gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(shift, 0, 0));\n"
                      "    gl_FrontColor = vec4(0.2, 1, 0.6, 1);\n}\n",
                      NULL);
    gl->RasterPos2f(70.5F, 0);
    gl->GetIntegerv(GL_CURRENT_RASTER_POSITION_VALID, &is_valid);
    EXPECT(!is_valid);
    gl->RasterPos2f(-20.5F, 30.5F);
    gl->GetFloatv(GL_CURRENT_RASTER_POSITION, position);
    EXPECT(fabsf(position[0] - 79.5F) < 1e-3F && fabsf(position[1] - 40.5F) < 1e-3F);
    gl->Bitmap(8, 3, 0, 0, 0, 0, bits);
}

SCENES(captured_vertices, {SCENE(sources), .variants = 2}, {SCENE(lines), .variants = 3},
       {SCENE(points), .variants = 2}, {SCENE(outlines), .variants = 2}, {SCENE(many_varyings)},
       {SCENE(logic_op_and_occlusion), .variants = 2}, {SCENE(feedback), .variants = 2},
       {SCENE(selection_and_raster_position)})
