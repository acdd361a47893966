#ifndef FP_GLUT_WINDOW_INPUT_H
#define FP_GLUT_WINDOW_INPUT_H

#include "glut/page.h"

void fp_glut_handle_event(const fp_page_event *event);

#endif
