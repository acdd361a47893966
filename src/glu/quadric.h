/* The quadric object: how spheres, cylinders and disks are drawn. */
#ifndef FP_GLU_QUADRIC_H
#define FP_GLU_QUADRIC_H

#include <GL/glu.h>

#include <stdbool.h>

struct GLUquadric {
    GLenum style, normals, orientation;
    bool textured;
    void(GLAPIENTRY *on_error)(GLenum error);
};

/* Whether there is a quadric; if not, says so in a debug message. */
bool fp_quadric_exists(const GLUquadric *quadric, const char *call);

/* Gives `error` to the quadric's callback, if it has one. */
void fp_quadric_report(const GLUquadric *quadric, GLenum error);

#endif
