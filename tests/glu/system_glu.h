/* This program links fixpipe and then the system's libGLU, as a user's would. So libGLU draws through
 * fixpipe, and its own versions of the functions that fixpipe replaces serve as the reference. */
#ifndef FP_GLU_SYSTEM_GLU_H
#define FP_GLU_SYSTEM_GLU_H

#include "support/random.h"
#include "support/two_libraries.h"

#include <GL/fixpipe.h>
#include <GL/glu.h>

// clang-format off
#define EACH_REPLACED_FUNCTION(X) \
    X(NewQuadric) X(DeleteQuadric) X(QuadricCallback) X(QuadricDrawStyle) X(QuadricNormals) \
    X(QuadricOrientation) X(QuadricTexture) X(Sphere) X(Cylinder) X(PartialDisk) X(ScaleImage) \
    X(Build1DMipmaps) X(Build2DMipmaps) X(Build3DMipmaps) X(Build1DMipmapLevels) X(Build2DMipmapLevels) \
    X(Build3DMipmapLevels)
// clang-format on

typedef struct glu_library {
/* NOLINTNEXTLINE(bugprone-macro-parentheses) */
#define MEMBER(name) __typeof__(glu##name) *name;
    EACH_REPLACED_FUNCTION(MEMBER)
#undef MEMBER
} glu_library;

extern glu_library libraries[LIBRARIES];

int run_quadric_tests(void);
int run_image_tests(void);
int run_drawing_tests(void);

#endif
