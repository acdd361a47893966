/* The system's freeglut, as the reference for fixpipe's shapes and text. Both draw through fixpipe, into
 * feedback. */
#ifndef FP_GLUT_TESTS_FREEGLUT_H
#define FP_GLUT_TESTS_FREEGLUT_H

#include "support/same_feedback.h"
#include "support/test.h"

#include <GL/fixpipe.h>
#include <GL/freeglut.h>

enum { OURS, THEIRS, SIDES };

void *their_symbol(const char *name);

/* A function of GLUT's, or the address of a font, on one side. */
#define ON(side, name) ((side) == OURS ? &(name) : (__typeof__(name) *)their_symbol(#name))

/* A new context whose window x and y are 500 + 100 times the object's. Closing fails on a GL error. */
int open_context(void **state);
int close_context(void **state);
#define IN_A_CONTEXT(test) cmocka_unit_test_setup_teardown(test, open_context, close_context)

/* Each side has a buffer of its own. */
void start_feedback(int side);
fp_feedback finish_feedback(int side);

/* How often our GLUT has warned in this context. */
extern int warnings;

int run_shape_tests(void);
int run_text_tests(void);

#endif
