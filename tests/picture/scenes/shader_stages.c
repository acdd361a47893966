/* Programmed stages beside fixed ones, and the fixed function that lies between and after them. */
#include "picture/scene.h"

#include <string.h>

static const char plain_vertex[] = "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }";
static const char swapping_fragment[] = "void main() { gl_FragColor = gl_Color.bgra; }";

/* The vertex stage, the fragment stage, or both. */
enum { MIXES = 3 };

static void use_mix(const side *gl, int variant, const char *vertex, const char *fragment)
{
    use_shaders(gl, variant % MIXES != 1 ? vertex : NULL, variant % MIXES != 0 ? fragment : NULL);
}

/* Lighting, texturing, the colour sum and fog, each done by whichever stage has it. */
static void mixed(const side *gl, int variant)
{
    fp_test_random random = {1};
    use_perspective(gl);
    use_random_texture(gl, &random);
    gl->Enable(GL_TEXTURE_GEN_S);
    gl->Enable(GL_TEXTURE_GEN_T);
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Materialfv(GL_FRONT, GL_SPECULAR, (const float[]){0.2F, 0.5F, 0.1F, 1});
    gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                    variant < MIXES ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    gl->Enable(GL_COLOR_SUM);
    gl->Enable(GL_FOG);
    gl->Fogf(GL_FOG_DENSITY, 0.1F);
    use_mix(gl, variant,
            "void main() { vec4 eye = gl_ModelViewMatrix * gl_Vertex;\n"
            "gl_Position = gl_ProjectionMatrix * eye; gl_FogFragCoord = -eye.z;\n"
            "gl_FrontColor = vec4(gl_NormalMatrix * gl_Normal, 1);\n"
            "gl_FrontSecondaryColor = vec4(0.1, 0.2, -1, 0); gl_TexCoord[0] = gl_Vertex.yxzw; }",
            "uniform sampler2D image; void main() {\n"
            "gl_FragColor = gl_Color * texture2D(image, gl_TexCoord[0].ts) * gl_FogFragCoord / 5.0;\n"
            "gl_FragColor.rgb += gl_SecondaryColor.gbr; }");
    gl->Rotatef(30, 1, 1, 0);
    gl->Scalef(1.5F, 1.5F, 1.5F);
    draw_ball(gl, 16);
}

/* Shaders that only move values, over plain rectangles. llvmpipe has a faulty short cut for those. */
static void plain_moves(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_mix(gl, variant, "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color.ggrg; }",
            variant == 1 ? "uniform mat4 m = mat4(0.6); void main() { gl_FragColor = m[2]; }"
                         : "void main() { gl_FragColor = gl_Color; }");
    gl->Color3f(0.2F, 0.8F, 0.4F);
    gl->Recti(0, 0, 128, SCENE_HEIGHT);
}

/* No pixel of the fixed pass is left by a second one under GL_EQUAL. */
static void equal_depths(const side *gl, int variant)
{
    static const char assembly[] =
        "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, vertex.color; END";
    GLuint program = 0;
    if (variant) {
        gl->ProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(assembly),
                             assembly);
    } else {
        program = use_shaders(gl, plain_vertex, NULL);
        gl->UseProgram(0);
    }
    use_perspective(gl);
    gl->Rotatef(37, 1, 2, 3);
    gl->Scalef(1.3F, 1.7F, 1.1F);
    gl->NewList(1, GL_COMPILE);
    draw_ball(gl, 14);
    gl->EndList();
    gl->Color3f(1, 0, 0);
    draw_ball(gl, 14);
    gl->UseProgram(program);
    if (variant)
        gl->Enable(GL_VERTEX_PROGRAM_ARB);
    gl->DepthFunc(GL_EQUAL);
    gl->Color3f(0, 1, 0);
    gl->CallList(1);
    EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) == 0);
}

