/* What the common core needs from the system. Each platform's drop-in defines these. */
#ifndef FP_DROPIN_PLATFORM_H
#define FP_DROPIN_PLATFORM_H

#include <stdbool.h>
#include <stdint.h>

/* As pthread_atfork; any may be NULL. */
void fp_watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void));

/* Has `function` called when this thread ends, or calls exit(), before the program's exit handlers run. */
void fp_watch_ending(void (*function)(void *unused));

/* What a window shows, as GL_RGBA in 32 bits. False if it is not on the screen. */
struct fp_image;
bool fp_read_native_window(void *display, uintptr_t window, const struct fp_image *to);

#endif
