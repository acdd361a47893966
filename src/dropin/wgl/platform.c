/* What the common core needs from Windows. */
#include "dropin/platform.h"

#include "dropin/figure.h"
#include "dropin/wgl/wgl.h"

/* Windows has no fork. */
void fp_watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    (void)before, (void)in_parent, (void)in_child;
}

/* A program's exit handlers run before any DLL's, so they find the driver whole. */
void fp_watch_ending(void (*function)(void *unused))
{
    (void)function;
}

/* Only `fixpipe run` asks for figures. */
void fp_follow_figure(void)
{
}

void fp_end_figure_frame(void)
{
}

static bool copy_window(HWND window, HBITMAP to, int width, int height)
{
    HDC from = GetDC(window), memory = CreateCompatibleDC(NULL);
    const bool is_copied = from && memory && SelectObject(memory, to) &&
                           BitBlt(memory, 0, 0, width, height, from, 0, 0, SRCCOPY);
    GdiFlush();
    DeleteDC(memory);
    ReleaseDC(window, from);
    return is_copied;
}

bool fp_read_native_window(void *display, uintptr_t window, const fp_image *to)
{
    (void)display;
    if (to->type != GL_UNSIGNED_BYTE || !IsWindowVisible((HWND)window))
        return false;
    const BITMAPINFO shape = {.bmiHeader = {sizeof shape.bmiHeader, to->width, to->height, 1, 32}};
    void *bits = NULL;
    HBITMAP bitmap = CreateDIBSection(NULL, &shape, DIB_RGB_COLORS, &bits, NULL, 0);
    const bool is_read = bitmap && copy_window((HWND)window, bitmap, to->width, to->height);
    for (size_t i = 0; is_read && i < fp_image_size(to) / 4; i++) {
        const RGBQUAD *pixel = (const RGBQUAD *)bits + i;
        memcpy((GLubyte *)to->pixels + 4 * i,
               (GLubyte[]){pixel->rgbRed, pixel->rgbGreen, pixel->rgbBlue, 255}, 4);
    }
    DeleteObject(bitmap);
    return is_read;
}
