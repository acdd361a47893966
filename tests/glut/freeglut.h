/* The system's freeglut, as the reference for fixpipe's shapes and text. */
#ifndef FP_GLUT_TESTS_FREEGLUT_H
#define FP_GLUT_TESTS_FREEGLUT_H

#include "support/two_libraries.h"

#include <GL/fixpipe.h>
#include <GL/freeglut.h>

void *their_symbol(const char *name);

/* A function of GLUT's, or the address of a font, on one side. */
#define ON(side, name) ((side) == OURS ? &(name) : (__typeof__(name) *)their_symbol(#name))

/* How often our GLUT has warned since the last call. */
int take_warnings(void);

int run_shape_tests(void);
int run_text_tests(void);

#endif
