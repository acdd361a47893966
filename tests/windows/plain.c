/* plain double|single|outlines FILE: a Win32 program for OpenGL 1.1 that knows nothing of fixpipe. It prints
 * its renderer, and saves what its window shows on the screen, as rows of BGRX. */
#include "window.h"

#include <GL/gl.h>
#include <GL/glu.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 256, SYSTEM_LISTS = 1000, ITALIC_LISTS = 2000, SOLID_LISTS = 3000 };

static void require(BOOL holds, const char *what)
{
    if (holds)
        return;
    (void)fprintf(stderr, "%s failed with error %lu\n", what, GetLastError());
    exit(EXIT_FAILURE);
}

static void select_font(HDC dc, int height, BOOL is_italic)
{
    SelectObject(dc, CreateFontA(-height, 0, 0, 0, FW_NORMAL, is_italic, 0, 0, DEFAULT_CHARSET, OUT_TT_PRECIS,
                                 0, 0, 0, "DejaVu Sans"));
}

static void draw_solids(void)
{
    static const GLubyte texels[] = {255, 40, 40, 255, 255, 255, 0, 0, 255, 255, 255, 40, 40, 255, 0, 0};
    glMatrixMode(GL_PROJECTION);
    gluPerspective(50, 1, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0, 1, 5, 0, 0, 0, 0, 1, 0);
    glPushAttrib(GL_ENABLE_BIT);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, 3, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const GLfloat s = i == 1 || i == 2, t = i > 1;
        glTexCoord2f(2 * s, 2 * t);
        glVertex3f(4 * s - 2, -0.7f, 2 - 4 * t);
    }
    glEnd();
    glDisable(GL_TEXTURE_2D);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    GLUquadric *quadric = gluNewQuadric();
    gluCylinder(quadric, 1, 0.5, 1, 16, 1);
    gluDeleteQuadric(quadric);
    glPopAttrib();
}

static void draw_text(HDC dc)
{
    SelectObject(dc, GetStockObject(SYSTEM_FONT));
    /* No space: Mesa 22 cannot put an empty bitmap into a list. */
    require(wglUseFontBitmapsA(dc, '!', 94, SYSTEM_LISTS + '!'), "wglUseFontBitmapsA");
    select_font(dc, 24, TRUE);
    require(wglUseFontBitmapsW(dc, 0x410, 64, ITALIC_LISTS), "wglUseFontBitmapsW");
    glColor3f(1, 1, 0);
    glRasterPos2f(-2, 1.6f);
    glListBase(SYSTEM_LISTS);
    glCallLists(20, GL_UNSIGNED_BYTE, "Jumpy-quartz,(12)@_g");
    glColor3f(0, 1, 1);
    glRasterPos2f(-2, 1.1f);
    glListBase(ITALIC_LISTS);
    glCallLists(6, GL_UNSIGNED_BYTE, (GLubyte[]){4, 6, 20, 41, 52, 57});
}

static void draw_outlines(HDC dc)
{
    GLYPHMETRICSFLOAT metrics[96];
    select_font(dc, 12, FALSE);
    require(wglUseFontOutlinesA(dc, 32, 96, SOLID_LISTS + 32, 0, 0.2f, WGL_FONT_POLYGONS, metrics),
            "wglUseFontOutlinesA");
    const GLYPHMETRICSFLOAT *g = &metrics['g' - 32];
    printf("%f %f %f %f %f\n", g->gmfBlackBoxX, g->gmfBlackBoxY, g->gmfptGlyphOrigin.x, g->gmfptGlyphOrigin.y,
           g->gmfCellIncX);
    glOrtho(-0.1, 2.9, -1, 2, -1, 1);
    glListBase(SOLID_LISTS);
    glCallLists(4, GL_UNSIGNED_BYTE, "B g8");
}

static void save_screen(HDC dc, const char *path)
{
    const BITMAPINFO shape = {.bmiHeader = {sizeof shape.bmiHeader, SIDE, SIDE, 1, 32}};
    void *bits = NULL;
    HDC memory = CreateCompatibleDC(NULL);
    SelectObject(memory, CreateDIBSection(NULL, &shape, DIB_RGB_COLORS, &bits, NULL, 0));
    require(BitBlt(memory, 0, 0, SIDE, SIDE, dc, 0, 0, SRCCOPY), "BitBlt");
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bits, (size_t)4 * SIDE, SIDE, file) == SIDE && fclose(file) == 0, path);
}

int main(int argc, char **argv)
{
    require(argc == 3, "reading the arguments");
    const BOOL is_double = strcmp(argv[1], "single") != 0;
    HDC dc = open_window(0, SIDE, SIDE, is_double ? PFD_DOUBLEBUFFER : 0);
    HGLRC context = wglCreateContext(dc);
    require(context && wglMakeCurrent(dc, context), "making a context");
    printf("%s\n", (const char *)glGetString(GL_RENDERER));
    glClearColor(0.1f, 0.2f, 0.3f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    if (strcmp(argv[1], "outlines") == 0) {
        draw_outlines(dc);
    } else {
        draw_solids();
        draw_text(dc);
    }
    if (is_double)
        require(SwapBuffers(dc), "SwapBuffers");
    else
        glFinish();
    save_screen(GetDC(NULL), argv[2]);
    require(glGetError() == GL_NO_ERROR, "drawing");
    require(wglDeleteContext(context), "wglDeleteContext");
    return EXIT_SUCCESS;
}
