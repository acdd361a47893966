/* Views and shapes that many scenes use. */
#include "picture/scene.h"

#include <math.h>

static void reset_matrices(const side *gl)
{
    gl->MatrixMode(GL_MODELVIEW);
    gl->LoadIdentity();
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadIdentity();
}

void use_pixel_coordinates(const side *gl)
{
    reset_matrices(gl);
    gl->Ortho(0, SCENE_WIDTH, 0, SCENE_HEIGHT, -1, 1);
    gl->MatrixMode(GL_MODELVIEW);
}

void use_perspective(const side *gl)
{
    reset_matrices(gl);
    gl->glu.Perspective(60, (double)SCENE_WIDTH / SCENE_HEIGHT, 1, 20);
    gl->MatrixMode(GL_MODELVIEW);
    gl->Translatef(0, 0, -4);
    gl->Enable(GL_DEPTH_TEST);
}

void draw_gradient(const side *gl, float x, float y, float width, float height)
{
    static const float colors[4][4] = {{1, 0, 0, 1}, {0, 1, 0, 0.6F}, {0, 0, 1, 0.1F}, {1, 1, 0.5F, 0.5F}};
    gl->Begin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        const float s = i == 1 || i == 2 ? 1 : 0;
        const float t = i >= 2 ? 1 : 0;
        gl->Color4fv(colors[i]);
        gl->TexCoord2f(s, t);
        gl->Vertex2f(x + s * width, y + t * height);
    }
    gl->End();
}

void draw_ball(const side *gl, int slices)
{
    const double step = 2 * M_PI / slices;
    for (int band = 0; band < slices / 2; band++) {
        gl->Begin(GL_QUAD_STRIP);
        for (int i = 0; i < 2 * (slices + 1); i++) {
            const int meridian = i / 2 % slices;
            const double around = meridian * step;
            const double down = (band + i % 2) * step;
            const double point[3] = {sin(down) * sin(around), cos(down), sin(down) * cos(around)};
            gl->Normal3dv(point);
            gl->Vertex3dv(point);
        }
        gl->End();
    }
}

void set_random_color(const side *gl, fp_test_random *random)
{
    GLubyte color[4];
    for (int i = 0; i < 4; i++)
        color[i] = (GLubyte)fp_test_random_int(random, 60, 255);
    gl->Color4ubv(color);
}

void use_random_texture(const side *gl, fp_test_random *random)
{
    GLubyte texels[4 * 4 * 4];
    for (int i = 0; i < LENGTH_OF(texels); i++)
        texels[i] = (GLubyte)fp_test_random_int(random, 100, 255);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl->Enable(GL_TEXTURE_2D);
}

void use_alpha_blending(const side *gl)
{
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

void show_stencil(const side *gl)
{
    gl->Disable(GL_DEPTH_TEST);
    gl->Enable(GL_STENCIL_TEST);
    gl->StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_ONE, GL_ONE);
    for (int bit = 0; bit < 8; bit++) {
        GLubyte color[4] = {0};
        color[bit % 3] = (GLubyte)(16 << bit / 3);
        gl->StencilFunc(GL_EQUAL, 0xFF, 1U << bit);
        gl->Color4ubv(color);
        gl->Recti(0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    }
}

int count_red_pixels(const side *gl, int x, int y, int width, int height)
{
    static GLubyte pixels[SCENE_WIDTH * SCENE_HEIGHT][4];
    gl->ReadPixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int count = 0;
    for (int i = 0; i < width * height; i++)
        count += pixels[i][0] != 0;
    return count;
}
