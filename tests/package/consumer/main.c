/* Legacy code in C89 that is also C++: the OpenGL wiki's example, with no set-up call. */
#include <GL/gl.h>
#include <GL/glu.h>

#include <GL/fixpipe.h>
#include <stdio.h>

int main(void)
{
    GLdouble modelview[16], projection[16], x, y, z;
    GLint viewport[4];
    GLfloat feedback[4];

    glViewport(0, 0, 800, 600);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.1, 0.1, -0.1, 1, 1, 1000);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(1, 2, 3);

    glGetDoublev(GL_MODELVIEW_MATRIX, modelview);
    glGetDoublev(GL_PROJECTION_MATRIX, projection);
    glGetIntegerv(GL_VIEWPORT, viewport);
    if (!gluProject(1.5, 1.6, -99.6, modelview, projection, viewport, &x, &y, &z))
        return 1;

    glFeedbackBuffer(4, GL_3D, feedback);
    glRenderMode(GL_FEEDBACK);
    glBegin(GL_POINTS);
    glVertex3f(1.5f, 1.6f, -99.6f);
    glEnd();
    if (glRenderMode(GL_RENDER) != 4 || glGetError() != GL_NO_ERROR)
        return 1;

    printf("fixpipe %s: gluProject %.2f %.2f %.4f, feedback %.2f %.2f %.4f\n", fixpipe_version(), x, y, z,
           feedback[1], feedback[2], feedback[3]);
    return 0;
}