/* The last variant's vertex shader writes no gl_ClipVertex. */
static void clip_planes(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_mix(gl, variant,
            variant == MIXES ? plain_vertex
                             : "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color;\n"
                               "gl_ClipVertex = gl_Vertex.yxzw; }",
            swapping_fragment);
    gl->ClipPlane(GL_CLIP_PLANE1, (const double[]){1, 0, 0, variant == MIXES ? 0.5 : -30});
    gl->ClipPlane(GL_CLIP_PLANE4, (const double[]){0, -1, 0, variant == MIXES ? 0.25 : 100});
    gl->Enable(GL_CLIP_PLANE1);
    gl->Enable(GL_CLIP_PLANE4);
    draw_gradient(gl, 8, 8, 144, 112);
}

static void draw_both_faces(const side *gl, float y)
{
    for (int i = 0; i < 2; i++) {
        gl->Begin(GL_TRIANGLES);
        gl->Color3f(1, 0.2F, 0);
        gl->Vertex2f(i ? 150.3F : 10.3F, y + 0.3F);
        gl->Color3f(0, 1, 0.3F);
        gl->Vertex2f(i ? 90.3F : 70.3F, y + 0.3F);
        gl->Color3f(0.4F, 0.1F, 1);
        gl->Vertex2f(i ? 90.3F : 70.3F, y + 20.3F);
        gl->End();
    }
}

/* Built-in colours are clamped, chosen by face and flat-shaded. The program's own varyings are not. */
static void colors(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_shaders(gl,
                "varying float own; void main() { gl_Position = ftransform(); own = 3.0 * gl_Color.r - 1.0;\n"
                "gl_FrontColor = 3.0 * gl_Color - 1.0; gl_BackColor = gl_Color.gbra; }",
                variant ? "varying float own; void main() { gl_FragColor = vec4(gl_Color.rgb, own); }"
                        : NULL);
    draw_both_faces(gl, 4);
    gl->Enable(GL_VERTEX_PROGRAM_TWO_SIDE);
    draw_both_faces(gl, 34);
    gl->ShadeModel(GL_FLAT);
    draw_both_faces(gl, 64);
    gl->FrontFace(GL_CW);
    draw_both_faces(gl, 94);
}

static void front_facing(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_shaders(gl, variant ? plain_vertex : NULL,
                "void main() { gl_FragColor = gl_FrontFacing ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }");
    draw_both_faces(gl, 4);
    gl->FrontFace(GL_CW);
    draw_both_faces(gl, 34);
    gl->Begin(GL_LINES);
    gl->Vertex2f(10.3F, 64.3F);
    gl->Vertex2f(150.3F, 64.3F);
    gl->End();
    gl->PointSize(5);
    gl->Begin(GL_POINTS);
    gl->Vertex2f(80.3F, 80.3F);
    gl->End();
}

/* Mesa takes the edges of a polygon that faces away for front ones, so it is told the colours. */
static void outline_facing(const side *gl, int variant)
{
    (void)variant;
    use_pixel_coordinates(gl);
    use_shaders(gl, NULL,
                gl == &ours ? "void main() { gl_FragColor = vec4(!gl_FrontFacing, gl_FrontFacing, 0, 1); }"
                            : "void main() { bool is_front = gl_FragCoord.x < 80.0;\n"
                              "gl_FragColor = vec4(!is_front, is_front, 0, 1); }");
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    gl->PointSize(5);
    draw_both_faces(gl, 34);
}

/* gl_FragCoord in points and a triangle, under perspective. */
static void window_position(const side *gl, int variant)
{
    use_perspective(gl);
    use_shaders(gl, variant ? plain_vertex : NULL,
                "void main() { gl_FragColor = gl_FragCoord * vec4(0.006, 0.007, 1, 2); }");
    gl->Viewport(8, 4, 140, 120);
    gl->DepthRange(0.9, 0.1);
    gl->Disable(GL_DEPTH_TEST);
    for (GLenum mode = GL_POINTS; mode <= GL_TRIANGLES; mode += GL_TRIANGLES) {
        gl->PointSize(5);
        gl->Begin(mode);
        gl->Vertex3f(-1.13F, -0.71F, 1);
        gl->Vertex3f(2.11F, -1.03F, -2);
        gl->Vertex3f(0.27F, 1.31F, 0);
        gl->End();
    }
}

