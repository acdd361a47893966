/* The drop-in for Emscripten. Every WebGL context gets a fixpipe context of its own.
 *
 * A turn is one stretch of the program between two returns to the browser. Between turns the thread has no
 * fixpipe context. So the first GL call of a turn takes the slow path, which finds the context and has it
 * flushed in a microtask. That runs after any kind of callback, and before the browser shows the canvas. */
#ifndef FP_DROPIN_WEB_WEB_H
#define FP_DROPIN_WEB_WEB_H

#include "dropin/say.h"

#include <stdbool.h>

/* ---- contexts.c ---- */

/* For the WebGL contexts that are made from now on. */
void fp_web_ask_for_back_buffer(bool has_back);

/* ---- blocking.c ---- */

/* Waits for the browser's next frame. False if the program cannot wait, as without ASYNCIFY. */
bool fp_web_give_way(void);

/* Names ASYNCIFY on the console, once. */
void fp_web_say_that_it_blocks(void);

/* Ends a frame. In a loop that never returns to the browser, it waits for the next one, given ASYNCIFY. */
void fp_web_swap(void);

/* How often that has been called. */
unsigned fp_web_swaps(void);

/* The program waits for events, or has looked for one in vain. In such a loop, these give way too. */
void fp_web_wait(void);
void fp_web_poll(void);

/* ---- proc_address.c ---- */

/* One of fixpipe's GL functions, under any of its names, or NULL. */
void *fp_web_proc_address(const char *name);

/* ---- missing.c ---- */

/* Stands for a function that fixpipe lacks. */
void fp_web_refuse(const char *name, bool *has_said);

#endif
