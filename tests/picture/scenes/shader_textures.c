/* The lookups of shaders, in each kind of texture. */
#include "picture/scene.h"

#include <stdio.h>

enum { SIDE = 8 };

static void give_levels(const side *gl, GLenum target, GLenum format, fp_test_random *random)
{
    GLubyte texels[SIDE * SIDE * SIDE * 4];
    const GLenum given = format == GL_DEPTH_COMPONENT ? format : GL_RGBA;
    gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int level = 0, size = SIDE; size && (!level || target != GL_TEXTURE_RECTANGLE_ARB);
         level++, size /= 2) {
        for (int i = 0; i < LENGTH_OF(texels); i++)
            texels[i] = (GLubyte)fp_test_random_int(random, 80, 180);
        if (target == GL_TEXTURE_1D)
            gl->TexImage1D(target, level, (GLint)format, size, 0, given, GL_UNSIGNED_BYTE, texels);
        else if (target == GL_TEXTURE_3D)
            gl->TexImage3D(target, level, (GLint)format, size, size, size, 0, given, GL_UNSIGNED_BYTE,
                           texels);
        else
            gl->TexImage2D(target, level, (GLint)format, size, size, 0, given, GL_UNSIGNED_BYTE, texels);
    }
}

static const struct {
    GLenum target, format;
    const char *sampler, *lookup;
} cases[] = {
    {GL_TEXTURE_1D, GL_RGBA, "1D", "texture1D(image, p.x)"},
    {GL_TEXTURE_1D, GL_INTENSITY, "1D", "texture1DLod(image, p.x, 1.0)"},
    {GL_TEXTURE_2D, GL_LUMINANCE_ALPHA, "2D", "texture2DProj(image, vec3(2.0 * p.xy, 2.0))"},
    {GL_TEXTURE_2D, GL_RGB, "2D", "texture2D(image, p.xy, 4.5)"},
    {GL_TEXTURE_2D, GL_ALPHA, "2D", "texture2DLod(image, p.xy, 2.0)"},
    {GL_TEXTURE_2D, GL_RGBA, "2D", "texture2DGradARB(image, p.xy, vec2(0.25, 0), vec2(0, 0.25))"},
    {GL_TEXTURE_3D, GL_RGBA, "3D", "texture3D(image, p)"},
    {GL_TEXTURE_CUBE_MAP, GL_RGBA, "Cube", "textureCube(image, vec3(p.xy - 0.5, 0.9))"},
    {GL_TEXTURE_CUBE_MAP, GL_RGBA, "Cube", "textureCubeLod(image, vec3(0.9, p.xy - 0.5), 1.0)"},
    {GL_TEXTURE_CUBE_MAP, GL_RGBA, "Cube",
     "textureCubeGradARB(image, vec3(p.xy - 0.5, -0.9), vec3(0.01, 0, 0), vec3(0, 0.01, 0))"},
    {GL_TEXTURE_RECTANGLE_ARB, GL_RGBA, "2DRect", "texture2DRect(image, p.xy * 8.0)"},
    {GL_TEXTURE_1D, GL_DEPTH_COMPONENT, "1DShadow", "shadow1D(image, vec3(p.x, 7, 0.5))"},
    {GL_TEXTURE_2D, GL_DEPTH_COMPONENT, "2DShadow", "shadow2DProj(image, vec4(2.0 * p.xy, 1, 2))"},
    {GL_TEXTURE_RECTANGLE_ARB, GL_DEPTH_COMPONENT, "2DRectShadow",
     "shadow2DRect(image, vec3(p.xy * 8.0, 0.5))"},
};

