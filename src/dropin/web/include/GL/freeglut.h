/* GLUT with freeglut's additions, for Emscripten. */
#ifndef FIXPIPE_FREEGLUT_H
#define FIXPIPE_FREEGLUT_H

#include <GL/freeglut_ext.h>

#endif
