#include "unit/gl/fixture.h"

#include "gl/context/context.h"

GLfloat feedback[FEEDBACK_SIZE];

int open_context(void **state)
{
    *state = fixpipe_create_context(NULL);
    if (!*state || !fixpipe_make_current(*state))
        return -1;
    glViewport(0, 0, 800, 600);
    return 0;
}

int open_gl21_context(void **state)
{
    if (open_context(state) != 0)
        return -1;
    fixpipe_current_context()->state.features.is_gl21 = true;
    return 0;
}

int close_context(void **state)
{
    GLenum error = glGetError();
    fixpipe_destroy_context(*state);
    if (error == GL_NO_ERROR)
        return 0;
    print_error("error 0x%04X was left behind\n", error);
    return -1;
}

double get_element(GLenum name, int index)
{
    double values[16] = {0};
    glGetDoublev(name, values);
    return values[index];
}

void start_feedback(GLenum type)
{
    glFeedbackBuffer(FEEDBACK_SIZE, type, feedback);
    glRenderMode(GL_FEEDBACK);
}

void draw_point(double x, double y, double z)
{
    glBegin(GL_POINTS);
    glVertex3d(x, y, z);
    glEnd();
}

void draw_triangle(void)
{
    glBegin(GL_TRIANGLES);
    glVertex2f(0, 0);
    glVertex2f(0.5f, 0);
    glVertex2f(0, 0.5f);
    glEnd();
}

void set_wiki_camera(void)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.1, 0.1, -0.1, 1, 1, 1000);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(1, 2, 3);
}
