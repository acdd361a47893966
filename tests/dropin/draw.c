/* Windows, drawing and reading for the tests. */
#include "dropin/client.h"
#include "dropin/legacy_strings.h"

#include <X11/Xutil.h>

Window open_window(VisualID visual)
{
    static int opened;
    int count = 0;
    XVisualInfo *info = XGetVisualInfo(x_display, VisualIDMask, &(XVisualInfo){.visualid = visual}, &count);
    assert_non_null(info);
    const Window root = DefaultRootWindow(x_display);
    XSetWindowAttributes attributes = {.colormap = XCreateColormap(x_display, root, info->visual, AllocNone)};
    const Window window =
        XCreateWindow(x_display, root, opened++ * SIDE, 0, SIDE, SIDE, 0, info->depth, InputOutput,
                      info->visual, CWColormap | CWBorderPixel | CWBackPixel, &attributes);
    XFree(info);
    XMapWindow(x_display, window);
    XSync(x_display, False);
    return window;
}

void fill(unsigned color)
{
    glColor3ub(color >> 16, color >> 8 & 255, color & 255);
    glRectf(-1, -1, 1, 1);
}

unsigned read_color(int x, int y)
{
    GLubyte pixel[4] = {1, 2, 3};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    return pixel[0] << 16 | pixel[1] << 8 | pixel[2];
}

unsigned shown_color(Window window)
{
    XImage *image = XGetImage(x_display, window, SIDE / 2, SIDE / 2, 1, 1, AllPlanes, ZPixmap);
    const unsigned color = XGetPixel(image, 0, 0) & 0xFFFFFF;
    XDestroyImage(image);
    return color;
}

GLint integer(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

void assert_viewport(int side)
{
    GLint box[4];
    glGetIntegerv(GL_VIEWPORT, box);
    assert_memory_equal(box, ((GLint[]){0, 0, side, side}), sizeof box);
}

void assert_legacy(void)
{
    assert_legacy_strings(glGetString(GL_VERSION), glGetString(GL_RENDERER));
}
