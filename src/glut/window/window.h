/* GLUT's windows. A callback may destroy any of them, so keep a window's number across one, not its address.
 */
#ifndef FP_GLUT_WINDOW_WINDOW_H
#define FP_GLUT_WINDOW_WINDOW_H

#include "glut/page.h"
#include "glut/window/callback.h"

#include <GL/freeglut.h>

enum { FP_GLUT_BUTTONS = 3 };

typedef struct fp_glut_window fp_glut_window;
struct fp_glut_window {
    fp_glut_window *next; /* by rising number */
    int id, parent;
    int closes_with; /* the window for which glutDestroyWindow is at work on this one, or 0 */
    int display_mode, cursor;
    int menus[FP_GLUT_BUTTONS];
    void *data;
    bool is_shown, is_full_screen, ignores_repeat;
    bool needs_display, is_damaged;
    int x, y;                        /* in the parent */
    int wanted_width, wanted_height; /* 0 once the request is carried out */
    struct {
        bool has_started;
        int x, y, width, height, status;
    } told; /* to the callbacks */
    double joystick_interval, joystick_due;
    struct {
        fp_glut_callback display, reshape, position, visibility, status, init_context, app_status, close;
        fp_glut_callback key, key_up, special, special_up, mouse, wheel, motion, passive_motion, entry,
            joystick;
    } on;
};

/* Each returns NULL if there is no such window. */
fp_glut_window *fp_glut_find_window(int id);
fp_glut_window *fp_glut_window_after(int id);

/* The current window. Without one it warns, naming the call. */
fp_glut_window *fp_glut_window_for(const char *call);

/* Makes the window current, unless it is gone, and returns it. */
fp_glut_window *fp_glut_enter_window(int id);

bool fp_glut_is_visible(const fp_glut_window *window);

void fp_glut_destroy_windows(void);

#endif
