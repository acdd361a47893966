/* EXPORT(int f(void)) { ... } defines a function that the page can call as _f. */
#ifndef FP_WEB_EXPORT_H
#define FP_WEB_EXPORT_H

#include <emscripten.h>

/* The prototype is for -Wmissing-prototypes. */
#define EXPORT(declaration)           \
    EMSCRIPTEN_KEEPALIVE declaration; \
    declaration

#endif
