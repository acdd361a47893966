/* Compiled against Emscripten's own headers, so it calls GL and GLU by their plain names. */
#include "web/export.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/glu.h>
#include <stddef.h>

#if defined(FIXPIPE_GL_H) && !defined(__clang_analyzer__)
#error "this is meant to see no header of fixpipe's"
#endif

EXPORT(void draw_foreign(void))
{
    static const GLfloat corners[] = {10, 10, 30, 10, 30, 30, 10, 30};
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    gluOrtho2D(10, 30, 10, 30);
    glColor3d(1, 0, 1);
    glDrawArraysEXT(GL_QUADS, 0, 4);
}