static void written_depth(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_shaders(gl, variant ? plain_vertex : NULL,
                "void main() { if (gl_FragCoord.y > 100.0) discard;\n"
                "gl_FragColor = gl_Color; gl_FragDepth = gl_FragCoord.x / 100.0 - 0.2; }");
    gl->Enable(GL_DEPTH_TEST);
    draw_gradient(gl, 8, 8, 144, 112);
    gl->UseProgram(0);
    gl->Color3f(0.2F, 0.4F, 0.9F);
    gl->Recti(0, 40, 160, 60);
}

static void point_sprites(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_shaders(gl,
                variant ? "void main() { gl_Position = ftransform(); gl_PointSize = gl_Vertex.x / 8.0;\n"
                          "gl_TexCoord[1] = vec4(0.5); }"
                        : NULL,
                "void main() { gl_FragColor = vec4(gl_PointCoord, gl_TexCoord[1].t, 1); }");
    gl->Enable(GL_POINT_SPRITE);
    gl->ActiveTexture(GL_TEXTURE1);
    gl->PointSize(12);
    for (int row = 0; row < 4; row++) {
        if (row == 1)
            gl->Enable(GL_VERTEX_PROGRAM_POINT_SIZE);
        gl->TexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, row >= 2);
        gl->PointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, row == 3 ? GL_LOWER_LEFT : GL_UPPER_LEFT);
        gl->Begin(GL_POINTS);
        for (int x = 16; x < 150; x += 32)
            gl->Vertex2i(x, 16 + 32 * row);
        gl->End();
    }
}

/* The alpha test, the stipple and a logic operation. */
static void later_operations(const side *gl, int variant)
{
    GLubyte stipple[128];
    for (int i = 0; i < LENGTH_OF(stipple); i++)
        stipple[i] = (GLubyte)(i * 37);
    use_pixel_coordinates(gl);
    use_mix(gl, variant, plain_vertex,
            "void main() { gl_FragColor = vec4(gl_Color.bgr, gl_FragCoord.x / 160.0); }");
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.3F);
    gl->Color4f(0.2F, 0.6F, 1, 0.6F);
    gl->Recti(4, 4, 156, 40);
    gl->Color4f(1, 0.2F, 0.4F, 0.2F);
    gl->Recti(4, 44, 156, 60);
    gl->Disable(GL_ALPHA_TEST);
    gl->Enable(GL_POLYGON_STIPPLE);
    gl->PolygonStipple(stipple);
    draw_gradient(gl, 4, 64, 152, 60);
    gl->Disable(GL_POLYGON_STIPPLE);
    use_mix(gl, variant, plain_vertex, swapping_fragment);
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->LogicOp(GL_XOR);
    gl->Color4ub(0xF0, 0x3C, 0x55, 0);
    gl->Recti(100, 0, 140, 42);
}

/* Wide lines, points, a bitmap and an image. */
static void other_primitives(const side *gl, int variant)
{
    (void)variant;
    static const GLubyte bits[16] = {0xFF, 0, 0, 0, 0x81, 0, 0, 0, 0xA5, 0, 0, 0, 0xFF};
    static const GLubyte image[2 * 2 * 4] = {255, 0,  0,   255, 0,  200, 0,  255,
                                             0,   90, 250, 255, 30, 60,  90, 120};
    use_pixel_coordinates(gl);
    const GLuint program = use_shaders(
        gl, NULL, "uniform float blue; void main() { gl_FragColor = vec4(gl_Color.gr, blue, gl_Color.a); }");
    gl->Color3f(0.9F, 0.4F, 0);
    gl->LineWidth(5);
    gl->PointSize(7);
    for (int i = 0; i < 2; i++) {
        gl->Uniform1f(gl->GetUniformLocation(program, "blue"), (float)i);
        gl->Begin(i ? GL_POINTS : GL_LINES);
        gl->Vertex2f(10.3F, 10.3F + 30 * (float)i);
        gl->Vertex2f(150.3F, 20.3F + 30 * (float)i);
        gl->End();
        gl->RasterPos2i(20 + 10 * i, 70);
        gl->Bitmap(8, 4, 0, 0, 0, 0, bits);
        /* Mesa would hold the bitmap back until after the uniform has changed. */
        if (gl != &ours)
            gl->Flush();
    }
    gl->RasterPos2i(80, 80);
    gl->PixelZoom(10, 10);
    gl->DrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, image);
}

