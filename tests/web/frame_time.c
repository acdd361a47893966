/* Scenes that both fixpipe and Emscripten's LEGACY_GL_EMULATION can draw. It is built once for each. */
#include "web/canvas.h"
#include "web/export.h"

#include <GL/gl.h>
#include <math.h>
#ifdef FIXPIPE_GL_H
#include <GL/fixpipe.h>
#endif

enum { WIDTH = 640, HEIGHT = 360, CUBES_A_SIDE = 40, GRID = 120 };

static struct {
    GLfloat position[3], color[4];
} terrain[GRID][2 * (GRID + 1)];

static void draw_cube(float shade)
{
    static const int corners[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                      {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++) {
        for (int i = 0; i < 4; i++) {
            const int corner = corners[face][i];
            glColor4f(shade, 0.3f + 0.12f * face, 1 - shade, 1);
            glVertex3f(corner & 1 ? 0.3f : -0.3f, corner & 2 ? 0.3f : -0.3f, corner & 4 ? 0.3f : -0.3f);
        }
    }
    glEnd();
}

static void draw_cubes(int frame)
{
    for (int i = 0; i < CUBES_A_SIDE * CUBES_A_SIDE; i++) {
        const int column = i % CUBES_A_SIDE, row = i / CUBES_A_SIDE;
        glPushMatrix();
        glTranslatef(column - CUBES_A_SIDE / 2.0f, row - CUBES_A_SIDE / 2.0f, 0);
        glRotatef(3 * frame + i, 0, 0.6f, 0.8f);
        draw_cube((float)column / CUBES_A_SIDE);
        glPopMatrix();
    }
}

static void draw_terrain(int frame)
{
    glRotatef(frame, 0, 0, 1);
    for (int row = 0; row < GRID; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (GRID + 1); i++) {
            glColor4fv(terrain[row][i].color);
            glVertex3fv(terrain[row][i].position);
        }
        glEnd();
    }
}

static void build_terrain(void)
{
    for (int row = 0; row < GRID; row++) {
        for (int i = 0; i < 2 * (GRID + 1); i++) {
            const int column = i / 2;
            const float x = 40.0f * column / GRID - 20, y = 40.0f * (row + 1 - i % 2) / GRID - 20;
            const float z = sinf(x / 2) * cosf(y / 3);
            terrain[row][i] = (__typeof__(**terrain)){{x, y, 2 * z}, {0.5f + z / 2, 0.7f, 0.5f - z / 2, 1}};
        }
    }
}

EXPORT(void draw_frame(int scene, int frame))
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslatef(0, 0, -55);
    glRotatef(-40, 1, 0, 0);
    (scene ? draw_terrain : draw_cubes)(frame);
#ifdef FIXPIPE_GL_H
    fixpipe_flush();
#endif
}

int main(void)
{
#ifdef FIXPIPE_GL_H
    if (!open_canvas(WIDTH, HEIGHT, 2, false, false) || !fixpipe_attach(emscripten_webgl_get_proc_address))
        return 1;
#else
    if (!open_canvas(WIDTH, HEIGHT, 1, false, false))
        return 1;
    /* The emulation starts by itself only on a context from GLFW, GLUT or SDL. */
    emscripten_run_script("Module.useWebGL = true; GLImmediate.init()");
#endif
    build_terrain();
    glViewport(0, 0, WIDTH, HEIGHT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.8, 0.8, -0.45, 0.45, 1, 200);
    glMatrixMode(GL_MODELVIEW);
    return 0;
}
