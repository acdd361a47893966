/* A WebGL context on the canvas of page.html. */
#ifndef FP_WEB_CANVAS_H
#define FP_WEB_CANVAS_H

#include <emscripten.h>
#include <emscripten/html5.h>
#include <stdbool.h>

/* Makes it current. It has depth and stencil. */
static inline bool open_canvas(int width, int height, int webgl_version, bool alpha, bool antialias)
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = webgl_version;
    attributes.alpha = alpha;
    attributes.antialias = antialias;
    attributes.stencil = EM_TRUE;
    emscripten_set_canvas_element_size("#canvas", width, height);
    const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context = emscripten_webgl_create_context("#canvas", &attributes);
    return context > 0 && emscripten_webgl_make_context_current(context) == EMSCRIPTEN_RESULT_SUCCESS;
}

#endif
