/* What the picture tests need of src/cli/reference, from the system's opengl32.dll and glu32.dll. */
#include "../../demos/common/plain_png.h"
#include "cli/reference/picture.h"
#include "util/library.h"
#include "window.h"

#include <GL/gl.h>
#include <string.h>

/* Below the windows that other tests read from the screen. */
enum { OUT_OF_THE_WAY = 300 };

/* One is open at a time, and all use one window. */
static struct fp_mesa {
    HDC window;
    HGLRC context;
} only;

fp_mesa *fp_mesa_open(fp_mesa_kind kind, int width, int height, fp_reference_error *error)
{
    if (!only.window)
        only.window = open_window(OUT_OF_THE_WAY, width, height, PFD_DOUBLEBUFFER);
    only.context =
        kind == FP_MESA_COMPATIBILITY ? wglCreateContext(only.window) : create_core_context(only.window);
    if (only.context && wglMakeCurrent(only.window, only.context) &&
        strstr(fp_mesa_description(&only), "Mesa"))
        return &only;
    fp_reference_fail(error, "WGL gives no context of Mesa's");
    return NULL;
}

void fp_mesa_close(fp_mesa *mesa)
{
    if (mesa)
        wglDeleteContext(mesa->context);
}

const char *fp_mesa_description(const fp_mesa *mesa)
{
    (void)mesa;
    return (const char *)((__typeof__(glGetString) *)fp_mesa_proc("glGetString"))(GL_VERSION);
}

fp_reference_proc fp_mesa_proc(const char *name)
{
    return fp_ask_loader((fp_function_finder)(fp_function)wglGetProcAddress, name);
}

bool fp_libglu_load(fp_reference_error *error)
{
    return fp_load_system_library("glu32.dll") || fp_reference_fail(error, "there is no glu32.dll");
}

fp_reference_proc fp_libglu_proc(const char *name)
{
    return fp_exported_function(GetModuleHandleA("glu32.dll"), name);
}

bool fp_picture_save(const fp_picture *picture, const char *path, fp_reference_error *error)
{
    return demo_write_plain_png(path, picture->width, picture->height, picture->color, 4) ||
           fp_reference_fail(error, "cannot write %s", path);
}
