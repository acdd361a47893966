/* A function of the program's. WebAssembly traps on a call with too many or too few arguments, which old
 * programs got away with, so it is called with as many as it has. */
#ifndef FP_GLUT_WINDOW_CALLBACK_H
#define FP_GLUT_WINDOW_CALLBACK_H

#include <stddef.h>
#include <stdint.h>

typedef struct fp_glut_callback {
    void (*function)(void);
    void *data; /* of the Ucall variants, where it follows the other arguments */
    int arity;
} fp_glut_callback;

fp_glut_callback fp_glut_make_callback(void (*function)(void), void *data);
#define FP_GLUT_CALLBACK(function, data) fp_glut_make_callback((void (*)(void))(function), data)

/* Does nothing if there is no function. */
void fp_glut_call(fp_glut_callback callback, size_t count, const int *arguments);
#define FP_GLUT_CALL(callback, ...) \
    fp_glut_call(callback, sizeof((int[]){__VA_ARGS__}) / sizeof(int), (int[]){__VA_ARGS__})

#endif
