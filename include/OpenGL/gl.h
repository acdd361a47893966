/* <GL/gl.h> under the name that it has on macOS, where it declares the functions of glext.h too. */
#if !defined(GL_GLEXT_PROTOTYPES) && !defined(GL_GLEXT_FUNCTION_POINTERS)
#define GL_GLEXT_PROTOTYPES 1
#endif
#include "../GL/gl.h"
