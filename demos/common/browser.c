#include "browser.h"

#include <emscripten.h>
#include <emscripten/html5.h>
#include <math.h>

static const char canvas[] = "#canvas";
static bool (*next_frame)(void);

void demo_fit_canvas(demo_view *view)
{
    double width = 0, height = 0;
    int old_width = 0, old_height = 0;
    emscripten_get_element_css_size(canvas, &width, &height);
    emscripten_get_canvas_element_size(canvas, &old_width, &old_height);
    view->scale = (float)emscripten_get_device_pixel_ratio();
    view->width = (int)lround(width * view->scale);
    view->height = (int)lround(height * view->scale);
    if (view->width != old_width || view->height != old_height)
        emscripten_set_canvas_element_size(canvas, view->width, view->height);
}

static EM_BOOL on_wheel(int type, const EmscriptenWheelEvent *event, void *view)
{
    enum { PIXELS_A_NOTCH = 100, LINES_A_NOTCH = 3 };
    (void)type;
    ((demo_view *)view)->scroll -=
        event->deltaY / (event->deltaMode == DOM_DELTA_PIXEL ? PIXELS_A_NOTCH : LINES_A_NOTCH);
    return EM_TRUE;
}

static void on_frame(void)
{
    if (!next_frame())
        emscripten_cancel_main_loop();
}

void demo_run_in_browser(bool (*step)(void), demo_view *view)
{
    next_frame = step;
    emscripten_set_wheel_callback(canvas, view, EM_FALSE, on_wheel);
    emscripten_set_main_loop(on_frame, 0, EM_TRUE);
}
