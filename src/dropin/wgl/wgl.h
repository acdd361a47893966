/* The drop-in for Windows: an opengl32.dll that stands before the system's, and keeps that one for the pixel
 * formats, the hosts and the swaps. A program holds the system's own handles. */
#ifndef FP_DROPIN_WGL_WGL_H
#define FP_DROPIN_WGL_WGL_H

#include "dropin/legacy.h"
#include "gl/context/context.h"

#include <windows.h>

#include <GL/wglext.h>

/* The system's exports that are called, each with a function of the same type. */
#define FP_EACH_SYSTEM_FUNCTION(X)                          \
    X(wglChoosePixelFormat, ChoosePixelFormat)              \
    X(wglCopyContext, wglCopyContext)                       \
    X(wglCreateContext, wglCreateContext)                   \
    X(wglCreateLayerContext, wglCreateLayerContext)         \
    X(wglDeleteContext, wglDeleteContext)                   \
    X(wglDescribeLayerPlane, wglDescribeLayerPlane)         \
    X(wglDescribePixelFormat, DescribePixelFormat)          \
    X(wglGetCurrentContext, wglGetCurrentContext)           \
    X(wglGetCurrentDC, wglGetCurrentDC)                     \
    X(wglGetDefaultProcAddress, wglGetProcAddress)          \
    X(wglGetLayerPaletteEntries, wglGetLayerPaletteEntries) \
    X(wglGetPixelFormat, GetPixelFormat)                    \
    X(wglGetProcAddress, wglGetProcAddress)                 \
    X(wglMakeCurrent, wglMakeCurrent)                       \
    X(wglRealizeLayerPalette, wglRealizeLayerPalette)       \
    X(wglSetLayerPaletteEntries, wglSetLayerPaletteEntries) \
    X(wglSetPixelFormat, SetPixelFormat)                    \
    X(wglShareLists, wglShareLists)                         \
    X(wglSwapBuffers, SwapBuffers)                          \
    X(wglSwapLayerBuffers, wglSwapLayerBuffers)             \
    X(wglSwapMultipleBuffers, wglSwapMultipleBuffers)       \
    X(wglUseFontBitmapsA, wglUseFontBitmapsA)               \
    X(wglUseFontBitmapsW, wglUseFontBitmapsW)               \
    X(wglUseFontOutlinesA, wglUseFontOutlinesA)             \
    X(wglUseFontOutlinesW, wglUseFontOutlinesW)

/* Those that play and record metafiles, which no header declares, with their counts of arguments. */
#define FP_EACH_UNDECLARED_FUNCTION(X) \
    X(GlmfBeginGlsBlock, 1)            \
    X(GlmfCloseMetaFile, 1)            \
    X(GlmfEndGlsBlock, 1)              \
    X(GlmfEndPlayback, 1)              \
    X(GlmfInitPlayback, 3)             \
    X(GlmfPlayGlsRecord, 4)            \
    X(glDebugEntry, 2)

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FP_SYSTEM_MEMBER(name, like) __typeof__(like) *name;
#define FP_UNDECLARED_MEMBER(name, count) fixpipe_proc name;
#define FP_DECLARE_EXPORT(name, like) __typeof__(like) fp_export_##name;
/* NOLINTEND(bugprone-macro-parentheses) */
FP_EACH_SYSTEM_FUNCTION(FP_DECLARE_EXPORT)

/* A member is NULL if the system lacks it. */
typedef struct fp_opengl32 {
    FP_EACH_SYSTEM_FUNCTION(FP_SYSTEM_MEMBER)
    FP_EACH_UNDECLARED_FUNCTION(FP_UNDECLARED_MEMBER)
} fp_opengl32;

/* ---- system.c ---- */

/* Loads the system's DLL at the first call. */
const fp_opengl32 *fp_system(void);

/* Its `load` needs a current context for all but GL 1.1. */
extern fp_vendor fp_wgl_vendor;

/* gdi32 and the drivers call back into whichever DLL is named opengl32. Mesa's, for one, gets the handle for
 * wglCreateContextAttribsARB from wglCreateContext. While the system runs, such calls must go straight on. */
