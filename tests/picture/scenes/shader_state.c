/* What shaders are given: GL's state, attributes, and their own uniforms. */
#include "picture/scene.h"

#include <stdio.h>

static void set_lights(const side *gl)
{
    gl->Lightfv(GL_LIGHT1, GL_AMBIENT, (const float[]){0.1F, 0.2F, 0.3F, 0.4F});
    gl->Lightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){0.9F, 0.5F, 0.7F, 0.6F});
    gl->Lightfv(GL_LIGHT1, GL_SPECULAR, (const float[]){0.3F, 0.8F, 0.6F, 0.2F});
    gl->Lightfv(GL_LIGHT1, GL_POSITION, (const float[]){0.4F, 0.7F, 0.2F, 0});
    gl->Lightfv(GL_LIGHT1, GL_SPOT_DIRECTION, (const float[]){0.6F, 0.1F, 0.5F});
    for (GLenum name = GL_SPOT_EXPONENT; name <= GL_QUADRATIC_ATTENUATION; name++)
        gl->Lightf(GL_LIGHT1, name,
                   name == GL_SPOT_CUTOFF ? 70 : 0.2F * (float)(name - GL_SPOT_EXPONENT) + 0.1F);
    gl->LightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){0.5F, 0.3F, 0.1F, 0.9F});
    fp_test_random random = {3};
    for (int i = 0; i < 8; i++) {
        static const GLenum names[] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR};
        float color[4];
        for (int j = 0; j < 4; j++)
            color[j] = (float)fp_test_random_int(&random, 1, 9) / 10;
        gl->Materialfv(i < 4 ? GL_FRONT : GL_BACK, names[i % 4], color);
    }
    gl->Materialf(GL_FRONT, GL_SHININESS, 0.3F);
    gl->Materialf(GL_BACK, GL_SHININESS, 0.8F);
}

static void set_other_state(const side *gl)
{
    gl->DepthRange(0.2, 0.9);
    gl->ClipPlane(GL_CLIP_PLANE2, (const double[]){0.3, 0.4, 0.5, 0.6});
    gl->PointSize(0.7F);
    gl->PointParameterf(GL_POINT_SIZE_MIN, 0.2F);
    gl->PointParameterf(GL_POINT_SIZE_MAX, 0.9F);
    gl->PointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 0.4F);
    gl->PointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (const float[]){0.1F, 0.5F, 0.8F});
    gl->Fogfv(GL_FOG_COLOR, (const float[]){0.7F, 0.2F, 0.5F, 0.3F});
    gl->Fogf(GL_FOG_DENSITY, 0.6F);
    gl->Fogf(GL_FOG_START, -0.9F);
    gl->Fogf(GL_FOG_END, 0.8F);
    gl->ActiveTexture(GL_TEXTURE3);
    gl->TexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (const float[]){0.2F, 0.9F, 0.4F, 0.7F});
    gl->TexGenfv(GL_T, GL_EYE_PLANE, (const float[]){0.8F, 0.1F, 0.3F, 0.5F});
    gl->TexGenfv(GL_Q, GL_OBJECT_PLANE, (const float[]){0.4F, 0.6F, 0.9F, 0.1F});
    for (int i = 0; i < 3; i++) {
        static const GLenum modes[] = {GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW};
        gl->MatrixMode(modes[i]);
        gl->Translated(0.3, 0.1 * i, -0.2);
        gl->Rotated(20 + 25 * i, 1, 2 - i, 3);
        gl->Scaled(0.9, 1.3, 1.2);
        gl->MultMatrixd((const double[]){1, 0, 0, 0.4, 0, 1, 0, -0.3, 0, 0, 1, 0.2, 0, 0, 0, 1});
    }
}

#define FORMS(m, i) m i "[1]", m "Inverse" i "[3]", m "Transpose" i "[2]", m "InverseTranspose" i "[0]"
#define FACE(f)                                                                                              \
    "gl_" f "Material.emission", "gl_" f "Material.ambient", "gl_" f "Material.diffuse",                     \
        "gl_" f "Material.specular.rgb, gl_" f "Material.shininess", "gl_" f "LightModelProduct.sceneColor", \
        "gl_" f "LightProduct[1].ambient.rgb, 1", "gl_" f "LightProduct[1].diffuse.rgb, 1",                  \
        "gl_" f "LightProduct[1].specular.rgb, 1"
