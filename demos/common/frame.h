/* What the demos share: options, the window, attaching fixpipe, the main loop and screenshots. */
#ifndef DEMO_FRAME_H
#define DEMO_FRAME_H

#include <stdbool.h>

/* Sizes and positions are in the framebuffer's pixels, with y upwards as in GL. */
typedef struct demo_view {
    int width, height;
    float scale; /* pixels for each point: 2 on a HiDPI screen */
    double seconds;
    double cursor_x, cursor_y;
    /* These four are since the frame before. */
    bool clicked;
    double drag_x, drag_y, scroll;
    bool gles;
} demo_view;

typedef struct demo {
    const char *name, *summary;
    /* Returns false, after saying why, if the demo cannot run. */
    bool (*start)(const demo_view *view);
    void (*draw)(const demo_view *view);
    /* Both or neither. A key is its capital or digit; `hold` is called each frame while a letter is down. */
    void (*press)(int key);
    void (*hold)(int key, double seconds);
} demo;

/* Runs a demo until its window closes or its screenshot is written; returns the exit status. */
int demo_run(const demo *program, int argc, char **argv);

/* Shows a line in the title bar. With --screenshot, the last one is printed. */
void demo_status(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
