/* One window from each of Emscripten's toolkits, opened as an unchanged desktop program would. */
#ifndef FP_WEB_DROPIN_TOOLKITS_H
#define FP_WEB_DROPIN_TOOLKITS_H

#include <stdbool.h>

enum { SIDE = 64 };

typedef struct toolkit {
    const char *name;
    /* With `is_rich` it asks for alpha, depth, stencil and accumulation, and otherwise for nothing. */
    bool (*open)(bool is_rich);
    void (*swap)(void);
} toolkit;

/* NULL if there is none of that name. */
const toolkit *find_toolkit(const char *name);

/* Covers the viewport, and flushes nothing. The colour is 0xRRGGBB. */
void fill(unsigned color);

#endif
