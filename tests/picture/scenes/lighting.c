/* Lights, materials and normals. */
#include "picture/scene.h"

#include <math.h>

#define VECTOR(...) ((const float[4]){__VA_ARGS__})

static void light_a_shiny_surface(const side *gl)
{
    use_perspective(gl);
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Enable(GL_NORMALIZE);
    gl->Lightfv(GL_LIGHT0, GL_POSITION, VECTOR(1, 2, 3, 0));
    gl->Materialfv(GL_FRONT, GL_DIFFUSE, VECTOR(0.7F, 0.3F, 0.2F, 0.8F));
    gl->Materialfv(GL_BACK, GL_DIFFUSE, VECTOR(0.1F, 0.6F, 0.9F, 0.4F));
    gl->Materialfv(GL_FRONT_AND_BACK, GL_SPECULAR, VECTOR(0.9F, 0.9F, 0.7F, 1));
    gl->Materialf(GL_FRONT_AND_BACK, GL_SHININESS, 17);
}

static void draw_large_ball(const side *gl)
{
    gl->Rotatef(33, 1, 0.2F, 0.4F);
    gl->Scalef(1.8F, 1.8F, 1.8F);
    draw_ball(gl, 24);
}

static void eight_lights(const side *gl, int variant)
{
    light_a_shiny_surface(gl);
    gl->LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, variant & 1);
    gl->ShadeModel(variant & 2 ? GL_FLAT : GL_SMOOTH);
    for (int i = 0; i < 8; i++) {
        const GLenum light = GL_LIGHT0 + i;
        const float x = 3 * cosf((float)i * 0.8F);
        const float y = 3 * sinf((float)i * 0.8F);
        const float color[4] = {i & 1 ? 0.5F : 0.1F, i & 2 ? 0.5F : 0.1F, i & 4 ? 0.5F : 0.1F, 1};
        gl->Enable(light);
        gl->Lightfv(light, GL_POSITION, VECTOR(x, y, 3, (float)(i % 3)));
        gl->Lightfv(light, GL_DIFFUSE, color);
        gl->Lightfv(light, GL_SPECULAR, color);
        gl->Lightfv(light, GL_AMBIENT, VECTOR(0.05F, 0.02F, 0.1F, 1));
        gl->Lightf(light, GL_CONSTANT_ATTENUATION + i % 3, 0.3F);
        if (i % 3 == 1) {
            gl->Lightfv(light, GL_SPOT_DIRECTION, VECTOR(-x, -y, -2));
            gl->Lightf(light, GL_SPOT_CUTOFF, 17);
            gl->Lightf(light, GL_SPOT_EXPONENT, (float)i);
        }
    }
    draw_large_ball(gl);
}

static void two_sides(const side *gl, int variant)
{
    light_a_shiny_surface(gl);
    gl->LightModeli(GL_LIGHT_MODEL_TWO_SIDE, variant != 0);
    gl->FrontFace(variant == 2 ? GL_CW : GL_CCW);
    gl->ClipPlane(GL_CLIP_PLANE0, (const double[]){0.4, 0.1, -1, 1});
    gl->Enable(GL_CLIP_PLANE0);
    draw_large_ball(gl);
}

static void color_material(const side *gl, int variant)
{
    static const GLenum modes[] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE};
    light_a_shiny_surface(gl);
    gl->ColorMaterial(GL_FRONT, modes[variant]);
    gl->Enable(GL_COLOR_MATERIAL);
    draw_gradient(gl, -2.5F, -2, 5, 2);
    /* The last colour stays in the material. */
    gl->Disable(GL_COLOR_MATERIAL);
    draw_large_ball(gl);
}

static void separate_specular(const side *gl, int variant)
{
    fp_test_random random = {1};
    light_a_shiny_surface(gl);
    use_random_texture(gl, &random);
    gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, variant ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    draw_large_ball(gl);
}

static void scaled_normals(const side *gl, int variant)
{
    static const GLenum enables[] = {GL_DITHER, GL_RESCALE_NORMAL, GL_NORMALIZE};
    light_a_shiny_surface(gl);
    gl->Disable(GL_NORMALIZE);
    gl->Enable(enables[variant]);
    gl->Scalef(1, 0.6F, 0.8F);
    draw_large_ball(gl);
}

static void material_per_vertex(const side *gl, int variant)
{
    light_a_shiny_surface(gl);
    gl->ShadeModel(variant ? GL_FLAT : GL_SMOOTH);
    gl->Begin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 10; i++) {
        gl->Materialfv(GL_FRONT, GL_DIFFUSE, VECTOR((float)i / 9, (float)(i % 3) / 2, 0.5F, 1));
        gl->Vertex2d(i * 0.5 - 2.3, i % 2 ? -1.5 : 1.5);
    }
    gl->End();
}

SCENES(lighting, {SCENE(eight_lights), .variants = 4}, {SCENE(two_sides), .variants = 3},
       {SCENE(color_material), .variants = 5}, {SCENE(separate_specular), .variants = 2},
       {SCENE(scaled_normals), .variants = 3}, {SCENE(material_per_vertex), .variants = 2})
