/* What a browser does differently from a desktop, and Emscripten's GLFW does not hide. */
#ifndef DEMO_BROWSER_H
#define DEMO_BROWSER_H

#include "frame.h"

/* Gives the canvas one pixel for each that it covers on the screen, and sets the view's size and scale. */
void demo_fit_canvas(demo_view *view);

/* Has the browser call `step` for each frame until it returns false, and add the wheel's turns to the view.
 * It does not return. */
void demo_run_in_browser(bool (*step)(void), demo_view *view);

#endif