static const char *const vectors[] = {
    FORMS("gl_ModelViewMatrix", ""),
    FORMS("gl_ProjectionMatrix", ""),
    FORMS("gl_ModelViewProjectionMatrix", ""),
    FORMS("gl_TextureMatrix", "[3]"),
    FACE("Front"),
    FACE("Back"),
    "NORMAL_MATRIX[1], gl_NormalScale",
    "gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1",
    "gl_ClipPlane[2]",
    "gl_Point.size, gl_Point.sizeMin, gl_Point.sizeMax, gl_Point.fadeThresholdSize",
    "gl_Point.distanceConstantAttenuation, gl_Point.distanceLinearAttenuation, "
    "gl_Point.distanceQuadraticAttenuation, 1",
    "gl_LightSource[1].ambient",
    "gl_LightSource[1].diffuse",
    "gl_LightSource[1].specular",
    "gl_LightSource[1].position",
    "gl_LightSource[1].halfVector.xyz, gl_LightSource[1].spotCosCutoff",
    "gl_LightSource[1].spotDirection, gl_LightSource[1].spotExponent",
    "gl_LightSource[1].constantAttenuation, gl_LightSource[1].linearAttenuation, "
    "gl_LightSource[1].quadraticAttenuation, gl_LightSource[1].spotCutoff / 90.0",
    "gl_LightModel.ambient",
    "gl_TextureEnvColor[3]",
    "gl_EyePlaneT[3]",
    "gl_ObjectPlaneQ[3]",
    "gl_Fog.color",
    "gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale"};

/* A tile for each vector of the state, read by the vertex stage or by the fragment stage. */
static void built_in_uniforms(const side *gl, int variant)
{
    static char source[8192];
    /* Mesa misplaces the normal matrix among this many others. */
    int length = snprintf(source, sizeof source,
                          "#define NORMAL_MATRIX %s\nuniform int which;\nvoid main() {\nvec4 v;\n",
                          gl == &ours ? "gl_NormalMatrix" : "mat3(gl_ModelViewMatrixInverseTranspose)");
    for (int i = 0; i < LENGTH_OF(vectors); i++)
        length += snprintf(source + length, sizeof source - (size_t)length,
                           "if (which == %d) v = vec4(%s);\n", i, vectors[i]);
    (void)snprintf(source + length, sizeof source - (size_t)length, "%s = v * 0.4 + 0.5; }",
                   variant ? "gl_FragColor" : "gl_Position = gl_Vertex; gl_FrontColor");
    const GLuint program = variant ? use_shaders(gl, "void main() { gl_Position = gl_Vertex; }", source)
                                   : use_shaders(gl, source, NULL);
    set_lights(gl);
    set_other_state(gl);
    gl->Enable(GL_RESCALE_NORMAL);
    for (int i = 0; i < LENGTH_OF(vectors); i++) {
        const int row = i / 8, column = i % 8;
        gl->Uniform1i(gl->GetUniformLocation(program, "which"), i);
        gl->Rectd(column / 4.0 - 1, row / 4.0 - 1, column / 4.0 - 0.75, row / 4.0 - 0.75);
    }
}

static void draw_tile(const side *gl, int place)
{
    const int x = place % 8 * 20, y = place / 8 * 16;
    gl->Recti(x, y, x + 18, y + 14);
    /* Mesa would give a shader the material of a later tile. */
    if (gl != &ours)
        gl->Flush();
}

static void draw_materials(const side *gl, int first)
{
    for (int i = 0; i < 8; i++) {
        gl->Materialfv(GL_FRONT, GL_DIFFUSE, (const float[]){(float)i / 8, 0.5F, (float)first / 64, 1});
        draw_tile(gl, first + i);
    }
}

