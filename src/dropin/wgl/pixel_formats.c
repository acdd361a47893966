/* Pixel formats, which gdi32 also asks for here. fixpipe keeps the accumulation buffer itself, so each format
 * that it draws to has one, whatever the driver offers. None has auxiliary buffers. */
#include "dropin/wgl/wgl.h"

enum { MOST_WORDS = 256 };

static bool is_drivers(const PIXELFORMATDESCRIPTOR *format)
{
    const bool is_software =
        (format->dwFlags & (PFD_GENERIC_FORMAT | PFD_GENERIC_ACCELERATED)) == PFD_GENERIC_FORMAT;
    return format->iPixelType == PFD_TYPE_RGBA && !is_software;
}

static bool is_drivers_number(HDC dc, int number)
{
    PIXELFORMATDESCRIPTOR format;
    return number > 0 && FP_SYSTEM(wglDescribePixelFormat, dc, number, sizeof format, &format) &&
           is_drivers(&format);
}

bool fp_has_driver_format(HDC dc)
{
    return GetObjectType(dc) != OBJ_MEMDC && is_drivers_number(dc, FP_SYSTEM(wglGetPixelFormat, dc));
}

static void set_accumulation(PIXELFORMATDESCRIPTOR *format, BYTE bits)
{
    format->cAccumRedBits = format->cAccumGreenBits = format->cAccumBlueBits = format->cAccumAlphaBits = bits;
    format->cAccumBits = 4 * bits;
    format->cAuxBuffers = 0;
}

int WINAPI fp_export_wglChoosePixelFormat(HDC dc, const PIXELFORMATDESCRIPTOR *wanted)
{
    if (!wanted)
        return fp_fail_with(ERROR_INVALID_PARAMETER);
    /* For an accumulation buffer, the system might prefer its software to the driver. */
    PIXELFORMATDESCRIPTOR plain = *wanted;
    set_accumulation(&plain, 0);
    const int number = fp_is_in_system() ? 0 : FP_SYSTEM(wglChoosePixelFormat, dc, &plain);
    return is_drivers_number(dc, number) ? number : FP_SYSTEM(wglChoosePixelFormat, dc, wanted);
}

int WINAPI fp_export_wglDescribePixelFormat(HDC dc, int number, UINT size, PIXELFORMATDESCRIPTOR *format)
{
    const int count = FP_SYSTEM(wglDescribePixelFormat, dc, number, size, format);
    if (count && format && size >= sizeof *format && !fp_is_in_system() && is_drivers(format))
        set_accumulation(format, FP_ACCUM_BITS);
    return count;
}

/* -1 for an attribute that is the driver's to say. */
static int own_value(int name)
{
    if (name == WGL_ACCUM_BITS_ARB)
        return 4 * FP_ACCUM_BITS;
    if (name >= WGL_ACCUM_RED_BITS_ARB && name <= WGL_ACCUM_ALPHA_BITS_ARB)
        return FP_ACCUM_BITS;
    return name == WGL_AUX_BUFFERS_ARB ? 0 : -1;
}

BOOL WINAPI fp_wglChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats, UINT most,
                                       int *formats, UINT *count)
{
    int copy[MOST_WORDS], *end = copy;
    const int *rest = integers;
    for (; rest && rest[0] && end + 2 < copy + MOST_WORDS; rest += 2) {
        *end++ = rest[0];
        *end++ = rest[1] > 0 && rest[1] <= own_value(rest[0]) ? 0 : rest[1];
    }
    *end = 0;
    return FP_CALL(fp_wgl_driver.wglChoosePixelFormatARB, dc, rest && !rest[0] ? copy : integers, floats,
                   most, formats, count);
}

BOOL WINAPI fp_wglGetPixelFormatAttribivARB(HDC dc, int format, int plane, UINT count, const int *names,
                                            int *values)
{
    const BOOL is_known =
        FP_CALL(fp_wgl_driver.wglGetPixelFormatAttribivARB, dc, format, plane, count, names, values);
    for (UINT i = 0; is_known && plane == 0 && i < count; i++)
        if (own_value(names[i]) >= 0 && is_drivers_number(dc, format))
            values[i] = own_value(names[i]);
    return is_known;
}

BOOL WINAPI fp_wglGetPixelFormatAttribfvARB(HDC dc, int format, int plane, UINT count, const int *names,
                                            FLOAT *values)
{
    const BOOL is_known =
        FP_CALL(fp_wgl_driver.wglGetPixelFormatAttribfvARB, dc, format, plane, count, names, values);
    for (UINT i = 0; is_known && plane == 0 && i < count; i++)
        if (own_value(names[i]) >= 0 && is_drivers_number(dc, format))
            values[i] = (FLOAT)own_value(names[i]);
    return is_known;
}