/* A shader and an assembly program, whose uniforms and samplers have nothing to do with each other. */
static void two_programs(const side *gl, int variant)
{
    (void)variant;
    static const char assembly[] = "!!ARBfp1.0 TEMP t; TEX t, fragment.texcoord[0], texture[0], 2D;\n"
                                   "MAD result.color, t, fragment.color, program.local[0]; END";
    fp_test_random random = {5};
    use_pixel_coordinates(gl);
    for (int unit = 1; unit >= 0; unit--) {
        gl->ActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        gl->BindTexture(GL_TEXTURE_2D, 1 + (GLuint)unit);
        use_random_texture(gl, &random);
    }
    const GLuint program =
        use_shaders(gl,
                    "uniform vec2 parameters = vec2(0.3, 0.6); uniform sampler2D texture0; void main() {\n"
                    "gl_Position = ftransform(); gl_TexCoord[0] = gl_MultiTexCoord0;\n"
                    "gl_FrontColor = texture2D(texture0, parameters); }",
                    NULL);
    gl->Uniform1i(gl->GetUniformLocation(program, "texture0"), 1);
    gl->ProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(assembly),
                         assembly);
    gl->ProgramLocalParameter4fARB(GL_FRAGMENT_PROGRAM_ARB, 0, 0.3F, 0, -0.1F, 0);
    gl->Enable(GL_FRAGMENT_PROGRAM_ARB);
    draw_gradient(gl, 8, 8, 144, 112);
}

/* gl_FragData goes to its own buffer, and gl_FragColor to all. The last variants have a logic operation. */
static void draw_buffers(const side *gl, int variant)
{
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2};
    GLuint framebuffer;
    gl->GenFramebuffers(1, &framebuffer);
    gl->BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    for (GLuint i = 0; i < 3; i++) {
        gl->BindTexture(GL_TEXTURE_2D, 1 + i);
        gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SCENE_WIDTH, SCENE_HEIGHT, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                       NULL);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        gl->FramebufferTexture2D(GL_FRAMEBUFFER, buffers[i], GL_TEXTURE_2D, 1 + i, 0);
    }
    gl->DrawBuffers(3, buffers);
    gl->ClearColor(0.2F, 0.4F, 0.6F, 1);
    gl->Clear(GL_COLOR_BUFFER_BIT);
    use_pixel_coordinates(gl);
    use_shaders(gl, NULL,
                variant % 2 ? swapping_fragment
                            : "void main() { gl_FragData[0] = gl_Color; gl_FragData[1] = gl_Color.gbra;\n"
                              "gl_FragData[2] = 1.0 - gl_Color; }");
    gl->LogicOp(variant < 2 ? GL_COPY : GL_XOR);
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->Color4ub(0xF0, 0x3C, 0x15, 0x80);
    gl->Recti(40, 32, 120, 96);
    gl->Disable(GL_COLOR_LOGIC_OP);
    gl->UseProgram(0);
    gl->BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl->Enable(GL_TEXTURE_2D);
    gl->TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    for (GLuint i = 0; i < 3; i++) {
        gl->BindTexture(GL_TEXTURE_2D, 1 + i);
        draw_gradient(gl, 50.0F * (float)i, 10, 40, 32);
    }
}

SCENES(shader_stages, {SCENE(mixed), .variants = 2 * MIXES}, {SCENE(plain_moves), .variants = MIXES},
       {SCENE(equal_depths), .variants = 2}, {SCENE(clip_planes), .variants = MIXES + 1},
       {SCENE(colors), .variants = 2}, {SCENE(front_facing), .variants = 2}, {SCENE(outline_facing)},
       {SCENE(window_position), .variants = 2}, {SCENE(written_depth), .variants = 2},
       {SCENE(point_sprites), .variants = 2}, {SCENE(later_operations), .variants = MIXES},
       {SCENE(other_primitives)}, {SCENE(two_programs)}, {SCENE(draw_buffers), .variants = 4})
