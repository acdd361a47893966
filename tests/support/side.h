/* A GL implementation as a table of functions, so that one body of calls runs on fixpipe and on Mesa. */
#ifndef FP_SUPPORT_SIDE_H
#define FP_SUPPORT_SIDE_H

#include "gl/command_list.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>
#include <GL/glu.h>

// clang-format off
#define EACH_GLU_FUNCTION(X) \
    X(Project) X(UnProject) X(UnProject4) X(Perspective) X(Ortho2D) X(LookAt) X(PickMatrix)
// clang-format on

/* gl->Vertex3f(...) is glVertex3f, and gl->glu.Project(...) is gluProject. */
typedef struct side {
    const char *name;
    /* NOLINTBEGIN(bugprone-macro-parentheses) */
#define GL_MEMBER(type, name, parameters) type(GLAPIENTRY *name) parameters;
    FP_EACH_COMMAND(GL_MEMBER)
    FP_EACH_GL21_COMMAND(GL_MEMBER)
#undef GL_MEMBER
    struct {
#define GLU_MEMBER(name) __typeof__(glu##name) *name;
        EACH_GLU_FUNCTION(GLU_MEMBER)
#undef GLU_MEMBER
    } glu;
    /* NOLINTEND(bugprone-macro-parentheses) */
} side;

extern const side ours;

/* Filled in by load_mesa_side, once a Mesa context is open and libGLU is loaded. */
extern side mesa;
void load_mesa_side(void);

#endif
