/* A camera to orbit and fly, its frustum seen from outside, its matrices, and four ways to hide surfaces. */
#include "../common/frame.h"
#include "../common/text.h"
#include "world.h"

#include <GL/fixpipe.h>
#include <math.h>
#include <stdio.h>

#define ORBIT_RADIUS 9.5
#define FIELD_OF_VIEW 42.0
#define FAR_PLANE 16.0
#define UNITS_PER_SECOND 4.0
#define DEGREES_PER_SECOND 60.0

static const char *const ordering_names[ORDERINGS] = {"z-buffer", "painter's", "exact by Newell",
                                                      "exact by BSP"};

typedef struct settings {
    fixpipe_camera camera;
    double near_plane;
    ordering order;
    bool outlined;
} settings;

static const settings initial = {{.pivot = {0, -0.6, 0}, .radius = ORBIT_RADIUS, .yaw = -8, .pitch = -12},
                                 .near_plane = 3};
static settings chosen;

static double within(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

static void turn(double right, double up)
{
    chosen.camera.yaw += right;
    chosen.camera.pitch = within(chosen.camera.pitch + up, -90, 90);
}

static void advance(double distance)
{
    if (chosen.camera.radius > 0)
        chosen.camera.radius = within(chosen.camera.radius - distance, 1, 40);
    else
        fixpipe_camera_move(&chosen.camera, distance, 0, 0);
}

/* The eye stays where it is, and the pivot moves to it or away from it. */
static void switch_camera(void)
{
    const double radius = chosen.camera.radius > 0 ? 0 : ORBIT_RADIUS;
    fixpipe_camera_move(&chosen.camera, radius - chosen.camera.radius, 0, 0);
    chosen.camera.radius = radius;
}

static void on_press(int key)
{
    if (key >= '1' && key < '1' + ORDERINGS)
        chosen.order = (ordering)(key - '1');
    else if (key == 'C')
        switch_camera();
    else if (key == 'O')
        chosen.outlined = !chosen.outlined;
    else if (key == 'R')
        chosen = initial;
}

static void on_hold(int key, double seconds)
{
    const double step = UNITS_PER_SECOND * seconds, angle = DEGREES_PER_SECOND * seconds;
    advance(step * ((key == 'W') - (key == 'S')));
    fixpipe_camera_move(&chosen.camera, 0, step * ((key == 'D') - (key == 'A')),
                        step * ((key == 'E') - (key == 'Q')));
    turn(angle * ((key == 'L') - (key == 'J')), angle * ((key == 'I') - (key == 'K')));
    chosen.near_plane =
        within(chosen.near_plane * exp2(2 * seconds * ((key == 'X') - (key == 'Z'))), 1e-6, 15);
}

static bool start(const demo_view *view)
{
    (void)view;
    chosen = initial;
    if (world_start())
        return true;
    fputs("explorer: out of memory\n", stderr);
    return false;
}

/* Clears a part of the window, and aims a camera at it. */
static fixpipe_view open_pane(const int box[4], const fixpipe_camera *camera, double z_near, double z_far,
                              float brightness)
{
    glViewport(box[0], box[1], box[2], box[3]);
    glScissor(box[0], box[1], box[2], box[3]);
    glClearColor(brightness, 1.1f * brightness, 1.5f * brightness, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    /* The field of view spans the shorter side. */
    const double zoom = fmin(box[2], box[3]) / tan(FIELD_OF_VIEW * M_PI / 360);
    double matrix[16];
    fixpipe_matrix_identity(matrix);
    fixpipe_matrix_lens(matrix, zoom / box[2], zoom / box[3], z_near, z_far, 0);
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(matrix);
    fixpipe_matrix_identity(matrix);
    fixpipe_matrix_camera(matrix, camera);
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixd(matrix);

    fixpipe_view view;
    fixpipe_get_view(&view);
    return view;
}

static void draw_frustum(const fixpipe_view *seen, const double eye[3])
{
    static const GLubyte edges[] = {0, 1, 1, 3, 3, 2, 2, 0, 4, 5, 5, 7, 7, 6, 6, 4, 0, 4, 1, 5, 2, 6, 3, 7};
    static const GLubyte faces[] = {0, 1, 3, 2, 4, 5, 7, 6, 0, 1, 5, 4, 2, 3, 7, 6, 0, 2, 6, 4, 1, 3, 7, 5};
    double corners[8][3];
    for (int i = 0; i < 8; i++) {
        corners[i][0] = seen->viewport[0] + (i & 1 ? seen->viewport[2] : 0);
        corners[i][1] = seen->viewport[1] + (i & 2 ? seen->viewport[3] : 0);
        corners[i][2] = i >= 4;
    }
    if (!fixpipe_unproject_d(seen, 8, corners, 0, corners, 0, NULL))
        return;
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_DOUBLE, 0, corners);
    glColor3f(0.3f, 0.95f, 0.95f);
    glDrawElements(GL_LINES, sizeof edges, GL_UNSIGNED_BYTE, edges);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    glDepthMask(GL_FALSE);
    glColor4f(0.3f, 0.95f, 0.95f, 0.04f);
    glDrawElements(GL_QUADS, sizeof faces, GL_UNSIGNED_BYTE, faces);
    glDisableClientState(GL_VERTEX_ARRAY);

    glColor4f(1, 1, 1, 0.4f);
    glBegin(GL_LINES);
    for (int i = 0; i < 4; i++) {
        glVertex3dv(eye);
        glVertex3dv(corners[i]);
    }
    glEnd();
}

static void draw_mouse_ray(const fixpipe_view *seen, const demo_view *view)
{
    double from[3], along[3];
    if (view->cursor_x < 0 || view->cursor_x > seen->viewport[2] || view->cursor_y < 0 ||
        view->cursor_y > view->height ||
        !fixpipe_mouse_ray(from, along, seen, view->cursor_x, view->cursor_y, 0))
        return;
    const double length = FAR_PLANE - chosen.near_plane;
    glColor3f(1, 0.9f, 0.5f);
    glBegin(GL_LINES);
    glVertex3dv(from);
    glVertex3d(from[0] + length * along[0], from[1] + length * along[1], from[2] + length * along[2]);
    glEnd();
}

/* From the side of the camera, wherever it goes. */
static void draw_from_outside(const int box[4], const fixpipe_view *seen, const double eye[3],
                              const demo_view *view)
{
    fixpipe_camera outside = chosen.camera;
    fixpipe_camera_move(&outside, 0.55 * FAR_PLANE - outside.radius, 0, 0);
    outside.radius = 1.8 * FAR_PLANE;
    outside.yaw -= 55;
    outside.pitch = -28;
    open_pane(box, &outside, 1, 200, 0.05f);
    world_draw(Z_BUFFER, false);
    glPushAttrib(GL_ENABLE_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    draw_mouse_ray(seen, view);
    draw_frustum(seen, eye);
    glPopAttrib();
}

static void write_matrix(float x, float y, float size, const char *name, const double m[16])
{
    glColor3f(0.3f, 0.95f, 0.95f);
    text_draw(x, y, size, "%s", name);
    glColor3f(0.9f, 0.9f, 0.9f);
    for (int row = 0; row < 4; row++)
        text_draw(x, y - 1.7f * size * (float)(row + 1), size, "%9.3f %9.3f %9.3f %9.3f", m[row] + 0.0,
                  m[4 + row] + 0.0, m[8 + row] + 0.0, m[12 + row] + 0.0);
}

static void write_panel(const demo_view *view, const int box[4], const fixpipe_view *seen, const char *state)
{
    const float size = fminf((float)box[2] / 43, (float)box[3] / 24);
    const float line = 1.7f * size, left = (float)box[0] + 2 * size, top = (float)box[3] - 2.2f * size;
    open_pane(box, &initial.camera, 1, 2, 0.08f);
    glViewport(0, 0, view->width, view->height);
    glScissor(0, 0, view->width, view->height);
    glLoadIdentity();
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, view->width, 0, view->height, -1, 1);

    write_matrix(left, top, size, "modelview", seen->modelview);
    write_matrix(left, top - 5.4f * line, size, "projection", seen->projection);
    double step = 0;
    fixpipe_depth_step(&step, seen, FAR_PLANE, 24);
    text_draw(left, top - 11 * line, size, "near %.3g, far %g", chosen.near_plane, FAR_PLANE);
    text_draw(left, top - 12 * line, size, "24-bit depth step at far: %.2g", step);

    text_draw(size, (float)view->height - 2.4f * size, 1.2f * size, "%s", state);
    glColor3f(0.08f, 0.088f, 0.12f);
    glRectf(0, 0, (float)box[0], 3 * size + line);
    glColor3f(0.7f, 0.75f, 0.8f);
    text_draw(size, size + line, size, "1-4 ordering   O outlines   C orbit/fly   R reset");
    text_draw(size, size, size, "drag, IJKL turn   WASD QE move   Z X near plane");
}

static void draw(const demo_view *view)
{
    const int split = (view->width * 3 + 4) / 5, panel_height = view->height * 2 / 5;
    turn(0.3 * view->drag_x / view->scale, 0.3 * view->drag_y / view->scale);
    advance(0.5 * view->scroll);
    fixpipe_camera eye = chosen.camera;
    fixpipe_camera_move(&eye, -eye.radius, 0, 0);

    glEnable(GL_SCISSOR_TEST);
    glLineWidth(1.2f * view->scale);
    const fixpipe_view seen =
        open_pane((int[]){0, 0, split, view->height}, &chosen.camera, chosen.near_plane, FAR_PLANE, 0.11f);
    const size_t pieces = world_draw(chosen.order, chosen.outlined);
    draw_from_outside((int[]){split, panel_height, view->width - split, view->height - panel_height}, &seen,
                      eye.pivot, view);

    char state[80];
    snprintf(state, sizeof state, "%s: %zu pieces, %s camera", ordering_names[chosen.order], pieces,
             chosen.camera.radius > 0 ? "orbit" : "fly");
    write_panel(view, (int[]){split, 0, view->width - split, panel_height}, &seen, state);
    demo_status("%s at (%.2f, %.2f, %.2f)", state, eye.pivot[0], eye.pivot[1], eye.pivot[2]);
}

int main(int argc, char **argv)
{
    static const demo explorer = {.name = "explorer",
                                  .summary =
                                      "Cameras, the frustum, the matrices, and four ways to hide surfaces.",
                                  .start = start,
                                  .draw = draw,
                                  .press = on_press,
                                  .hold = on_hold};
    return demo_run(&explorer, argc, argv);
}