/* Each lookup with clamping to the edge, to the border, and of an incomplete texture. */
static void lookups(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant + 1};
    const GLenum target = cases[variant].target;
    const bool has_levels = target != GL_TEXTURE_RECTANGLE_ARB;
    char source[512];
    (void)snprintf(source, sizeof source,
                   "#extension GL_ARB_shader_texture_lod : require\n"
                   "#extension GL_ARB_texture_rectangle : require\n"
                   "uniform sampler%s image; void main() {\n"
                   "vec3 p = vec3(gl_TexCoord[0].xy * 1.5 - 0.25, 0.4); gl_FragColor = %s; }",
                   cases[variant].sampler, cases[variant].lookup);
    const GLuint program = use_shaders(gl, NULL, source);
    use_pixel_coordinates(gl);
    gl->Uniform1i(gl->GetUniformLocation(program, "image"), 13);
    gl->ActiveTexture(GL_TEXTURE13);
    /* Mesa compares with an incomplete texture's depths. */
    if (cases[variant].format != GL_DEPTH_COMPONENT)
        draw_gradient(gl, 4, 104, 96, 20);
    for (GLenum face = 0; face < (target == GL_TEXTURE_CUBE_MAP ? 6 : 1); face++)
        give_levels(gl, target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : target,
                    cases[variant].format, &random);
    gl->TexParameteri(target, GL_TEXTURE_MIN_FILTER, has_levels ? GL_LINEAR_MIPMAP_NEAREST : GL_LINEAR);
    gl->TexParameterfv(target, GL_TEXTURE_BORDER_COLOR, (const float[]){0.6F, 0.3F, 0.5F, 0.4F});
    if (cases[variant].format == GL_DEPTH_COMPONENT)
        gl->TexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (int i = 0; i < 2; i++) {
        gl->TexParameteri(target, GL_TEXTURE_WRAP_S, i ? GL_CLAMP_TO_BORDER : GL_CLAMP_TO_EDGE);
        gl->TexParameteri(target, GL_TEXTURE_WRAP_T, i ? GL_CLAMP : GL_CLAMP_TO_EDGE);
        draw_gradient(gl, 4 + 78 * (float)i, 4, 72, 72);
    }
}

/* Each sampler on a unit of its own, and one that moves between draws. */
static void sixteen_units(const side *gl, int variant)
{
    (void)variant;
    const GLuint program = use_shaders(
        gl, NULL,
        "uniform sampler2D images[16];\n"
        "#define AT(i) (int(gl_FragCoord.x) / 10 == i ? texture2D(images[i], vec2(0)) : vec4(0))\n"
        "#define FOUR(i) AT(i) + AT(i + 1) + AT(i + 2) + AT(i + 3)\n"
        "void main() { gl_FragColor = FOUR(0) + FOUR(4) + FOUR(8) + FOUR(12); }");
    fp_test_random random = {7};
    GLint units[16];
    for (int unit = 0; unit < LENGTH_OF(units); unit++) {
        gl->ActiveTexture(GL_TEXTURE0 + (GLenum)unit);
        gl->BindTexture(GL_TEXTURE_2D, 1 + (GLuint)unit);
        give_levels(gl, GL_TEXTURE_2D, GL_RGBA, &random);
        units[unit] = 15 - unit;
    }
    gl->ActiveTexture(GL_TEXTURE0);
    use_pixel_coordinates(gl);
    gl->Uniform1iv(gl->GetUniformLocation(program, "images"), LENGTH_OF(units), units);
    gl->Recti(0, 0, SCENE_WIDTH, 40);
    gl->Uniform1i(gl->GetUniformLocation(program, "images[3]"), 2);
    gl->Recti(0, 40, SCENE_WIDTH, 80);
    gl->BindTexture(GL_TEXTURE_2D, 9);
    gl->Recti(0, 80, SCENE_WIDTH, 120);
}

/* The second variant's fragment stage reads the same sampler. */
static void vertex_lookups(const side *gl, int variant)
{
    fp_test_random random = {9};
    use_pixel_coordinates(gl);
    give_levels(gl, GL_TEXTURE_2D, GL_RGBA, &random);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    use_shaders(gl,
                "uniform sampler2D image; void main() { gl_Position = ftransform();\n"
                "vec2 p = gl_MultiTexCoord0.xy * 0.7 + 0.1;\n"
                "gl_FrontColor = (texture2D(image, p) + texture2DLod(image, p, 1.0)) / 2.0; }",
                variant ? "uniform sampler2D image;\n"
                          "void main() { gl_FragColor = gl_Color * texture2D(image, vec2(0.3)); }"
                        : NULL);
    draw_gradient(gl, 8, 8, 144, 112);
}

SCENES(shader_textures, {SCENE(lookups), .variants = LENGTH_OF(cases)}, {SCENE(sixteen_units)},
       {SCENE(vertex_lookups), .variants = 2})