bool fp_is_in_system(void);
void fp_enter_system(void);
void fp_leave_system(void);

/* Calls a function of the system or of the driver. Without one, this is 0 and ERROR_PROC_NOT_FOUND. */
#define FP_CALL(function, ...)                       \
    ({                                               \
        __typeof__(function) called = (function);    \
        __typeof__(called(__VA_ARGS__)) outcome = 0; \
        fp_enter_system();                           \
        if (called)                                  \
            outcome = called(__VA_ARGS__);           \
        else                                         \
            SetLastError(ERROR_PROC_NOT_FOUND);      \
        fp_leave_system();                           \
        outcome;                                     \
    })
#define FP_SYSTEM(name, ...) FP_CALL(fp_system()->name, __VA_ARGS__)

/* Sets the error, and returns FALSE. */
BOOL fp_fail_with(DWORD error);

/* ---- extensions.c ---- */

/* The driver's extension functions that are called. */
extern struct fp_wgl_driver {
    PFNWGLCHOOSEPIXELFORMATARBPROC wglChoosePixelFormatARB;
    PFNWGLCREATECONTEXTATTRIBSARBPROC wglCreateContextAttribsARB;
    PFNWGLGETEXTENSIONSSTRINGARBPROC wglGetExtensionsStringARB;
    PFNWGLGETEXTENSIONSSTRINGEXTPROC wglGetExtensionsStringEXT;
    PFNWGLGETPBUFFERDCARBPROC wglGetPbufferDCARB;
    PFNWGLGETPIXELFORMATATTRIBFVARBPROC wglGetPixelFormatAttribfvARB;
    PFNWGLGETPIXELFORMATATTRIBIVARBPROC wglGetPixelFormatAttribivARB;
    PFNWGLMAKECONTEXTCURRENTARBPROC wglMakeContextCurrentARB;
    PFNWGLQUERYPBUFFERARBPROC wglQueryPbufferARB;
    PFNWGLRELEASEPBUFFERDCARBPROC wglReleasePbufferDCARB;
    PFNWGLSWAPINTERVALEXTPROC wglSwapIntervalEXT;
} fp_wgl_driver;

/* Fills that in, unless it is done. A context of the driver's must be current. */
void fp_load_wgl_extensions(void);

/* ---- contexts.c ---- */

/* Whether any context is current. If none is, it sets the error. */
bool fp_check_context(void);

HGLRC WINAPI fp_wglCreateContextAttribsARB(HDC dc, HGLRC share, const int *attributes);
BOOL WINAPI fp_wglMakeContextCurrentARB(HDC draw, HDC read, HGLRC context);

/* ---- pixel_formats.c ---- */

BOOL WINAPI fp_wglChoosePixelFormatARB(HDC dc, const int *integers, const FLOAT *floats, UINT most,
                                       int *formats, UINT *count);
BOOL WINAPI fp_wglGetPixelFormatAttribivARB(HDC dc, int format, int plane, UINT count, const int *names,
                                            int *values);
BOOL WINAPI fp_wglGetPixelFormatAttribfvARB(HDC dc, int format, int plane, UINT count, const int *names,
                                            FLOAT *values);

/* Whether a driver draws to it in RGBA. The rest, such as bitmaps, are left to the system's own OpenGL. */
bool fp_has_driver_format(HDC dc);

/* ---- surfaces.c ---- */

/* The core's name for the one display. */
#define FP_WGL_DISPLAY ((void *)&fp_wgl_vendor)

fp_binding fp_wgl_binding(HDC draw, HDC read, HGLRC context);

/* The system has made these the thread's. */
void fp_note_current_dcs(HDC draw, HDC read);

/* Makes them current again with a context, behind the core's back. NULL is for none. */
void fp_rebind_dcs(HGLRC context);

HDC WINAPI fp_wglGetPbufferDCARB(HPBUFFERARB pbuffer);
int WINAPI fp_wglReleasePbufferDCARB(HPBUFFERARB pbuffer, HDC dc);

#endif
