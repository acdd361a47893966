/* What the parts of linked_client share. surface_client and libgl_client use its helpers from draw.c too. */
#ifndef FP_DROPIN_CLIENT_H
#define FP_DROPIN_CLIENT_H

#include "support/test.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <X11/Xlib.h>

enum { SIDE = 32, BLACK = 0, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF };

typedef enum profile { LEGACY, CORE, GLES } profile;

/* GLX or EGL. A surface of 0 is none. Surfaces last until the display is closed. */
typedef struct window_system {
    void *(*create_context)(profile kind, void *share);
    void (*destroy_context)(void *context);
    uintptr_t (*create_window)(Window *shown);
    uintptr_t (*create_pbuffer)(int side);
    bool (*make_current)(uintptr_t draw, uintptr_t read, void *context);
    void (*swap)(uintptr_t surface);
} window_system;

extern Display *x_display;
extern bool is_spied; /* the vendor is that of spy.c, and only the sharing tests run */

/* Each returns the number of failures. */
int run_context_tests(const window_system *system);
int run_sharing_tests(const window_system *system);
int run_glx_tests(void);
int run_egl_tests(void);
int run_egl_tests_without_core(void);
int run_toolkit_tests(void);
/* Draws with GLX, and leaves the drawing pending until an exit handler releases the context. */
int draw_and_exit(void);
/* Draws three frames in a single-buffered window. */
int flush_twice_a_frame(void);

/* A mapped window of SIDE pixels that overlaps no other. */
Window open_window(VisualID visual);

/* Covers the viewport with a quad, and leaves it pending. */
void fill(unsigned color);

/* Colours as 0xRRGGBB: from GL's read buffer, and as the X server shows the middle of a window. */
unsigned read_color(int x, int y);
unsigned shown_color(Window window);

GLint integer(GLenum name);
void assert_viewport(int side);
void assert_legacy(void);

#endif
