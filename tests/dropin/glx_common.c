#include "dropin/glx_common.h"

static _Atomic int x_error;

static int note_error(Display *display, XErrorEvent *event)
{
    (void)display;
    x_error = event->error_code;
    return 0;
}

void record_x_errors(void)
{
    XSetErrorHandler(note_error);
}

int take_error(void)
{
    XSync(x_display, False);
    const int code = x_error;
    x_error = Success;
    return code;
}

Window start_on_visual(int *attributes)
{
    XVisualInfo *visual = glXChooseVisual(x_display, 0, attributes);
    assert_non_null(visual);
    const Window window = open_window(visual->visualid);
    assert_true(glXMakeCurrent(x_display, window, glXCreateContext(x_display, visual, NULL, True)));
    XFree(visual);
    assert_legacy();
    return window;
}

int release(void **state)
{
    (void)state;
    GLXContext context = glXGetCurrentContext();
    const GLenum error = glGetError();
    glXMakeCurrent(x_display, None, NULL);
    glXDestroyContext(x_display, context);
    return take_error() != Success || error != GL_NO_ERROR;
}
