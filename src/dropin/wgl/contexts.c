/* Making, sharing, switching and deleting contexts. */
#include "dropin/wgl/wgl.h"

bool fp_check_context(void)
{
    return FP_SYSTEM(wglGetCurrentContext) || fp_fail_with(ERROR_INVALID_HANDLE);
}

/* Only a current context gives the function that makes a core one. */
static void meet_driver(HDC dc)
{
    if (fp_wgl_driver.wglCreateContextAttribsARB)
        return;
    HGLRC before = FP_SYSTEM(wglGetCurrentContext);
    HGLRC trial = FP_SYSTEM(wglCreateContext, dc);
    if (!trial)
        return;
    if (FP_SYSTEM(wglMakeCurrent, dc, trial))
        fp_load_wgl_extensions();
    fp_rebind_dcs(before);
    FP_SYSTEM(wglDeleteContext, trial);
}

static void *create_host(const fp_host_maker *maker, fp_host_kind kind, void *share)
{
    const bool is_core = kind == FP_HOST_CORE;
    const int attributes[] = {WGL_CONTEXT_MAJOR_VERSION_ARB,
                              3,
                              WGL_CONTEXT_MINOR_VERSION_ARB,
                              is_core ? 3 : 0,
                              WGL_CONTEXT_PROFILE_MASK_ARB,
                              is_core ? WGL_CONTEXT_CORE_PROFILE_BIT_ARB : WGL_CONTEXT_ES2_PROFILE_BIT_EXT,
                              0};
    meet_driver(maker->config);
    return FP_CALL(fp_wgl_driver.wglCreateContextAttribsARB, maker->config, share, attributes);
}

static void destroy_host(const fp_host_maker *maker, void *handle)
{
    (void)maker;
    FP_SYSTEM(wglDeleteContext, handle);
}

static HGLRC create_legacy(HDC dc, HGLRC share)
{
    const fp_host_maker maker = {FP_WGL_DISPLAY, dc, create_host, destroy_host, 0};
    HGLRC context = fp_create_legacy(&maker, share);
    if (!context)
        SetLastError(ERROR_NOT_SUPPORTED);
    return context;
}

static bool is_ours(HDC dc)
{
    return !fp_is_in_system() && fp_has_driver_format(dc);
}

HGLRC WINAPI fp_export_wglCreateContext(HDC dc)
{
    if (is_ours(dc))
        return create_legacy(dc, NULL);
    const bool is_callback = fp_is_in_system();
    HGLRC context = FP_SYSTEM(wglCreateContext, dc);
    if (context && !is_callback)
        fp_say("no driver draws this pixel format in RGBA, so the context is the system's own");
    return context;
}

HGLRC WINAPI fp_export_wglCreateLayerContext(HDC dc, int plane)
{
    return plane == 0 && is_ours(dc) ? create_legacy(dc, NULL) : FP_SYSTEM(wglCreateLayerContext, dc, plane);
}

