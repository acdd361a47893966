/* Whole programs of a few frames. test_run.py judges what `fixpipe run` says of them. */
#include "dropin/glx_common.h"

#include <stdlib.h>

static void release_at_exit(void)
{
    glXMakeContextCurrent(x_display, None, None, NULL);
}

int flush_twice_a_frame(void)
{
    start_on_visual((int[]){GLX_RGBA, None});
    for (int frame = 0; frame < 3; frame++) {
        fill(RED);
        glFlush();
        glFinish();
    }
    return 0;
}

int draw_and_exit(void)
{
    const Window window = start_on_visual((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    atexit(release_at_exit);
    glEnable(0x1234);
    for (int frame = 0; frame < 3; frame++) {
        fill(RED);
        glXSwapBuffers(x_display, window);
    }
    glEnable(GL_FOG);
    fill(GREEN);
    return 0;
}
