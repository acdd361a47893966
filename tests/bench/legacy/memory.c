/* A plain legacy program that loads textures, draws them all, and prints its memory. memory.py runs it. */
#include "context.h"

#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 1024, TEXTURE_MEBIBYTES = 4, FRAMES = 3 };

/* A line of /proc/self/status, in KiB. */
static long status(const char *name)
{
    char line[200];
    long value = 0;
    FILE *file = fopen("/proc/self/status", "r");
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, name, strlen(name)) == 0)
            value = strtol(line + strlen(name), NULL, 10);
    return file && fclose(file) == 0 ? value : 0;
}

static GLuint color_of(GLuint texture)
{
    return texture * 2654435761U;
}

static void load(GLuint texture)
{
    static GLuint texels[SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++)
        texels[i] = color_of(texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static int shows(GLuint texture)
{
    GLuint color = 0;
    glBindTexture(GL_TEXTURE_2D, texture);
    glRectf(-1, -1, -0.9F, -0.9F);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &color);
    return color == color_of(texture);
}

int main(int argc, char **argv)
{
    if (argc != 2 || !open_context()) {
        fputs(argc != 2 ? "usage: legacy_memory MEBIBYTES\n" : "no OpenGL context\n", stderr);
        return 2;
    }
    const GLuint count = (GLuint)strtol(argv[1], NULL, 10) / TEXTURE_MEBIBYTES;
    int is_right = 1;
    glEnable(GL_TEXTURE_2D);
    for (GLuint texture = 1; texture <= count; texture++)
        load(texture);
    for (int frame = 0; frame < FRAMES; frame++)
        for (GLuint texture = 1; texture <= count; texture++)
            is_right &= shows(texture);
    if (!is_right || glGetError() != GL_NO_ERROR) {
        fputs("a GL call failed, or a texture has the wrong colour\n", stderr);
        return 1;
    }
    printf("%ld %ld %s\n", status("VmHWM:"), status("VmRSS:"), glGetString(GL_RENDERER));
    return 0;
}