/* False for a list that is the driver's to serve or to refuse. */
static bool read_request(const int *attributes, fp_context_request *request, bool *has_unknown)
{
    *request = (fp_context_request){.major = 1, .is_core = true};
    for (; attributes && attributes[0]; attributes += 2) {
        const int value = attributes[1];
        switch (attributes[0]) {
        case WGL_CONTEXT_MAJOR_VERSION_ARB: request->major = value; break;
        case WGL_CONTEXT_MINOR_VERSION_ARB: request->minor = value; break;
        case WGL_CONTEXT_FLAGS_ARB:
            request->is_forward_compatible = value & WGL_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
            *has_unknown |= (value & ~WGL_CONTEXT_DEBUG_BIT_ARB) != 0;
            break;
        case WGL_CONTEXT_PROFILE_MASK_ARB:
            request->is_core = value == WGL_CONTEXT_CORE_PROFILE_BIT_ARB;
            if (!request->is_core && value != WGL_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
                return false;
            break;
        case WGL_CONTEXT_LAYER_PLANE_ARB:
            if (value != 0)
                return false;
            break;
        default: *has_unknown = true;
        }
    }
    return true;
}

HGLRC WINAPI fp_wglCreateContextAttribsARB(HDC dc, HGLRC share, const int *attributes)
{
    fp_context_request request;
    bool has_unknown = false;
    if (!is_ours(dc) || !read_request(attributes, &request, &has_unknown) || !fp_wants_legacy(&request))
        return FP_CALL(fp_wgl_driver.wglCreateContextAttribsARB, dc, fp_real_share(share), attributes);
    if (has_unknown) {
        HGLRC trial = FP_CALL(fp_wgl_driver.wglCreateContextAttribsARB, dc, NULL, attributes);
        if (!trial)
            return NULL;
        FP_SYSTEM(wglDeleteContext, trial);
    }
    return create_legacy(dc, share);
}

static BOOL make_current(HDC draw, HDC read, HGLRC context)
{
    fp_binding binding = fp_wgl_binding(draw, read, context);
    fp_prepare_switch(&binding);
    const BOOL has_switched = draw == read
                                  ? FP_SYSTEM(wglMakeCurrent, draw, context)
                                  : FP_CALL(fp_wgl_driver.wglMakeContextCurrentARB, draw, read, context);
    const DWORD error = GetLastError();
    if (has_switched) {
        fp_note_current_dcs(draw, read);
        fp_finish_switch(&fp_wgl_vendor, &binding);
    } else if (FP_SYSTEM(wglGetCurrentContext)) {
        fp_cancel_switch();
    } else if (fp_system()->wglMakeCurrent) {
        /* On Windows, a failure also releases the context that was current. */
        binding = fp_wgl_binding(NULL, NULL, NULL);
        fp_finish_switch(&fp_wgl_vendor, &binding);
    }
    SetLastError(error);
    return has_switched;
}

BOOL WINAPI fp_export_wglMakeCurrent(HDC dc, HGLRC context)
{
    return fp_is_in_system() ? FP_SYSTEM(wglMakeCurrent, dc, context) : make_current(dc, dc, context);
}

BOOL WINAPI fp_wglMakeContextCurrentARB(HDC draw, HDC read, HGLRC context)
{
    return make_current(draw, read, context);
}

static bool is_current_elsewhere(const fixpipe_context *ctx)
{
    return ctx->is_current && ctx != fp_thread_context;
}

BOOL WINAPI fp_export_wglDeleteContext(HGLRC context)
{
    if (context && !fp_is_in_system()) {
        const fixpipe_context *ctx = fp_find_legacy(context);
        if (ctx && is_current_elsewhere(ctx))
            return fp_fail_with(ERROR_BUSY);
        if (context == FP_SYSTEM(wglGetCurrentContext))
            make_current(NULL, NULL, NULL);
        fp_destroy_legacy(FP_WGL_DISPLAY, context);
    }
    return FP_SYSTEM(wglDeleteContext, context);
}

static bool share_hosts(void *first, void *second)
{
    return FP_SYSTEM(wglShareLists, first, second);
}

BOOL WINAPI fp_export_wglShareLists(HGLRC first, HGLRC second)
{
    const fixpipe_context *one = fp_find_legacy(first), *other = fp_find_legacy(second);
    if (fp_is_in_system() || (!one && !other))
        return FP_SYSTEM(wglShareLists, first, second);
    if (!one || !other)
        return fp_fail_with(ERROR_INVALID_HANDLE);
    /* Windows wants the second to be empty. Drivers take either, and programs rely on that. */
    return fp_share_legacy(first, second, share_hosts) || fp_share_legacy(second, first, share_hosts) ||
           fp_fail_with(ERROR_INVALID_OPERATION);
}

BOOL WINAPI fp_export_wglCopyContext(HGLRC from, HGLRC to, UINT mask)
{
    fixpipe_context *source = fp_find_legacy(from), *target = fp_find_legacy(to);
    if (fp_is_in_system() || (!source && !target))
        return FP_SYSTEM(wglCopyContext, from, to, mask);
    if (!source || !target)
        return fp_fail_with(ERROR_INVALID_HANDLE);
    if (target->is_current || is_current_elsewhere(source))
        return fp_fail_with(ERROR_BUSY);
    fp_flush_legacy();
    fp_copy_attribs(target, source, mask);
    return TRUE;
}
