/* A plain legacy program, linked to the system's EGL and OpenGL, that times one workload. The scripts here
 * run it. */
#include "context.h"
#include "works.h"

#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>

static const work *chosen;

static void whole_frame(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    chosen->frame();
    glFinish();
}

static int save_result(const char *path)
{
    static GLubyte picture[WINDOW_SIZE * WINDOW_SIZE * 4];
    size_t size = 0;
    const void *result = work_result(&size);
    if (!result) {
        glReadPixels(0, 0, WINDOW_SIZE, WINDOW_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture);
        result = picture;
        size = sizeof picture;
    }
    FILE *file = fopen(path, "wb");
    if (!file)
        return 0;
    const size_t written = fwrite(result, 1, size, file);
    return fclose(file) == 0 && written == size;
}

int main(int argc, char **argv)
{
    size_t size = 0;
    if (argc != 5 || !open_context()) {
        fputs(argc != 5 ? "usage: legacy_bench WORK SCALE SECONDS RESULT_FILE\n" : "no OpenGL context\n",
              stderr);
        return 2;
    }
    chosen = start_work(argv[1], (int)strtol(argv[2], NULL, 10));
    if (!chosen) {
        fprintf(stderr, "there is no work called %s\n", argv[1]);
        return 2;
    }
    /* With a driver that draws nothing, what counts is the processor's time, in all threads. */
    const clockid_t clock = getenv("GALLIUM_NOOP") ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC;
    const double milliseconds =
        time_frames(work_result(&size) ? chosen->frame : whole_frame, strtod(argv[3], NULL), clock);
    if (!save_result(argv[4]) || glGetError() != GL_NO_ERROR) {
        fputs("a GL call failed, or the result cannot be saved\n", stderr);
        return 1;
    }
    printf("%f %s\n", milliseconds, glGetString(GL_RENDERER));
    return 0;
}
