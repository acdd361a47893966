/* Where an aliased line starts and stops, by the diamond-exit rule (GL 1.5, section 3.4.1). */
#ifndef FP_DEVICE_DRAW_DIAMOND_H
#define FP_DEVICE_DRAW_DIAMOND_H

#include <stdbool.h>

/* How far each end of a line must move along its major axis, 0 for x or 1 for y, so that the pixel centres
 * between the ends are those that the rule lights. The line has some length. Mesa settles ties by rows in
 * memory, so it matters whether those run `top_down`, as a window's do. */
void fp_diamond_shifts(const float from[2], const float to[2], int major, bool top_down, float shifts[2]);

#endif
