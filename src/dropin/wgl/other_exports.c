/* The exports that only pass a call on to the system, and what Windows adds to GLU. */
#include "dropin/wgl/wgl.h"

#include <GL/glu.h>

#define PASS(type, name, parameters, ...)    \
    type WINAPI fp_export_##name parameters  \
    {                                        \
        return FP_SYSTEM(name, __VA_ARGS__); \
    }

/* clang-format off */
PASS(BOOL, wglDescribeLayerPlane, (HDC dc, int format, int plane, UINT size, LAYERPLANEDESCRIPTOR *to),
     dc, format, plane, size, to)
PASS(HGLRC, wglGetCurrentContext, (void), )
PASS(HDC, wglGetCurrentDC, (void), )
PASS(PROC, wglGetDefaultProcAddress, (const char *name), name)
PASS(int, wglGetLayerPaletteEntries, (HDC dc, int plane, int first, int count, COLORREF *colors),
     dc, plane, first, count, colors)
PASS(int, wglGetPixelFormat, (HDC dc), dc)
PASS(BOOL, wglRealizeLayerPalette, (HDC dc, int plane, BOOL realizes), dc, plane, realizes)
PASS(int, wglSetLayerPaletteEntries, (HDC dc, int plane, int first, int count, const COLORREF *colors),
     dc, plane, first, count, colors)
/* clang-format on */

/* It sends messages to the window, whose procedure may call GL. So this does not count as inside the system.
 */
BOOL WINAPI fp_export_wglSetPixelFormat(HDC dc, int number, const PIXELFORMATDESCRIPTOR *format)
{
    const fp_opengl32 *system = fp_system();
    return system->wglSetPixelFormat ? system->wglSetPixelFormat(dc, number, format)
                                     : fp_fail_with(ERROR_PROC_NOT_FOUND);
}

#define WORDS_1(type) type a
#define WORDS_2(type) type a, type b
#define WORDS_3(type) type a, type b, type c
#define WORDS_4(type) type a, type b, type c, type d
#define PASS_WORDS(name, count)                                                             \
    BOOL WINAPI fp_export_##name(WORDS_##count(uintptr_t));                                 \
    BOOL WINAPI fp_export_##name(WORDS_##count(uintptr_t))                                  \
    {                                                                                       \
        return FP_CALL((__typeof__(fp_export_##name) *)fp_system()->name, WORDS_##count()); \
    }
FP_EACH_UNDECLARED_FUNCTION(PASS_WORDS)

const wchar_t *WINAPI fp_export_gluErrorUnicodeStringEXT(GLenum error);
const wchar_t *WINAPI fp_export_gluErrorUnicodeStringEXT(GLenum error)
{
    /* Each of GLU's strings gets a copy that lasts. */
    static struct {
        const GLubyte *narrow;
        wchar_t wide[96];
    } copies[96];
    const GLubyte *string = gluErrorString(error);
    size_t i = 0;
    fp_lock_records();
    while (i + 1 < FP_COUNT_OF(copies) && copies[i].narrow && copies[i].narrow != string)
        i++;
    if (string && copies[i].narrow != string) {
        copies[i].narrow = string;
        MultiByteToWideChar(CP_UTF8, 0, (const char *)string, -1, copies[i].wide,
                            FP_COUNT_OF(copies[i].wide) - 1);
    }
    fp_unlock_records();
    return string ? copies[i].wide : NULL;
}
