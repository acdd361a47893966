/* A program that knows nothing of fixpipe. */
#ifdef WITH_GLEW
#include <GL/glew.h>
#else
#define GL_GLEXT_PROTOTYPES
#endif
#include <GL/glut.h>
#include <GL/glx.h>
#ifndef WITH_GLEW
#include <GL/glext.h>
#endif
#include <stdio.h>

int main(int argc, char **argv)
{
    static const char *source = "void main() { gl_FragColor = gl_Color.bgra; }";
    GLubyte pixel[4] = {0};
    glutInit(&argc, argv);
    glutCreateWindow("ported");
#ifdef WITH_GLEW
    if (glewInit() != GLEW_OK || !GLEW_VERSION_2_1)
        return 1;
#endif
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    const GLuint program = glCreateProgram();
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    gluOrtho2D(0, 10, 0, 10);
    glColor3ub(3, 2, 1);
    glRectf(0, 0, 1, 1);
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%.11s, pixel %d %d %d\n", glGetString(GL_VERSION), pixel[0], pixel[1], pixel[2]);
    return !glXGetCurrentContext();
}