/* A queued draw has to see the state as it was when the draw was made. */
static void changing_state(const side *gl, int variant)
{
#define MIXED "gl_FrontMaterial.diffuse * gl_LightSource[0].diffuse + gl_ModelViewMatrix[3].zzzz; }"
    use_pixel_coordinates(gl);
    if (variant)
        use_shaders(gl, NULL, "void main() { gl_FragColor = " MIXED);
    else
        use_shaders(gl, "void main() { gl_Position = ftransform(); gl_FrontColor = " MIXED, NULL);
    draw_materials(gl, 0);
    gl->NewList(1, GL_COMPILE);
    draw_materials(gl, 8);
    gl->EndList();
    gl->CallList(1);
    gl->Enable(GL_COLOR_MATERIAL);
    for (int i = 16; i < 40; i++) {
        if (i < 24)
            gl->Color3d(0.8, (i - 16) / 8.0, 0.4);
        else if (i < 32)
            gl->Lightfv(GL_LIGHT0, GL_DIFFUSE, (const float[]){(float)(i - 24) / 8, 0.6F, 1, 1});
        else
            gl->Translatef(0, 0, 0.05F);
        /* Mesa tracks the colour only when it draws. */
        if (gl != &ours)
            gl->Flush();
        draw_tile(gl, i);
    }
}

static void draw_inner_materials(const side *gl)
{
    for (int i = 0; i < 16; i++) {
        const int x = i % 8 * 20, y = i / 8 * 16;
        gl->Begin(GL_TRIANGLES);
        gl->Materialfv(GL_FRONT, GL_DIFFUSE, (const float[]){(float)i / 16, 0.5F, 0, 1});
        gl->Vertex2i(x, y);
        gl->Materialf(GL_FRONT, GL_SHININESS, (float)(i % 3));
        gl->Vertex2i(x + 18, y);
        gl->Vertex2i(x, y + 14);
        gl->End();
        /* Mesa would merge the primitives. */
        if (gl != &ours) {
            gl->Enable(GL_DITHER);
            gl->Disable(GL_DITHER);
        }
    }
}

/* Each primitive has the material that the one before it gave. */
static void materials_wait_for_the_end(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    gl->Disable(GL_DITHER);
    use_shaders(gl,
                "void main() { gl_Position = ftransform(); gl_FrontColor = gl_FrontMaterial.diffuse;\n"
                "gl_FrontColor.b = gl_FrontMaterial.shininess / 2.0; }",
                NULL);
    if (variant)
        gl->NewList(1, GL_COMPILE);
    draw_inner_materials(gl);
    if (variant) {
        gl->EndList();
        gl->CallList(1);
    }
}

/* Uniforms of each shape, in two programs that take turns. */
static void changing_uniforms(const side *gl, int variant)
{
    static const char vertex[] =
        "uniform mat3x2 shift; uniform ivec2 cell; varying float shade;\n"
        "void main() { shade = (shift * vec3(1, 2, 3)).y;\n"
        "gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(cell, 0, 0)); }";
    static const char fragment[] =
        "struct Tint { bool on; vec2 amounts[2]; }; uniform Tint tints[2]; uniform float alpha = 0.5, unread "
        "= 1.0;\n"
        "uniform vec4 many[200]; uniform ivec2 cell; varying float shade;\n"
        "void main() { gl_FragColor = vec4(shade, tints[1].amounts[int(tints[1].on)], alpha) + many[cell.x]; "
        "}";
    static float many[200][4];
    const GLuint programs[] = {use_shaders(gl, vertex, fragment), use_shaders(gl, vertex, fragment)};
    use_pixel_coordinates(gl);
    EXPECT(gl->GetUniformLocation(programs[0], "unread") >= 0);
    for (int i = 0; i < 64; i++) {
        const GLuint program = programs[variant && i % 3 == 0];
        const float step = (float)i / 64;
        gl->UseProgram(program);
        gl->UniformMatrix3x2fv(gl->GetUniformLocation(program, "shift"), 1, GL_FALSE,
                               (const float[]){9, 0.1F, 9, step / 8, 9, step / 5});
        gl->Uniform2i(gl->GetUniformLocation(program, "cell"), i % 8 * 20, i / 8 * 16);
        gl->Uniform1i(gl->GetUniformLocation(program, "tints[1].on"), i & 1);
        gl->Uniform2fv(gl->GetUniformLocation(program, "tints[1].amounts"), 2,
                       (const float[]){step, 0.2F, 0.3F, 1 - step});
        /* All these together overflow the queue. */
        for (int j = 0; j < LENGTH_OF(many); j++)
            many[j][1] = step / 4;
        gl->Uniform4fv(gl->GetUniformLocation(program, "many"), LENGTH_OF(many), many[0]);
        draw_tile(gl, 0);
    }
    gl->UseProgram(0);
    gl->DeleteProgram(programs[0]);
    gl->DeleteProgram(programs[1]);
}

