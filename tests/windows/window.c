#include "window.h"

HDC open_window(int top, int width, int height, DWORD flags)
{
    /* Side by side, so that none covers another. */
    static int opened;
    RegisterClassA(&(WNDCLASSA){.style = CS_OWNDC, .lpfnWndProc = DefWindowProcA, .lpszClassName = "test"});
    HWND window = CreateWindowExA(0, "test", "test", WS_POPUP | WS_VISIBLE, opened++ % 3 * 260, top, width,
                                  height, NULL, NULL, NULL, NULL);
    const PIXELFORMATDESCRIPTOR wanted = {.nSize = sizeof wanted,
                                          .nVersion = 1,
                                          .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | flags,
                                          .cColorBits = 32,
                                          .cAlphaBits = 8,
                                          .cDepthBits = 24,
                                          .cStencilBits = 8};
    HDC dc = GetDC(window);
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageA(&message);
    return window && SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) ? dc : NULL;
}

void close_window(HDC dc)
{
    DestroyWindow(WindowFromDC(dc));
}

HGLRC create_core_context(HDC dc)
{
    enum { MAJOR_VERSION = 0x2091, MINOR_VERSION, FLAGS = 0x2094, FORWARD_COMPATIBLE = 2 };
    static HGLRC(WINAPI * create)(HDC, HGLRC, const int *);
    if (!create) {
        HGLRC first = wglCreateContext(dc);
        wglMakeCurrent(dc, first);
        create = (__typeof__(create))(void (*)(void))wglGetProcAddress("wglCreateContextAttribsARB");
        wglDeleteContext(first);
    }
    wglMakeCurrent(NULL, NULL);
    const int attributes[] = {MAJOR_VERSION, 3, MINOR_VERSION, 3, FLAGS, FORWARD_COMPATIBLE, 0};
    return create ? create(dc, NULL, attributes) : NULL;
}
