/* Windows and contexts for the tests, through whichever opengl32.dll the program is linked with. */
#ifndef FP_WINDOWS_WINDOW_H
#define FP_WINDOWS_WINDOW_H

#include <windows.h>

/* A visible window, in RGBA8 with 24 depth and 8 stencil bits. `flags` may hold PFD_DOUBLEBUFFER. */
HDC open_window(int top, int width, int height, DWORD flags);
void close_window(HDC dc);

/* A 3.3 core context, or NULL. It leaves none current. */
HGLRC create_core_context(HDC dc);

#endif
