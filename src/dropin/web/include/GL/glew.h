/* Adds to Emscripten's glew.h what GLEW's has: GLU, newer variables, and prototypes in any include order. */
#ifndef FIXPIPE_GLEW_H
#define FIXPIPE_GLEW_H
#pragma GCC system_header

#ifndef GL_GLEXT_PROTOTYPES
#define GL_GLEXT_PROTOTYPES 1
#endif
#include <GL/gl.h>
#include <GL/glext.h>
/* In case another header has brought those two already, without prototypes. */
#include <GL/fixpipe_prototypes.h>
#ifndef GLEW_NO_GLU
#include <GL/glu.h>
#endif

#include_next <GL/glew.h>

#include <GL/fixpipe_glew_variables.h>

#endif
