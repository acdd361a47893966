/* A lit, textured, fogged scene in plain OpenGL 1.1. Nothing here or in common/stage.c knows of fixpipe. */
#include "common/frame.h"
#include "common/knot.h"
#include "common/stage.h"

#include <GL/glu.h>
#include <math.h>

static GLuint knot_list, orb_list;
static double seconds;

static bool start(const demo_view *view)
{
    (void)view;
    GLUquadric *quadric = stage_start() ? gluNewQuadric() : NULL;
    if (!quadric)
        return false;
    glNewList(orb_list = glGenLists(1), GL_COMPILE);
    gluSphere(quadric, 0.24, 32, 16);
    glEndList();
    gluDeleteQuadric(quadric);

    const knot_mesh *knot = knot_build();
    glInterleavedArrays(GL_N3F_V3F, 0, knot->vertices);
    glNewList(knot_list = glGenLists(1), GL_COMPILE);
    glDrawElements(GL_TRIANGLES, KNOT_INDICES, GL_UNSIGNED_SHORT, knot->indices);
    glEndList();
    demo_status("OpenGL 1.1 through %s", (const char *)glGetString(GL_RENDERER));
    return true;
}

static void draw_objects(void)
{
    static const GLfloat orbs[3][3] = {{0.85f, 0.1f, 0.16f}, {0.05f, 0.62f, 0.5f}, {0.16f, 0.34f, 0.95f}};
    stage_draw_colonnade();

    glPushAttrib(GL_LIGHTING_BIT);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){1, 0.92f, 0.7f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 36);
    glPushMatrix();
    glTranslatef(0, 2.55f, 0);
    glRotated(20 * seconds - 45, 0, 1, 0);
    glColor3f(0.9f, 0.6f, 0.13f);
    glCallList(knot_list);
    for (int i = 0; i < 3; i++) {
        const double angle = 0.6 * seconds + 2 * M_PI * i / 3;
        glPushMatrix();
        glTranslated(2.3 * cos(angle), 0.7 * sin(2 * angle), 2.3 * sin(angle));
        glColor3fv(orbs[i]);
        glCallList(orb_list);
        glPopMatrix();
    }
    glPopMatrix();
    glPopAttrib();
}

static void draw(const demo_view *view)
{
    seconds = view->seconds;
    stage_camera(view->width, view->height, 14 * sin(0.3 * seconds), 10.5, 2.3, 1.9);
    stage_draw(draw_objects);
}

int main(int argc, char **argv)
{
    static const demo temple = {.name = "temple",
                                .summary = "A lit, textured, fogged scene in plain OpenGL 1.1.",
                                .start = start,
                                .draw = draw};
    return demo_run(&temple, argc, argv);
}