/* From immediate mode, a list and arrays. Only the shader brings the vertices into view. */
static void built_in_attributes(const side *gl, int variant)
{
    static const float corners[4][3] = {{300, 10}, {440, 14}, {430, 120}, {310, 110}};
    static const float values[4][3] = {{1, 0, 0.2F}, {0.3F, 1, 0}, {0, 0.4F, 1}, {0.7F, 0.7F, 0.1F}};
    use_pixel_coordinates(gl);
    use_shaders(
        gl,
        "void main() { gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex - vec4(290, 0, 0, 0));\n"
        "gl_FrontColor = vec4(gl_Normal.x, gl_MultiTexCoord5.y, gl_FogCoord, 1) * gl_Color;\n"
        "gl_FrontSecondaryColor = gl_SecondaryColor.zyxw / 4.0; }",
        NULL);
    gl->Enable(GL_COLOR_SUM);
    gl->Color4f(0.9F, 0.8F, 0.7F, 0.6F);
    if (variant == 2) {
        static const GLenum arrays[] = {GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY,
                                        GL_FOG_COORD_ARRAY, GL_SECONDARY_COLOR_ARRAY};
        gl->ClientActiveTexture(GL_TEXTURE5);
        for (int i = 0; i < LENGTH_OF(arrays); i++)
            gl->EnableClientState(arrays[i]);
        gl->VertexPointer(3, GL_FLOAT, 0, corners);
        gl->NormalPointer(GL_FLOAT, 0, values);
        gl->TexCoordPointer(3, GL_FLOAT, 0, values);
        gl->FogCoordPointer(GL_FLOAT, sizeof *values, &values[0][2]);
        gl->SecondaryColorPointer(3, GL_FLOAT, 0, values);
        gl->DrawArrays(GL_TRIANGLE_FAN, 0, 4);
        return;
    }
    if (variant)
        gl->NewList(1, GL_COMPILE);
    gl->Begin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        gl->Normal3fv(values[i]);
        gl->MultiTexCoord3fv(GL_TEXTURE5, values[i]);
        gl->FogCoordf(values[i][2]);
        gl->SecondaryColor3fv(values[i]);
        gl->Vertex3fv(corners[i]);
    }
    gl->End();
    if (variant) {
        gl->EndList();
        gl->CallList(1);
    }
}

/* With all sixteen in use, none is left for fixpipe's index into its palette of matrices. */
static void sixteen_attributes(const side *gl, int variant)
{
    (void)variant;
    const GLuint program = use_shaders(gl,
                                       "attribute mat4 a, b, c; attribute mat3 d;\n"
                                       "void main() { gl_Position = ftransform();\n"
                                       "gl_FrontColor = (a + b + c + mat4(d)) * vec4(0.06); }",
                                       NULL);
    EXPECT(gl->GetAttribLocation(program, "d") > 0);
    use_pixel_coordinates(gl);
    for (int i = 0; i < 6; i++) {
        for (GLuint index = 1; index < 16; index++)
            gl->VertexAttrib4f(index, (float)i / 6, 0.5F, 1 - (float)i / 6, 0);
        draw_tile(gl, 0);
        gl->Translatef(20, 16, 0);
    }
}

SCENES(shader_state, {SCENE(built_in_uniforms), .variants = 2}, {SCENE(changing_state), .variants = 2},
       {SCENE(changing_uniforms), .variants = 2}, {SCENE(built_in_attributes), .variants = 3},
       {SCENE(sixteen_attributes)}, {SCENE(materials_wait_for_the_end), .variants = 2})
