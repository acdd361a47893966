/* Preloaded into a program on plain Mesa: writes its first frame to standard output as a PPM file, and ends
 * it. */
#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void glXSwapBuffers(void *display, unsigned long window);

void glXSwapBuffers(void *display, unsigned long window)
{
    (void)display;
    (void)window;
    GLint box[4];
    glGetIntegerv(GL_VIEWPORT, box);
    GLubyte *row = calloc((size_t)box[2], 3);
    printf("P6 %d %d 255\n", box[2], box[3]);
    for (int y = box[3] - 1; row && y >= 0; y--) {
        glReadPixels(0, y, box[2], 1, GL_RGB, GL_UNSIGNED_BYTE, row);
        fwrite(row, 3, (size_t)box[2], stdout);
    }
    _exit(!row || fflush(stdout) != 0);
}
