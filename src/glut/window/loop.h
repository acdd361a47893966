#ifndef FP_GLUT_WINDOW_LOOP_H
#define FP_GLUT_WINDOW_LOOP_H

#include <stdbool.h>

/* Has the main loop look for work. Within a callback of its own, it does so anyway. */
void fp_glut_wake(void);

/* Since glutInit, or the first call of this. */
double fp_glut_milliseconds(void);

/* False once the program has exited or left the main loop. */
bool fp_glut_is_listening(void);

/* Drops the timers and the idle callback, and ends the main loop. */
void fp_glut_reset_loop(void);

#endif
