/* The two classic ways to find what is under the mouse. GL_SELECT names the piece, which lights up;
 * the depth buffer and gluUnProject give the point, where a pin stands. */
#include "common/frame.h"
#include "common/stage.h"

#include <GL/glu.h>
#include <math.h>

enum { ROWS = 5, PIECES = ROWS * ROWS, NOTHING = -1 };
#define SPACING 1.5f

static GLUquadric *quadric;
static bool raised[PIECES];
static int hovered = NOTHING;

static bool start(const demo_view *view)
{
    (void)view;
    quadric = gluNewQuadric();
    return quadric && stage_start();
}

static void draw_shape(int kind)
{
    if (kind == 0) {
        glTranslatef(0, 0.5f, 0);
        gluSphere(quadric, 0.5, 40, 20);
    } else if (kind == 1) {
        stage_draw_box(0.75f, 0.75f, 0.75f);
    } else {
        glRotatef(-90, 1, 0, 0);
        gluCylinder(quadric, 0.48, 0, 1.1, 40, 8);
        glRotatef(180, 1, 0, 0);
        gluDisk(quadric, 0, 0.48, 40, 1);
    }
}

static void draw_pieces(void)
{
    glPushAttrib(GL_LIGHTING_BIT);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.6f, 0.6f, 0.6f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
    for (int piece = 0; piece < PIECES; piece++) {
        const int column = piece % ROWS - ROWS / 2, row = piece / ROWS - ROWS / 2;
        const float glow = piece == hovered ? 0.6f : 0;
        glLoadName(piece);
        glMaterialfv(GL_FRONT, GL_EMISSION, (const GLfloat[]){glow, 0.75f * glow, 0, 1});
        glColor3f(0.5f + 0.2f * column, 0.42f + 0.08f * row, 0.55f - 0.17f * column);
        glPushMatrix();
        glTranslatef(SPACING * column, raised[piece] ? 0.8f : 0, SPACING * row);
        draw_shape(piece % 3);
        glPopMatrix();
    }
    glPopAttrib();
}

/* Draws the pieces through a lens of one pixel, and takes the nearest hit. */
static int pick_by_selection(const demo_view *view, GLint viewport[4])
{
    struct {
        GLuint name_count, nearest, farthest, name;
    } hits[PIECES];
    glSelectBuffer(4 * PIECES, &hits->name_count);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glPushMatrix();
    glLoadIdentity();
    gluPickMatrix(view->cursor_x, view->cursor_y, 1, 1, viewport);
    stage_lens(view->width, view->height);
    glMatrixMode(GL_MODELVIEW);
    draw_pieces();
    glMatrixMode(GL_PROJECTION);
    glPopMatrix();
    glMatrixMode(GL_MODELVIEW);

    const int count = glRenderMode(GL_RENDER);
    int best = 0;
    for (int i = 1; i < count; i++)
        best = hits[i].nearest < hits[best].nearest ? i : best;
    return count > 0 ? (int)hits[best].name : NOTHING;
}

/* Reads one pixel of the finished frame's depth, and takes it back into the world. */
static bool pick_by_depth(const demo_view *view, const GLint viewport[4], GLdouble point[3])
{
    const double x = floor(view->cursor_x), y = floor(view->cursor_y);
    if (x < 0 || y < 0 || x >= view->width || y >= view->height)
        return false;
    GLfloat depth = 1;
    GLdouble modelview[16], projection[16];
    glReadPixels((GLint)x, (GLint)y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    return gluUnProject(x + 0.5, y + 0.5, depth, modelview, projection, viewport, point, point + 1,
                        point + 2);
}

static void draw_pin(const GLdouble point[3], float scale)
{
    glPushAttrib(GL_ENABLE_BIT);
    glPushMatrix();
    glTranslated(point[0], point[1] + 0.9, point[2]);
    glColor3f(1, 0.08f, 0.1f);
    gluSphere(quadric, 0.11, 20, 10);
    glDisable(GL_LIGHTING);
    glLineWidth(3 * scale);
    glColor3f(1, 1, 1);
    glBegin(GL_LINES);
    glVertex3f(0, 0, 0);
    glVertex3f(0, -0.9f, 0);
    glEnd();
    glPopMatrix();
    glPopAttrib();
}

static void draw(const demo_view *view)
{
    GLint viewport[4];
    GLdouble point[3];
    glGetIntegerv(GL_VIEWPORT, viewport);
    stage_camera(view->width, view->height, 18 + 4 * view->seconds, 9.5, 5, 0.5);

    hovered = pick_by_selection(view, viewport);
    if (view->clicked && hovered != NOTHING)
        raised[hovered] = !raised[hovered];
    stage_draw(draw_pieces);
    if (!pick_by_depth(view, viewport, point))
        return;
    draw_pin(point, view->scale);
    if (hovered == NOTHING)
        demo_status("no piece at (%.2f, %.2f, %.2f)", point[0], point[1], point[2]);
    else
        demo_status("piece %d at (%.2f, %.2f, %.2f)", hovered, point[0], point[1], point[2]);
}

int main(int argc, char **argv)
{
    static const demo picking = {
        .name = "picking",
        .summary = "Picking by GL_SELECT, and by depth and gluUnProject. A click lifts a piece.",
        .start = start,
        .draw = draw};
    return demo_run(&picking, argc, argv);
}
