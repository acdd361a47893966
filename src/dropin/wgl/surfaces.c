/* Windows and pbuffers, and swapping them. A window has many device contexts, so it goes by its own handle.
 */
#include "dropin/wgl/wgl.h"

static FP_THREAD_LOCAL struct {
    HDC draw, read;
} current;

static uintptr_t drawable_of(HDC dc)
{
    HWND window = dc ? WindowFromDC(dc) : NULL;
    return window ? (uintptr_t)window : (uintptr_t)dc;
}

/* Of a drawable that is current. */
static HDC dc_of(uintptr_t drawable)
{
    HDC read = FP_PER_THREAD(current).read;
    return drawable == drawable_of(read) ? read : FP_PER_THREAD(current).draw;
}

static fp_surface_kind kind_of(void *display, uintptr_t drawable, void *config)
{
    (void)display, (void)config;
    HDC dc = dc_of(drawable);
    PIXELFORMATDESCRIPTOR format = {0};
    const int number = FP_SYSTEM(wglGetPixelFormat, dc);
    FP_SYSTEM(wglDescribePixelFormat, dc, number, sizeof format, &format);
    return format.dwFlags & PFD_DOUBLEBUFFER ? FP_SWAPPED_SURFACE : FP_FRONT_SURFACE;
}

static bool measure(void *display, uintptr_t drawable, int size[2])
{
    fp_drawable_origin origin = {0};
    fp_recall_drawable(display, drawable, &origin);
    if (origin.config)
        return FP_CALL(fp_wgl_driver.wglQueryPbufferARB, origin.config, WGL_PBUFFER_WIDTH_ARB, &size[0]) &&
               FP_CALL(fp_wgl_driver.wglQueryPbufferARB, origin.config, WGL_PBUFFER_HEIGHT_ARB, &size[1]);
    RECT box;
    if (!GetClientRect((HWND)drawable, &box))
        return false;
    size[0] = box.right;
    size[1] = box.bottom;
    return true;
}

static void swap(void *display, uintptr_t drawable)
{
    (void)display;
    FP_SYSTEM(wglSwapBuffers, dc_of(drawable));
}

static void bind(HDC draw, HDC read, HGLRC context)
{
    if (draw == read)
        FP_SYSTEM(wglMakeCurrent, draw, context);
    else
        FP_CALL(fp_wgl_driver.wglMakeContextCurrentARB, draw, read, context);
}

static void make_current(const fp_binding *binding)
{
    bind(dc_of(binding->draw), dc_of(binding->read), binding->context);
}

fp_binding fp_wgl_binding(HDC draw, HDC read, HGLRC context)
{
    static const fp_drawable_system system = {.kind_of = kind_of,
                                              .measure = measure,
                                              .swap = swap,
                                              .make_current = make_current,
                                              .takes_native_windows = true};
    return context ? (fp_binding){&system, FP_WGL_DISPLAY, context, drawable_of(draw), drawable_of(read)}
                   : (fp_binding){0};
}

void fp_note_current_dcs(HDC draw, HDC read)
{
    FP_PER_THREAD(current).draw = draw;
    FP_PER_THREAD(current).read = read;
}

void fp_rebind_dcs(HGLRC context)
{
    if (context)
        bind(FP_PER_THREAD(current).draw, FP_PER_THREAD(current).read, context);
    else
        bind(NULL, NULL, NULL);
}

HDC WINAPI fp_wglGetPbufferDCARB(HPBUFFERARB pbuffer)
{
    HDC dc = FP_CALL(fp_wgl_driver.wglGetPbufferDCARB, pbuffer);
    if (dc)
        fp_note_drawable(FP_WGL_DISPLAY, drawable_of(dc), &(fp_drawable_origin){.config = pbuffer});
    return dc;
}

int WINAPI fp_wglReleasePbufferDCARB(HPBUFFERARB pbuffer, HDC dc)
{
    if (dc)
        fp_forget_drawable(FP_WGL_DISPLAY, drawable_of(dc));
    return FP_CALL(fp_wgl_driver.wglReleasePbufferDCARB, pbuffer, dc);
}

static void prepare_swap(HDC dc, UINT planes)
{
    if ((planes & WGL_SWAP_MAIN_PLANE) && !fp_is_in_system())
        fp_prepare_swap(FP_WGL_DISPLAY, drawable_of(dc));
}

/* gdi32's SwapBuffers calls this. */
BOOL WINAPI fp_export_wglSwapBuffers(HDC dc)
{
    prepare_swap(dc, WGL_SWAP_MAIN_PLANE);
    return FP_SYSTEM(wglSwapBuffers, dc);
}

BOOL WINAPI fp_export_wglSwapLayerBuffers(HDC dc, UINT planes)
{
    prepare_swap(dc, planes);
    return FP_SYSTEM(wglSwapLayerBuffers, dc, planes);
}

DWORD WINAPI fp_export_wglSwapMultipleBuffers(UINT count, const WGLSWAP *swaps)
{
    if (count > WGL_SWAPMULTIPLE_MAX || (count && !swaps))
        return fp_fail_with(ERROR_INVALID_PARAMETER);
    for (UINT i = 0; i < count; i++)
        prepare_swap(swaps[i].hdc, WGL_SWAP_MAIN_PLANE);
    if (fp_system()->wglSwapMultipleBuffers)
        return FP_SYSTEM(wglSwapMultipleBuffers, count, swaps);
    /* Wine has none. */
    DWORD swapped = 0;
    for (UINT i = 0; i < count; i++)
        swapped |= FP_SYSTEM(wglSwapBuffers, swaps[i].hdc) ? FP_BIT(i) : 0;
    return swapped;
}
